//go:build !windows

package ui

// forgetComposition is done by Ebitengine here.
func forgetComposition() {}
