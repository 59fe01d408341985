package desk

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/paint"
)

const (
	touchGrey paint.Colour = 0x4d535bff
	touchWell paint.Colour = 0x23272dff
)

func touchLit(v *view) bool { return v.ATC.Lit || v.Auto.Supervising }

func touchLimit(v *view) float64 {
	return pick(v.Auto.Supervising, v.Auto.PermittedKmh, v.ATC.LimitKmh)
}

func touchOver(v *view) bool {
	return pick(v.Auto.Supervising, v.Auto.Warning || v.Auto.Intervening, v.ATC.Flash)
}

// onTouch adds a cell that is drawn only while the screen is on.
func onTouch[Look comparable](l layer, b paint.Box, read func(*view) Look, draw func(*paint.Canvas, Look)) {
	onScreen(l, touchLit, b, read, draw)
}

// touchHMI is the ATO train's screen, 298 by 198.
func touchHMI(l layer) {
	outside := box(0, 0, 298, aduSide)
	l.zone(control.ADU, outside, nil)
	housing(l.Canvas, outside, 4)
	screen := outside.Inset(4)
	onTouch(l, screen, touchLit, func(c *paint.Canvas, _ bool) {
		c.Rect(screen, flat(touchGrey))
		c.Rect(box(4, 4, screen.W, 17), flat(touchWell))
	})
	touchHeader(l)
	targetBar(l)
	touchDial(l)
	touchReadings(l)
	touchIcons(l)
}

func touchHeader(l layer) {
	lang, style := l.desk.built.lang, paint.Bold(11, paint.White)
	onTouch(l, box(6, 4, 70, 17), func(v *view) string { return v.Train.Number }, func(c *paint.Canvas, number string) {
		c.Fit(number, box(9, 4, 64, 17), style.Left())
	})
	onTouch(l, box(76, 4, 156, 17), func(v *view) string { return stationName(v, v.Auto.Destination, lang) },
		func(c *paint.Canvas, name string) { c.Fit(name, box(78, 4, 152, 17), style) })
	onTouch(l, box(232, 4, 62, 17), func(v *view) int { return int(v.ClockS) }, func(c *paint.Canvas, s int) {
		clock(c, s, pt(289, 12.5), style.Right())
	})
}

// targetBar is the target speed over the distance to it, on a logarithmic scale from 1 m to 750 m.
func targetBar(l layer) {
	bar := box(38, 54, 15, 84)
	y := func(m float64) float64 { return bar.Bottom() - bar.H*math.Log(min(max(m, 1), 750))/math.Log(750) }
	onTouch(l, box(6, 47, 50, 97), touchLit, func(c *paint.Canvas, _ bool) {
		c.Rect(bar, flat(touchWell))
		for _, m := range [...]float64{1, 5, 20, 100, 750} {
			c.Rect(box(33, y(m)-0.5, 4, 1), flat(legend))
			figure(c, int(m), 0, "", pt(31, y(m)), paint.Plain(10, paint.White).Right())
		}
	})
	onTouch(l, bar.Inset(-1), func(v *view) int { return whole(4 * y(v.Auto.TargetM)) }, func(c *paint.Canvas, top int) {
		c.Rect(box(bar.X, float64(top)/4, bar.W, bar.Bottom()-float64(top)/4), flat(green))
	})
	speed := box(9, 24, 44, 22)
	onTouch(l, speed, func(v *view) int { return pick(v.Auto.TargetM > 0, whole(v.Auto.TargetKmh), dark) },
		func(c *paint.Canvas, kmh int) {
			c.Round(speed, 2, flat(touchWell))
			if kmh != dark {
				figure(c, kmh, 0, "", speed.Centre(), paint.Bold(17, green))
			}
		})
}

