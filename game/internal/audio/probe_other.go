//go:build !windows

package audio

import "syscall"

func windowless() *syscall.SysProcAttr { return nil }
