package readiness

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"cabsim/internal/rules"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

var today = time.Date(2026, 5, 20, 12, 0, 0, 0, time.UTC)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// exam is an unaided drive some hours ago. It is passed unless a subject is named, in which it then has 50.
func exam(id string, hoursAgo int, low ...rules.Subject) Drive {
	d := Drive{Identity: record.Identity{ID: id, Origin: record.BuiltIn}, Summary: saves.Summary{
		Lesson: id, Mode: "exam", Started: today.Add(-time.Duration(hoursAgo) * time.Hour), DurationS: 200, Finished: true, Graded: true, Passed: low == nil,
	}}
	for _, subject := range rules.InOrder {
		mark := examiner.Mark{Subject: subject, Score: 100}
		if slices.Contains(low, subject) {
			mark.Score, d.Errors = 50, append(d.Errors, Error{rules.MissedStop, subject, false})
		}
		d.Marks = append(d.Marks, mark)
	}
	return d
}

func wholeCourse() (drives []Drive) {
	for id := range must(ReadSyllabus()).lessons {
		drives = append(drives, exam(id, 100))
	}
	return drives
}

func reckon(drives ...Drive) *Report { return new(must(ReadSyllabus()).Reckon(drives, today)) }

func braking(drives ...Drive) Subject { return reckon(drives...).Subjects[1] }

func TestOnlyUnaidedRecentPassesCount(t *testing.T) {
	if ready := reckon(wholeCourse()...).Ready(); ready != 5 {
		t.Fatalf("the whole course makes %d subjects ready", ready)
	}
	spoilers := map[string]func(*Drive){
		"guided":       func(d *Drive) { d.Mode = "guided" },
		"practice":     func(d *Drive) { d.Mode = "practice" },
		"old":          func(d *Drive) { d.Started = today.AddDate(0, 0, -Days-1) },
		"dated ahead":  func(d *Drive) { d.Started = today.AddDate(1, 0, 0) },
		"made easier":  func(d *Drive) { d.Identity.Origin = record.Changed },
		"last release": func(d *Drive) { d.Identity.Origin = record.Earlier },
	}
	for doubt := range record.Contested + 1 {
		spoilers[doubt.Text().En] = func(d *Drive) { d.Doubts = d.Doubts.With(doubt, true) }
	}
	for name, spoil := range spoilers {
		drives := wholeCourse()
		for i := range drives {
			spoil(&drives[i])
		}
		report := reckon(drives...)
		for _, s := range report.Subjects {
			if s.Have != 0 || s.Level != Untried {
				t.Errorf("%s: %v has %d", name, s.Subject, s.Have)
			}
		}
		if report.Aided+report.Lapsed != len(drives) {
			t.Errorf("%s: the trainee is told of %d and %d of %d passes", name, report.Aided, report.Lapsed, len(drives))
		}
	}
}

func TestRepeatingOrKeepingToOneChapterIsNotEnough(t *testing.T) {
	var drives []Drive
	for hour := range 20 {
		drives = append(drives, exam("hill-start", hour))
	}
	if s := braking(drives...); s.Have != 1 || s.Level != Underway {
		t.Errorf("twenty hill starts give %d, %v", s.Have, s.Level)
	}
	for _, lesson := range must(lessons.Course())[0].Lessons {
		drives = append(drives, exam(lesson.ID, 30))
	}
	if s := braking(drives...); s.Have != PerChapter {
		t.Errorf("the first chapter gives %d", s.Have)
	}
	allButTheMock := slices.DeleteFunc(wholeCourse(), func(d Drive) bool { return d.Lesson == "exam-licence" })
	for _, s := range reckon(allButTheMock...).Subjects {
		if s.Level != Underway || s.Next.ID != "exam-licence" {
			t.Errorf("with no mock test %v is %v", s.Subject, s.Level)
		}
	}
}

func TestALessonStandsByItsLatestTries(t *testing.T) {
	const id = "exam-ats"
	pass, fail := func(h int) Drive { return exam(id, h) }, func(h int) Drive { return exam(id, h, rules.Braking) }
	changed := func(d Drive, change func(*Drive)) Drive { change(&d); return d }
	for name, c := range map[string]struct {
		since []Drive
		want  Level
	}{
		"failed since":         {[]Drive{fail(1)}, Weak},
		"mended":               {[]Drive{fail(2), pass(1)}, Ready},
		"lucky at last":        {[]Drive{fail(3), fail(2), pass(1)}, Underway},
		"and again":            {[]Drive{fail(4), fail(3), pass(2), pass(1)}, Ready},
		"scraped through":      {[]Drive{changed(fail(1), func(d *Drive) { d.Passed = true })}, Weak},
		"failed outright":      {[]Drive{changed(pass(1), func(d *Drive) { d.Passed, d.Errors = false, []Error{{rules.RolledBack, rules.Braking, true}} })}, Weak},
		"failed in practice":   {[]Drive{changed(fail(1), func(d *Drive) { d.Mode = "practice" })}, Ready},
		"mended with help":     {[]Drive{fail(2), changed(pass(1), func(d *Drive) { d.Mode = "guided" })}, Weak},
		"left when going ill":  {[]Drive{changed(fail(1), func(d *Drive) { d.Finished = false })}, Weak},
		"panel after an error": {[]Drive{changed(fail(1), func(d *Drive) { d.Doubts = d.Doubts.With(record.Panel, true) })}, Weak},
		"opened by mistake":    {[]Drive{changed(fail(1), func(d *Drive) { d.Finished, d.DurationS, d.Errors = false, 3, nil })}, Ready},
	} {
		s := braking(append(wholeCourse(), c.since...)...)
		if s.Level != c.want || (c.want != Ready && s.Next.ID != id) {
			t.Errorf("%s: level %v, want %v; next %v", name, s.Level, c.want, s.Next)
		}
	}
}

