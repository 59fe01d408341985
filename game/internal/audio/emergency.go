package audio

import (
	"cabsim/assets/sounds"
	"cabsim/internal/state"
)

// alertTicks is how long the fire alarm and the earthquake alert sound. The figure is our own.
const alertTicks = 10 * state.TicksPerS

func (s *Speaker) hearEmergencies(st *state.State) {
	all := &st.Emergencies
	fresh := func(kind state.Emergency, ticks int) bool {
		return all.On(kind) && st.Tick-all.Of[kind].SinceTick < ticks
	}
	answered := all.Of[state.PassengerAlarm].Done.Has(state.Intercom) || (all.TaskS > 0 && all.Task == state.Intercom)
	shaking := fresh(state.Earthquake, state.TremorS*state.TicksPerS) || (all.On(state.Derailment) && st.Train.SpeedKmh > 0)
	s.hold(sounds.ProtectionAlarm, all.Alarm, 1)
	s.hold(sounds.FireAlarm, fresh(state.Fire, alertTicks) || fresh(state.FireStall, alertTicks), 1)
	s.hold(sounds.QuakeAlert, fresh(state.Earthquake, alertTicks), 1)
	s.hold(sounds.PassengerAlarm, all.On(state.PassengerAlarm) && !answered, 1)
	s.hold(sounds.Rumble, shaking, 1)
}
