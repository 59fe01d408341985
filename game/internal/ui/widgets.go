package ui

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/text"
)

// Look is how much a button stands out.
type Look uint8

// The looks.
const (
	Plain   Look = iota
	Primary      // what most users want next; it takes the focus when nothing else has it
	Quiet        // no face until the mouse is over it
	Danger
	Lit // a choice that is made, or a view that is open
)

func (l Look) colours() (face, ink Colour) {
	switch l {
	case Primary:
		return Action, Focus
	case Quiet:
		return 0, Muted
	case Danger:
		return Raised, Bad
	case Lit:
		return Selected, Ink
	}
	return Raised, Ink
}

// Face draws the ground of a button and returns the ink for it and whether it was activated. The caller draws on it.
func (c *Context) Face(r Rect, look Look) (ink Colour, activated bool) {
	if look == Primary {
		c.Prefer(r)
	}
	t := c.Touch(r)
	face, ink := look.colours()
	switch {
	case c.off && look != Quiet:
		face = Surface.Mix(Raised, 0.5)
	case t.Hover && look == Quiet:
		face, ink = Raised, Ink
	case t.Held && t.Hover:
		face = face.Mix(Backdrop, 0.25)
	case t.Hover:
		face = face.Mix(Ink, 0.08)
	}
	if face != 0 {
		c.Box(r, Radius, face)
	}
	if look == Lit {
		c.Outline(r, Radius, 1, Accent)
	}
	c.FocusRing(r, t)
	return ink, c.Activated(t)
}

// Button reports whether it was activated.
func (c *Context) Button(r Rect, label text.Text, look Look) bool {
	ink, activated := c.Face(r, look)
	style := buttonStyle(r.H).In(ink).Aligned(Centre)
	if look == Primary {
		style = style.Bold()
	}
	c.Label(r.Inset(6, 0), label, style)
	return activated
}

func buttonStyle(height float64) Style {
	if height < 36 {
		return Small
	}
	return Body
}

// ButtonWidth is the width that suits a label.
func (c *Context) ButtonWidth(label text.Text) float64 {
	return max(96, math.Ceil(c.TextWidth(label, Body.Bold()))+2*Pad)
}

// ButtonRight cuts a button as wide as its label, and a Gap, off the right of a row.
func (c *Context) ButtonRight(row *Rect, label text.Text, look Look) bool {
	r := row.CutRight(c.ButtonWidth(label))
	row.CutRight(Gap)
	c.checkRow(*row, label)
	return c.Button(r, label, look)
}

// ButtonLeft cuts a button as wide as its label, and a Gap, off the left of a row.
func (c *Context) ButtonLeft(row *Rect, label text.Text, look Look) bool {
	r := row.CutLeft(c.ButtonWidth(label))
	row.CutLeft(Gap)
	c.checkRow(*row, label)
	return c.Button(r, label, look)
}

func (c *Context) checkRow(left Rect, label text.Text) {
	if left.W < -Gap-slack {
		c.clipped = append(c.clipped, label.In(c.Lang))
	}
}

// Toggle is a label with a switch at its right. It reports whether the value changed.
func (c *Context) Toggle(r Rect, label text.Text, on *bool) bool {
	_, flipped := c.Face(r, Quiet)
	*on = *on != flipped
	r = r.Inset(Gap, 0)
	track, colour := r.CutRight(52).Centred(44, 24), Hovered.Mix(Ink, 0.1)
	knob := Rect{track.X + 3, track.Y + 3, 18, 18}
	if *on {
		knob.X, colour = knob.X+20, Action
	}
	c.Box(track, 12, colour)
	c.Box(knob, 9, Ink)
	c.Label(r, label, Body)
	return flipped
}

// Tabs is a row of equal choices, for pages or for one value of a few. It reports whether the choice changed.
func (c *Context) Tabs(r Rect, chosen *int, labels ...text.Text) bool {
	was, t := *chosen, c.Touch(r)
	if t.Focused {
		*chosen = max(0, min(len(labels)-1, was+c.arrows(ebiten.KeyArrowLeft, ebiten.KeyArrowRight)))
		if c.enter() {
			*chosen = (*chosen + 1) % len(labels)
		}
	}
	c.Box(r, Radius, Raised)
	rest := r.Inset(3, 3)
	width := rest.W / float64(len(labels))
	for i, label := range labels {
		tab, style := rest.CutLeft(width), buttonStyle(r.H).Aligned(Centre).In(Muted)
		if c.Hover(tab.Inset(0, -3)) {
			if style = style.In(Ink); t.Pressed {
				*chosen = i
			}
		}
		if i == *chosen {
			c.Box(tab, Radius-2, Action)
			style = style.In(Focus).Bold()
		}
		c.Label(tab.Inset(4, 0), label, style)
	}
	c.FocusRing(r, t)
	return *chosen != was
}

// Slider sets a value from least to most. An arrow key moves it by step. It reports whether the value changed.
func (c *Context) Slider(r Rect, value *float64, least, most, step float64) bool {
	was, t := *value, c.Touch(r)
	track := r.Centred(r.W-24, 6)
	if t.Held || t.Pressed {
		*value = least + (most-least)*(c.Cursor().X-track.X)/track.W
	}
	if t.Focused {
		*value += step * float64(c.arrows(ebiten.KeyArrowLeft, ebiten.KeyArrowRight))
	}
	*value = max(least, min(most, *value))
	part := 0.0
	if most > least {
		part = (*value - least) / (most - least)
	}
	c.Progress(track, part, Accent)
	c.Box(Rect{track.X + part*track.W - 9, track.Y - 6, 18, 18}, 9, Ink)
	c.FocusRing(r, t)
	return *value != was
}

// Progress is a bar filled to a part from 0 to 1.
func (c *Context) Progress(r Rect, part float64, colour Colour) {
	c.Box(r, r.H/2, Hovered)
	if part > 0 {
		r.W = max(r.H, r.W*min(part, 1))
		c.Box(r, r.H/2, colour)
	}
}

// Badge cuts a small coloured tag, and a Gap, off the right of a row.
func (c *Context) Badge(row *Rect, label text.Text, colour Colour) {
	style := Small.Sized(13).Bold().In(colour).Aligned(Centre)
	r := row.CutRight(math.Ceil(c.TextWidth(label, style)) + 20)
	row.CutRight(Gap)
	r = r.Centred(r.W, 22)
	c.Box(r, 11, Surface.Mix(colour, 0.18))
	c.Label(r, label, style)
}

// KeyCap cuts a picture of a key, and a little space, off the left of a row.
func (c *Context) KeyCap(row *Rect, name text.Text) {
	r := row.CutLeft(c.KeyCapWidth(name))
	r.CutRight(6)
	r = r.Centred(r.W, 20)
	c.Box(r, 4, Backdrop)
	c.Outline(r, 4, 1, Faint)
	c.Label(r, name, keyStyle)
}

const keyStyle = 12<<sizeShift | bold | Style(Centre)<<alignShift | Style(Ink)

// KeyCapWidth is how much KeyCap cuts.
func (c *Context) KeyCapWidth(name text.Text) float64 {
	return max(20, math.Ceil(c.TextWidth(name, keyStyle))+10) + 6
}
