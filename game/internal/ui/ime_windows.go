package ui

import (
	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/sys/windows"
)

var (
	imm             = windows.NewLazySystemDLL("imm32.dll")
	getContext      = imm.NewProc("ImmGetContext")
	releaseContext  = imm.NewProc("ImmReleaseContext")
	notifyIME       = imm.NewProc("ImmNotifyIME")
	getActiveWindow = windows.NewLazySystemDLL("user32.dll").NewProc("GetActiveWindow")
)

// forgetComposition cancels the input method's syllable. Ebitengine leaves it there, to turn up in the next field.
func forgetComposition() {
	const compositionString, cancel = 0x15, 4 // NI_COMPOSITIONSTR, CPS_CANCEL
	ebiten.RunOnMainThread(func() {
		window, _, _ := getActiveWindow.Call()
		context, _, _ := getContext.Call(window)
		if context != 0 {
			_, _, _ = notifyIME.Call(context, compositionString, cancel, 0)
			_, _, _ = releaseContext.Call(window, context)
		}
	})
}
