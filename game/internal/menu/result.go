package menu

import (
	"cabsim/game/internal/drive"
	"cabsim/game/internal/instructor"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/paint"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// Verdict is how the last drive of a lesson came out.
type Verdict struct {
	Marked bool // a drive has come to its result
	Failed bool
	Unmet  error // a script's expect or until
}

// Verdict takes the id or the path that the lesson was opened by.
func (s *Course) Verdict(name string) Verdict { return s.verdicts[name] }

// drive shows a drive, and then its result in its place.
func (s *Course) drive(c *ui.Context, plan drive.Plan) {
	plan.Ended = func(c *ui.Context, o drive.Outcome) {
		failed := o.Record.Graded && !o.Record.Passed || o.Attempt.Ending() == attempt.Crashed
		if plan.Source != nil {
			s.verdicts[plan.Source.Name] = Verdict{true, failed, o.Unmet}
		}
		shown := newResult(s, o.Record)
		shown.plan, shown.outcome = plan, o
		c.Replace(shown)
	}
	c.Push(drive.New(s.App, plan))
}

// result gives the mark, and the reason for every point lost.
type result struct {
	course  *Course
	record  *record.Record
	caveats text.Text
	plan    drive.Plan
	outcome drive.Outcome // empty for a record from the disk
	scroll  ui.Scroll
	export  export
	keeper  instructor.Keeper
}

func newResult(course *Course, r *record.Record) *result {
	return &result{course: course, record: r, caveats: caveats(r)}
}

func (s *result) Frame(c *ui.Context) {
	head, body, foot := c.Frame()
	c.Badge(&head, record.ModeName(s.record.Summary), ui.Accent)
	c.Label(head.CutRight(360).Inset(ui.Gap, 0), s.byline(), ui.Note.Aligned(ui.Right).Elided())
	c.Label(head, s.record.Title, ui.Title.Elided())
	s.showMarks(c, c.Panel(body.CutLeft(420)))
	body.CutLeft(16)
	entries := c.Panel(body)
	if s.plan.Source != nil && s.plan.Script == nil && (s.record.Passed || !s.record.Graded) {
		s.keeper.Offer(c, &entries, s.outcome.Attempt)
	}
	s.showEntries(c, entries)
	s.showButtons(c, foot)
	s.export.frame(c, s.course.App, s.record)
	s.keeper.Dialogs(c, s.outcome.Attempt)
}

func (s *result) byline() text.Text {
	who := record.TraineeName(s.record.Trainee)
	if s.record.Scripted {
		who = text.Of("menu.scripted")
	}
	return text.Join("  ·  ", who, when(s.record.Summary))
}

func when(s saves.Summary) text.Text { return text.Plain(s.Started.Local().Format("2006-01-02 15:04")) }

// verdictOf is the word for how an attempt came out, and its colour.
func verdictOf(s saves.Summary) (text.Text, ui.Colour) {
	colour := ui.Bad
	switch {
	case !s.Graded:
		colour = ui.Accent
	case !s.Finished:
		colour = ui.Muted
	case s.Passed:
		colour = ui.Good
	}
	return record.Verdict(s), colour
}

// dial is a ring filled to a mark out of 100.
type dial struct {
	score  float64
	colour ui.Colour
}

func (d dial) Paint(c *paint.Canvas, box paint.Box) {
	const width = 10
	radius := (box.W-width)/2 - 1
	c.Ring(box.Centre(), radius, width, paint.Flat(ui.Hovered))
	if d.score >= 100 {
		c.Ring(box.Centre(), radius, width, paint.Flat(d.colour))
	} else if d.score > 0 {
		c.Arc(box.Centre(), radius, width, 0, 3.6*d.score, paint.Flat(d.colour))
	}
}

func (s *result) showMarks(c *ui.Context, r ui.Rect) {
	marked := &s.record.Result
	verdict, colour := verdictOf(s.record.Summary)
	top := r.CutTop(150)
	ring := top.CutLeft(132).Centred(132, 132)
	c.Picture(ring, dial{marked.Score, colour}, 0)
	c.Label(ring, number(marked.Score), ui.Title.Sized(38).Aligned(ui.Centre))
	top.CutLeft(24)
	top.CutTop(20)
	c.Label(top.CutTop(48), verdict, ui.Title.Sized(34).In(colour))
	c.Paragraph(top, s.reason(), ui.Note)
	r.CutTop(12)
	if s.record.Graded {
		c.Paragraph(r.CutBottom(2*ui.Note.LineH()), text.Of("menu.pass_rule", marked.PassEach, marked.PassAverage), ui.Note)
	}
	if pauses, rewinds := len(s.record.Pauses), s.record.Rewinds; pauses+rewinds > 0 {
		c.Label(r.CutBottom(24), text.Of("menu.pauses", pauses, rewinds), ui.Note)
	}
	if skips := s.record.Skips; len(skips) > 0 {
		seconds := attempt.SkippedS(skips)
		c.Label(r.CutBottom(24), text.Of("display.skipped", len(skips), seconds/60, seconds%60), ui.Note)
	}
	if !s.caveats.IsZero() {
		style := ui.Small.In(ui.Caution)
		c.Paragraph(r.CutBottom(c.TextHeight(s.caveats, style, r.W)+4), s.caveats, style)
	}
	rowH := min(58, r.H/float64(max(1, len(marked.Marks))))
	for _, mark := range marked.Marks {
		row, colour := r.CutTop(rowH), ui.Good
		if !mark.Passed {
			colour = ui.Bad
		}
		line := row.CutTop(min(30, rowH-14))
		c.Label(line.CutRight(50), number(mark.Score), ui.Body.Bold().In(colour).Aligned(ui.Right))
		c.Fit(line, mark.Subject.Title(), ui.Body, 13)
		bar := row.CutTop(8)
		c.Progress(bar, mark.Score/100, colour)
		c.Fill(ui.Rect{X: bar.X + bar.W*marked.PassEach/100 - 1, Y: bar.Y - 2, W: 2, H: bar.H + 4}, ui.Ink)
	}
}

// caveats is what an instructor who looks at this screen should know. Rewinds have a line of their own.
func caveats(r *record.Record) text.Text {
	var notes []text.Text
	if doubts := r.Doubts().Without(record.Rewound); doubts != 0 {
		notes = append(notes, text.Of("doubt.list", doubts.Text()))
	}
	if r.Revision != record.Current() {
		notes = append(notes, text.Of("record.other_revision", r.Maker()))
	}
	return text.Join("\n", notes...)
}

func number(score float64) text.Text {
	return text.Of("menu.number_only", examiner.Tenths(score))
}

// reason says which condition of a pass was not met.
func (s *result) reason() text.Text {
	marked := &s.record.Result
	if s.record.Passed || !s.record.Graded || !s.record.Finished {
		seconds := int(s.record.DurationS)
		return text.Of("menu.drove_for", seconds/60, seconds%60)
	}
	for _, e := range marked.Errors {
		if e.Fails {
			return text.Of("menu.failed_outright", e.Rule.Title())
		}
	}
	for _, mark := range marked.Marks {
		if !mark.Passed {
			return text.Of("menu.failed_subject", marked.PassEach)
		}
	}
	return text.Of("menu.failed_average", marked.PassAverage)
}

func (s *result) showEntries(c *ui.Context, r ui.Rect) {
	entries := s.record.Result.Errors
	if len(s.record.Debrief) > 0 {
		c.Scroll(r, &s.scroll, func(area *ui.Rect) { s.showFindings(c, area) })
		return
	}
	if len(entries) == 0 && s.outcome.Unmet == nil {
		r = r.Centred(r.W, 110)
		c.Icon(r.CutTop(64), ui.Tick, 56, ui.Good)
		c.Label(r, text.Of("menu.no_errors"), ui.Heading.Aligned(ui.Centre))
		return
	}
	c.Label(r.Row(30), text.Of("menu.errors", len(entries)), ui.Heading)
	c.Scroll(r, &s.scroll, func(area *ui.Rect) { s.listErrors(c, area) })
}

// showFindings says what the drawn faults were, above the errors.
func (s *result) showFindings(c *ui.Context, area *ui.Rect) {
	c.Label(area.Row(30), text.Of("cases.heading"), ui.Heading)
	for _, finding := range s.record.Debrief {
		showLine(c, area, finding.Label, finding.Text)
	}
	area.CutTop(2 * ui.Gap)
	heading := text.Of("menu.no_errors")
	if count := len(s.record.Result.Errors); count > 0 {
		heading = text.Of("menu.errors", count)
	}
	c.Label(area.Row(30), heading, ui.Heading)
	s.listErrors(c, area)
}

func (s *result) listErrors(c *ui.Context, area *ui.Rect) {
	if s.outcome.Unmet != nil {
		drive.ListProblems(c, area, s.outcome.Unmet)
	}
	for _, e := range s.record.Result.Errors {
		showEntry(c, area, e)
	}
}

func showLine(c *ui.Context, area *ui.Rect, label, body text.Text) {
	const labelW = 110
	style := ui.Small.Sized(15)
	if height := c.TextHeight(body, style, area.W-labelW); height > 0 {
		row := area.CutTop(height + 4)
		side := row.CutLeft(labelW)
		c.Label(side.CutTop(style.LineH()), label, ui.Note)
		c.Paragraph(row, body, style)
	}
}

func showEntry(c *ui.Context, area *ui.Rect, e examiner.Entry) {
	c.Divider(area.CutTop(ui.Gap))
	head := area.CutTop(32)
	if e.Fails {
		c.Badge(&head, text.Of("menu.fails_outright"), ui.Bad)
	} else {
		c.Badge(&head, text.Of("menu.points", e.Points), ui.Caution)
	}
	seconds := int(e.TimeS)
	c.Label(head.CutRight(170), text.Of("menu.place", seconds/60, seconds%60, e.PositionM), ui.Note.Aligned(ui.Right))
	c.Label(head, e.Rule.Title(), ui.Body.Bold())
	showLine(c, area, text.Of("menu.what"), e.What)
	showLine(c, area, text.Of("authority.label"), e.Authority)
	showLine(c, area, text.Of("menu.rule"), e.Says)
	showLine(c, area, text.Of("menu.instead"), e.Instead)
	area.CutTop(ui.Gap)
}

func (s *result) showButtons(c *ui.Context, foot ui.Rect) {
	if c.Back(&foot) {
		c.Pop()
	}
	driven := s.outcome.Attempt
	if driven != nil && c.ButtonLeft(&foot, text.Of("menu.course"), ui.Plain) {
		c.PopTo(s.course)
	}
	if c.ButtonLeft(&foot, text.Of("menu.export"), ui.Plain) {
		s.export.open(s.course.App)
	}
	look := ui.Primary
	if s.plan.Source != nil {
		look = s.showOnward(c, &foot)
	}
	if driven != nil && driven.Mode == lessons.Practice && s.plan.Script == nil && driven.Ending() == attempt.Crashed &&
		c.ButtonRight(&foot, text.Of("drive.rewind"), ui.Plain) {
		s.again(c, driven.Rewind())
	}
	if c.ButtonRight(&foot, text.Of("menu.debrief"), look) {
		s.course.debrief(c, s.record)
	}
}

// showOnward offers the next lesson and another try, and returns the look for any further button.
func (s *result) showOnward(c *ui.Context, foot *ui.Rect) ui.Look {
	s.course.open()
	next, retry := ui.Plain, ui.Primary
	following := s.course.shelf.after(s.plan.Source.Name)
	if following != nil && (s.record.Passed || !s.record.Graded) {
		next, retry = retry, next
	}
	if following != nil && c.ButtonRight(foot, text.Of("menu.next_lesson"), next) {
		s.course.Brief(c, following.name)
	}
	if c.ButtonRight(foot, text.Of("menu.retry"), retry) {
		s.again(c, nil)
	}
	return ui.Plain
}

func (s *result) again(c *ui.Context, from *attempt.Attempt) {
	s.plan.From, s.plan.Circumstances = from, s.record.ContinuedBy(s.course.Trainee)
	c.Pop()
	s.course.drive(c, s.plan)
}
