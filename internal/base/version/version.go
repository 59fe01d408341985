// Package version tells which build of the program this is.
package version

import "runtime/debug"

// stamped is set by the linker, in a release.
var stamped string

// String is the release's version, or else what Go noted of the checkout.
func String() string {
	if stamped != "" {
		return stamped
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
