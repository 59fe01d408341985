package incident

import (
	"cabsim/internal/railway/conductor"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

const doorTicks = 3 * state.TicksPerS

// platformDoors is a platform's doors once they have failed, and follow only their crew panel (승무원조작반).
type platformDoors struct {
	opening bool
	ticks   int
}

// doorsShow reports whether a fault of the platform doors has shown: as the train's open, or once they have shut
// again. One that the train has run past waits at the next station.
func (n *Incidents) doorsShow(kind state.Emergency) bool {
	in, doors := &n.Of[kind], &n.own.Cab.Doors
	if in.Station == track.None {
		return false
	}
	if in.AheadM < -state.LeftM {
		n.aim(in, n.stationBeyond(0))
		in.Reached = false
	}
	if n.Platform == track.None || n.Platform != in.Station {
		return false
	}
	if kind == state.PlatformDoors {
		return doors.Open() == 1 || n.doors.opening
	}
	in.Reached = in.Reached || doors.Open() == 1
	return in.Reached && doors.Open() == 0
}

func (n *Incidents) workPanel(open bool) {
	failed := &n.Of[state.PlatformDoors]
	switch {
	case n.Platform == track.None:
		n.tell(state.FoundNothing)
	case failed.Afoot() && n.Platform == failed.Station:
		n.doors.opening = open
	case n.On(state.PlatformJam) && !open:
		n.tell(state.DoorStaysOpen)
	}
}

func (n *Incidents) followDoors(kind state.Emergency) {
	in, d := &n.Of[kind], &n.doors
	switch {
	case in.AheadM < -state.LeftM:
		n.end(kind, state.Over)
	case kind == state.PlatformDoors && d.opening:
		d.ticks = min(d.ticks+1, doorTicks)
	case kind == state.PlatformDoors:
		d.ticks = max(d.ticks-1, 0)
	case in.Stop && n.after(kind, in.Done.Has(state.Reported), staffS):
		in.Stop, in.Instructed = false, true
		n.tell(state.StaffSignal)
	}
	n.Doors = float64(d.ticks) / doorTicks
	if kind == state.PlatformDoors {
		in.Stop = d.ticks > 0
	}
}

// ForConductor corrects what the conductor can tell of the train: nobody boards through shut platform doors, and
// there is no buzzer while the train is held or the conductor is off it.
func (n *Incidents) ForConductor(t *conductor.Train) {
	if failed := &n.Of[state.PlatformDoors]; failed.Afoot() && n.Platform == failed.Station && n.Doors < 1 {
		t.DoorsOpen = min(t.DoorsOpen, 0.5)
	}
	t.DoorsProved = t.DoorsProved && n.conductor == state.Aboard
	for kind := range n.Of {
		if n.Of[kind].Stop && n.Of[kind].AheadM <= state.DoorWindowM {
			t.DoorsProved = false
		}
	}
}
