package atp

import (
	"math"

	"cabsim/physics"
	"cabsim/signalling/relay"
)

// Cause is why ATP warns or brakes.
type Cause uint8

// The causes. Those up to RolledBack are the driver's doing.
const (
	NoCause    Cause = iota
	OverLimit        // too fast for the limit under the train, or for the mode
	LimitAhead       // too fast for the curve to a lower limit
	EndAhead         // too fast for the curve to the end of authority
	RolledBack
	Withdrawn // the authority was cut back in front of the train
	AtEnd     // it stands at the end of its authority
	Reversed  // an authority is for going forwards only
	NoRadio
	NoBalise
)

// Words lists the spellings.
func (Cause) Words() []string {
	return []string{
		"none", "over_limit", "limit_ahead", "end_ahead", "rolled_back", "withdrawn", "at_end", "reversed", "no_radio",
		"no_balise",
	}
}
func (c Cause) String() string { return c.Words()[c] }

// IsDrivers reports whether better driving would have avoided it.
func (c Cause) IsDrivers() bool { return c != NoCause && c <= RolledBack }

const (
	rollBackM      = 1.5                   // a hill start may slip back this much
	lastMS         = 10 / physics.KmhPerMS // from this speed, a brake for the end of authority stops the train
	withdrawnM     = 5                     // an authority shortened by more has been withdrawn
	withdrawnTicks = 4 * relay.TicksPerS
)

// Inputs is everything that the equipment is wired to.
type Inputs struct {
	SpeedMS    float64 // negative backwards
	DriveMS2   float64 // the traction that is on
	Powering   bool    // the handle asks for power
	Reverse    bool    // the reverser
	OnSight    bool    // the driver answers for the way ahead, and only the speed is supervised
	Unanswered Cause   // NoRadio or NoBalise while the wayside is not heard
}

// Unit is one train's equipment. It is a plain value: a copy is a snapshot.
type Unit struct {
	odometer
	Curves     Curves
	AuthorityM float64 // as the wayside last gave it
	EndM       float64 // what the curves were last worked out to
	Level      Level
	Cause      Cause

	spec      *physics.Spec
	load      float64
	backM     float64 // behind the furthest that the train has been
	withdrawn int     // ticks left in which a brake is put down to a shortened authority
}

// New returns equipment that knows its position and has no authority.
func New(spec *physics.Spec, load, atM float64) Unit {
	return Unit{odometer: odometer{AtM: atM}, AuthorityM: atM, spec: spec, load: load}
}

// Run counts the distance that the wheels have turned.
func (u *Unit) Run(wheelM float64) {
	u.run(wheelM)
	u.Curves.advance(wheelM)
	u.backM = max(0, u.backM-wheelM)
}

// Authorise takes a new end of authority. It counts from the next Survey.
func (u *Unit) Authorise(endM float64) {
	if endM < u.AuthorityM-withdrawnM {
		u.withdrawn = withdrawnTicks
	}
	u.AuthorityM = endM
}

// Rest lets a tick pass while another system is in charge.
func (u *Unit) Rest() { u.Level, u.Cause, u.backM, u.withdrawn = Clear, NoCause, 0, 0 }

// Step lets one tick pass.
func (u *Unit) Step(in *Inputs) {
	u.withdrawn = max(0, u.withdrawn-1)
	if in.OnSight {
		u.backM = 0
	}
	level, cause := u.judge(in)
	if level > u.Level || !u.holds(in) || (level == u.Level && u.Cause == AtEnd) {
		u.Level, u.Cause = level, cause
	}
}

// judge is what this moment calls for, whatever went before.
func (u *Unit) judge(in *Inputs) (Level, Cause) {
	if in.SpeedMS < 0 && u.backM > rollBackM {
		return Emergency, RolledBack
	}
	level, cause := u.overspeed(in)
	switch {
	case level == Emergency || in.OnSight:
	case in.Unanswered != NoCause:
		return Service, in.Unanswered
	case in.Reverse:
		return Service, Reversed
	case in.SpeedMS == 0 && u.Curves.End.DistanceM <= 0:
		return Service, AtEnd
	}
	return level, cause
}

// peakMS is the speed that the train is bound to reach, since traction takes time to die. The brakes go by it.
func (u *Unit) peakMS(in *Inputs) float64 {
	return math.Abs(in.SpeedMS) + float64(in.DriveMS2*in.DriveMS2)/(2*u.spec.Brake.JerkMS3)
}

func (u *Unit) overspeed(in *Inputs) (Level, Cause) {
	speedMS, peakMS := math.Abs(in.SpeedMS), u.peakMS(in)
	permittedMS, cause := u.Curves.lowest(Warning, 0)
	if peakMS <= permittedMS+1e-9 {
		return Clear, NoCause
	}
	for level := Emergency; level >= Service; level-- {
		if mostMS, why := u.Curves.lowest(level, 0); peakMS > mostMS {
			if why == EndAhead && u.withdrawn > 0 {
				why = Withdrawn
			}
			return level, why
		}
	}
	if speedMS > permittedMS+1e-9 {
		return Warning, cause
	}
	return Clear, NoCause
}

// holds reports whether the brake that is on must stay on. The emergency brake always stops the train, as does the
// loss of the wayside. A train that has been stopped is not let go while the handle asks for power.
func (u *Unit) holds(in *Inputs) bool {
	moving := in.SpeedMS != 0
	switch {
	case u.Level < Service:
		return false
	case u.Level == Emergency:
		return moving || (u.Curves.End.DistanceM < -shortM/2 && u.Cause == EndAhead)
	case !moving:
		return in.Powering && u.Cause != Reversed
	case u.Cause == NoRadio || u.Cause == NoBalise || (u.Cause == EndAhead && in.SpeedMS < lastMS):
		return true
	}
	return u.peakMS(in) > u.Curves.SpeedMS(Warning, 0)
}
