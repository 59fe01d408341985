package app

import (
	"slices"

	"cabsim/game/internal/ui"
)

// Holder is a screen that must not go by accident, as the desk that a class is driving for. While one is on the
// stack it takes the files that are dropped, it outlives a fault in a screen above it, and it decides whether the
// window may close.
type Holder interface {
	ui.Screen
	// AskToQuit is called in place of closing the window. To agree, it closes every screen.
	AskToQuit(c *ui.Context)
	Drop(c *ui.Context, path string)
}

// Holding returns the topmost Holder, or nil.
func Holding(c *ui.Context) Holder {
	for _, screen := range slices.Backward(c.Screens()) {
		if holder, ok := screen.(Holder); ok {
			return holder
		}
	}
	return nil
}
