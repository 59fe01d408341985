package ui

import (
	"runtime"
	"slices"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/textinput"
)

// echo is a syllable that may yet arrive although it was typed before the caret moved. Some input methods answer
// an order to forget a syllable by sending it, a little later.
type echo struct {
	left time.Duration // for which it is awaited
	from *Field        // where it was typed, or nil if in no field
	kept string        // what that field has of it already
}

// echoWait is too short for a person to move the caret and then type a whole syllable.
const echoWait = 300 * time.Millisecond

// compose lets the input method work, and reports whether it was active in this frame.
func (f *Field) compose(elapsed time.Duration) bool {
	if f.composer.OnCommit == nil {
		f.composer.OnNewSession = func() *textinput.SessionOptions { return &textinput.SessionOptions{CaretBounds: f.caret} }
		f.composer.OnComposition = func(c *textinput.Composition) { f.composed(c.Text()) }
		f.composer.OnCommit = func(c *textinput.Commit) { f.commit(c.Text()) }
	}
	active, err := f.composer.Update()
	if err != nil { // without an input method, plain characters still arrive
		f.insert(string(ebiten.AppendInputChars(nil)))
	}
	f.echo.left -= min(elapsed, echoWait/6) // one slow frame must not use it up
	return active
}

func (f *Field) composed(syllable string) {
	f.composing = syllable
	if syllable != "" {
		f.echo = echo{}
	}
}

func (f *Field) commit(typed string) {
	awaited := f.echo
	f.echo = echo{}
	first, _ := utf8.DecodeRuneInString(typed)
	switch {
	case awaited.left <= 0 || !unicode.Is(unicode.Hangul, first):
		f.insert(typed)
	case awaited.from != nil && awaited.kept != typed:
		awaited.from.insert(typed)
	}
}

// handOverComposer follows the focus from one field to the next, after a pass.
func (w *Window) handOverComposer() {
	if w.edited == w.editing {
		return
	}
	if w.edited != nil {
		w.edited.confirm()
	}
	if w.editing != nil && w.inWindow {
		w.editing.begin(w.edited)
	}
}

// begin gives a field the input method at once, so that nothing typed before the next frame is lost. First it throws
// away what that still holds: on X11 it makes syllables even of the keys that drive the train.
func (f *Field) begin(before *Field) {
	var stale textinput.Composer
	_, _ = stale.Update() // compose meets the same error
	forgetComposition()
	stale.Cancel()
	f.echo = echo{left: echoWait}
	if before != nil {
		f.echo = before.echo
	}
	f.compose(0)
}

// confirm keeps the syllable that is being composed as it stands, and has the input method forget it.
func (f *Field) confirm() {
	kept := f.composing
	if kept != "" {
		forgetComposition()
	}
	f.composer.Confirm()
	f.echo = echo{echoWait, f, kept}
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
