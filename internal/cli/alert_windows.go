package cli

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// unseen reports whether nobody will read what is printed. The program is built for the console, so that a command
// prompt waits for it and shows its output. A double click gives it a console of its own, which Ebitengine closes
// if it can, and which otherwise closes with the program.
func unseen() bool {
	if kind, _ := windows.GetFileType(windows.Stderr); kind == windows.FILE_TYPE_DISK || kind == windows.FILE_TYPE_PIPE {
		return false
	}
	var ids [2]uint32
	sharing, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList").
		Call(uintptr(unsafe.Pointer(&ids)), uintptr(len(ids)))
	return sharing <= 1
}

// alert shows a message in a box, and waits for it to be closed.
func alert(message string) {
	body, _ := windows.UTF16PtrFromString(message) // a message has no NUL
	title, _ := windows.UTF16PtrFromString("cabsim")
	_, _ = windows.MessageBox(0, body, title, windows.MB_OK|windows.MB_ICONERROR|windows.MB_SETFOREGROUND)
}
