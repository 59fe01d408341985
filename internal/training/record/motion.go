package record

import (
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/signalling/track"
)

// follower holds a drive against a stored trace, tick by tick. It leaves out what belongs to the marking: the limit,
// and so which ticks have a sample, and the tick at which the lesson ends.
type follower struct {
	ahead     []attempt.Sample // the stored samples not yet reached
	reached   attempt.Sample   // the last that was
	sameUntil int
	parted    bool
}

// follow is for the start, and after each tick.
func (f *follower) follow(a *attempt.Attempt) {
	now := sampleNow(a)
	switch {
	case f.parted:
	case len(f.ahead) == 0 || f.ahead[0].Tick > now.Tick:
		f.parted = !sameControls(f.reached, now) // any change of these would have been stored
	case sameMotion(f.ahead[0], now) && sameControls(f.ahead[0], now):
		f.reached, f.ahead, f.sameUntil = f.ahead[0], f.ahead[1:], now.Tick
	default:
		f.parted = len(f.ahead) > 1 || f.ahead[0].Tick < now.Tick // the last may be from after this tick's commands
	}
}

// finish is for when the drive has ended, with all its commands given.
func (f *follower) finish(a *attempt.Attempt, endTick int) {
	now := sampleNow(a)
	switch {
	case f.parted:
	case now.Tick < endTick && a.Ending() == attempt.Crashed:
		f.parted = true
	case len(f.ahead) > 0 && f.ahead[0].Tick <= now.Tick:
		f.parted = !sameMotion(f.ahead[0], now)
	case now.Tick-f.reached.Tick > state.TicksPerS: // so long without a sample, the stored train was standing
		f.parted = hundredths(now.TravelledM) != hundredths(f.reached.TravelledM)
	}
	if !f.parted {
		f.sameUntil = now.Tick
	}
}

// sampleNow is the sample that the trace has at this tick, or would have.
func sampleNow(a *attempt.Attempt) attempt.Sample {
	s, now := a.State(), a.Trace[len(a.Trace)-1]
	if now.Tick != s.Tick {
		now.Tick, now.Aspect = s.Tick, track.AutoAspect
		now.PositionM, now.TravelledM, now.SpeedKmh = s.Train.Span.Front.AtM, s.Train.TravelledM, s.Train.SpeedKmh
	}
	return now
}

func sameMotion(a, b attempt.Sample) bool {
	return a.Tick == b.Tick && hundredths(a.PositionM) == hundredths(b.PositionM) &&
		hundredths(a.TravelledM) == hundredths(b.TravelledM) && hundredths(a.SpeedKmh) == hundredths(b.SpeedKmh) &&
		(a.Aspect == b.Aspect || a.Aspect == track.AutoAspect || b.Aspect == track.AutoAspect)
}

func sameControls(a, b attempt.Sample) bool {
	return a.Handle == b.Handle && a.SystemBrake == b.SystemBrake
}
