package atp

import (
	"math"
	"testing"

	"cabsim/physics"
	"cabsim/signalling/track"
)

var testTrain = physics.Spec{LengthM: 200, RotatingPercent: 9, Brake: physics.Brake{
	ServiceKmhS: 3.5, EmergencyKmhS: 4.5, EmergencyDelayS: 0.55, EmergencyBuildS: 1.5, JerkMS3: 0.8,
}}

type straight struct{ *track.Layout }

func (s straight) Next(piece int, d track.Direction) int { return s.Layout.Next(piece, d, nil) }

// surveyed is a train at 300 m with an authority to 1500 m.
func surveyed(plan track.Plan, load, gripMS2 float64) *Curves {
	plan.LengthM, plan.LineSpeedKmh = 5000, 80
	l, u := track.Build(plan), New(&testTrain, load, 300)
	u.Survey(&Chart{Layout: l, Way: straight{l}, Piece: l.PieceAt(0, 100, track.Up), GripMS2: gripMS2}, 1500, math.Inf(1))
	return &u.Curves
}

func TestTheCurvesAreContinuousAndLieInsideOneAnother(t *testing.T) {
	c := surveyed(track.Plan{Limits: []track.Limit{{Stretch: track.Stretch{FromM: 900, ToM: 1400}, SpeedKmh: 40}}}, 0.5, 2)
	before := c.SpeedMS(Warning, 0)
	for furtherM := 0.0; furtherM < c.End.DistanceM; furtherM++ {
		warning, service, emergency := c.SpeedMS(Warning, furtherM), c.SpeedMS(Service, furtherM), c.SpeedMS(Emergency, furtherM)
		if warning >= service || service >= emergency || warning > before || before-warning > 0.25 {
			t.Fatalf("%v m on: warning %v after %v, service %v, emergency %v", furtherM, warning, before, service, emergency)
		}
		before = warning
	}
	if atLimit := c.SpeedMS(Warning, 600) * physics.KmhPerMS; math.Abs(atLimit-40) > 1e-9 || c.SpeedMS(Emergency, 1200) != 0 {
		t.Errorf("the curves are at %v km/h at the limit, and %v m/s at the end", atLimit, c.SpeedMS(Emergency, 1200))
	}
}

func TestLoadGradientAndRailEachLowerTheCurve(t *testing.T) {
	speed := func(permille, load, gripMS2 float64) float64 {
		return surveyed(track.Plan{Gradients: []track.Gradient{{Permille: permille}}}, load, gripMS2).SpeedMS(Warning, 1000)
	}
	plain := speed(0, 0, 2)
	if speed(0, 1, 2) >= plain || speed(-20, 0, 2) >= plain || speed(0, 0, 0.7) >= plain || speed(20, 0, 2) <= plain {
		t.Errorf("level %v, loaded %v, downhill %v, leaves %v, uphill %v", plain, speed(0, 1, 2), speed(-20, 0, 2), speed(0, 0, 0.7), speed(20, 0, 2))
	}
}

func TestMoreLimitsThanThereIsRoomForBeginEarly(t *testing.T) {
	var plan track.Plan
	for i := range 2 * mostTargets {
		plan.Limits = append(plan.Limits, track.Limit{Stretch: track.Stretch{FromM: 600 + 20*float64(i), ToM: 1400}, SpeedKmh: 75 - 4*float64(i)})
	}
	c := surveyed(plan, 0, 2)
	for _, limit := range plan.Limits {
		if kmh := c.SpeedMS(Warning, limit.FromM-300) * physics.KmhPerMS; kmh > limit.SpeedKmh+1e-9 {
			t.Errorf("%v km/h is permitted at the limit of %v", kmh, limit.SpeedKmh)
		}
	}
}
