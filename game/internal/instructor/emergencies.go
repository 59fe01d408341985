package instructor

import (
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// showEmergencies sets and clears each emergency with one button, or lays one at a place on the line.
func (p *Panel) showEmergencies(c *ui.Context, area *ui.Rect) {
	const columns = 4
	all := &p.world.State().Emergencies
	var row ui.Rect
	for kind := range state.EmergencyKinds {
		if kind%columns == 0 {
			row = area.Row(chipH)
		}
		p.emergency(c, row.Column(int(kind%columns), columns), kind, &all.Of[kind])
	}
	row = labelled(c, area, text.Of("emergency.panel_lay"))
	c.Field(row.CutLeft(90), &p.place, text.Plain("m"))
	row.CutLeft(ui.Gap)
	atM, ok := p.placeM()
	for i, kind := range [...]state.Emergency{state.Smoke, state.Person, state.Flood, state.DeepFlood} {
		c.Disabled(!ok, func() {
			if c.Button(row.Column(i, columns), text.Of("emergency.lay_"+kind.String()), ui.Plain) {
				p.give(command.Command{Verb: command.EmergencyAt, Word: uint8(kind), Numbers: [2]float64{atM}})
			}
		})
	}
	if !ok {
		c.Flow(area, text.Of("instructor.place_range", p.attempt.State().Layout.LengthM), ui.Small.In(ui.Caution))
	}
	c.Flow(area, doneSoFar(all), ui.Note)
}

// emergency's lamp is amber until the driver can know, red while it goes on, and green once it has been dealt with.
func (p *Panel) emergency(c *ui.Context, r ui.Rect, kind state.Emergency, in *state.Incident) {
	name := kind.Name()
	ink, pressed := c.Face(r, ui.Plain)
	lamp := [...]ui.Colour{state.NotSet: ui.Backdrop, state.Unseen: ui.Caution, state.Going: ui.Bad, state.Over: ui.Good}[in.Stage]
	if in.Afoot() {
		c.Outline(r, ui.Radius, 1, lamp)
	}
	c.Tooltip(r, name, text.Of("emergency.effect_"+kind.String()), text.Text{})
	c.Box(r.CutLeft(24).Centred(10, 10), 5, lamp)
	c.Fit(r, name, ui.Small.In(ink), 10)
	if pressed {
		p.give(command.Command{Verb: command.Emergency, Word: uint8(kind), On: !in.Afoot()})
	}
}

// doneSoFar lists what the driver has done about the last emergency.
func doneSoFar(all *state.Emergencies) text.Text {
	in := &all.Of[all.Last]
	if in.Stage < state.Going {
		return text.Of("emergency.panel_help")
	}
	var done []text.Text
	for deed := range state.DeedKinds {
		if in.Done.Has(deed) {
			done = append(done, deed.Name())
		}
	}
	if done == nil {
		done = append(done, text.Of("emergency.panel_nothing"))
	}
	return text.Of("emergency.panel_done", all.Last.Name(), text.Join(", ", done...))
}
