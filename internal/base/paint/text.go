package paint

import (
	"image"
	"strings"

	"golang.org/x/image/math/fixed"

	"cabsim/assets/fonts"
)

// Align says which part of a line of text is at the point given.
type Align uint8

// The alignments.
const (
	Centre Align = iota
	Left
	Right
)

// Style is how text is set. Size is in design units.
type Style struct {
	Size   float64
	Weight fonts.Weight
	Colour Colour
	Align  Align
}

// Plain is centred text of regular weight.
func Plain(size float64, colour Colour) Style { return Style{size, fonts.Regular, colour, Centre} }

// Bold is centred bold text.
func Bold(size float64, colour Colour) Style { return Style{size, fonts.Bold, colour, Centre} }

// Left is the style aligned left.
func (s Style) Left() Style { s.Align = Left; return s }

// Right is the style aligned right.
func (s Style) Right() Style { s.Align = Right; return s }

// smallest is how far Fit shrinks text before it cuts it short.
const smallest = 0.75

func (c *Canvas) face(s Style) *fonts.Face { return c.Fonts.Face(s.Size*c.Scale, s.Weight) }

// Width measures a line in design units.
func (c *Canvas) Width(line string, s Style) float64 { return c.face(s).Width(line) / c.Scale }

// Wrap breaks text into lines that fit a width.
func (c *Canvas) Wrap(text string, width float64, s Style) []string {
	return c.face(s).Wrap(text, width*c.Scale)
}

// Text draws one line, with the middle of its capitals at the point's height.
func (c *Canvas) Text(line string, at Point, s Style) {
	face, p := c.face(s), c.pixel(at)
	switch s.Align {
	case Centre:
		p.X -= face.Width(line) / 2
	case Right:
		p.X -= face.Width(line)
	}
	dot := fixed.P(round(p.X), round(p.Y+face.Px()*fonts.CapHeight/2))
	var inked image.Rectangle
	for _, r := range line {
		area, mask, from, advance, _ := face.Glyph(dot, r)
		c.stamp(area, mask.(*image.Alpha), from, s.Colour)
		inked = inked.Union(area)
		dot.X += advance
	}
	if !inked.In(c.Clip) {
		c.overflow(line)
	}
}

func (c *Canvas) overflow(text string) {
	if c.Overflow != nil {
		c.Overflow(strings.Clone(text)) // a copy, so that callers' strings can stay on the stack
	}
}

func (c *Canvas) stamp(area image.Rectangle, mask *image.Alpha, from image.Point, colour Colour) {
	seen := area.Intersect(c.Clip).Intersect(c.Image.Rect)
	from = from.Add(seen.Min.Sub(area.Min))
	for y := range seen.Dy() {
		row := c.Image.Pix[c.Image.PixOffset(seen.Min.X, seen.Min.Y+y):]
		for x, coverage := range mask.Pix[mask.PixOffset(from.X, from.Y+y):][:seen.Dx()] {
			if coverage > 0 {
				blend(row[4*x:], colour, uint32(coverage))
			}
		}
	}
}

// Fit draws one line in a box. A line that is too wide is set up to a quarter smaller, and then cut short.
func (c *Canvas) Fit(line string, b Box, s Style) {
	for least := s.Size * smallest; c.Width(line, s) > b.W; s.Size -= 0.25 {
		if s.Size-0.25 < least {
			c.overflow(line)
			line = c.face(s).Shorten(line, b.W*c.Scale)
			break
		}
	}
	at := b.Centre()
	switch s.Align {
	case Left:
		at.X = b.X
	case Right:
		at.X = b.Right()
	}
	c.Text(line, at, s)
}

// Paragraph wraps text from the top of a box, leaves out the lines that do not fit, and returns the height used.
func (c *Canvas) Paragraph(text string, b Box, s Style) float64 {
	line := Box{b.X, b.Y, b.W, s.Size * fonts.LineHeight}
	for _, words := range c.Wrap(text, b.W, s) {
		if line.Bottom() > b.Bottom()+0.5 {
			c.overflow(text)
			break
		}
		c.Fit(words, line, s)
		line.Y += line.H
	}
	return line.Y - b.Y
}
