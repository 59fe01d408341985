package ui

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// editingKeys is the keys that a field or its form needs, with their X11 key codes.
var editingKeys = [...]struct {
	key  ebiten.Key
	code int
}{
	{ebiten.KeyEscape, 9}, {ebiten.KeyBackspace, 22}, {ebiten.KeyTab, 23}, {ebiten.KeyEnter, 36}, {ebiten.KeyNumpadEnter, 104},
	{ebiten.KeyHome, 110}, {ebiten.KeyArrowUp, 111}, {ebiten.KeyArrowLeft, 113}, {ebiten.KeyArrowRight, 114},
	{ebiten.KeyEnd, 115}, {ebiten.KeyArrowDown, 116}, {ebiten.KeyDelete, 119},
}

// lostAfter is how long Ebitengine has to report a key.
const lostAfter = 80 * time.Millisecond

// keymap has a bit for each X11 key code that is down.
type keymap [32]byte

func (m *keymap) holds(code int) bool { return m[code/8]>>(code%8)&1 != 0 }

// lostKeys gives a field the keys that Ebitengine drops on X11. In Hangul mode ibus hands a key back with no time on
// it, which Ebitengine takes for a duplicate if that key has ever come with one.
type lostKeys struct {
	watching bool
	was      keymap
	presses  [len(editingKeys)]keyPress
}

type keyPress struct {
	awaited, given bool
	waited         time.Duration
}

// restore adds to a frame's keys those that went down and were never reported.
func (l *lostKeys) restore(in *Input, now keymap, composing bool) {
	if !l.watching { // a key that is down already was for something else
		*l = lostKeys{watching: true, was: now}
	}
	for i, k := range editingKeys {
		p := &l.presses[i]
		if now.holds(k.code) && !l.was.holds(k.code) {
			*p = keyPress{awaited: k.key != ebiten.KeyBackspace || !composing}
		}
		switch at := slices.Index(in.Keys, k.key); {
		case at >= 0 && p.given: // it was only late
			in.Keys, *p = slices.Delete(in.Keys, at, at+1), keyPress{}
		case at >= 0:
			*p = keyPress{}
		case composing: // the key ends the syllable first, unless the input method has a use for it
			p.awaited = p.awaited && now.holds(k.code)
		case p.awaited && p.waited >= lostAfter:
			in.Keys, *p = append(in.Keys, k.key), keyPress{given: true}
		default:
			p.waited += in.Elapsed
		}
	}
	l.was = now
}

// restoreKeys is called before each frame.
func (w *Window) restoreKeys(in *Input) {
	if w.editing != nil && in.InWindow && ebiten.IsFocused() && !ebiten.IsKeyPressed(ebiten.KeyAlt) {
		w.lost.restore(in, keysDown(), w.editing.composing != "")
	} else {
		w.lost.watching = false
	}
}
