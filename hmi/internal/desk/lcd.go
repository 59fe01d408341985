package desk

import (
	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
)

// lcdADU is a screen, so with no power it shows nothing at all.
func lcdADU(l layer) {
	d := dial{pt(99, 82), 64, 110, 240}
	aduCase(l)
	live(l, d.centre.Around(134, 134), aduLit, func(c *paint.Canvas, lit bool) {
		if lit {
			d.ticks(c, 5, 3.5, 1, faint)
			d.ticks(c, 10, 6, 1.5, paint.White)
			d.numerals(c, 20, 16, paint.Bold(11.5, legend))
			c.Text("km/h", d.centre.Add(0, 25), paint.Plain(10, faint))
		}
	})
	live(l, box(23, 6, 152, 118), func(v *view) int { return pick(aduLimitLit(v), whole(v.ATC.LimitKmh), 0) },
		func(c *paint.Canvas, kmh int) {
			c.Arc(d.centre, 70.5, 6, d.angle(0), d.angle(float64(kmh)), flat(paint.White))
		})
	d.needle(l, -32, 7, yellow, func(v *view) float64 { return pick(v.ATC.Lit, d.angle(v.needles.speedKmh), hidden) })
	live(l, d.centre.Around(64, 34), aduSpeed, func(c *paint.Canvas, kmh int) {
		if kmh != dark {
			figure(c, kmh, 0, "", d.centre, paint.Bold(pick(kmh < 100, 38.0, 32), paint.White))
		}
	})
	screenTile(l, box(73, 117, 52, 19), "STOP", red, aduStop, aduStop)
	for i, t := range []struct {
		word   string
		colour paint.Colour
		lit    func(*view) bool
	}{
		{"ATC1", green, func(v *view) bool { return v.ATC.Unit == 1 }},
		{"ATC2", green, func(v *view) bool { return v.ATC.Unit == 2 }},
		{"YARD", yellow, aduYard},
		{"15k/h", amber, func(v *view) bool { return v.ATC.LimitKmh == 15 }},
	} {
		screenTile(l, box(9+45.5*float64(i), 141, 43, 19), t.word, t.colour, aduLit, t.lit)
	}
	faultLog(l, box(9, 163, 180, 28))
}

// screenTile is a tile on a screen, which is there only while it is shown.
func screenTile(l layer, b paint.Box, word string, colour paint.Colour, shown, lit func(*view) bool) {
	type look struct{ shown, lit bool }
	live(l, b, func(v *view) look { return look{shown(v), shown(v) && lit(v)} }, func(c *paint.Canvas, k look) {
		if k.shown {
			c.Round(b, 2, flat(pick(k.lit, colour, 0x1d2126ff)))
			c.Fit(word, b.Inset(1.5), paint.Bold(11.5, pick(k.lit, pick(colour == red, paint.White, soot), 0x69707aff)))
		}
	})
}

// faultLog lists the first two things that ATC finds wrong.
func faultLog(l layer, b paint.Box) {
	entries := []message{
		{l.say("desk.log_overspeed"), red, func(v *view) bool { return v.ATC.Flash && v.ATC.LimitKmh > 0 }},
		{l.say("desk.log_stop"), red, aduStop},
		{l.say("desk.message_atccos"), amber, func(v *view) bool { return v.Controls.CutOut[cab.ATCCOS] }},
		{l.say("desk.message_atc1"), amber, func(v *view) bool { return v.Faults[state.FaultATC1] }},
		{l.say("desk.message_atc2"), amber, func(v *view) bool { return v.Faults[state.FaultATC2] }},
	}
	healthy := l.say("desk.message_none")
	live(l, b, func(v *view) int { return pick(v.ATC.Lit, standing(entries, v), dark) }, func(c *paint.Canvas, set int) {
		if set == dark {
			return
		}
		c.Rect(box(b.X, b.Y, b.W, 1), flat(0x2a2f36ff))
		line := box(b.X+2, b.Y+2, b.W-4, 12.5)
		if set == 0 {
			c.Fit(healthy, line, paint.Plain(10, faint).Left())
		}
		for i, entry := range entries {
			if set>>i&1 == 1 && line.Bottom() <= b.Bottom() {
				c.Fit(entry.words, line, paint.Plain(10, lighter(entry.colour, 0.25)).Left())
				line.Y += line.H
			}
		}
	})
}
