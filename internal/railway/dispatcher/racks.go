package dispatcher

import (
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// readRacks adds to the answer to a report what the block racks ahead have told the station.
func (d *Dispatcher) readRacks() {
	r := &d.Radio
	alarm, reason := d.way.RackAlarm(d.way.Span(way.Own), 2*tooNearM)
	if r.Reason == state.NoReason || r.Reason == reason {
		r.Alarm, r.Reason = alarm, reason
	}
}

// passableAt15 reports whether the signal in hand may be passed on sight towards a train, as an R1 may. That never
// holds against a single line's direction or against points.
func (d *Dispatcher) passableAt15() bool {
	signal, _ := d.own.StopToPass()
	if signal == track.None || !d.way.PassableAt15(signal) {
		return false
	}
	_, barred := d.way.SignalBlock(signal)
	return !barred
}
