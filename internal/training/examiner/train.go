package examiner

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/physics"
)

// trainWatch judges the handling of a train that declares its equipment.
type trainWatch struct {
	running latch
	moves   uint32 // of the equipment, when it was last looked at
	harmed  latch

	unmanned  spell
	unmannedM float64
}

// watchUnmanned fails a train that runs away forwards with nobody in its cab. One that rolls back is judged for that.
func (w *trainWatch) watchUnmanned(e *Examiner) {
	s := e.s
	if s.Train.SpeedKmh == 0 || (!s.Equipment.Away() && !s.Emergencies.Away()) || s.Train.Backwards || s.Train.Coupled {
		return
	}
	w.unmannedM += s.Train.SpeedKmh / physics.KmhPerMS / state.TicksPerS
	if !w.unmanned.on && w.unmannedM > e.lesson.Marking.Dangerous.BeyondM {
		e.begin(&w.unmanned, rules.Endangered, text.Of("train.error_unmanned", w.unmannedM))
	}
}

// hearPart judges a declared control by what it says for itself.
func (e *Examiner) hearPart(c command.Command) {
	id, departs := c.Departs(e.s)
	if !departs || e.lesson.Allowed[id].Holds(e.s) {
		return
	}
	p := &e.s.Equipment.Model().Parts[id]
	what := p.Error
	if what.IsZero() {
		what = text.Of("part.not_allowed", p.Called())
	}
	if p.Feeds(equipment.Bypass) {
		e.begin(&e.controls.weakened[authority.CutOut], ruleOf(p), what)
		return
	}
	e.enter(ruleOf(p), what)
}

func ruleOf(p *equipment.Part) rules.Rule {
	rule := rules.WeakenedProtection
	_ = rule.UnmarshalText([]byte(p.Rule)) // loading has refused any word that is not a rule's
	return rule
}

// hearWalk expects a report and a secured train before the driver leaves the cab.
func (e *Examiner) hearWalk(car int) {
	s := e.s
	if view := s.Equipment; view.Model() == nil || view.Away() || car == view.Front() || s.Train.SpeedKmh > 0 {
		return
	}
	if !e.world.Own.Secured() {
		e.enter(rules.WrongOrder, text.Of("train.error_unsecured"))
	}
	preparing := s.Train.InYard || (e.lesson.Setup.Start.Cab == cab.Cold && s.Train.TravelledM == 0)
	if !preparing && !e.controlKnows() && !s.Radio.Approved[state.AskRescue] {
		e.enter(rules.Unreported, text.Of("train.error_left_unreported")).Instead = text.Of("train.report_first")
	}
}

// controlKnows reports whether control has been told since the train stopped, or could not be reached.
func (e *Examiner) controlKnows() bool {
	return e.s.Radio.Approved[state.Report] || e.world.Dispatcher.Unanswered
}

func (e *Examiner) watchTrain() {
	s := e.s
	if s.Emergencies.Live || s.Equipment.Model() != nil {
		e.train.watchUnmanned(e)
	}
	if s.Equipment.Model() == nil {
		return
	}
	if e.train.running.first(s.Train.SpeedKmh > state.CreepKmh, s.Train.SpeedKmh == 0) {
		e.judgeLeftOn()
	}
	if moves := s.Equipment.Moves(); moves != e.train.moves {
		e.train.moves = moves
		e.judgeHarm()
	}
	e.watchRescue()
}

// judgeHarm marks a relay that only an error picks up. Several that do so together are one error.
func (e *Examiner) judgeHarm() {
	view := e.s.Equipment
	harms := view.Model().Harms()
	i := slices.IndexFunc(harms, view.Up)
	if e.train.harmed.first(i >= 0, true) {
		p := &view.Model().Parts[harms[i]]
		e.enter(ruleOf(p), p.Error)
	}
}

// judgeLeftOn marks the controls that should have been put back before the train moved off.
func (e *Examiner) judgeLeftOn() {
	view := e.s.Equipment
	for i := range view.Model().Parts {
		if p := &view.Model().Parts[i]; p.AtStand && view.Position(equipment.ID(i)) != p.Normal() {
			e.enter(ruleOf(p), text.Of("train.error_left_on", p.Called()))
		}
	}
}

// followBypass tells the authority whether a cut-out that takes the emergency brake from the protection has had
// its reason since it was used.
func (e *Examiner) followBypass() {
	view, bypass := e.s.Equipment, &e.Authority.Bypass
	if !view.Output(equipment.Bypass, false) {
		*bypass = authority.NoBypass
		return
	}
	if *bypass == authority.BypassAllowed {
		return
	}
	*bypass = authority.BypassUnasked
	for _, id := range view.Model().Drivers() {
		p := &view.Model().Parts[id]
		if p.Kind == equipment.CutOut && view.Up(id) && view.Counts(id, equipment.Bypass) && p.Feeds(equipment.Bypass) && e.lesson.Allowed[id].Holds(e.s) {
			*bypass = authority.BypassAllowed
		}
	}
}
