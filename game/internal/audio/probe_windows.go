package audio

import "syscall"

// windowless keeps the probe from flashing a console of its own after a double click.
func windowless() *syscall.SysProcAttr {
	const createNoWindow = 0x08000000
	return &syscall.SysProcAttr{CreationFlags: createNoWindow}
}
