package drive

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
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
			if q.showChoice(c, area, place+1, i+1) {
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

func (q *quiz) showChoice(c *ui.Context, area *ui.Rect, place, number int) (chosen bool) {
	const side = 56
	choice := q.question.Choices[number-1]
	r := area.Row(c.TextHeight(choice, ui.Body, area.W-2*side) + 30)
	mark := ui.Rect{X: r.Right() - side, Y: r.Y, W: side, H: r.H}
	switch {
	case q.chosen == 0:
		_, chosen = c.Face(r, ui.Plain)
		chosen = chosen || place <= 9 && digit(c, place)
	case number == q.question.Answer:
		c.Box(r, ui.Radius, ui.Surface.Mix(ui.Good, 0.2))
		c.Icon(mark, ui.Tick, 22, ui.Good)
	case number == q.chosen:
		c.Box(r, ui.Radius, ui.Surface.Mix(ui.Bad, 0.2))
		c.Icon(mark, ui.Cross, 22, ui.Bad)
	default:
		c.Box(r, ui.Radius, ui.Surface)
	}
	c.Paragraph(r.Inset(side, 15), choice, ui.Body)
	r.CutLeft(18)
	c.KeyCap(&r, text.Plain(strconv.Itoa(place)))
	return chosen
}

func (q *quiz) showVerdict(c *ui.Context, area *ui.Rect) {
	area.CutTop(12)
	if q.chosen == q.question.Answer {
		c.Label(area.Row(28), text.Of("drive.right"), ui.Heading.In(ui.Good))
	} else {
		c.Label(area.Row(28), text.Of("drive.wrong", slices.Index(q.order, q.question.Answer-1)+1), ui.Heading.In(ui.Bad))
	}
	c.Flow(area, q.question.Why, ui.Body)
}

// digit reports whether the key of a number from 1 to 9 was pressed.
func digit(c *ui.Context, number int) bool {
	return c.Key(ebiten.KeyDigit0+ebiten.Key(number), ebiten.KeyNumpad0+ebiten.Key(number))
}
