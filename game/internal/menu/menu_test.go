package menu

import (
	"image"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const (
	line = "format = 1\nlength_m = 3000\nline_speed_kmh = 80\nsystem = \"ats\"\n"
	horn = `format = 1
title = "Horn"
route = "line.toml"
[start]
at_m = 300
[[step]]
say = "Go to B6."
done = 'handle == "B6"'
`
)

type rig struct {
	apptest.Rig
	course *Course
}

func start(t *testing.T, folder string) rig {
	var r rig
	r.Rig = apptest.Start(t, folder, func(a *app.App) ui.Screen {
		r.course = NewCourse(a)
		return r.course
	})
	return r
}

func (r rig) drop(path string) {
	r.course.Drop(&r.Context, path)
	r.Wait(0)
}

func (r rig) await(t *testing.T, want text.Text) {
	t.Helper()
	if !r.Await(func() bool { return r.Sees(want) }) {
		r.Expect(want)
	}
}

// pass drives the horn lesson from its briefing, by keyboard alone.
func (r rig) pass(t *testing.T) {
	t.Helper()
	r.Press(ebiten.KeyEnter, ebiten.KeyArrowDown)
	r.Run(2 * time.Second)
	r.Expect(text.Of("record.passed"))
	if err := r.App.Wait(); err != nil {
		t.Fatal(err)
	}
}

func writeLesson(t *testing.T, folder string) string {
	apptest.Write(t, folder, "line.toml", line)
	return apptest.Write(t, folder, "기적 연습.toml", horn)
}

func TestANewcomerReachesTheCabWithEnterAlone(t *testing.T) {
	r := start(t, t.TempDir())
	r.Press(ebiten.KeyEnter, ebiten.KeyEnter, ebiten.KeyEnter)
	r.Run(time.Second)
	driving, ok := r.Top().(*drive.Screen)
	if !ok || driving.Attempt().Lesson.ID != r.course.next.ID || driving.Attempt().State().TimeS != 1 {
		t.Fatalf("came to: %s", r.Reads())
	}
}

func TestALessonPutInTheFolderIsListedDrivenAndRecorded(t *testing.T) {
	folder := t.TempDir()
	r := start(t, folder)
	r.Click(text.Of("menu.own_lessons"))
	r.CheckFit("no lessons of one's own")
	writeLesson(t, r.App.Store.LessonsFolder())
	r.await(t, text.Plain("Horn"))
	if r.Sees(text.Plain("line.toml")) {
		t.Error("a route is listed as a lesson")
	}
	r.Click(text.Plain("Horn"))
	r.pass(t)
	r.CheckFit("result")
	r.Click(text.Of("menu.course"))
	r.Expect(text.Plain("100"))

	r.Click(text.Of("menu.records"))
	r.CheckFit("records")
	r.Click(text.Of("menu.export"))
	r.Click(text.Of("menu.write_report"))
	r.Click(text.Of("menu.write_record"))
	r.CheckFit("export")
	written, _ := filepath.Glob(filepath.Join(folder, "exports", "기적-연습-*"))
	if len(written) != 2 || filepath.Ext(written[1]) != ".html" {
		t.Fatalf("exported %q", written)
	}
	r.drop(written[0])
	r.Expect(text.Of("menu.no_errors"))
}

func TestADroppedLessonShowsItsProblemsUntilItsRouteIsMended(t *testing.T) {
	r, folder := start(t, t.TempDir()), t.TempDir()
	r.drop(apptest.Write(t, folder, "horn.toml", horn))
	r.Expect(text.Of("menu.problem_place", "horn.toml", 3))
	apptest.Write(t, folder, "line.toml", strings.Replace(line, "3000", "-5", 1))
	r.await(t, text.Of("menu.problem_place", "line.toml", 2))
	r.CheckFit("problems")
	apptest.Write(t, folder, "line.toml", line)
	r.await(t, text.Of("menu.drive"))
	r.pass(t)
}

func TestTraineesAndTheLanguageAreRemembered(t *testing.T) {
	folder := t.TempDir()
	r := start(t, folder)
	r.Click(text.Plain("한국어"))
	r.Click(text.Of("menu.trainee"))
	r.Click(text.Of("menu.add_trainee"))
	r.Press(ebiten.KeyEnter)
	r.Expect(text.Of("saves.no_name"))
	r.CheckFit("a new trainee")
	r.Type("김하늘")
	r.Press(ebiten.KeyEnter)
	r.CheckFit("trainees")
	if again := start(t, folder).App; again.Trainee.Name != "김하늘" || again.Settings.Language != "ko" {
		t.Errorf("remembered %+v", again.Settings)
	}
	r.Click(text.Of("menu.remove"))
	r.CheckFit("removing a trainee")
	r.Click(text.Of("menu.remove"))
	if r.App.Trainee != (saves.Trainee{}) || len(r.App.Store.Trainees()) != 0 {
		t.Errorf("%v was not removed", r.App.Trainee)
	}
}

func TestDroppedFilesOfOtherKinds(t *testing.T) {
	r, folder := start(t, t.TempDir()), t.TempDir()
	r.drop(apptest.Write(t, folder, "class.CSV", "학번,이름\n1,=1+1\n2,이바다\n"))
	r.Click(text.Of("roster.add"))
	r.Expect(text.Of("roster.imported", 2, 2))
	r.Expect(text.Plain("=1+1"))
	r.drop(apptest.Write(t, folder, "empty.csv", ""))
	r.Expect(text.Of("menu.roster_refused"))
	r.CheckFit("a refused roster")
	r.drop(apptest.Write(t, folder, "photo.png", ""))
	r.Expect(text.Of("menu.cannot_drop", "photo.png"))
}

func TestADropCannotEndAnExam(t *testing.T) {
	r := start(t, t.TempDir())
	lesson := writeLesson(t, t.TempDir())
	r.drop(lesson)
	r.Click(text.Of("record.mode_exam"))
	r.Click(text.Of("menu.drive"))
	r.Press(ebiten.KeyEnter)
	r.drop(lesson)
	if _, driving := r.Top().(*drive.Screen); !driving {
		t.Errorf("came to: %s", r.Reads())
	}
}

func TestDiskTroubleIsShownAndDrivingGoesOn(t *testing.T) {
	folder := t.TempDir()
	apptest.Write(t, folder, "settings.json", "{ not json")
	if r := start(t, folder); !strings.Contains(r.Reads(), "damaged") {
		t.Errorf("nothing is said of the damage: %s", r.Reads())
	}

	r := start(t, filepath.Join(apptest.Write(t, folder, "a file", ""), "data"))
	if !strings.Contains(r.Reads(), "a file") {
		t.Errorf("nothing is said of the folder: %s", r.Reads())
	}
	r.drop(writeLesson(t, t.TempDir()))
	r.Press(ebiten.KeyEnter, ebiten.KeyArrowDown)
	r.Run(2 * time.Second)
	r.Expect(text.Of("record.passed"))
	if r.App.Wait() == nil {
		t.Error("the exit would say nothing of the lost record")
	}
}

func TestTheWeakestRuleHasALessonSuggested(t *testing.T) {
	r := start(t, t.TempDir())
	r.course.suggest([]saves.Summary{{Lesson: "x", Graded: true, Broken: map[string]int{rules.WrongSwitch.String(): 2}}})
	r.Wait(0)
	r.Expect(text.Of("menu.weakest_rule", rules.WrongSwitch.Title()))
}

func TestNoTextIsClippedForAnyLesson(t *testing.T) {
	r := start(t, t.TempDir())
	for _, size := range []image.Point{{1280, 720}, {1707, 960}, {3840, 2160}} {
		r.Resize(size)
		for i, chapter := range r.course.shelf.builtIn() {
			for j := range chapter.entries {
				e := &chapter.entries[j]
				r.PopTo(r.course)
				r.course.standing[e.ID] = record.Standing{Passed: true, ExamPassed: true, Best: 100}
				r.course.next, r.course.weakest, r.course.chapters.Selected, r.course.rows.Selected = e, e, i, j
				r.CheckFit("the course at " + e.ID)
				briefing := r.course.BriefSource(&r.Context, drive.Open(e.name, 1), 0)
				for _, briefing.mode = range e.Modes {
					r.CheckFit("the briefing of " + e.ID)
				}
				if size.X == 1280 {
					r.checkResults(briefing.source)
				}
			}
		}
	}
}

func (r rig) checkResults(source *drive.Source) {
	runners := []*attempt.Runner{attempt.NewRunner(nil)}
	for _, wrong := range source.Lesson.Wrong {
		runners = append(runners, attempt.NewRunner(wrong.Drive))
	}
	for _, runner := range runners {
		attempt := attempt.New(source.Lesson, source.Lesson.Modes[0])
		unmet := runner.Run(attempt)
		r.Push(&result{
			course: r.course, record: record.New(attempt, saves.Trainee{}), plan: drive.Plan{Source: source},
			outcome: drive.Outcome{Attempt: attempt, Unmet: unmet},
		})
		r.CheckFit("a result of " + source.Name)
	}
}
