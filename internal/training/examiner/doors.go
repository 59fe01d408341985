package examiner

import (
	"math"

	"cabsim/internal/equipment"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

func (e *Examiner) watchDoors() {
	w, s := &e.call, e.s
	if s.Doors.Opening != w.opening {
		w.opening = s.Doors.Opening
		e.judgeDoors()
	}
	switch speed := s.Train.SpeedKmh; {
	case s.Doors.Open == 0:
		w.doors = spell{}
	case speed > 1:
		if !w.doors.on {
			e.begin(&w.doors, rules.Doors, text.Text{})
		}
		e.grow(&w.doors, moment{measure: doorsOpen, size: speed}, 1, speed > e.lesson.Marking.Dangerous.DoorsKmh)
		// A train that draws its open doors away from the platform has opened them off it.
		if w.doors.entry > 0 && s.Tick%state.TicksPerS == 0 && !e.atPlatform() {
			e.grow(&w.doors, moment{}, 1, e.lesson.Marking.Dangerous.OffPlatform)
		}
	}
}

// judgeDoors marks the doors being told to open or to close.
func (e *Examiner) judgeDoors() {
	w, s := &e.call, e.s
	st := &s.Station
	switch {
	case w.opening && !st.Standing && evacuating(s):
	case w.opening && st.Standing:
		e.judgePlace()
		w.opened, w.openedAtM = true, s.Train.TravelledM
	case w.opening && !e.atPlatform():
		e.begin(&w.doors, rules.Doors, text.Of("error.doors_off_platform"))
		e.grow(&w.doors, moment{}, 1, e.lesson.Marking.Dangerous.OffPlatform)
	case w.opening && s.Train.SpeedKmh > 0:
		e.begin(&w.doors, rules.Doors, text.Of("error.doors_moving"))
	case !s.Equipment.Output(equipment.Doors, true): // they have lost their supply
	case !w.opening && st.Standing && st.DwellS > 1 && !st.Cleared:
		e.enter(rules.Doors, text.Of("error.doors_early", w.name, st.DwellS))
	}
}

// atPlatform reports whether every door is at a platform, whichever way the cab faces. In a yard the train is empty.
func (e *Examiner) atPlatform() bool {
	s := e.s
	for i := range s.Layout.Stations {
		station, end := &s.Layout.Stations[i], s.Train.Span.Front
		if station.Direction != s.Train.Span.Direction {
			end = s.Train.Span.Rear
		}
		if math.Abs(end.AtM-station.StopM) <= state.DoorWindowM && s.Layout.TrackIndex(station.Track) == s.Layout.Pieces[end.Piece].Track {
			return true
		}
	}
	return s.Train.InYard
}
