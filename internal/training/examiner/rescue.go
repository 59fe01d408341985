package examiner

import (
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// couplerCheckM is how near the stop "at 3 m" must be. The tolerance is our own.
const couplerCheckM = 6

// rescueWatch judges the rescue drill of a train that has the equipment for it.
type rescueWatch struct {
	checked bool // it has stopped close to the failed train
	coupled latch

	waiting bool    // it has asked for a rescuer, and come to a stand
	stoodM  float64 // as TravelledM, where it began to wait, or was coupled
	strays  spell
	begun   bool // the two have moved off together
}

func (e *Examiner) watchRescue() {
	w, t, own := &e.rescue, &e.s.Train, &e.world.Own
	if !own.Rescuable() {
		return
	}
	if !t.Coupled && t.SpeedKmh == 0 {
		w.checked = e.s.Ahead.TrainM <= couplerCheckM
	}
	if w.coupled.first(t.Coupled, false) {
		w.stoodM = t.TravelledM
		if own.Coupled != track.None && !w.checked {
			e.enter(rules.WrongOrder, text.Of("train.error_no_check"))
		}
	}
	switch ranM := t.TravelledM - w.stoodM; {
	case t.Coupled:
		if !w.begun && ranM > rollBackM {
			w.begun = true
			e.judgeSettingOff()
		}
	case !w.waiting:
		w.stoodM, w.waiting = t.TravelledM, t.Rescue.Rescuer != state.NoRescuer && t.SpeedKmh == 0
	case ranM > rollBackM:
		if !w.strays.on {
			e.begin(&w.strays, rules.NoApproval, text.Of("train.error_moved_failed"))
		}
		e.outside(&w.strays, ranM)
	}
}

func (e *Examiner) judgeSettingOff() {
	if !e.s.Train.Rescue.Tested {
		e.enter(rules.WeakenedProtection, text.Of("train.error_untested"))
	}
	if !e.world.Own.ReportedReady() {
		e.enter(rules.Unreported, text.Of("train.error_not_ready")).Instead = text.Of("train.report_first")
	}
}
