package ui

import (
	"image"

	"golang.org/x/text/unicode/norm"

	"cabsim/internal/text"
)

// slack forgives the rounding of areas that were themselves measured from text.
const slack = 0.6

// Label draws one line, centred on the area's height. A line that is too long ends in an ellipsis.
func (c *Context) Label(r Rect, t text.Text, s Style) { c.line(r, t.In(c.Lang), s) }

func (c *Context) line(r Rect, line string, s Style) {
	if line == "" {
		return
	}
	line = norm.NFC.String(line)
	width := c.typeset.width(line, s)
	if width > r.W+slack {
		if s&elided == 0 {
			c.clipped = append(c.clipped, line)
		}
		line = c.typeset.shorten(line, s, r.W)
		width = c.typeset.width(line, s)
	} else if s.size() > r.H+slack || c.scroll == nil && c.clip.overlap(r).H+slack < min(r.H, s.size()) {
		c.clipped = append(c.clipped, line)
	}
	if c.off {
		s = s.In(Faint)
	}
	corner := image.Pt(c.px(r.X+(r.W-width)*float64(s.align())/2), c.px(r.Y+(r.H-s.LineH())/2))
	size := image.Pt(c.px(width), c.px(s.LineH()))
	c.add(op{kind: opText, area: image.Rectangle{corner, corner.Add(size)}, text: line, style: s})
}

// TextWidth measures a line.
func (c *Context) TextWidth(t text.Text, s Style) float64 { return c.typeset.width(t.In(c.Lang), s) }

// TextHeight measures a text wrapped to a width.
func (c *Context) TextHeight(t text.Text, s Style, width float64) float64 {
	return float64(len(c.typeset.wrap(t.In(c.Lang), s, width))) * s.LineH()
}

// Paragraph draws wrapped text from the top of an area.
func (c *Context) Paragraph(r Rect, t text.Text, s Style) {
	lines := c.typeset.wrap(t.In(c.Lang), s, r.W)
	for i, line := range lines {
		row := r.CutTop(s.LineH())
		if i < len(lines)-1 && r.H+slack < s.LineH() {
			if s&elided == 0 {
				c.clipped = append(c.clipped, t.In(c.Lang))
			}
			c.line(row, c.typeset.shorten(line+" "+lines[i+1], s, r.W), s)
			return
		}
		c.line(row, line, s)
	}
}

// Flow cuts as much off the top of an area as the wrapped text needs, and draws it there.
func (c *Context) Flow(r *Rect, t text.Text, s Style) {
	height := c.TextHeight(t, s, r.W)
	c.Paragraph(r.CutTop(min(height, max(r.H, s.LineH()))), t, s)
}

// Fit draws wrapped text in the middle of an area's height, at a smaller size if it must, down to least.
func (c *Context) Fit(r Rect, t text.Text, s Style, least uint8) {
	for c.TextHeight(t, s, r.W) > r.H+slack && uint8(s.size()) > least {
		s = s.Sized(uint8(s.size()) - 1)
	}
	c.Paragraph(r.Centred(r.W, min(r.H, c.TextHeight(t, s, r.W))), t, s)
}
