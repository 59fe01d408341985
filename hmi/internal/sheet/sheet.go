// Package sheet keeps a picture up to date by painting only what has changed.
//
// A sheet has a ground, which is painted once, and cells on top of it. Each cell reads a small comparable value
// from the input and is drawn from that value alone. When the value changes, the ground is put back under the cell
// and every cell there is drawn again, so a sheet can never show something stale.
package sheet

import (
	"image"
	"image/draw"
	"math"
	"slices"

	"cabsim/assets/fonts"
	"cabsim/internal/base/paint"
)

// Sheet is a picture of an input.
type Sheet[In any] struct {
	Picture *image.RGBA
	ground  *image.RGBA
	fonts   fonts.Cache
	cells   []cell[In]
	dirty   []image.Rectangle
	fresh   bool
}

// Layer is a part of a sheet with its own origin and scale. What is painted on its canvas becomes the ground.
type Layer[In any] struct {
	*paint.Canvas
	sheet *Sheet[In]
}

// Begin empties the sheet and gives it a size in pixels. The layer returned is w by h design units, as large as
// fits and in the middle.
func (s *Sheet[In]) Begin(size image.Point, w, h float64, ground paint.Colour) Layer[In] {
	if s.Picture == nil || s.Picture.Rect.Size() != size {
		s.Picture, s.ground = image.NewRGBA(image.Rectangle{Max: size}), image.NewRGBA(image.Rectangle{Max: size})
		s.fonts = fonts.Cache{}
	}
	s.cells, s.fresh = nil, true
	c := paint.On(s.ground, 1)
	c.Fonts = &s.fonts
	c.Rect(paint.XYWH(0, 0, float64(size.X), float64(size.Y)), paint.Flat(ground))
	c.Scale = min(float64(size.X)/w, float64(size.Y)/h)
	c.Origin = size.Sub(image.Pt(int(math.Round(w*c.Scale)), int(math.Round(h*c.Scale)))).Div(2)
	return Layer[In]{c, s}
}

// At is a layer whose origin is a point of this one, with everything zoom times the size.
func (l Layer[In]) At(origin paint.Point, zoom float64) Layer[In] {
	c := *l.Canvas
	c.Origin, c.Scale = l.Pixels(origin.Around(0, 0)).Min, l.Scale*zoom
	return Layer[In]{&c, l.sheet}
}

// Live adds a cell that stays within a box.
func Live[In any, Look comparable](l Layer[In], box paint.Box, read func(*In) Look, draw func(*paint.Canvas, Look)) {
	Moving(l, func(Look) paint.Box { return box }, read, draw)
}

// Moving adds a cell whose box depends on what it shows, such as a needle.
func Moving[In any, Look comparable](
	l Layer[In], box func(Look) paint.Box, read func(*In) Look, draw func(*paint.Canvas, Look),
) {
	c := *l.Canvas
	c.Image = l.sheet.Picture
	l.sheet.cells = append(l.sheet.cells, &looker[In, Look]{canvas: c, box: box, read: read, draw: draw})
}

// Update brings the picture up to date and returns the areas that changed, which are valid until the next call.
func (s *Sheet[In]) Update(in *In) []image.Rectangle {
	s.dirty = s.dirty[:0]
	if s.fresh {
		s.soil(s.Picture.Rect)
	}
	for _, c := range s.cells {
		before, after := c.update(in, s.fresh)
		s.soil(before)
		s.soil(after)
	}
	s.fresh = false
	for _, area := range s.dirty {
		draw.Draw(s.Picture, area, s.ground, area.Min, draw.Src)
		for _, c := range s.cells {
			c.paint(area)
		}
	}
	return s.dirty
}

// soil adds an area to be painted, joining it with those that it overlaps so that no pixel is painted twice.
func (s *Sheet[In]) soil(area image.Rectangle) {
	if area = area.Intersect(s.Picture.Rect); area.Empty() {
		return
	}
	for {
		i := slices.IndexFunc(s.dirty, area.Overlaps)
		if i < 0 {
			break
		}
		area = area.Union(s.dirty[i])
		s.dirty = slices.Delete(s.dirty, i, i+1)
	}
	s.dirty = append(s.dirty, area)
}

type cell[In any] interface {
	// update reads the input. If the cell's look has changed it returns where it was and where it is.
	update(in *In, force bool) (before, after image.Rectangle)
	paint(within image.Rectangle)
}

type looker[In any, Look comparable] struct {
	canvas paint.Canvas
	box    func(Look) paint.Box
	read   func(*In) Look
	draw   func(*paint.Canvas, Look)
	look   Look
	area   image.Rectangle
}

func (c *looker[In, Look]) update(in *In, force bool) (before, after image.Rectangle) {
	look := c.read(in)
	if look == c.look && !force {
		return before, after
	}
	before = c.area
	c.look, c.area = look, c.canvas.Pixels(c.box(look))
	return before, c.area
}

func (c *looker[In, Look]) paint(within image.Rectangle) {
	if c.canvas.Clip = c.area.Intersect(within); c.canvas.Clip.Empty() {
		return
	}
	overflow := c.canvas.Overflow
	if c.canvas.Clip != c.area {
		c.canvas.Overflow = nil // only a piece is being painted, so text that crosses the clip is no fault
	}
	c.draw(&c.canvas, c.look)
	c.canvas.Overflow = overflow
}
