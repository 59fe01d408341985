package examiner

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// leftBehindM is how far a train may run before its protection counts as left in place. The figure is our own.
const leftBehindM = 100

// responseWatch judges each response as it is begun: whether it has a reason, and whether what must come first is done.
type responseWatch struct {
	standing         state.Deeds // a tick ago
	neededAtM        float64     // as TravelledM, when the protection last had a reason
	left, key, wreck latch
	recalled         latch
}

func (w *responseWatch) watch(e *Examiner) {
	s := e.s
	all := &s.Emergencies
	for deed := state.SendProtection; all.Begun != 0 && deed < state.Stopped; deed++ {
		if all.Begun.Has(deed) {
			w.judge(e, deed)
		}
	}
	protecting := all.Standing&w.standing&(1<<state.SendProtection|1<<state.Clip|1<<state.FlagNextLine|1<<state.FlagRear) != 0
	if !protecting || mayProtect(e) {
		w.neededAtM = s.Train.TravelledM
	}
	if w.left.first(s.Train.TravelledM > w.neededAtM+leftBehindM, true) {
		e.enter(rules.EmergencyOrder, text.Of("emergency.error_left_protection"))
	}
	if why := keyNeeded(s); w.key.first(why != "" && !s.Controls.Key, s.Controls.Key) {
		e.enter(rules.EmergencyOrder, text.Of(why))
	}
	if w.wreck.first(s.Crash == state.HitTrain && all.Fouled && s.Train.SpeedKmh == 0, false) {
		e.enter(rules.Endangered, text.Of("emergency.error_second_accident"))
	}
	recalled := s.Crew.Post == state.ComingBack
	if w.recalled.first(recalled && anyOn(s, state.Derailment, state.FireStall), !recalled) {
		e.enter(rules.EmergencyOrder, text.Of("emergency.error_withdrawn"))
	}
	w.standing = all.Standing
}

// keyNeeded is the error of taking the key out now, if it is one.
func keyNeeded(s *state.State) string {
	fire, cut := &s.Emergencies.Of[state.Fire], &s.Emergencies.Of[state.LongPowerCut]
	switch {
	case fire.Stage == state.Going && s.Emergencies.Platform != track.None && !fire.Done.Has(state.Evacuate):
		return "emergency.error_key_in_fire"
	case cut.Stage == state.Going && !cut.Done.Has(state.Reported) && !s.Electric.Pantograph:
		return "emergency.error_key_unreported"
	}
	return ""
}

func anyOn(s *state.State, kinds ...state.Emergency) bool {
	return slices.ContainsFunc(kinds, s.Emergencies.On)
}

// mayProtect reports whether there is a reason to stop other trains. A train on fire that is running for a station
// has none, since it would stop the one ahead of it too.
func mayProtect(e *Examiner) bool {
	s := e.s
	stands := s.Train.SpeedKmh == 0
	return anyOn(s, state.FireStall, state.Smoke, state.Person, state.Derailment, state.PlatformStop, state.Flood, state.DeepFlood, state.Earthquake) ||
		s.Outside.Obstructed || (stands && (s.Emergencies.On(state.Fire) || s.Radio.Approved[state.AskRescue]))
}

// judge enters at most one error for a response.
func (w *responseWatch) judge(e *Examiner, deed state.Deed) {
	s := e.s
	if deed == state.Evacuate && !mayEvacuate(s) {
		rule := rules.FalseAlarm
		if s.Emergencies.Platform == track.None {
			rule = rules.Endangered
		}
		e.enter(rule, text.Of("emergency.error_needless", deed.Name()))
		return
	}
	if deed == state.Evacuate && s.Emergencies.Platform == track.None && !lineIsStopped(s) {
		e.enter(rules.Endangered, text.Of("emergency.error_evacuated_unprotected"))
		return
	}
	if (deed == state.SendProtection || deed == state.Clip) && !mayProtect(e) && !w.standing.Has(deed) {
		e.enter(rules.FalseAlarm, text.Of("emergency.error_needless", deed.Name()))
		return
	}
	if why := w.outOfOrder(e, deed); why != "" {
		e.enter(rules.EmergencyOrder, text.Of(why))
	}
}

// outOfOrder is the error of a response that comes before something that it should follow, if it does.
func (w *responseWatch) outOfOrder(e *Examiner, deed state.Deed) string {
	s := e.s
	all := &s.Emergencies
	wreck, person := &all.Of[state.Derailment], &all.Of[state.Person]
	stranded := anyOn(s, state.Derailment, state.FireStall)
	held := e.world.Own.Secured() || (all.Standing.Has(state.Secure) && deed != state.Unsecure)
	switch {
	case deed.LeavesCab() && !held && ((deed != state.Secure && deed != state.Unsecure) || s.Train.Brake < cab.B4):
		return "emergency.error_left_unsecured"
	case deed == state.FlagRear && all.Fouled && (!wreck.Done.Has(state.Clip) || !wreck.Done.Has(state.FlagNextLine)):
		return "emergency.error_rear_first"
	case deed == state.FirstAid && all.On(state.Person) && person.Reached && s.Electric.Pantograph:
		return "emergency.error_under_live_train"
	case deed == state.FirstAid && all.On(state.Person) && !person.Done.Has(state.Reported) && !all.Standing.Has(state.SendProtection):
		return "emergency.error_on_track_unknown"
	case deed == state.Acknowledge && all.Receiving && s.Train.SpeedKmh > 0 && s.Controls.Handle != cab.EB:
		return "emergency.error_freed_brake"
	case deed == state.CancelProtection && stranded && w.standing.Has(state.SendProtection) && !reported(s):
		return "emergency.error_cancelled"
	case (deed == state.Withdraw || deed == state.Unsecure) && stranded && w.standing != 0:
		return "emergency.error_withdrawn"
	}
	return ""
}

// mayEvacuate reports whether there is a reason to empty the train: at a platform any that ends its journey, and on
// to the track only a fire or a derailment.
func mayEvacuate(s *state.State) bool {
	if anyOn(s, state.Fire, state.FireStall, state.Derailment) {
		return true
	}
	faults := s.Faults
	faults[state.FogFault], faults[state.WetRail] = false, false // weather ends no journey
	failed := faults != state.Faults{} || (s.Equipment.Model() != nil && s.Equipment.Troubled())
	return s.Emergencies.Platform != track.None && (failed || anyOn(s, state.Smoke, state.Person, state.DeepFlood, state.Earthquake))
}

func reported(s *state.State) bool {
	return slices.ContainsFunc([]state.Emergency{state.Fire, state.FireStall, state.Derailment}, func(kind state.Emergency) bool {
		return s.Emergencies.On(kind) && s.Emergencies.Of[kind].Done.Has(state.Reported)
	})
}

// lineIsStopped reports whether the other trains have been stopped, or control has been told so that it can stop them.
func lineIsStopped(s *state.State) bool {
	return s.Emergencies.Standing.Has(state.SendProtection) || reported(s)
}

// evacuating reports whether the doors may be opened off the platform, to let the passengers escape.
func evacuating(s *state.State) bool {
	return s.Train.SpeedKmh == 0 && anyOn(s, state.Fire, state.FireStall, state.Derailment) && lineIsStopped(s)
}
