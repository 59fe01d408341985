package record

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"cabsim/internal/command"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/saves"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func begin(t testing.TB) *attempt.Attempt {
	lesson, err := lessons.Read("testdata/lesson.toml", math.MaxUint64)
	must(t, err)
	return attempt.New(lesson, lessons.Exam)
}

func careless(t testing.TB) *Record {
	a := begin(t)
	lines, err := a.Lesson.ReadScript("testdata/careless.drive")
	must(t, err)
	must(t, attempt.NewRunner(lines).Run(a))
	return New(a, saves.Trainee{Name: "교육생 가", Number: "007"})
}

func give(t testing.TB, a *attempt.Attempt, by attempt.Actor, line string, ticks int) {
	given, err := command.Parse(line)
	must(t, err)
	a.Do(by, given)
	for range ticks {
		a.Tick()
	}
}

func reopened(t testing.TB, r *Record) *Record {
	path := filepath.Join(t.TempDir(), r.FileName())
	must(t, r.Write(path))
	read, err := Read(path)
	must(t, err)
	return read
}

func TestARecordComesBackAndDrivesTheSame(t *testing.T) {
	made := careless(t)
	read := reopened(t, made)
	if !reflect.DeepEqual(read.Drive, made.Drive) || len(read.Trace) != len(made.Trace) || len(read.Model) < 100 {
		t.Errorf("read %+v, made %+v", read.Drive, made.Drive)
	}
	if !read.Scripted || !read.Finished || read.Broken["missed-acknowledgement"] != 1 || read.Mode != "exam" ||
		read.Seed != math.MaxUint64 || read.Remarks[0].Text != "Watch the signal" || read.Stations[0].TravelledM != 1700 {
		t.Errorf("got %+v with %v and %v", read.Summary, read.Remarks, read.Stations)
	}
	must(t, read.Verify(t.Context()))
	replay, err := read.Replay()
	must(t, err)
	if got := replay.End().Result(); !reflect.DeepEqual(got, made.Result) {
		t.Errorf("the replay gave %+v", got)
	}
}

func TestTheInstructorsCommandsAreKeptAndReplayed(t *testing.T) {
	a := begin(t)
	give(t, a, attempt.Person, "handle P2", 300)
	give(t, a, attempt.Instructor, "fault atsn1 on", 300)
	a.Pause()
	give(t, a, attempt.Instructor, "deduct 7 전방 주시 소홀", 0)
	r := reopened(t, New(a, saves.Trainee{}))
	if r.Scripted || r.Finished || r.Interventions() != 2 || r.Broken["instructor"] != 1 || !reflect.DeepEqual(r.Pauses, []int{600}) {
		t.Errorf("got %+v", r.Summary)
	}
	must(t, r.Verify(t.Context()))
}

