package instructor

import (
	"cmp"
	"path/filepath"
	"strconv"

	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/base/crash"
	"cabsim/internal/problem"
	"cabsim/internal/school/author"
	"cabsim/internal/school/check"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// Study shows a lesson to its author: the line at the start, where each event happens, and what the check finds.
// The zero value is ready.
type Study struct {
	lesson *lessons.Lesson
	start  *state.State
	moves  int

	found    *findings // nil while the lesson is being driven
	arriving chan findings
	marks    []hmi.MapMark
	events   []int // the event of each mark

	route  routeMap
	list   ui.List
	scroll ui.Scroll
}

type findings struct {
	spots  []author.Spot
	report check.Report
}

// take starts on a lesson. Driving it may take a second, so that is done off the window's thread.
func (s *Study) take(lesson *lessons.Lesson) {
	arriving := make(chan findings, 1)
	s.lesson, s.start, s.found, s.arriving = lesson, attempt.New(lesson, lesson.Modes[0]).State(), nil, arriving
	s.marks, s.events = nil, nil
	s.moves++
	go func() {
		f := findings{spots: make([]author.Spot, len(lesson.Events))}
		defer func() {
			if fault := recover(); fault != nil {
				f.report.Problems.Add(problem.Place{File: lesson.Sources.Lesson.Name, Line: 1}, "cli.internal", crash.Note(fault))
			}
			arriving <- f
		}()
		f.report = check.Lesson(lesson.Sources)
		f.spots = author.Spots(lesson)
	}()
}

func (s *Study) receive() {
	select {
	case found := <-s.arriving:
		s.found = &found
		for i, spot := range found.spots {
			if spot.Placing != author.Unplaced {
				label := text.Of("instructor.numbered", i+1, does(&s.lesson.Events[i], 1))
				s.marks, s.events = append(s.marks, hmi.MapMark{AtM: spot.AtM, Label: label}), append(s.events, i)
			}
		}
	default:
	}
}

// Frame shows a lesson in the body of a page, and cuts its buttons off the right of the foot.
func (s *Study) Frame(c *ui.Context, body ui.Rect, foot *ui.Rect, lesson *lessons.Lesson) {
	if lesson != s.lesson {
		s.take(lesson)
	}
	s.receive()
	body = body.Inset(0, -ui.Gap)
	if hit := s.route.frame(c, body.CutTop(mapH), s.start, s.marks, s.moves); hit.Kind == hmi.MapMarked && hit.Index < len(s.events) {
		s.list.Selected = s.events[hit.Index]
	}
	body.CutTop(12)
	s.showCheck(c, c.Panel(body.CutRight(520)).Inset(0, -ui.Gap))
	body.CutRight(12)
	s.showEvents(c, c.Panel(body).Inset(0, -ui.Gap))
	s.route.buttons(c, foot, text.Of("instructor.to_start"))
}

// does is what an event does, as far as its first few commands.
func does(event *lessons.Event, most int) text.Text {
	var parts []text.Text
	for _, c := range event.Do[:min(len(event.Do), most)] {
		parts = append(parts, text.Plain(c.String()))
	}
	return cmp.Or(text.Join(", ", parts...), text.Of("instructor.says"))
}

func (s *Study) showEvents(c *ui.Context, r ui.Rect) {
	head := r.CutTop(28)
	c.Label(head, text.Of("instructor.events"), ui.Small.Bold().In(ui.Accent))
	if s.lesson.Drawn {
		c.Label(head, text.Of("instructor.seed", s.lesson.Setup.Seed), ui.Note.Aligned(ui.Right))
	}
	if len(s.lesson.Events) == 0 {
		c.Paragraph(r, text.Of("instructor.no_events"), ui.Note)
		return
	}
	pick := c.List(r.Inset(-12, 0), &s.list, len(s.lesson.Events), 48, func(i int, row ui.Rect) {
		event := &s.lesson.Events[i]
		c.Label(row.CutLeft(34), text.Plain(strconv.Itoa(i+1)), ui.Body.Bold())
		row = row.Centred(row.W, 42)
		side := row.CutRight(190)
		c.Label(side.CutTop(22), s.where(i), ui.Small.Aligned(ui.Right))
		c.Label(side, text.Of("instructor.line", event.Line), ui.Note.Sized(13).Aligned(ui.Right))
		what := does(event, 8)
		if len(event.Do) == 0 {
			what = text.Join(": ", what, event.Say)
		}
		c.Label(row.CutTop(22), what, ui.Small.Elided())
		when := text.Plain(event.When.Source)
		if event.AfterS > 0 {
			when = text.Of("instructor.then_wait", when, event.AfterS)
		}
		c.Label(row, when, ui.Note.Sized(13).Elided())
	})
	if (pick.Changed || pick.Clicked) && s.found != nil && s.found.spots[s.list.Selected].Placing != author.Unplaced {
		s.route.centre(s.found.spots[s.list.Selected].AtM)
	}
}

func (s *Study) where(event int) text.Text {
	if s.found == nil {
		return text.Text{}
	}
	switch spot := s.found.spots[event]; spot.Placing {
	case author.Named:
		return text.Of("instructor.metres", spot.AtM)
	case author.Met:
		return text.Of("instructor.met_at", spot.AtM)
	}
	return text.Of("instructor.never_met")
}

func (s *Study) showCheck(c *ui.Context, r ui.Rect) {
	c.Label(r.CutTop(28), text.Of("instructor.check"), ui.Small.Bold().In(ui.Accent))
	if s.found == nil {
		c.Paragraph(r, text.Of("instructor.checking"), ui.Note)
		return
	}
	report := &s.found.report
	c.Scroll(r, &s.scroll, func(area *ui.Rect) {
		item := func(icon ui.Icon, colour ui.Colour, says text.Text) {
			row := area.CutTop(c.TextHeight(says, ui.Small, area.W-26) + 6)
			mark := row.CutLeft(26)
			c.Icon(ui.Rect{X: mark.X, Y: mark.Y, W: 16, H: ui.Small.LineH()}, icon, 15, colour)
			c.Paragraph(row, says, ui.Small)
		}
		placed := func(p problem.Problem) text.Text {
			return text.Of("instructor.at_line", filepath.Base(p.File), p.Line, p.Text)
		}
		for _, p := range report.Problems {
			item(ui.Cross, ui.Bad, placed(p))
		}
		if len(report.Problems) == 0 {
			item(ui.Tick, ui.Good, text.Of("check.sound_lesson"))
		}
		for _, proof := range report.Proofs {
			item(ui.Tick, ui.Good, proof)
		}
		for _, note := range report.Notes {
			item(ui.Warning, ui.Caution, placed(note))
		}
	})
}
