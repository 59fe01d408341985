package ui

import (
	"image"
	"math"
)

// The least that the window holds, in design units.
const (
	Width  = 1280
	Height = 720
)

// Point is a place in design units.
type Point struct{ X, Y float64 }

// Rect is an area in design units. Screens lay themselves out by cutting pieces off one.
type Rect struct{ X, Y, W, H float64 }

// Right is the right edge.
func (r Rect) Right() float64 { return r.X + r.W }

// Bottom is the lower edge.
func (r Rect) Bottom() float64 { return r.Y + r.H }

// Middle is the centre.
func (r Rect) Middle() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Has reports whether the point lies inside.
func (r Rect) Has(p Point) bool {
	return p.X >= r.X && p.X < r.Right() && p.Y >= r.Y && p.Y < r.Bottom()
}

// Inset moves the sides in by dx, and the top and bottom by dy.
func (r Rect) Inset(dx, dy float64) Rect { return Rect{r.X + dx, r.Y + dy, r.W - 2*dx, r.H - 2*dy} }

// Centred is an area of the given size in the middle of r.
func (r Rect) Centred(w, h float64) Rect { return r.Inset((r.W-w)/2, (r.H-h)/2) }

// CutTop takes a strip off the top and returns it.
func (r *Rect) CutTop(h float64) Rect {
	r.Y, r.H = r.Y+h, r.H-h
	return Rect{r.X, r.Y - h, r.W, h}
}

// CutBottom takes a strip off the bottom and returns it.
func (r *Rect) CutBottom(h float64) Rect {
	r.H -= h
	return Rect{r.X, r.Bottom(), r.W, h}
}

// CutLeft takes a strip off the left and returns it.
func (r *Rect) CutLeft(w float64) Rect {
	r.X, r.W = r.X+w, r.W-w
	return Rect{r.X - w, r.Y, w, r.H}
}

// CutRight takes a strip off the right and returns it.
func (r *Rect) CutRight(w float64) Rect {
	r.W -= w
	return Rect{r.Right(), r.Y, w, r.H}
}

// Row cuts a strip off the top, and a Gap below it.
func (r *Rect) Row(h float64) Rect {
	row := r.CutTop(h)
	r.CutTop(Gap)
	return row
}

// Column is the i-th of n equal columns, a Gap apart.
func (r Rect) Column(i, n int) Rect {
	w := (r.W - Gap*float64(n-1)) / float64(n)
	return Rect{r.X + float64(i)*(w+Gap), r.Y, w, r.H}
}

func (r Rect) overlap(o Rect) Rect {
	x, y := max(r.X, o.X), max(r.Y, o.Y)
	return Rect{x, y, max(0, min(r.Right(), o.Right())-x), max(0, min(r.Bottom(), o.Bottom())-y)}
}

// Pixels is the area in the window's real pixels. Areas that touch in design units touch in pixels.
func (c *surface) Pixels(r Rect) image.Rectangle {
	return image.Rectangle{image.Pt(c.px(r.X), c.px(r.Y)), image.Pt(c.px(r.Right()), c.px(r.Bottom()))}
}

// Units is the opposite of Pixels.
func (c *surface) Units(r image.Rectangle) Rect {
	return Rect{float64(r.Min.X) / c.scale, float64(r.Min.Y) / c.scale, float64(r.Dx()) / c.scale, float64(r.Dy()) / c.scale}
}

func (c *surface) px(units float64) int { return int(math.Round(units * c.scale)) }