// Each of these has a good checksum, as a forger's would.
func TestVerifyFindsWhatWasChanged(t *testing.T) {
	for want, forge := range map[string]func(*Record){
		"it says 100":         func(r *Record) { r.Score = 100 },
		"driving it again":    func(r *Record) { r.commands = strings.Replace(r.commands, "P4", "N", 1) },
		"errors or the summ":  func(r *Record) { r.Result.Errors = nil },
		"the summary differ":  func(r *Record) { r.Scripted = false },
		"moves differently":   func(r *Record) { r.Trace[20].SpeedKmh++ },
		"train moves":         func(r *Record) { r.Trace = r.Trace[:50] },
		"Command 2 is":        func(r *Record) { r.commands = "5 person handle N\n4 person handle N\n" },
		"as the trainee's":    func(r *Record) { r.commands = strings.Replace(r.commands, "script remark", "person remark", 1) },
		"cannot drive it":     func(r *Record) { r.commands = "5 instructor signal nowhere G\n" },
		"has the newer forma": func(r *Record) { r.Sources.Lesson.Text = "format = 99" },
	} {
		r := careless(t)
		forge(r)
		if err := reopened(t, r).Verify(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestVerifyGivesUpWhenTimeRunsOut(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := careless(t).Verify(ctx); err == nil || !strings.Contains(err.Error(), "not verified") {
		t.Errorf("got %v", err)
	}
}

// This holds only if every command that a lesson needs is written as it is read.
func TestEveryBuiltInModelAnswerVerifies(t *testing.T) {
	for _, id := range lessons.LessonFile.Names() {
		lesson, err := lessons.Read(id, 7)
		must(t, err)
		a := attempt.New(lesson, lesson.Modes[0])
		_ = attempt.NewDemo(lesson).Run(a) // whether it passes is the course's own test
		r := of(a, saves.Summary{ID: saves.NewID(time.Now())}, nil)
		if err := reopened(t, r).Verify(t.Context()); err != nil {
			t.Errorf("%s: %v", id, err)
		}
	}
}

// Every later version must open this file, though it need not drive it the same.
func TestFormat1StillOpens(t *testing.T) {
	r, err := Read("testdata/format-1.cabsim")
	must(t, err)
	if r.Trainee.Name != "교육생 가" || r.Result.Errors[0].What.Ko == "" || r.Result.Score != r.Score || len(r.Trace) < 100 || len(r.Model) < 100 {
		t.Errorf("got %+v", r.Summary)
	}
	_, err = r.Replay()
	must(t, err)
}

func TestImpossibleDrivesAreRefused(t *testing.T) {
	const trace = `"trace":"0 0 0 0 0 N N\n"`
	for drive, want := range map[string]string{
		`{` + trace + `,"end_tick":1e3}`:                                        "damaged",
		`{"trace":"0 NaN 0 0 0 N N\n"}`:                                         "damaged",
		`{"trace":"0 0 0 0 0 B9 N\n"}`:                                          "damaged",
		`{` + trace + `,"result":{"score":1e300}}`:                              "damaged",
		`{` + trace + `,"result":{"errors":[{"rule":"new"}]}}`:                  "newer version",
		`{` + trace + `,"end_tick":99999999999}`:                                "limits",
		`{"trace":"` + strings.Repeat(`\n`, mostLines+1) + `"}`:                 "limits",
		`{"result":{"errors":[` + strings.Repeat("{},", 2*mostValues) + `{}]}}`: "limits",
	} {
		if _, err := parse("a", saves.Attempt{Drive: []byte(drive)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.70s gave %v", drive, err)
		}
	}
}

func FuzzReader(f *testing.F) {
	a := begin(f)
	give(f, a, attempt.Person, "handle P2", 60)
	seed, err := of(a, saves.Summary{}, nil).attempt()
	must(f, err)
	f.Add([]byte(seed.Drive), "1 instructor signal 2 R0\n2 person choose 1 2\n")
	f.Fuzz(func(t *testing.T, drive []byte, commands string) {
		r, err := parse("a", saves.Attempt{Summary: seed.Summary, Drive: drive})
		if err != nil {
			return
		}
		again, err := r.attempt()
		if err == nil {
			_, err = parse("a", again)
		}
		must(t, err)
		r.commands, r.EndTick = commands, min(r.EndTick, 120)
		if replay, err := r.Replay(); err == nil { // unlike Verify, this lets a panic through
			replay.End().Result()
		}
	})
}

func TestOnlyAPersonAbandonsALessonByLeavingAQuestionOpen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "asks.toml")
	must(t, os.WriteFile(path, []byte(`format = 1
title = "Asks"
route = "sanbon"
start.at_m = 700
step = [{ say = "Go to B6.", done = 'handle == "B6"' }]
question = [{ ask = "Which?", choices = ["This", "That"], answer = 1 }]
`), 0o600))
	lesson, err := lessons.Read(path, 1)
	must(t, err)
	for by, passed := range map[attempt.Actor]bool{attempt.Person: false, attempt.Script: true} {
		a := attempt.New(lesson, lessons.Exam)
		give(t, a, by, "handle B6", 2)
		if r := New(a, saves.Trainee{}); r.Finished != passed || r.Passed != passed || r.Score != 95 {
			t.Errorf("driven by a %v: %+v", by, r.Summary)
		}
	}
}
