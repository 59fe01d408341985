package examiner

import (
	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/ats"
)

// settledKmh is how far under the limit a train must come for a spell above it to have ended, so that hovering
// round a limit is one act.
const settledKmh = 0.5

type speedWatch struct {
	over    latch
	entry   int // of the spell in hand
	limit   state.Limit
	peakKmh float64

	aemr        bool
	atcTicks    int // of an ATC warning that has not been answered
	atcFlashing bool
	deadTicks   int
}

func (e *Examiner) watchSpeed(s *state.State) {
	w, speed := &e.speed, s.Train.SpeedKmh
	tooFast := speed > s.Limit.Kmh+e.lesson.Marking.OverKmh+1e-9
	if w.over.first(tooFast, speed <= s.Limit.Kmh-settledKmh) {
		e.wordOverspeed()
		w.entry, w.limit, w.peakKmh = none, s.Limit, speed
		if e.Enter(rules.Overspeed, s, text.Text{}).Points > 0 {
			w.entry = len(e.entries) - 1
		}
	}
	if tooFast {
		w.peakKmh = max(w.peakKmh, speed)
	}
}

// wordOverspeed brings the last overspeed's text up to date with its highest speed.
func (e *Examiner) wordOverspeed() {
	w := &e.speed
	if w.entry == none {
		return
	}
	shownKmh := max(w.peakKmh, w.limit.Kmh+0.1)
	e.entries[w.entry].What = text.Of("error.overspeed", shownKmh, w.limit.Kmh, text.Of("error.by_"+w.limit.Why.String()))
	if !w.over {
		w.entry = none
	}
}

func (e *Examiner) watchWarnings(s *state.State) {
	w, a := &e.speed, &s.ATS
	aemr := a.Board.Up(ats.AEmR)
	timedOut := w.aemr && !aemr && a.Alarm && (a.Setting == ats.Set45 || a.Setting == ats.Set25)
	if timedOut && !a.Board.Up(ats.ASOR) && !a.LampFD && !s.Controls.CutOut[cab.ATSCOS] {
		e.Enter(rules.MissedAcknowledgement, s, text.Of("error.ats_unanswered", a.Setting.String()))
	}
	w.aemr = aemr

	switch began := s.ATC.Flash && !w.atcFlashing; {
	case !s.ATC.Tone || s.Controls.Handle > cab.N || s.Controls.CutOut[cab.ATCCOS] || s.Auto.Driving:
		w.atcTicks = 0
	case began && s.Train.SpeedKmh > 0, w.atcTicks > 0:
		if w.atcTicks++; w.atcTicks > int(e.lesson.Marking.AnswerS*state.TicksPerS) {
			e.Enter(rules.MissedAcknowledgement, s, text.Of("error.atc_unanswered", e.lesson.Marking.AnswerS))
			w.atcTicks = 0
		}
	}
	w.atcFlashing = s.ATC.Flash

	if w.deadTicks++; !s.Deadman {
		w.deadTicks = 0
	} else if w.deadTicks == 5*state.TicksPerS {
		e.Enter(rules.Deadman, s, text.Of("error.deadman"))
	}
}
