package attempt_test

import (
	"reflect"
	"regexp"
	"slices"
	"testing"

	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

func TestAPaperHoldsNoAnswerAndDrivesAsTheWholeLesson(t *testing.T) {
	for _, id := range lessons.LessonFile.Names() {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			for seed := uint64(1); seed <= 3; seed++ {
				whole, err := lessons.Read(id, seed)
				if err != nil {
					t.Fatal(err)
				}
				paper := paperOf(t, whole)
				holdsNoAnswer(t, paper)
				drivesAlike(t, whole, paper)
				if !whole.Drawn {
					return
				}
			}
		})
	}
}

func paperOf(t *testing.T, whole *lessons.Lesson) *lessons.Lesson {
	sources, err := whole.Paper()
	if err != nil {
		t.Fatal(err)
	}
	paper, err := sources.Load(whole.Setup.Seed)
	if err != nil {
		t.Fatal(err)
	}
	return paper
}

var lineOrAnswer = regexp.MustCompile(`(\n|\\n)(until|wait|drive until) [^=]|\banswer = [2-9]`)

func holdsNoAnswer(t *testing.T, paper *lessons.Lesson) {
	told := slices.ContainsFunc(paper.Steps, func(s lessons.Step) bool { return s.Say.En != "-" || !s.Hint.IsZero() || s.Part != "" })
	keyed := slices.ContainsFunc(paper.Questions, func(q lessons.Question) bool { return q.Answer != 1 || !q.Why.IsZero() })
	if told || keyed || paper.Drawn || len(paper.Model)+len(paper.Wrong)+len(paper.Mistakes)+len(paper.Debrief) > 0 {
		t.Errorf("an answer is left in:\n%s", paper.Sources.Lesson.Text)
	}
	for _, file := range paper.Sources.Files() {
		if lineOrAnswer.MatchString(file.Text) {
			t.Errorf("%s holds a drive or an answer", file.Name)
		}
	}
}

// drivesAlike gives the paper the commands of the model answer and of a wrong drive.
func drivesAlike(t *testing.T, whole, paper *lessons.Lesson) {
	if !slices.EqualFunc(whole.Questions, paper.Questions, func(a, b lessons.Question) bool { return a.Ask == b.Ask && slices.Equal(a.Choices, b.Choices) }) {
		t.Errorf("seed %d asks otherwise", whole.Setup.Seed)
	}
	runners := []*attempt.Runner{attempt.NewDemo(whole)}
	for _, wrong := range whole.Wrong[:min(len(whole.Wrong), 1)] {
		runners = append(runners, attempt.NewRunner(wrong.Drive))
	}
	for _, runner := range runners {
		want := attempt.New(whole, lessons.Exam)
		_ = runner.Run(want) // a wrong drive may not get to its end
		got := attempt.NewReplay(paper, lessons.Exam, want.Log, want.State().Tick).End()
		same := slices.Equal(got.Trace, want.Trace) && got.Ending() == want.Ending() && reflect.DeepEqual(got.Notices, want.Notices)
		if !same || string(paper.Vocabulary.Names.JSON(got.State())) != string(whole.Vocabulary.Names.JSON(want.State())) {
			t.Errorf("seed %d drives otherwise", whole.Setup.Seed)
		}
	}
}
