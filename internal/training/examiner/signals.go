package examiner

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

type signalWatch struct {
	marked int // the stop signal that has been entered, so that its beacon and itself are one act

	used15KS, usedASOS latch
	restarted          latch
	lostPower          bool // ATS has been without power since it tripped
	unreachable        bool // control did not answer about ASOS
	turns              int
	misreads           int
}

func (e *Examiner) watchSignals(s *state.State) {
	w := &e.signals
	for _, pass := range s.Passes {
		id := s.Layout.Signals[pass.Signal].ID
		switch {
		case pass.Aspect.IsStop() && !pass.Covered && w.marked != pass.Signal:
			e.Enter(rules.PassedStopSignal, s, text.Of("error.passed_stop", id, pass.Aspect.String()))
			w.marked = pass.Signal
		case pass.Unasked:
			e.Enter(rules.NoApproval, s, text.Of("error.switch_unasked", "ASOS"))
		case !pass.AtBeacon && w.marked != pass.Signal && e.lesson.Marking.PointAndCall && s.Pointing.Signal != pass.Signal:
			e.Enter(rules.PointAndCall, s, text.Of("error.signal_not_called", id))
		}
		if !pass.AtBeacon {
			w.marked = none
		} else {
			w.unreachable = false
		}
	}
	if s.Radio.Answer == state.Unreachable && s.Radio.Topic == state.AskASOS && w.turns != s.Radio.Turns {
		w.unreachable, w.turns = true, s.Radio.Turns
	}
	if s.Radio.Misreads > w.misreads {
		e.Enter(rules.ReadBack, s, text.Of("error.misread", s.Radio.Number, s.Radio.SpeedKmh))
		w.misreads = s.Radio.Misreads
	}
}

// watchSwitches judges 15KS and ASOS as soon as they wipe the setting. A press let go too soon and the press that
// makes it good are one act.
func (e *Examiner) watchSwitches(s *state.State) {
	w, held := &e.signals, &s.Controls.Held
	wiping, set := s.ATS.Board.Up(ats.MBR), s.ATS.Setting != ats.SetNone
	if w.used15KS.first(wiping && held[cab.Button15KS], set && !held[cab.Button15KS]) {
		e.judgeSwitch(s, "15KS", track.R0, s.Radio.Approved[state.Ask15KS])
	}
	if w.usedASOS.first(wiping && held[cab.ButtonASOS], set && !held[cab.ButtonASOS]) {
		e.judgeSwitch(s, "ASOS", track.R1, s.Radio.Approved[state.AskASOS] || w.unreachable)
	}
}

func (e *Examiner) judgeSwitch(s *state.State, name string, notFor track.Aspect, approved bool) {
	if s.StopToPass() == notFor {
		e.Enter(rules.WrongSwitch, s, text.Of("error.wrong_switch", name, notFor.String()))
	} else if !approved {
		e.Enter(rules.NoApproval, s, text.Of("error.switch_unasked", name))
	}
}

// watchRestart judges giving ATS its power back, by any means, while a trip stands. With the ATS brake cut out
// there is no trip to clear.
func (e *Examiner) watchRestart(s *state.State) {
	w, k := &e.signals, &s.Controls
	tripped, powered := s.ATS.Trip != track.AutoAspect, s.ATS.KHz > 0
	w.lostPower = tripped && (w.lostPower || !powered)
	starting := w.lostPower && powered && k.Handle >= cab.B4
	if w.restarted.first(starting, !tripped) && !s.ATSCutOut() {
		e.Enter(rules.ResetByKey, s, text.Of("error.reset_by_key", s.ATS.Trip.String()))
	}
}

func (e *Examiner) hearCutOut(c command.Command, s *state.State) {
	k := &s.Controls
	name, topic, already := "ATSN2", state.AskATSCOS, s.ATSCutOut()
	switch cut := cab.CutOut(c.Word); {
	case c.Verb == command.Breaker && (c.On || cab.Breaker(c.Word) != cab.ATSN2 || k.Tripped[cab.ATSN2]), c.Verb == command.CutOut && !c.On:
		return
	case c.Verb == command.Breaker:
	case cut == cab.ATSCOS:
		name = "ATSCOS"
	case cut == cab.ATCCOS:
		name, topic, already = "ATCCOS", state.AskATCCOS, k.CutOut[cut]
	default:
		name, topic, already = "DIRS", state.AskDIRS, k.CutOut[cut]
	}
	if !already && !s.Radio.Approved[topic] {
		e.Enter(rules.NoApproval, s, text.Of("error.cut_out_unasked", name))
	}
}
