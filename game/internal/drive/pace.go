package drive

import (
	"time"

	"cabsim/internal/state"
)

// longestFrame is the most time that one frame may make up. After a longer stall, such as a laptop's sleep, the
// driver had no chance to act, so the railway does not run on unseen.
const longestFrame = time.Second

// pace turns elapsed time into ticks and carries the rest over, so that 3 s is 3 s at any frame rate.
type pace struct {
	owed time.Duration // times TicksPerS, which keeps the sum exact
}

// ticks is how many to run for a frame, at a multiple of real time.
func (p *pace) ticks(elapsed time.Duration, speed int) int {
	p.owed += min(elapsed, longestFrame) * state.TicksPerS * time.Duration(speed)
	// Rounding to the nearest tick keeps a 60 Hz display from alternating between none and two.
	n := max(0, (p.owed+time.Second/2)/time.Second)
	p.owed -= n * time.Second
	return int(n)
}

// borrow runs a tick early, so that an input shows in this frame, and reports whether there was one to lend.
func (p *pace) borrow() bool {
	if p.owed <= -time.Second {
		return false
	}
	p.owed -= time.Second
	return true
}
