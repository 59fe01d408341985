package desk

import (
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
)

// pageTiles is the tiles of a page of declared parts, whose controls take the keys in turn.
func pageTiles(m *equipment.Model, page equipment.Page, keys []string) (tiles []tileFitting) {
	for _, id := range page.Parts {
		key := ""
		if m.Parts[id].Kind.IsControl() {
			key, keys = keys[0], keys[1:]
		}
		tiles = append(tiles, partTile(m, id, key))
	}
	return tiles
}

func partTile(m *equipment.Model, id equipment.ID, key string) tileFitting {
	p := &m.Parts[id]
	moved := func(v *view) bool { return v.Equipment.Position(id) != 0 }
	latches := p.Kind == equipment.Switch && p.Look == equipment.Latch
	w := float64(tileW)
	if p.Kind == equipment.Lamp {
		w = tileW + 12 // their names are words
	} else if p.Kind == equipment.CutOut || (p.Kind == equipment.Switch && !latches) {
		w = wideTileW
	}
	return tileFitting{w, func(s slot) {
		s.partZone(p, id, s.whole())
		s.name(p.Title().In(s.desk.built.lang))
		switch {
		case p.Kind == equipment.Breaker:
			s.breaker(key, moved)
		case p.Kind == equipment.Button:
			s.button(key, capColour(p), moved)
		case p.Kind == equipment.Lamp:
			s.lamp(partColours[p.Colour], isUp(id))
		case p.Kind == equipment.CutOut:
			s.cutOut(key, moved, s.cutOutWords(twinOf(p)))
		case latches:
			s.latch(key, capColour(p), moved)
		default:
			s.turned(key, p, id)
		}
	}}
}

func capColour(p *equipment.Part) paint.Colour {
	return pick(p.Colour == equipment.White, knobGrey, darker(partColours[p.Colour], 0.1))
}

// partZone makes a box stand for a declared part.
func (l layer) partZone(p *equipment.Part, id equipment.ID, b paint.Box) {
	var act action
	if p.Kind.IsControl() {
		act = func(v *view, at paint.Point) command.Command { return command.Move(p, clickedTo(v, p, id, at)) }
	}
	twin := twinOf(p)
	if twin.OnPanel() {
		l.zone(twin, b, act)
	}
	l.desk.zones = append(l.desk.zones, zone{part: p, area: l.Pixels(b), canvas: l.Canvas, act: act})
}

// latch is a mushroom button with the arrow that says to twist it. While it is down, a band shows round it.
func (s slot) latch(key string, colour paint.Colour, down func(*view) bool) {
	at := s.beside(key)
	collar(s.Canvas, at, 14.5)
	live(s.layer, s.device(), down, func(c *paint.Canvas, down bool) {
		if down {
			c.Circle(at, 15, flat(amber))
			c.Circle(at, 10.5, flat(darker(colour, 0.45)))
		} else {
			dome(c, at, 13, colour, false)
		}
		ink := flat(paint.White.Alpha(0.9))
		c.Arc(at, 6, 1.5, -150, 90, ink)
		c.Polygon(ink, at.Add(2.5, -0.5), at.Add(9.5, -0.5), at.Add(6, 4.5))
	})
}

// turned is a switch of any other look, with a window that names its position.
func (s slot) turned(key string, p *equipment.Part, id equipment.ID) {
	at, word := s.windowed(key)
	var names []string
	for _, position := range p.Positions {
		names = append(names, s.position(position))
	}
	live(s.layer, s.device(), func(v *view) uint8 { return v.Equipment.Position(id) }, func(c *paint.Canvas, now uint8) {
		window(c, word, names[now], pick(now == 0, 0x3c4149ff, darker(blue, 0.3)))
		switch p.Look {
		case equipment.Cock:
			cock(c, at, cockOpen(p, now != 0))
		case equipment.Plug:
			plug(c, at, (now == 0) == (p.Positions[0] == "in"))
		case equipment.Key:
			lock(c, at, now != 0)
		default:
			collar(c, at, 14.5)
			knob(c, at, 14.5, turnedTo(int(now), len(names)), pick(p.Colour == equipment.White, knobBlack, capColour(p)))
		}
	})
}

// cock has its handle along the pipe while it is open.
func cock(c *paint.Canvas, at paint.Point, open bool) {
	pipe := at.Add(0, 5).Around(32, 8)
	c.Rect(pipe, paint.Down(pipe, 0x9aa1abff, 0x3d4148ff))
	pivot := pipe.Centre().Add(-4, 0)
	c.Circle(pivot, 7.5, paint.Down(pivot.Around(15, 15), 0xe6d29aff, 0x77642fff))
	c.Line(pivot, pivot.Polar(16, pick(open, 90.0, 0)), 5, flat(darker(red, 0.15)))
	c.Circle(pivot, 2, flat(soot))
}

func plug(c *paint.Canvas, at paint.Point, in bool) {
	collar(c, at, 13)
	if in {
		c.Line(at, at.Add(-9, 12), 5, flat(soot))
		dome(c, at, 10, darker(amber, 0.15), false)
		return
	}
	for pin := range 6 {
		c.Circle(at.Polar(5.5, 60*float64(pin)), 1.4, flat(0xd9c58cff))
	}
}

func lock(c *paint.Canvas, at paint.Point, keyed bool) {
	collar(c, at, 14.5)
	c.Circle(at, 9.5, paint.Down(at.Around(19, 19), 0xd9c58cff, 0x77642fff))
	if !keyed {
		c.Round(at.Around(3, 12), 1, flat(glass))
		return
	}
	bow := at.Around(30, 8)
	c.Shadow(bow.Add(0, 3), 4, 4, 0x000000d0)
	c.Round(bow, 3.5, paint.Down(bow, 0xf4f6f9ff, 0x6a707aff))
}

// cockOpen reports whether a cock is open, given whether it has been moved from its first position.
func cockOpen(p *equipment.Part, moved bool) bool { return moved == (p.Positions[0] == "shut") }
