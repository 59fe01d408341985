package record

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/internal/rules"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/saves"
)

// passing is the model answer of the test lesson, as if release 1 had recorded it.
func passing(t *testing.T) *Record {
	a := begin(t)
	must(t, attempt.NewDemo(a.Lesson).Run(a))
	r := of(a, Circumstances{}.summary(saves.Trainee{}), nil)
	r.Revision, r.Version = Revision{}, ""
	return r
}

func mark(r *Record, score float64, passed bool) {
	r.Score, r.Result.Score, r.Passed, r.Result.Passed = score, score, passed, passed
}

func TestAnEarlierRevisionIsToldApartInThreeCases(t *testing.T) {
	for _, c := range []struct {
		name   string
		change func(*Record)
		want   Agreement
		holds  bool
		says   string
	}{
		{"as it is", func(*Record) {}, Same, true, ""},
		{"other limits, and so other samples", func(r *Record) {
			r.Trace[30].LimitKmh = 5
			r.Trace = slices.Delete(r.Trace, 60, 61)
		}, Same, true, ""},
		{"another mark", func(r *Record) { mark(r, 85, true) }, Remarked, true, "gave 85 (Passed); today it gets 100 (Passed)"},
		{"another verdict", func(r *Record) { mark(r, 55, false) }, Remarked, false, "gave 55 (Failed); today it gets 100 (Passed)"},
		{"a lesson that ended later", func(r *Record) {
			r.commands = strings.ReplaceAll(r.commands, fmt.Sprint(r.EndTick, " script choose"), fmt.Sprint(r.EndTick+90, " script choose"))
			r.EndTick, r.DurationS = r.EndTick+90, r.DurationS+1.5
		}, Remarked, true, "today it gets 100 (Passed)"},
		{"another speed", func(r *Record) { r.Trace[40].SpeedKmh += 0.01 }, Unrepeatable, false, "cannot repeat"},
		{"another brake", func(r *Record) { r.Trace[40].SystemBrake = cab.B7 }, Unrepeatable, false, "cannot repeat"},
		{"another last place", func(r *Record) { r.Trace[len(r.Trace)-1].PositionM++ }, Unrepeatable, false, "cannot repeat"},
		{"a trace cut short", func(r *Record) { r.Trace = r.Trace[:len(r.Trace)-4] }, Unrepeatable, false, "cannot repeat"},
		{"a lesson that is not read", func(r *Record) { r.Sources.Lesson.Text = "format = 99" }, Unrepeatable, false, "cannot drive"},
		{"a summary of its own", func(r *Record) { r.Score = 99 }, Altered, false, "does not agree"},
		{"a script that says it is none", func(r *Record) { r.Scripted = false }, Altered, false, "does not agree"},
		{"a disguised command", func(r *Record) { r.commands = "0 person signal 2 G\n" + r.commands }, Altered, false, "signal 2 G"},
	} {
		r := passing(t)
		c.change(r)
		found := reopened(t, r).Check(t.Context())
		if found.Agreement != c.want || found.Holds != c.holds || !strings.Contains(fmt.Sprint(found.Why), c.says) {
			t.Errorf("%s: got %+v", c.name, found)
		}
	}
}

func TestClaimingAnotherRevisionRaisesADoubt(t *testing.T) {
	for _, claimed := range []Revision{{1, 1}, {engineRevision, markingRevision + 1}} {
		r := careless(t)
		r.Revision = claimed
		mark(r, 100, true)
		if found := r.Check(t.Context()); found.Holds || !found.Doubts.Has(LessToday) {
			t.Errorf("%v, with a better mark: %+v", claimed, found)
		}
		r.Trace[40].SpeedKmh++
		if found := r.Check(t.Context()); found.Holds || !found.Doubts.Has(Unverified) || found.SameUntil != r.Trace[39].Tick {
			t.Errorf("%v, with another trace: %+v", claimed, found)
		}
	}
}

func TestAPassThatAnotherRevisionMarkedHigherIsNotClean(t *testing.T) {
	r := passing(t)
	r.commands = strings.Replace(r.commands, "choose 1 2", "choose 1 1", 1)
	if found := reopened(t, r).Check(t.Context()); !found.Holds || !found.Doubts.Has(LessToday) {
		t.Errorf("got %+v", found)
	}
}

