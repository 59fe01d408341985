package desk

import (
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
)

const (
	tileW, wideTileW, radioTileW = 64, 88, 98
	tileH, tileGap               = 47, 4
)

// slot is the place of one tile, which is half as high as a bay: its name at the top, and under that the device with
// its key beside it. Its origin is in the middle, level with the device.
type slot struct {
	layer
	w   float64
	ink paint.Colour
}

// tileFitting is something that goes in a slot.
type tileFitting struct {
	w     float64 // the least that it needs
	build func(slot)
}

func tilesW(tiles []tileFitting) (w float64) {
	for _, t := range tiles {
		w += t.w
	}
	return w
}

// tileRow lays groups of tiles along a strip, each group on a plate, sharing out the width that is spare.
func tileRow(l layer, w float64, colour paint.Colour, groups ...[]tileFitting) {
	stretch := min((w-tileGap*float64(len(groups)+1))/tilesW(slices.Concat(groups...)), 1.3)
	x := float64(tileGap)
	for _, group := range groups {
		plate(l.Canvas, box(x, 0, tilesW(group)*stretch, tileH), colour)
		layTiles(l.at(x, 0), group, stretch, legend)
		x += tilesW(group)*stretch + tileGap
	}
}

func layTiles(l layer, tiles []tileFitting, stretch float64, ink paint.Colour) {
	x := 0.0
	for i, t := range tiles {
		if i > 0 {
			l.Rect(box(x-0.5, 4, 1, tileH-8), flat(ink.Alpha(0.16)))
		}
		t.build(slot{l.at(x+t.w*stretch/2, 30), t.w * stretch, ink})
		x += t.w * stretch
	}
}

func (s slot) whole() paint.Box  { return box(-s.w/2, -30, s.w, tileH) }
func (s slot) device() paint.Box { return box(-s.w/2, -16, s.w, 33) }

func (s slot) name(words string) {
	s.Fit(words, box(-s.w/2+2, -29, s.w-4, 14), paint.Bold(11.5, s.ink))
}

// beside prints a key, and returns the middle of the device that goes with it.
func (s slot) beside(key string) paint.Point {
	keycap(s.Canvas, box(7, -8, s.w/2-9, 18), "", key)
	return pt(-10, 0)
}

// windowed is the same for a device with a window that names its position.
func (s slot) windowed(key string) (device paint.Point, window paint.Box) {
	w := min(s.w-42, 52)
	window = box(15-w/2, -15, w, 14)
	keycap(s.Canvas, box(window.X, -1, w, 18), "", key)
	return pt(-w/2-2, 0), window
}

func (s slot) label(c control.Control, name string, act action) {
	s.zone(c, s.whole(), act)
	s.name(name)
}

// position is the word in a switch's window. The commonest have their Korean.
func (l layer) position(word string) string {
	word = strings.ToLower(word)
	switch word {
	case "open", "shut", "in", "out":
		return l.say("display.position_" + word)
	case "forward", "neutral", "reverse":
		return l.say("desk.reverser_" + word)
	}
	return strings.ToUpper(word)
}

func window(c *paint.Canvas, b paint.Box, word string, colour paint.Colour) {
	c.Round(b, 2, flat(colour))
	c.Fit(word, b.Inset(1), paint.Bold(10, paint.White))
}

func (s slot) button(key string, colour paint.Colour, held func(*view) bool) {
	at := s.beside(key)
	collar(s.Canvas, at, 14.5)
	live(s.layer, s.device(), held, func(c *paint.Canvas, held bool) { dome(c, at, 10.5, colour, held) })
}

func (s slot) breaker(key string, on func(*view) bool) {
	body := s.beside(key).Around(30, 30)
	s.Round(body, 3, paint.Down(body, 0x30333aff, 0x15171aff))
	live(s.layer, body, on, func(c *paint.Canvas, on bool) {
		side := pick(on, -6.5, 6.5)
		lever := body.Centre().Add(0, side).Around(24, 13)
		window(c, body.Centre().Add(0, -side).Around(26, 12), pick(on, "ON", "OFF"), pick(on, darker(green, 0.55), darker(red, 0.15)))
		c.Round(lever, 2, paint.Down(lever, 0xf1f2eeff, 0x8d9089ff))
		c.Rect(lever.Centre().Around(16, 1), flat(0x00000038))
	})
}

func (s slot) lamp(colour paint.Colour, lit func(*view) bool) {
	collar(s.Canvas, pt(0, 0), 13)
	live(s.layer, s.device(), lit, func(c *paint.Canvas, lit bool) { roundLamp(c, pt(0, 0), 9.5, colour, lit) })
}

func roundLamp(c *paint.Canvas, at paint.Point, radius float64, colour paint.Colour, lit bool) {
	if lit {
		c.Glow(at, radius+1, 8, colour.Alpha(0.8))
		c.Circle(at, radius, paint.Radial(at, radius, lighter(colour, 0.6), colour))
	} else {
		c.Circle(at, radius, paint.Down(at.Around(0, 2*radius), colour.Mix(soot, 0.8), colour.Mix(glass, 0.92)))
	}
}

