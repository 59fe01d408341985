package ui

import (
	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/text"
)

// The measures of a page.
const (
	headH    = 68
	footH    = 68
	margin   = 28
	maxPageW = 1500
)

// Frame draws the bars at the top and bottom of a page, and returns the three areas to fill.
func (c *Context) Frame() (head, body, foot Rect) {
	body = c.Bounds()
	head, foot = body.CutTop(headH), body.CutBottom(footH)
	c.Fill(head, Surface)
	c.Fill(foot, Surface)
	c.Divider(body)
	c.Divider(foot)
	width := min(body.W-2*margin, maxPageW)
	return head.Centred(width, RowH), body.Centred(width, body.H-2*Pad), foot.Centred(width, RowH)
}

// Page is a Frame with a title and, at the left of the foot, a button that goes back.
func (c *Context) Page(title text.Text) (body, foot Rect) {
	head, body, foot := c.Frame()
	c.Label(head, title, Title.Elided())
	if c.Back(&foot) {
		c.Pop()
	}
	return body, foot
}

// Back cuts a button off the left of a row, and reports whether it or Escape was pressed.
func (c *Context) Back(row *Rect) bool {
	return c.ButtonLeft(row, text.Of("ui.back"), Plain) || c.Key(ebiten.KeyEscape)
}

// Modal gives all input to what state draws. Whatever else the screen states must come before it.
func (c *Context) Modal(state func()) {
	p := c.page
	outer := p.layer
	p.layers = min(p.layers+1, maxLayers-1)
	p.layer = p.layers
	state()
	p.layer = outer
}

// Dialog shades the screen and shows a box with a title, whose body is w by h. It reports whether Escape was pressed.
// The screen states it after everything else, for as long as it is open.
func (c *Context) Dialog(title text.Text, w, h float64, body func(r Rect)) (dismissed bool) {
	c.Modal(func() {
		c.Fill(c.Bounds(), Shade)
		r := c.Float(c.Bounds().Centred(w+2*margin, h+2*margin+36)).Inset(margin, margin-4)
		c.Label(r.CutTop(32), title, Heading.Sized(21))
		r.CutTop(12)
		body(r)
		dismissed = c.Key(ebiten.KeyEscape)
	})
	return dismissed
}

// Float draws the ground of a panel that lies over other things, and returns its area.
func (c *Context) Float(r Rect) Rect {
	c.Cover(r)
	c.Box(r, Radius+4, Surface)
	c.Outline(r, Radius+4, 1, Rule.Mix(Ink, 0.1))
	return r
}

// Answer is what the user said to a question.
type Answer uint8

// The answers.
const (
	Undecided Answer = iota
	Yes
	No
)

// Confirm is a dialog that asks before something that cannot be undone. The focus starts on Cancel.
func (c *Context) Confirm(title, question, yes text.Text) (answer Answer) {
	const width = 480
	if c.Dialog(title, width, c.TextHeight(question, Body, width)+Pad+RowH, func(r Rect) {
		foot := r.CutBottom(RowH)
		c.Paragraph(r, question, Body)
		if c.ButtonRight(&foot, text.Of("ui.cancel"), Plain) {
			answer = No
		}
		if c.ButtonRight(&foot, yes, Danger) {
			answer = Yes
		}
	}) {
		return No
	}
	return answer
}

// Message is a dialog with a text of any length. It reports whether it was closed.
func (c *Context) Message(title, message text.Text, s *Scroll) (closed bool) {
	const width = 720
	height := min(c.TextHeight(message, Body, width), 440)
	return c.Dialog(title, width, height+Pad+RowH, func(r Rect) {
		foot := r.CutBottom(RowH)
		c.ScrollText(r.CutTop(height+1), s, message, Body)
		closed = c.ButtonRight(&foot, text.Of("ui.close"), Primary)
	}) || closed
}
