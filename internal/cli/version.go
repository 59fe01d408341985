package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/alecthomas/kong"
)

// stamped is set by the linker, in a release.
var stamped string

// version is the release's, or else what Go noted of the checkout.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && stamped == "" && info.Main.Version != "" {
		return info.Main.Version
	}
	if stamped == "" {
		return "(devel)"
	}
	return stamped
}

type versionFlag bool

// BeforeReset answers as --help does, before anything else on the command line is asked for.
func (versionFlag) BeforeReset(k *kong.Kong) error {
	fmt.Fprintf(k.Stdout, "cabsim %s %s/%s\n", version(), runtime.GOOS, runtime.GOARCH)
	k.Exit(int(statusDone))
	return nil
}
