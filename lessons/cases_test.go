package lessons_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/rules"
	"cabsim/internal/script"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

var (
	everyScene = flag.Bool("scenes", false, "drive each failure in every scene, and not just in one")
	pairDraws  = flag.Uint64("pairs", 0, "how many more draws of two faults to drive")
)

func licenceFailures(t *testing.T) []lessons.Failure {
	t.Helper()
	failures, err := lessons.Failures("licence")
	if err != nil {
		t.Fatal(err)
	}
	return failures
}

func openDrill(t *testing.T, id string) lessons.Sources {
	t.Helper()
	sources, err := lessons.Open(id)
	if err != nil {
		t.Fatal(err)
	}
	return sources
}

// narrowed is the drill with its draw held to one failure.
func narrowed(t *testing.T, drill lessons.Sources, command, supply, scene string) *lessons.Lesson {
	t.Helper()
	drill.Lesson.Text = strings.Replace(drill.Lesson.Text, "count = 1", fmt.Sprintf("only = %q, supply = %q, scene = %q", command, supply, scene), 1)
	lesson, err := drill.Load(1)
	if err != nil {
		t.Fatal(err)
	}
	return lesson
}

func scriptOf(t *testing.T, lesson *lessons.Lesson, lines string) script.Script {
	t.Helper()
	parsed, problems := lesson.Vocabulary.Parse(strings.ReplaceAll(lines, ";", "\n"), func(i int) problem.Place { return problem.Place{Line: i + 1} })
	if len(problems) > 0 {
		t.Fatal(problems.Err())
	}
	return parsed
}

// atSymptom follows the model answer until the fault shows.
func atSymptom(t *testing.T, lesson *lessons.Lesson) (*attempt.Attempt, *attempt.Runner) {
	t.Helper()
	a, model := attempt.New(lesson, lessons.Exam), attempt.NewDemo(lesson)
	for _, step := a.Step(); step == 1; _, step = a.Step() {
		if done, err := model.Tick(a); done {
			t.Fatalf("the fault never shows: %v", err)
		}
	}
	return a, model
}

func wantFullMarks(t *testing.T, a *attempt.Attempt, driver *attempt.Runner) {
	t.Helper()
	err := driver.Run(a)
	if result := a.Result(); err != nil || !result.Passed || len(result.Errors) > 0 {
		t.Errorf("score %v, %v%s", result.Score, err, listErrors(result.Errors))
	}
}

func wantFailure(t *testing.T, a *attempt.Attempt, lines string) {
	t.Helper()
	if err := attempt.NewRunner(scriptOf(t, a.Lesson, lines)).Run(a); err != nil || a.Result().Passed {
		t.Errorf("%s: score %v, %v", lines, a.Result().Score, err)
	}
}

const (
	stopAndReport = "handle B6;until stopped;report truly;wait 12;"
	reset         = "tap mcbos;wait 1;tap rs;wait 3.5;tap mcbcs;wait 8;"
	moveOff       = "handle B7;wait 2;handle P4;wait 15"
	// blind is every remedy that the cab has, short of a sealed switch.
	blind = stopAndReport + reset + "tap vcos;tap esps;breaker ivcn off;switch cprs on;breaker scbn off;" + moveOff
)

func TestEveryFailureHasARemedyThatIsNeeded(t *testing.T) {
	t.Parallel()
	drill, failures := openDrill(t, "drill-diagnosis"), licenceFailures(t)
	var rescues, runsOn int
	for i, f := range failures {
		// The trainee who learns nothing tells control and drives on. Where that is the remedy, they call without saying what is wrong.
		lazy := stopAndReport + moveOff
		if f.ReportWillDo {
			lazy = "handle B6;until stopped;call report;wait 12;report truly symptom=none;wait 12;" + moveOff
			runsOn++
		}
		if slices.Contains(f.Remedies, "couple") {
			rescues++
		}
		for j, scene := range f.Scenes {
			if !*everyScene && j != i%len(f.Scenes) {
				continue
			}
			t.Run(f.Command+" "+f.Supply+" "+scene, func(t *testing.T) {
				t.Parallel()
				lesson := narrowed(t, drill, f.Command, f.Supply, scene)
				a, model := atSymptom(t, lesson)
				wantFailure(t, a.Clone(), lazy)
				wantFailure(t, a.Clone(), blind)
				wantFullMarks(t, a, model)
			})
		}
	}
	t.Logf("%d failures: %d end in a rescue, and %d need only a report", len(failures), rescues, runsOn)
}

