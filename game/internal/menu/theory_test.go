package menu

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app/apptest"
	"cabsim/internal/base/cite"
	"cabsim/internal/text"
	"cabsim/internal/training/theory"
	"cabsim/saves"
)

// answer presses the key of the right choice, or of a wrong one.
func (r rig) answer(right bool) *theory.Item {
	s := r.Top().(*sitting)
	item := &s.round[s.at]
	place := slices.IndexFunc(item.Order, func(choice int) bool { return (choice == item.Answer) == right })
	r.Press(ebiten.KeyDigit1 + ebiten.Key(place))
	return item
}

func TestAMissedQuestionOffersItsLessonAndComesBackForThatTrainee(t *testing.T) {
	folder := t.TempDir()
	r := start(t, folder)
	r.Click(text.Of("theory.title"))
	r.CheckFit("topics")
	r.Press(ebiten.KeyEnter)
	missed := r.answer(false)
	r.Expect(missed.Why)
	r.Expect(cite.Line(missed.Cites))
	r.Click(text.Of("theory.see_lesson"))
	if briefing, ok := r.Top().(*Briefing); !ok || briefing.source.Lesson.ID != missed.Lesson {
		t.Fatalf("came to: %s", r.Reads())
	}
	r.Press(ebiten.KeyEscape)
	r.Click(text.Of("drive.next"))
	for range theory.RoundSize - 1 {
		r.answer(true)
		if r.Sees(text.Of("theory.see_lesson")) {
			t.Error("a right answer offers a lesson")
		}
		r.Press(ebiten.KeyEnter)
	}
	r.Expect(text.Of("theory.rights", theory.RoundSize-1, theory.RoundSize))
	r.CheckFit("review")

	r = start(t, folder)
	r.Click(text.Of("theory.title"))
	r.Click(text.Of("theory.try_missed"))
	r.Expect(missed.Ask)

	r = start(t, folder)
	r.App.Choose(saves.Trainee{ID: "00ff00ff", Name: "Kim"})
	r.Click(text.Of("theory.title"))
	r.Expect(text.Of("theory.questions", 0))
}

func TestAPaperIsMarkedOnlyWhenItIsHandedInOrTimeIsUp(t *testing.T) {
	r := start(t, t.TempDir())
	r.Click(text.Of("theory.title"))
	r.Click(text.Of("theory.sit_paper"))
	first := r.answer(false)
	if r.Sees(first.Why) {
		t.Error("a paper explains before it is handed in")
	}
	for range 24 {
		r.answer(true) // the first is changed
		r.Click(text.Of("drive.next"))
	}
	r.CheckFit("paper")
	r.Click(text.Of("theory.hand_in"))
	r.Expect(text.Of("theory.still_open", 6))
	r.Wait(theory.PaperTime - time.Minute)
	r.Expect(text.Of("theory.still_open", 6))
	r.Wait(time.Minute)
	r.Expect(text.Of("theory.rights", 24, theory.PaperSize))
	r.Expect(text.Of("theory.passed"))
	r.CheckFit("marked paper")
	r.Click(text.Of("theory.done"))
	r.Expect(text.Of("theory.questions", 6))

	r.Click(text.Of("theory.sit_paper"))
	r.Press(ebiten.KeyEscape)
	r.Click(text.Of("theory.leave"))
	if papers := r.App.Store.Theory("").Papers; len(papers) != 1 || papers[0].Right != 24 {
		t.Errorf("kept %+v", papers)
	}
	r.CheckFit("topics with a mark")
}

func TestAnInstructorsQuestionsAppearWhenTheirFileIsMended(t *testing.T) {
	const own = "format = 1\ntopic = \"Depot rules\"\n[[question]]\nask = \"How fast?\"\nchoices = [\"3\", \"5\"]\nanswer = 3\n"
	r := start(t, t.TempDir())
	r.Click(text.Of("theory.title"))
	apptest.Write(t, r.App.Store.LessonsFolder(), "depot.toml", own)
	r.await(t, text.Of("theory.refused"))
	r.Click(text.Of("theory.refused"))
	r.Expect(text.Of("menu.problem_place", "depot.toml", 6))
	apptest.Write(t, r.App.Store.LessonsFolder(), "depot.toml", strings.Replace(own, "answer = 3", "answer = 1 # mended", 1))
	r.await(t, text.Plain("Depot rules"))
	r.Click(text.Plain("Depot rules"))
	r.answer(false)
	r.CheckFit("a question with no explanation or lesson")
	if listed := r.course.shelf[len(r.course.shelf)-1].entries; len(listed) > 0 {
		t.Errorf("%s is listed as a lesson", listed[0].name)
	}
}

func TestEveryQuestionFitsWithItsExplanation(t *testing.T) {
	r := start(t, t.TempDir())
	s := newTopics(r.course)
	for _, q := range s.bank.All() {
		r.Push(&sitting{topics: s, round: theory.Round{{Question: q, Order: []int{1, 2, 3, 4}, Chosen: q.Answer%4 + 1}}})
		r.CheckFit(q.Ask.En)
		r.Expect(cite.Line(q.Cites))
		r.Pop()
	}
}
