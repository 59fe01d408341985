package world

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Our own figures for a station call.
const (
	leftM       = 30  // past the marker by this much, a train that has called has left
	missedM     = 150 // and one that has not called has run through
	doorsEarlyS = 4   // the doors may close this long before the departure time
	buzzerAfter = 2 * state.TicksPerS
	buzzerTicks = 3 * state.TicksPerS / 2
)

// calls follows the train from station to station, and plays the conductor.
type calls struct {
	stations  []int // of the timetable; never changed
	next      int   // the line of the timetable being worked
	openTicks int   // how long the doors have been open at this call
	shutTicks int   // and shut again since
	begun     bool
}

func newCalls(setup *sim.Setup) calls {
	var c calls
	for _, call := range setup.Timetable {
		c.stations = append(c.stations, setup.Index(command.StationID, call.Station))
	}
	return c
}

// turn drops a call that the change of ends has left behind.
func (c *calls) turn(w *World) {
	if st := &w.s.Station; st.Cleared || !st.Timetabled {
		c.moveOn(st)
	}
}

func (c *calls) moveOn(st *state.Station) {
	if st.Timetabled {
		c.next++
	}
	c.begun = false
}

func (w *World) stepStation() {
	c, st := &w.calls, &w.s.Station
	if !c.begun {
		w.beginCall()
	}
	if st.Index == track.None {
		return
	}
	station, span := &w.setup.Layout.Stations[st.Index], w.span()
	st.ToGoM = (station.StopM - span.Front.AtM) * station.Direction.Sign()
	facing := span.Direction == station.Direction
	st.Standing = w.train.SpeedMS == 0 && facing && math.Abs(st.ToGoM) <= state.DoorWindowM &&
		w.frontPiece().Track == w.setup.Layout.TrackIndex(station.Track)
	w.conduct(station)
	switch {
	case !facing:
	case st.Cleared && st.ToGoM < -leftM, !st.Timetabled && st.ToGoM < -state.DoorWindowM && w.s.Train.Power && !w.s.Train.Backwards:
		c.moveOn(st)
	case st.ToGoM < -missedM:
		if st.Timetabled && c.openTicks == 0 {
			st.Missed++
		}
		c.moveOn(st)
	case !st.Timetabled && st.ToGoM > 0 && w.seen.station != st.Index: // the points have changed
		c.moveOn(st)
	}
}

func (w *World) beginCall() {
	c, st := &w.calls, &w.s.Station
	c.openTicks, c.shutTicks = 0, 0
	*st = state.Station{Index: w.seen.station, ToGoM: state.Far, Served: st.Served, Missed: st.Missed}
	if c.next < len(c.stations) {
		call := &w.setup.Timetable[c.next]
		st.Index, st.Timetabled, st.ArriveS, st.DepartS = c.stations[c.next], true, call.ArriveS, call.DepartS
	}
	c.begun = st.Index != track.None
}

// conduct counts the dwell, and sounds the conductor's buzzer once the doors have shut again.
func (w *World) conduct(station *track.Station) {
	c, st, doors := &w.calls, &w.s.Station, &w.cab.Doors
	if st.Standing && doors.Opening && doors.Open() == 1 {
		c.openTicks++
	}
	st.DwellS = max(0, station.DwellS-float64(c.openTicks)/state.TicksPerS, st.DepartS-doorsEarlyS-w.s.TimeS)
	if c.shutTicks++; c.openTicks == 0 || doors.Open() > 0 || !w.doorsAllowPower() {
		c.shutTicks = 0
	}
	st.Buzzer = c.shutTicks >= buzzerAfter && c.shutTicks < buzzerAfter+buzzerTicks
	if st.Buzzer && !st.Cleared {
		st.Cleared = true
		st.Served++
	}
}

func (w *World) doorsAllowPower() bool {
	return w.cab.Doors.Shut() || w.cab.Controls.CutOut[cab.DIRS]
}