// Whatever has no case must leave a running train as it was, so a fault cannot be added without one.
func TestWhatHasNoCaseDoesNoHarm(t *testing.T) {
	t.Parallel()
	failures, count := licenceFailures(t), 0
	for _, supply := range []string{"ac", "dc"} {
		sources := openDrill(t, "drill-diagnosis")
		sources.Lesson.Text = fmt.Sprintf(`format = 1
title = "Running"
train = "licence"
route = { length_m = 5000, line_speed_kmh = 80, system = "ats", supply = %q }
start = { at_m = 500, speed_kmh = 30, ats = "free" }`, supply)
		lesson, err := sources.Load(1)
		if err != nil {
			t.Fatal(err)
		}
		for _, command := range everyFailure(attempt.New(lesson, lessons.Exam).State().Equipment.Model()) {
			if slices.ContainsFunc(failures, func(f lessons.Failure) bool { return f.Command == command && f.Supply == supply }) {
				continue
			}
			count++
			const sound = "expect power and lamp.power and lamp.mcb_on and lamp.door and not lamp.fault and air.cylinder_kgf == 0"
			lines := scriptOf(t, lesson, command+";wait 63;handle P1;wait 2;"+sound)
			if err := attempt.NewRunner(lines).Run(attempt.New(lesson, lessons.Exam)); err != nil {
				t.Errorf("%s on %s: %v", command, supply, err)
			}
		}
	}
	t.Logf("%d more do nothing to a running train", count)
}

// everyFailure is the commands that trip or fail each fault and each breaker of a train.
func everyFailure(train *equipment.Model) (commands []string) {
	for _, part := range train.All() {
		if part.Kind != equipment.Fault && part.Kind != equipment.Breaker {
			continue
		}
		what := strings.ToLower(part.Name)
		if part.Car != equipment.NoCar {
			what += fmt.Sprint(" ", part.Car)
		}
		commands = append(commands, "fault "+what+" on")
		if part.Kind == equipment.Breaker || part.Until != "" { // else a trip lasts too
			commands = append(commands, "trip "+what)
		}
	}
	return commands
}

func TestDiagnosisMarksTheWayTaken(t *testing.T) {
	const isolate2 = "walk 2;until car == 2;breaker addn off;breaker adan off;breaker panvn off;walk 0;until car == 0;breaker ivcn off;"
	drill := openDrill(t, "drill-diagnosis")
	for _, c := range []struct {
		name, command, lines string
		errors               []rules.Rule
		passes               bool
	}{
		{"reset while coasting", "trip ci 7", "handle N;" + reset + "report truly;wait 12;" + moveOff, nil, true},
		{"IVCN by hand", "fault siv 0 on", stopAndReport + reset + "breaker ivcn off;" + reset + moveOff, nil, true},
		{"isolated, and parked meanwhile", "fault ci 2 on", stopAndReport + reset + "switch pbs on;" + isolate2 + "switch pbs off;wait 5;" + moveOff, nil, true},
		{"slow but in time", "trip ci 7", stopAndReport + "wait 240;" + reset + moveOff, nil, true},
		{"late", "trip ci 7", stopAndReport + "wait 330;" + reset + moveOff, []rules.Rule{rules.Mistake}, true},
		{"very late", "trip ci 7", stopAndReport + "wait 630;" + reset + moveOff, []rules.Rule{rules.Mistake, rules.Mistake}, false},
		{"VCOS with no reset", "fault ci 7 on", stopAndReport + "tap vcos;wait 2;" + moveOff, []rules.Rule{rules.Mistake}, true},
		{"a reset for a brake fault", "fault loop_wire on", stopAndReport + reset + "cutout ebcos on;" + moveOff, []rules.Rule{rules.Mistake}, true},
		{"runs on with it", "fault ci 7 on", stopAndReport + moveOff + ";drive until position_m > 5000", []rules.Rule{rules.Mistake, rules.WrongOrder}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			lesson := narrowed(t, drill, c.command, "ac", "running")
			a, _ := atSymptom(t, lesson)
			err := attempt.NewRunner(scriptOf(t, lesson, c.lines)).Run(a)
			result := a.Result()
			same := slices.EqualFunc(result.Errors, c.errors, func(e examiner.Entry, rule rules.Rule) bool { return e.Rule == rule })
			if err != nil || !same || result.Passed != c.passes {
				t.Errorf("passed %v, %v%s", result.Passed, err, listErrors(result.Errors))
			}
		})
	}
}

func TestDiagnosisTellsNothingUntilTheDebrief(t *testing.T) {
	for _, id := range []string{"drill-diagnosis", "drill-diagnosis-two"} {
		all, debriefs := draws(t, drawLesson(t, id, 1), 10), map[string]bool{}
		for _, lesson := range all {
			debriefs[lesson.Debrief[0].Text.En] = true
			if told(lesson) != told(all[0]) || strings.Contains(fmt.Sprint(lesson.Debrief), "{car}") {
				t.Errorf("%s, seed %d: %s\n%v", id, lesson.Setup.Seed, told(lesson), lesson.Debrief)
			}
		}
		if len(debriefs) < len(all)/2 {
			t.Errorf("%s: only %d different debriefs", id, len(debriefs))
		}
	}
}

func TestTwoFailuresHaveARemedy(t *testing.T) {
	drill := openDrill(t, "drill-diagnosis-two")
	for seed := uint64(drawnSeeds); seed <= drawnSeeds+*pairDraws; seed++ {
		lesson, err := drill.Load(seed)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(fmt.Sprint(seed, lesson.Events[0].Do, lesson.Events[0].When.Source), func(t *testing.T) {
			a, model := atSymptom(t, lesson)
			wantFullMarks(t, a, model)
		})
	}
}
