package menu

import (
	"cmp"
	"context"
	"path/filepath"
	"sync/atomic"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/crash"
	"cabsim/internal/base/safefile"
	"cabsim/internal/school/class"
	"cabsim/internal/text"
)

// mostFaults is how many of the files left out are listed here. The tables list them all.
const mostFaults = 50

// marks is `cabsim results` for an instructor who never opens a command prompt.
type marks struct {
	*app.App
	folder            ui.Field
	take              int // a class.Take
	examsOnly, absent bool

	work   *marking // nil unless one is running
	made   marked
	scroll ui.Scroll
}

// marking is a folder being verified in the background.
type marking struct {
	done, all atomic.Int64
	cancel    context.CancelFunc
	finished  chan marked
}

// marked is what came of it.
type marked struct {
	verified int
	faults   []error
	workbook string
	err      error
}

// newMarks begins with the given folder, or else the shared one, or else this PC's own records.
func newMarks(a *app.App, folder string) *marks {
	s := &marks{App: a, folder: ui.Field{MaxRunes: longestPath}}
	s.folder.SetText(cmp.Or(folder, a.Settings.SharedFolder, filepath.Join(a.Store.Folder(), "records")))
	return s
}

func (s *marks) start(lang text.Lang) {
	options := class.Options{Take: class.Take(s.take), ExamsOnly: s.examsOnly}
	if s.absent {
		options.Roster = s.Store.Trainees()
	}
	ctx, cancel := context.WithCancel(context.Background())
	work, from, to := &marking{cancel: cancel, finished: make(chan marked, 1)}, typedPath(&s.folder), exportsFolder(s.App)
	s.work, s.made = work, marked{}
	go func() { work.finished <- work.run(ctx, from, to, options, lang) }()
}

func (m *marking) run(ctx context.Context, from, to string, options class.Options, lang text.Lang) (made marked) {
	defer func() {
		if caught := recover(); caught != nil {
			made.err = text.Error("cli.internal", crash.Note(caught))
		}
	}()
	results, err := class.Gather(ctx, from, func(done, all int) {
		m.all.Store(int64(all))
		m.done.Store(int64(done))
	})
	if err == nil {
		err = safefile.MakeFolder(to)
	}
	if err != nil {
		return marked{err: err}
	}
	base := class.Dated(to)
	_, err = results.Write(base, options, lang)
	return marked{results.Verified(), results.Faults(), base + ".xlsx", err}
}

// Update implements ui.Updater.
func (s *marks) Update(*ui.Context) {
	if s.work != nil && len(s.work.finished) > 0 {
		s.made = <-s.work.finished
		s.Close()
	}
}

// Close implements ui.Closer.
func (s *marks) Close() {
	if s.work != nil {
		s.work.cancel()
		s.work = nil
	}
}

func (s *marks) Frame(c *ui.Context) {
	body, foot := c.Page(text.Of("class.title"))
	entered := s.showChoices(c, c.Panel(body.CutLeft(560)))
	body.CutLeft(ui.Pad)
	c.Scroll(c.Panel(body), &s.scroll, func(area *ui.Rect) { s.showOutcome(c, area) })
	if s.work != nil {
		if c.ButtonRight(&foot, text.Of("ui.cancel"), ui.Plain) {
			s.Close()
		}
		return
	}
	if c.ButtonRight(&foot, text.Of("menu.marks_make"), ui.Primary) || entered {
		s.start(c.Lang)
	}
	if s.made.workbook == "" || s.made.err != nil {
		return
	}
	if c.ButtonRight(&foot, text.Of("menu.marks_open"), ui.Plain) {
		s.Report(reveal(s.made.workbook))
	}
	if c.ButtonRight(&foot, text.Of("menu.show_folder"), ui.Plain) {
		s.Report(reveal(filepath.Dir(s.made.workbook)))
	}
}

// showChoices reports whether Enter was pressed in the folder's field.
func (s *marks) showChoices(c *ui.Context, r ui.Rect) (entered bool) {
	c.Flow(&r, text.Of("menu.marks_about"), ui.Body)
	r.CutTop(ui.Pad)
	c.Label(r.CutTop(26), text.Of("menu.marks_folder"), ui.Note)
	entered = c.Field(r.Row(ui.RowH), &s.folder, text.Text{})
	r.CutTop(ui.Gap)
	c.Label(r.CutTop(26), text.Of("menu.marks_take"), ui.Note)
	c.Tabs(r.Row(ui.RowH), &s.take, text.Of("menu.marks_best"), text.Of("menu.marks_first"), text.Of("menu.marks_last"))
	r.CutTop(ui.Gap)
	c.Toggle(r.Row(ui.RowH), text.Of("menu.marks_exams_only"), &s.examsOnly)
	c.Toggle(r.Row(ui.RowH), text.Of("menu.marks_absent"), &s.absent)
	return entered
}

func (s *marks) showOutcome(c *ui.Context, area *ui.Rect) {
	paragraph := func(t text.Text, style ui.Style) {
		c.Flow(area, t, style)
		area.CutTop(ui.Gap)
	}
	switch made := s.made; {
	case s.work != nil:
		done, all := s.work.done.Load(), s.work.all.Load()
		paragraph(text.Of("class.progress", done, all), ui.Heading)
		c.Progress(area.CutTop(8), float64(done)/float64(max(all, 1)), ui.Accent)
		area.CutTop(ui.Pad)
	case made.err != nil:
		paragraph(text.From(made.err), ui.Body.In(ui.Bad))
	case made.workbook != "":
		paragraph(text.Of("class.summary", made.verified, len(made.faults)), ui.Heading)
		paragraph(text.Of("menu.written", made.workbook), ui.Small.In(ui.Good))
		for _, fault := range made.faults[:min(len(made.faults), mostFaults)] {
			paragraph(text.From(fault), ui.Small.In(ui.Caution))
		}
		if more := len(made.faults) - mostFaults; more > 0 {
			paragraph(text.Of("menu.more_problems", more), ui.Note)
		}
	}
	paragraph(text.Of("record.proves"), ui.Note)
	paragraph(text.Of("record.proves_not"), ui.Note)
}
