package ui

import (
	"os"
	"strings"
	"sync"

	"github.com/ebitengine/purego"
)

// keysDown asks the X server itself. It finds none unless there is an input method to lose them.
func keysDown() (down keymap) {
	if query := keymapQuery(); query != nil {
		query(&down)
	}
	return down
}

var keymapQuery = sync.OnceValue(func() func(*keymap) {
	if !strings.Contains(os.Getenv("XMODIFIERS"), "@im=") {
		return nil
	}
	xlib, err := purego.Dlopen("libX11.so.6", purego.RTLD_LAZY)
	if err != nil {
		return nil
	}
	var open func(name *byte) uintptr
	var query func(display uintptr, into *keymap) int32
	purego.RegisterLibFunc(&open, xlib, "XOpenDisplay")
	purego.RegisterLibFunc(&query, xlib, "XQueryKeymap")
	display := open(nil)
	if display == 0 {
		return nil
	}
	return func(into *keymap) { query(display, into) }
})
