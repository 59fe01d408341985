package cli

import (
	"fmt"
	"runtime"

	"github.com/alecthomas/kong"

	"cabsim/internal/base/version"
)

type versionFlag bool

// BeforeReset answers as --help does, before anything else on the command line is asked for.
func (versionFlag) BeforeReset(k *kong.Kong) error {
	fmt.Fprintf(k.Stdout, "cabsim %s %s/%s\n", version.String(), runtime.GOOS, runtime.GOARCH)
	k.Exit(int(statusDone))
	return nil
}
