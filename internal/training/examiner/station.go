package examiner

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/signalling/ato"
	"cabsim/signalling/track"
)

// platformM is how near the marker a stop counts as the station stop.
const platformM = 30

// callWatch judges one station call at a time.
type callWatch struct {
	index, missed int
	name          text.Text

	moving     bool
	finalNotch cab.Notch // the driver's own brake as the train came to rest
	opening    bool
	doors      spell // they are open, and the train is not standing at a platform

	placed, rough, late, departed bool // each has been judged at this call
	stood, opened                 bool
	openedAtM                     float64 // as TravelledM
}

func (e *Examiner) watchCall() {
	s := e.s
	w, st := &e.call, &s.Station
	if w.index != track.None && w.name.IsZero() { // the lesson may begin beyond its first call
		w.name = s.Layout.Stations[w.index].Title()
	}
	if st.Missed > w.missed {
		what := "error.missed_stop"
		if w.stood {
			what = "error.left_unserved"
		}
		e.enter(rules.MissedStop, text.Of(what, w.name))
	}
	w.missed = st.Missed
	if st.Index != w.index {
		*w = callWatch{index: st.Index, missed: w.missed, moving: w.moving, opening: w.opening, doors: w.doors}
	}
	if st.Index != track.None && w.name.IsZero() {
		w.name = s.Layout.Stations[st.Index].Title()
	}
	e.watchDoors()
	if st.Timetabled {
		e.watchArrival()
	}
	if w.opened && !w.departed && (s.Train.TravelledM-w.openedAtM > movedOffM || (s.Train.Power && s.Train.SpeedKmh > 0)) {
		w.departed = true
		if !st.Cleared {
			e.enter(rules.EarlyDeparture, text.Of("error.before_buzzer", w.name))
		} else {
			e.calling.departed(e, w.name)
		}
	}
}

func (e *Examiner) watchArrival() {
	s := e.s
	w, st, marking := &e.call, &s.Station, &e.lesson.Marking
	if s.Train.SpeedKmh > 0 {
		w.moving, w.finalNotch = true, s.Controls.Handle
		if s.Train.SystemBrake > cab.N || s.Auto.Driving {
			w.finalNotch = cab.N
		}
	} else if w.moving && stopsForEmergency(s) {
		w.moving = false
	} else if w.moving && !w.opened {
		w.moving = false
		// A train that is setting back may pause, and an overrun that ATO made is not the driver's.
		if st.Arriving && st.ToGoM < -marking.StopWithinM && s.Controls.Reverser != cab.Reverse && s.Auto.Outcome != ato.Overran {
			e.judgePlace()
		}
		if st.Arriving && math.Abs(st.ToGoM) < platformM && w.finalNotch > marking.StopNotch && !w.rough {
			w.rough = true
			e.enter(rules.RoughBraking, text.Of("error.rough_stop", w.name, w.finalNotch.String()))
		}
	}
	w.stood = w.stood || st.Standing
	setOff := w.stood && !st.Arriving && !st.Standing
	if setOff && !w.opened && !w.placed && s.Train.Backwards && s.Controls.Reverser == cab.Reverse {
		w.placed = true
		e.enter(rules.StoppingError, text.Of("error.came_back", w.name))
	}
	w.late = w.late || st.Standing || s.Emergencies.Set > 0
	if !w.late && st.ArriveS > 0 && s.TimeS > st.ArriveS+marking.LateS {
		w.late = true
		e.enter(rules.Late, text.Of("error.late", w.name, marking.LateS))
	}
}

// judgePlace marks where the train stands: at once if it has overrun, and otherwise when the doors open, since
// a train that is short can still draw up.
func (e *Examiner) judgePlace() {
	s := e.s
	w, toGoM := &e.call, s.Station.ToGoM
	if w.placed || math.Abs(toGoM) <= e.lesson.Marking.StopWithinM || s.Auto.Driving {
		return
	}
	w.placed = true
	if toGoM > 0 {
		e.enter(rules.StoppingError, text.Of("error.stopped_short", w.name, toGoM))
	} else {
		e.enter(rules.StoppingError, text.Of("error.stopped_past", w.name, -toGoM))
	}
}
