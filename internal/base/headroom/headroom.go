// Package headroom gives the program memory to start in. Ebitengine's and the other libraries' tables are built
// before main runs, and with a heap that begins small, a third of the start goes on page faults and collections.
//
// It imports no more than it must, so that it is initialised before them.
package headroom

import "runtime"

// roomBytes is about what starting and loading the largest train allocate.
const roomBytes = 24 << 20

func init() {
	// The ballast is never touched, so it takes no memory. It puts the next collection off until the room is used up.
	ballast := make([]byte, roomBytes)
	askForHugePages(make([]byte, roomBytes))
	runtime.GC() // hands the room back to the allocator
	runtime.KeepAlive(ballast)
}
