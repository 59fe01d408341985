package desk

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
)

func notchColour(n cab.Notch) paint.Colour {
	switch {
	case n == cab.EB:
		return red
	case n > cab.N:
		return amber
	case n == cab.N:
		return green
	}
	return blue
}

// stop is one position of a lever.
type stop struct {
	name    string
	colour  paint.Colour
	command command.Command
}

// notchStops lists the notches from one down to another, with a name for N.
func notchStops(verb command.Verb, from, to cab.Notch, neutral string) (stops []stop) {
	for n := int(from); n >= int(to); n-- {
		notch := cab.Notch(n)
		stops = append(stops, stop{pick(notch == cab.N, neutral, notch.String()), notchColour(notch), command.With(verb, notch)})
	}
	return stops
}

// legendOf prints a stop's name, on a lit ground if the lever is there.
func (s stop) legendOf(c *paint.Canvas, b paint.Box, here bool) {
	if here {
		c.Round(b, 3, flat(s.colour))
	}
	c.Fit(s.name, b.Inset(1), paint.Bold(12, pick(here, pick(s.colour == red, paint.White, soot), s.colour.Mix(faint, 0.35))))
}

// console starts a lever's plate, with its name at the top.
func console(l layer, b paint.Box, name string) {
	plate(l.Canvas, b, 0x282b31ff)
	screw(l.Canvas, pt(b.X+8, b.Y+8))
	screw(l.Canvas, pt(b.Right()-8, b.Y+8))
	l.Fit(name, box(b.X+14, b.Y+5, b.W-28, 16), paint.Bold(11.5, legend))
}

// keyPair prints two keys side by side along the foot of a plate, a number of rows up.
func keyPair(l layer, b paint.Box, rowsUp float64, leftWord, left, rightWord, right string) {
	row := box(b.X+3, b.Bottom()-23-20*rowsUp, b.W/2-3, 18)
	keycap(l.Canvas, row, leftWord, left)
	keycap(l.Canvas, row.Add(row.W, 0), rightWord, right)
}

// slider is a lever that moves in a slot, with its stops listed from the top down.
type slider struct {
	control  control.Control
	plate    paint.Box
	top, end float64 // the y of the first and last stops
	stops    []stop
	at       func(*view) int
	gripW    float64
	gripH    float64
}

func (s slider) build(l layer) {
	pitch := (s.end - s.top) / float64(len(s.stops)-1)
	y := func(i int) float64 { return s.top + pitch*float64(i) }
	x := (s.plate.X + 46 + s.plate.Right()) / 2
	l.zone(s.control, s.plate, func(_ *view, at paint.Point) command.Command {
		return s.stops[min(max(whole((at.Y-s.top)/pitch), 0), len(s.stops)-1)].command
	})
	slot := box(x-7, s.top-9, 14, s.end-s.top+18)
	l.Round(slot.Inset(-3), 9, paint.Down(slot, 0x777d87ff, 0x3d4148ff))
	l.Round(slot.Inset(-1.5), 8, flat(0x1b1d21ff))
	l.Round(slot, 6, flat(0x020203ff))
	for i, stop := range s.stops {
		l.Rect(box(s.plate.X+48, y(i)-0.5, x-13-s.plate.X-48, 1), flat(stop.colour.Alpha(0.55)))
		b := pt(s.plate.X+26, y(i)).Around(38, min(pitch-1, 18))
		live(l, b, func(v *view) bool { return s.at(v) == i }, func(c *paint.Canvas, here bool) { stop.legendOf(c, b, here) })
	}
	travel := box(x-s.gripW/2, s.top-s.gripH/2, s.gripW, s.end-s.top+s.gripH+5).Inset(-4)
	live(l, travel, s.at, func(c *paint.Canvas, i int) { grip(c, pt(x, y(i)).Around(s.gripW, s.gripH)) })
}

