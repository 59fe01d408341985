package examiner

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// Our own figures for what a driver can help.
const (
	reactionS = 2
	tooCloseM = 45 // for the rule of stopping 50 m short
	jumpM     = 5  // what is nearer by more than this after one tick has been put there
	touchingM = 2
)

// hazardWatch judges what the train comes up against, and excuses what appeared too near to stop for.
type hazardWatch struct {
	crashed, tooClose latch

	// As they were a tick ago.
	speedKmh  float64
	backwards bool
	obstacleM float64
	signal    int
	saidStop  bool

	obstacle surprise
	unseen   bool // the obstacle was too near even to stop at
	stop     surprise
	stopAt   int        // the signal that dropped
	overrun  state.Pass // of that signal, to be entered after all if the train does not stop
	overran  bool
}

// surprise is something that appeared in front of the train, and is excused while the train is stopping for it.
type surprise struct {
	on      bool
	stopByM float64 // as TravelledM
}

func newHazardWatch(s *state.State) hazardWatch {
	return hazardWatch{obstacleM: s.Ahead.TrainM, speedKmh: s.Train.SpeedKmh, signal: track.None}
}

// stoppingM is how far the train would run if the driver saw something now, and braked. Under a cab signal it is
// the equipment's service brake that answers a signal.
func (e *Examiner) stoppingM(emergency bool) float64 {
	own, brake := &e.world.Own, &e.world.Way.Setup.Train.Brake
	kmhS := float64(brake.ServiceKmhS * (1 - own.Conditions.BrakeLoss))
	if emergency {
		kmhS = brake.EmergencyKmhS
	}
	const slideShare = 0.9
	decelMS2 := min(kmhS/physics.KmhPerMS, float64(slideShare*own.Motion.GripMS2(e.s.Outside.Rail))) + min(0, own.Motion.CoastingMS2(&own.Conditions))
	curve := physics.Curve{DelayS: reactionS + brake.EmergencyDelayS + float64(brake.EmergencyBuildS/2), DecelMS2: max(0.05, decelMS2)}
	gainMS := float64(max(0, own.Motion.AccelMS2) * reactionS)
	return curve.DistanceM(max(0, own.Motion.SpeedMS)+gainMS, 0)
}

func (e *Examiner) watchHazards() {
	w, s := &e.hazards, e.s
	e.watchObstacle()
	e.watchDroppedSignal()
	if w.crashed.first(s.Crash != state.NoCrash, false) && !e.couldNotHelpCrash() {
		e.enter(rules.Collision, text.Of("error.hit_"+s.Crash.String()))
	}
	w.speedKmh, w.backwards, w.obstacleM = s.Train.SpeedKmh, s.Train.Backwards, s.Ahead.TrainM
}

func (e *Examiner) watchObstacle() {
	w, s := &e.hazards, e.s
	toM, t := s.Ahead.TrainM, &s.Train
	if toM == state.Far && w.obstacleM == state.Far {
		w.tooClose = false
		return
	}
	// No signal protects an obstruction, so it appears only when it can be seen.
	cameInSight := s.Outside.Obstructed && toM <= s.Outside.SightM && w.obstacleM > s.Outside.SightM
	if (toM < w.obstacleM-jumpM || cameInSight) && !e.speed.over.on {
		needM := e.stoppingM(true)
		w.obstacle, w.unseen = surprise{toM < needM+tooCloseM, t.TravelledM + needM}, toM < needM
	}
	if s.Crash != state.NoCrash {
		return
	}
	forward := t.SpeedKmh > 0 && !t.Backwards
	if t.SpeedKmh == 0 || t.TravelledM > w.obstacle.stopByM {
		w.obstacle.on, w.unseen = false, false
	}
	beckoned := s.Ahead.Pilot == state.PilotCome || s.Ahead.Pilot == state.PilotSlow || s.Auto.Supervising || t.InYard
	// One that is running into a collision is left to that.
	drawingUp := forward && t.SpeedKmh <= state.CreepKmh && !w.obstacle.on
	if w.tooClose.first(toM < tooCloseM && drawingUp && !beckoned, toM > 2*tooCloseM) {
		e.enter(rules.TooClose, text.Of("error.too_close", toM))
	}
}

func (e *Examiner) couldNotHelpCrash() bool {
	w, s := &e.hazards, e.s
	if s.Crash != state.HitTrain {
		return s.Crash == state.HitObstruction && w.unseen && !w.backwards
	}
	leader := e.world.Own.Leader()
	if w.backwards {
		leader = way.Own
	}
	ranInto, _ := e.world.Way.Gap(leader, w.backwards, touchingM)
	return w.speedKmh == 0 || ranInto == track.None || (w.unseen && !w.backwards)
}

// watchDroppedSignal notes a signal that falls to stop inside the braking distance.
func (e *Examiner) watchDroppedSignal() {
	w, s := &e.hazards, e.s
	a, t := &s.Ahead, &s.Train
	saysStop := a.Signal != track.None && (a.Aspect.IsStop() || e.world.Way.Hand(a.Signal) == track.HandStop)
	if saysStop && !w.saidStop && a.Signal == w.signal && !w.overran && !e.speed.over.on {
		needM := e.stoppingM(s.Controls.Selector == cab.SelectATS)
		w.stop, w.stopAt = surprise{a.SignalM-track.BeaconLeadM < needM, t.TravelledM + needM}, a.Signal
	}
	w.signal, w.saidStop = a.Signal, saysStop
	if !w.stop.on || (t.SpeedKmh > 0 && t.TravelledM <= w.stop.stopByM) {
		return
	}
	if w.overran && t.SpeedKmh > 0 {
		e.passedStop(&w.overrun)
	}
	w.stop.on, w.overran = false, false
}

// excuse reports whether a stop signal that has just been passed had dropped too near to stop at.
func (w *hazardWatch) excuse(pass *state.Pass) bool {
	excused := w.stop.on && w.stopAt == pass.Signal
	if excused {
		w.overrun, w.overran = *pass, true
	}
	return excused
}
