package ui

import (
	"time"

	"github.com/atotto/clipboard"

	"cabsim/internal/base/crash"
)

// clipboardWait bounds a paste. Outside Windows the clipboard is read by another program, which may hang.
const clipboardWait = time.Second

// pasted is the text on the clipboard, or nothing if it cannot be had.
func pasted() string {
	read := make(chan string, 1)
	go func() {
		defer crash.Guard()
		copied, _ := clipboard.ReadAll() // it may be empty, or hold a picture
		read <- copied
	}()
	select {
	case copied := <-read:
		return copied
	case <-time.After(clipboardWait):
		return ""
	}
}
