package lessons_test

import (
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/script"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

var (
	mockSeeds    = flag.Uint64("mocks", 6, "how many seeds of each mock test to drive")
	everyTrouble = flag.Bool("troubles", false, "drive each fault that a mock test can draw, and not just a share")
)

const longMock, shortMock = "exam-licence", "exam-licence-short"

func loadSeed(t *testing.T, sources lessons.Sources, seed uint64) *lessons.Lesson {
	t.Helper()
	lesson, err := sources.Load(seed)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return lesson
}

// troublesOf is what goes wrong, and where.
func troublesOf(l *lessons.Lesson) (what, where []string) {
	for _, event := range l.Events {
		what, where = append(what, fmt.Sprint(event.Do)), append(where, event.When.Source)
	}
	return what, where
}

// told is all that a trainee can be shown before the debrief.
func told(l *lessons.Lesson) string {
	said := []any{l.Title, l.Aim, l.Explanation, l.Picture}
	for _, step := range l.Steps {
		said = append(said, step.Task)
	}
	for _, event := range l.Events {
		said = append(said, event.Say)
	}
	return fmt.Sprint(said...)
}

func TestMockTestsDifferAndTheirModelAnswersPass(t *testing.T) {
	t.Parallel()
	for _, id := range []string{longMock, shortMock} {
		sources, drawnBy, kinds := openDrill(t, id), map[string]uint64{}, map[string]bool{}
		first := loadSeed(t, sources, 1)
		var longestS, totalS float64
		for seed := uint64(1); seed <= *mockSeeds; seed++ {
			lesson := loadSeed(t, sources, seed)
			what, where := troublesOf(lesson)
			if same := drawnBy[fmt.Sprint(what, where)]; same > 0 {
				t.Errorf("%s: seeds %d and %d both draw %v at %v", id, same, seed, what, where)
			}
			drawnBy[fmt.Sprint(what, where)], kinds[fmt.Sprint(what)] = seed, true
			if told(lesson) != told(first) || lesson.Marking.TimeLimitS != first.Marking.TimeLimitS || strings.Contains(fmt.Sprint(lesson.Debrief), "{car}") {
				t.Errorf("%s, seed %d gives its draw away: %s\n%v", id, seed, told(lesson), lesson.Debrief)
			}
			a := driveLesson(t, lesson, attempt.NewDemo(lesson))
			if result := a.Result(); !result.Passed || len(result.Errors) > 0 {
				t.Errorf("%s, seed %d, %v at %v: score %v%s", id, seed, what, where, result.Score, listErrors(result.Errors))
			}
			longestS, totalS = max(longestS, a.State().TimeS), totalS+a.State().TimeS
		}
		t.Logf("%s: %d seeds, %d different draws, %d if places are ignored; %.0f s on average, %.0f s at most",
			id, *mockSeeds, len(drawnBy), len(kinds), totalS/float64(*mockSeeds), longestS)
	}
}

func TestTheLongMockTestSometimesHasAFaultOnDC(t *testing.T) {
	t.Parallel()
	const seeds = 30
	sources, onDC := openDrill(t, longMock), 0
	for seed := uint64(1); seed <= seeds; seed++ {
		_, where := troublesOf(loadSeed(t, sources, seed))
		if slices.ContainsFunc(where[:2], regexp.MustCompile(`position_m > 16[67]\d\d`).MatchString) {
			onDC++
		}
	}
	if onDC == 0 || onDC > seeds/3 {
		t.Errorf("%d of %d seeds have one", onDC, seeds)
	}
}

func TestAMockTestFailsADriverWhoSaysNothing(t *testing.T) {
	t.Parallel()
	for _, id := range []string{longMock, shortMock} {
		lesson := loadSeed(t, openDrill(t, id), 1)
		uncalling := attempt.NewDemo(lesson)
		uncalling.Calling = attempt.CallsNever
		unannouncing := *lesson
		unannouncing.Model = slices.DeleteFunc(slices.Clone(lesson.Model), func(line script.Line) bool {
			return line.Kind == script.Do && (line.Command.Verb == command.Announce || line.Command.Verb == command.Intercom)
		})
		for what, driver := range map[string]*attempt.Runner{"calls": uncalling, "word to those aboard": attempt.NewDemo(&unannouncing)} {
			if result := driveLesson(t, lesson, driver).Result(); result.Passed {
				t.Errorf("%s: passed with %v, and no %s%s", id, result.Score, what, listErrors(result.Errors))
			}
		}
	}
}

// narrowedMock is a mock test whose draw has the given keys in place of its count. It is nil if nothing fits them.
func narrowedMock(t *testing.T, id, keys string, seed uint64) *lessons.Lesson {
	t.Helper()
	sources := openDrill(t, id)
	sources.Lesson.Text = strings.Replace(sources.Lesson.Text, "count = 2", keys, 1)
	lesson, err := sources.Load(seed)
	if err != nil && !strings.Contains(err.Error(), "No case fits") {
		t.Fatal(err)
	}
	return lesson
}

func TestAJourneyGoesOnAfterEveryFault(t *testing.T) {
	t.Parallel()
	for _, id := range []string{longMock, shortMock} {
		count := 0
		for i, f := range licenceFailures(t) {
			if !*everyTrouble && i%60 != 0 {
				continue
			}
			lesson := narrowedMock(t, id, fmt.Sprintf("count = 2\nonly = %q\nsupply = %q", f.Command, f.Supply), uint64(i))
			if lesson == nil {
				continue
			}
			count++
			t.Run(fmt.Sprint(id, " ", i, " ", f.Command), func(t *testing.T) {
				t.Parallel()
				wantFullMarks(t, attempt.New(lesson, lessons.Exam), attempt.NewDemo(lesson))
			})
		}
		if t.Logf("%s: %d failures", id, count); count == 0 {
			t.Errorf("%s draws none of them", id)
		}
	}
}

func TestAMockTestRefusesTooFewLegs(t *testing.T) {
	sources := openDrill(t, shortMock)
	sources.Lesson.Text = strings.ReplaceAll(sources.Lesson.Text, "  { station = ", "  # ")
	if _, err := sources.Load(1); err == nil || !strings.Contains(err.Error(), "each trouble needs one") {
		t.Error(err)
	}
}

func TestAMockTestMarksThePreparation(t *testing.T) {
	const (
		power = "power P1;wait 3;power N;wait 1;"
		brake = "brake EB;wait 2;brake B7;wait 2;brake N;wait 4;brake B2;wait 2;brake EB;wait 3;brake B7;wait 2;"
		radio = "report truly;until report.done;"
	)
	lesson := loadSeed(t, openDrill(t, shortMock), 1)
	for lines, want := range map[string]float64{
		power + brake + radio: 0, radio + brake + power: 0, power + radio: 45, brake + radio: 25, brake + power: 20, "": 90,
		power + radio + "brake EB;wait 3;brake B7;wait 2;": 45,
	} {
		a := attempt.New(lesson, lessons.Exam)
		if err := attempt.NewRunner(scriptOf(t, lesson, "wait 1;"+lines+"drive until position_m > 270")).Run(a); err != nil {
			t.Fatal(err)
		}
		lost := 0.0
		for _, e := range a.Errors() {
			if e.Subject == rules.Preparation && e.Rule == rules.Mistake {
				lost += e.Points
			}
		}
		if lost != want {
			t.Errorf("%s: lost %v%s", lines, lost, listErrors(a.Errors()))
		}
	}
}

// oneFault is a journey of one leg, with a station at 2000 m.
const oneFault = `format = 1
title = "One fault"
train = "licence"
timetable = [{ station = "B" }]
route = { length_m = 4000, line_speed_kmh = 60, system = "ats", supply = "ac", station = [{ id = "B", stop_m = 2000 }] }
start = { at_m = 900, speed_kmh = 40, ats = "free" }
marking = { subjects = ["emergencies"] }
draw.trouble = { cases = "licence", only = %q, scene = "running", leg = [{ from_m = 1000, to_m = 1100, by_m = 2080, supply = "ac" }] }
event = [{ when = "{trouble.first.when}", do = "{trouble.first.do}" }]
step = [{ say = "Drive on.", done = "position_m > 2200" }]
`

func TestAJourneyMarksTheWayTaken(t *testing.T) {
	const meet, atStation, goOn = "drive until position_m > 1150;", "drive until station.cleared;", "handle B7;wait 2;drive until position_m > 2200"
	for _, c := range []struct {
		name, command, lines string
		errors               int
		passes               bool
	}{
		{"on the spot", "trip ci 7", meet + stopAndReport + reset + goOn, 0, true},
		{"while coasting", "trip ci 7", meet + "handle N;" + reset + "call report;wait 6;drive until position_m > 2200", 0, true},
		{"at the next station", "fault ci 7 on", meet + "call report;" + atStation + reset + "tap vcos;wait 5;" + goOn, 0, true},
		{"a reset after a brake fault is over", "trip bvn1 0", meet + stopAndReport + "breaker bvn1 on;wait 2;" + reset + goOn, 0, true},
		{"a reset for a brake fault", "trip bvn1 0", meet + stopAndReport + reset + "breaker bvn1 on;wait 2;" + goOn, 1, true},
		{"a reset made beforehand", "fault ci 7 on", "tap mcbos;tap rs;wait 3.5;tap mcbcs;" + meet + stopAndReport + "tap vcos;wait 5;" + goOn, 1, true},
		{"late", "trip ci 7", meet + stopAndReport + "wait 330;" + reset + goOn, 1, true},
		{"runs on with it", "fault ci 7 on", meet + stopAndReport + reset + goOn, 1, false},
		{"runs on with a breaker off", "trip mcbn1 4", meet + stopAndReport + goOn, 1, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			sources := openDrill(t, "drill-diagnosis")
			sources.Lesson.Text = fmt.Sprintf(oneFault, c.command)
			lesson := loadSeed(t, sources, 1)
			a := attempt.New(lesson, lessons.Exam)
			err := attempt.NewRunner(scriptOf(t, lesson, c.lines)).Run(a)
			result := a.Result()
			other := slices.ContainsFunc(result.Errors, func(e examiner.Entry) bool { return e.Rule != rules.Mistake })
			if err != nil || other || len(result.Errors) != c.errors || result.Passed != c.passes {
				t.Errorf("passed %v, %v%s", result.Passed, err, listErrors(result.Errors))
			}
		})
	}
}

func TestAJourneyWithTooManyLegsIsToldSo(t *testing.T) {
	sources := openDrill(t, shortMock)
	legs := strings.Repeat(`{ from_m = 650, to_m = 1050, by_m = 1780, supply = "ac" },`+"\n", 30)
	sources.Lesson.Text = strings.Replace(sources.Lesson.Text, "leg = [\n", "leg = [\n"+legs, 1)
	if _, err := sources.Load(1); err == nil || !strings.Contains(err.Error(), "30") || strings.Contains(err.Error(), "No case fits") {
		t.Error(err)
	}
}
