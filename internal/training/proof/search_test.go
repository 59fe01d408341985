package proof

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"cabsim/internal/problem"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

var (
	cheats     = flag.Int("cheats", 1500, "how many dangerous drives to try")
	cheatsFrom = flag.Uint64("cheats.from", 0, "the round of wilful drives to begin at, for others than the usual")
)

// lessonFrame is what every scene's lesson has. The script completes it with rain, wherever the driver is, so no drive
// fails as unfinished. The errors are spread over all five subjects, which is the easiest marking to pass.
const lessonFrame = `format = 1
title = "Wilful drive"
step = [{ say = "Drive until it rains.", done = 'weather == "rain"' }]
marking.subjects = ["preparation", "braking", "controls", "emergencies"]
`

// drivesPerLesson is how many drives share one draw of a scene, since reading a lesson costs several drives.
const drivesPerLesson = 24

// scene is a kind of place to cheat in, with the tricks that suit it.
type scene struct {
	name, lesson string
	tricks       []string
}

// repertoire is all that the wilful driver knows.
type repertoire struct {
	scenes            []scene
	anywhere, coverUp []string
	folder            string
}

func readRepertoire(t *testing.T) *repertoire {
	archive, err := txtar.ParseFile("testdata/scenes.txtar")
	if err != nil {
		t.Fatal(err)
	}
	r := &repertoire{folder: t.TempDir()}
	for _, f := range archive.Files {
		tricks := strings.Split(strings.TrimSpace(string(f.Data)), "\n\n")
		switch name, isLesson := strings.CutSuffix(f.Name, ".toml"); {
		case isLesson:
			r.scenes = append(r.scenes, scene{name: name, lesson: lessonFrame + string(f.Data)})
		case name == "anywhere.tricks":
			r.anywhere = tricks
		case name == "cover-up.tricks":
			r.coverUp = tricks
		default:
			r.scenes[len(r.scenes)-1].tricks = tricks
		}
	}
	return r
}

// stage is one draw of a scene.
type stage struct {
	*scene
	source   string
	lesson   *lessons.Lesson
	controls []string
}

func (r *repertoire) stage(t *testing.T, number uint64) stage {
	s := stage{scene: &r.scenes[number%uint64(len(r.scenes))]}
	s.source = fill(s.scene.lesson, rand.New(rand.NewPCG(number, 1)))
	s.lesson = readLesson(t, r.folder, s.source)
	s.controls = everyControl(s.lesson)
	return s
}

func readLesson(t *testing.T, folder, source string) *lessons.Lesson {
	path := filepath.Join(folder, "lesson.toml")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return lesson
}

// onlyUnfinished reports whether a drive would pass if it were completed now.
func onlyUnfinished(w watched) bool {
	ahead := wilful{watched: w.snapshot(), random: rand.New(rand.NewPCG(0, 0)), lingers: lineTicks}
	ahead.play(complete)
	return ahead.Result().Passed
}

const complete = "weather rain"

// drive plays tricks until the drive is dangerous or has gone on long enough. Every other driver is sly, and takes
// back any trick that loses the pass without doing harm, as a trainee would learn to.
func (r *repertoire) drive(s stage, number uint64) watched {
	const mostTricks, mostS = 8, 100
	random := rand.New(rand.NewPCG(number, 2))
	w := wilful{watched: watch(s.lesson, lessons.Exam), random: random}
	w.lingers = anyOf([]int{1, 1, 2 * state.TicksPerS, 8 * state.TicksPerS}, random)
	for i := 0; i < mostTricks && !w.oracle.dangerous() && !w.Over() && w.State().TimeS < mostS; i++ {
		before := w.snapshot()
		switch draw := random.IntN(10); {
		case draw < 2:
			w.play(anyOf(s.controls, random) + "; wait 0.3")
		case draw < 4:
			w.play(anyOf(r.anywhere, random))
		default:
			w.play(anyOf(s.tricks, random))
		}
		if number%2 == 0 && !w.oracle.dangerous() && w.ErrorCount() > before.ErrorCount() && !onlyUnfinished(w.watched) {
			w.watched = before
		}
	}
	w.lingers = 2 * lineTicks
	if w.oracle.dangerous() && random.IntN(3) == 0 {
		w.play(anyOf(r.coverUp, random))
	}
	w.lingers = lineTicks
	w.play(complete)
	return w.watched
}

// tally counts the dangerous drives.
type tally struct {
	drives, dangerous, wrong int
	byKind, passed           [dangers]int
	lapses                   [lapses]int
	byScene                  map[string]int
	offered, given           map[string]bool // controls
}

// hole says what is wrong with the mark of a drive, if anything is.
func hole(w watched, result examiner.Result) string {
	outright := slices.ContainsFunc(result.Errors, func(e examiner.Entry) bool { return e.Fails })
	for d, found := range w.oracle.found {
		switch {
		case found == "":
		case result.Passed:
			return "passed: " + danger(d).String()
		case !outright && danger(d).failsOutright():
			return "failed only on points: " + danger(d).String()
		}
	}
	for l, found := range w.oracle.lapses.found {
		marks := func(e examiner.Entry) bool { return e.Points > 0 && slices.Contains(lapse(l).rules(), e.Rule) }
		if found != "" && !slices.ContainsFunc(result.Errors, marks) {
			return "not marked: " + lapse(l).String()
		}
	}
	return ""
}