func (s slot) cutOut(key string, cut func(*view) bool, words [2]string) {
	at, word := s.windowed(key)
	collar(s.Canvas, at, 14.5)
	live(s.layer, s.device(), cut, func(c *paint.Canvas, cut bool) {
		window(c, word, pick(cut, words[1], words[0]), pick(cut, darker(red, 0.15), darker(green, 0.55)))
		knob(c, at, 14.5, pick(cut, 90.0, 0), darker(red, 0.25))
	})
}

func buttonTile(c control.Control, name string, colour paint.Colour) tileFitting {
	button, _ := c.Button()
	return tileFitting{tileW, func(s slot) {
		s.label(c, name, always(command.With(command.Press, button)))
		s.button(s.keys(c).Key, colour, func(v *view) bool { return v.Controls.Held[button] })
	}}
}

// selectorTile is a knob that a click turns one place on.
func selectorTile[W ~uint8](c control.Control, name string, verb command.Verb, names []string, position func(*view) W) tileFitting {
	return tileFitting{wideTileW, func(s slot) {
		s.label(c, name, func(v *view, _ paint.Point) command.Command { return command.With(verb, (position(v)+1)%W(len(names))) })
		at, word := s.windowed(s.keys(c).Key)
		collar(s.Canvas, at, 14.5)
		live(s.layer, s.device(), position, func(c *paint.Canvas, now W) {
			stop{name: names[now], colour: steel}.legendOf(c, word, true)
			knob(c, at, 14.5, turnedTo(int(now), len(names)), knobBlack)
		})
	}}
}

// turnedTo is the angle of a knob at one of its positions.
func turnedTo(position, of int) float64 {
	last := float64(of - 1)
	return min(90*last, 180) * (float64(position)/last - 0.5)
}

func doorTile(open bool) tileFitting {
	return tileFitting{tileW + 6, func(s slot) {
		s.label(control.Doors, s.say(pick(open, "display.doors_open", "display.doors_close")), always(command.Switched(command.Doors, open)))
		keys := s.keys(control.Doors)
		s.button(pick(open, keys.Key, keys.Back), pick(open, darker(red, 0.25), knobGrey), func(v *view) bool { return open && v.Doors.Opening })
	}}
}

func modeTile(l layer) tileFitting {
	var names []string
	for _, word := range cab.Manual.Words() {
		names = append(names, l.say("desk.mode_"+word))
	}
	return selectorTile(control.Mode, l.say("desk.label_mode"), command.Mode, names, func(v *view) cab.Mode { return v.Controls.Mode })
}

func radioTile(s slot) {
	s.label(control.Radio, s.say("desk.label_radio"), nil)
	display := box(-s.w/2+5, -10, s.w-34, 20)
	keycap(s.Canvas, box(display.Right(), -8, 28, 18), "", s.keys(control.Radio).Key)
	s.Round(display.Inset(-1), 3, flat(glass))
	radioDisplay(s.layer, display)
}

// radioDisplay says how far the call has got.
func radioDisplay(l layer, display paint.Box) {
	var phases []string
	for _, word := range state.Idle.Words() {
		phases = append(phases, l.say("desk.radio_"+word))
	}
	lit := func(v *view) bool { return v.Equipment.Output(equipment.Radio, v.Electric.Battery) }
	onScreen(l, lit, display, func(v *view) state.Phase { return v.Radio.Phase }, func(c *paint.Canvas, phase state.Phase) {
		c.Round(display, 2, flat(pick(phase == state.Idle, 0x2d4a35ff, amber)))
		c.Fit(phases[phase], display.Inset(1), paint.Bold(10.5, pick(phase == state.Idle, 0xa6e6b4ff, soot)))
	})
}

// wallTile and trainTile are no part of the train: they stand for the driver turning round, and looking along it.
func wallTile(s slot) {
	s.label(control.Panel, s.say(pick(s.desk.built.panel, "desk.label_back", "desk.label_panel")), nil)
	at, ink := s.beside(s.keys(control.Panel).Key).Add(-3, 0), flat(lighter(blue, 0.3))
	s.Outline(at.Around(28, 22), 3, 1.5, ink)
	for i := range 6 {
		s.Rect(at.Add(float64(i%3-1)*7, float64(i/3)*9-4.5).Around(4, 6), ink)
	}
}

func trainTile(s slot) {
	s.desk.zones = append(s.desk.zones, zone{train: true, area: s.Pixels(s.whole())})
	s.name(s.say("display.train"))
	at := s.beside(s.desk.built.full.Train).Add(-3, 0)
	s.Round(at.Add(0, -2).Around(30, 15), 4, flat(lighter(blue, 0.3)))
	for _, dx := range [...]float64{-8, 0, 8} {
		s.Rect(at.Add(dx, -4).Around(5, 5), flat(soot))
		s.Circle(at.Add(1.1*dx, 8), pick(dx == 0, 0, 2.5), flat(lighter(blue, 0.3)))
	}
}
