package drive

import (
	"math/rand/v2"
	"slices"

	"cabsim/game/internal/ui"
	"cabsim/internal/base/cite"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// quiz asks the lesson's theory questions, one at a time.
type quiz struct {
	question *lessons.Question // nil between questions
	number   int
	chosen   int   // from 1; 0 until it is answered
	order    []int // of the choices on the screen, so that a place cannot be learnt by heart
	scroll   ui.Scroll
}

// next takes up the next question if none is showing, and reports whether there is one. A script is asked none.
func (q *quiz) next(a *attempt.Attempt, scripted bool) bool {
	if q.question == nil && !scripted {
		*q = quiz{}
		if q.question, q.number = a.Question(); q.question != nil {
			q.order = rand.New(rand.NewPCG(a.Lesson.Setup.Seed, uint64(q.number))).Perm(len(q.question.Choices))
		}
	}
	return q.question != nil
}

func (q *quiz) frame(c *ui.Context, a *attempt.Attempt) {
	head, body, foot := c.Frame()
	c.Label(head, a.Lesson.Title, ui.Title.Elided())
	if !q.next(a, false) {
		return
	}
	c.Label(foot.CutLeft(400), text.Of("drive.question", q.number, len(a.Lesson.Questions)), ui.Body.In(ui.Muted))
	question, chosen := q.question, 0
	c.Scroll(body.Centred(860, body.H-ui.Pad), &q.scroll, func(area *ui.Rect) {
		c.Flow(area, question.Ask, ui.Heading.Sized(22))
		area.CutTop(ui.Pad)
		for place, i := range q.order {
			if c.Choice(area, place+1, question.Choices[i], ui.MarkOf(i+1, q.chosen, question.Answer)) {
				chosen = i + 1
			}
		}
		if q.chosen > 0 {
			q.showVerdict(c, area)
		}
	})
	if q.chosen > 0 && c.ButtonRight(&foot, text.Of("drive.next"), ui.Primary) {
		q.question = nil
	}
	if chosen > 0 {
		a.Do(attempt.Person, attempt.Choice(q.number, chosen))
		if q.chosen = chosen; a.Mode == lessons.Exam { // the answers come with the result
			q.question = nil
		}
	}
}

func (q *quiz) showVerdict(c *ui.Context, area *ui.Rect) {
	area.CutTop(12)
	if q.chosen == q.question.Answer {
		c.Label(area.Row(28), text.Of("drive.right"), ui.Heading.In(ui.Good))
	} else {
		c.Label(area.Row(28), text.Of("drive.wrong", slices.Index(q.order, q.question.Answer-1)+1), ui.Heading.In(ui.Bad))
	}
	c.Flow(area, q.question.Why, ui.Body)
	area.CutTop(ui.Gap)
	c.Flow(area, cite.Line(q.question.Cites), ui.Note)
}