// grip is a lever's bar, seen from above, with a steel collar in the middle.
func grip(c *paint.Canvas, b paint.Box) {
	c.Shadow(b.Add(0, 4), b.H/2, 7, 0x000000d0)
	c.Round(b, b.H/2.4, paint.Down(b, 0x666c76ff, 0x0c0d0fff))
	c.Round(b.Inset(1), b.H/2.6, paint.Down(b, 0x484d55ff, 0x111215ff))
	c.Shadow(box(b.X+6, b.Y+b.H*0.18, b.W-12, b.H*0.16), 2, 3, 0xffffff48)
	collar := b.Centre().Around(12, b.H+2)
	c.Round(collar, 2, paint.Down(collar, 0xf0f3f7ff, 0x5a606aff))
	c.Rect(b.Centre().Around(12, 1.5), flat(soot))
}

func oneHandle(l layer) {
	b, keys := box(5, 5, rightW-10, Height-10), l.keys(control.Handle)
	console(l, b, l.say("desk.label_handle"))
	slider{
		control.Handle, b, 41, 243, notchStops(command.Handle, cab.EB, cab.P4, "N"),
		func(v *view) int { return int(cab.EB - v.Controls.Handle) }, 76, 22,
	}.build(l)
	keyPair(l, b, 1, "▲", keys.Key, "EB", keys.Emergency)
	keyPair(l, b, 0, "▼", keys.Back, "N", keys.Neutral)
}

func powerHandle(l layer) {
	b, keys := box(5, 5, leftW-10, 165), l.keys(control.Power)
	console(l, b, l.say("desk.label_power"))
	slider{
		control.Power, b, 42, 128, notchStops(command.Power, cab.N, cab.P4, "OFF"),
		func(v *view) int { return int(cab.N - min(v.Controls.PowerHandle, cab.N)) }, 60, 21,
	}.build(l)
	keyPair(l, b, 0, "▲", keys.Back, "▼", keys.Key)
}

func reverser(l layer, h float64) {
	b, keys := box(5, 5, leftW-10, h-pick(h > 150, 7.0, 10)), l.keys(control.Reverser)
	console(l, b, l.say("desk.label_reverser"))
	var stops []stop
	for _, r := range []cab.Reverser{cab.Forward, cab.Neutral, cab.Reverse} {
		colour := [...]paint.Colour{cab.Neutral: steel, cab.Forward: green, cab.Reverse: amber}[r]
		stops = append(stops, stop{l.say("desk.reverser_" + r.String()), colour, command.With(command.Reverser, r)})
	}
	slider{control.Reverser, b, h * 0.31, b.Bottom() - h*0.29, stops, func(v *view) int {
		return [...]int{cab.Forward: 0, cab.Neutral: 1, cab.Reverse: 2}[v.Controls.Reverser]
	}, 40, 18}.build(l)
	keyPair(l, b, 0, "▲", keys.Key, "▼", keys.Back)
}

func turnKey(v *view, _ paint.Point) command.Command {
	return command.Switched(command.Key, !v.Controls.Key)
}

// masterKey is the lock that wakes the ONE-handle cab.
func masterKey(l layer) {
	b, lock := box(5, 5, leftW-10, 126), pt(leftW/2, 58)
	console(l, b, l.say(pick(l.desk.built.model.HasFullCab(), "display.cab_key", "desk.label_key")))
	l.zone(control.Key, b, turnKey)
	collar(l.Canvas, lock, 21)
	l.Circle(lock, 14, paint.Down(lock.Around(28, 28), 0xd9c58cff, 0x77642fff))
	in, out := l.say("desk.key_in"), l.say("desk.key_out")
	live(l, box(8, 28, leftW-16, 76), func(v *view) bool { return v.Controls.Key }, func(c *paint.Canvas, turned bool) {
		c.Fit(pick(turned, in, out), box(10, 87, leftW-20, 16), paint.Bold(12, pick(turned, green, faint)))
		if !turned {
			c.Round(lock.Around(4, 18), 1, flat(glass))
			return
		}
		bow := lock.Around(52, 12)
		c.Shadow(bow.Add(0, 4), 6, 6, 0x000000d0)
		c.Round(bow, 5, paint.Down(bow, 0xf4f6f9ff, 0x6a707aff))
		c.Round(lock.Around(30, 4), 2, flat(0x00000040))
		c.Ring(lock.Add(28, 6), 7, 1.5, flat(steel))
		c.Round(box(lock.X+25, lock.Y+11, 13, 19), 3, flat(darker(red, 0.2)))
	})
	keycap(l.Canvas, box(b.X+3, b.Bottom()-23, b.W-6, 18), "", l.keys(control.Key).Key)
}

