package examiner

import (
	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// warningWatch judges what the driver has left the equipment to put right.
type warningWatch struct {
	aemr        bool
	atcTicks    int // of an ATC warning that has not been answered
	atcFlashing bool
	deadTicks   int
	atpBraked   latch
	neutral     latch
}

const (
	deadmanTicks = 5 * state.TicksPerS
	// stalledKmh is the speed below which a train in a neutral section may use power to get out of it.
	stalledKmh = 25
)

func (w *warningWatch) watch(e *Examiner) {
	w.watchATS(e)
	w.watchATC(e)
	w.watchATP(e)
	s := e.s
	w.deadTicks++
	if !s.Deadman {
		w.deadTicks = 0
	}
	if w.deadTicks == deadmanTicks {
		e.enter(rules.Deadman, text.Of("error.deadman"))
	}
	el := &s.Electric
	powering := el.InNeutral && s.Train.Power && s.Train.SpeedKmh > stalledKmh
	if w.neutral.first(powering || el.Arced, !el.InNeutral) {
		what := text.Of("error.powered_through")
		if el.Arced && el.Line != track.Dead {
			what = text.Of("error.wrong_supply")
		}
		e.enter(rules.NeutralSection, what)
	}
}

func (w *warningWatch) watchATS(e *Examiner) {
	a := &e.s.ATS
	aemr := a.Board.Up(ats.AEmR)
	timedOut := w.aemr && !aemr && a.Alarm && (a.Setting == ats.Set45 || a.Setting == ats.Set25)
	if timedOut && !a.Board.Up(ats.ASOR) && !a.LampFD && !e.s.Controls.CutOut[cab.ATSCOS] {
		e.enter(rules.MissedAcknowledgement, text.Of("error.ats_unanswered", a.Setting.String()))
	}
	w.aemr = aemr
}

func (w *warningWatch) watchATC(e *Examiner) {
	s, answerS := e.s, e.lesson.Marking.AnswerS
	began := s.ATC.Flash && !w.atcFlashing && s.Train.SpeedKmh > 0
	w.atcFlashing = s.ATC.Flash
	switch {
	case !s.ATC.Tone || s.Controls.Handle > cab.N || s.Controls.CutOut[cab.ATCCOS] || s.Auto.Driving:
		w.atcTicks = 0
	case began || w.atcTicks > 0:
		w.atcTicks++
		if w.atcTicks > int(answerS*state.TicksPerS) {
			e.enter(rules.MissedAcknowledgement, text.Of("error.atc_unanswered", answerS))
			w.atcTicks = 0
		}
	}
}

func (w *warningWatch) watchATP(e *Examiner) {
	s, a := e.s, &e.s.Auto
	byHand := a.Intervening && a.Cause.IsDrivers() && !s.Controls.Mode.ByATO()
	// An overspeed or a roll back that ATP ends is one act, which has been entered under its own rule.
	entered := e.speed.over.entry > 0 || e.moves.back.entry > 0
	if w.atpBraked.first(byHand, !a.Intervening && s.Controls.Notch() >= cab.N) && !entered {
		e.enter(rules.ATPIntervention, text.Of("auto.error_"+a.Cause.String(), s.Train.SpeedKmh, text.Of("auto.brake_"+a.Level.String())))
	}
}
