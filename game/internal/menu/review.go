package menu

import (
	"slices"

	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/training/theory"
)

// review gives the mark of a round of theory questions, and opens each with its explanation.
type review struct {
	course *Course
	title  text.Text
	round  theory.Round // the missed ones first
	timed  bool
	rows   ui.List
}

func newReview(s *sitting) *review {
	missed := slices.DeleteFunc(slices.Clone(s.round), func(item theory.Item) bool { return item.Right() })
	right := slices.DeleteFunc(slices.Clone(s.round), func(item theory.Item) bool { return !item.Right() })
	return &review{course: s.topics.course, title: s.title, round: append(missed, right...), timed: s.timed}
}

func (s *review) Frame(c *ui.Context) {
	body, foot := c.Page(s.title)
	if c.ButtonRight(&foot, text.Of("theory.done"), ui.Primary) {
		c.Pop()
	}
	c.Label(foot.Inset(ui.Gap, 0), text.Of("theory.review_about"), ui.Note.Aligned(ui.Right))
	s.showMark(c, c.Panel(body.CutLeft(300)))
	body.CutLeft(16)
	pick := c.List(c.Panel(body).Inset(-12, -ui.Gap), &s.rows, len(s.round), 44, func(i int, r ui.Rect) {
		icon, colour := ui.Cross, ui.Bad
		if s.round[i].Right() {
			icon, colour = ui.Tick, ui.Good
		}
		c.Icon(r.CutLeft(20), icon, 18, colour)
		r.CutLeft(12)
		c.Label(r, s.round[i].Ask, ui.Body.Elided())
	})
	if pick.Opened || pick.Clicked {
		c.Push(&explained{review: s})
	}
}

func (s *review) showMark(c *ui.Context, r ui.Rect) {
	rights := s.round.Rights()
	percent := theory.Percent(rights, len(s.round))
	r = r.Centred(r.W, 250)
	c.Label(r.CutTop(72), text.Of("theory.percent", percent), ui.Title.Sized(54).In(markColour(percent)).Aligned(ui.Centre))
	c.Label(r.Row(32), text.Of("theory.rights", rights, len(s.round)), ui.Body.Aligned(ui.Centre))
	c.Progress(r.Row(8), float64(percent)/100, markColour(percent))
	if s.timed {
		verdict := text.Of("theory.not_passed", theory.PassPercent)
		if percent >= theory.PassPercent {
			verdict = text.Of("theory.passed")
		}
		c.Label(r.Row(40), verdict, ui.Heading.Sized(17).Aligned(ui.Centre))
	}
	if rights < len(s.round) {
		r.CutTop(ui.Gap)
		c.Paragraph(r, text.Of("theory.come_back"), ui.Note.Aligned(ui.Centre))
	}
}

// explained is the question that is selected in a review, marked.
type explained struct {
	*review
	card card
}

func (s *explained) Frame(c *ui.Context) {
	body, foot := c.Page(s.title)
	s.card.show(c, body, s.course, &s.round[s.rows.Selected], true)
	if c.ButtonRight(&foot, text.Of("drive.next"), ui.Primary) {
		if s.rows.Selected == len(s.round)-1 {
			c.Pop()
		} else {
			s.rows.Selected++
		}
	}
	s.card.offerLesson(c, &foot, s.course)
}
