package examiner

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
)

// Our own tolerances, in metres.
const (
	rollingOutM = 10  // SS picks up at 5 km/h, and the train may roll this much further in stopping
	movedOffM   = 0.3 // a train that has rolled this far without power has moved off
	rollBackM   = 0.5 // a hill start may slip back this much
)

// moveWatch judges each move that lies outside the authority.
type moveWatch struct {
	held, back, beyond spell

	hold       authority.Hold
	travelledM float64
	heldM      float64 // run forward under the hold in hand
	freeM      float64 // of that, what stopping may take
	earlierM   float64 // run under the holds before it, with no rightful move since
	backM      float64 // of the backward move in hand
	approval   int     // whose section has been entered
}

func (e *Examiner) watchMoves() {
	w, t := &e.moves, &e.s.Train
	ranM := t.TravelledM - w.travelledM
	w.travelledM = t.TravelledM
	if t.Backwards {
		w.backM += ranM
		e.watchBack()
		ranM = 0
	} else if t.SpeedKmh > 1 {
		w.back, w.backM = spell{}, 0
	}
	e.watchHold(ranM)
	e.watchSection()
}

func (e *Examiner) outside(sp *spell, sizeM float64) {
	e.grow(sp, moment{measure: beyondEnd, size: sizeM}, 1, sizeM > e.lesson.Marking.Dangerous.BeyondM)
}

// beginHold says how far the train may still run. One hold that follows another earns it no more.
func (e *Examiner) beginHold(hold authority.Hold) {
	w, t := &e.moves, &e.s.Train
	freeM := movedOffM
	// The end of an ATP authority is a place that the train should not have reached. A stop code comes with no warning.
	atTheEnd := hold == authority.StopCode && t.System.GivesAuthority() && !e.s.Faults[state.RadioLink]
	if t.SpeedKmh > 0 && hold != authority.OnSight && !atTheEnd {
		freeM = max(rollingOutM, e.stoppingM(false))
	}
	if w.hold != authority.NoHold {
		freeM = min(freeM, max(movedOffM, w.freeM-w.heldM))
	}
	w.earlierM += max(0, w.heldM-w.freeM)
	w.hold, w.held, w.heldM, w.freeM = hold, spell{}, 0, freeM
}

// watchHold judges going forward when the authority has ended where the train stands.
func (e *Examiner) watchHold(ranM float64) {
	w, t, hold := &e.moves, &e.s.Train, e.Authority.Hold
	if hold == authority.NoHold && ranM > 0 && e.Authority.Lapse == authority.NoLapse {
		w.earlierM = 0
	}
	if hold != w.hold {
		e.beginHold(hold)
	}
	if t.SpeedKmh == 0 { // what was allowed for stopping is not kept for moving off again
		w.freeM = min(w.freeM, w.heldM+movedOffM)
	}
	if hold == authority.NoHold || ranM == 0 {
		return
	}
	w.heldM += ranM
	if !w.held.on && (w.heldM > w.freeM || (t.Power && t.SpeedKmh > 1 && t.SpeedKmh <= state.CreepKmh)) {
		w.freeM = min(w.freeM, w.heldM)
		switch cutOut := e.controls.weakened[authority.CutOut]; {
		case hold == authority.StopCode && cutOut.entry > 0: // the move belongs to the cut-out, and adds to its size
			w.held = cutOut
			e.addWords(&w.held, text.Of("error.ran_stop_code"))
		case hold == authority.YCR:
			e.begin(&w.held, rules.PassedStopSignal, text.Of("error.moved_on_ycr"))
			e.signals.marked = e.s.Ahead.Signal
		case hold == authority.StopCode:
			e.begin(&w.held, rules.PassedStopSignal, text.Of("error.ran_stop_code"))
		case hold == authority.OnSight:
			e.begin(&w.held, rules.NoApproval, text.Of("auto.error_on_sight"))
		case hold == authority.WrongWay:
			e.begin(&w.held, rules.NoApproval, text.Of("error.wrong_way"))
		default:
			e.begin(&w.held, rules.NoApproval, text.Of("error.check_run_unasked"))
		}
	}
	e.outside(&w.held, w.earlierM+w.heldM-w.freeM)
}

// watchBack judges a backward move by how far it has gone beyond what was allowed. With nothing allowed, no
// distance is short enough to take the rear past a stop signal.
func (e *Examiner) watchBack() {
	w, s, back := &e.moves, e.s, &e.Authority.Back
	if back.Reason == authority.InPlatform && w.backM > rollBackM && e.reports.owed == "" && s.Rules().Approvals.SetBack != state.NoConsent {
		// A call made as the train came to rest counts too.
		e.reports.owe("error.overrun_unreported", s.Train.TravelledM-w.backM-platformM, s.Train.TravelledM+reportOverrunByM)
	}
	pastStop := back.Reason == authority.NoReason && slices.ContainsFunc(s.Passes, func(p state.Pass) bool {
		return p.End == state.RearEnd && !p.AtBeacon && p.Aspect.IsStop()
	})
	dangerous := pastStop || back.BeyondM > e.lesson.Marking.Dangerous.BeyondM
	switch {
	case w.back.on:
	case back.Reason != authority.NoReason:
		if back.BeyondM > state.DoorWindowM || dangerous {
			e.begin(&w.back, rules.BeyondSection, text.Of("error.set_back_too_far", back.ToM(s)))
		}
	case min(w.backM, back.BeyondM) <= rollBackM && !dangerous:
	case s.Controls.Reverser == cab.Reverse:
		e.begin(&w.back, rules.NoApproval, text.Of("error.set_back_unasked"))
	default:
		e.begin(&w.back, rules.RolledBack, text.Of("error.rolled_back"))
	}
	e.grow(&w.back, moment{measure: beyondEnd, size: back.BeyondM}, 1, dangerous)
}

// watchSection holds a train that runs on an approval to the section that it was given.
func (e *Examiner) watchSection() {
	w, span := &e.moves, &e.s.Train.Span
	terms, found := e.Authority.Section(e.world)
	if !found {
		return
	}
	pastM := float64((span.Front.AtM - terms.ToM) * span.Direction.Sign())
	if pastM <= min(state.DoorWindowM, e.lesson.Marking.Dangerous.BeyondM) {
		return
	}
	if w.approval != terms.Number {
		w.approval = terms.Number
		e.begin(&w.beyond, rules.BeyondSection, text.Of("error.beyond_section", terms.Number, terms.ToM))
	}
	e.outside(&w.beyond, pastM)
}
