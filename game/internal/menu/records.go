package menu

import (
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// records lists a trainee's attempts, the newest first.
type records struct {
	course   *Course
	attempts []saves.Summary
	filed    int
	list     ui.List
	export   export
	exported *record.Record
}

func newRecords(course *Course) *records { return &records{course: course, filed: -1} }

func (s *records) Frame(c *ui.Context) {
	a := s.course.App
	if filed := a.Filed(); filed != s.filed {
		s.filed, s.attempts = filed, a.Store.Attempts(a.Trainee.ID)
	}
	body, foot := c.Page(text.Of("menu.records_of", record.TraineeName(a.Trainee)))
	if c.ButtonLeft(&foot, text.Of("class.title"), ui.Plain) {
		c.Push(newMarks(a, ""))
	}
	r := c.Panel(body)
	if len(s.attempts) == 0 {
		c.Label(r, text.Of("menu.no_records"), ui.Body.In(ui.Muted).Aligned(ui.Centre))
		return
	}
	r = r.Inset(-ui.Gap, -4)
	at := columnsOf(r.CutTop(34).Inset(12, 0))
	c.Label(at.date, text.Of("menu.date"), ui.Note)
	c.Label(at.lesson, text.Of("menu.lesson"), ui.Note)
	c.Label(at.mode, text.Of("menu.mode"), ui.Note)
	c.Label(at.time, text.Of("menu.time"), ui.Note.Aligned(ui.Right))
	c.Label(at.score, text.Of("menu.mark"), ui.Note.Aligned(ui.Right))
	c.Prefer(r)
	pick := c.List(r, &s.list, len(s.attempts), 44, func(i int, r ui.Rect) { showAttempt(c, r, s.attempts[i]) })
	if c.ButtonRight(&foot, text.Of("menu.see_result"), ui.Primary) || pick.Opened {
		s.load(func(rec *record.Record) { c.Push(newResult(s.course, rec)) })
	}
	if c.ButtonRight(&foot, text.Of("menu.debrief"), ui.Plain) {
		s.load(func(rec *record.Record) { s.course.debrief(c, rec) })
	}
	if c.ButtonRight(&foot, text.Of("menu.export"), ui.Plain) {
		s.load(func(rec *record.Record) {
			s.exported = rec
			s.export.open(a)
		})
	}
	s.export.frame(c, a, s.exported)
}

func (s *records) load(then func(*record.Record)) {
	rec, err := record.Load(s.course.Store, s.attempts[s.list.Selected])
	if err != nil {
		s.course.Report(err)
		s.filed = -1 // a damaged one has been set aside
		return
	}
	then(rec)
}

type columns struct{ date, lesson, mode, time, score, verdict ui.Rect }

// columnsOf works from the left, so that a scroll bar does not move the rows against their headings.
func columnsOf(r ui.Rect) columns {
	return columns{r.CutLeft(150), r.CutLeft(600), r.CutLeft(140), r.CutLeft(70), r.CutLeft(80), r}
}

func showAttempt(c *ui.Context, r ui.Rect, attempt saves.Summary) {
	at, seconds, mode := columnsOf(r), int(attempt.DurationS), record.ModeName(attempt)
	if attempt.Scripted {
		mode = text.Of("menu.scripted")
	}
	c.Label(at.date, when(attempt), ui.Note)
	c.Label(at.lesson, attempt.Title, ui.Body.Elided())
	c.Label(at.mode, mode, ui.Note.Elided())
	c.Label(at.time, text.Of("drive.clock", seconds/60, seconds%60), ui.Note.Aligned(ui.Right))
	if attempt.Finished {
		c.Label(at.score, number(attempt.Score), ui.Body.Bold().Aligned(ui.Right))
	}
	verdict, colour := verdictOf(attempt)
	c.Badge(&at.verdict, verdict, colour)
}
