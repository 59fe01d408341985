package attempt

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cabsim/internal/equipment"
	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/lessons"
)

// comparedTicks is how often two states are compared in a steady spell. What is stale stays so until the spell ends.
const comparedTicks = 41

// plainState is an attempt's state without what points into its own railway.
func plainState(a *Attempt) state.State {
	s := *a.State()
	s.Wayside, s.Auto.Guards, s.Equipment = nil, nil, equipment.View{}
	return s
}

// driveBothWays follows a script with steady ticks and with none, and returns how many there were.
func driveBothWays(t rapid.TB, lesson *lessons.Lesson, lines script.Script) (steadyTicks int) {
	quick, full := New(lesson, lessons.Practice), New(lesson, lessons.Practice)
	quickRunner, fullRunner := NewRunner(lines), NewRunner(lines)
	for done := false; !done; {
		wasSteady := quick.world.Steady()
		done, _ = quickRunner.tick(quick) // a wrong drive need not meet its conditions
		full.world.Stir()
		_, _ = fullRunner.Tick(full)
		if quick.world.Steady() {
			steadyTicks++
		}
		tick := full.State().Tick
		due := done || wasSteady != quick.world.Steady() || (wasSteady && tick%comparedTicks == 0)
		if quick.examiner.Authority != full.examiner.Authority || (due && !reflect.DeepEqual(plainState(quick), plainState(full))) {
			t.Fatalf("the two differ at tick %d:\n%s\n%s", tick, digest(quick), digest(full))
		}
	}
	if digest(quick) != digest(full) || !slices.Equal(quick.Trace, full.Trace) {
		t.Fatalf("the two end differently:\n%s\n%s", digest(quick), digest(full))
	}
	return steadyTicks
}

func TestSteadyTicksChangeNoLesson(t *testing.T) {
	steadyTicks := 0
	for _, id := range lessons.LessonFile.Names() {
		t.Run(id, func(t *testing.T) {
			lesson, err := lessons.Read(id, 1)
			if err != nil {
				t.Fatal(err)
			}
			steadyTicks += driveBothWays(t, lesson, lesson.Model)
			for _, wrong := range lesson.Wrong {
				steadyTicks += driveBothWays(t, lesson, wrong.Drive)
			}
		})
	}
	if t.Logf("%d steady ticks", steadyTicks); steadyTicks == 0 {
		t.Error("no tick was steady")
	}
}

func TestSteadyTicksChangeNoCase(t *testing.T) {
	for _, c := range scriptCases(t) {
		t.Run(c.name, func(t *testing.T) {
			lesson := load(t, c.lesson)
			driveBothWays(t, lesson, parse(t, lesson, c.drive))
		})
	}
}

func TestSteadyTicksChangeNoRandomDrive(t *testing.T) {
	var lines []*lessons.Lesson
	for _, train := range []string{"standard", "licence"} {
		for _, system := range []string{"ats", "atc"} {
			source := fmt.Sprintf("format = 1\ntitle = 'x'\ntrain = %q\n[start]\nat_m = 300\nspeed_kmh = 40\n", train) +
				"[[traffic]]\nat_m = 2500\ndrives = true\n" +
				fmt.Sprintf("[route]\nlength_m = 20000\nline_speed_kmh = 60\nsystem = %q\n", system)
			for i := 1; i < 30; i++ {
				source += fmt.Sprintf("[[route.signal]]\nid = 'S%d'\nat_m = %d\n[[route.block]]\nid = 'T%[1]d'\nat_m = %[2]d\n", i, 500*i-400)
			}
			lines = append(lines, load(t, source))
		}
	}
	steadyTicks := 0
	rapid.Check(t, func(t *rapid.T) {
		lesson := lines[rapid.IntRange(0, len(lines)-1).Draw(t, "line")]
		acts := rapid.SliceOfN(rapid.OneOf(rapid.Just("handle P3\nwait 9\nhandle N\nwait 11"), meddling()), 4, 12).Draw(t, "acts")
		steadyTicks += driveBothWays(t, lesson, parse(t, lesson, strings.Join(acts, "\n")))
	})
	if t.Logf("%d steady ticks", steadyTicks); steadyTicks == 0 {
		t.Error("no tick was steady")
	}
}

func TestWritingToAShownStateChangesNothing(t *testing.T) {
	const coasting = "handle P4\nuntil speed_kmh > 30\nhandle N\nwait 10\nshow\nwait 0.1\nexpect speed_kmh > 20\nshow"
	lesson := load(t, plainLine)
	a, runner := New(lesson, lessons.Practice), NewRunner(parse(t, lesson, coasting))
	var shown []state.State
	runner.Show = func(s *state.State) {
		if !a.world.Steady() {
			t.Error("the state was not shown at a steady tick")
		}
		shown = append(shown, *s)
		s.Controls.Key, s.Train.LimitKmh = false, 0
	}
	if err := runner.Run(a); err != nil {
		t.Fatal(err)
	}
	if !shown[1].Controls.Key || shown[1].Train.LimitKmh != shown[0].Train.LimitKmh {
		t.Error("what was written to the state stayed in it")
	}
}
