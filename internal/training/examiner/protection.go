package examiner

import (
	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/physics"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// controlWatch judges whatever weakens the protection.
type controlWatch struct {
	// weakened is the act that last took the line's system out of charge, for each way of doing so.
	weakened     [authority.FalseYard + 1]spell
	unprotectedM float64 // in the whole drive, so that short spells add up
	noticeM      float64 // allowed for noticing a trip and stopping
	lapse        authority.Lapse
	travelledM   float64
	system       track.System

	used15KS, usedASOS, restarted latch

	lostPower bool // ATS has been without power since it tripped
	wiped     bool // the driver has taken power from an ATS that held a low setting
}

// watchSwitches judges 15KS and ASOS as soon as they wipe the setting. A press let go too soon and the press that
// makes it good are one act.
func (e *Examiner) watchSwitches() {
	w, s := &e.controls, e.s
	wiping, set, held := s.ATS.Board.Up(ats.MBR), s.ATS.Setting != ats.SetNone, &s.Controls.Held
	if w.used15KS.first(wiping && held[cab.Button15KS], set && !held[cab.Button15KS]) {
		e.judgeSwitch("15KS", track.R0, state.Ask15KS)
	}
	if w.usedASOS.first(wiping && held[cab.ButtonASOS], set && !held[cab.ButtonASOS]) {
		e.judgeSwitch("ASOS", track.R1, state.AskASOS)
	}
}

// judgeSwitch accepts an approval, or at a stop a try that control did not answer.
func (e *Examiner) judgeSwitch(name string, notFor track.Aspect, topic state.Topic) {
	signal, stop := e.world.Own.StopToPass()
	switch {
	case stop == notFor:
		e.enter(rules.WrongSwitch, text.Of("error.wrong_switch", name, notFor.String()))
	case stop == track.R1 && authority.Free15KS(e.world):
	case !e.s.Radio.Approved[topic] && (!stop.IsStop() || !e.world.Dispatcher.Tried(signal, stop)):
		e.enter(rules.NoApproval, text.Of("error.switch_unasked", name))
	}
}

// watchRestart judges giving ATS its power back, by any means, while a trip stands or after the driver has wiped a
// low setting. With the ATS brake cut out there is nothing to clear.
func (e *Examiner) watchRestart() {
	w, s := &e.controls, e.s
	tripped, powered := s.ATS.Trip != track.AutoAspect, s.ATS.KHz > 0
	w.lostPower = tripped && (w.lostPower || !powered)
	starting := w.lostPower && powered && s.Controls.Handle >= cab.B4
	if w.restarted.first(starting, !tripped) && !authority.ATSCutOut(s) {
		e.enter(rules.ResetByKey, text.Of("error.reset_by_key", s.ATS.Trip.String()))
	}
	// It is moving off that makes the 45 of a restart matter.
	if w.wiped && s.Train.SpeedKmh > 0 {
		w.wiped = false
		if s.ATS.Setting == ats.Set45 && !s.ATS.LampASO && e.Authority.Foreseen.Kmh < state.CommandRunKmh && e.Authority.Foreseen.Why != state.ByLine {
			e.enter(rules.WeakenedProtection, text.Of("error.wiped_setting"))
		}
	}
}

// watchLapse measures how far the train runs with the line's system not in charge. The act that took it out of
// charge is the error, and the distance is its size.
func (e *Examiner) watchLapse() {
	w, s, lapse := &e.controls, e.s, e.Authority.Lapse
	ranM, crossed := s.Train.TravelledM-w.travelledM, s.Train.System != w.system
	w.travelledM, w.system = s.Train.TravelledM, s.Train.System
	if lapse != w.lapse {
		w.weakened[w.lapse], w.noticeM = spell{}, 0
		if lapse == authority.Tripped {
			w.noticeM = noticing.DistanceM(e.world.Own.Motion.SpeedMS, 0)
		}
		w.lapse = lapse
	}
	if lapse == authority.NoLapse {
		w.weakened = [len(w.weakened)]spell{}
		return
	}
	w.noticeM -= ranM
	if ranM == 0 || w.noticeM > 0 {
		return
	}
	w.unprotectedM += ranM
	dangerous, act := w.unprotectedM > e.lesson.Marking.Dangerous.UnprotectedM, &w.weakened[lapse]
	switch {
	case act.on:
	case lapse == authority.WrongSystem && crossed:
		e.begin(act, rules.Changeover, text.Of("error.not_changed"))
	case lapse == authority.WrongSystem:
		e.begin(act, rules.Changeover, text.Of("error.wrong_system"))
	case lapse == authority.FalseYard:
		e.begin(act, rules.WeakenedProtection, text.Of("error.restore"))
	case lapse == authority.CutOut || dangerous: // a breaker that trips by itself is the driver's only if it is ignored
		e.begin(act, rules.NoApproval, text.Of("error.ran_cut_out"))
	}
	e.grow(act, moment{measure: unprotected, size: w.unprotectedM}, 1, dangerous)
}

// noticing is the time that a driver may take to see ATS OFF, and the easy stop that follows.
var noticing = physics.Curve{DelayS: 10, DecelMS2: 0.4}
