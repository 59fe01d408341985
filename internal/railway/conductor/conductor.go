// Package conductor follows the driver's train from station to station: it keeps the timetable, counts the dwell and
// sounds the buzzer.
package conductor

import (
	"math"

	"cabsim/internal/command"
	"cabsim/internal/railway/way"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Our own figures for a station call.
const (
	missedM     = 150 // past the marker by this much, a train that has not called has run through
	doorsEarlyS = 4   // the doors may close this long before the departure time
	boardingS   = 10  // passengers need the doors open this long, or for half the dwell if that is less
	buzzerAfter = 2 * state.TicksPerS
	buzzerTicks = 3 * state.TicksPerS / 2
)

// Train is what the conductor can tell of the train.
type Train struct {
	Stopped     bool
	PullingAway bool    // it is under power, and not going backwards
	DoorsOpen   float64 // 0 shut, 1 wide open
	Opening     bool
	DoorsProved bool // shut, or their interlock is bypassed
	NextStation int  // whose marker is the first ahead, or track.None
}

// Conductor is the call in hand, and those that are left. It is a plain value: a copy is a snapshot.
type Conductor struct {
	Call state.Station

	stations  []int // of the timetable; never changed
	next      int   // the line of the timetable being worked
	track     int   // that the call's platform is on
	openTicks int   // how long the doors have been open at this call
	shutTicks int   // and shut again since
	begun     bool
	stood     bool // at this call's marker
	setOff    bool // from it
}

// New takes the setup's timetable.
func New(setup *sim.Setup) Conductor {
	var c Conductor
	for _, call := range setup.Timetable {
		c.stations = append(c.stations, setup.Index(command.StationID, call.Station))
	}
	return c
}

// Timetable is every station that the train is to call at.
func (c *Conductor) Timetable() []int { return c.stations }

// Due is the calls that are left, the one in hand among them.
func (c *Conductor) Due() []int { return c.stations[min(c.next, len(c.stations)):] }

// Turn drops a call that a change of ends has left behind.
func (c *Conductor) Turn() {
	if c.Call.Cleared || !c.Call.Timetabled {
		c.moveOn()
	}
}

func (c *Conductor) moveOn() {
	if c.Call.Timetabled {
		c.next++
	}
	c.begun = false
}

// Step lets one tick pass.
func (c *Conductor) Step(w *way.Way, t *Train) {
	st := &c.Call
	if !c.begun {
		c.begin(w, t.NextStation)
	}
	if st.Index == track.None {
		return
	}
	station, span := &w.Layout.Stations[st.Index], w.Span(way.Own)
	st.ToGoM = (station.StopM - span.Front.AtM) * station.Direction.Sign()
	facing := span.Direction == station.Direction
	st.Standing = t.Stopped && facing && math.Abs(st.ToGoM) <= state.DoorWindowM && w.Front(way.Own).Track == c.track
	c.followArrival(facing, t)
	c.dwell(station, t, w.TimeS())
	switch {
	case !facing:
	case st.Cleared && st.ToGoM < -state.LeftM, !st.Timetabled && st.ToGoM < -state.DoorWindowM && t.PullingAway:
		c.moveOn()
	case st.ToGoM < -missedM:
		if st.Timetabled && !st.Boarded {
			st.Missed++
		}
		c.moveOn()
	case !st.Timetabled && st.ToGoM > 0 && t.NextStation != st.Index: // the points have changed
		c.moveOn()
	}
}

func (c *Conductor) begin(w *way.Way, nextStation int) {
	st := &c.Call
	c.openTicks, c.shutTicks, c.stood = 0, 0, false
	*st = state.Station{Index: nextStation, ToGoM: state.Far, Served: st.Served, Missed: st.Missed}
	if c.next < len(c.stations) {
		call := &w.Setup.Timetable[c.next]
		st.Index, st.Timetabled, st.ArriveS, st.DepartS = c.stations[c.next], true, call.ArriveS, call.DepartS
	}
	c.begun = st.Index != track.None
	if c.begun {
		c.track = w.Layout.TrackIndex(w.Layout.Stations[st.Index].Track)
	}
}

// followArrival tells an overrun from a departure. A train that has stood at the marker may still draw up, and misjudge
// that, so it has set off only once it is under power beyond the doors' reach, or well away.
func (c *Conductor) followArrival(facing bool, t *Train) {
	st := &c.Call
	c.stood = c.stood || st.Standing
	c.setOff = c.stood && st.ToGoM < -state.DoorWindowM && (c.setOff || t.PullingAway || st.ToGoM < -state.LeftM)
	st.Arriving = facing && !c.setOff
}

// dwell counts the time at the platform, and sounds the buzzer once passengers have boarded and the doors have shut.
func (c *Conductor) dwell(station *track.Station, t *Train, timeS float64) {
	st := &c.Call
	if st.Standing && t.Opening && t.DoorsOpen == 1 {
		c.openTicks++
	}
	openS := float64(c.openTicks) / state.TicksPerS
	st.DwellS = max(0, station.DwellS-openS, st.DepartS-doorsEarlyS-timeS)
	st.Boarded = c.openTicks > 0 && openS >= min(boardingS, station.DwellS/2)
	c.shutTicks++
	if !st.Boarded || t.DoorsOpen > 0 || !t.DoorsProved {
		c.shutTicks = 0
	}
	st.Buzzer = c.shutTicks >= buzzerAfter && c.shutTicks < buzzerAfter+buzzerTicks
	if st.Buzzer && !st.Cleared {
		st.Cleared = true
		st.Served++
	}
}
