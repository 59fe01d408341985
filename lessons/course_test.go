package lessons_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"cabsim/internal/base/cite"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/picture"
	"cabsim/lessons"
)

// drawnSeeds is how many draws of a lesson are driven.
const drawnSeeds = 50

// What fits two lines of the coaching strip, in characters.
const mostSayKo, mostSayEn = 75, 140

// eachLesson runs a test on every built-in lesson, as drawn by seed 1.
func eachLesson(t *testing.T, test func(*testing.T, *lessons.Lesson)) {
	t.Helper()
	chapters, err := lessons.Course()
	if err != nil {
		t.Fatal(err)
	}
	for _, chapter := range chapters {
		for _, summary := range chapter.Lessons {
			t.Run(summary.ID, func(t *testing.T) {
				t.Parallel()
				test(t, drawLesson(t, summary.ID, 1))
			})
		}
	}
}

func drawLesson(t *testing.T, id string, seed uint64) *lessons.Lesson {
	t.Helper()
	lesson, err := lessons.Read(id, seed)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return lesson
}

// draws is the lesson as each of the first seeds draws it, or just the lesson if it draws nothing.
func draws(t *testing.T, lesson *lessons.Lesson, seeds uint64) []*lessons.Lesson {
	t.Helper()
	all := []*lessons.Lesson{lesson}
	for seed := uint64(2); lesson.Drawn && seed <= seeds; seed++ {
		all = append(all, drawLesson(t, lesson.ID, seed))
	}
	return all
}

func driveLesson(t *testing.T, lesson *lessons.Lesson, runner *attempt.Runner) *attempt.Attempt {
	t.Helper()
	a := attempt.New(lesson, lesson.Modes[0])
	if err := runner.Run(a); err != nil {
		t.Errorf("seed %d: %v", lesson.Setup.Seed, err)
	}
	return a
}

func listErrors(entries []examiner.Entry) string {
	var b strings.Builder
	for _, e := range entries {
		fmt.Fprintf(&b, "\n  %.1f s, %.0f m, %s: %s", e.TimeS, e.PositionM, e.Rule, e.What.En)
	}
	return b.String()
}

func TestModelAnswersMakeNoError(t *testing.T) {
	eachLesson(t, func(t *testing.T, first *lessons.Lesson) {
		if len(first.Model) == 0 {
			t.Fatal("it has no model answer")
		}
		drives := map[[2]float64]bool{}
		for _, lesson := range draws(t, first, drawnSeeds) {
			a := driveLesson(t, lesson, attempt.NewDemo(lesson))
			if result := a.Result(); !result.Passed || len(result.Errors) > 0 {
				t.Errorf("seed %d: score %v%s", lesson.Setup.Seed, result.Score, listErrors(result.Errors))
			}
			drives[[2]float64{a.State().TimeS, a.State().Train.TravelledM}] = true
		}
		if first.Drawn && len(drives) < drawnSeeds/2 {
			t.Errorf("%d seeds give only %d different drives", drawnSeeds, len(drives))
		}
	})
}

func TestDoingNothingFails(t *testing.T) {
	eachLesson(t, func(t *testing.T, first *lessons.Lesson) {
		if first.Free {
			return
		}
		for _, lesson := range draws(t, first, 3) {
			a := driveLesson(t, lesson, attempt.NewIdle(lesson))
			// Unanswered questions must not be what fails it.
			for q, number := a.Question(); q != nil; q, number = a.Question() {
				a.Do(attempt.Script, attempt.Choice(number, q.Answer))
			}
			if result := a.Result(); result.Passed {
				t.Errorf("seed %d: passed with %v%s", lesson.Setup.Seed, result.Score, listErrors(result.Errors))
			}
		}
	})
}

func TestTaughtMistakesLoseMarks(t *testing.T) {
	eachLesson(t, func(t *testing.T, first *lessons.Lesson) {
		if len(first.Teaches) == 0 && !first.Free {
			t.Error("it does not say what it teaches")
		}
		for _, rule := range first.Teaches {
			if !slices.ContainsFunc(first.Wrong, func(w lessons.WrongAnswer) bool { return w.Rule == rule }) {
				t.Errorf("no wrong answer shows %s", rule)
			}
		}
		for _, lesson := range draws(t, first, 12) {
			for _, wrong := range lesson.Wrong {
				entries := driveLesson(t, lesson, attempt.NewRunner(wrong.Drive)).Result().Errors
				if !slices.ContainsFunc(entries, func(e examiner.Entry) bool { return e.Rule == wrong.Rule && e.Points > 0 }) {
					t.Errorf("seed %d, %s: nothing lost under %s%s", lesson.Setup.Seed, wrong.Place, wrong.Rule, listErrors(entries))
				}
			}
		}
	})
}