func TestALaterRevisionsRuleDoesNotKeepARecordShut(t *testing.T) {
	r := careless(t)
	r.Revision.Marking++
	file, err := r.attempt()
	must(t, err)
	file.Drive = []byte(strings.Replace(string(file.Drive), `"rule":"overspeed"`, `"rule":"yet-to-come"`, 1))
	read, err := parse("a", file)
	must(t, err)
	if got := read.Result.Errors[0]; got.Rule != rules.Mistake || got.What != r.Result.Errors[0].What || read.Score != r.Score {
		t.Errorf("got %+v", got)
	}
}

func TestARecordDrivesOnTheFilesThatItHolds(t *testing.T) {
	r := driveRecipe(t, "own-base-train")
	var names []string
	for _, file := range reopened(t, r).Sources.Files() {
		names = append(names, filepath.Base(file.Name))
	}
	for _, want := range []string{"own-base-train.toml", "branch.toml", "heavy.toml", "lcd.toml", "standard.toml"} {
		if !slices.Contains(names, want) {
			t.Errorf("%s is not among %v", want, names)
		}
	}
	held, err := r.Sources.Library.MarshalJSON()
	must(t, err)
	must(t, r.Sources.Library.UnmarshalJSON([]byte(strings.Replace(string(held), "length_m = 200", "length_m = 180", 1))))
	lesson, err := r.Sources.Load(1)
	must(t, err)
	if lesson.Setup.Train.LengthM != 180 || lesson.Setup.TrafficTrain.LengthM != 180 {
		t.Errorf("the trains are %g m and %g m long", lesson.Setup.Train.LengthM, lesson.Setup.TrafficTrain.LengthM)
	}
}

func TestALessonIsKnownByItsTextsAndNotByItsName(t *testing.T) {
	catalogue, err := ReadCatalogue()
	must(t, err)
	builtIn, _ := lessons.LessonFile.BuiltIn("first-drive")
	earlier, err := Read(revisions + "1-1/first-drive-by-keys.cabsim")
	must(t, err)
	if got := catalogue.Identify(earlier); got.ID != "first-drive" || (got.Origin != Earlier && got.Origin != BuiltIn) {
		t.Errorf("release 1's own lesson is %+v", got)
	}
	retitled := strings.NewReplacer("Your first drive", "Mine", "첫 운전", "내 것").Replace(builtIn.Text)
	for _, c := range []struct {
		file, source, id string
		origin           Origin
	}{
		{"copy", builtIn.Text, "first-drive", BuiltIn},
		{"copy", builtIn.Text + "\n# easier\n", "copy", Changed},
		{"First-Drive", retitled, "First-Drive", Changed},
		{"copy", retitled, "copy", Own},
	} {
		path := filepath.Join(t.TempDir(), c.file+".toml")
		must(t, os.WriteFile(path, []byte(c.source), 0o600))
		lesson, err := lessons.Read(path, 1)
		must(t, err)
		got := catalogue.Identify(of(attempt.New(lesson, lessons.Exam), saves.Summary{}, nil))
		if got.ID != c.id || got.Origin != c.origin {
			t.Errorf("got %+v, want %s of origin %d", got, c.id, c.origin)
		}
	}
}

func TestADriveContinuedFromSomebodyElsesStaysTheirs(t *testing.T) {
	mine, theirs := saves.Trainee{ID: "a", Name: "가"}, saves.Trainee{ID: "b", Name: "나"}
	first := &Record{Summary: saves.Summary{Trainee: theirs, SeedChosen: true}}
	if got := first.ContinuedBy(saves.Trainee{ID: "b", Name: "renamed"}); got != (Circumstances{SeedChosen: true}) {
		t.Errorf("one's own gave %+v", got)
	}
	second := first.ContinuedBy(mine).Record(begin(t), mine)
	second.Passed = true
	if !second.Doubts().Void() || !second.ContinuedBy(mine).Borrowed || len(Progress([]saves.Summary{second.Summary})) > 0 {
		t.Errorf("got %+v", second.Summary)
	}
}
