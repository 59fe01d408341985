package class

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// modelOf is a lesson's model answer, driven by hand in an exam after its sources have been changed.
func modelOf(t *testing.T, name string, change func(*lessons.Sources)) *record.Record {
	sources, err := lessons.Open(name)
	must(t, err)
	change(&sources)
	lesson, err := sources.Load(1)
	must(t, err)
	a := attempt.New(lesson, lessons.Exam)
	must(t, attempt.NewDemo(lesson).Run(a))
	return byHand(a)
}

func changed(r *record.Record, change func(*record.Record)) *record.Record {
	own := *r
	own.Trace = slices.Clone(r.Trace)
	change(&own)
	return &own
}

func TestOnlyATraineesOwnPassOfTheLessonSetIsClean(t *testing.T) {
	set := theSet(t)
	path := set[0].Sources.Lesson.Name
	good, bad := driven(t, lessons.Exam, false), driven(t, lessons.Exam, true)
	helped := attempt.New(set[0], lessons.Exam)
	helped.Do(attempt.Instructor, command.Command{Verb: command.Remark, ID: "opened"})
	must(t, attempt.NewDemo(set[0]).Run(helped))
	for i := range helped.Log[1:] {
		helped.Log[i+1].By = attempt.Person
	}
	left := attempt.New(set[0], lessons.Exam)
	left.Tick()
	claimOld := func(r *record.Record) {
		r.Revision = record.Revision{Engine: 1, Marking: 1}
		r.Score, r.Result.Score, r.Passed, r.Result.Passed = 95, 95, true, true
	}
	const clean, void, toCheck = "1,가,1,1,0,100,", "1,가,0,0,0,,", "1,가,1,0,1,"
	for note, c := range map[string]struct {
		record *record.Record
		row    string
	}{
		",100,Passed,1":      {good, clean},
		",,100,Passed,1":     {modelOf(t, path, func(s *lessons.Sources) { s.ID = "renamed" }), clean},
		"driven by a script": {changed(good, func(r *record.Record) { r.Scripted = true }), void},
		"seed chosen":        {changed(good, func(r *record.Record) { r.SeedChosen = true }), void},
		"somebody else's":    {changed(good, func(r *record.Record) { r.Borrowed = true }), void},
		"lesson edited":      {modelOf(t, path, func(s *lessons.Sources) { s.Lesson.Text += "#"; s.ID = "renamed" }), void},
		"100) · lesson edit": {modelOf(t, path, func(s *lessons.Sources) { s.Train.Text += "#" }), void},
		"rewound":            {changed(good, func(r *record.Record) { r.Rewinds = 1 }), toCheck},
		"panel used":         {record.New(helped.Replay().End(), saves.Trainee{}), toCheck},
		"today's rules give": {changed(bad, claimOld), toCheck + "95,"},
		"cannot be repeated": {changed(bad, func(r *record.Record) { claimOld(r); r.Trace[9].SpeedKmh++ }), toCheck + "95,"},
		",0,Abandoned (it says 80)": {changed(record.New(left, saves.Trainee{}), func(r *record.Record) {
			r.Revision, r.Score, r.Result.Score = record.Revision{Engine: 1, Marking: 1}, 80, 80
		}), "1,가,1,0,0,0,,0,,0,"},
	} {
		room := &classroom{TB: t, folder: t.TempDir()}
		room.handIn(c.record, "가", "1")
		_, base := room.results(Options{Set: set})
		wantIn(t, base+".csv", c.row, note)
	}
}

func TestAVoidPassNeverHidesAnHonestFailure(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	chosen := changed(driven(t, lessons.Exam, false), func(r *record.Record) { r.SeedChosen = true })
	c.handIn(chosen, "가", "1")
	c.handIn(driven(t, lessons.Exam, true), "가", "1")
	c.handIn(chosen, "가", "1")
	for take := range Last + 1 {
		_, base := c.results(Options{Set: theSet(t), Take: take})
		wantIn(t, base+".csv", "1,가,1,0,0,", ",Failed,3\r")
	}
	_, base := c.results(Options{Set: theSet(t), Seed: chosen.Seed})
	wantIn(t, base+".csv", ",100,Passed,3\r")
}

func TestWithNoLessonNamedOnlyABuiltInOneIsClean(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	c.handIn(modelOf(t, "first-drive", func(*lessons.Sources) {}), "가", "1")
	c.handIn(modelOf(t, "first-drive", func(s *lessons.Sources) { s.Lesson.Text += "#"; s.ID = "copy" }), "가", "1")
	c.handIn(driven(t, lessons.Exam, false), "가", "1")
	results, base := c.results(Options{})
	wantIn(t, base+".csv", "1,가,2,1,1,100,", "lesson edited", "not compared with a lesson file")
	if counts := results.Summarise(Options{}).Counts; !slices.Contains(counts, text.Of("results.name_the_lesson")) {
		t.Errorf("the instructor is told only %v", counts)
	}
}

func TestOnlyTriesWithinTheDatesCount(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	good, bad := driven(t, lessons.Exam, false), driven(t, lessons.Exam, true)
	c.handIn(good, "가", "1")
	r, err := record.Read(c.handIn(bad, "가", "1"))
	must(t, err)
	c.handIn(good, "가", "1")
	minute := r.Started.Local().Format(toTheMinute)
	dates, err := ParseDates(minute, minute)
	must(t, err)
	_, base := c.results(Options{Set: theSet(t), Dates: dates})
	wantIn(t, base+".csv", ",Failed · 2 more outside the dates,1\r")
	wantIn(t, base+"-records.csv", "driven outside the dates")
	wantIn(t, base+".html", "begun from "+minute, "tries: 1")

	day, err := ParseDates(r.Started.Local().Format("2006. 1. 2."), r.Started.Local().Format("2006년 1월 2일"))
	if err != nil || !day.hold(r.Started) || day.hold(r.Started.AddDate(0, 0, 1)) || day.hold(r.Started.AddDate(0, 0, -1)) {
		t.Errorf("the whole day is %v, %v", day, err)
	}
}

func TestNoFileIsPassedOverInSilence(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	failed := c.handIn(driven(t, lessons.Exam, true), "가", "1")
	must(t, os.Rename(failed, strings.TrimSuffix(failed, saves.Extension)+".txt"))
	c.handIn(driven(t, lessons.Exam, false), "가", "1")
	must(t, os.WriteFile(filepath.Join(c.folder, "late.zip"), []byte("PK"), 0o644))
	results, base := c.results(Options{Set: theSet(t), Take: First})
	wantIn(t, base+".csv", ",Failed,2\r")
	wantIn(t, base+".html", "<li>late.zip</li>")
	wantIn(t, base+"-records.csv", "late.zip,Passed over")
	if summary := results.Summarise(Options{}); len(summary.Faults) > 0 || len(summary.PassedOver) != 1 {
		t.Errorf("got %+v", summary)
	}
}

func TestAPassThatIsNoExamIsPointedOut(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	c.handIn(driven(t, lessons.Guided, false), "가", "1")
	_, base := c.results(Options{Set: theSet(t)})
	wantIn(t, base+".html", "not exams: 1.", "Passed · Guided")
}
