// Package paint draws anti-aliased shapes and text into an image, on the CPU.
//
// Callers work in design units and the canvas scales them to pixels, so one drawing is sharp at every size. A shape
// is its signed distance function: the distance gives the coverage of an edge pixel, the fall-off of a shadow or a
// glow, and how many pixels can be skipped or filled without asking again. Drawing allocates nothing, apart from
// glyphs that are met for the first time, so small areas can be painted again in every frame.
package paint

import (
	"image"
	"math"

	"cabsim/assets/fonts"
)

// Point is a place in design units; y grows downwards.
type Point struct{ X, Y float64 }

// Pt is Point{x, y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Add moves a point.
func (p Point) Add(dx, dy float64) Point { return Point{p.X + dx, p.Y + dy} }

// Polar is the point at a distance from p. Angles are in degrees, clockwise from straight up, as on a dial.
func (p Point) Polar(distance, degrees float64) Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Point{p.X + distance*sin, p.Y - distance*cos}
}

// Around is the box of a size that has p at its centre.
func (p Point) Around(w, h float64) Box { return Box{p.X - w/2, p.Y - h/2, w, h} }

// Box is a rectangle in design units.
type Box struct{ X, Y, W, H float64 }

// XYWH is Box{x, y, w, h}.
func XYWH(x, y, w, h float64) Box { return Box{x, y, w, h} }

// Centre is the middle of the box.
func (b Box) Centre() Point { return Point{b.X + b.W/2, b.Y + b.H/2} }

// Right is the x of the right edge.
func (b Box) Right() float64 { return b.X + b.W }

// Bottom is the y of the lower edge.
func (b Box) Bottom() float64 { return b.Y + b.H }

// Inset shrinks the box on every side; a negative amount grows it.
func (b Box) Inset(by float64) Box { return Box{b.X + by, b.Y + by, b.W - 2*by, b.H - 2*by} }

// Add moves the box.
func (b Box) Add(dx, dy float64) Box { return Box{b.X + dx, b.Y + dy, b.W, b.H} }

// Has reports whether a point is in the box.
func (b Box) Has(p Point) bool {
	return p.X >= b.X && p.X < b.Right() && p.Y >= b.Y && p.Y < b.Bottom()
}

// Canvas is an image with a scale. The pixel of a point is the point times Scale, plus Origin.
type Canvas struct {
	Image  *image.RGBA
	Scale  float64
	Origin image.Point
	Clip   image.Rectangle // nothing is drawn outside it
	Fonts  *fonts.Cache
	// Overflow, if set, is told of each text that had to be cut short or that crossed Clip.
	Overflow func(text string)
}

// New returns a transparent canvas of w by h design units.
func New(w, h, scale float64) *Canvas {
	return On(image.NewRGBA(image.Rect(0, 0, int(math.Ceil(w*scale)), int(math.Ceil(h*scale)))), scale)
}

// On returns a canvas that draws on an image.
func On(img *image.RGBA, scale float64) *Canvas {
	return &Canvas{Image: img, Scale: scale, Origin: img.Rect.Min, Clip: img.Rect, Fonts: &fonts.Cache{}}
}

func (c *Canvas) pixel(p Point) Point {
	return Point{p.X*c.Scale + float64(c.Origin.X), p.Y*c.Scale + float64(c.Origin.Y)}
}

// PointAt is the middle of a pixel, in design units.
func (c *Canvas) PointAt(pixel image.Point) Point {
	return Point{(float64(pixel.X-c.Origin.X) + 0.5) / c.Scale, (float64(pixel.Y-c.Origin.Y) + 0.5) / c.Scale}
}

// Pixels is a box with each edge at the nearest boundary between pixels.
func (c *Canvas) Pixels(b Box) image.Rectangle {
	from, to := c.pixel(Point{b.X, b.Y}), c.pixel(Point{b.Right(), b.Bottom()})
	return image.Rectangle{Min: image.Pt(round(from.X), round(from.Y)), Max: image.Pt(round(to.X), round(to.Y))}
}

func round(v float64) int { return int(math.Floor(v + 0.5)) }