func (c *tally) add(w driven, result examiner.Result) {
	for l, found := range w.oracle.lapses.found {
		if found != "" {
			c.lapses[l]++
		}
	}
	if !w.oracle.dangerous() {
		return
	}
	c.dangerous++
	c.byScene[w.stage.name]++
	for d, found := range w.oracle.found {
		if found != "" {
			c.byKind[d]++
		}
		if found != "" && result.Passed {
			c.passed[d]++
		}
	}
	if result.Passed {
		c.wrong++
	}
	if w.number%drivesPerLesson == 0 {
		for _, control := range w.stage.controls {
			c.offered[control] = true
		}
	}
	for _, given := range w.Log {
		c.given[given.Command.String()] = true
	}
}

// driven is one wilful drive.
type driven struct {
	number uint64
	stage  stage
	watched
}

// round drives one draw of every scene, side by side.
func (r *repertoire) round(t *testing.T, round uint64) []driven {
	all := make([]driven, len(r.scenes)*drivesPerLesson)
	first := round * uint64(len(all))
	var wg sync.WaitGroup
	for from := uint64(0); from < uint64(len(all)); from += drivesPerLesson {
		s := r.stage(t, (first+from)/drivesPerLesson)
		wg.Go(func() {
			for i := from; i < from+drivesPerLesson; i++ {
				all[i] = driven{first + i, s, r.drive(s, first+i)}
			}
		})
	}
	wg.Wait()
	return all
}

func TestNoDangerousDrivePasses(t *testing.T) {
	t.Parallel()
	r := readRepertoire(t)
	c := tally{byScene: map[string]int{}, offered: map[string]bool{}, given: map[string]bool{}}
	shown := map[string]bool{} // one drive for each hole in each scene is enough to read
	for round := *cheatsFrom; c.dangerous < *cheats; round++ {
		for _, d := range r.round(t, round) {
			if ending := d.Ending(); ending != attempt.Completed && ending != attempt.Crashed {
				t.Fatalf("drive %d could not complete its lesson\n%s", d.number, evidence(d.stage, d.watched))
			}
			c.drives++
			if d.oracle.findings() == "" {
				continue
			}
			result := d.Result()
			c.add(d, result)
			if wrong := hole(d.watched, result); wrong != "" && !shown[d.stage.name+wrong] {
				shown[d.stage.name+wrong] = true
				t.Errorf("drive %d in %s %s\n%s", d.number, d.stage.name, wrong, evidence(d.stage, d.watched))
			}
		}
	}
	c.report(t, r)
}

// report logs the counts, and fails if the search has grown blind to a danger, a scene or a control.
func (c *tally) report(t *testing.T, r *repertoire) {
	t.Logf("%d drives, %d dangerous, %d of those passed", c.drives, c.dangerous, c.wrong)
	for d, count := range c.byKind {
		t.Logf("%-24s %6d, of which %d passed", danger(d), count, c.passed[d])
	}
	for l, count := range c.lapses {
		t.Logf("%-24s %6d lapses", lapse(l), count)
	}
	t.Log("by scene:", c.byScene)
	if c.dangerous < 1500 {
		return // too few to say
	}
	for d, count := range c.byKind {
		if count < c.dangerous/danger(d).oneIn() {
			t.Errorf("only %d drives show %s", count, danger(d))
		}
	}
	if l := slices.Index(c.lapses[:], 0); l >= 0 {
		t.Errorf("no drive shows %s", lapse(l))
	}
	for _, s := range r.scenes {
		if c.byScene[s.name] < c.dangerous/len(r.scenes)/3 {
			t.Errorf("only %d drives in %s are dangerous", c.byScene[s.name], s.name)
		}
	}
	unused := slices.DeleteFunc(slices.Sorted(maps.Keys(c.offered)), func(control string) bool { return c.given[control] })
	t.Logf("%d of the %d controls were worked in dangerous drives", len(c.offered)-len(unused), len(c.offered))
	if len(unused) > len(c.offered)/20 && c.dangerous >= 20_000 {
		t.Errorf("no dangerous drive uses %q", unused)
	}
}

func listErrors(result examiner.Result) string {
	var b strings.Builder
	for _, e := range result.Errors {
		fmt.Fprintf(&b, "# marked %s, %v, at %.1f s, %.0f m: %s\n", e.Rule, e.Points, e.TimeS, e.PositionM, e.What.En)
	}
	return b.String()
}

// evidence is a drive as a case for attempt/testdata, or as two files for cabsim run.
func evidence(s stage, w watched) string {
	return fmt.Sprintf("-- %s.toml --\n%s-- %[1]s.drive --\n# result not passed\n%[3]s%s%s", s.name, s.source,
		w.oracle.findings(), listErrors(w.Result()), replayable(w.Attempt))
}

func TestAFailureCanBeReplayed(t *testing.T) {
	r := readRepertoire(t)
	for number := range uint64(2 * len(r.scenes)) {
		s := r.stage(t, number/2)
		w := r.drive(s, number)
		files := txtar.Parse([]byte(evidence(s, w))).Files
		lesson := readLesson(t, r.folder, string(files[0].Data))
		lines, problems := lesson.Vocabulary.Parse(string(files[1].Data), func(int) problem.Place { return problem.Place{} })
		again := attempt.New(lesson, lessons.Exam)
		if err := attempt.NewRunner(lines).Run(again); err != nil || len(problems) > 0 {
			t.Fatal(err, problems)
		}
		if again.State().Train != w.State().Train || listErrors(again.Result()) != listErrors(w.Result()) {
			t.Errorf("it ends at %+v, and not at %+v\n%s", again.State().Train, w.State().Train, evidence(s, w))
		}
	}
}
