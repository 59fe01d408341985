package attempt

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// sampleTicks is the longest gap between the samples of a moving train.
const sampleTicks = state.TicksPerS / 2

// Sample is one point of a drive's trace. There is one wherever anything in it but the motion changes.
type Sample struct {
	Tick        int
	PositionM   float64
	TravelledM  float64 // in all, whichever way
	SpeedKmh    float64
	LimitKmh    float64
	Handle      cab.Notch    // the driver's demand
	SystemBrake cab.Notch    // and the equipment's beside it; N for none
	Aspect      track.Aspect // of the signal whose beacon was passed here, else AutoAspect
	Signal      string       // its id
}

func (a *Attempt) sample() {
	s := a.State()
	if len(a.Trace) > 0 && len(s.Passes) == 0 {
		last := &a.Trace[len(a.Trace)-1]
		same := last.Handle == s.Controls.Notch() && last.SystemBrake == s.Train.SystemBrake && last.LimitKmh == s.LimitKmh() &&
			(last.SpeedKmh == 0) == (s.Train.SpeedKmh == 0)
		if same && (s.Train.SpeedKmh == 0 || s.Tick-last.Tick < sampleTicks) {
			return
		}
	}
	a.keepSample()
}

func (a *Attempt) keepSample() {
	s := a.State()
	if n := len(a.Trace); n > 0 && a.Trace[n-1].Tick == s.Tick {
		return
	}
	sample := Sample{
		Tick: s.Tick, PositionM: s.Train.Span.Front.AtM, TravelledM: s.Train.TravelledM, SpeedKmh: s.Train.SpeedKmh,
		LimitKmh: s.LimitKmh(), Handle: s.Controls.Notch(), SystemBrake: s.Train.SystemBrake,
	}
	for _, pass := range s.Passes {
		if pass.End == state.CabEnd && (pass.AtBeacon || s.Controls.Selector != cab.SelectATS) {
			sample.Aspect, sample.Signal = pass.Aspect, s.Layout.Signals[pass.Signal].ID
		}
	}
	if len(a.Trace) == cap(a.Trace) { // append would copy a long trace five times over
		a.Trace = slices.Grow(a.Trace, len(a.Trace))
	}
	a.Trace = append(a.Trace, sample)
}
