package examiner

import (
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// duty is something that an emergency asks of the driver, and the time allowed for it. What is asked comes from the
// operators' rules. Every time is our own, and leaves room to take the duties in any safe order.
type duty struct {
	deed    state.Deed
	withinS int
	while   when
}

// when says during what a duty's time runs.
type when uint8

const (
	fromTheFirst when = iota
	onceStopped
	standing
	atAPlatform
	onceFouling // the train has stopped, foul of the next line
	onceTold    // it has stopped, and control has spoken
)

const mostDuties = 8

// announcing is owed in every emergency. Leaving it out costs no more than being late with it.
var announcing = duty{state.Announced, 120, onceStopped}

var duties = [state.EmergencyKinds][]duty{
	state.Fire: {
		{state.Reported, 40, fromTheFirst}, {state.OpenedDoors, 20, atAPlatform}, {state.Evacuate, 150, standing},
		{state.Extinguish, 210, standing},
	},
	state.FireStall: {{state.Reported, 60, fromTheFirst}, {state.Secure, 150, onceStopped}, {state.Evacuate, 240, onceStopped}},
	state.Smoke:     {{state.Reported, 60, onceStopped}},
	state.Person:    {{state.Reported, 60, onceStopped}, {state.FirstAid, 180, onceStopped}},
	state.Derailment: {
		{state.Braked, 6, fromTheFirst}, {state.SendProtection, 25, fromTheFirst}, {state.Reported, 90, onceStopped},
		{state.Secure, 150, onceStopped}, {state.Clip, 120, onceFouling}, {state.FlagNextLine, 240, onceFouling},
		{state.FlagRear, 330, onceStopped}, {state.Lowered, 330, onceStopped},
	},
	state.Protection:     {{state.Reported, 60, onceStopped}},
	state.PassengerAlarm: {{state.Reported, 75, fromTheFirst}, {state.Intercom, 75, standing}},
	state.PlatformStop:   {{state.Reported, 60, onceStopped}},
	state.PlatformDoors:  {{state.PlatformOpen, 90, fromTheFirst}, {state.Reported, 90, fromTheFirst}},
	state.PlatformJam:    {{state.PlatformClose, 90, fromTheFirst}, {state.Reported, 90, fromTheFirst}},
	state.LongPowerCut: {
		{state.Reported, 75, fromTheFirst}, {state.Secure, 150, onceTold}, {state.Lowered, 150, onceTold},
		{state.KeyOut, 180, onceTold}, {state.KeptTalk, 210, onceTold},
	},
	state.Flood:      {{state.Reported, 75, onceStopped}},
	state.DeepFlood:  {{state.Reported, 75, onceStopped}},
	state.Earthquake: {{state.Reported, 60, onceStopped}},
}

func (w when) holds(in *state.Incident, s *state.State) bool {
	stopped := in.Done.Has(state.Stopped)
	switch w {
	case onceStopped:
		return stopped
	case standing:
		return s.Train.SpeedKmh == 0
	case atAPlatform:
		return s.Emergencies.Platform != track.None
	case onceFouling:
		return stopped && s.Emergencies.Fouled
	case onceTold:
		return stopped && in.Instructed
	}
	return true
}

// omittedS is when a duty that is late counts as left out.
func (d duty) omittedS() int { return d.withinS + max(30, d.withinS/2) }
