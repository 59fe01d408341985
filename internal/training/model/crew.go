package model

import (
	"cabsim/internal/command"
	"cabsim/internal/state"
)

// withCrew answers control's call and the conductor's alert, and gets the conductor's signal before moving off.
func (d driver) withCrew() (command.Command, bool) {
	s, crew := d.s, &d.s.Crew
	switch {
	case s.Talk.Ringing && s.Talk.Rings > 0 && s.Radio.Phase == state.Idle:
		return command.Command{Verb: command.GoAhead}, true
	case s.Talk.Asks != 0 && s.Radio.Phase == state.Idle:
		return d.w.Dispatcher.Truly(command.Command{Verb: command.Report, ID: "truly"}), true
	case crew.Busy:
	case crew.AlertTicks > 0:
		return command.With(command.Buzzer, state.BuzzOK), true
	case s.Train.SpeedKmh == 0 && (crew.Waiting || crew.Holding) && (crew.Holding || d.w.Own.DoorsAllowPower()):
		return command.With(command.Intercom, state.IntercomReady), true
	}
	return command.Command{}, false
}
