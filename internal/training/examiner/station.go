package examiner

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/ato"
	"cabsim/signalling/track"
)

const (
	// platformM is how near the marker a stop counts as the station stop.
	platformM = 30
	// movedOffM is how far a train must roll without power to have departed.
	movedOffM = 0.3
)

// callWatch judges one station call at a time.
type callWatch struct {
	index, missed int
	name          text.Text

	moving     bool
	finalNotch cab.Notch // the driver's own brake as the train came to rest
	opening    bool

	placed, rough, late, departed bool // each has been judged at this call
	opened                        bool
	openedAtM                     float64 // as TravelledM
}

func (e *Examiner) watchCall(s *state.State) {
	w, st := &e.call, &s.Station
	if w.index != track.None && w.name.IsZero() { // the lesson may begin beyond its first call
		w.name = s.Layout.Stations[w.index].Title()
	}
	if st.Missed > w.missed && !w.placed {
		e.Enter(rules.MissedStop, s, text.Of("error.missed_stop", w.name))
	}
	if w.missed = st.Missed; st.Index != w.index {
		*w = callWatch{index: st.Index, missed: w.missed, moving: w.moving, opening: w.opening}
	}
	if st.Index != track.None && w.name.IsZero() {
		w.name = s.Layout.Stations[st.Index].Title()
	}
	e.watchDoors(s)
	if st.Timetabled {
		e.watchArrival(s)
	}
	if w.opened && !w.departed && (s.Train.TravelledM-w.openedAtM > movedOffM || (s.Train.Power && s.Train.SpeedKmh > 0)) {
		w.departed = true
		if !st.Cleared {
			e.Enter(rules.EarlyDeparture, s, text.Of("error.before_buzzer", w.name))
		} else if e.lesson.Marking.PointAndCall && !s.Pointing.Doors && s.Electric.LampDoor {
			e.Enter(rules.PointAndCall, s, text.Of("error.doors_not_called", w.name))
		}
	}
}

func (e *Examiner) watchArrival(s *state.State) {
	w, st, marking := &e.call, &s.Station, &e.lesson.Marking
	if s.Train.SpeedKmh > 0 {
		if w.moving, w.finalNotch = true, s.Controls.Handle; s.Train.SystemBrake > cab.N || s.Auto.Driving {
			w.finalNotch = cab.N
		}
	} else if w.moving && !w.opened {
		w.moving = false
		// A train that is setting back may pause, and an overrun that ATO made is not the driver's.
		if st.ToGoM < -marking.StopWithinM && s.Controls.Reverser != cab.Reverse && s.Auto.Outcome != ato.Overran {
			e.judgePlace(s)
		}
		if math.Abs(st.ToGoM) < platformM && w.finalNotch > marking.StopNotch && !w.rough && !w.placed {
			w.rough = true
			e.Enter(rules.RoughBraking, s, text.Of("error.rough_stop", w.name, w.finalNotch.String()))
		}
	}
	if w.late = w.late || st.Standing; !w.late && st.ArriveS > 0 && s.TimeS > st.ArriveS+marking.LateS {
		w.late = true
		e.Enter(rules.Late, s, text.Of("error.late", w.name, marking.LateS))
	}
}

// judgePlace marks where the train stands: at once if it has overrun, and otherwise when the doors open, since
// a train that is short can still draw up.
func (e *Examiner) judgePlace(s *state.State) {
	w, toGoM := &e.call, s.Station.ToGoM
	if w.placed || math.Abs(toGoM) <= e.lesson.Marking.StopWithinM || s.Auto.Driving {
		return
	}
	w.placed = true
	if toGoM > 0 {
		e.Enter(rules.StoppingError, s, text.Of("error.stopped_short", w.name, toGoM))
	} else {
		e.Enter(rules.StoppingError, s, text.Of("error.stopped_past", w.name, -toGoM))
	}
}

func (e *Examiner) watchDoors(s *state.State) {
	w, st := &e.call, &s.Station
	if s.Doors.Opening == w.opening {
		return
	}
	switch w.opening = s.Doors.Opening; {
	case w.opening && st.Standing:
		e.judgePlace(s)
		w.opened, w.openedAtM = true, s.Train.TravelledM
	case w.opening && !s.Train.InYard:
		e.Enter(rules.Doors, s, text.Of("error.doors_off_platform"))
	case !w.opening && st.Standing && st.DwellS > 1 && !st.Cleared:
		e.Enter(rules.Doors, s, text.Of("error.doors_early", w.name, st.DwellS))
	}
}
