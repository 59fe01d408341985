package menu

import (
	"slices"

	"cabsim/game/internal/drive"
	"cabsim/game/internal/figure"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/cite"
	"cabsim/internal/text"
	"cabsim/internal/training/theory"
)

// card shows one theory question with its picture, and once it is marked the explanation.
type card struct {
	item       *theory.Item
	figure     *figure.Figure
	unpictured error
	lesson     text.Text // the title of the one that shows it; zero if there is none to open
	scroll     ui.Scroll
}

func (k *card) turnTo(item *theory.Item, course *Course) {
	tiles, err := item.Tiles()
	*k = card{item: item, figure: course.studio.New(tiles), unpictured: err}
	if lesson, _ := item.ReadLesson(); lesson != nil { // cabsim check tells why one cannot be read
		k.lesson = lesson.Title
	}
}

// show returns the choice that has been made in this frame, from 1, or 0.
func (k *card) show(c *ui.Context, r ui.Rect, course *Course, item *theory.Item, marked bool) (chosen int) {
	if item != k.item {
		k.turnTo(item, course)
	}
	switch {
	case k.figure != nil:
		k.figure.Show(c, c.Panel(r.CutLeft(r.W*0.4)), false)
		r.CutLeft(28)
	case k.unpictured != nil:
		c.Fit(c.Panel(r.CutLeft(r.W*0.4)), text.From(k.unpictured), ui.Body.In(ui.Caution).Elided(), 13)
		r.CutLeft(28)
	default:
		r = r.Centred(860, r.H)
	}
	c.Scroll(r, &k.scroll, func(area *ui.Rect) {
		area.CutTop(4)
		c.Flow(area, item.Ask, ui.Heading.Sized(21))
		area.CutTop(16)
		for place, choice := range item.Order {
			if c.Choice(area, place+1, item.Choices[choice-1], k.mark(choice, marked)) {
				chosen = choice
			}
		}
		if marked {
			k.explain(c, area)
		}
	})
	return chosen
}

func (k *card) mark(choice int, marked bool) ui.Mark {
	switch {
	case marked && choice == k.item.Answer:
		return ui.Correct
	case marked && choice == k.item.Chosen:
		return ui.Mistaken
	case marked:
		return ui.PassedOver
	case choice == k.item.Chosen:
		return ui.Picked
	}
	return ui.Open
}

func (k *card) explain(c *ui.Context, area *ui.Rect) {
	area.CutTop(ui.Gap)
	verdict, colour := text.Of("drive.right"), ui.Good
	if !k.item.Right() {
		verdict, colour = text.Of("drive.wrong", slices.Index(k.item.Order, k.item.Answer)+1), ui.Bad
	}
	c.Label(area.Row(28), verdict, ui.Heading.In(colour))
	c.Flow(area, k.item.Why, ui.Body)
	area.CutTop(ui.Gap)
	c.Flow(area, cite.Line(k.item.Cites), ui.Note)
}

// offerLesson puts a button for the lesson that shows a missed question. Its briefing opens over the question.
func (k *card) offerLesson(c *ui.Context, foot *ui.Rect, course *Course) {
	if k.lesson.IsZero() || k.item.Right() {
		return
	}
	if c.ButtonRight(foot, text.Of("theory.see_lesson"), ui.Plain) {
		c.Push(&Briefing{course: course, source: drive.Open(k.item.LessonName(), 0), mode: course.mode})
	}
	c.Label(foot.Inset(ui.Gap, 0), k.lesson, ui.Body.Aligned(ui.Right).Elided())
}
