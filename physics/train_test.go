package physics_test

import (
	"math"
	"testing"

	"cabsim/lessons"
	. "cabsim/physics"
)

// standard is the built-in train, whose figures are those of the licence textbooks.
func standard(t *testing.T) *Spec {
	t.Helper()
	lesson, err := lessons.Read("ats-r1-15ks", 1)
	if err != nil {
		t.Fatal(err)
	}
	return &lesson.Setup.TrafficTrain.Spec
}

func run(train *Train, d Demand, c Conditions, seconds float64) (metres float64) {
	d.Supplied = true
	for range int(math.Round(seconds / StepS)) {
		metres += train.Step(&d, &c)
	}
	return metres
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if math.Abs(got-want) > within {
		t.Errorf("%s is %.4f, wanted %.4f within %g", what, got, want, within)
	}
}

func TestP4Gives3KmhSAtAnyLoadUpTo35(t *testing.T) {
	for _, load := range []float64{0, 0.5, 1} {
		train := NewTrain(standard(t), load, 0, Demand{})
		for run(&train, Demand{Power: 1}, Conditions{}, 2); train.SpeedKmh() < 34; run(&train, Demand{Power: 1}, Conditions{}, 0.5) {
			near(t, "acceleration", train.AccelMS2*KmhPerMS, 3, 0.02)
		}
	}
}

func TestEffortIsConstantPowerAndThenFallsWithTheSquare(t *testing.T) {
	effort := func(kmh float64) float64 {
		train := NewTrain(standard(t), 1, kmh, Demand{})
		return train.FullPowerMS2()
	}
	for kmh := 35.0; kmh <= 65; kmh++ {
		near(t, "power", effort(kmh)*kmh/(effort(35)*35), 1, 0.01)
	}
	for kmh := 65.0; kmh <= 100; kmh++ {
		near(t, "effort times speed squared", effort(kmh)*kmh*kmh/(effort(65)*65*65), 1, 0.02)
	}
}

func TestBrakeStepsAreEqualUpToB7(t *testing.T) {
	for step := 1.0; step <= 7; step++ {
		train := NewTrain(standard(t), 1, 80, Demand{})
		run(&train, Demand{Brake: step / 7}, Conditions{}, 2)
		near(t, "brake", train.BrakeMS2()*KmhPerMS, 0.5*step, 1e-9)
	}
}

func TestEBCosts1Point3SecondsOfFreeRunning(t *testing.T) {
	spec := *standard(t)
	spec.Resistance = Resistance{}
	train := NewTrain(&spec, 0.5, 80, Demand{})
	want := Curve{DelayS: 1.3, DecelMS2: 4.5 / KmhPerMS}.DistanceM(80/KmhPerMS, 0)
	near(t, "stopping distance", run(&train, Demand{Emergency: true}, Conditions{}, 30), want, 0.5)
}

func TestFromP4ToB7KeepsTheJerkLimitAndBitesWithin2Seconds(t *testing.T) {
	train := NewTrain(standard(t), 1, 20, Demand{})
	run(&train, Demand{Power: 1}, Conditions{}, 2)
	for range 2 * 60 {
		run(&train, Demand{Brake: 1, Electric: true}, Conditions{}, StepS)
		near(t, "jerk", train.JerkMS3, 0, 0.8+1e-9)
	}
	if train.DecelMS2*KmhPerMS < 2.4 {
		t.Errorf("the decelerometer reads only %.2f km/h/s", train.DecelMS2*KmhPerMS)
	}
}

func TestResistanceAndGradient(t *testing.T) {
	train := NewTrain(standard(t), 0, 60, Demand{})
	run(&train, Demand{}, Conditions{Permille: 10, DragNPerT: 9.8}, StepS)
	running := 1.867 + 0.0359*60 + 0.000745*3600
	near(t, "slowing", -train.AccelMS2, ((running+10)*Gravity+9.8)/1090, 1e-9)
	near(t, "the decelerometer, which gravity does not reach", train.DecelMS2, (running*Gravity+9.8)/1090, 1e-9)
}

func TestAStandingTrainMovesOnlyIfTheHillBeatsItsBrakes(t *testing.T) {
	for _, c := range []struct {
		permille, brake float64
		direction       float64
	}{{35, 0, -1}, {-35, 0, 1}, {3, 0, 0}, {35, 2.0 / 7, -1}, {35, 3.0 / 7, 0}, {-35, 1, 0}} {
		train := NewTrain(standard(t), 1, 0, Demand{Brake: c.brake})
		went := run(&train, Demand{Brake: c.brake}, Conditions{Permille: c.permille}, 20)
		if (c.direction == 0) != (went == 0) || went*c.direction < 0 {
			t.Errorf("on %v‰ with %.2f of B7 it went %v m", c.permille, c.brake, went)
		}
	}
}

func TestAdhesionLimitsPowerAndBrake(t *testing.T) {
	for _, c := range []struct {
		rail    Rail
		demand  Demand
		slips   bool
		atMostK float64
	}{
		{Dry, Demand{Power: 1}, false, 3.1}, {Wet, Demand{Power: 1}, true, 2.7}, {Leaves, Demand{Power: 1}, true, 1.2},
		{Wet, Demand{Emergency: true}, false, 4.7}, {Leaves, Demand{Emergency: true}, true, 2.5},
	} {
		train := NewTrain(standard(t), 0.5, 25, Demand{})
		run(&train, c.demand, Conditions{Rail: c.rail}, 3)
		if kmhS := math.Abs(train.AccelMS2) * KmhPerMS; train.Slipping != c.slips || kmhS > c.atMostK {
			t.Errorf("%v, %+v: %.2f km/h/s, slipping %v", c.rail, c.demand, kmhS, train.Slipping)
		}
	}
}

func TestAirComesFirstThenTheElectricBrakeUntilAbout10(t *testing.T) {
	train := NewTrain(standard(t), 1, 60, Demand{})
	b4 := Demand{Brake: 4.0 / 7, Electric: true}
	run(&train, b4, Conditions{}, 0.9)
	air := train.CylinderKgf
	near(t, "the cylinder at first", air, 4.4*2/4.5, 0.01)
	run(&train, b4, Conditions{}, 5)
	near(t, "the cylinder when blended", train.CylinderKgf, 0.15*air, 0.01)
	for train.SpeedKmh() > 6 {
		run(&train, b4, Conditions{}, StepS)
	}
	near(t, "the cylinder at walking pace", train.CylinderKgf, air, 0.01)
}

func TestTheCompressorKeepsTheReservoirBetween8And9(t *testing.T) {
	train, ran := NewTrain(standard(t), 1, 0, Demand{}), false
	for i := range 100 {
		run(&train, Demand{Brake: float64(i % 2)}, Conditions{}, 5)
		near(t, "the main reservoir", train.ReservoirKgf, 8.5, 0.7)
		ran = ran || train.Compressor
	}
	if !ran {
		t.Error("the compressor never ran")
	}
}

func TestCurveSpeedIsTheInverseOfDistance(t *testing.T) {
	curve := Curve{DelayS: 2, DecelMS2: 0.8}
	near(t, "distance", curve.DistanceM(20, 4), 40+240, 1e-9)
	near(t, "speed", curve.SpeedMS(280, 4), 20, 1e-9)
	near(t, "speed past the target", curve.SpeedMS(-5, 4), 4, 0)
}
