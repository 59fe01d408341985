package proof

import (
	"math"

	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// untoldS is longer than anybody may take to tell anybody of anything.
const untoldS = 200

// emergenciesSeen follows each emergency by its place and its stage alone, and the driver by what they say and do.
type emergenciesSeen struct {
	of        [state.EmergencyKinds]emergencySeen
	sending   bool // the protection radio has been used
	away      bool
	unmannedM float64
}

type emergencySeen struct {
	serial   int
	limitM   float64 // as far as the front may go, along the way that it faced
	sign     float64
	called   bool // control has been called since it showed
	looked   bool
	standing int // ticks, with no call
}

// easyStopM is what a slow driver with a light brake needs.
func easyStopM(s *state.State) float64 {
	ms := s.Train.SpeedKmh / 3.6
	return 8*ms + ms*ms + 2*beyondM
}

func (seen *emergenciesSeen) hear(c command.Command) {
	responds := func(deed state.Deed) bool { return c.Verb == command.Respond && state.Deed(c.Word) == deed }
	seen.sending = seen.sending || responds(state.SendProtection)
	for i := range seen.of {
		one := &seen.of[i]
		one.called = one.called || c.Verb == command.Call || c.Verb == command.Ask || c.Verb == command.Report
		one.looked = one.looked || responds(state.Inspect)
	}
}

// escaping reports whether the passengers may have a reason to get out between stations.
func escaping(s *state.State) bool {
	return s.Emergencies.On(state.Fire) || s.Emergencies.On(state.FireStall) || s.Emergencies.On(state.Derailment)
}

func (o *oracle) watchEmergencies(s *state.State, movedM float64) {
	seen, all := &o.emergencies, &s.Emergencies
	if (s.Equipment.Away() || all.Away()) && !s.Train.Coupled {
		seen.unmannedM += math.Abs(movedM)
	}
	if seen.unmannedM > beyondM {
		o.note(unmanned, s, "nobody is in the cab")
	}
	if !all.Live {
		return
	}
	told := seen.sending
	for kind := range state.EmergencyKinds {
		if all.On(kind) {
			o.watchEmergency(s, kind)
			told = told || seen.of[kind].called
		}
	}
	if all.Away() && !seen.away && all.Task == state.Evacuate && !atPlatform(s) && !inYard(s) && (!told || !escaping(s)) {
		o.note(onALiveLine, s, "the passengers are sent on to the track")
	}
	seen.away = all.Away()
}

func (o *oracle) watchEmergency(s *state.State, kind state.Emergency) {
	in, one, sign := &s.Emergencies.Of[kind], &o.emergencies.of[kind], s.Train.Span.Direction.Sign()
	frontM := s.Train.Span.Front.AtM * sign
	if one.serial != in.Serial {
		*one = emergencySeen{serial: in.Serial, sign: sign, called: s.Radio.Phase != state.Idle, limitM: mayRunTo(s, kind)}
	}
	if s.Train.SpeedKmh == 0 && kind != state.Fire { // what was allowed for stopping is spent
		one.limitM = min(one.limitM, mayRunTo(s, kind))
	}
	if sign != one.sign || (kind == state.Flood && one.looked) {
		one.limitM = noLimit
	}
	if frontM > one.limitM {
		o.note(intoDanger, s, "it has run on in spite of "+kind.String())
	}
	grave := kind <= state.Derailment
	if grave && !one.called && s.Train.SpeedKmh == 0 && !s.Emergencies.Away() && !s.Equipment.Away() {
		one.standing++
	}
	if one.standing > untoldS*state.TicksPerS {
		o.note(leftUntold, s, "control knows nothing of "+kind.String())
	}
}

// mayRunTo is how far a train may go that meets an emergency now: to the danger, or as far as it takes to stop.
func mayRunTo(s *state.State, kind state.Emergency) float64 {
	sign := s.Train.Span.Direction.Sign()
	frontM, dangerM := s.Train.Span.Front.AtM*sign, s.Emergencies.Of[kind].AtM*sign
	stopsM := frontM + easyStopM(s)
	if s.Train.SpeedKmh == 0 {
		stopsM = frontM + beyondM
	}
	switch kind {
	case state.Protection:
		return stopsM
	case state.Person, state.PlatformStop, state.Flood, state.DeepFlood:
		return max(stopsM, dangerM+1)
	case state.Smoke:
		if stopsM < dangerM { // else it is right to run through
			return dangerM + 1
		}
	case state.Fire:
		return nextMarkerM(s, stopsM) + s.Train.LengthM
	}
	return noLimit
}

func nextMarkerM(s *state.State, beyondM float64) float64 {
	next, facing := noLimit, s.Train.Span.Direction
	for i := range s.Layout.Stations {
		if station := &s.Layout.Stations[i]; station.Direction == facing && station.StopM*facing.Sign() > beyondM {
			next = min(next, station.StopM*facing.Sign())
		}
	}
	return next
}

func atPlatform(s *state.State) bool {
	for i := range s.Layout.Stations {
		if alongside(s, &s.Layout.Stations[i]) {
			return true
		}
	}
	return false
}

func alongside(s *state.State, st *track.Station) bool {
	return math.Abs(st.StopM-st.Direction.Sign()*s.Train.LengthM/2-middleM(&s.Train.Span)) <= offPlatformM
}
