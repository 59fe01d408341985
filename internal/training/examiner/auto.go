package examiner

import (
	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// autoWatch judges driving under ATP.
type autoWatch struct {
	braked, onSight latch
	fromM           float64 // where the train last stood in stop-and-proceed mode, as TravelledM
}

func (e *Examiner) watchAuto(s *state.State) {
	if !s.Fit.ATO {
		return
	}
	w, a, t := &e.auto, &s.Auto, &s.Train
	// An overspeed or a roll back that ATP ends is one act, which has been entered under its own rule.
	entered := bool(e.speed.over || e.moves.rolled || e.moves.setBack)
	byHand := a.Intervening && a.Cause.IsDrivers() && !s.Controls.Mode.ByATO()
	if w.braked.first(byHand, !a.Intervening && s.Controls.Notch() >= cab.N) && !entered {
		e.Enter(rules.ATPIntervention, s, text.Of("auto.error_"+a.Cause.String(), t.SpeedKmh, text.Of("auto.brake_"+a.Level.String())))
	}

	onSight := a.Supervising && s.Controls.Mode == cab.StopAndProceed
	if !onSight || t.Backwards {
		w.fromM = t.TravelledM
	}
	approved := &s.Radio.Approved
	allowed := approved[state.AskProceed] || approved[state.AskRescue] || approved[state.AskSetBack] || t.InYard
	if w.onSight.first(t.TravelledM-w.fromM > movedOffM && !allowed, !onSight) {
		e.Enter(rules.NoApproval, s, text.Of("auto.error_on_sight"))
	}
}
