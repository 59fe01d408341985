package ui

import (
	"runtime"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/textinput"
)

// compose lets the input method work, and reports whether it was active in this frame.
func (f *Field) compose() bool {
	if f.composer.OnCommit == nil {
		f.composer.OnNewSession = func() *textinput.SessionOptions { return &textinput.SessionOptions{CaretBounds: f.caret} }
		f.composer.OnComposition = func(c *textinput.Composition) { f.composing = c.Text() }
		f.composer.OnCommit = func(c *textinput.Commit) { f.insert(c.Text()) }
	}
	active, err := f.composer.Update()
	if err != nil { // without an input method, plain characters still arrive
		f.insert(string(ebiten.AppendInputChars(nil)))
	}
	return active
}

// begin gives a field the input method at once, so that nothing typed before the next frame is lost. First it throws
// away what that still holds: on X11 it makes syllables even of the keys that drive the train.
func (f *Field) begin() {
	var stale textinput.Composer
	_, _ = stale.Update() // compose meets the same error
	forgetComposition()
	stale.Cancel()
	f.compose()
}

// confirm keeps the syllable that is being composed as it stands, and has the input method forget it.
func (f *Field) confirm() {
	if f.composing != "" {
		forgetComposition()
	}
	f.composer.Confirm()
}

// leaveToComposer takes out of a frame the keys that an active input method has used.
//
// Tab, Enter or an arrow ends a syllable and then does its usual work. Windows and X11 report only such keys, and
// keep back those that the input method takes. macOS reports all, but counts one that passes through as inactive.
func (c *Context) leaveToComposer(f *Field) {
	switch {
	case runtime.GOOS == "darwin":
		c.DropKeys()
	case f.composing != "":
		c.in.Keys = slices.DeleteFunc(c.in.Keys, func(k ebiten.Key) bool { return k == ebiten.KeyBackspace })
	}
}
