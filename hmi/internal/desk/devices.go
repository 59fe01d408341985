package desk

import (
	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
)

// bay is the place of one switch on the flat or the side panel: its name at the top, the device in the middle and
// its key at the foot. Its origin is the middle of the device.
type bay struct {
	layer
	w   float64
	ink paint.Colour // of the lettering on its plate
}

// fitting is something that goes in a bay.
type fitting struct {
	w     float64 // the least that it needs
	build func(bay)
}

// plates lays groups of fittings along a strip, each group on a plate, sharing out the width that is spare.
func plates(l layer, w float64, colour, ink paint.Colour, groups ...[]fitting) {
	const gap = 5
	needed := 0.0
	for _, group := range groups {
		needed += widthOf(group)
	}
	stretch := (w - gap*float64(len(groups))) / needed
	x := float64(gap)
	for _, group := range groups {
		plate(l.Canvas, box(x, 5, widthOf(group)*stretch, flatH-10), colour)
		for _, f := range group {
			f.build(bay{l.at(x+f.w*stretch/2, 49), f.w * stretch, ink})
			x += f.w * stretch
		}
		x += gap
	}
}

func widthOf(group []fitting) (w float64) {
	for _, f := range group {
		w += f.w
	}
	return w
}

func (b bay) whole() paint.Box   { return box(-b.w/2, -44, b.w, flatH-10) }
func (b bay) heading() paint.Box { return box(-b.w/2+2, -41, b.w-4, 15) }
func (b bay) device() paint.Box  { return box(-b.w/2, -26, b.w, 53) }
func (b bay) foot() paint.Box    { return box(-b.w/2+2, 27, b.w-4, 18) }

// label prints the name and the key, and makes the whole bay answer a click.
func (b bay) label(c control.Control, name string, act action) {
	b.title(c, name, act)
	keycap(b.Canvas, b.foot(), "", b.keys(c).Key)
}

func (b bay) title(c control.Control, name string, act action) {
	b.zone(c, b.whole(), act)
	b.Fit(name, b.heading(), paint.Bold(11.5, b.ink))
}

// collar is the steel ring in which a button or a lock sits.
func collar(c *paint.Canvas, at paint.Point, radius float64) {
	b := at.Around(2*radius, 2*radius)
	c.Glow(at.Add(0, 1.5), radius, 4, shading)
	c.Circle(at, radius, paint.Down(b, 0xe2e6ebff, 0x4a4f57ff))
	c.Circle(at, radius-1.8, paint.Down(b, 0x5a606aff, 0xa9afb8ff))
	c.Circle(at, radius-3.2, flat(0x08090aff))
}

// dome is a button's cap. Pressed, it sinks into the collar and loses its highlight.
func dome(c *paint.Canvas, at paint.Point, radius float64, colour paint.Colour, pressed bool) {
	b := at.Around(2*radius, 2*radius)
	if pressed {
		c.Circle(at, radius-1.5, paint.Down(b, darker(colour, 0.55), darker(colour, 0.15)))
		c.Ring(at, radius+2.4, 2, flat(lighter(colour, 0.75)))
		return
	}
	c.Circle(at, radius, paint.Down(b, lighter(colour, 0.35), darker(colour, 0.45)))
	c.Circle(at, radius*0.82, paint.Down(b, darker(colour, 0.12), lighter(colour, 0.06)))
}

// pushButton is a button that springs back.
func pushButton(c control.Control, name string, colour paint.Colour, w, radius float64) fitting {
	button, _ := c.Button()
	return fitting{w, func(b bay) {
		b.label(c, name, always(command.With(command.Press, button)))
		collar(b.Canvas, pt(0, 0), radius+4)
		live(b.layer, b.device(), func(v *view) bool { return v.Controls.Held[button] }, func(c *paint.Canvas, held bool) {
			dome(c, pt(0, 0), radius, colour, held)
		})
	}}
}

// lampButton is a button with a lamp in it.
func lampButton(b bay, at paint.Point, radius float64, colour paint.Colour, lit func(*view) bool) {
	collar(b.Canvas, at, radius+4)
	live(b.layer, at.Around(2*radius+8, 2*radius+8), lit, func(c *paint.Canvas, lit bool) {
		if lit {
			c.Circle(at, radius+0.5, paint.Radial(at, radius, lighter(colour, 0.6), colour))
		} else {
			dome(c, at, radius, colour.Mix(soot, 0.72), false)
		}
	})
}

// knob is a rotary switch's bar, pointing at an angle.
func knob(c *paint.Canvas, at paint.Point, radius, degrees float64, colour paint.Colour) {
	b := at.Around(2*radius, 2*radius)
	c.Circle(at, radius-3.5, paint.Down(b, lighter(colour, 0.1), darker(colour, 0.6)))
	tip, heel := at.Polar(radius-3, degrees), at.Polar(4-radius, degrees)
	c.Line(tip.Add(0, 2), heel.Add(0, 2), radius*0.6, flat(0x00000080))
	c.Line(tip, heel, radius*0.56, paint.Down(b, lighter(colour, 0.26), darker(colour, 0.1)))
	c.Line(at.Polar(3, degrees), tip, 2.2, flat(paint.White))
}

