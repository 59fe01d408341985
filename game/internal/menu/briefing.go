package menu

import (
	"cmp"
	"slices"
	"strings"

	"cabsim/game/internal/drive"
	"cabsim/game/internal/figure"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/cite"
	"cabsim/internal/control"
	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/picture"
	"cabsim/lessons"
)

// panelGap is the space between two panels.
const panelGap = 12

// Briefing tells what a lesson is about, and starts it. For a lesson that cannot be read it lists the problems.
type Briefing struct {
	course *Course
	source *drive.Source
	mode   lessons.Mode
	scroll ui.Scroll

	pictured   *lessons.Lesson // that the figure was made from
	figure     *figure.Figure
	unpictured error
}

// Brief opens a lesson by its id or path.
func (s *Course) Brief(c *ui.Context, name string) { s.BriefSource(c, drive.Open(name, 0), s.mode) }

// BriefSource opens a lesson that has been read, with a mode chosen if the lesson allows it.
func (s *Course) BriefSource(c *ui.Context, source *drive.Source, mode lessons.Mode) *Briefing {
	b := &Briefing{course: s, source: source, mode: mode}
	if chapter, row := s.shelf.find(source.Name); chapter >= 0 {
		s.chapters.Selected, s.rows.Selected = chapter, row
	}
	c.PopTo(s)
	c.Push(b)
	return b
}

// Update follows the lesson's files.
func (b *Briefing) Update(c *ui.Context) {
	if b.source.Reloaded(c.Elapsed()) && b.source.Problem == nil {
		c.Toast(text.Of("menu.reloaded"), ui.Good)
	}
}

// Drive starts the lesson in the chosen mode. With a script, that drives it.
func (b *Briefing) Drive(c *ui.Context, script func(*lessons.Lesson) (*attempt.Runner, error)) {
	b.allowMode()
	b.course.drive(c, drive.Plan{Source: b.source, Mode: b.mode, Script: script})
}

func (b *Briefing) allowMode() {
	if modes := b.source.Lesson.Modes; !slices.Contains(modes, b.mode) {
		b.mode = modes[0]
	}
}

func (b *Briefing) watch(c *ui.Context) {
	c.Push(drive.New(b.course.App, drive.Plan{
		Source: b.source, Mode: lessons.Guided, Watching: true,
		Script: func(l *lessons.Lesson) (*attempt.Runner, error) { return attempt.NewDemo(l), nil },
		Ended: func(c *ui.Context, o drive.Outcome) {
			b.course.Report(o.Unmet)
			c.Pop()
		},
	}))
}

// Frame shows the briefing.
func (b *Briefing) Frame(c *ui.Context) {
	if b.source.Problem != nil {
		b.showProblems(c)
		return
	}
	lesson := b.source.Lesson
	b.allowMode()
	body, foot := c.Page(lesson.Title)
	side := body.CutRight(body.W * 0.44)
	body.CutRight(panelGap)
	b.explain(c, c.Panel(body).Inset(4, 2))
	b.showKeys(c, c.Panel(side.CutBottom(116)))
	side.CutBottom(panelGap)
	b.showModes(c, c.Panel(side.CutBottom(100)))
	side.CutBottom(panelGap)
	b.showPicture(c, c.Panel(side).Inset(-ui.Gap, -4))
	if c.ButtonRight(&foot, text.Of("menu.drive"), ui.Primary) {
		b.Drive(c, nil)
	}
	if len(lesson.Model) > 0 && c.ButtonRight(&foot, text.Of("menu.watch"), ui.Plain) {
		b.watch(c)
	}
	if c.ButtonRight(&foot, text.Of("instructor.study"), ui.Plain) {
		c.Push(&study{Briefing: b})
	}
}

// showPicture shows the line ahead for a lesson that asks for nothing else.
func (b *Briefing) showPicture(c *ui.Context, r ui.Rect) {
	if lesson := b.source.Lesson; lesson != b.pictured {
		tiles, err := picture.Take(cmp.Or(strings.TrimSpace(lesson.Picture), "view"), lesson)
		b.pictured, b.figure, b.unpictured = lesson, b.course.studio.New(tiles), err
	}
	if b.unpictured != nil {
		c.Fit(r.Inset(ui.Pad, 0), text.From(b.unpictured), ui.Body.In(ui.Caution).Elided(), 13)
		return
	}
	b.figure.Show(c, r, true)
}

// passage is a heading with its paragraphs.
type passage struct {
	heading string
	body    text.Text
	style   ui.Style
}

// layOut cuts the passages' places off the top of an area, and hands each to place.
func layOut(c *ui.Context, area *ui.Rect, passages []passage, place func(ui.Rect, text.Text, ui.Style)) {
	for i, p := range passages {
		area.CutTop(float64(min(i, 1)) * 14)
		place(area.CutTop(24), text.Of(p.heading), ui.Small.Bold().In(ui.Accent))
		for j, line := range strings.Split(p.body.In(c.Lang), "\n") {
			paragraph := text.Plain(line)
			area.CutTop(float64(min(j, 1)) * p.style.LineH() / 4)
			place(area.CutTop(c.TextHeight(paragraph, p.style, area.W)), paragraph, p.style)
		}
	}
}

