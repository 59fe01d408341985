package desk

import (
	"strings"

	"cabsim/internal/base/paint"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

var partColours = [...]paint.Colour{
	equipment.White: ivory, equipment.Red: red, equipment.Green: green, equipment.Amber: amber, equipment.Yellow: yellow,
}

// declaredPanel is a page of what the train's files declare, on the side panel's wall.
func declaredPanel(l layer, m *equipment.Model, page *equipment.Page) {
	const titleW, mostStretch = 128, 1.3
	var fittings []fitting
	controls := 0
	for _, id := range page.Parts {
		p, key := &m.Parts[id], ""
		if p.Kind.IsControl() {
			key = l.desk.built.bayKeys[controls]
			controls++
		}
		fittings = append(fittings, declaredFitting(p, id, key))
	}
	plates(l, titleW, 0x2b3038ff, legend, []fitting{{1, func(b bay) {
		lang := b.desk.built.lang
		b.Fit(page.Title.In(lang), box(-b.w/2+5, -24, b.w-10, 22), paint.Bold(14, b.ink))
		b.Fit(text.Of("part.car", page.Car).In(lang), box(-b.w/2+5, 2, b.w-10, 18), paint.Plain(12, b.ink))
	}}})
	plates(l.at(titleW, 0), min(middleW-turnW-titleW, widthOf(fittings)*mostStretch+5), 0xb4bab4ff, soot, fittings)
}

func declaredFitting(p *equipment.Part, id equipment.ID, key string) fitting {
	position := func(v *view) uint8 { return v.Equipment.Position(id) }
	return fitting{62, func(b bay) {
		b.partZone(p, id, b.whole())
		b.Fit(p.Title().In(b.desk.built.lang), b.heading(), paint.Bold(11.5, b.ink))
		keycap(b.Canvas, b.foot(), "", key)
		switch p.Kind {
		case equipment.Breaker:
			rocker(b, "ON", "OFF", func(v *view) bool { return position(v) != 0 }, darker(red, 0.15))
		case equipment.Button:
			collar(b.Canvas, pt(0, 0), 18)
			live(b.layer, b.device(), position, func(c *paint.Canvas, held uint8) {
				dome(c, pt(0, 0), 14, pick(p.Colour == equipment.White, knobGrey, partColours[p.Colour]), held != 0)
			})
		case equipment.Lamp:
			lampButton(b, pt(0, 0), 10, partColours[p.Colour], func(v *view) bool { return v.Equipment.Up(id) })
		default:
			rotary(b, p, position)
		}
	}}
}

// clickedTo is where a click puts a control. A switch with several positions turns towards the side that is clicked.
func clickedTo(v *view, p *equipment.Part, id equipment.ID, at paint.Point) uint8 {
	now, last := v.Equipment.Position(id), uint8(len(p.Positions)-1)
	switch {
	case p.Kind == equipment.Button:
		return 1
	case now == last || (now > 0 && at.X < 0):
		return now - 1
	}
	return now + 1
}

// rotary is a switch with a window that names its position. A cut-out's is red.
func rotary(b bay, p *equipment.Part, position func(*view) uint8) {
	centre := pt(0, 8)
	colour := pick(p.Kind == equipment.CutOut, darker(red, 0.25), knobBlack)
	collar(b.Canvas, centre, 16)
	live(b.layer, b.device(), position, func(c *paint.Canvas, at uint8) {
		word := pt(0, -18).Around(min(b.w-6, 64), 15)
		c.Round(word, 2, flat(pick(at == 0, knobBlack, pick(p.Kind == equipment.CutOut, darker(red, 0.15), darker(blue, 0.2)))))
		c.Fit(strings.ToUpper(p.Positions[at]), word.Inset(1), paint.Bold(10, paint.White))
		knob(c, centre, 16, turnedTo(int(at), len(p.Positions)), colour)
	})
}
