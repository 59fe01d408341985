package instructor

import (
	"slices"
	"strings"

	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

// failure is what a click does to one of the train's own parts.
type failure int

const (
	lasting failure = iota
	once
	stuckUp
	stuckDown
)

func (failure) Words() []string { return []string{"lasting", "once", "stuck_up", "stuck_down"} }

// showEquipment lists what the train's files declare, a box at a time, with a button for each car that has it.
// Faults and breakers come first.
func (p *Panel) showEquipment(c *ui.Context, r ui.Rect) {
	m := p.world.State().Equipment.Model()
	boxes := slices.DeleteFunc(slices.Clone(m.Boxes), func(b *equipment.Box) bool { return len(b.Parts) == 0 })
	c.List(r.CutLeft(170), &p.boxes, len(boxes), 30, func(i int, row ui.Rect) { c.Label(row, boxes[i].Title, ui.Small.Elided()) })
	r.CutLeft(16)
	row := r.Row(chipH)
	for i, label := range names("part.failure_", p.failure.Words()) {
		if chip(c, row.Column(i, len(p.failure.Words())), label, failure(i) == p.failure) {
			p.failure = failure(i)
		}
	}
	box := boxes[p.boxes.Selected]
	c.Scroll(r, &p.scroll, func(area *ui.Rect) {
		for _, first := range []bool{true, false} {
			for i := range box.Parts {
				d := &box.Parts[i]
				if d.Kind != equipment.Gauge && (d.Kind == equipment.Fault || d.Kind == equipment.Breaker) == first {
					p.showDeclaration(c, area.Row(chipH), d)
				}
			}
		}
	})
}

func (p *Panel) showDeclaration(c *ui.Context, row ui.Rect, d *equipment.Declaration) {
	v := p.world.State().Equipment
	m := v.Model()
	name := row.CutLeft(170)
	c.Tooltip(name, d.Title(), d.About, text.Text{})
	c.Label(name.CutRight(64), text.Of("part.kind_"+d.Kind.String()), ui.Note.Sized(12))
	c.Label(name, d.Title(), ui.Small.Elided())
	for _, id := range m.Named(d.Key()) {
		part := &m.Parts[id]
		if part.Declaration != d {
			continue
		}
		place, label := row.Column(0, 3), text.Of("part.whole_train")
		if part.Car != equipment.NoCar {
			place, label = row.Column(part.Car, len(m.Cars)), text.Of("part.car_number", part.Car)
		}
		on, given := p.failure.of(v, id)
		if chip(c, place, label, on) {
			p.give(given)
		}
	}
}

// of says whether a part has failed in this way, and gives the command that a click on it means.
func (f failure) of(v equipment.View, id equipment.ID) (on bool, given command.Command) {
	m := v.Model()
	p := &m.Parts[id]
	given = command.Command{ID: strings.ToLower(p.Name), Car: command.InCar(p.Car)}
	if !slices.Contains(m.Target(given.ID), id) {
		given.ID = p.Kind.String() + "." + given.ID // another kind of part has its name
	}
	switch f {
	case lasting:
		given.Verb, given.On = command.PartFault, !v.Failed(id)
		return v.Failed(id), given
	case once:
		given.Verb = command.PartTrip
		return (p.Kind == equipment.Fault && v.Up(id)) || (p.Kind == equipment.Breaker && !v.Up(id)), given
	}
	on = v.Stuck(id) && v.Up(id) == (f == stuckUp)
	given.Verb, given.Word = command.Stick, uint8(command.StickDown)
	if on {
		given.Word = uint8(command.StickFree)
	} else if f == stuckUp {
		given.Word = uint8(command.StickUp)
	}
	return on, given
}
