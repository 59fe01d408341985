package paint

import (
	"image"
	"math"
)

// fill inks where distance is negative, fading across an edge that is soft pixels wide. Everything here is in
// pixels, and the shape lies between from and to.
func (c *Canvas) fill(from, to Point, soft float64, ink Ink, distance func(x, y float64) float64) {
	half := soft / 2
	area := image.Rect(round(from.X-half-1), round(from.Y-half-1), round(to.X+half+1), round(to.Y+half+1))
	area = area.Intersect(c.Clip).Intersect(c.Image.Rect)
	ink = ink.inPixels(c)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; {
			d := distance(float64(x)+0.5, float64(y)+0.5)
			if clear := math.Abs(d) - half; clear >= 0 {
				next := x + 1 + int(min(clear, float64(area.Max.X-x-1)))
				if d < 0 {
					c.span(x, next, y, &ink)
				}
				x = next
				continue
			}
			coverage := unit(0.5 - d/soft)
			if soft > 1 {
				coverage *= coverage * (3 - 2*coverage)
			}
			blend(c.Image.Pix[c.Image.PixOffset(x, y):], ink.at(x, y), uint32(coverage*255+0.5))
			x++
		}
	}
}

func length(x, y float64) float64 { return math.Sqrt(x*x + y*y) }

// Rect fills a box to the nearest pixels, and at least one pixel each way, so that rules stay crisp.
func (c *Canvas) Rect(b Box, ink Ink) {
	if b.W <= 0 || b.H <= 0 {
		return
	}
	area := c.Pixels(b)
	area.Max = image.Pt(max(area.Max.X, area.Min.X+1), max(area.Max.Y, area.Min.Y+1))
	area = area.Intersect(c.Clip).Intersect(c.Image.Rect)
	ink = ink.inPixels(c)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		c.span(area.Min.X, area.Max.X, y, &ink)
	}
}

// Round fills a box with rounded corners. Its sides fall on whole pixels.
func (c *Canvas) Round(b Box, radius float64, ink Ink) { c.rounded(b, radius, 0, 1, ink) }

// Outline draws a border of a width just inside a rounded box.
func (c *Canvas) Outline(b Box, radius, width float64, ink Ink) {
	c.rounded(b, radius, max(math.Round(width*c.Scale), 1), 1, ink)
}

// Shadow is a rounded box whose edge fades over blur units. In a light colour it is a glow.
func (c *Canvas) Shadow(b Box, radius, blur float64, colour Colour) {
	c.rounded(b, radius, 0, max(blur*c.Scale, 1), Flat(colour))
}

func (c *Canvas) rounded(b Box, radius, borderPx, soft float64, ink Ink) {
	area := c.Pixels(b)
	if area.Empty() {
		return
	}
	from, to := Pt(float64(area.Min.X), float64(area.Min.Y)), Pt(float64(area.Max.X), float64(area.Max.Y))
	w, h := (to.X-from.X)/2, (to.Y-from.Y)/2
	r := min(radius*c.Scale, w, h)
	c.fill(from, to, soft, ink, func(x, y float64) float64 {
		dx, dy := math.Abs(x-from.X-w)-w+r, math.Abs(y-from.Y-h)-h+r
		d := max(dx, dy) - r
		if dx > 0 && dy > 0 {
			d = length(dx, dy) - r
		}
		if borderPx > 0 {
			return math.Abs(d+borderPx/2) - borderPx/2
		}
		return d
	})
}

// Circle fills a disc.
func (c *Canvas) Circle(centre Point, radius float64, ink Ink) { c.disc(centre, radius, 1, ink) }

// Glow is a disc whose edge fades over blur units. In a dark colour it is a shadow.
func (c *Canvas) Glow(centre Point, radius, blur float64, colour Colour) {
	c.disc(centre, radius, max(blur*c.Scale, 1), Flat(colour))
}

func (c *Canvas) disc(centre Point, radius, soft float64, ink Ink) {
	p, r := c.pixel(centre), radius*c.Scale
	c.fill(p.Add(-r, -r), p.Add(r, r), soft, ink, func(x, y float64) float64 { return length(x-p.X, y-p.Y) - r })
}

// Ring draws a circle's line, centred on the radius.
func (c *Canvas) Ring(centre Point, radius, width float64, ink Ink) {
	c.Arc(centre, radius, width, 0, 360, ink)
}

// Arc draws part of a ring, with square ends, clockwise between two angles as Point.Polar takes them.
func (c *Canvas) Arc(centre Point, radius, width, fromDeg, toDeg float64, ink Ink) {
	sweep := toDeg - fromDeg
	if sweep <= 0 {
		return
	}
	p, r, half := c.pixel(centre), radius*c.Scale, width*c.Scale/2
	before, after := Point{}.Polar(1, fromDeg-90), Point{}.Polar(1, toDeg+90) // the normals of the two ends
	c.fill(p.Add(-r-half, -r-half), p.Add(r+half, r+half), 1, ink, func(x, y float64) float64 {
		x, y = x-p.X, y-p.Y
		d := math.Abs(length(x, y)-r) - half
		if sweep >= 360 || d > 1 {
			return d
		}
		a, b := x*before.X+y*before.Y, x*after.X+y*after.Y
		if sweep > 180 {
			return max(d, min(a, b))
		}
		return max(d, a, b)
	})
}

// Line draws a stroke with round ends.
func (c *Canvas) Line(a, b Point, width float64, ink Ink) {
	a, b = c.pixel(a), c.pixel(b)
	r := width * c.Scale / 2
	from, to := Pt(min(a.X, b.X)-r, min(a.Y, b.Y)-r), Pt(max(a.X, b.X)+r, max(a.Y, b.Y)+r)
	c.fill(from, to, 1, ink, func(x, y float64) float64 { return math.Sqrt(squareTo(a, b, x, y)) - r })
}

// squareTo is the square of the distance from x, y to the segment from a to b.
func squareTo(a, b Point, x, y float64) float64 {
	ex, ey, px, py := b.X-a.X, b.Y-a.Y, x-a.X, y-a.Y
	t := unit((px*ex + py*ey) / (ex*ex + ey*ey))
	px, py = px-t*ex, py-t*ey
	return px*px + py*py
}

// Polygon fills the shape with these corners.
func (c *Canvas) Polygon(ink Ink, corners ...Point) {
	if len(corners) < 3 {
		return
	}
	scaled := make([]Point, 0, 16)
	from, to := c.pixel(corners[0]), c.pixel(corners[0])
	for _, p := range corners {
		p = c.pixel(p)
		scaled = append(scaled, p)
		from, to = Pt(min(from.X, p.X), min(from.Y, p.Y)), Pt(max(to.X, p.X), max(to.Y, p.Y))
	}
	c.fill(from, to, 1, ink, func(x, y float64) float64 {
		nearest, sign, a := math.MaxFloat64, 1.0, scaled[len(scaled)-1]
		for _, b := range scaled {
			if square := squareTo(a, b, x, y); square < nearest {
				nearest = square
			}
			if (a.Y > y) != (b.Y > y) && x < a.X+(y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
				sign = -sign
			}
			a = b
		}
		return sign * math.Sqrt(nearest)
	})
}
