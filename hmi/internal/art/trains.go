package art

import (
	"cabsim/internal/base/paint"
)

// Where a train's lamps are, in centimetres from the middle of its end and above the rails.
const (
	TrainLampOutCm = 102
	TrainLampUpCm  = 162
)

// trainEnd is a cab seen from outside. Name is the train's number.
func trainEnd(p Picture, c *paint.Canvas, b paint.Box) {
	c.Round(paint.XYWH(66, 0, 180, 40), 10, paint.Flat(0x7d8286ff)) // the air conditioner
	c.Rect(paint.XYWH(66, 330, 180, 48), paint.Flat(0x0c0d0eff))
	for _, x := range []float64{77, 221} {
		c.Rect(paint.XYWH(x, 330, 14, 70), paint.Flat(0x232324ff))
	}
	c.Polygon(paint.Flat(0x474c52ff), paint.Pt(16, 290), paint.Pt(296, 290), paint.Pt(270, 376), paint.Pt(42, 376))
	c.Rect(paint.XYWH(112, 292, 88, 54), paint.Flat(0x0c0d0eff))
	framed(c, paint.XYWH(136, 298, 40, 32), 4, 0x1b1b1cff, 0x6c6a66ff) // the coupler

	body := row(b, 22, 272, 0)
	c.Round(body, 52, paint.Down(body, 0xdfe3e6ff, 0xaeb4b9ff))
	c.Round(row(b, 200, 94, 0), 8, paint.Down(body, 0xdfe3e6ff, 0xaeb4b9ff))
	c.Rect(row(b, 214, 48, 0), paint.Flat(lineBlue))
	c.Rect(row(b, 267, 6, 0), paint.Flat(0x123f7cff))
	c.Round(row(b, 42, 160, 18), 32, paint.Flat(0x0e1114ff))
	glass := row(b, 84, 104, 30)
	c.Round(glass, 10, paint.Linear(paint.Pt(90, 70), paint.Pt(130, 200), 0x51697bff, 0x141c24ff))
	for _, x := range []float64{112, 194} {
		c.Rect(paint.XYWH(x, 84, 6, 104), paint.Flat(0x0e1114ff))
	}
	c.Line(paint.Pt(240, 194), paint.Pt(268, 124), 2.5, paint.Flat(0x050505ff))
	write(c, p.Name.En, row(b, 52, 25, 90), 0xffa62bff)
	for _, side := range []float64{-1, 1} {
		at := paint.Pt(b.W/2+side*TrainLampOutCm, b.H-TrainLampUpCm)
		framed(c, at.Around(58, 32), 3, 0x15181bff, 0xc8ccd0ff)
		c.Circle(at, 11, paint.Flat(0x4a4f55ff))
	}
}

// carSide is one car from its wheels to its gutter. At Night only its lit windows are painted.
func carSide(p Picture, c *paint.Canvas, b paint.Box) {
	glass := paint.Down(row(b, 60, 100, 0), 0x3f5464ff, 0x161d24ff)
	if p.Night {
		glass = paint.Flat(0xe9edd8ff)
	} else {
		carBody(c, b)
	}
	for i := range 4 {
		x := 280 + 480*float64(i)
		for _, dx := range []float64{-55, 13} {
			c.Round(paint.XYWH(x+dx, 76, 42, 76), 8, glass)
		}
		if i < 3 {
			c.Round(paint.XYWH(x+120, 70, 240, 86), 10, glass)
		}
	}
}

func carBody(c *paint.Canvas, b paint.Box) {
	c.Rect(row(b, 30, 225, 0), paint.Flat(0x1a1b1dff))
	c.Rect(row(b, 250, 110, 0), paint.Down(row(b, 250, 110, 0), 0x101112ff, 0x101112c0)) // the shadow under it
	c.Rect(row(b, 256, 70, 560), paint.Flat(0x33373bff))
	for _, x := range []float64{310, 1690} {
		c.Circle(paint.Pt(x-105, 317), 43, paint.Flat(0x1e1d1cff))
		c.Circle(paint.Pt(x+105, 317), 43, paint.Flat(0x1e1d1cff))
		c.Rect(paint.XYWH(x-160, 250, 320, 66), paint.Flat(0x242527ff))
	}
	body := row(b, 0, 256, 25)
	c.Rect(body, paint.Down(body, 0xd5d9dcff, 0xa3a9aeff))
	c.Rect(row(b, 174, 48, 25), paint.Flat(lineBlue))
	c.Rect(row(b, 26, 10, 25), paint.Flat(lineBlue))
	for i := range 4 {
		door := paint.XYWH(212+480*float64(i), 52, 136, 198)
		framed(c, door, 4, 0xbcc2c6ff, 0x4a4f54ff)
		c.Rect(door.Centre().Around(4, door.H), paint.Flat(0x303336ff))
	}
}

// platformDoors is one door of the screen along a platform. Variant 1 is open.
func platformDoors(p Picture, c *paint.Canvas, b paint.Box) {
	const glass, frame paint.Colour = 0x9cc4cc50, 0x555c63ff
	c.Rect(row(b, 0, 56, 0), paint.Flat(0xb9bec3ff))
	c.Rect(row(b, 34, 14, 0), paint.Flat(lineBlue))
	c.Rect(row(b, 262, 8, 0), paint.Flat(frame))
	for i, x := range []float64{0, 150, 250, 350} {
		leaf := i == 1 || i == 2
		pane := paint.XYWH(x, 56, 150, 206)
		if leaf {
			pane.W = 100
		}
		if leaf && p.Variant == 1 {
			continue
		}
		c.Rect(pane, paint.Flat(glass))
		c.Outline(pane, 0, 5, paint.Flat(frame))
		if leaf {
			c.Rect(row(pane, 92, 9, 5), paint.Flat(yellow))
		}
	}
	c.Round(paint.XYWH(236, 12, 28, 12), 4, paint.Flat([]paint.Colour{0x51575dff, green}[p.Variant]))
}
