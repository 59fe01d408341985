package world

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/conductor"
	"cabsim/internal/state"
)

// speak carries out a command that is something said, and reports whether it was one.
func (w *World) speak(c command.Command) (_ cab.Hindrance, taken bool) {
	switch c.Verb {
	case command.Report, command.GoAhead:
		if !w.Own.Equipment.View().Output(equipment.Radio, true) {
			return cab.NoRadio, true
		}
		w.Dispatcher.Hear(c)
	case command.Hail, command.HailSay:
		w.Dispatcher.Hear(c)
	case command.Intercom, command.Buzzer, command.Announce, command.Conductor:
		return w.speakAboard(c), true
	default:
		return cab.Free, false
	}
	return cab.Free, true
}

// Speaks reports whether something said inside the train would be heard.
func (w *World) Speaks(c command.Command) cab.Hindrance {
	switch {
	case c.Verb != command.Announce && !w.Crew.Conductor:
		return cab.NoConductor
	case !w.Own.Equipment.View().Output(equipment.Radio, w.Own.Cab.Electric.Battery) && c.IsDrivers():
		return cab.NeedsBattery
	case c == command.With(command.Intercom, state.IntercomTruly), c == command.With(command.Announce, state.AnnounceTruly):
		return cab.Interlocked
	}
	return cab.Free
}

func (w *World) speakAboard(c command.Command) cab.Hindrance {
	if hindrance := w.Speaks(c); hindrance != cab.Free {
		return hindrance
	}
	w.Dispatcher.Wake()
	w.Crew.Hear(c)
	switch facts := &w.Dispatcher.Facts; {
	case c.Verb == command.Announce:
		facts.Announce(state.Announcement(c.Word))
	case c.Verb == command.Intercom:
		facts.Tell(state.CrewWord(c.Word))
	case c == command.With(command.Buzzer, state.BuzzAdjust):
		facts.Tell(state.IntercomAdjust)
	}
	return cab.Free
}

// stepCrew lets the conductor work the doors, by the same circuits as the driver would.
func (w *World) stepCrew(train *conductor.Train) {
	sees := conductor.Sees{
		Train: *train, Braked: w.Own.Cab.Brake > cab.N, SpeedKmh: w.Own.Motion.SpeedKmh(),
		DoorsWork: w.Own.Cab.Electric.Battery && w.Own.Equipment.View().Output(equipment.Doors, true),
	}
	emergencies := &w.Incidents.Emergencies
	sees.Fire = emergencies.On(state.Fire)
	sees.Keeps = sees.Fire && emergencies.Of[state.Fire].Stop
	if doors := w.Crew.Step(&w.Conductor.Call, &sees); doors != conductor.Leave {
		w.Own.Cab.WorkDoors(doors == conductor.Open)
	}
	w.Incidents.FollowConductor(w.Crew.Post)
}

func (w *World) observeTalk() {
	s, facts := &w.out, &w.Dispatcher.Facts
	s.Talk, s.Crew = w.Dispatcher.Talk, w.Crew.Crew
	_, s.Crew.WordOwed = facts.WordDue()
	_, s.Crew.NewsOwed = facts.NewsDue()
	s.Crew.WordOwed = s.Crew.WordOwed && s.Crew.Conductor
}
