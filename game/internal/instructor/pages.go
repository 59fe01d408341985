package instructor

import (
	"math"
	"strings"

	"golang.org/x/text/unicode/norm"

	"cabsim/cab"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/physics"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

func (p *Panel) showPage(c *ui.Context, r ui.Rect) {
	switch p.page {
	case faultsPage:
		c.Scroll(r, &p.scroll, func(area *ui.Rect) { p.showFaults(c, area) })
	case signalsPage:
		p.showSignals(c, r)
	case codesPage:
		p.showCodes(c, r)
	case pathsPage:
		c.Scroll(r, &p.scroll, func(area *ui.Rect) { p.showPaths(c, area) })
	case trainsPage:
		p.showTrains(c, r)
	case outsidePage:
		p.showOutside(c, r)
	case emergenciesPage:
		c.Scroll(r, &p.scroll, func(area *ui.Rect) { p.showEmergencies(c, area) })
	case controlPage:
		p.showControl(c, r)
	case remarksPage:
		p.showRemarks(c, r)
	case equipmentPage:
		p.showEquipment(c, r)
	}
}

func (p *Panel) showFaults(c *ui.Context, area *ui.Rect) {
	const columns = 5 // which puts the breakers in the first row
	var row ui.Rect
	for i, word := range state.WeakBrake.Words() {
		if i%columns == 0 {
			row = area.Row(chipH)
		}
		p.fault(c, row.Column(i%columns, columns), word, p.world.State().Faults[i], command.With(command.Fault, state.Fault(i)))
	}
	row = area.CutTop(chipH)
	c.Label(row.CutLeft(row.Column(1, columns).X-row.X), text.Of("instructor.trip"), ui.Note)
	for i, name := range signs(cab.ATSN1.Words()) {
		if chip(c, row.Column(i, columns), name, p.world.State().Controls.Tripped[i]) {
			p.give(command.With(command.Trip, cab.Breaker(i)))
		}
	}
}

func (p *Panel) showSignals(c *ui.Context, r ui.Rect) {
	ids, s := p.ids(command.SignalID), p.world.State()
	shows := func(i int) text.Text { return signs([]string{s.Wayside.Aspect(i).String()})[0] }
	if !pick(c, &r, &p.signals, ids, "instructor.no_signals", shows) {
		return
	}
	id, set := ids[p.signals.Selected], p.world.Signal(p.signals.Selected)
	p.choose(c, labelled(c, &r, text.Of("instructor.aspect")), signs(track.G.Words()), uint8(set.Held), command.Command{Verb: command.Signal, ID: id})
	rows := [...]ui.Rect{labelled(c, &r, text.Of("instructor.wayside")), labelled(c, &r, text.Text{})}
	for i, on := range [...]bool{
		command.TrackCircuit: set.CircuitFailed, command.SignalLamp: set.LampFailed, command.DeadBeacon: set.BeaconDead,
		command.BrokenRail: set.RailBroken, command.TrackSupply: set.SupplyLost, command.Filament: set.FilamentFailed,
	} {
		p.fault(c, rows[i/3].Column(i%3, 3), command.TrackCircuit.Words()[i], on, command.Command{Verb: command.WaysideFault, Word: uint8(i), ID: id})
	}
	p.either(c, labelled(c, &r, text.Of("instructor.call_on")), text.Of("instructor.unlit"), text.Of("instructor.lit"), set.CallOn,
		command.Command{Verb: command.CallOn, ID: id})
	p.choose(c, labelled(c, &r, text.Of("instructor.hand")), names("instructor.hand_", track.NoHand.Words()), uint8(set.Hand),
		command.Command{Verb: command.Hand, ID: id})
	c.Paragraph(r, text.Of("instructor.signal_help"), ui.Note)
}

func (p *Panel) showCodes(c *ui.Context, r ui.Rect) {
	ids, s := p.ids(command.BlockID), p.world.State()
	codes := signs(track.NoCode.Words())
	if !pick(c, &r, &p.blocks, ids, "instructor.no_blocks", func(i int) text.Text { return codes[s.Wayside.Code(i)] }) {
		return
	}
	const columns = 5
	id, set := ids[p.blocks.Selected], p.world.Circuit(p.blocks.Selected)
	label := text.Of("instructor.code")
	var row ui.Rect
	for i, code := range codes {
		if i%columns == 0 {
			row, label = labelled(c, &r, label), text.Text{}
		}
		if chip(c, row.Column(i%columns, columns), code, track.Code(i) == set.Held) {
			p.give(command.Command{Verb: command.Code, Word: uint8(i), ID: id})
		}
	}
	row, on := labelled(c, &r, text.Of("instructor.wayside")), [...]bool{set.Failed, set.RailBroken, set.SupplyLost}
	for i, fault := range [...]command.Wayside{command.TrackCircuit, command.BrokenRail, command.TrackSupply} {
		p.fault(c, row.Column(i, 3), fault.Words()[fault], on[i], command.Command{Verb: command.WaysideFault, Word: uint8(fault), ID: id})
	}
}

func (p *Panel) showPaths(c *ui.Context, area *ui.Rect) {
	s := p.world.State()
	named := func(id string, about text.Text) ui.Rect {
		row := area.Row(chipH)
		c.Label(row.CutLeft(190), text.Plain(id), ui.Small.Elided())
		c.Label(row.CutLeft(240), about, ui.Note.Elided())
		return row
	}
	for i, path := range s.Layout.Paths {
		stage := s.Wayside.Path(i)
		row := named(path.ID, text.Of("instructor.path", path.Signal, text.Of("instructor.stage_"+stage.String())))
		p.either(c, row, text.Of("instructor.cancel"), text.Of("instructor.set"), stage != interlocking.Free && stage != interlocking.Releasing,
			command.Command{Verb: command.Path, ID: path.ID})
	}
	for i, line := range s.Layout.SingleLines {
		about, locked := text.Of("instructor.single_line"), uint8(s.Wayside.Direction(i))
		if line.Working != track.AutomaticWorking {
			stage := s.Wayside.BlockStage(i)
			about = text.Join(": ", text.Of("single.working_"+line.Working.String()), text.Of("single.stage_"+stage.String()))
			if stage != interlocking.BlockAgreed {
				locked = math.MaxUint8 // neither, so that either can be asked for
			}
		}
		p.choose(c, named(line.ID, about), names("instructor.direction_", track.Up.Words()),
			locked, command.Command{Verb: command.Direction, ID: line.ID})
	}
	if len(s.Layout.Paths)+len(s.Layout.SingleLines) == 0 {
		c.Fit(area.CutTop(200), text.Of("instructor.no_paths"), ui.Body.In(ui.Muted).Aligned(ui.Centre), 14)
	}
}

func (p *Panel) showTrains(c *ui.Context, r ui.Rect) {
	ids := p.ids(command.TrafficID)
	if !pick(c, &r, &p.trains, ids, "instructor.no_trains", func(i int) text.Text {
		if order, front := p.world.Order(i); order != command.Remove {
			return text.Of("instructor.metres", front.AtM)
		}
		return text.Plain("–")
	}) {
		return
	}
	id := ids[p.trains.Selected]
	order, _ := p.world.Order(p.trains.Selected)
	c.Disabled(order == command.Remove, func() {
		p.choose(c, labelled(c, &r, text.Of("instructor.order")), names("instructor.order_", command.Go.Words()), uint8(order),
			command.Command{Verb: command.Traffic, ID: id})
	})
	if on, fitted := p.world.TrainFaults(p.trains.Selected); fitted {
		row := labelled(c, &r, text.Of("instructor.wayside"))
		for i, word := range command.TrainRadio.Words() {
			p.fault(c, row.Column(i, 3), word, on[i], command.Command{Verb: command.TrafficFault, Word: uint8(i), ID: id})
		}
	}
	if atM, moved := p.atPlace(c, &r, text.Of("instructor.front_at"), text.Of("instructor.move")); moved {
		p.give(command.Command{Verb: command.MoveTraffic, ID: id, Numbers: [2]float64{atM}})
		if _, front := p.attempt.Preview().Order(p.trains.Selected); p.remote == nil && p.delay == 0 && math.Abs(front.AtM-atM) > 1 {
			c.Toast(text.Of("instructor.no_room"), ui.Caution)
		}
	}
}

func (p *Panel) showOutside(c *ui.Context, r ui.Rect) {
	outside := &p.world.State().Outside
	p.choose(c, labelled(c, &r, text.Of("instructor.weather")), names("instructor.weather_", state.Clear.Words()), uint8(outside.Weather),
		command.Command{Verb: command.Weather})
	p.choose(c, labelled(c, &r, text.Of("instructor.rail")), names("instructor.rail_", physics.Dry.Words()), uint8(outside.Rail),
		command.Command{Verb: command.Rail})
	p.either(c, labelled(c, &r, text.Of("instructor.light")), text.Of("instructor.day"), text.Of("instructor.night"), outside.Night,
		command.Command{Verb: command.Light})
	row := r
	if atM, put := p.atPlace(c, &r, text.Of("instructor.obstruction"), text.Of("instructor.put")); put {
		p.give(command.Command{Verb: command.Obstruction, On: true, Numbers: [2]float64{atM}})
	}
	row.CutLeft(labelW)
	if atM := outside.Obstruction.AtM; outside.Obstructed && c.Button(row.CutTop(chipH).Column(2, 3), text.Of("instructor.take_away", atM), ui.Danger) {
		p.give(command.Command{Verb: command.Obstruction, Numbers: [2]float64{atM}})
	}
}

func (p *Panel) showControl(c *ui.Context, r ui.Rect) {
	s := p.world.State()
	p.choose(c, labelled(c, &r, text.Of("instructor.policy")), names("instructor.policy_", state.Lenient.Words()), uint8(p.world.Policy()),
		command.Command{Verb: command.Control})
	p.either(c, labelled(c, &r, text.Of("instructor.substitute")), text.Of("instructor.ended"), text.Of("instructor.in_force"), s.Radio.Substitute,
		command.Command{Verb: command.Substitute})
	row := labelled(c, &r, text.Of("instructor.answer"))
	c.Disabled(p.attempt.State().Radio.Phase != state.Calling, func() {
		for i, label := range []string{"instructor.approve", "instructor.refuse"} {
			if c.Button(row.Column(i, 3), text.Of(label), ui.Plain) {
				p.give(command.Switched(command.Answer, i == 0))
			}
		}
	})
	p.showHails(c, &r)
	c.Scroll(r, &p.scroll, func(area *ui.Rect) { p.showVerdict(c, area) })
}

// showRemarks gives its commands at once, as they are about what has just happened.
func (p *Panel) showRemarks(c *ui.Context, r ui.Rect) {
	entered := c.Field(r.Row(ui.RowH), &p.remark, text.Of("instructor.remark_hint"))
	said := command.Command{ID: norm.NFC.String(strings.Join(strings.Fields(p.remark.Text()), " "))}
	give := func(verb command.Verb, points float64) {
		said.Verb, said.Numbers[0] = verb, points
		p.do(said)
		p.remark.SetText("")
	}
	row := r.Row(ui.RowH)
	remark, deduct := row.CutLeft(190), row.CutRight(190)
	row.CutLeft(60)
	c.Slider(row.Inset(ui.Gap, 0), &p.points, 1, 100, 1)
	p.points = math.Round(p.points)
	c.Disabled(said.ID == "", func() {
		if c.Button(remark, text.Of("instructor.remark"), ui.Plain) || (entered && said.ID != "") {
			give(command.Remark, 0)
		}
		if c.Button(deduct, text.Of("instructor.deduct", p.points), ui.Danger) {
			give(command.Deduct, p.points)
		}
	})
	c.Divider(r.CutTop(ui.Gap))
	c.Scroll(r, &p.scroll, func(area *ui.Rect) { p.showErrors(c, area) })
}

// showErrors keeps the instructor from deducting again for what has been marked.
func (p *Panel) showErrors(c *ui.Context, area *ui.Rect) {
	entries := p.attempt.Errors()
	if len(entries) == 0 {
		c.Flow(area, text.Of("instructor.no_errors"), ui.Note)
	}
	for i := range entries {
		e, row := entries[len(entries)-1-i], area.CutTop(24)
		c.Label(row.CutLeft(52), clock(e.Tick), ui.Note)
		c.Label(row.CutLeft(50), text.Of("instructor.minus", e.Points), ui.Small.In(ui.Bad))
		c.Label(row, text.Join(": ", e.Rule.Title(), e.What), ui.Small.Elided())
	}
}
