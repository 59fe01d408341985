package drive

import (
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
)

// A skipped wait is driven tick by tick like any other time, only much faster, so it costs the trainee its full length
// on the railway's clock and a replay needs to know nothing of it.
const (
	skipTicks     = 10 * state.TicksPerS // in a frame
	mostSkipTicks = 600 * state.TicksPerS
	chargedKgf    = 8 // the main reservoir's green mark
)

// wait is something long that a driver can only sit out.
type wait uint8

const (
	noWait wait = iota
	forWalk
	forDelay
	forAir
	forRescuer
	forResponse
)

func waitOf(s *state.State) wait {
	switch own := s.Equipment; {
	case s.Emergencies.Away() && s.Emergencies.Oncoming.SpeedKmh == 0:
		return forResponse
	case own.Model() == nil || s.Train.SpeedKmh > 0:
		return noWait
	case own.Driver() == equipment.NoCar:
		return forWalk
	case own.WaitS() > 0:
		return forDelay
	case s.Train.Rescue.Rescuer > state.NoRescuer && s.Train.Rescue.Rescuer < state.RescuerWaiting:
		return forRescuer
	case s.Train.Compressor && s.Train.ReservoirKgf < chargedKgf && s.Electric.Supplied && own.Model().HasFullCab():
		return forAir
	}
	return noWait
}

// worthSkipping leaves out the compressors' everyday topping up.
func worthSkipping(s *state.State) bool {
	w := waitOf(s)
	return w != noWait && (w != forAir || s.Train.ReservoirKgf < chargedKgf-0.5)
}

// calm is what stays the same while nothing happens that the trainee should see.
type calm struct {
	wait                  wait
	errors, notices, step int
	commands, turns       int
	fault, supplied       bool
}

func calmOf(a *attempt.Attempt) calm {
	s := a.State()
	_, step := a.Step()
	return calm{waitOf(s), a.ErrorCount(), len(a.Notices), step, len(a.Log), s.Radio.Turns, s.Electric.LampFault, s.Electric.Supplied}
}

// skipping is a wait that is being skipped. The zero value is none.
type skipping struct {
	calm
	fromTick int
}

func (s *Screen) toggleSkip() {
	if s.skipping.wait != noWait {
		s.skipping = skipping{}
		return
	}
	s.start()
	s.skipping = skipping{calmOf(s.attempt), s.attempt.State().Tick}
}

// skip lets a frame's share of the wait pass.
func (s *Screen) skip() {
	a := s.attempt
	for range skipTicks {
		if a.Over() || calmOf(a) != s.skipping.calm || a.State().Tick-s.skipping.fromTick >= mostSkipTicks {
			s.skipping = skipping{}
			return
		}
		s.tick()
		a.Skipped(s.skipping.fromTick)
	}
}