func touchDial(l layer) {
	d := dial{pt(138, 85), 52, 100, 270}
	onTouch(l, d.centre.Around(126, 126), touchLit, func(c *paint.Canvas, _ bool) {
		c.Circle(d.centre, 62, flat(touchWell))
		d.ticks(c, 5, 3, 1, legend)
		d.ticks(c, 10, 6, 1.5, paint.White)
		d.numerals(c, 20, 15, paint.Bold(11, paint.White))
	})
	onTouch(l, d.centre.Around(128, 128), func(v *view) float64 {
		return pick(touchOver(v) && !v.blink(), hidden, d.angle(math.Round(touchLimit(v)*2)/2))
	}, func(c *paint.Canvas, a float64) {
		if a != hidden {
			c.Polygon(flat(red), d.centre.Polar(50, a), d.centre.Polar(62, a-6.5), d.centre.Polar(62, a+6.5))
		}
	})
	d.needle(l, -16, 6, yellow, func(v *view) float64 { return pick(touchLit(v), d.angle(v.needles.speedKmh), hidden) })
	type look struct {
		kmh  int
		over bool
	}
	onTouch(l, d.centre.Around(42, 42), func(v *view) look { return look{whole(v.Train.SpeedKmh), touchOver(v)} },
		func(c *paint.Canvas, k look) {
			c.Circle(d.centre, 19, flat(pick(k.over, red, yellow)))
			figure(c, k.kmh, 0, "", d.centre, paint.Bold(pick(k.kmh < 100, 23.0, 18), pick(k.over, paint.White, soot)))
		})
	stop := func(v *view) bool { return aduStop(v) && !v.Auto.Supervising }
	screenTile(l, box(118, 125, 40, 16), "YARD", yellow, aduYard, aduYard)
	screenTile(l, box(118, 125, 40, 16), "STOP", red, stop, stop)
}

func touchReadings(l layer) {
	for i, r := range []struct {
		name, unit string
		colour     paint.Colour
		read       func(*view) int
	}{
		{l.say("desk.hmi_limit"), " km/h", lighter(red, 0.4), func(v *view) int { return int(touchLimit(v)) }},
		{l.say("desk.hmi_target"), " m", green, func(v *view) int { return pick(v.Auto.TargetM > 0, whole(v.Auto.TargetM), dark) }},
		{l.say("desk.hmi_dwell"), " s", paint.White, func(v *view) int { return pick(v.Auto.DwellS > 0, int(math.Ceil(v.Auto.DwellS)), dark) }},
	} {
		b := box(211, 25+40.5*float64(i), 79, 38)
		onTouch(l, b, r.read, func(c *paint.Canvas, value int) {
			c.Round(b, 2, flat(touchWell))
			c.Fit(r.name, box(b.X+5, b.Y+3, b.W-10, 12), paint.Plain(10, legend).Left())
			if at, style := pt(b.Right()-5, b.Y+26), paint.Bold(15, r.colour).Right(); value == dark {
				c.Text("–", at, style)
			} else {
				figure(c, value, 0, r.unit, at, style)
			}
		})
	}
}

// touchIcons is a row of the five modes over a row of four states and the depart button.
func touchIcons(l layer) {
	icon := func(column, row int, word string, colour paint.Colour, lit func(*view) bool) paint.Box {
		b := box(7+57.2*float64(column), 149+22*float64(row), 55, 20)
		onTouch(l, b, lit, func(c *paint.Canvas, lit bool) {
			c.Round(b, 3, pick(lit, paint.Down(b, lighter(colour, 0.2), colour), paint.Down(b, 0x373c43ff, 0x2b2f35ff)))
			c.Fit(word, b.Inset(2), paint.Bold(10.5, pick(lit, soot, 0x9aa1abff)))
		})
		return b
	}
	for i, word := range cab.Manual.Words() {
		mode := cab.Mode(i)
		b := icon(i, 0, l.say("desk.mode_"+word), lighter(blue, 0.3), func(v *view) bool { return v.Controls.Mode == mode })
		l.zone(control.Mode, b, always(command.With(command.Mode, mode)))
	}
	icon(0, 1, "ATP", green, func(v *view) bool { return v.Auto.Supervising })
	icon(1, 1, "ATO", green, func(v *view) bool { return v.Auto.Driving })
	icon(2, 1, l.say("desk.hmi_link"), green, func(v *view) bool { return v.Auto.Link })
	icon(3, 1, l.say("desk.hmi_berthed"), green, func(v *view) bool { return v.Auto.InPosition })
	depart := icon(4, 1, l.say("desk.label_depart"), yellow, func(v *view) bool { return v.Auto.Ready })
	l.zone(control.Depart, depart, always(command.With(command.Press, cab.ButtonDepart)))
}
