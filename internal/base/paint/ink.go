package paint

import "math"

// Colour is 0xRRGGBBAA, not premultiplied.
type Colour uint32

// Colours that every picture needs.
const (
	Black Colour = 0x000000ff
	White Colour = 0xffffffff
)

// RGBA implements color.Color.
func (c Colour) RGBA() (r, g, b, a uint32) {
	a = uint32(c&255) * 257
	return uint32(c>>24) * a / 255, uint32(c>>16&255) * a / 255, uint32(c>>8&255) * a / 255, a
}

// Alpha is the colour with an opacity from 0 to 1.
func (c Colour) Alpha(opacity float64) Colour { return c&^255 | Colour(unit(opacity)*255+0.5) }

// Mix is the colour a share of the way to another.
func (c Colour) Mix(other Colour, share float64) Colour {
	const pairs = 0x00ff00ff
	t := Colour(unit(share) * 256)
	low := (c&pairs*(256-t) + other&pairs*t) >> 8 & pairs
	high := (c>>8&pairs*(256-t) + other>>8&pairs*t) &^ pairs
	return high | low
}

func unit(v float64) float64 {
	if v > 1 {
		return 1
	}
	if v > 0 {
		return v
	}
	return 0 // NaN too
}

// Ink is what a shape is filled with: one colour or a gradient.
type Ink struct {
	from, to Colour
	start    Point
	along    Point   // of a linear gradient: its direction over its length
	radius   float64 // of a radial one
}

// Flat is one colour.
func Flat(c Colour) Ink { return Ink{from: c, to: c} }

// Linear runs from one colour at a to another at b.
func Linear(a, b Point, from, to Colour) Ink {
	dx, dy := b.X-a.X, b.Y-a.Y
	square := dx*dx + dy*dy
	return Ink{from: from, to: to, start: a, along: Point{dx / square, dy / square}}
}

// Down runs from the top of a box to its bottom.
func Down(b Box, top, bottom Colour) Ink {
	return Linear(Point{b.X, b.Y}, Point{b.X, b.Bottom()}, top, bottom)
}

// Radial runs from one colour at the centre to another at the radius.
func Radial(centre Point, radius float64, inner, outer Colour) Ink {
	return Ink{from: inner, to: outer, start: centre, radius: radius}
}

// inPixels converts the ink's geometry.
func (k Ink) inPixels(c *Canvas) Ink {
	k.start, k.radius = c.pixel(k.start).Add(-0.5, -0.5), k.radius*c.Scale
	k.along = Point{k.along.X / c.Scale, k.along.Y / c.Scale}
	return k
}

func (k *Ink) at(x, y int) Colour {
	if k.from == k.to {
		return k.from
	}
	dx, dy := float64(x)-k.start.X, float64(y)-k.start.Y
	if k.radius > 0 {
		return k.from.Mix(k.to, math.Sqrt(dx*dx+dy*dy)/k.radius)
	}
	return k.from.Mix(k.to, dx*k.along.X+dy*k.along.Y)
}

// span inks the pixels of a row from x0 up to x1, which are wholly covered.
func (c *Canvas) span(x0, x1, y int, ink *Ink) {
	row := c.Image.Pix[c.Image.PixOffset(x0, y):][:4*(x1-x0)]
	colour := ink.at(x0, y)
	level := ink.from == ink.to || (ink.radius == 0 && ink.along.X == 0)
	if level && colour&255 == 255 {
		blend(row, colour, 255)
		for done := 4; done < len(row); done *= 2 {
			copy(row[done:], row[:done])
		}
		return
	}
	for i := 0; i < len(row); i += 4 {
		if !level {
			colour = ink.at(x0+i/4, y)
		}
		blend(row[i:], colour, 255)
	}
}

// blend lays a colour over the first pixel of pix, with a coverage from 0 to 255.
func blend(pix []byte, colour Colour, coverage uint32) {
	pix = pix[:4]
	a := uint32(colour&255) * coverage / 255
	pix[0] = uint8((uint32(colour>>24)*a + uint32(pix[0])*(255-a) + 127) / 255)
	pix[1] = uint8((uint32(colour>>16&255)*a + uint32(pix[1])*(255-a) + 127) / 255)
	pix[2] = uint8((uint32(colour>>8&255)*a + uint32(pix[2])*(255-a) + 127) / 255)
	pix[3] = uint8((255*a + uint32(pix[3])*(255-a) + 127) / 255)
}