func TestWeakRulesAreThoseNotYetMended(t *testing.T) {
	s := braking(exam("hill-start", 3, rules.Braking), exam("fog", 2, rules.Braking), exam("wet-rail", 2, rules.Braking), exam("fog", 1))
	if !slices.Equal(s.Broken, []Breach{{rules.MissedStop, 2}}) || s.Next.ID != "wet-rail" {
		t.Errorf("broken %v, next %s", s.Broken, s.Next.ID)
	}
}

func TestAnUnfinishedLessonIsHeldAgainstItsOwnSubject(t *testing.T) {
	left := exam("licence-siv", 1, rules.Signals, rules.Emergencies)
	left.Finished, left.Errors = false, nil
	if s := reckon(left).Subjects; s[3].Level != Untried || s[4].Level != Weak {
		t.Errorf("signals is %v, and emergencies %v", s[3].Level, s[4].Level)
	}
}

func TestDoingWhatItSaysMakesATraineeReady(t *testing.T) {
	var drives []Drive
	for i := range rules.InOrder {
		for next := reckon(drives...).Subjects[i].Next; next != nil; next = reckon(drives...).Subjects[i].Next {
			if drives = append(drives, exam(next.ID, 200-len(drives))); len(drives) > 100 {
				t.Fatalf("it goes on asking for %s", next.ID)
			}
		}
	}
	report := reckon(drives...)
	for _, s := range report.Subjects {
		t.Logf("%v needs %d", s.Subject, s.Need)
		if s.Level != Ready || s.Need < 8 {
			t.Errorf("%v is %v, and needs %d", s.Subject, s.Level, s.Need)
		}
	}
	t.Logf("%d drives in all", len(drives))
}

func TestALessonProvesOnlyWhatItIsMarkedOn(t *testing.T) {
	read := map[string]*lessons.Lesson{}
	for subject, areas := range must(ReadSyllabus()).areas {
		for _, a := range areas {
			for _, l := range a.lessons {
				if read[l.ID] == nil {
					read[l.ID] = must(lessons.Read(l.ID, 1))
				}
				if !read[l.ID].Examines(rules.Subject(subject)) {
					t.Errorf("%s does not examine %v", l.ID, rules.Subject(subject))
				}
			}
		}
	}
}

// byHand is a lesson's model answer, given again as a person's commands in an exam.
func byHand(lesson *lessons.Lesson) *record.Record {
	a := attempt.New(lesson, lessons.Exam)
	must(0, attempt.NewDemo(lesson).Run(a))
	a.Log = slices.DeleteFunc(a.Log, func(l attempt.Logged) bool { return !l.Command.IsDrivers() })
	for i := range a.Log {
		a.Log[i].By = attempt.Person
	}
	r := record.New(a.Replay().End(), saves.Trainee{})
	r.Finished, r.Passed = true, r.Result.Passed // whatever questions follow
	return r
}

func file(store *saves.Store, r record.Record, minutesAgo int) {
	r.Started = today.Add(-time.Duration(minutesAgo) * time.Minute)
	r.ID = saves.NewID(r.Started)
	must(0, os.MkdirAll(filepath.Dir(store.Path(r.Summary)), 0o777))
	must(0, r.Write(store.Path(r.Summary)))
}

func TestRecordsOnTheDisk(t *testing.T) {
	passed := byHand(must(lessons.Read("hill-start", 1)))
	for name, c := range map[string]struct {
		change func(*record.Record)
		want   int
	}{
		"unaided":  {func(*record.Record) {}, 1},
		"rewound":  {func(r *record.Record) { r.Rewinds = 1 }, 0},
		"scripted": {func(r *record.Record) { r.Scripted = true }, 0},
		"borrowed": {func(r *record.Record) { r.Borrowed = true }, 0},
		"edited":   {func(r *record.Record) { r.Sources.Lesson.Text += "\n" }, 0},
	} {
		store, r := saves.At(t.TempDir()), *passed
		c.change(&r)
		for minutes := range 5 {
			file(store, r, minutes)
		}
		report := must(Of(t.Context(), store, "", today))
		if have := report.Subjects[1].Have; have != c.want || report.Aided != 1-c.want {
			t.Errorf("%s: %d count, and %d are aided", name, have, report.Aided)
		}
	}
}

func TestTheOrderOfDrivesDoesNotMatter(t *testing.T) {
	drives := append(wholeCourse(), exam("fog", 5, rules.Signals), exam("fog", 4), exam("wet-rail", 3, rules.Braking))
	want := reckon(drives...)
	if slices.Reverse(drives); !reflect.DeepEqual(reckon(drives...), want) {
		t.Error("it does")
	}
}

func BenchmarkAThousandRecords(b *testing.B) {
	store, count := saves.At(b.TempDir()), 0
	for _, lesson := range must(lessons.Course())[1].Lessons[:25] {
		r := byHand(must(lessons.Read(lesson.ID, 1)))
		for range 40 {
			count++
			file(store, *r, count)
		}
	}
	must(Of(b.Context(), store, "", today))
	b.Run(fmt.Sprint(count, " on the disk"), func(b *testing.B) {
		for b.Loop() {
			must(Of(b.Context(), store, "", today))
		}
	})
	b.Run("reading the course, once", func(b *testing.B) {
		for b.Loop() {
			must(readSyllabus())
		}
	})
}
