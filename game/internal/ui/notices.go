package ui

import (
	"math"
	"slices"
	"time"
	"unicode/utf8"

	"cabsim/internal/text"
)

// notices is the toasts and the tooltip, which lie over every screen.
type notices struct {
	toasts   []toast
	tip      tip // asked for in this pass
	lastTip  tip
	tipAge   time.Duration
	pointing bool // the mouse has moved since the last key or click, so the user is looking at it

	toastsOnTop bool
}

type toast struct {
	text   text.Text
	colour Colour
	left   time.Duration
}

type tip struct {
	area             Rect
	title, body, key text.Text
}

const (
	tipDelay  = 350 * time.Millisecond
	maxToasts = 3
)

// Toast shows a message for as long as it takes to read. The colour is Accent, Good, Caution or Bad.
func (c *Context) Toast(message text.Text, colour Colour) {
	c.toasts = slices.DeleteFunc(c.toasts, func(t toast) bool { return t.text == message })
	reading := 3*time.Second + time.Duration(min(300, utf8.RuneCountInString(message.In(text.English))))*50*time.Millisecond
	c.toasts = append(c.toasts[max(0, len(c.toasts)+1-maxToasts):], toast{message, colour, reading})
}

// Pointing reports whether the mouse has moved since the last key or click.
func (c *Context) Pointing() bool { return c.pointing }

// Tooltip explains an area once the mouse has rested on it. The body and the key may be empty.
func (c *Context) Tooltip(r Rect, title, body, key text.Text) {
	if c.over(r) {
		c.TooltipAbove(r, title, body, key)
	}
}

// TooltipAbove is a Tooltip for whatever the mouse is known to be on, shown above some other area.
func (c *Context) TooltipAbove(r Rect, title, body, key text.Text) {
	if c.page.layer == c.page.topLayer && c.pointing {
		c.tip = tip{r, title, body, key}
	}
}

// ToastsOnTop puts this frame's toasts at the top, for a screen whose lower part must stay in view.
func (c *Context) ToastsOnTop() { c.toastsOnTop = true }

func (n *notices) age(in Input, moved bool) {
	n.pointing = (n.pointing || moved) && !in.acted()
	n.tipAge += in.Elapsed
	for i := range n.toasts {
		n.toasts[i].left -= in.Elapsed
	}
	n.toasts = slices.DeleteFunc(n.toasts, func(t toast) bool { return t.left <= 0 })
}

func (c *Context) drawNotices() {
	if c.tip != c.lastTip {
		c.tipAge = 0
	}
	c.lastTip, c.tip = c.tip, tip{}
	if c.lastTip != (tip{}) && c.tipAge >= tipDelay {
		c.drawTip(c.lastTip)
	}
	const widest = 620
	column := c.Bounds().Inset(0, Gap)
	column.CutBottom(footH)
	for _, t := range slices.Backward(c.toasts) {
		w := min(widest, math.Ceil(c.TextWidth(t.text, Body))+1)
		h := min(c.TextHeight(t.text, Body, w), 6*Body.LineH())
		cut := column.CutBottom
		if c.toastsOnTop {
			cut = column.CutTop
		}
		r := cut(h+24).Centred(w+2*Pad, h+24)
		c.Box(r, Radius, Raised.Mix(t.colour, 0.12))
		c.Outline(r, Radius, 1, t.colour)
		c.Paragraph(r.Inset(Pad, 12), t.text, Body.Elided())
		cut(Gap)
	}
}

func (c *Context) drawTip(t tip) {
	const widest, pad = 340, 12
	heading := Small.Sized(15).Bold()
	w := math.Ceil(c.TextWidth(t.title, heading)) + 1
	if !t.key.IsZero() {
		w += c.KeyCapWidth(t.key) + Gap
	}
	w = max(w, min(widest, math.Ceil(c.TextWidth(t.body, Note))+1))
	r := Rect{0, 0, w + 2*pad, 24 + c.TextHeight(t.body, Note, w) + 2*Gap}
	r.X = max(Gap, min(t.area.Middle().X-r.W/2, c.Bounds().W-Gap-r.W))
	if r.Y = t.area.Y - r.H - 6; r.Y < Gap {
		r.Y = min(t.area.Bottom()+6, c.Bounds().H-Gap-r.H)
	}
	c.Box(r, Radius, Raised)
	c.Outline(r, Radius, 1, Faint)
	r = r.Inset(pad, Gap)
	row := r.CutTop(24)
	if !t.key.IsZero() {
		key := row.CutRight(c.KeyCapWidth(t.key) - 6)
		c.KeyCap(&key, t.key)
	}
	c.Label(row, t.title, heading)
	c.Paragraph(r, t.body, Note)
}
