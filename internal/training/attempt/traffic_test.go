package attempt

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

const blockM, blockCount = 400, 70

// busyLine has ten trains on hilly track with stations, under one system.
func busyLine(t *testing.T, system, aspects string, random *rand.Rand) *lessons.Lesson {
	var b strings.Builder
	fmt.Fprintf(&b, "format = 1\ntitle = 'x'\n[start]\nat_m = 300\n[route]\nlength_m = %d\nline_speed_kmh = 80\nsystem = %q\naspects = %q\n",
		blockM*blockCount, system, aspects)
	post := map[string]string{"ats": "signal", "atc": "block"}[system]
	for i := range blockCount {
		fmt.Fprintf(&b, "[[route.%s]]\nid = 'P%d'\nat_m = %d\n", post, i, i*blockM)
		fmt.Fprintf(&b, "[[route.gradient]]\nat_m = %d\npermille = %d\n", i*blockM, random.IntN(51)-25)
		if i%5 == 4 {
			fmt.Fprintf(&b, "[[route.station]]\nid = 'A%d'\nstop_m = %d\ndwell_s = %d\n", i, i*blockM+330, 10+random.IntN(60))
		}
	}
	for i := 1; i < 10; i++ {
		fmt.Fprintf(&b, "[[traffic]]\nat_m = %d\ndrives = true\n", (3*i+random.IntN(2))*blockM+300)
	}
	return load(t, b.String())
}

// strictness rises with how much each signal or code restricts.
func strictness(s *state.State) []float64 {
	var all []float64
	for i := range s.Layout.Signals {
		all = append(all, float64(s.Wayside.Aspect(i)))
	}
	for i := range s.Layout.Blocks {
		all = append(all, -s.Wayside.Code(i).SpeedKmh())
	}
	return all
}

func checkBlocksAreNotShared(t *testing.T, s *state.State) {
	t.Helper()
	spans := []track.Span{s.Train.Span}
	for _, other := range s.Others {
		spans = append(spans, other.Span)
	}
	for i := 1; i < len(spans); i++ {
		if int(spans[i-1].Front.AtM/blockM) >= int(spans[i].Rear.AtM/blockM) {
			t.Fatalf("at %v s a train at %v m shares a block with one whose rear is at %v m", s.TimeS, spans[i-1].Front.AtM, spans[i].Rear.AtM)
		}
	}
}

// breakSomething fails a random piece of the wayside, checks that nothing has eased, and returns the repair.
func breakSomething(t *testing.T, a *Attempt, random *rand.Rand) command.Command {
	fault := command.Command{Verb: command.WaysideFault, ID: fmt.Sprint("P", random.IntN(blockCount)), On: true}
	if len(a.State().Layout.Signals) > 0 {
		fault.Word = uint8(random.IntN(3))
	}
	before := strictness(a.State())
	a.Do(Instructor, fault)
	for i, after := range strictness(a.State()) {
		if after < before[i] {
			t.Fatalf("%v eased P%d from %v to %v", fault, i, before[i], after)
		}
	}
	fault.On = false
	return fault
}

func TestTenTrainsNeverShareABlockAndFaultsOnlyRestrict(t *testing.T) {
	for seed := range uint64(10) {
		kind := [][2]string{{"ats", "metro"}, {"atc", "metro"}, {"ats", "3"}, {"ats", "4"}, {"ats", "5"}}[seed%5]
		t.Run(fmt.Sprint(kind, seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			a := New(busyLine(t, kind[0], kind[1], random), lessons.Practice)
			s := a.State()
			// ATS is cut out because nobody here would reset it after a signal has dropped in its face.
			runner := NewRunner(parse(t, a.Lesson, "cutout atscos on\ndrive until time_s > 3000 or position_m > 6000"))
			var repairs []command.Command
			for done := false; !done; done, _ = runner.Tick(a) {
				if s.Tick%(10*state.TicksPerS) == 0 {
					if repairs = append(repairs, breakSomething(t, a, random)); len(repairs) > 4 {
						a.Do(Instructor, repairs[0])
						repairs = repairs[1:]
					}
				}
				checkBlocksAreNotShared(t, s)
			}
			if s.Train.Span.Front.AtM < 6000 { // the driver's train is last, so all have kept moving
				t.Errorf("stuck at %.0f m, with crash %v and brake %v", s.Train.Span.Front.AtM, s.Crash, s.Train.Brake)
			}
		})
	}
}
