package ui

import (
	"cabsim/internal/base/paint"
	"cabsim/internal/text"
)

// Icon is a small symbol. Fonts cannot be trusted to have them, so they are drawn.
type Icon uint8

// The icons.
const (
	Tick Icon = iota
	Cross
	Play
	Pause
	Next
	Previous
	Ring
	Warning
	Speaker
)

type icon struct {
	shape  Icon
	colour Colour
}

// Icon draws an icon of the given size in the middle of an area.
func (c *Context) Icon(r Rect, shape Icon, size float64, colour Colour) {
	if c.off {
		colour = Faint
	}
	c.Picture(r.Centred(size, size), icon{shape, colour}, 0)
}

// IconButton is a button that shows an icon, and its name as a tooltip.
func (c *Context) IconButton(r Rect, shape Icon, name text.Text, look Look) bool {
	ink, activated := c.Face(r, look)
	c.Icon(r, shape, 18, ink)
	c.Tooltip(r, name, text.Text{}, text.Text{})
	return activated
}

// Paint draws on a grid of 20 by 20.
func (i icon) Paint(c *paint.Canvas, box paint.Box) {
	c.Scale *= box.W / 20
	ink, at := paint.Flat(i.colour), paint.Pt
	stroke := func(through ...paint.Point) {
		for n := range through[1:] {
			c.Line(through[n], through[n+1], 2.4, ink)
		}
	}
	switch i.shape {
	case Tick:
		stroke(at(3.5, 10.5), at(8, 15), at(16.5, 5.5))
	case Cross:
		stroke(at(5, 5), at(15, 15))
		stroke(at(15, 5), at(5, 15))
	case Play:
		c.Polygon(ink, at(5, 2.5), at(17.5, 10), at(5, 17.5))
	case Pause:
		c.Round(paint.XYWH(4, 3, 4.5, 14), 1, ink)
		c.Round(paint.XYWH(11.5, 3, 4.5, 14), 1, ink)
	case Next:
		stroke(at(7.5, 4), at(13.5, 10), at(7.5, 16))
	case Previous:
		stroke(at(12.5, 4), at(6.5, 10), at(12.5, 16))
	case Ring:
		c.Ring(at(10, 10), 6, 1.6, ink)
	case Warning:
		c.Polygon(ink, at(10, 1), at(19.5, 18), at(0.5, 18))
		c.Line(at(10, 7.5), at(10, 11.5), 2, paint.Flat(Backdrop))
		c.Circle(at(10, 15), 1.2, paint.Flat(Backdrop))
	case Speaker:
		c.Polygon(ink, at(1, 7), at(5, 7), at(10, 3), at(10, 17), at(5, 13), at(1, 13))
		c.Arc(at(9, 10), 5, 1.6, 50, 130, ink)
		c.Arc(at(9, 10), 9, 1.6, 50, 130, ink)
	}
}
