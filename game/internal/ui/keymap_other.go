//go:build !linux

package ui

// keysDown finds none, since only X11 loses keys.
func keysDown() keymap { return keymap{} }
