package examiner

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// Our own figures for an emergency.
const (
	startleS   = 2   // on top of the usual reaction, since nobody expects one
	slackM     = 1   // a train that must stand may move this much
	runningOnM = 50  // beyond where it could have stopped, a late stop is no stop
	lingerS    = 45  // a train may stand this long with a fire in a tunnel, or in smoke
	heldByM    = 200 // a stop signal or a train this near explains a stop
)

// emergencyWatch judges the handling of each emergency, wherever it was set.
type emergencyWatch struct {
	of        [state.EmergencyKinds]incidentWatch
	responses responseWatch
	moving    bool // a tick ago
}

type incidentWatch struct {
	serial       int
	clocks       [mostDuties]clock
	announcement clock

	mustStop bool
	stopByM  float64 // as TravelledM
	overrun  spell

	couldCoast           bool
	lingerTicks          int
	stoppedShort, missed bool
}

// clock is the time that one duty has taken.
type clock struct {
	ticks int
	late  spell
}

func (w *emergencyWatch) watch(e *Examiner) {
	all := &e.s.Emergencies
	for kind := range state.EmergencyKinds {
		in, one := &all.Of[kind], &w.of[kind]
		if in.Stage < state.Going {
			continue
		}
		if one.serial != in.Serial {
			*one = incidentWatch{serial: in.Serial, couldCoast: kind == state.LongPowerCut && canCoast(e, in)}
		}
		one.watchDuties(e, kind)
		one.watchStop(e, kind)
		if in.Stage == state.Going && (kind.MakesForAStation() || kind == state.Smoke) {
			one.watchRunningOn(e, kind, w.moving)
		}
	}
	w.responses.watch(e)
	w.moving = e.s.Train.SpeedKmh > 0
}

// watchDuties leaves a composed report, and the announcements of a lesson that asks for them, to their own rules.
func (w *incidentWatch) watchDuties(e *Examiner, kind state.Emergency) {
	for i, d := range duties[kind] {
		if d.deed != state.Reported || !e.s.Talk.Composed {
			w.clocks[i].run(e, kind, d)
		}
	}
	if !e.lesson.Setup.Crew.Announcements {
		w.announcement.run(e, kind, announcing)
	}
}

// run lets a tick pass on a duty's clock. One that has started runs on after the emergency is over.
func (c *clock) run(e *Examiner, kind state.Emergency, d duty) {
	in := &e.s.Emergencies.Of[kind]
	runs := (in.Stage == state.Going && d.while.holds(in, e.s)) || (in.Stage == state.Over && c.ticks > 0)
	if !runs || in.Done.Has(d.deed) {
		return
	}
	c.ticks++
	switch {
	case c.ticks == d.withinS*state.TicksPerS:
		e.begin(&c.late, rules.EmergencyLate, text.Of("emergency.error_late", kind.Name(), d.deed.Name(), d.withinS))
	case c.ticks == d.omittedS()*state.TicksPerS && d != announcing:
		worsen(e, &c.late, rules.EmergencyOmitted, text.Of("emergency.error_omitted", kind.Name(), d.deed.Name(), d.omittedS()))
	}
}

// worsen turns a spell's error into a graver one, so that one act is still one entry.
func worsen(e *Examiner, sp *spell, rule rules.Rule, what text.Text) {
	was := sp.entry
	e.begin(sp, rule, what)
	if was == 0 || sp.entry == 0 {
		return
	}
	graver, first := e.entries[sp.entry-1], &e.entries[was-1]
	graver.Tick, graver.TimeS, graver.PositionM = first.Tick, first.TimeS, first.PositionM
	graver.Points = max(graver.Points, first.Points)
	*first, e.entries, sp.entry = graver, e.entries[:sp.entry-1], was
}

// watchStop judges a train that must stop and wait. It may go as far as the danger, or as far as it takes to stop
// if the danger was nearer than that.
func (w *incidentWatch) watchStop(e *Examiner, kind state.Emergency) {
	in, t := &e.s.Emergencies.Of[kind], &e.s.Train
	if in.Stop && !w.mustStop {
		urgent := kind == state.Person || kind == state.Derailment || kind == state.Protection || kind == state.PlatformStop
		w.stopByM = t.TravelledM + e.stoppingM(urgent) + float64(startleS*t.SpeedKmh/physics.KmhPerMS) + slackM
		w.overrun = spell{}
	}
	// Smoke lifts the stop as the train enters it, so that tick is judged too.
	judged := in.Stop || (w.mustStop && in.Reached && kind == state.Smoke)
	w.mustStop = in.Stop
	if t.SpeedKmh == 0 {
		w.stopByM = min(w.stopByM, t.TravelledM+slackM)
	}
	overM := min(t.TravelledM-w.stopByM, -in.AheadM)
	if !judged || overM <= 0 || t.Backwards || kind == state.Derailment || kind == state.FireStall { // those two cannot move
		return
	}
	what := "emergency.error_ran_" + kind.String()
	switch mild := kind == state.Earthquake || kind == state.PassengerAlarm; {
	case !mild && !w.overrun.on:
		e.begin(&w.overrun, rules.Endangered, text.Of(what))
	case !w.overrun.on:
		e.begin(&w.overrun, rules.EmergencyLate, text.Of("emergency.error_slow_to_stop", kind.Name()))
	case mild && overM > runningOnM && !w.missed:
		w.missed = true
		worsen(e, &w.overrun, rules.EmergencyOmitted, text.Of(what))
	}
}