// brakeHandle is the two-handle desk's brake valve. Its handle lifts off at EB, and is the cab's key.
func brakeHandle(l layer) {
	const stepDeg, reach = 13.5, 88
	b, pivot, keys := box(5, 5, rightW-10, Height-10), pt(116, 132), l.keys(control.Handle)
	stops := notchStops(command.Brake, cab.EB, cab.N, l.say("desk.brake_release"))
	angle := func(i int) float64 { return -90 + stepDeg*float64(4-i) }
	console(l, b, l.say("desk.label_brake"))
	l.zone(control.Handle, b, func(_ *view, at paint.Point) command.Command {
		degrees := math.Atan2(at.Y-pivot.Y, max(pivot.X-at.X, 20)) * 180 / math.Pi
		return stops[min(max(4+whole(degrees/stepDeg), 0), len(stops)-1)].command
	})
	l.Arc(pivot, 52, 16, angle(8)-8, angle(0)+8, paint.Down(pivot.Around(120, 120), 0xb9a56cff, 0x5f5026ff))
	for i, stop := range stops {
		l.Line(pivot.Polar(52, angle(i)), pivot.Polar(59, angle(i)), 2, flat(0x241d0cff))
		name := pivot.Polar(reach+4+3*math.Abs(float64(i-4)), angle(i)).Around(32, 17)
		live(l, name, func(v *view) bool { return v.Controls.Key && int(cab.EB-v.Controls.Handle) == i },
			func(c *paint.Canvas, here bool) { stop.legendOf(c, name, here) })
	}
	collar(l.Canvas, pivot, 19)
	l.Round(pivot.Around(11, 11), 1.5, flat(0x8d7a43ff))
	live(l, box(30, 52, 108, 168), func(v *view) int { return pick(v.Controls.Key, int(cab.EB-v.Controls.Handle), dark) },
		func(c *paint.Canvas, i int) {
			if i != dark {
				brakeArm(c, pivot, angle(i))
			}
		})
	key := box(10, 230, rightW-20, 26)
	l.zone(control.Key, key, turnKey)
	l.zone(control.Key, pivot.Around(36, 36), turnKey)
	l.Round(key, 4, flat(0x17191dff))
	in, out := l.say("desk.brake_in"), l.say("desk.brake_out")
	words := box(key.X+6, key.Y, 72, key.H)
	live(l, key, func(v *view) bool { return v.Controls.Key }, func(c *paint.Canvas, inserted bool) {
		c.Fit(pick(inserted, in, out), words, paint.Bold(11, pick(inserted, green, faint)).Left())
	})
	keycap(l.Canvas, box(words.Right(), key.Y, key.Right()-words.Right()-2, key.H), "", l.keys(control.Key).Key)
	keyPair(l, b, 1, "▲", keys.Key, "EB", keys.Emergency)
	keyPair(l, b, 0, "▼", keys.Back, "N", keys.Neutral)
}

func brakeArm(c *paint.Canvas, pivot paint.Point, degrees float64) {
	neck, end := pivot.Polar(40, degrees), pivot.Polar(66, degrees)
	across := func(light, shade paint.Colour, half float64) paint.Ink {
		return paint.Linear(pivot.Polar(half, degrees+90), pivot.Polar(-half, degrees+90), light, shade)
	}
	c.Line(pivot.Add(0, 4), end.Add(0, 4), 14, flat(0x00000070))
	c.Line(pivot, neck, 10, across(0xf3e3adff, 0x7a662fff, 5))
	c.Line(neck, end, 17, across(0xa8673aff, 0x3a1d0dff, 9))
	c.Circle(pivot, 13, paint.Down(pivot.Around(26, 26), 0xf3e3adff, 0x7a662fff))
	c.Circle(pivot, 5, flat(0x5f5026ff))
}
