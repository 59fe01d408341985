package art

import "cabsim/internal/base/paint"

// The hand signals, as a Worker's Variant.
const (
	RedFlag   uint8 = iota // stop
	GreenFlag              // proceed, or come on
	BothFlags              // slow: the two furled flags crossed overhead
)

// Where a worker holds a lamp, in centimetres right of the picture's middle and above the feet.
const (
	HandOutCm = 42
	HandUpCm  = 152
)

const skin paint.Colour = 0xdcae8cff

// figure draws a person facing the viewer, without arms.
func figure(c *paint.Canvas, feet paint.Point, coat, trousers paint.Colour) {
	for _, side := range []float64{-1, 1} {
		c.Line(feet.Add(8*side, -86), feet.Add(10*side, -10), 15, paint.Flat(trousers))
		c.Round(feet.Add(11*side, -4).Around(16, 8), 4, paint.Flat(black))
	}
	torso := feet.Add(0, -112).Around(38, 64)
	c.Round(torso, 10, paint.Linear(feet.Add(-19, 0), feet.Add(19, 0), coat, coat.Mix(paint.Black, 0.25)))
	c.Circle(feet.Add(0, -160), 11.5, paint.Flat(0x1d1815ff))
	c.Round(feet.Add(0, -154).Around(18, 20), 9, paint.Flat(skin))
}

// worker gives the hand signal in Variant: with flags, or at Night with an arm out for the lamp.
func worker(p Picture, c *paint.Canvas, b paint.Box) {
	const navy paint.Colour = 0x222c44ff
	feet := paint.Pt(b.W/2, b.H)
	hands := [2]paint.Point{feet.Add(-27, -86), feet.Add(HandOutCm, -HandUpCm)}
	crossed := p.Variant == BothFlags && !p.Night
	if crossed {
		hands = [2]paint.Point{feet.Add(-24, -182), feet.Add(24, -182)}
	}
	for i, hand := range hands {
		c.Line(feet.Add(float64(40*i-20), -136), hand, 10, paint.Flat(navy))
		c.Circle(hand, 5.5, paint.Flat(white))
	}
	figure(c, feet, 0xff7a14ff, navy)
	c.Rect(feet.Add(0, -102).Around(38, 5), paint.Flat(white))
	c.Rect(feet.Add(0, -118).Around(38, 5), paint.Flat(white))
	c.Round(feet.Add(0, -167).Around(26, 14), 7, paint.Flat(white))
	switch {
	case crossed:
		c.Line(hands[0], hands[0].Add(52, -40), 11, paint.Flat(0x16b85aff))
		c.Line(hands[1], hands[1].Add(-52, -40), 11, paint.Flat(0xee2218ff))
	case !p.Night:
		top := hands[1].Add(-14, -72)
		c.Line(hands[1], top, 3, paint.Flat(0x6b5335ff))
		c.Polygon(paint.Flat([]paint.Colour{0xee2218ff, 0x16b85aff}[p.Variant]),
			top, top.Add(28, -3), top.Add(56, 5), top.Add(57, 55), top.Add(32, 48), top.Add(10, 51))
	}
}

// Leaving, added to a Passenger's Variant, turns their back.
const Leaving = 6

// passenger is dressed by Variant.
func passenger(p Picture, c *paint.Canvas, b paint.Box) {
	coats := []paint.Colour{0x2c3442ff, 0xb7a68cff, 0x6d3038ff, 0x3f5d78ff, 0xd5d5d0ff, 0x44503fff}
	coat, feet := coats[int(p.Variant)%len(coats)], paint.Pt(b.W/2, b.H)
	for _, side := range []float64{-1, 1} {
		c.Line(feet.Add(19*side, -136), feet.Add(23*side, -88), 10, paint.Flat(coat.Mix(paint.Black, 0.2)))
	}
	figure(c, feet, coat, []paint.Colour{0x1e2026ff, 0x2f405cff}[p.Variant%2])
	if p.Variant >= Leaving {
		c.Circle(feet.Add(0, -156), 12, paint.Flat(0x1d1815ff))
	}
}