// watchRunningOn judges a train that should make for a station, or get out of smoke.
func (w *incidentWatch) watchRunningOn(e *Examiner, kind state.Emergency, wasMoving bool) {
	s := e.s
	in := &s.Emergencies.Of[kind]
	if kind != state.Smoke && kind != state.LongPowerCut && !in.Stop && in.Station != track.None && in.AheadM < -state.LeftM && !w.missed {
		w.missed = true
		rule := rules.EmergencyOmitted
		if kind == state.Fire {
			rule = rules.Endangered
		}
		e.enter(rule, text.Of("emergency.error_passed_station", kind.Name(), s.Layout.Stations[in.Station].Title()))
	}
	if s.Train.SpeedKmh > 0 || !w.shouldRun(e, kind) {
		return
	}
	noticed := s.Tick-in.SinceTick > (reactionS+2*startleS)*state.TicksPerS
	if wasMoving && noticed && kind != state.Smoke && !w.stoppedShort {
		w.stoppedShort = true
		e.enter(rules.EmergencyOrder, text.Of("emergency.error_stopped_"+kind.String()))
	}
	w.lingerTicks++
	if w.lingerTicks == lingerS*state.TicksPerS && (kind == state.Fire || kind == state.Smoke) {
		e.enter(rules.Endangered, text.Of("emergency.error_lingered_"+kind.String(), lingerS))
	}
}

// shouldRun reports whether a train that stands here should not, and could go on.
func (w *incidentWatch) shouldRun(e *Examiner, kind state.Emergency) bool {
	s := e.s
	in, atM := &s.Emergencies.Of[kind], s.Train.Span.Front.AtM
	switch {
	case heldUp(e, kind):
		return false
	case kind == state.Smoke:
		return in.Reached
	case in.Station == track.None && kind != state.Fire, s.Emergencies.Platform != track.None, nearAMarker(s):
		return false
	case kind == state.LongPowerCut:
		return w.couldCoast
	case kind == state.PassengerAlarm:
		return !in.Stop
	}
	return slices.ContainsFunc(s.Layout.Tunnels, func(t track.Tunnel) bool { return t.Holds(atM) || t.Holds(s.Train.Span.Rear.AtM) })
}

func nearAMarker(s *state.State) bool {
	atM := s.Train.Span.Front.AtM
	return slices.ContainsFunc(s.Layout.Stations, func(st track.Station) bool { return atM > st.StopM-platformM && atM < st.StopM+platformM })
}

// heldUp reports whether something other than the driver keeps the train where it is.
func heldUp(e *Examiner, kind state.Emergency) bool {
	s := e.s
	for other := range state.EmergencyKinds {
		if other != kind && s.Emergencies.Of[other].Stop {
			return true
		}
	}
	dead := s.Faults[state.LinePower] && kind != state.LongPowerCut
	failed := s.Faults[state.LowAir] || s.Faults[state.DoorFault] || e.world.Own.Cab.Failed != cab.Failures{} ||
		(s.Equipment.Model() != nil && s.Equipment.Troubled())
	return dead || failed || s.Train.SystemBrake > cab.N || e.Authority.Hold != authority.NoHold || s.Ahead.TrainM < heldByM ||
		(s.Ahead.Aspect.IsStop() && s.Ahead.SignalM < heldByM) || (s.Auto.Supervising && s.Auto.AuthorityM < heldByM)
}

// canCoast reports whether the train would plainly reach the next station with no power, at no more than the speed
// of any limit on the way.
func canCoast(e *Examiner, in *state.Incident) bool {
	const dragMS2, spareMS, stepM = 0.07, 6, 50
	s := e.s
	if in.Station == track.None || s.Train.Brake > cab.N {
		return false
	}
	fromM, speedMS := s.Train.Span.Front.AtM, s.Train.SpeedKmh/physics.KmhPerMS
	square := float64(speedMS * speedMS)
	for runM := 0.0; runM < in.AheadM && square > float64(spareMS*spareMS); runM += stepM {
		atM := fromM + float64(runM*in.Sign)
		riseM := s.Layout.HeightM(atM+float64(stepM*in.Sign)) - s.Layout.HeightM(atM)
		limitMS := min(s.Limit.Kmh, s.Layout.Pieces[s.Layout.PieceAt(0, atM, s.Train.Span.Direction)].LimitKmh) / physics.KmhPerMS
		square = min(square, float64(limitMS*limitMS)) - float64(2*(float64(physics.Gravity*riseM)+dragMS2*stepM))
	}
	return square > float64(spareMS*spareMS)
}

// stopsForEmergency reports whether an emergency is why the train is stopping where it is.
func stopsForEmergency(s *state.State) bool {
	for kind := state.Fire; s.Emergencies.Live && kind < state.EmergencyKinds; kind++ {
		if s.Emergencies.Of[kind].Stop {
			return true
		}
	}
	return false
}
