package examiner

import (
	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
)

// Our own tolerances, in metres.
const (
	rollingOutM  = 10  // SS picks up at 5 km/h, and the train may roll this much further in stopping
	rollBackM    = 0.5 // a hill start may slip back this much
	tooCloseM    = 45  // for the rule of stopping 50 m short
	pastSectionM = 30
)

// moveWatch judges the moves that need leave, and those that should not be made at all.
type moveWatch struct {
	crashed, checkRun, setBack, rolled, tooClose, beyond latch

	ssFromM, backFromM float64 // as TravelledM
	approval           int     // the number of the last approval seen
	sectionToM         float64 // where the last approval for a cut-out ends
	sectionSign        float64
}

func (e *Examiner) watchMoves(s *state.State) {
	w, t := &e.moves, &s.Train
	if w.crashed.first(s.Crash != state.NoCrash, false) {
		e.Enter(rules.Collision, s, text.Of("error.hit_"+s.Crash.String()))
	}
	e.watchCheckRun(s)

	if !t.Backwards {
		w.backFromM = t.TravelledM
	}
	goneBack, reversing, forwards := t.TravelledM-w.backFromM > rollBackM, s.Controls.Reverser == cab.Reverse, !t.Backwards && t.SpeedKmh > 1
	if w.setBack.first(goneBack && reversing && !s.Shunting() && !s.Radio.Approved[state.AskSetBack], forwards) {
		e.Enter(rules.NoApproval, s, text.Of("error.set_back_unasked"))
	}
	if w.rolled.first(goneBack && !reversing && !bool(w.setBack), forwards) {
		e.Enter(rules.RolledBack, s, text.Of("error.rolled_back"))
	}

	beckoned := s.Ahead.Pilot == state.PilotCome || s.Ahead.Pilot == state.PilotSlow || s.Auto.Supervising || t.InYard
	if w.tooClose.first(s.Ahead.TrainM < tooCloseM && t.SpeedKmh == 0 && t.TravelledM > 0 && !beckoned && s.Crash == state.NoCrash,
		s.Ahead.TrainM > 2*tooCloseM) {
		e.Enter(rules.TooClose, s, text.Of("error.too_close", s.Ahead.TrainM))
	}
	e.watchSection(s)
}

// watchCheckRun judges moving on the ATC 15.
func (e *Examiner) watchCheckRun(s *state.State) {
	w, t := &e.moves, &s.Train
	on15 := s.ATC.Board.Up(atc.SS) && !s.Controls.CutOut[cab.ATCCOS] && !s.Auto.Supervising
	if !on15 || t.Backwards {
		w.ssFromM = t.TravelledM
	}
	moving := on15 && !t.Backwards && (t.TravelledM-w.ssFromM > rollingOutM || (t.Power && t.SpeedKmh > 1))
	ycr := s.ATC.Board.Up(atc.YCR)
	if !w.checkRun.first(moving && (ycr || !s.Radio.Approved[state.AskProceed] && !s.Radio.Approved[state.AskRescue]), !on15) {
		return
	}
	if ycr {
		e.Enter(rules.PassedStopSignal, s, text.Of("error.moved_on_ycr"))
		e.signals.marked = s.Ahead.Signal
	} else {
		e.Enter(rules.NoApproval, s, text.Of("error.check_run_unasked"))
	}
}

// watchSection holds a train that runs cut out to the section that control gave it.
func (e *Examiner) watchSection(s *state.State) {
	w, r, k := &e.moves, &s.Radio, &s.Controls
	forCutOut := r.Topic == state.AskATSCOS || r.Topic == state.AskATCCOS
	if r.Phase == state.Idle && r.Answer == state.Approved && r.Number != w.approval && forCutOut {
		w.approval, w.sectionToM, w.sectionSign, w.beyond = r.Number, r.ToM, s.Train.Span.Direction.Sign(), false
	}
	cutOut := k.CutOut[cab.ATCCOS] || k.CutOut[cab.ATSCOS] || k.Tripped[cab.ATSN2]
	pastM := (s.Train.Span.Front.AtM - w.sectionToM) * w.sectionSign
	if w.beyond.first(cutOut && pastM > pastSectionM && s.Train.Span.Direction.Sign() == w.sectionSign, false) {
		e.Enter(rules.BeyondSection, s, text.Of("error.beyond_section", w.approval, w.sectionToM))
	}
}
