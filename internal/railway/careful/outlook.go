// Package careful is how a careful driver judges the line ahead and chooses a notch. Other trains' drivers and the
// model driver both follow it.
package careful

import (
	"math"

	"cabsim/cab"
	"cabsim/physics"
)

const (
	easyMS2  = 0.45 // a little over B3
	leastMS2 = 0.12 // still slows the train when rounded to a notch
	underMS  = 2 / physics.KmhPerMS
	easeM    = 2.2 // the last of a station stop is made on B1,
	easeMS   = 0.8 // from this speed
)

// HoldNotch keeps a train at a stand.
const HoldNotch = cab.B4

// Outlook is what a driver makes of the line ahead.
type Outlook struct {
	SpeedMS   float64
	brakeMS2  float64 // already on
	stepMS2   float64 // one brake notch
	coastMS2  float64
	powerMS2  float64
	spinMS2   float64 // the power at which the wheels would slip
	curve     physics.Curve
	LimitMS   float64
	AllowedMS float64 // the limit, or the lowest braking curve
	needMS2   float64 // to meet the most pressing target
	stopM     float64 // to the nearest stop
	arrived   bool    // there is nowhere further to go for now
	Coast     bool    // take no power
}

// New is the outlook of a train with nothing ahead of it.
func New(t *physics.Train, spec *physics.Spec, c *physics.Conditions, limitKmh float64) Outlook {
	o := Outlook{
		SpeedMS: t.SpeedMS, brakeMS2: t.BrakeMS2(), coastMS2: t.CoastingMS2(c), powerMS2: t.FullPowerMS2(),
		stepMS2: spec.Brake.ServiceKmhS * (1 - c.BrakeLoss) / physics.KmhPerMS / float64(cab.B7-cab.N),
		spinMS2: t.GripMS2(c.Rail) * float64(spec.MotorCars) / float64(spec.Cars),
		LimitMS: limitKmh / physics.KmhPerMS, stopM: math.Inf(1),
	}
	most := min(float64(o.stepMS2*float64(cab.B7-cab.N)), t.GripMS2(c.Rail)) + min(0, o.coastMS2)
	o.curve, o.AllowedMS = physics.Curve{DelayS: 3, DecelMS2: max(0.05, min(easyMS2, float64(0.55*most)))}, o.LimitMS
	return o
}

// ReachM is how far ahead anything can matter.
func (o *Outlook) ReachM() float64 { return o.curve.DistanceM(o.SpeedMS+3, 0) + 100 }

// Target plans to be down to a speed at a place.
func (o *Outlook) Target(distanceM, toMS float64) {
	o.AllowedMS = min(o.AllowedMS, o.curve.SpeedMS(distanceM, toMS))
	if o.SpeedMS <= toMS {
		return
	}
	lagS := 0.1
	if o.brakeMS2 == 0 && o.SpeedMS > 2*easeMS {
		lagS = 0.8
	}
	need := (float64(o.SpeedMS*o.SpeedMS) - float64(toMS*toMS)) / (2 * max(distanceM-float64(o.SpeedMS*lagS), 0.02))
	o.needMS2 = max(o.needMS2, need)
}

// SlowTo plans for a lower limit, with a margin.
func (o *Outlook) SlowTo(distanceM, kmh float64) {
	switch toMS := kmh / physics.KmhPerMS; {
	case toMS >= o.LimitMS:
	case o.SpeedMS <= toMS && distanceM < 10+float64(o.curve.DelayS*o.SpeedMS):
		// Near a limit and already under it, a driver just keeps it. Braking for the margin would snatch at the handle.
		o.LimitMS, o.AllowedMS = toMS, min(o.AllowedMS, toMS)
	default:
		o.AllowedMS = min(o.AllowedMS, o.curve.SpeedMS(distanceM, toMS))
		allowed := o.AllowedMS // the margin is taken off when cruising, so not here too
		o.Target(max(distanceM-10, o.SpeedMS), toMS-underMS)
		o.AllowedMS = allowed
	}
}

// StopAt plans a stop, which counts as made within slackM short of the place.
func (o *Outlook) StopAt(distanceM, slackM float64) {
	o.stopM = min(o.stopM, distanceM)
	o.arrived = o.arrived || (o.SpeedMS <= 0 && distanceM <= slackM)
	if o.SpeedMS > easeMS+0.1 && distanceM > easeM+0.3 {
		o.Target(distanceM-easeM, easeMS)
	}
	o.Target(distanceM, 0)
}

// Notch chooses where the handle goes from where it is.
func (o *Outlook) Notch(now cab.Notch) cab.Notch {
	braking := now > cab.N && o.SpeedMS > 0
	creeping := o.SpeedMS <= easeMS+0.1
	switch {
	case o.arrived || o.SpeedMS < -0.3 || (o.LimitMS == 0 && o.SpeedMS <= 0):
		return HoldNotch
	case o.SpeedMS > o.LimitMS:
		return o.brake(now, max(o.needMS2, 0.7))
	case o.needMS2 > o.curve.DecelMS2, braking && !creeping && o.needMS2 > pick(o.SpeedMS > 8, 0.7, 0.35)*o.curve.DecelMS2:
		return o.brake(now, o.needMS2)
	case creeping && o.SpeedMS > 0 && o.stopM < o.rollsM()+pick(braking, 0.5, 0.15):
		return o.brake(cab.N, max(o.needMS2, leastMS2))
	case o.coastMS2 < 0.02 && o.SpeedMS > o.LimitMS-pick(braking, 2*underMS, 0.7*underMS):
		return o.brake(now, leastMS2)
	}
	return o.power(now)
}

// rollsM is how far the train would go on the lightest brake that slows it.
func (o *Outlook) rollsM() float64 {
	return physics.Curve{DecelMS2: max(o.stepMS2/2, o.stepMS2+o.coastMS2)}.DistanceM(o.SpeedMS, 0)
}

func (o *Outlook) brake(now cab.Notch, needMS2 float64) cab.Notch {
	steps := max(1, min(7, (needMS2-o.coastMS2)/o.stepMS2))
	if now > cab.N && math.Abs(steps-float64(now-cab.N)) < 0.7 {
		return now
	}
	return cab.N + cab.Notch(math.Round(steps))
}

func (o *Outlook) power(now cab.Notch) cab.Notch {
	roomMS := o.AllowedMS - o.SpeedMS
	enoughMS := min(float64(pick(now < cab.N, 1.4, 3)*underMS), float64(o.AllowedMS*pick(now < cab.N, 0.3, 0.6)))
	if o.Coast || roomMS < enoughMS {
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
func (o *Outlook) spins(n cab.Notch) bool {
	return float64(n.Demand().Power*o.powerMS2) > o.spinMS2 && float64((n+1).Demand().Power*o.powerMS2) > 2*o.coastMS2
}

// KeepUnder follows a cab signal's curve, of which soonMS is the speed two seconds ahead and floorMS the target.
func (o *Outlook) KeepUnder(soonMS, floorMS float64) {
	o.AllowedMS = min(o.AllowedMS, max(soonMS, floorMS))
	if o.SpeedMS > soonMS {
		o.needMS2 = max(o.needMS2, o.curve.DecelMS2+0.01, min(1, (o.SpeedMS-soonMS)/1.5))
	}
}

func pick(first bool, a, b float64) float64 {
	if first {
		return a
	}
	return b
}
