package join

import (
	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/cite"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

func (s *place) showWaiting(c *ui.Context, r ui.Rect) {
	icon, colour, words := ui.Ring, ui.Accent, s.seat.Doing()
	switch {
	case s.dismissed():
		icon, colour = ui.Cross, ui.Bad
	case s.seat.Problem != nil:
		icon, colour, words = ui.Warning, ui.Bad, text.From(s.seat.Problem)
	case s.seat.Standing.Kind == room.Waiting || !s.seat.Status().Up:
		icon, colour = ui.Warning, ui.Caution
	}
	r = r.Centred(min(r.W, 760), 220)
	c.Icon(r.Row(72), icon, 56, colour)
	c.Paragraph(r, words, ui.Heading.Aligned(ui.Centre).Elided())
}

func (s *place) showBriefing(c *ui.Context, r ui.Rect) {
	d := s.set
	lesson, row := d.Attempt.Lesson, r.Row(34)
	if d.Sitting() {
		c.Badge(&row, text.Of("signature.try", d.Try, d.Tries), ui.Caution)
	}
	c.Badge(&row, drive.ModeName(d.Attempt.Mode), ui.Accent)
	next := s.seat.Doing()
	switch {
	case d.Runs() && d.Attempt.State().Tick > 0:
		next = text.Of("seat.resumed")
	case d.Runs():
		next = text.Of("seat.read_then_begin")
	}
	c.Fit(row, next, ui.Body.Bold().In(ui.Caution), 13)
	c.Divider(r.Row(ui.Gap))
	c.Scroll(r, &s.briefing, func(area *ui.Rect) {
		area.W = min(area.W, 1000) // a longer line is hard to read
		passage := func(heading string, body text.Text, style ui.Style) {
			if !body.IsZero() {
				c.Label(area.CutTop(26), text.Of(heading), ui.Small.Bold().In(ui.Accent))
				c.Flow(area, body, style)
				area.CutTop(14)
			}
		}
		if d.Sitting() {
			passage("seat.sitting", text.Of("seat.sitting_about"), ui.Body)
		}
		passage("menu.aim", lesson.Aim, ui.Heading)
		passage("menu.explanation", lesson.Explanation, ui.Body)
		if !lesson.Free {
			passage("menu.marking", text.Of("menu.pass_rule", lesson.Marking.PassEach, lesson.Marking.PassAverage), ui.Body)
		}
		passage("source.heading", cite.List(lesson.Cites), ui.Note)
	})
}

func score(mark float64) text.Text { return text.Of("menu.number_only", examiner.Tenths(mark)) }

func verdictOf(s saves.Summary, void bool) (text.Text, ui.Colour) {
	switch {
	case void:
		return text.Of("seat.void"), ui.Bad
	case s.Passed || !s.Graded:
		return record.Verdict(s), ui.Good
	}
	return record.Verdict(s), ui.Bad
}

// showMark leaves the errors to the record, which a sitting keeps back until nobody can gain by them.
func (s *place) showMark(c *ui.Context, r ui.Rect) {
	mark := s.seat.Mark
	graded := s.set == nil || !s.set.Attempt.Lesson.Free
	verdict, colour := verdictOf(saves.Summary{Graded: graded, Finished: mark.Finished, Passed: mark.Passed}, mark.Void)
	c.Scroll(r.Centred(min(r.W, 640), r.H), &s.briefing, func(area *ui.Rect) {
		area.CutTop(ui.Pad)
		c.Label(area.CutTop(26), text.Of("seat.mark"), ui.Body.In(ui.Muted).Aligned(ui.Centre))
		c.Label(area.CutTop(84), score(mark.Result.Score), ui.Title.Sized(60).Aligned(ui.Centre))
		c.Label(area.Row(52), verdict, ui.Title.Sized(32).In(colour).Aligned(ui.Centre))
		for _, subject := range mark.Result.Marks {
			row, colour := area.CutTop(36), ui.Good
			if !subject.Passed {
				colour = ui.Bad
			}
			c.Fit(row.CutLeft(250), subject.Subject.Title(), ui.Body, 13)
			c.Label(row.CutRight(56), score(subject.Score), ui.Body.Bold().In(colour).Aligned(ui.Right))
			c.Progress(row.Inset(ui.Gap, 14), max(0, min(1, subject.Score/100)), colour)
		}
		area.CutTop(ui.Pad)
		for _, note := range mark.Notes {
			c.Flow(area, note, ui.Small.In(ui.Caution).Aligned(ui.Centre))
		}
		area.CutTop(ui.Gap)
		if s.set != nil && s.set.Sitting() && !s.seat.HasRecord() {
			c.Flow(area, text.Of("seat.debrief_later"), ui.Body.In(ui.Muted).Aligned(ui.Centre))
		}
		if s.dismissed() {
			c.Flow(area, s.seat.Doing(), ui.Body.In(ui.Caution).Aligned(ui.Centre))
		}
	})
}

func (s *place) showRecords(c *ui.Context, r ui.Rect) {
	records := s.seat.Records
	c.Label(r.Row(30), text.Of("seat.records"), ui.Heading)
	button := r.CutBottom(ui.RowH)
	r.CutBottom(ui.Gap)
	pick := c.List(r, &s.records, len(records), 54, func(i int, row ui.Rect) {
		row = row.Inset(10, 4)
		verdict, colour := verdictOf(records[i].Summary, records[i].Doubts().Has(record.Voided))
		c.Label(row.CutTop(24), records[i].Title, ui.Body.Elided())
		c.Label(row.CutLeft(60), text.Plain(records[i].Started.Local().Format("15:04")), ui.Note)
		c.Label(row, text.Join(" · ", score(records[i].Score), verdict), ui.Small.In(colour))
	})
	if c.Button(button, text.Of("seat.open_record"), ui.Primary) || pick.Opened {
		c.Push(s.result(records[s.records.Selected]))
	}
}