const (
	knobBlack paint.Colour = 0x30343aff
	knobGrey  paint.Colour = 0x59606bff
)

// twoWay is a rotary switch with two positions. A click turns it to the other; a click on a name turns it there.
func twoWay[W ~uint8](c control.Control, name string, verb command.Verb, names [2]string, at func(*view) W) fitting {
	return fitting{88, func(b bay) {
		centre := pt(0, 7)
		b.label(c, name, func(v *view, _ paint.Point) command.Command { return command.With(verb, 1-at(v)) })
		collar(b.Canvas, centre, 17)
		places := [2]paint.Box{pt(-25, -15).Around(32, 16), pt(25, -15).Around(32, 16)}
		for i, place := range places {
			b.zone(c, place, always(command.With(verb, W(i))))
		}
		live(b.layer, b.device(), at, func(c *paint.Canvas, position W) {
			for i, place := range places {
				stop{name: names[i], colour: steel}.legendOf(c, place, W(i) == position)
			}
			knob(c, centre, 17, pick(position == 0, -45.0, 45), knobBlack)
		})
	}}
}

// rocker draws an upright switch, whose lever is up for on.
func rocker(b bay, upWord, downWord string, up func(*view) bool, downColour paint.Colour) {
	body := pt(0, 0).Around(36, 50)
	b.Shadow(body.Add(0, 1.5), 3, 3, shading)
	b.Round(body, 3, paint.Down(body, 0x30333aff, 0x15171aff))
	b.Round(pt(0, 0).Around(28, 42), 2, flat(glass))
	live(b.layer, body, up, func(c *paint.Canvas, up bool) {
		side := pick(up, -1.0, 1)
		lever, window := pt(0, 10*side).Around(26, 20), pt(0, -11*side).Around(26, 16)
		c.Round(window, 1.5, flat(pick(up, darker(green, 0.55), downColour)))
		c.Fit(pick(up, upWord, downWord), window.Inset(0.5), paint.Bold(10, paint.White))
		c.Round(lever, 2.5, paint.Down(lever, 0xf1f2eeff, 0x8d9089ff))
		for _, dy := range [...]float64{-4, 0, 4} {
			c.Rect(lever.Centre().Add(0, dy).Around(18, 1), flat(0x00000038))
		}
	})
}

func breaker(c control.Control, name string) fitting {
	which, _ := c.Breaker()
	return fitting{55, func(b bay) {
		b.label(c, name, flipBreaker(which))
		rocker(b, "ON", "OFF", func(v *view) bool { return !v.Controls.Tripped[which] }, darker(red, 0.15))
	}}
}

// sealed is a cut-out switch. A wire and a lead seal hold it at normal, and hang broken while it is cut out.
func sealed(c control.Control, name string) fitting {
	which, _ := c.CutOut()
	return fitting{70, func(b bay) {
		cut := func(v *view) bool { return v.Controls.CutOut[which] }
		b.label(c, name, flipCutOut(which))
		centre, post := pt(0, 8), pt(-25, 6)
		collar(b.Canvas, centre, 16)
		screw(b.Canvas, post)
		words := b.cutOutWords(c)
		live(b.layer, b.device(), cut, func(c *paint.Canvas, cut bool) {
			word := pt(0, -18).Around(58, 15)
			c.Round(word, 2, flat(pick(cut, darker(red, 0.15), darker(green, 0.55))))
			c.Fit(pick(cut, words[1], words[0]), word.Inset(1), paint.Bold(10, paint.White))
			knob(c, centre, 16, pick(cut, 90.0, 0), darker(red, 0.25))
			lead := pick(cut, post.Add(-1, 14), post.Add(6, 12))
			c.Line(post, lead, 1, flat(0x7a4a1eff))
			if !cut {
				c.Line(lead, centre.Add(0, 9), 1, flat(0xe0b27aff))
			}
			c.Circle(lead, 3.6, paint.Down(lead.Around(7, 7), 0x8d939cff, 0x3d4148ff))
		})
	}}
}

// cutOutWords names a cut-out's two positions. DIRS cuts nothing out.
func (l layer) cutOutWords(c control.Control) [2]string {
	return [2]string{l.say("desk.cutout_normal"), l.say(pick(c == control.DIRS, "desk.cutout_bypass", "desk.cutout_cut"))}
}

func flipBreaker(which cab.Breaker) action {
	return func(v *view, _ paint.Point) command.Command {
		return command.Command{Verb: command.Breaker, Word: uint8(which), On: v.Controls.Tripped[which]}
	}
}

func flipCutOut(which cab.CutOut) action {
	return func(v *view, _ paint.Point) command.Command {
		return command.Command{Verb: command.CutOut, Word: uint8(which), On: !v.Controls.CutOut[which]}
	}
}
