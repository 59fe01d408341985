package menu

import (
	"context"
	"time"

	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/readiness"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// ready is "Am I ready?": the five subjects side by side.
type ready struct {
	course  *Course // nil when an instructor looks at somebody else's, from which nothing is driven
	trainee saves.Trainee
	report  readiness.Report
	err     error
	reading job[readiness.Report]
	filed   int
}

func newReady(course *Course) *ready {
	return &ready{course: course, trainee: course.Trainee, filed: -1}
}

// Close implements ui.Closer.
func (s *ready) Close() { s.reading.stop() }

func (s *ready) read() {
	if s.course != nil && s.filed != s.course.Filed() {
		s.filed = s.course.Filed()
		s.reading.start(func(ctx context.Context) (readiness.Report, error) {
			return readiness.Of(ctx, s.course.Store, s.trainee.ID, time.Now())
		})
	}
	s.reading.collect(&s.report, &s.err)
}

func (s *ready) Frame(c *ui.Context) {
	s.read()
	head, body, foot := c.Frame()
	title := text.Of("ready.title")
	c.Label(head.CutLeft(c.TextWidth(title, ui.Title)+16), title, ui.Title)
	c.Label(head.CutLeft(260), record.TraineeName(s.trainee), ui.Body.In(ui.Muted).Elided())
	if c.Back(&foot) {
		c.Pop()
	}
	c.Fit(foot.Inset(ui.Gap, -8), readiness.Thresholds(), ui.Note.Sized(13), 12)
	switch {
	case s.reading.running():
		c.Label(body, text.Of("ready.reading"), ui.Body.In(ui.Muted).Aligned(ui.Centre))
	case s.err != nil:
		c.Paragraph(c.Panel(body), text.From(s.err), ui.Body.In(ui.Bad))
	default:
		s.showVerdict(c, head)
		for i := range s.report.Subjects {
			s.showSubject(c, body.Inset(0, -ui.Gap).Column(i, len(s.report.Subjects)), &s.report.Subjects[i])
		}
	}
}

func (s *ready) showVerdict(c *ui.Context, r ui.Rect) {
	style := ui.Heading.Aligned(ui.Right)
	if s.report.Ready() == len(s.report.Subjects) {
		style = style.In(ui.Good)
	}
	if s.report.Aided+s.report.Lapsed > 0 {
		r = r.Inset(0, -4)
		c.Label(r.CutBottom(20), text.Of("ready.not_counted", s.report.Aided, readiness.Days, s.report.Lapsed), ui.Note.Sized(13).Aligned(ui.Right))
	}
	c.Label(r, text.Of("ready.subjects_ready", s.report.Ready()), style)
}

func levelColour(level readiness.Level) ui.Colour {
	return [...]ui.Colour{readiness.Untried: ui.Muted, readiness.Weak: ui.Bad, readiness.Underway: ui.Accent, readiness.Ready: ui.Good}[level]
}

func share(subject *readiness.Subject) float64 { return float64(subject.Have) / float64(subject.Need) }

const (
	detailSize = 13
	detailH    = 20
)

func section(c *ui.Context, r *ui.Rect, title text.Text) {
	c.Label(r.CutTop(24), title, ui.Small.Sized(detailSize).Bold().In(ui.Accent))
}

func (s *ready) showSubject(c *ui.Context, panel ui.Rect, subject *readiness.Subject) {
	r := c.Panel(panel).Inset(-6, -6)
	colour := levelColour(subject.Level)
	c.Fit(r.CutTop(28), subject.Subject.Title(), ui.Heading.Sized(17), 13)
	row := r.CutTop(28)
	c.Label(row, subject.Level.Text(), ui.Body.Bold().In(colour))
	c.Label(row, text.Of("drive.step", subject.Have, subject.Need), ui.Body.Aligned(ui.Right))
	c.Progress(r.Row(6), share(subject), colour)
	s.showNext(c, r.CutBottom(112), subject)
	showWeak(c, r.CutBottom(24+4*detailH+ui.Gap), subject)
	section(c, &r, text.Of("ready.passed", readiness.Days))
	rowH := min(detailH, r.H/float64(len(subject.Areas)))
	for _, area := range subject.Areas {
		showArea(c, r.CutTop(rowH), area)
	}
}

// showArea names its passes in a tooltip.
func showArea(c *ui.Context, r ui.Rect, area readiness.Area) {
	passes := text.Of("ready.area_empty")
	if len(area.Passed) > 0 {
		var lines []text.Text
		for _, pass := range area.Passed {
			lines = append(lines, text.Join("  ", text.Plain(pass.When.Local().Format("01-02")), pass.Lesson.Title))
		}
		passes = text.Join("\n", lines...)
	}
	c.Tooltip(r, area.Title, passes, text.Text{})
	style, count := ui.Note.Sized(detailSize), min(len(area.Passed), area.Need)
	if count == area.Need {
		style = style.In(ui.Good)
	}
	c.Label(r.CutRight(28), text.Of("ready.of", count, area.Need), style.Aligned(ui.Right))
	c.Label(r, area.Title, style.Elided())
}

func showWeak(c *ui.Context, r ui.Rect, subject *readiness.Subject) {
	const mostLines, mostLessons = 4, 2
	c.Divider(r)
	r.CutTop(4)
	section(c, &r, text.Of("ready.weak"))
	var lines []text.Text
	for i, try := range subject.Shortfalls {
		if i == mostLessons-1 && len(subject.Shortfalls) > mostLessons {
			lines = append(lines, text.Of("ready.more_short", len(subject.Shortfalls)-i))
			break
		}
		lines = append(lines, text.Of("ready.fell_short", try.Lesson.Title))
	}
	short := len(lines)
	for _, breach := range subject.Broken {
		lines = append(lines, text.Of("ready.times", breach.Rule.Title(), breach.Times))
	}
	if len(lines) == 0 {
		c.Paragraph(r, text.Of("ready.nothing_weak"), ui.Note.Sized(detailSize))
	}
	for i, line := range lines[:min(len(lines), mostLines)] {
		row, colour, advice := r.CutTop(detailH), ui.Bad, text.Text{}
		if i >= short {
			colour, advice = ui.Caution, subject.Broken[i-short].Rule.Instead()
		}
		c.Tooltip(row, line, advice, text.Text{})
		c.Label(row, line, ui.Small.Sized(detailSize).In(colour).Elided())
	}
}

func (s *ready) showNext(c *ui.Context, r ui.Rect, subject *readiness.Subject) {
	c.Divider(r)
	r.CutTop(4)
	if subject.Next == nil {
		c.Fit(r, text.Of("ready.keep_it_up", readiness.Days), ui.Small.In(ui.Good), 12)
		return
	}
	section(c, &r, text.Of("ready.next"))
	buttons := r.CutBottom(ui.RowH)
	c.Fit(r, subject.Next.Title, ui.Small.Bold(), 12)
	if s.course == nil {
		return
	}
	if c.Button(buttons.CutLeft(buttons.W-64), text.Of("ready.drive"), ui.Primary) {
		source := drive.Open(subject.Next.ID, 0)
		s.course.drive(c, drive.Plan{Source: source, Mode: lessons.Exam})
	}
	buttons.CutLeft(4)
	if c.Button(buttons, text.Of("ready.read_first"), ui.Plain) {
		c.Push(&Briefing{course: s.course, source: drive.Open(subject.Next.ID, 0), mode: s.course.mode})
	}
}
