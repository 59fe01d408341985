package menu

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cabsim/game/internal/app/apptest"
	"cabsim/internal/text"
)

func TestANewLessonIsCheckedAgainAtEachSave(t *testing.T) {
	t.Setenv("PATH", "") // so that no editor starts
	r := start(t, t.TempDir())
	r.Click(text.Of("menu.own_lessons"))
	r.CheckFit("own lessons")
	r.Click(text.Of("instructor.new"))
	r.Click(text.Of("instructor.study"))
	if !r.Await(func() bool { return r.Sees(text.Of("check.model_passes")) }) {
		t.Fatal(r.Reads())
	}
	folder := r.App.Store.LessonsFolder()
	starter, _ := os.ReadFile(filepath.Join(folder, "my-lesson.toml"))
	apptest.Write(t, folder, "my-lesson.toml", strings.Replace(string(starter), `aspect = "Y"`, `aspect = "R0"`, 1))
	if !r.Await(func() bool { return r.Sees(text.Of("check.at_signal", "S1", "R0")) }) {
		t.Fatal(r.Reads())
	}
}

func TestABuiltInLessonIsCopiedToBeChanged(t *testing.T) {
	t.Setenv("PATH", "")
	r := start(t, t.TempDir())
	r.course.Brief(&r.Context, "ats-r1-15ks")
	r.Wait(0)
	r.Click(text.Of("instructor.study"))
	r.CheckFit("study")
	r.Click(text.Of("instructor.copy"))
	if b, ok := r.Top().(*Briefing); !ok || b.source.Lesson.ID != "my-ats-r1-15ks" {
		t.Fatal(r.Reads())
	}
}
