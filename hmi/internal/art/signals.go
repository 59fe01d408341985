package art

import (
	"math"

	"cabsim/internal/base/paint"
	"cabsim/signalling/track"
)

// Where the lenses are, in centimetres from the top of a head, and from the middle of a call-on head.
const (
	FirstLensCm   = 28
	LensPitchCm   = 34
	LensRadiusCm  = 12
	CallOnApartCm = 12
)

// ShuntLensCm is how far below its top a shunt head has each of its three lenses.
func ShuntLensCm(lens int) float64 { return 22 + 30*float64(lens) }

// glow is white light that falls off from the middle.
func glow(_ Picture, c *paint.Canvas, b paint.Box) {
	shade(c, func(p paint.Point) paint.Colour {
		r := math.Hypot(p.X-b.W/2, p.Y-b.H/2) / (b.W / 2)
		return paint.White.Alpha(max(0, 1-r) * max(0, 1-r) / (1 + 6*r*r))
	})
}

// shade sets every pixel.
func shade(c *paint.Canvas, colour func(paint.Point) paint.Colour) {
	for p := c.Image.Rect.Min; p.Y < c.Image.Rect.Max.Y; p.Y++ {
		for p.X = 0; p.X < c.Image.Rect.Max.X; p.X++ {
			c.Image.Set(p.X, p.Y, colour(c.PointAt(p)))
		}
	}
}

// lamp is a lit lens, to be tinted.
func lamp(_ Picture, c *paint.Canvas, b paint.Box) {
	c.Circle(b.Centre(), 49, paint.Radial(b.Centre(), 49, paint.White, 0xe0e0e0ff))
}

func lens(c *paint.Canvas, at paint.Point, radius float64) {
	c.Circle(at.Add(0, -1), radius*1.25, paint.Flat(0x050506ff))
	c.Arc(at.Add(0, -1), radius*1.25, radius*0.12, -80, 80, paint.Flat(0x50555bff)) // the rim of its hood
	c.Circle(at, radius, paint.Radial(at.Add(-radius/3, radius/3), radius*1.3, 0x2b2f33ff, 0x101214ff))
}

func mainHead(_ Picture, c *paint.Canvas, b paint.Box) {
	c.Round(b, b.W/2, paint.Flat(0xc9ccccff))
	c.Round(b.Inset(2), b.W/2, paint.Down(b, 0x1a1c1fff, 0x0d0e10ff))
	for i := range 4 {
		lens(c, paint.Pt(b.W/2, FirstLensCm+LensPitchCm*float64(i)), LensRadiusCm)
	}
}

func shuntHead(_ Picture, c *paint.Canvas, b paint.Box) {
	framed(c, row(b, 0, 72, 0), 2, black, 0xc9ccccff)
	c.Circle(paint.Pt(b.W/2, ShuntLensCm(2)+3), 17, paint.Flat(black))
	for i := range 3 {
		lens(c, paint.Pt(b.W/2, ShuntLensCm(i)), 10)
	}
}

func callOnHead(_ Picture, c *paint.Canvas, b paint.Box) {
	framed(c, b, 1.5, black, 0x70757aff)
	lens(c, b.Centre().Add(-CallOnApartCm, CallOnApartCm), 8)
	lens(c, b.Centre().Add(CallOnApartCm, -CallOnApartCm), 8)
}

func headBack(_ Picture, c *paint.Canvas, b paint.Box) {
	c.Round(b, b.W/2, paint.Flat(0x55595dff))
	for i := range 4 {
		framed(c, paint.Pt(b.W/2, FirstLensCm+LensPitchCm*float64(i)).Around(32, 32), 1.5, 0x92979bff, 0x3a3d40ff)
	}
}

// plate names a signal: Variant is its track.SignalKind and Name its id. A block signal's is white, as the sign
// that it may be passed under the rules; the others are black. The two absolute kinds of block signal have a
// yellow edge besides, so that neither is taken for a permissive one.
func plate(p Picture, c *paint.Canvas, b paint.Box) {
	kind := track.SignalKind(p.Variant)
	ground, ink := black, white
	if kind == track.BlockSignal {
		ground, ink = white, black
	}
	framed(c, b, 1.5, ground, ink)
	if kind == track.SemiAutoSignal || kind == track.StationBlockSignal {
		framed(c, b, 5, ground, yellow)
	}
	write(c, p.say("signal_"+kind.String()), row(b, 4, 14, 6), ink)
	write(c, p.Name.In(p.Lang), row(b, 19, 24, 4), ink)
}

// label is Name on a dark tag.
func label(p Picture, c *paint.Canvas, b paint.Box) {
	framed(c, b, 4, 0x101418ff, white)
	write(c, p.Name.In(p.Lang), row(b, 5, 52, 10), paint.White)
}

// pointsSign shows how points lie. Variant 0 is straight; 1 and 2 are set for a branch to the left and the right.
func pointsSign(p Picture, c *paint.Canvas, b paint.Box) {
	mid := b.Centre()
	if p.Variant == 0 {
		c.Circle(mid, 24, paint.Flat(white))
		c.Circle(mid, 22, paint.Flat(blue))
		c.Rect(mid.Around(45, 9), paint.Flat(white))
		return
	}
	way := float64(p.Variant)*2 - 3
	c.Polygon(paint.Flat(orange), mid.Add(25*way, 0), mid.Add(10*way, -17), mid.Add(-25*way, -17),
		mid.Add(-13*way, 0), mid.Add(-25*way, 17), mid.Add(10*way, 17))
	c.Line(mid.Add(-11*way, 0), mid.Add(17*way, 0), 6, paint.Flat(black))
}

func bufferFace(_ Picture, c *paint.Canvas, b paint.Box) {
	for _, x := range []float64{48, 192} {
		c.Rect(paint.XYWH(x-9, 120, 18, 110), paint.Flat(0x3a3634ff))
	}
	c.Line(paint.Pt(52, 222), paint.Pt(188, 150), 6, paint.Flat(0x3a3634ff))
	c.Line(paint.Pt(188, 222), paint.Pt(52, 150), 6, paint.Flat(0x3a3634ff))
	c.Rect(paint.XYWH(116, 60, 8, 60), paint.Flat(steel))
	c.Rect(row(b, 112, 40, 0), paint.Flat(yellow))
	for x := 0.0; x < b.W; x += 48 {
		c.Polygon(paint.Flat(black), paint.Pt(x, 152), paint.Pt(x+24, 112), paint.Pt(x+48, 112), paint.Pt(x+24, 152))
	}
	sign := paint.XYWH(85, 0, 70, 70) // 차막이표지
	framed(c, sign, 3, black, white)
	c.Line(paint.Pt(99, 14), paint.Pt(141, 56), 10, paint.Flat(white))
	c.Line(paint.Pt(141, 14), paint.Pt(99, 56), 10, paint.Flat(white))
}
