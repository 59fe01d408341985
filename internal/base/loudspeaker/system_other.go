//go:build !windows

package loudspeaker

import "syscall"

func attributes() *syscall.SysProcAttr { return nil }

// plugged leaves it to the library, which reports a missing device here.
func plugged() bool { return true }
