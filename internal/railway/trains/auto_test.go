package trains_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/world"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/lessons"
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// autoRig draws railways for the ATO train.
type autoRig struct {
	*rand.Rand
	t     testing.TB
	setup sim.Setup
}

func newAutoRig(t testing.TB) *autoRig {
	lesson, err := lessons.Read("ato-free", 1)
	if err != nil {
		t.Fatal(err)
	}
	return &autoRig{t: t, setup: sim.Setup{Train: lesson.Setup.Train, TrafficTrain: lesson.Setup.TrafficTrain}}
}

func (r *autoRig) seed(seed int) {
	r.Rand = rand.New(rand.NewPCG(uint64(seed), 6))
	r.setup.Seed, r.setup.Traffic = uint64(seed), nil
	r.setup.Start = sim.Start{Position: sim.Position{AtM: 300}, Load: r.Float64()}
}

func (r *autoRig) between(low, high float64) float64 { return low + (high-low)*r.Float64() }

// plan is a line with gradients of up to 35 per mille, and with blocks of a length unless that is 0.
func (r *autoRig) plan(system track.System, lengthM, blockM float64) track.Plan {
	p := track.Plan{LengthM: lengthM, LineSpeedKmh: float64(60 + 10*r.IntN(5)), System: system, Aspects: track.FiveAspect}
	p.CBTCLayout, p.Infill = 1+r.IntN(4), track.Infill(r.IntN(3))
	for atM := 0.0; atM < lengthM; atM += r.between(200, 900) {
		p.Gradients = append(p.Gradients, track.Gradient{AtM: atM, Permille: r.between(-35, 35)})
	}
	for atM := 50.0; blockM > 0 && atM < lengthM; atM += blockM {
		if post := (track.Post{ID: fmt.Sprint(atM), AtM: atM}); system == track.ETCS {
			p.Signals = append(p.Signals, track.Signal{Post: post})
		} else {
			p.Blocks = append(p.Blocks, track.Block{Post: post})
		}
	}
	return p
}

func (r *autoRig) world(p track.Plan) *world.World {
	setup := r.setup
	setup.Layout = track.Build(p)
	return world.New(&setup)
}

func (r *autoRig) do(w *world.World, lines ...string) {
	for _, line := range lines {
		c, err := command.Parse(line)
		if err != nil {
			r.t.Fatal(err)
		}
		w.Apply(c)
	}
}

// oneStop lets ATO make a run, and returns how far past the mark it stopped.
func (r *autoRig) oneStop(seed int) (errorM float64) {
	r.seed(seed)
	stopM := 300 + r.between(300, 2500)
	p := r.plan([...]track.System{track.CBTC, track.ATP, track.ETCS, track.ATC}[seed%4], stopM+500, 400)
	p.Stations = []track.Station{{ID: "A", StopM: stopM}}
	if fromM := r.between(500, 2500); r.IntN(3) == 0 && fromM < stopM {
		p.Limits = []track.Limit{{Stretch: track.Stretch{FromM: fromM, ToM: fromM + 100}, SpeedKmh: r.between(25, 60)}}
	}
	w := r.world(p)
	w.Own.Conditions.BrakeLoss = r.between(-0.15, 0.15)
	r.do(w, "rail "+[...]string{"dry", "wet"}[r.IntN(2)], "mode auto", "handle N", "press depart")
	s := w.State()
	for s.Auto.Outcome == ato.NoOutcome || s.Train.SpeedKmh > 0 {
		w.Step()
		if s.Auto.Level != atp.Clear || s.Train.SystemBrake != cab.N || s.Train.SpeedKmh > s.Train.LimitKmh ||
			math.Abs(s.Train.JerkMS3) > r.setup.Train.Brake.JerkMS3+1e-6 || s.TimeS > 600 {
			r.t.Errorf("seed %d at %.1f s, %.1f m short, %.1f km/h: ATP %v (%v), brake %v, jerk %.2f", seed, s.TimeS,
				stopM-s.Train.Span.Front.AtM, s.Train.SpeedKmh, s.Auto.Level, s.Auto.Cause, s.Train.SystemBrake, s.Train.JerkMS3)
			break
		}
	}
	for range 3 * state.TicksPerS {
		w.Step()
	}
	return s.Train.Span.Front.AtM - stopM
}

func TestATOStopsOnTheMarkAThousandTimes(t *testing.T) {
	r := newAutoRig(t)
	var sizes []float64
	least, most, sum := 0.0, 0.0, 0.0
	for seed := range 1000 {
		errorM := r.oneStop(seed)
		if math.Abs(errorM) > ato.WithinM {
			t.Errorf("seed %d: stopped %.2f m past the mark", seed, errorM)
		}
		sizes, least, most, sum = append(sizes, math.Abs(errorM)), min(least, errorM), max(most, errorM), sum+errorM
	}
	slices.Sort(sizes)
	t.Logf("cm: from %.1f to %.1f, mean %.1f; half within %.1f, 95 %% within %.1f", 100*least, 100*most, sum/10, 100*sizes[499], 100*sizes[949])
	if sizes[949] > 0.1 {
		t.Errorf("95 %% of stops are within %.3f m, want 0.1", sizes[949])
	}
}

// busyLine has the driver's train behind three others, the first of which stands at first.
func (r *autoRig) busyLine(seed int) *world.World {
	r.seed(seed)
	system := [...]track.System{track.CBTC, track.CBTC, track.CBTC, track.ATP, track.ETCS}[seed%5]
	p := r.plan(system, 9000, [...]float64{0, 300, 500, 400, 600}[seed%5])
	p.Stations = []track.Station{{ID: "A", StopM: 3600, DwellS: 20}, {ID: "B", StopM: 5400, DwellS: 20}}
	for i, atM := range []float64{1500, 2700, 4400} {
		r.setup.Traffic = append(r.setup.Traffic, sim.Traffic{Position: sim.Position{AtM: atM}, Drives: i < 2})
	}
	w := r.world(p)
	r.do(w, "rail "+[...]string{"dry", "wet", "frost", "leaves"}[r.IntN(4)])
	return w
}

