package examiner

import (
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/signalling/track"
)

type signalWatch struct {
	marked   int // the stop signal that has been entered, so that its beacon and itself are one act
	misreads int
}

func newSignalWatch() signalWatch { return signalWatch{marked: track.None} }

func (e *Examiner) watchSignals() {
	w, s := &e.signals, e.s
	for i := range s.Passes {
		pass := &s.Passes[i]
		switch leave := e.Authority.LeaveFor(i); {
		case w.marked == pass.Signal:
		case leave == authority.NoLeave:
			if !e.hazards.excuse(pass) {
				e.passedStop(pass)
			}
		case leave == authority.LeftOver:
			e.enter(rules.NoApproval, text.Of("error.switch_unasked", "ASOS"))
		default:
			e.calling.passed(e, pass)
		}
		if !pass.AtBeacon {
			w.marked = track.None
		}
	}
	if s.Radio.Misreads > w.misreads {
		e.enter(rules.ReadBack, text.Of("error.misread", s.Radio.Number, s.Radio.SpeedKmh))
		w.misreads = s.Radio.Misreads
	}
}

func (e *Examiner) passedStop(pass *state.Pass) {
	key := [...]string{state.CabEnd: "error.passed_stop", state.RearEnd: "error.rear_passed_stop", state.PushedEnd: "error.pushed_past_stop"}[pass.End]
	id := e.s.Layout.Signals[pass.Signal].ID
	what := text.Of(key, id, pass.Aspect.String())
	if e.s.Wayside.Hand(pass.Signal) == track.HandStop {
		what = text.Of("error.passed_hand_signal", id)
	}
	e.enter(rules.PassedStopSignal, what)
	e.signals.marked = pass.Signal
}