// lessonProse is every sentence of a lesson, and apart from them the choices, which may be only a figure or a name.
func lessonProse(l *lessons.Lesson) (sentences, choices []text.Text) {
	for _, s := range l.Steps {
		sentences = append(sentences, s.Say, s.Hint)
	}
	for _, e := range l.Events {
		sentences = append(sentences, e.Say)
	}
	for _, m := range l.Mistakes {
		sentences = append(sentences, m.What, m.Rule, m.Instead)
	}
	for _, q := range l.Questions {
		sentences, choices = append(sentences, q.Ask, q.Why), append(choices, q.Choices...)
	}
	return append(slices.DeleteFunc(sentences, text.Text.IsZero), l.Title, l.Aim, l.Explanation), choices
}

func hasHangul(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return unicode.Is(unicode.Hangul, r) })
}

func TestCourseIsInBothLanguages(t *testing.T) {
	eachLesson(t, func(t *testing.T, l *lessons.Lesson) {
		sentences, choices := lessonProse(l)
		for _, s := range sentences {
			if !hasHangul(s.Ko) {
				t.Errorf("no Korean for %q", s.En)
			}
		}
		for _, s := range append(sentences, choices...) {
			if s.Ko == "" || s.En == "" || hasHangul(s.En) {
				t.Errorf("a language is missing: %q, %q", s.Ko, s.En)
			}
		}
	})
}

func TestStepsFitTheStripAndTheCab(t *testing.T) {
	eachLesson(t, func(t *testing.T, l *lessons.Lesson) {
		for _, step := range l.Steps {
			if ko, en := utf8.RuneCountInString(step.Say.Ko), utf8.RuneCountInString(step.Say.En); ko > mostSayKo || en > mostSayEn {
				t.Errorf("%s: %d Korean and %d English characters", step.Place, ko, en)
			}
			if step.Control != 0 && !step.Control.Fitted(l.Setup.Train.Cab, l.Setup.Train.Equipment.HasFullCab()) {
				t.Errorf("%s: this train has no %s", step.Place, step.Control)
			}
		}
	})
}

// citing checks that every source is a known work, or says that the matter is our own.
func citing(t *testing.T, what string, sources []text.Text) {
	t.Helper()
	if len(sources) == 0 {
		t.Errorf("%s names no source: give one, or source = %q", what, cite.Own)
	}
	for _, source := range sources {
		if _, place, known := cite.Work(source); source.En != cite.Own && (!known || place == "") {
			t.Errorf("%s: %q is no WORK:PLACE of assets/text/source.toml", what, source.En)
		}
	}
}

func TestEveryExplanationAndAnswerNamesItsSource(t *testing.T) {
	eachLesson(t, func(t *testing.T, l *lessons.Lesson) {
		citing(t, "the explanation", l.Cites)
		for _, q := range l.Questions {
			citing(t, q.Ask.En, q.Cites)
		}
	})
}

func TestEveryLessonHasAPicture(t *testing.T) {
	eachLesson(t, func(t *testing.T, first *lessons.Lesson) {
		for _, lesson := range draws(t, first, 5) {
			if tiles, err := picture.Take(lesson.Picture, lesson); len(tiles) == 0 {
				t.Errorf("seed %d: no picture: %v", lesson.Setup.Seed, err)
			}
		}
	})
}

func TestCourseIDs(t *testing.T) {
	chapters, err := lessons.Course()
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for _, chapter := range chapters {
		if !hasHangul(chapter.Title.Ko) || hasHangul(chapter.Title.En) {
			t.Errorf("chapter %q is not in both languages", chapter.Title.En)
		}
		for _, l := range chapter.Lessons {
			if seen[l.ID] {
				t.Errorf("two lessons are called %s", l.ID)
			}
			if seen[l.ID] = true; l.Free != strings.Contains(l.ID, "free") {
				t.Errorf("%s: a free drive, and only a free drive, has free in its id", l.ID)
			}
		}
	}
}
