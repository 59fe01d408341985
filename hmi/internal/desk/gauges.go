package desk

import (
	"math"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/control"
	"cabsim/signalling/track"
)

// dial is a round scale from 0 to top, swept evenly either side of straight up.
type dial struct {
	centre   paint.Point
	radius   float64 // of the outer ends of the ticks
	top      float64
	sweepDeg float64
}

// angle is where a value lies. It goes in fifths of a degree, so that a needle comes to rest.
func (d dial) angle(value float64) float64 {
	share := pick(value > 0, min(value/d.top, 1.02), 0)
	return math.Round((share-0.5)*d.sweepDeg*5) / 5
}

func (d dial) ticks(c *paint.Canvas, every, length, width float64, colour paint.Colour) {
	for value := 0.0; value <= d.top; value += every {
		a := d.angle(value)
		c.Line(d.centre.Polar(d.radius-length, a), d.centre.Polar(d.radius, a), width, flat(colour))
	}
}

func (d dial) numerals(c *paint.Canvas, every, inset float64, style paint.Style) {
	for value := 0.0; value <= d.top; value += every {
		wide := pick(value >= 100, style.Size/4, 0)
		figure(c, int(value), 0, "", d.centre.Polar(d.radius-inset-wide, d.angle(value)), style)
	}
}

// hidden is the angle of a needle on a screen that is off.
const hidden = 999

// needle adds a pointer that runs from tail behind the centre to the ticks.
func (d dial) needle(l layer, tail, width float64, colour paint.Colour, angle func(*view) float64) {
	ends := func(a float64) (tip, heel paint.Point) {
		return d.centre.Polar(d.radius-2, a), d.centre.Polar(-tail, a)
	}
	sheet.Moving(l.Layer, func(a float64) paint.Box {
		tip, heel := ends(a)
		return box(min(tip.X, heel.X), min(tip.Y, heel.Y), math.Abs(tip.X-heel.X), math.Abs(tip.Y-heel.Y)).Inset(-width - 1)
	}, angle, func(c *paint.Canvas, a float64) {
		if a == hidden {
			return
		}
		tip, heel := ends(a)
		c.Polygon(flat(colour), tip.Polar(width/7, a-90), tip.Polar(width/7, a+90),
			heel.Polar(width/2, a+90), heel.Polar(width/2, a-90))
	})
}

// hub adds the cap over the needles' spindle.
func (d dial) hub(l layer, radius float64) {
	b := d.centre.Around(2*radius, 2*radius)
	live(l, b.Inset(-1), func(*view) bool { return true }, func(c *paint.Canvas, _ bool) {
		c.Circle(d.centre, radius, paint.Down(b, 0x6d737dff, 0x17191cff))
		c.Circle(d.centre, radius-1, paint.Down(b, 0x33373dff, 0x141518ff))
	})
}

// speedmeter is the ATS speedmeter, 198 units across, with its five lamps on the rim.
func speedmeter(l layer) {
	d := dial{pt(99, 99), 72, 120, 250}
	l.zone(control.Speedmeter, box(0, 0, 198, 198), nil)
	bezel(l.Canvas, d.centre, 98)
	l.Ring(d.centre, 84, 19, paint.Down(box(0, 0, 198, 198), 0x15171aff, 0x1f2226ff))
	d.ticks(l.Canvas, 5, 5, 1, legend)
	d.ticks(l.Canvas, 10, 9, 1.9, paint.White)
	d.numerals(l.Canvas, 20, 21, paint.Bold(14.5, paint.White))
	l.Text("km/h", d.centre.Add(0, 40), paint.Plain(11.5, legend))
	l.Text("ATS", d.centre.Add(0, 57), paint.Bold(13, faint))
	for _, lamp := range []struct {
		control control.Control
		name    string
		degrees float64
		lit     func(*view) bool
	}{
		{control.LampR0, "R0", -156, func(v *view) bool { return v.ATS.LampR0 }},
		{control.LampR1, "R1", d.angle(0), func(v *view) bool { return v.ATS.LampR1 }},
		{control.Lamp15, "15", d.angle(15), func(v *view) bool { return v.ATS.Lamp15 }},
		{control.Lamp25, "25", d.angle(25), func(v *view) bool { return v.ATS.Lamp25 }},
		{control.Lamp45, "45", d.angle(45), func(v *view) bool { return v.ATS.Lamp45 }},
	} {
		at := d.centre.Polar(84, lamp.degrees)
		l.zone(lamp.control, at.Around(24, 24), nil)
		live(l, at.Around(20, 20).Inset(-bulbGlow), lamp.lit, func(c *paint.Canvas, lit bool) { bulb(c, at, 10, lamp.name, lit) })
	}
	d.needle(l, 16, 5, paint.White, func(v *view) float64 { return d.angle(v.needles.atsKmh) })
	d.hub(l, 9)
}

