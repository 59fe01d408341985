// Package ato is automatic train operation (자동열차운전): it does the driver's work, under ATP's or ATC's protection.
//
// It is never told where the train is. It counts the turns of a wheel, which is never quite the size that it
// should be, and corrects itself at four markers before each stop, which its TRA reads. Nor is it told the load,
// the resistance or how good the brakes are: it compares what it asked for with what the train did.
//
// Places are metres along the train's way, as in package atp.
package ato

import (
	"math"

	"cabsim/physics"
	"cabsim/signalling/atp"
)

// Outcome is how ATO's last stop at a station went.
type Outcome uint8

// The outcomes.
const (
	NoOutcome   Outcome = iota
	Berthed             // on the mark
	Unconfirmed         // it missed its markers, so it stopped where it was sure to be short
	Overran
)

// Words lists the spellings.
func (Outcome) Words() []string  { return []string{"none", "berthed", "unconfirmed", "overran"} }
func (o Outcome) String() string { return o.Words()[o] }

// WithinM is how near the mark ATO must stop.
const WithinM = 0.35

// Inputs is everything that the equipment is wired to.
type Inputs struct {
	WheelM  float64 // turned in the last tick
	WheelMS float64
	Applied physics.Demand // what the motors and brakes were told in the last tick, by whomever
	Curves  *atp.Curves
	CodeKmh float64 // what ATC allows; infinite under ATP
	GripMS2 float64 // the most brake that the rail is said to take
	Coast   bool    // a neutral section is near
}

// Unit is one train's equipment. It is a plain value: a copy is a snapshot.
type Unit struct {
	navigator
	Driving bool
	Outcome Outcome
	Demand  physics.Demand

	spec      *physics.Spec
	speedMS   float64
	effortMS2 float64 // that a train as good as its papers would have built up
	dragMS2   float64 // what the train loses against that: gradient, resistance and the brakes' error together
	drawUp    bool    // the driver has asked it to go right up to the end of authority
	askedForM float64 // how far off that was
}

// New returns equipment that knows where it is and is not driving.
func New(spec *physics.Spec, atM, speedMS float64) Unit {
	return Unit{navigator: navigator{atM: atM, scale: 1}, spec: spec, speedMS: speedMS}
}

// Depart starts ATO driving. With drawUp, a train that waits short of the end of authority goes right up to it,
// which under ETCS takes it over the signal's balise.
func (u *Unit) Depart(curves *atp.Curves, drawUp bool) {
	u.drawUp, u.askedForM = drawUp && u.Waiting(curves), curves.End.DistanceM
	u.Driving, u.Outcome = true, NoOutcome
}

// Waiting reports whether the train stands as near the end of its authority as ATO goes unasked.
func (u *Unit) Waiting(curves *atp.Curves) bool {
	return u.speedMS == 0 && curves.End.DistanceM < StandOffM+restartM
}

// Step lets one tick pass, and leaves in Demand what ATO asks for if it is driving.
func (u *Unit) Step(in *Inputs) {
	u.run(in.WheelM)
	u.observe(in)
	if !u.Driving {
		return
	}
	u.drawUp = u.drawUp && in.Curves.End.DistanceM <= u.askedForM+restartM
	if u.hasStop && u.speedMS <= 0 && u.aimM() < arrivedM {
		u.arrive()
	}
	wantMS2, hold := u.plan(in)
	u.Demand = u.demand(wantMS2, in)
	if hold || !u.Driving {
		u.Demand = physics.Demand{Brake: 1}
	}
}

func (u *Unit) arrive() {
	u.Driving, u.Outcome = false, Berthed
	if !u.sure() {
		u.Outcome = Unconfirmed
	} else if u.ToGoM() < -WithinM {
		u.Outcome = Overran
	}
}

// observeS is how quickly ATO learns what the train is losing.
const observeS = 0.4

func (u *Unit) observe(in *Inputs) {
	speedMS := float64(in.WheelMS * u.scale)
	asked := float64(in.Applied.Power*u.spec.FullPowerMS2(math.Abs(speedMS)*physics.KmhPerMS)) - float64(in.Applied.Brake*u.serviceMS2())
	most := float64(u.spec.Brake.JerkMS3 * physics.StepS)
	u.effortMS2 += max(-most, min(most, asked-u.effortMS2))
	// A train that stands, or is under the emergency brake, shows nothing of its drag.
	if speedMS > 0 && u.speedMS > 0 && !in.Applied.Emergency {
		lost := u.effortMS2 - (speedMS-u.speedMS)/physics.StepS
		u.dragMS2 += (max(-1, min(1, lost)) - u.dragMS2) * physics.StepS / observeS
	} else if speedMS <= 0 && u.effortMS2 > u.dragMS2 {
		u.dragMS2 += (u.effortMS2 - u.dragMS2) * physics.StepS / observeS // it will not start on this much
	}
	u.speedMS = speedMS
}

func (u *Unit) serviceMS2() float64 { return u.spec.Brake.ServiceKmhS / physics.KmhPerMS }

// demand turns an acceleration into power or brake.
func (u *Unit) demand(wantMS2 float64, in *Inputs) physics.Demand {
	effort := wantMS2 + u.dragMS2
	if effort <= 0 {
		return physics.Demand{Brake: min(1, -effort/u.serviceMS2())}
	}
	if in.Coast {
		return physics.Demand{}
	}
	return physics.Demand{Power: min(1, effort/max(0.01, u.spec.FullPowerMS2(u.speedMS*physics.KmhPerMS)))}
}
