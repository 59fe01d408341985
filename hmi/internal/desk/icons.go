package desk

import (
	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
)

// pictogram draws a sign about 13 units high around a point.
type pictogram func(c *paint.Canvas, at paint.Point, ink paint.Ink)

// touchIcons is a row of the five modes over a row of four states and the depart button.
func touchIcons(l layer) {
	icon := func(column, row int, sign pictogram, word string, colour paint.Colour, lit func(*view) bool) paint.Box {
		b := box(7+57.2*float64(column), 131+31*float64(row), 55, 29.5)
		onTouch(l, b, lit, func(c *paint.Canvas, lit bool) {
			ink := pick(lit, soot, 0x9aa1abff)
			c.Round(b, 3, pick(lit, paint.Down(b, lighter(colour, 0.2), colour), paint.Down(b, 0x373c43ff, 0x2b2f35ff)))
			sign(c, pt(b.Centre().X, b.Y+9), flat(ink))
			c.Fit(word, box(b.X+1.5, b.Y+17, b.W-3, 11), paint.Bold(9.5, ink))
		})
		return b
	}
	signs := [...]pictogram{
		cab.Manual: personSign, cab.Auto: letterASign, cab.Driverless: trainSign, cab.YardMode: shedSign,
		cab.StopAndProceed: stopAndGoSign,
	}
	for i, sign := range signs {
		mode := cab.Mode(i)
		chosen := func(v *view) bool { return v.Controls.Mode == mode }
		b := icon(i, 0, sign, l.say("desk.mode_"+mode.String()), lighter(blue, 0.3), chosen)
		l.zone(control.Mode, b, always(command.With(command.Mode, mode)))
	}
	icon(0, 1, curveSign, "ATP", green, func(v *view) bool { return v.Auto.Supervising })
	icon(1, 1, cogSign, "ATO", green, func(v *view) bool { return v.Auto.Driving })
	icon(2, 1, wavesSign, l.say("desk.hmi_link"), green, func(v *view) bool { return v.Auto.Link })
	icon(3, 1, markSign, l.say("desk.hmi_berthed"), green, func(v *view) bool { return v.Auto.InPosition })
	depart := icon(4, 1, goSign, l.say("desk.label_depart"), yellow, func(v *view) bool { return v.Auto.Ready })
	l.zone(control.Depart, depart, always(command.With(command.Press, cab.ButtonDepart)))
}

func personSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Circle(at.Add(0, -3.3), 3, ink)
	c.Arc(at.Add(0, 6.5), 3, 6, -90, 90, ink)
}

func letterASign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Line(at.Add(-4.5, 5.5), at.Add(0, -5.5), 2, ink)
	c.Line(at.Add(4.5, 5.5), at.Add(0, -5.5), 2, ink)
	c.Line(at.Add(-2.5, 2), at.Add(2.5, 2), 1.6, ink)
}

func trainSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Outline(at.Add(0, -1).Around(12, 11), 3, 1.4, ink)
	c.Round(at.Add(0, 2).Around(12, 5), 1.5, ink)
	c.Line(at.Add(-3, 4), at.Add(-5, 6.5), 1.3, ink)
	c.Line(at.Add(3, 4), at.Add(5, 6.5), 1.3, ink)
}

func shedSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Polygon(ink, at.Add(-8, 6), at.Add(-8, -2), at.Add(0, -6.5), at.Add(8, -2), at.Add(8, 6),
		at.Add(4, 6), at.Add(4, 0), at.Add(-4, 0), at.Add(-4, 6))
}

func stopAndGoSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Rect(at.Add(-6, 0).Around(8, 9), ink)
	goSign(c, at.Add(5, 0), ink)
}

func goSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Polygon(ink, at.Add(-4, -6), at.Add(6, 0), at.Add(-4, 6))
}

// curveSign is a braking curve.
func curveSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Line(at.Add(-8, -4.5), at.Add(-2, -4.5), 1.8, ink)
	c.Arc(at.Add(-2, 5), 9.5, 1.8, 0, 90, ink)
	c.Line(at.Add(-8, 5.5), at.Add(10, 5.5), 1.1, ink)
}

func cogSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Ring(at, 3.5, 2.4, ink)
	for degrees := 0.0; degrees < 360; degrees += 45 {
		c.Line(at.Polar(4.5, degrees), at.Polar(5.7, degrees), 2, ink)
	}
}

func wavesSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	source := at.Add(0, 4.5)
	c.Circle(source, 1.8, ink)
	c.Arc(source, 5.5, 1.8, -45, 45, ink)
	c.Arc(source, 9.5, 1.8, -45, 45, ink)
}

// markSign is two arrows that meet at the stop mark.
func markSign(c *paint.Canvas, at paint.Point, ink paint.Ink) {
	c.Rect(at.Around(2, 12), ink)
	c.Polygon(ink, at.Add(-9, -4), at.Add(-2.5, 0), at.Add(-9, 4))
	c.Polygon(ink, at.Add(9, -4), at.Add(2.5, 0), at.Add(9, 4))
}
