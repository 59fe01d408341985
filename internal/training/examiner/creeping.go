package examiner

import (
	"cabsim/cab"
	"cabsim/internal/railway/careful"
	"cabsim/internal/railway/way"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/physics"
)

// Our own figures for creeping.
const (
	creepShare      = 0.45 // of the speed that the situation allows
	creepShareAt25  = 0.25 // in a yard or at caution, where slow is no fault
	creepS          = 60   // each costs one deduction
	poorGripKmh     = 45   // what the situation allows on frost or leaves,
	fogKmh          = 35   // and in fog
	creepCheckTicks = state.TicksPerS
)

type creepWatch struct {
	spell
	seconds int // spent creeping, less those since spent at a proper speed
	total   int
}

// watch counts the time spent moving far below what the situation allows. Standing costs nothing.
func (w *creepWatch) watch(e *Examiner) {
	s := e.s
	if s.Tick%creepCheckTicks != 0 || s.Train.SpeedKmh == 0 {
		return
	}
	if s.Train.SpeedKmh >= float64(creepShare*s.Limit.Kmh) {
		w.seconds = max(0, w.seconds-1)
		return
	}
	if hasReasonToBeSlow(s) {
		return
	}
	allowedKmh, share := e.allowedKmh(), creepShare
	if allowedKmh <= state.CautionKmh {
		share = creepShareAt25
	}
	if allowedKmh <= state.CheckRunKmh || s.Train.SpeedKmh >= float64(share*allowedKmh) {
		return
	}
	w.seconds++
	if !w.on && w.seconds >= creepS {
		e.begin(&w.spell, rules.Creeping, text.Text{})
		w.total = w.seconds - 1
	}
	if w.on && w.seconds >= creepS/2 { // an ordinary start is never as long
		w.total++
		e.grow(&w.spell, moment{measure: creeping, size: float64(w.total)}, float64(w.total/creepS), false)
	}
}

func hasReasonToBeSlow(s *state.State) bool {
	return (s.Emergencies.Any() && !s.Emergencies.On(state.Fire)) || s.Train.Backwards || s.Auto.Driving || s.Train.SystemBrake > cab.N || s.Radio.Phase != state.Idle ||
		s.Faults[state.LinePower] || s.Electric.InNeutral || s.Train.Slipping ||
		s.Faults[state.WeakBrake] || s.Faults[state.LowAir] || (s.Controls.Notch() == cab.P4 && s.Train.Power)
}

// allowedKmh is how fast a careful driver could be going here, with all that lies ahead.
func (e *Examiner) allowedKmh() float64 {
	w, s := e.world, e.s
	limitKmh := s.Limit.Kmh
	if s.Outside.Rail > physics.Wet {
		limitKmh = min(limitKmh, poorGripKmh)
	}
	if s.Outside.Weather == state.Fog {
		limitKmh = min(limitKmh, fogKmh)
	}
	o := careful.New(&w.Own.Motion, &w.Way.Setup.Train.Spec, &w.Own.Conditions, limitKmh)
	o.SpeedMS = o.LimitMS // so that it looks as far as a train at the limit must
	o.Survey(&w.Way, careful.Driver{Train: w.Own.Leader()}, func(signal int) float64 { return e.Authority.SignalKmh(w, signal) })
	if !s.Station.Cleared && s.Station.ToGoM > -state.LeftM {
		o.StopAt(s.Station.ToGoM, 0)
	}
	w.ATP.UnderCurve(&o, way.Own, s.Station.ToGoM)
	return o.AllowedMS * physics.KmhPerMS
}
