package loudspeaker

import (
	"syscall"

	"golang.org/x/sys/windows"
)

// attributes keep the copy from flashing a console of its own, and put it before the drawing in the processor's queue.
func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW | windows.ABOVE_NORMAL_PRIORITY_CLASS}
}

var countDevices = windows.NewLazySystemDLL("winmm.dll").NewProc("waveOutGetNumDevs")

// plugged asks Windows whether there is a device, because with none the library plays into nothing and says nothing.
func plugged() bool {
	if countDevices.Find() != nil {
		return true
	}
	count, _, _ := countDevices.Call()
	return uint32(count) > 0
}
