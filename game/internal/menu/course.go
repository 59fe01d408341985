// Package menu is the screens around a drive: the course, a lesson's briefing, the result, the trainees and their
// records. They lie on the window's stack in that order, with the course always at the bottom.
package menu

import (
	"cabsim/game/internal/app"
	"cabsim/game/internal/figure"
	"cabsim/game/internal/ui"
	"cabsim/game/internal/watch"
	"cabsim/internal/rules"
	"cabsim/internal/school/author"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// Course is the first screen: the chapters, their lessons, and what to drive next.
type Course struct {
	*app.App
	shelf  shelf
	folder *watch.Files
	studio figure.Studio

	standing map[string]record.Standing
	next     *entry // nil when every lesson has been passed
	weakest  *entry // nil until a rule has been broken
	weakRule rules.Rule
	readFor  progressKey

	mode     lessons.Mode // the last one chosen
	verdicts map[string]Verdict

	chapters, rows ui.List
	placed         bool // the lists have been turned to the next lesson
	trouble        text.Text
	scroll         ui.Scroll
}

// progressKey is what the progress shown depends on.
type progressKey struct {
	trainee saves.Trainee
	filed   int
	read    bool
}

// NewCourse returns the course. It reads nothing until it is first shown.
func NewCourse(a *app.App) *Course { return &Course{App: a, verdicts: map[string]Verdict{}} }

// Tell shows a message that must be read and closed.
func (s *Course) Tell(message text.Text) { s.trouble = message }

func (s *Course) open() {
	if s.shelf == nil {
		s.folder = watch.New(s.Store.LessonsFolder())
		var err error
		s.shelf, err = readShelf(s.Store.LessonsFolder())
		s.Report(err)
	}
}

// Update follows the lessons folder.
func (s *Course) Update(c *ui.Context) { s.folderSaved(c) }

// folderSaved reads the user's own lessons again if a file in their folder has changed, and reports whether one has.
func (s *Course) folderSaved(c *ui.Context) bool {
	saved := s.folder.Saved(c.Elapsed())
	if saved {
		s.shelf[len(s.shelf)-1], s.readFor = ownChapter(s.Store.LessonsFolder()), progressKey{}
	}
	return saved
}

func (s *Course) readProgress() {
	key := progressKey{s.Trainee, s.Filed(), true}
	if key == s.readFor {
		return
	}
	s.placed = s.placed && (key.trainee == s.readFor.trainee || !s.readFor.read)
	s.readFor = key
	attempts := s.Store.Attempts(s.Trainee.ID)
	s.standing = record.Progress(attempts)
	s.suggest(attempts)
	if !s.placed && s.next != nil {
		s.chapters.Selected, s.rows.Selected = s.shelf.find(s.next.name)
	}
	s.placed = true
}

// Frame shows the course.
func (s *Course) Frame(c *ui.Context) {
	s.open()
	s.readProgress()
	head, body, foot := c.Frame()
	s.showHead(c, head)
	s.showChapters(c, body.CutLeft(356))
	body.CutLeft(16)
	side := body.CutRight(300)
	body.CutRight(16)
	s.showLessons(c, c.Panel(body))
	s.showSuggestions(c, side)
	s.showFoot(c, foot)
	if !s.trouble.IsZero() && c.Message(text.Of("menu.trouble"), s.trouble, &s.scroll) {
		s.trouble = text.Text{}
	}
}

func (s *Course) showHead(c *ui.Context, head ui.Rect) {
	c.Picture(head.CutLeft(ui.RowH), Emblem{}, 0)
	head.CutLeft(12)
	name := text.Plain("cabsim")
	c.Label(head.CutLeft(c.TextWidth(name, ui.Title)+14), name, ui.Title)
	tools := head.CutRight(640)
	c.Label(head, text.Of("menu.subtitle"), ui.Body.In(ui.Muted))

	r := tools.CutLeft(240)
	if _, pressed := c.Face(r, ui.Plain); pressed {
		c.Push(newTrainees(s.App))
	}
	r = r.Inset(12, 0)
	label := text.Of("menu.trainee")
	c.Label(r.CutLeft(c.TextWidth(label, ui.Note)+10), label, ui.Note)
	c.Icon(r.CutRight(14), ui.Next, 14, ui.Muted)
	c.Label(r, record.TraineeName(s.Trainee), ui.Body.Bold().Elided())
	if c.Button(tools.CutLeft(116).Inset(ui.Gap, 0), text.Of("menu.records"), ui.Plain) {
		c.Push(newRecords(s))
	}
	if c.Button(tools.CutLeft(100), text.Of("menu.settings"), ui.Plain) {
		c.Push(s.SettingsScreen())
	}
	tools.CutLeft(ui.Gap)
	if lang := int(c.Lang); c.Tabs(tools, &lang, text.Plain("English"), text.Plain("한국어")) {
		c.Lang = text.Lang(lang)
		s.Settings.Language = c.Lang.String()
		s.SaveSettings()
	}
}

// passed counts the graded lessons of some entries, and those that have been passed.
func (s *Course) passed(entries []entry) (passed, graded int) {
	for _, e := range entries {
		if !e.Free {
			if graded++; s.standing[e.ID].Passed {
				passed++
			}
		}
	}
	return passed, graded
}

// leastChapterH lets a window of 720 lines show fifteen chapters without scrolling.
const leastChapterH = 35

func (s *Course) showChapters(c *ui.Context, panel ui.Rect) {
	c.Panel(panel)
	r := panel.Inset(ui.Gap, ui.Gap)
	rowH := max(leastChapterH, min(62, float64(int(r.H)/len(s.shelf))))
	if c.List(r, &s.chapters, len(s.shelf), rowH, func(i int, r ui.Rect) {
		passed, graded := s.passed(s.shelf[i].entries)
		if graded == 0 {
			c.Label(r, s.shelf[i].title, ui.Body)
			return
		}
		r = r.Centred(r.W, min(r.H-4, 34))
		c.Progress(r.CutBottom(3), float64(passed)/float64(graded), ui.Good)
		r.CutBottom(2)
		c.Label(r.CutRight(46), text.Of("drive.step", passed, graded), ui.Note.Sized(12).Aligned(ui.Right))
		c.Fit(r, s.shelf[i].title, ui.Body, 13)
	}).Changed {
		s.rows = ui.List{}
	}
}

func (s *Course) showLessons(c *ui.Context, r ui.Rect) {
	chapter := s.shelf[s.chapters.Selected]
	head := r.Row(32)
	if s.chapters.Selected == len(s.shelf.builtIn()) && c.ButtonRight(&head, text.Of("instructor.new"), ui.Plain) {
		s.write(c, author.Starter(c.Lang))
	}
	c.Label(head, chapter.title, ui.Heading)
	if len(chapter.entries) == 0 {
		c.Paragraph(r, text.Of("menu.no_own_lessons", s.Store.LessonsFolder()), ui.Body.In(ui.Muted))
		return
	}
	aim, pointed := r.CutBottom(60), -1
	r.CutBottom(12)
	pick := c.List(r.Inset(-12, 0), &s.rows, len(chapter.entries), 40, func(i int, r ui.Rect) {
		if s.showLesson(c, r, &chapter.entries[i]); c.Pointing() && c.Hover(r.Inset(-12, -1)) {
			pointed = i
		}
	})
	if pointed < 0 {
		pointed = s.rows.Selected
	}
	if !chapter.entries[pointed].Aim.IsZero() {
		c.Divider(aim.Inset(0, -6))
	}
	c.Fit(aim, chapter.entries[pointed].Aim, chapter.entries[pointed].style(ui.Note.Sized(15)), 13)
	if pick.Opened || pick.Clicked {
		s.Brief(c, chapter.entries[s.rows.Selected].name)
	}
}

func (s *Course) showLesson(c *ui.Context, r ui.Rect, e *entry) {
	standing := s.standing[e.ID]
	icon, colour := ui.Ring, ui.Faint
	mark := r.CutLeft(34)
	switch {
	case e.faulty:
		icon, colour = ui.Warning, ui.Caution
		c.Badge(&r, text.Of("menu.has_problems"), ui.Caution)
	case e.Free:
		icon, colour = ui.Play, ui.Accent
	case standing.Passed:
		icon, colour = ui.Tick, ui.Good
		c.Badge(&r, text.Of("menu.score", standing.Best), ui.Good)
	case standing.Best > 0:
		c.Badge(&r, text.Of("menu.score", standing.Best), ui.Caution)
	}
	if standing.ExamPassed {
		c.Badge(&r, text.Of("menu.exam_passed"), ui.Accent)
	}
	mark.CutRight(10)
	c.Icon(mark, icon, 20, colour)
	c.Label(r, e.Title, e.style(ui.Body))
}

func (s *Course) showSuggestions(c *ui.Context, side ui.Rect) {
	var passed, graded int
	for _, chapter := range s.shelf.builtIn() {
		p, g := s.passed(chapter.entries)
		passed, graded = passed+p, graded+g
	}
	buttons := side.CutBottom(ui.RowH)
	if c.Button(buttons.Column(0, 2), text.Of("theory.title"), ui.Plain) {
		c.Push(newTopics(s))
	}
	if c.Button(buttons.Column(1, 2), text.Of("ready.title"), ui.Plain) {
		c.Push(newReady(s))
	}
	side.CutBottom(panelGap)
	r := c.Panel(side.CutBottom(72))
	side.CutBottom(panelGap)
	row := r.CutTop(28)
	c.Label(row, text.Of("menu.progress"), ui.Note)
	c.Label(row, text.Of("drive.step", passed, graded), ui.Heading.Aligned(ui.Right))
	c.Progress(r.Centred(r.W, 8), float64(passed)/float64(max(graded, 1)), ui.Good)

	lower := side.CutBottom(184)
	side.CutBottom(panelGap)
	if s.weakest != nil {
		s.showSuggestion(c, lower, s.weakest, text.Of("menu.weakest"), text.Of("menu.weakest_rule", s.weakRule.Title()), ui.Plain)
	} else {
		r := c.Panel(lower)
		c.Label(r.CutTop(28), text.Of("menu.how"), ui.Small.Bold().In(ui.Accent))
		c.Paragraph(r, text.Of("menu.how_steps"), ui.Note)
	}
	switch {
	case s.next == nil:
		c.Fit(c.Panel(side), text.Of("menu.all_passed"), ui.Heading.In(ui.Good).Aligned(ui.Centre), 14)
	case passed == 0:
		s.showSuggestion(c, side, s.next, text.Of("menu.start_here"), s.next.Aim, ui.Primary)
	default:
		s.showSuggestion(c, side, s.next, text.Of("menu.next_lesson"), s.next.Aim, ui.Primary)
	}
}

func (s *Course) showSuggestion(c *ui.Context, panel ui.Rect, e *entry, heading, why text.Text, look ui.Look) {
	r := c.Panel(panel)
	if c.Button(r.CutBottom(ui.RowH), text.Of("menu.open_lesson"), look) {
		s.Brief(c, e.name)
	}
	r.CutBottom(ui.Gap)
	c.Label(r.CutTop(24), heading, ui.Small.Bold().In(ui.Accent))
	c.Flow(&r, e.Title, e.style(ui.Heading.Sized(18)))
	r.CutTop(4)
	c.Fit(r.CutTop(min(r.H, c.TextHeight(why, ui.Note, r.W))), why, ui.Note, 12)
}
