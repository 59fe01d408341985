package menu

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/drive"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// sat is a lesson's model answer, given again as a person's commands in an exam.
func sat(t *testing.T, id string) *record.Record {
	t.Helper()
	lesson, err := lessons.Read(id, 1)
	if err != nil {
		t.Fatal(err)
	}
	a := attempt.New(lesson, lessons.Exam)
	if err := attempt.NewDemo(lesson).Run(a); err != nil {
		t.Fatal(err)
	}
	a.Log = slices.DeleteFunc(a.Log, func(l attempt.Logged) bool { return !l.Command.IsDrivers() })
	for i := range a.Log {
		a.Log[i].By = attempt.Person
	}
	again := a.Replay().End()
	for i, question := range lesson.Questions {
		again.Do(attempt.Person, attempt.Choice(i+1, question.Answer))
	}
	return record.New(again, saves.Trainee{})
}

func fileAs(t *testing.T, store *saves.Store, r record.Record, trainee saves.Trainee, age time.Duration) {
	t.Helper()
	r.Trainee, r.Started = trainee, time.Now().Add(-age)
	r.ID = saves.NewID(r.Started)
	if err := os.MkdirAll(filepath.Dir(store.Path(r.Summary)), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := r.Write(store.Path(r.Summary)); err != nil {
		t.Fatal(err)
	}
}

func TestAmIReadyStartsTheNextExamAndFollowsIt(t *testing.T) {
	r := start(t, t.TempDir())
	fileAs(t, r.App.Store, *sat(t, "hill-start"), saves.Trainee{}, time.Hour)
	fileAs(t, r.App.Store, *sat(t, "fog"), saves.Trainee{}, 40*24*time.Hour)
	r.Click(text.Of("ready.title"))
	r.await(t, text.Of("ready.subjects_ready", 0))
	r.Expect(text.Of("ready.level_underway"))
	r.Expect(text.Of("ready.not_counted", 0, 30, 1))
	r.CheckFit("readiness")

	r.Click(text.Of("ready.drive"))
	driving, ok := r.Top().(*drive.Screen)
	if !ok || driving.Attempt().Mode != lessons.Exam {
		t.Fatalf("came to: %s", r.Reads())
	}
	r.Press(ebiten.KeyEnter)
	r.Run(15 * time.Second)
	r.Pop()
	r.await(t, text.Of("ready.level_weak"))
	r.CheckFit("readiness after a drive that was given up")
}
