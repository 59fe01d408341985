package ui

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/base/paint"
)

type opKind uint8

const (
	opBox opKind = iota
	opText
	opPicture
	opCanvas
)

// op is one drawing operation, in pixels. Equal ops draw equal pixels.
type op struct {
	kind    opKind
	area    image.Rectangle
	clip    image.Rectangle
	style   Style // a box uses only its colour
	radius  int
	stroke  int // 0 fills
	text    string
	picture Picture
	canvas  Canvas
	version int
}

// surface gathers a frame's drawing, and turns design units into pixels.
type surface struct {
	size  image.Point
	scale float64
	ops   []op
	clip  Rect
}

// Bounds is the whole window. It is 1280 wide or 720 high, and at least that in the other direction.
func (c *surface) Bounds() Rect {
	return Rect{0, 0, float64(c.size.X) / c.scale, float64(c.size.Y) / c.scale}
}

// Scale is the number of pixels in a design unit.
func (c *surface) Scale() float64 { return c.scale }

func (c *surface) add(o op) {
	o.clip = c.Pixels(c.clip)
	if o.area.Overlaps(o.clip) {
		c.ops = append(c.ops, o)
	}
}

// Fill fills an area.
func (c *surface) Fill(r Rect, colour Colour) { c.Box(r, 0, colour) }

// Box fills an area with rounded corners.
func (c *surface) Box(r Rect, radius float64, colour Colour) { c.Outline(r, radius, 0, colour) }

// Outline draws a line of the given width just inside an area with rounded corners.
func (c *surface) Outline(r Rect, radius, width float64, colour Colour) {
	o := op{kind: opBox, area: c.Pixels(r), style: Style(colour)}
	if width > 0 {
		o.stroke = max(1, c.px(width))
	}
	o.radius = min(max(c.px(radius), o.stroke), o.area.Dx()/2, o.area.Dy()/2)
	c.add(o)
}

// Panel draws a card and returns the area inside its padding.
func (c *surface) Panel(r Rect) Rect {
	c.Box(r, Radius+2, Surface)
	return r.Inset(Pad, Pad-4)
}

// Divider draws a hairline along the top of an area.
func (c *surface) Divider(r Rect) {
	area := c.Pixels(r)
	area.Max.Y = area.Min.Y + max(1, c.px(1))
	c.add(op{kind: opBox, area: area, style: Style(Rule)})
}

// Picture is something painted on the processor and then kept, such as a graph or an icon. It must be comparable:
// it is painted again only when its value, its size or the version given with it changes.
type Picture interface {
	// Paint paints on a clear canvas. The box is the whole of it, with its corner at 0, 0.
	Paint(c *paint.Canvas, box paint.Box)
}

// Picture shows a picture.
func (c *surface) Picture(r Rect, p Picture, version int) {
	c.add(op{kind: opPicture, area: c.Pixels(r), picture: p, version: version})
}

// Canvas is an opaque area that draws itself, such as the windscreen. It must be comparable, as a pointer is.
type Canvas interface {
	// Draw draws in the given area of the screen. Unless whole is set, the area still holds the last picture.
	Draw(screen *ebiten.Image, area image.Rectangle, whole bool)
}

// Canvas shows a canvas, which is drawn when the version changes or something over it does.
func (c *surface) Canvas(r Rect, canvas Canvas, version int) {
	c.add(op{kind: opCanvas, area: c.Pixels(r), canvas: canvas, version: version})
}