// mischief is what the reckless driver and the instructor do in one second.
func (r *autoRig) mischief(w *world.World) {
	s, onOff := w.State(), [...]string{"on", "off", "off", "off"}[r.IntN(4)]
	switch other := 1 + r.IntN(3); r.IntN(40) {
	case 0:
		r.do(w, "fault radio_link "+onOff)
	case 1:
		r.do(w, fmt.Sprint("fault radio_link ", other, " ", onOff))
	case 2:
		r.do(w, fmt.Sprint("fault integrity ", other, " ", onOff))
	case 3:
		r.do(w, "fault late_reports "+[...]string{"on", "off"}[r.IntN(2)])
	case 4:
		r.do(w, fmt.Sprint("traffic ", other, [...]string{" go", " hold"}[r.IntN(2)]))
	case 5:
		r.do(w, "fault weak_brake "+onOff)
	}
	if s.Train.SpeedKmh == 0 && s.Train.SystemBrake > cab.N && s.Controls.Handle != cab.B7 {
		r.do(w, "handle B7")
	} else {
		r.do(w, "handle P4")
	}
}

func checkSeparation(w *world.World) error {
	s := w.State()
	var behind, ahead state.Guard
	for train := range s.Auto.Guards.Count() {
		behind = ahead
		if !s.Auto.Guards.Guard(train, &ahead) || ahead.Gone {
			break
		}
		if ahead.Span.Front.AtM > w.ATP.Unit(train).AuthorityM {
			return fmt.Errorf("train %d is at %.2f, past its authority at %.2f", train, ahead.Span.Front.AtM, w.ATP.Unit(train).AuthorityM)
		}
		if ahead.SafeRearM > ahead.Span.Rear.AtM || ahead.SafeFrontM < ahead.Span.Front.AtM {
			return fmt.Errorf("train %d is at %v, outside its safe span %.2f to %.2f", train, ahead.Span, ahead.SafeRearM, ahead.SafeFrontM)
		}
		if train > 0 && max(behind.SafeFrontM, w.ATP.Unit(train-1).AuthorityM) > ahead.SafeRearM {
			return fmt.Errorf("the safe span or authority of train %d reaches past %.2f, into the next", train-1, ahead.SafeRearM)
		}
	}
	return nil
}

func TestNoTrainPassesItsAuthorityAndNoSafeSpansOverlap(t *testing.T) {
	r := newAutoRig(t)
	interventions, closestM := 0, math.Inf(1)
	for seed := range 100 {
		w := r.busyLine(seed)
		for s := w.State(); s.TimeS < 600; {
			if s.Tick%state.TicksPerS == 0 {
				r.mischief(w)
			}
			was := s.Auto.Intervening
			w.Fleet.DriveRecklessly(1)
			if w.Step(); s.Auto.Intervening && !was {
				interventions++
			}
			closestM = min(closestM, w.ATP.Unit(0).AuthorityM-s.Train.Span.Front.AtM)
			if s.Tick%30 != 0 {
				continue
			}
			if err := checkSeparation(w); err != nil || s.Crash != state.NoCrash {
				t.Errorf("seed %d at %.1f s: %v; crash: %v", seed, s.TimeS, err, s.Crash)
				break
			}
		}
	}
	t.Logf("%d interventions; the driver came within %.2f m of an end of authority", interventions, closestM)
	if interventions < 500 || closestM > 5 || closestM < 0 {
		t.Errorf("%d interventions, closest %.2f m: want ATP pressed hard, and never beaten", interventions, closestM)
	}
}

func TestASnapshotUnderCBTCRunsOnAlike(t *testing.T) {
	r := newAutoRig(t)
	for seed := range 5 {
		w := r.busyLine(seed)
		r.do(w, "mode driverless", "handle N", "fault late_reports on")
		run := func(w *world.World) (state.Auto, []state.Other, state.Train) {
			for range 90 * state.TicksPerS {
				w.Step()
			}
			a := w.State().Auto
			a.Guards = nil
			return a, w.State().Others, w.State().Train
		}
		run(w)
		snapshot := w.Clone()
		a, others, train := run(w)
		if b, theirs, same := run(snapshot); a != b || train != same || !reflect.DeepEqual(others, theirs) || train.TravelledM < 500 {
			t.Errorf("seed %d: the snapshot ended at %+v, the original at %+v", seed, same, train)
		}
	}
}

func TestAStepUnderATOAllocatesNothing(t *testing.T) {
	r := newAutoRig(t)
	allocations := func(seed int) float64 {
		w := r.busyLine(seed)
		r.do(w, "mode driverless", "handle N")
		return testing.AllocsPerRun(1, func() {
			for range 200 * state.TicksPerS {
				w.Step()
			}
		})
	}
	for seed := range 5 {
		if n := allocations(seed); n != 0 && allocations(seed) != 0 { // the runtime's own do not come again
			t.Errorf("seed %d: %v allocations", seed, n)
		}
	}
}

func BenchmarkStepUnderCBTC(b *testing.B) {
	r := newAutoRig(b)
	for b.Loop() {
		w := r.busyLine(0)
		r.do(w, "mode driverless", "handle N")
		for range 100 * state.TicksPerS {
			w.Step()
		}
	}
}
