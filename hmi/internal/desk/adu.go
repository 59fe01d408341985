package desk

import (
	"strconv"

	"cabsim/internal/base/paint"
	"cabsim/internal/control"
)

// Each of the three ADUs is a square of this side.
const aduSide = 198

func aduLit(v *view) bool  { return v.ATC.Lit }
func aduStop(v *view) bool { return v.ATC.Lit && v.ATC.Stop }
func aduYard(v *view) bool { return v.ATC.Lit && v.ATC.Yard }

// aduLimitLit is false in the dark part of the overspeed flash.
func aduLimitLit(v *view) bool { return v.ATC.Lit && (!v.ATC.Flash || v.blink()) }

// dark is the reading of a display that is off.
const dark = -1

func aduSpeed(v *view) int { return pick(v.ATC.Lit, whole(v.Train.SpeedKmh), dark) }

func aduCase(l layer) {
	b := box(0, 0, aduSide, aduSide)
	l.zone(control.ADU, b, nil)
	housing(l.Canvas, b, 4)
}

func aduTile(l layer, b paint.Box, word string, colour paint.Colour, lit func(*view) bool) {
	live(l, b, lit, func(c *paint.Canvas, lit bool) { tile(c, b, word, min(13, b.H*0.62), colour, lit) })
}

// roundADU has an arc of amber segments, one for each 2 km/h, and a lamp outside it for each code.
func roundADU(l layer) {
	d := dial{pt(99, 103), 59, 120, 250}
	aduCase(l)
	live(l, d.centre.Around(124, 124), aduLit, func(c *paint.Canvas, lit bool) {
		colour := pick(lit, legend, unlit)
		d.ticks(c, 10, 3, 1.2, colour)
		d.numerals(c, 20, 12, paint.Bold(10.5, colour))
		c.Text("km/h", d.centre.Add(0, 25), paint.Plain(10, colour))
	})
	for kmh := 0.0; kmh < d.top; kmh += 2 {
		a := d.angle(kmh + 1)
		in, out := d.centre.Polar(62, a), d.centre.Polar(72, a)
		live(l, d.centre.Polar(67, a).Around(14, 14),
			func(v *view) bool { return v.ATC.Lit && v.needles.speedKmh >= kmh+1 },
			func(c *paint.Canvas, lit bool) {
				c.Polygon(flat(pick(lit, amber, 0x241b0cff)),
					in.Polar(1.7, a-90), out.Polar(2, a-90), out.Polar(2, a+90), in.Polar(1.7, a+90))
			})
	}
	for _, kmh := range []float64{15, 25, 40, 60, 70, 80, 100} {
		at, name := d.centre.Polar(83.5, d.angle(kmh)), strconv.Itoa(int(kmh))
		live(l, at.Around(20, 20).Inset(-bulbGlow),
			func(v *view) bool { return aduLimitLit(v) && v.ATC.LimitKmh == kmh },
			func(c *paint.Canvas, lit bool) { bulb(c, at, 10, name, lit) })
	}
	ledSpeed(l, d.centre.Around(46, 35).Add(0, -2))
	aduTile(l, box(45, 159, 52, 24), "STOP", red, aduStop)
	aduTile(l, box(101, 159, 52, 24), "YARD", yellow, aduYard)
	l.Text("ADU", pt(11, 185), paint.Bold(9, unlit).Left())
}

// barADU has an upright scale, with the speed rising on its left and the limit hanging on its right.
func barADU(l layer) {
	const topKmh, top, bottom = 110, 16.0, 182.0
	y := func(kmh float64) float64 { return bottom - (bottom-top)*min(kmh, topKmh)/topKmh }
	speed, limit := box(82, top, 24, bottom-top), box(158, top, 24, bottom-top)
	aduCase(l)
	live(l, box(107, 6, 50, 186), aduLit, func(c *paint.Canvas, lit bool) {
		colour := pick(lit, legend, unlit)
		for kmh := 0; kmh <= topKmh; kmh += 5 {
			at, w := y(float64(kmh)), pick(kmh%10 == 0, 9.0, 5)
			c.Rect(box(109, at-0.5, w, 1), flat(colour))
			c.Rect(box(155-w, at-0.5, w, 1), flat(colour))
			if kmh%10 == 0 {
				figure(c, kmh, 0, "", pt(132, at), paint.Bold(11, colour))
			}
		}
	})
	bar := func(b paint.Box, colour paint.Colour, litKmh func(*view) [2]int) {
		live(l, b.Inset(-1), litKmh, func(c *paint.Canvas, lit [2]int) {
			c.Rect(b, flat(colour.Mix(glass, 0.9)))
			from, to := y(float64(lit[1])), y(float64(lit[0]))
			c.Rect(box(b.X, from, b.W, to-from), flat(colour))
			for kmh := 5.0; kmh < topKmh; kmh += 5 {
				c.Rect(box(b.X, y(kmh)-0.5, b.W, 1), flat(glass.Alpha(0.6)))
			}
		})
	}
	bar(speed, amber, func(v *view) [2]int { return [2]int{0, max(aduSpeed(v), 0)} })
	bar(limit, red, func(v *view) [2]int { return [2]int{pick(aduLimitLit(v), whole(v.ATC.LimitKmh), topKmh), topKmh} })
	ledSpeed(l, box(22, 25, 48, 36))
	l.Text("km/h", pt(46, 73), paint.Plain(10, unlit))
	aduTile(l, box(14, 100, 56, 28), "YARD", yellow, aduYard)
	aduTile(l, box(14, 136, 56, 28), "STOP", red, aduStop)
	l.Text("ADU", pt(11, 185), paint.Bold(9, unlit).Left())
}

// ledSpeed is the speed in red figures: two in the box, and a narrow 1 to its left.
func ledSpeed(l layer, b paint.Box) {
	live(l, box(b.X-9, b.Y-1, b.W+10, b.H+2), aduSpeed, func(c *paint.Canvas, kmh int) { sevenSegments(c, b, min(kmh, 199)) })
}

// sevenSegments draws the figures. Segments that are off can just be seen.
func sevenSegments(c *paint.Canvas, b paint.Box, value int) {
	shapes := [10]byte{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f}
	ends := [7][4]float64{{0, 0, 1, 0}, {1, 0, 1, .5}, {1, .5, 1, 1}, {0, 1, 1, 1}, {0, .5, 0, 1}, {0, 0, 0, .5}, {0, .5, 1, .5}}
	pitch, half := b.W/2, b.H/14
	for place := 2; place >= 0; place-- {
		var shape byte
		if value > 0 || (value == 0 && place == 2) {
			shape = shapes[value%10]
			value /= 10
		}
		digit := box(b.X+pitch*float64(place-1)+1.5, b.Y, pitch-3, b.H).Inset(half)
		for i, e := range ends {
			if place == 0 && shapes[1]>>i&1 == 0 {
				continue
			}
			from, to := pt(digit.X+e[0]*digit.W, digit.Y+e[1]*digit.H), pt(digit.X+e[2]*digit.W, digit.Y+e[3]*digit.H)
			along := pick(from.Y == to.Y, 90.0, 180)
			from, to = from.Polar(0.6, along), to.Polar(-0.6, along)
			bevel := half * 1.414
			c.Polygon(flat(pick(shape>>i&1 == 1, lighter(red, 0.06), 0x190a09ff)), from, from.Polar(bevel, along-45),
				to.Polar(-bevel, along+45), to, to.Polar(-bevel, along-45), from.Polar(bevel, along+45))
		}
	}
}
