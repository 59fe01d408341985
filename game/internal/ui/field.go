package ui

import (
	"image"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/textinput"

	"cabsim/internal/text"
)

// Field is a line of text that the user edits, with the system's input method for Hangul.
type Field struct {
	MaxRunes int // 0 for 200

	before, after string // the caret
	composing     string
	selected      bool // all of it, so that what comes next replaces it
	caret         image.Rectangle
	composer      textinput.Composer
	echo          echo
}

// Text is what has been typed, with the syllable that is still being composed.
func (f *Field) Text() string { return f.before + f.composing + f.after }

// Path is the text without the quotes that Windows puts round a path that it copies.
func (f *Field) Path() string { return strings.Trim(f.Text(), ` "“”`) }

// SetText replaces the text.
func (f *Field) SetText(s string) {
	f.confirm()
	f.before, f.after, f.composing, f.selected = s, "", "", false
}

func (f *Field) clear() { f.before, f.after, f.selected = "", "", false }

func (f *Field) insert(typed string) {
	if f.selected && typed != "" {
		f.clear()
	}
	room := f.MaxRunes
	if room == 0 {
		room = 200
	}
	room -= utf8.RuneCountInString(f.before + f.after)
	for _, r := range typed {
		if !unicode.IsControl(r) && room > 0 {
			f.before += string(r)
			room--
		}
	}
}

func (f *Field) edit(c *Context) {
	_, last := utf8.DecodeLastRuneInString(f.before)
	_, first := utf8.DecodeRuneInString(f.after)
	switch {
	case c.in.Control && c.Key(ebiten.KeyA):
		f.confirm()
		f.selected = true
	case c.in.Control && c.Key(ebiten.KeyV):
		f.confirm()
		f.insert(pasted())
	case f.selected && c.Key(ebiten.KeyBackspace, ebiten.KeyDelete):
		f.clear()
	case c.Key(ebiten.KeyBackspace):
		f.before = f.before[:len(f.before)-last]
	case c.Key(ebiten.KeyDelete):
		f.after = f.after[first:]
	case c.Key(ebiten.KeyArrowLeft):
		f.place(len(f.before) - last)
	case c.Key(ebiten.KeyArrowRight):
		f.place(len(f.before) + first)
	case c.Key(ebiten.KeyHome):
		f.place(0)
	case c.Key(ebiten.KeyEnd):
		f.place(len(f.before) + len(f.after))
	}
}

func (f *Field) place(at int) {
	whole := f.before + f.after
	f.before, f.after, f.selected = whole[:at], whole[at:], false
}

// Field shows a text field, with a hint while it is empty. It reports whether Enter was pressed in it.
func (c *Context) Field(r Rect, f *Field, hint text.Text) (entered bool) {
	t, inner := c.Touch(r), r.Inset(12, 0)
	c.Box(r, Radius, Backdrop)
	edge := Faint
	if t.Focused {
		edge, c.editing = Accent, f
		f.insert(c.in.Typed)
		if c.in.InWindow && f == c.edited && f.compose(c.in.Elapsed) {
			c.leaveToComposer(f)
		}
		f.edit(c)
		entered = c.Key(ebiten.KeyEnter, ebiten.KeyNumpadEnter)
	}
	c.Outline(r, Radius, 1.5, edge)
	if f.Text() == "" {
		c.Label(inner, hint, Body.In(Muted))
	}
	// The text slides left to keep the caret in view.
	caret := c.typeset.width(f.before+f.composing, Body)
	x := inner.X - max(0, caret+2-inner.W)
	if t.Pressed {
		f.confirm()
		f.place(c.typeset.indexAt(f.before+f.after, Body, c.Cursor().X-x+4))
	}
	clip := c.clip
	c.clip = clip.overlap(inner)
	if f.selected = f.selected && t.Focused; f.selected {
		c.Fill(Rect{x, r.Y + r.H/2 - 11, c.typeset.width(f.Text(), Body), 22}, Action)
	}
	c.line(Rect{x, r.Y, endless, r.H}, f.Text(), Body)
	if t.Focused {
		bar, composed := Rect{x + caret, r.Y + r.H/2 - 10, 1.5, 20}, c.typeset.width(f.composing, Body)
		f.caret = c.Pixels(bar)
		c.Fill(bar, Ink)
		c.Fill(Rect{bar.X - composed, bar.Bottom(), composed, 1.5}, Accent)
	}
	c.clip = clip
	return entered
}

// Typing reports whether a field had the keyboard in the last frame.
func (c *Context) Typing() bool { return c.editing != nil }