// explain sets a long explanation a little smaller if that saves scrolling.
func (b *Briefing) explain(c *ui.Context, r ui.Rect) {
	const usual, least = 17, 15
	var passages []passage
	for size := uint8(usual); size >= least; size-- {
		passages = passagesOf(b.source.Lesson, size)
		left := r
		if layOut(c, &left, passages, func(ui.Rect, text.Text, ui.Style) {}); left.H > 0 {
			break
		}
	}
	c.Scroll(r, &b.scroll, func(area *ui.Rect) { layOut(c, area, passages, c.Paragraph) })
}

func passagesOf(lesson *lessons.Lesson, size uint8) []passage {
	return slices.DeleteFunc([]passage{
		{"menu.aim", lesson.Aim, ui.Heading.Sized(size + 1)},
		{"menu.explanation", lesson.Explanation, ui.Body.Sized(size)},
		{"source.heading", cite.List(lesson.Cites), ui.Note.Sized(13)},
		{"menu.marking", text.Join("\n", rulesOf(lesson), markingOf(lesson)), ui.Note.Sized(13)},
	}, func(p passage) bool { return p.body.IsZero() })
}

// rulesOf names the lesson's rule book and the calls that it asks for.
func rulesOf(lesson *lessons.Lesson) text.Text {
	var lines, kinds []text.Text
	if book := lesson.Setup.Book; book != nil {
		lines = append(lines, text.Of("book.chosen", book.Title))
	}
	for _, kind := range lesson.Marking.Calls {
		kinds = append(kinds, text.Of("call.kind_"+kind.String()))
	}
	if kinds != nil {
		lines = append(lines, text.Of("call.asked", text.Join(", ", kinds...)))
	}
	return text.Join("\n", lines...)
}

func markingOf(lesson *lessons.Lesson) text.Text {
	if lesson.Free {
		return text.Of("menu.marking_free")
	}
	var subjects []text.Text
	for _, subject := range rules.InOrder {
		if lesson.Examines(subject) {
			subjects = append(subjects, subject.Title())
		}
	}
	marking := text.Join("\n", text.Of("menu.subjects", text.Join(" / ", subjects...)),
		text.Of("menu.pass_rule", lesson.Marking.PassEach, lesson.Marking.PassAverage))
	if lesson.Drawn {
		return text.Join(" ", marking, text.Of("menu.drawn"))
	}
	return marking
}

func (b *Briefing) showModes(c *ui.Context, r ui.Rect) {
	modes := b.source.Lesson.Modes
	names := make([]text.Text, len(modes))
	for i, mode := range modes {
		names[i] = drive.ModeName(mode)
	}
	r = r.Inset(0, -4)
	row := r.CutTop(36)
	r.CutTop(4)
	c.Label(row.CutLeft(110), text.Of("menu.mode"), ui.Small.Bold().In(ui.Accent))
	chosen := slices.Index(modes, b.mode)
	if c.Tabs(row, &chosen, names...) {
		b.mode, b.course.mode = modes[chosen], modes[chosen]
	}
	c.Fit(r, text.Of("menu.mode_"+b.mode.String()+"_about"), ui.Small, 12)
}

// mainActions is the handle, whatever the steps point to, and the help.
func mainActions(lesson *lessons.Lesson, mode lessons.Mode) []input.Action {
	actions := []input.Action{input.HandleDown, input.HandleUp}
	full := lesson.Setup.Train.Equipment.HasFullCab()
	if control.Power.Fitted(lesson.Setup.Train.Cab, full) {
		actions = append(actions, input.PowerMore, input.PowerLess)
	}
	for _, step := range lesson.Steps {
		action, ok := input.For(step.Control)
		if full && step.Control.OnPanel() { // its digit works something else until its panel is chosen
			action, ok = input.Panel, true
		}
		if ok && mode != lessons.Exam { // the keys would give the answer away
			actions = append(actions, action)
			if back, ok := action.Back(); ok {
				actions = append(actions, back)
			}
		}
	}
	if lesson.Setup.Control.Composed {
		actions = slices.Insert(actions, 2, input.Radio)
	}
	if lesson.Marking.PointAndCall || len(lesson.Marking.Calls) > 0 {
		actions = slices.Insert(actions, 2, input.Point)
	}
	var once []input.Action
	for _, action := range append(actions, input.Neutral, input.Emergency, input.Radio, input.Pause) {
		if !slices.Contains(once, action) {
			once = append(once, action)
		}
	}
	return once
}

func (b *Briefing) showKeys(c *ui.Context, r ui.Rect) {
	const rows, columns = 4, 2
	r = r.Inset(0, -4)
	actions := mainActions(b.source.Lesson, b.mode)
	for i, action := range append(actions[:min(len(actions), rows*columns-1)], input.Help) {
		column := r.Column(i/rows, columns)
		column.CutTop(float64(i%rows) * r.H / rows)
		row := column.CutTop(r.H / rows)
		caps := row.CutLeft(60)
		c.KeyCap(&caps, b.course.Key(action))
		c.Label(row, action.Name(), ui.Small.Sized(13))
	}
}

func (b *Briefing) showProblems(c *ui.Context) {
	body, foot := c.Page(text.Of("menu.problems"))
	if c.ButtonLeft(&foot, text.Of("instructor.edit"), ui.Plain) {
		b.course.Report(edit(b.source.Name))
	}
	c.Label(foot, text.Of("menu.problems_about"), ui.Note.Aligned(ui.Right))
	c.Scroll(c.Panel(body), &b.scroll, func(area *ui.Rect) { drive.ListProblems(c, area, b.source.Problem) })
}
