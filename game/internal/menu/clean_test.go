package menu

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/drive"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

const drawnHorn = horn + "[draw]\nunused = [1, 2]\n"

func (r rig) shownRecord() *record.Record { return r.Top().(*result).record }

func (r rig) brief(path string, seed uint64, mode lessons.Mode) {
	r.course.BriefSource(&r.Context, drive.Open(path, seed), mode)
	r.Wait(0)
}

func TestAnExamIsNotOfferedAsTheModelAnswer(t *testing.T) {
	r, path := start(t, t.TempDir()), writeLesson(t, t.TempDir())
	for mode, offered := range map[lessons.Mode]bool{lessons.Practice: true, lessons.Exam: false} {
		r.brief(path, 0, mode)
		r.pass(t)
		if r.Sees(text.Of("instructor.keep")) != offered {
			t.Errorf("after a drive in %v mode: %s", mode, r.Reads())
		}
	}
}

func TestAChosenSeedGoesIntoTheRecord(t *testing.T) {
	r, folder := start(t, t.TempDir()), t.TempDir()
	writeLesson(t, folder)
	path := apptest.Write(t, folder, "drawn.toml", drawnHorn)
	for _, seed := range []uint64{0, 1, 7} {
		r.brief(path, seed, lessons.Exam)
		r.pass(t)
		if got := r.shownRecord(); got.SeedChosen != (seed != 0) || r.Sees(record.ChosenSeed.Text()) != (seed != 0) {
			t.Errorf("seed %d gave %+v: %s", seed, got.Summary, r.Reads())
		}
		r.CheckFit("a chosen seed")
	}
}

func TestDrivingOnFromSomebodyElsesRecordIsNoted(t *testing.T) {
	r := start(t, t.TempDir())
	r.brief(writeLesson(t, t.TempDir()), 0, lessons.Exam)
	r.pass(t)
	theirs, path := *r.shownRecord(), filepath.Join(t.TempDir(), "theirs.cabsim")
	for _, name := range []string{"", "나"} {
		theirs.Trainee.Name = name
		if err := theirs.Write(path); err != nil {
			t.Fatal(err)
		}
		r.drop(path)
		r.Click(text.Of("menu.debrief"))
		r.Click(text.Of("debrief.replay_all"))
		r.await(t, text.Of("debrief.drive_on"))
		r.Press(ebiten.KeyComma, ebiten.KeyHome, ebiten.KeyD, ebiten.KeyArrowDown)
		r.Run(3 * time.Second)
		got := r.shownRecord()
		if !got.Passed || got.Borrowed != (name != "") || !got.Doubts().Has(record.Rewound) || got.Mode != "practice" {
			t.Errorf("from the record of %q: %+v", name, got.Summary)
		}
	}
}

func TestTheLessonSetIsNamedByDroppingItsFile(t *testing.T) {
	folder := t.TempDir()
	r, path := start(t, folder), writeLesson(t, t.TempDir())
	r.brief(path, 0, lessons.Exam)
	r.pass(t)
	r.drop(filepath.Join(folder, "records"))
	r.Click(text.Of("menu.marks_make"))
	r.await(t, text.Of("results.count_passes", 0, 1, 0))
	r.drop(path)
	r.Click(text.Of("menu.marks_make"))
	r.await(t, text.Of("results.count_passes", 1, 0, 0))

	apptest.Write(t, filepath.Dir(path), filepath.Base(path), strings.Replace(horn, "B6\"'", "B5\"'", 1))
	r.Click(text.Of("menu.marks_make"))
	r.await(t, text.Of("results.count_passes", 0, 0, 1))
	r.Top().(*marks).to.SetText("2020-01-01")
	r.Click(text.Of("menu.marks_make"))
	r.await(t, text.Of("results.count_outside", 1))
	r.CheckFit("the lesson set")
}

func TestALookAtAnExamsDrawsCountsAsATry(t *testing.T) {
	r, folder := start(t, t.TempDir()), t.TempDir()
	writeLesson(t, folder)
	r.brief(apptest.Write(t, folder, "drawn.toml", drawnHorn), 0, lessons.Exam)
	r.Press(ebiten.KeyEnter, ebiten.KeyEscape)
	r.Click(text.Of("drive.leave"))
	r.Click(text.Of("drive.abandon"))
	if err := r.App.Wait(); err != nil {
		t.Fatal(err)
	}
	if tries := r.App.Store.Attempts(""); len(tries) != 1 || tries[0].Finished {
		t.Errorf("the records are %+v", tries)
	}
}
