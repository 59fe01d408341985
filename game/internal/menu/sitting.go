package menu

import (
	"fmt"
	"slices"
	"time"

	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/training/theory"
	"cabsim/saves"
)

// sitting asks a round of theory questions. Practice marks each at once; a timed paper, when it is handed in.
type sitting struct {
	topics *topics
	title  text.Text
	round  theory.Round
	timed  bool

	at      int
	card    card
	spent   time.Duration
	leaving bool
	handing bool
}

// Update runs the clock of a paper, under a dialog too.
func (s *sitting) Update(c *ui.Context) {
	s.spent += c.Elapsed()
	if s.timed && s.spent >= theory.PaperTime {
		c.Toast(text.Of("theory.time_up"), ui.Caution)
		s.finish(c)
	}
}

func (s *sitting) finish(c *ui.Context) {
	if s.timed {
		mark := saves.Paper{HandedIn: time.Now(), Right: s.round.Rights(), Of: len(s.round)}
		s.topics.keep(func(history *saves.Theory) {
			s.round.Enter(history)
			history.Papers = append(history.Papers, mark)
		})
	}
	c.Replace(newReview(s))
}

func (s *sitting) Frame(c *ui.Context) {
	head, body, foot := c.Frame()
	item := &s.round[s.at]
	s.showProgress(c, head.CutRight(float64(len(s.round))*pipW))
	if s.timed {
		left := (theory.PaperTime - s.spent + time.Second - 1) / time.Second
		clock := ui.Title.Sized(22)
		if left <= 120 {
			clock = clock.In(ui.Caution)
		}
		c.Label(head.CutRight(96), text.Plain(fmt.Sprintf("%d:%02d", left/60, left%60)), clock)
	}
	c.Label(head, s.title, ui.Title.Elided())
	// The choices come before Back, so that the focus starts on them.
	chosen := s.card.show(c, body, s.topics.course, item, !s.timed && item.Chosen > 0)
	if c.Back(&foot) {
		s.leaving = s.timed
		if !s.timed {
			c.Pop() // every answer has been kept already
		}
	}
	c.Label(foot.CutLeft(200).Inset(ui.Gap, 0), text.Of("drive.question", s.at+1, len(s.round)), ui.Body.In(ui.Muted))
	if s.timed {
		s.workPaper(c, foot, chosen)
	} else {
		s.workPractice(c, foot, chosen)
	}
}

func (s *sitting) workPractice(c *ui.Context, foot ui.Rect, chosen int) {
	item := &s.round[s.at]
	if item.Chosen == 0 {
		if chosen > 0 {
			item.Chosen = chosen
			s.topics.keep(s.round[s.at : s.at+1].Enter)
		}
		return
	}
	next := c.ButtonRight(&foot, text.Of("drive.next"), ui.Primary)
	s.card.offerLesson(c, &foot, s.topics.course)
	switch {
	case next && s.at+1 < len(s.round):
		s.at++
	case next:
		s.finish(c)
	}
}

func (s *sitting) workPaper(c *ui.Context, foot ui.Rect, chosen int) {
	if chosen > 0 {
		s.round[s.at].Chosen = chosen
	}
	last, handIn, next := s.at == len(s.round)-1, ui.Plain, ui.Primary
	if last {
		handIn, next = next, handIn
	}
	if c.ButtonRight(&foot, text.Of("theory.hand_in"), handIn) {
		s.handing = true
	}
	foot.CutRight(ui.Pad)
	c.Disabled(last, func() {
		if c.ButtonRight(&foot, text.Of("drive.next"), next) {
			s.at++
		}
	})
	c.Disabled(s.at == 0, func() {
		if c.ButtonRight(&foot, text.Of("theory.previous"), ui.Plain) {
			s.at--
		}
	})
	s.showDialogs(c)
}

func (s *sitting) showDialogs(c *ui.Context) {
	open := len(slices.DeleteFunc(slices.Clone(s.round), func(item theory.Item) bool { return item.Chosen > 0 }))
	switch {
	case s.handing && open == 0:
		s.finish(c)
	case s.handing:
		answer := c.Confirm(text.Of("theory.hand_in"), text.Of("theory.still_open", open), text.Of("theory.hand_in"))
		s.handing = answer == ui.Undecided
		if answer == ui.Yes {
			s.finish(c)
		}
	case s.leaving:
		answer := c.Confirm(text.Of("theory.leave"), text.Of("theory.leave_about"), text.Of("theory.leave"))
		s.leaving = answer == ui.Undecided
		if answer == ui.Yes {
			c.Pop()
		}
	}
}

// pipW is the room for one question in the row at the top.
const pipW = 20

// showProgress shows a pip for each question. In a paper, a click on one turns to it.
func (s *sitting) showProgress(c *ui.Context, r ui.Rect) {
	for i := range s.round {
		place, colour := r.CutLeft(pipW), ui.Hovered
		switch item := &s.round[i]; {
		case item.Chosen == 0:
		case s.timed:
			colour = ui.Accent
		case item.Right():
			colour = ui.Good
		default:
			colour = ui.Bad
		}
		c.Box(place.Centred(12, 12), 3, colour)
		if i == s.at {
			c.Outline(place.Centred(18, 18), 5, 1.5, ui.Ink)
		}
		if s.timed && c.Hover(place) && c.Input().Pressed {
			s.at = i
		}
	}
}