// airGauge is 134 units across: red for the main reservoir, white for the brake cylinder.
func airGauge(l layer) {
	d := dial{pt(67, 67), 60, 10, 260}
	l.zone(control.AirGauge, box(0, 0, 134, 134), nil)
	bezel(l.Canvas, d.centre, 66)
	l.Arc(d.centre, 58, 5, d.angle(8), d.angle(9), flat(darker(green, 0.25)))
	d.ticks(l.Canvas, 0.5, 4, 0.9, legend)
	d.ticks(l.Canvas, 1, 7, 1.6, paint.White)
	d.numerals(l.Canvas, 2, 17, paint.Bold(13, paint.White))
	l.Text("kgf/cm²", d.centre.Add(0, -19), paint.Plain(9.5, faint))
	l.Text("BC", d.centre.Add(-13, 46), paint.Bold(12, paint.White))
	l.Text("MR", d.centre.Add(13, 46), paint.Bold(12, lighter(red, 0.15)))
	d.needle(l, 12, 4, red, func(v *view) float64 { return d.angle(v.needles.reservoirKgf) })
	d.needle(l, 12, 4, paint.White, func(v *view) float64 { return d.angle(v.needles.cylinderKgf) })
	d.hub(l, 6.5)
}

// voltmeters is the battery's meter over the line's. The line's scale is in kV, of whichever supply there is.
func voltmeters(l layer) {
	l.zone(control.Voltmeters, box(0, 0, 88, 198), nil)
	battery := voltmeter(l, l.say("desk.dial_battery"), 150)
	battery.numerals(l.Canvas, 50, 14, paint.Bold(9.5, paint.White))
	l.Text("V", battery.centre.Add(0, 26), paint.Bold(9.5, faint))
	battery.needle(l, 7, 3, paint.White, func(v *view) float64 { return battery.angle(v.needles.batteryV) })
	battery.hub(l, 4.5)

	l = l.at(0, 101)
	line := voltmeter(l, l.say("desk.dial_line"), 30)
	onDC := func(v *view) bool {
		return pick(v.Electric.Line == track.Dead, v.Controls.Supply, v.Electric.Line) == track.DC
	}
	live(l, line.centre.Around(70, 70), onDC, func(c *paint.Canvas, dc bool) {
		scale := line
		scale.top = pick(dc, 3.0, 30)
		scale.numerals(c, scale.top/3, 14, paint.Bold(9.5, paint.White))
		c.Text(pick(dc, "DC kV", "AC kV"), line.centre.Add(0, 26), paint.Bold(9.5, faint))
	})
	line.needle(l, 7, 3, paint.White, func(v *view) float64 {
		return line.angle(v.needles.lineV / pick(onDC(v), 100.0, 1000))
	})
	line.hub(l, 4.5)
}

func voltmeter(l layer, name string, top float64) dial {
	d := dial{pt(44, 45), 36, top, 220}
	plate(l.Canvas, box(0, 0, 88, 97), 0x30333aff)
	l.Round(box(3, 3, 82, 77), 4, flat(glass))
	d.ticks(l.Canvas, top/15, 3, 0.8, legend)
	d.ticks(l.Canvas, top/3, 5.5, 1.4, paint.White)
	l.Fit(name, box(3, 82, 82, 12), paint.Bold(10.5, legend))
	return d
}
