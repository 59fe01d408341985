package world

import (
	"math"

	"cabsim/cab"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// How a careful driver drives. Other trains and the script command drive both follow it.
const (
	easyMS2      = 0.45 // a little over B3
	leastMS2     = 0.12 // still slows the train when rounded to a notch
	underMS      = 2 / physics.KmhPerMS
	easeM        = 2.2 // the last of a station stop is made on B1,
	easeMS       = 0.8 // from this speed
	beforeSignal = track.BeaconLeadM + 15
	behindTrainM = 55
	beforeEndM   = 10
	holdNotch    = cab.B4
)

// outlook is what a driver makes of the line ahead.
type outlook struct {
	speedMS   float64
	brakeMS2  float64 // already on
	stepMS2   float64 // one brake notch
	coastMS2  float64
	powerMS2  float64
	spinMS2   float64 // the power at which the wheels would slip
	curve     physics.Curve
	limitMS   float64
	allowedMS float64 // the limit, or the lowest braking curve
	needMS2   float64 // to meet the most pressing target
	stopM     float64 // to the nearest stop
	arrived   bool    // there is nowhere further to go for now
	coast     bool
}

func newOutlook(t *physics.Train, spec *physics.Spec, c *physics.Conditions, limitKmh float64) outlook {
	o := outlook{
		speedMS: t.SpeedMS, brakeMS2: t.BrakeMS2(), coastMS2: t.CoastingMS2(c), powerMS2: t.FullPowerMS2(),
		stepMS2: spec.Brake.ServiceKmhS * (1 - c.BrakeLoss) / physics.KmhPerMS / float64(cab.B7-cab.N),
		spinMS2: t.GripMS2(c.Rail) * float64(spec.MotorCars) / float64(spec.Cars),
		limitMS: limitKmh / physics.KmhPerMS, stopM: math.Inf(1),
	}
	most := min(float64(o.stepMS2*float64(cab.B7-cab.N)), t.GripMS2(c.Rail)) + min(0, o.coastMS2)
	o.curve, o.allowedMS = physics.Curve{DelayS: 3, DecelMS2: max(0.05, min(easyMS2, float64(0.55*most)))}, o.limitMS
	return o
}

// reachM is how far ahead anything can matter.
func (o *outlook) reachM() float64 { return o.curve.DistanceM(o.speedMS+3, 0) + 100 }

func (o *outlook) target(distanceM, toMS float64) {
	o.allowedMS = min(o.allowedMS, o.curve.SpeedMS(distanceM, toMS))
	if o.speedMS <= toMS {
		return
	}
	lagS := 0.1
	if o.brakeMS2 == 0 && o.speedMS > 2*easeMS {
		lagS = 0.8
	}
	need := (float64(o.speedMS*o.speedMS) - float64(toMS*toMS)) / (2 * max(distanceM-float64(o.speedMS*lagS), 0.02))
	o.needMS2 = max(o.needMS2, need)
}

func (o *outlook) slowTo(distanceM, kmh float64) {
	switch toMS := kmh / physics.KmhPerMS; {
	case toMS >= o.limitMS:
	case o.speedMS <= toMS && distanceM < 10+float64(o.curve.DelayS*o.speedMS):
		// Near a limit and already under it, a driver just keeps it. Braking for the margin would snatch at the handle.
		o.limitMS, o.allowedMS = toMS, min(o.allowedMS, toMS)
	default:
		o.allowedMS = min(o.allowedMS, o.curve.SpeedMS(distanceM, toMS))
		allowed := o.allowedMS // the margin is taken off when cruising, so not here too
		o.target(max(distanceM-10, o.speedMS), toMS-underMS)
		o.allowedMS = allowed
	}
}

// stopAt plans a stop, which counts as made within slackM short of the place.
func (o *outlook) stopAt(distanceM, slackM float64) {
	o.stopM = min(o.stopM, distanceM)
	o.arrived = o.arrived || (o.speedMS <= 0 && distanceM <= slackM)
	if o.speedMS > easeMS+0.1 && distanceM > easeM+0.3 {
		o.target(distanceM-easeM, easeMS)
	}
	o.target(distanceM, 0)
}

// notch chooses where the handle goes from where it is.
func (o *outlook) notch(now cab.Notch) cab.Notch {
	braking := now > cab.N && o.speedMS > 0
	creeping := o.speedMS <= easeMS+0.1
	switch {
	case o.arrived || o.speedMS < -0.3 || (o.limitMS == 0 && o.speedMS <= 0):
		return holdNotch
	case o.speedMS > o.limitMS:
		return o.brake(now, max(o.needMS2, 0.7))
	case o.needMS2 > o.curve.DecelMS2, braking && !creeping && o.needMS2 > pick(o.speedMS > 8, 0.7, 0.35)*o.curve.DecelMS2:
		return o.brake(now, o.needMS2)
	case creeping && o.speedMS > 0 && o.stopM < o.rollsM()+pick(braking, 0.5, 0.15):
		return o.brake(cab.N, max(o.needMS2, leastMS2))
	case o.coastMS2 < 0.02 && o.speedMS > o.limitMS-pick(braking, 2*underMS, 0.7*underMS):
		return o.brake(now, leastMS2)
	}
	return o.power(now)
}

// rollsM is how far the train would go on the lightest brake that slows it.
func (o *outlook) rollsM() float64 {
	return physics.Curve{DecelMS2: max(o.stepMS2/2, o.stepMS2+o.coastMS2)}.DistanceM(o.speedMS, 0)
}

func (o *outlook) brake(now cab.Notch, needMS2 float64) cab.Notch {
	steps := max(1, min(7, (needMS2-o.coastMS2)/o.stepMS2))
	if now > cab.N && math.Abs(steps-float64(now-cab.N)) < 0.7 {
		return now
	}
	return cab.N + cab.Notch(math.Round(steps))
}

func (o *outlook) power(now cab.Notch) cab.Notch {
	roomMS := o.allowedMS - o.speedMS
	enoughMS := min(float64(pick(now < cab.N, 1.4, 3)*underMS), float64(o.allowedMS*pick(now < cab.N, 0.3, 0.6)))
	if o.coast || roomMS < enoughMS {
		return cab.N
	}
	// The least notch that will do, so that taking it off does not carry the train over.
	wantMS2 := min(float64(roomMS*0.3), 1)
	for n := cab.P1; n > cab.P4; n-- {
		if float64(n.Demand().Power*o.powerMS2)-o.coastMS2 >= wantMS2 || o.spins(n-1) {
			return n
		}
	}
	return cab.P4
}

// spins reports whether a notch asks more than the rail can take, where the one below it already moves the train.
func (o *outlook) spins(n cab.Notch) bool {
	return float64(n.Demand().Power*o.powerMS2) > o.spinMS2 && float64((n+1).Demand().Power*o.powerMS2) > 2*o.coastMS2
}

// survey looks along the line for a train: at limits, signals, the end of the track, and whatever stands in the
// way. The function gives the speed at which a signal may be passed, 0 for stop.
func (w *World) survey(o *outlook, train int, signalKmh func(signal int) float64) {
	l, span := w.setup.Layout, &w.line.Trains[train].Span
	reachM := o.reachM()
	last, endM := w.along(span, reachM, func(piece int, distanceM float64) bool {
		p := &l.Pieces[piece]
		o.slowTo(distanceM, p.LimitKmh)
		if signal := p.Entry[span.Direction].Signal; signal != track.None {
			kmh := signalKmh(signal)
			if kmh == 0 {
				o.stopAt(distanceM-beforeSignal, beforeEndM)
				return false
			}
			o.slowTo(distanceM-track.BeaconLeadM, kmh)
		}
		return true
	})
	if last != track.None && (train == player || !w.leavesLine(last, span.Direction)) {
		o.stopAt(endM-beforeEndM, beforeEndM/2)
	}
	if toM, ok := w.toObstruction(span); ok && toM >= 0 {
		o.stopAt(toM-behindTrainM, beforeEndM)
	}
	if other, gapM := w.line.Gap(train, false, reachM); other != track.None && (train != player || !w.pilotMet) {
		o.stopAt(gapM-behindTrainM, beforeEndM)
	}
}

// leavesLine reports whether the track after a piece is the end of the route, where other trains run off.
func (w *World) leavesLine(piece int, direction track.Direction) bool {
	return w.setup.Layout.Pieces[piece].Track == 0 && w.line.Next(piece, direction) == track.BufferStop
}
