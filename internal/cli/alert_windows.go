package cli

import "golang.org/x/sys/windows"

// unseen reports whether what is printed goes nowhere. The program is built for the console, so that a command
// prompt waits for it and shows its output. A double click gives it a console of its own, which Ebitengine closes.
func unseen() bool {
	var start windows.StartupInfo
	_ = windows.GetStartupInfo(&start) // it cannot fail
	_, noConsole := windows.GetConsoleCP()
	return noConsole != nil && start.Flags&windows.STARTF_USESTDHANDLES == 0
}

// alert shows a message in a box, and waits for it to be closed.
func alert(message string) {
	body, _ := windows.UTF16PtrFromString(message) // a message has no NUL
	title, _ := windows.UTF16PtrFromString("cabsim")
	_, _ = windows.MessageBox(0, body, title, windows.MB_OK|windows.MB_ICONERROR|windows.MB_SETFOREGROUND)
}
