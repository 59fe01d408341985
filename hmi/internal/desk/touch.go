package desk

import (
	"math"

	"cabsim/internal/base/paint"
	"cabsim/internal/control"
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
		c.Round(box(192, 7, 99, 33.5), 2, flat(touchWell))
	})
	touchHeader(l)
	targetBar(l)
	touchDial(l)
	touchReadings(l)
	touchIcons(l)
}

// touchHeader is the train's number, the clock and the destination.
func touchHeader(l layer) {
	lang, style := l.desk.built.lang, paint.Bold(10.5, paint.White)
	onTouch(l, box(192, 6, 46, 16), func(v *view) string { return v.Train.Number }, func(c *paint.Canvas, number string) {
		c.Fit(number, box(196, 8, 41, 14), style.Left())
	})
	onTouch(l, box(238, 6, 53, 16), func(v *view) int { return int(v.ClockS) }, func(c *paint.Canvas, s int) {
		clock(c, s, pt(287, 15), style.Right())
	})
	onTouch(l, box(192, 22, 99, 18), func(v *view) string { return stationName(v, v.Auto.Destination, lang) },
		func(c *paint.Canvas, name string) { c.Fit(name, box(195, 23, 93, 16), paint.Bold(12, yellow)) })
}

// targetBar is the target speed over the distance to it, on a logarithmic scale from 1 m to 750 m.
func targetBar(l layer) {
	bar := box(38, 39, 15, 84)
	y := func(m float64) float64 { return bar.Bottom() - bar.H*math.Log(min(max(m, 1), 750))/math.Log(750) }
	onTouch(l, box(6, 32, 50, 97), touchLit, func(c *paint.Canvas, _ bool) {
		c.Rect(bar, flat(touchWell))
		for _, m := range [...]float64{1, 5, 20, 100, 750} {
			c.Rect(box(33, y(m)-0.5, 4, 1), flat(legend))
			figure(c, int(m), 0, "", pt(31, y(m)), paint.Plain(10, paint.White).Right())
		}
	})
	onTouch(l, bar.Inset(-1), func(v *view) int { return whole(4 * y(v.Auto.TargetM)) }, func(c *paint.Canvas, top int) {
		c.Rect(box(bar.X, float64(top)/4, bar.W, bar.Bottom()-float64(top)/4), flat(green))
	})
	speed := box(9, 7, 44, 23)
	onTouch(l, speed, func(v *view) int { return pick(v.Auto.TargetM > 0, whole(v.Auto.TargetKmh), dark) },
		func(c *paint.Canvas, kmh int) {
			c.Round(speed, 2, flat(touchWell))
			if kmh != dark {
				figure(c, kmh, 0, "", speed.Centre(), paint.Bold(17, green))
			}
		})
}

func touchDial(l layer) {
	d := dial{pt(123, 67), 51, 100, 270}
	onTouch(l, d.centre.Around(126, 126), touchLit, func(c *paint.Canvas, _ bool) {
		c.Circle(d.centre, 61, flat(touchWell))
		d.ticks(c, 5, 3, 1, legend)
		d.ticks(c, 10, 6, 1.5, paint.White)
		d.numerals(c, 20, 15, paint.Bold(11, paint.White))
	})
	onTouch(l, d.centre.Around(128, 128), func(v *view) float64 {
		return pick(touchOver(v) && !v.blink(), hidden, d.angle(math.Round(touchLimit(v)*2)/2))
	}, func(c *paint.Canvas, a float64) {
		if a != hidden {
			c.Polygon(flat(red), d.centre.Polar(49, a), d.centre.Polar(61, a-6.5), d.centre.Polar(61, a+6.5))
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
	screenTile(l, box(103, 107, 40, 16), "YARD", yellow, aduYard, aduYard)
	screenTile(l, box(103, 107, 40, 16), "STOP", red, stop, stop)
}

func touchReadings(l layer) {
	known := func(value float64) int { return pick(value > 0, int(math.Ceil(value)), dark) }
	for i, r := range []struct {
		name, unit string
		colour     paint.Colour
		read       func(*view) int
	}{
		{l.say("desk.hmi_limit"), " km/h", lighter(red, 0.4), func(v *view) int { return int(touchLimit(v)) }},
		{l.say("desk.hmi_target"), " m", green, func(v *view) int { return known(v.Auto.TargetM) }},
		{l.say("desk.hmi_dwell"), " s", paint.White, func(v *view) int { return known(v.Auto.DwellS) }},
	} {
		b := box(192, 42+29*float64(i), 99, 27.5)
		onTouch(l, b, r.read, func(c *paint.Canvas, value int) {
			c.Round(b, 2, flat(touchWell))
			c.Fit(r.name, box(b.X+4, b.Y+1.5, b.W-8, 11), paint.Plain(9.5, legend).Left())
			if at, style := pt(b.Right()-4, b.Y+19), paint.Bold(14, r.colour).Right(); value == dark {
				c.Text("–", at, style)
			} else {
				figure(c, value, 0, r.unit, at, style)
			}
		})
	}
}
