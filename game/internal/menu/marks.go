package menu

import (
	"cmp"
	"context"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/safefile"
	"cabsim/internal/school/class"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

// mostFaults is how many of the files left out are listed here. The tables list them all.
const mostFaults = 50

// marks is `cabsim results` for an instructor who never opens a command prompt.
type marks struct {
	*app.App
	folder, lesson    ui.Field
	from, to, seed    ui.Field
	class             ui.Field
	take              int // a class.Take
	examsOnly, absent bool

	work     job[marked]
	verified *tally
	made     marked
	err      error
	scroll   ui.Scroll
}

// tally is how far the verifying of a folder has got.
type tally struct{ done, all atomic.Int64 }

func (t *tally) count(done, all int) {
	t.all.Store(int64(all))
	t.done.Store(int64(done))
}

func (t *tally) show(c *ui.Context, area *ui.Rect) {
	done, all := t.done.Load(), t.all.Load()
	c.Label(area.Row(28), text.Of("class.progress", done, all), ui.Heading)
	c.Progress(area.CutTop(8), float64(done)/float64(max(all, 1)), ui.Accent)
	area.CutTop(ui.Pad)
}

// marked is the tables, once they are written.
type marked struct {
	class.Summary
	base string // of their files' names
}

func writeTables(results *class.Results, folder string, options class.Options, lang text.Lang) (marked, error) {
	if err := safefile.MakeFolder(folder); err != nil {
		return marked{}, err
	}
	base := class.Dated(folder)
	_, err := results.Write(base, options, lang)
	return marked{results.Summarise(options), base}, err
}

// newMarks begins with the given folder, or else the shared one, or else this PC's own records.
func newMarks(a *app.App, folder string) *marks {
	s := &marks{App: a, folder: ui.Field{MaxRunes: longestPath}, lesson: ui.Field{MaxRunes: longestPath}}
	s.folder.SetText(cmp.Or(folder, a.Settings.SharedFolder, filepath.Join(a.Store.Folder(), "records")))
	return s
}

func (s *marks) options() (options class.Options, err error) {
	options = class.Options{Take: class.Take(s.take), ExamsOnly: s.examsOnly, Class: strings.TrimSpace(s.class.Text())}
	options.Desks = record.OwnDesk(s.Store.Folder())
	if s.absent {
		options.Roster = s.Store.Trainees()
	}
	if seed := strings.TrimSpace(s.seed.Text()); seed != "" {
		if options.Seed, err = strconv.ParseUint(seed, 10, 64); err != nil {
			return options, text.Error("results.bad_seed", seed)
		}
	}
	if s.lesson.Path() != "" {
		if options.Set, err = class.ReadSet(s.lesson.Path()); err != nil {
			return options, err
		}
	}
	options.Dates, err = class.ParseDates(s.from.Text(), s.to.Text())
	return options, err
}

func (s *marks) start(lang text.Lang) {
	options, err := s.options()
	s.made, s.err = marked{}, err
	if err != nil {
		return
	}
	verified, from, to := &tally{}, typedPath(&s.folder), exportsFolder(s.App)
	s.verified = verified
	s.work.start(func(ctx context.Context) (marked, error) {
		results, err := class.Gather(ctx, from, verified.count)
		if err != nil {
			return marked{}, err
		}
		return writeTables(results, to, options, lang)
	})
}

// Update implements ui.Updater.
func (s *marks) Update(*ui.Context) { s.work.collect(&s.made, &s.err) }

// Close implements ui.Closer.
func (s *marks) Close() { s.work.stop() }

func (s *marks) Frame(c *ui.Context) {
	body, foot := c.Page(text.Of("class.title"))
	entered := s.showChoices(c, c.Panel(body.CutLeft(560)))
	body.CutLeft(ui.Pad)
	c.Scroll(c.Panel(body), &s.scroll, func(area *ui.Rect) { s.showOutcome(c, area) })
	if s.work.running() {
		if c.ButtonRight(&foot, text.Of("ui.cancel"), ui.Plain) {
			s.Close()
		}
		return
	}
	if c.ButtonRight(&foot, text.Of("menu.marks_make"), ui.Primary) || entered {
		s.start(c.Lang)
	}
	if s.made.base == "" || s.err != nil {
		return
	}
	if c.ButtonRight(&foot, text.Of("menu.marks_open"), ui.Plain) {
		s.Report(reveal(s.made.base + ".xlsx"))
	}
	if c.ButtonRight(&foot, text.Of("menu.show_folder"), ui.Plain) {
		s.Report(reveal(filepath.Dir(s.made.base)))
	}
}

// showChoices reports whether Enter was pressed in a field.
func (s *marks) showChoices(c *ui.Context, r ui.Rect) (entered bool) {
	field := func(area ui.Rect, label string, f *ui.Field, empty text.Text) {
		c.Label(area.CutTop(26), text.Of(label), ui.Note)
		entered = c.Field(area, f, empty) || entered
	}
	field(r.Row(26+ui.RowH), "menu.marks_folder", &s.folder, text.Text{})
	row := r.Row(26 + ui.RowH)
	class := row.CutRight(100)
	row.CutRight(ui.Gap)
	field(row, "results.lesson_field", &s.lesson, text.Of("results.every_lesson"))
	field(class, "roster.class", &s.class, text.Of("results.every_class"))
	row = r.Row(26 + ui.RowH)
	seed := row.CutRight(100)
	row.CutRight(ui.Gap)
	field(row.Column(0, 2), "results.from_field", &s.from, text.Of("results.date_form"))
	field(row.Column(1, 2), "results.to_field", &s.to, text.Of("results.date_form"))
	field(seed, "results.seed_field", &s.seed, text.Text{})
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
	case s.work.running():
		s.verified.show(c, area)
	case s.err != nil:
		paragraph(text.From(s.err), ui.Body.In(ui.Bad))
	case made.base != "":
		paragraph(made.Headline, ui.Heading)
		for _, count := range made.Counts {
			paragraph(count, ui.Body)
		}
		paragraph(text.Of("menu.written", made.base+".xlsx"), ui.Small.In(ui.Good))
		for _, fault := range made.Faults[:min(len(made.Faults), mostFaults)] {
			paragraph(text.From(fault), ui.Small.In(ui.Caution))
		}
		if more := len(made.Faults) - mostFaults; more > 0 {
			paragraph(text.Of("menu.more_problems", more), ui.Note)
		}
		for _, line := range made.PassedOverLines() {
			paragraph(line, ui.Small)
		}
	default:
		paragraph(text.Of("menu.marks_about"), ui.Body)
	}
	paragraph(text.Of("record.proves"), ui.Note)
	paragraph(text.Of("record.proves_not"), ui.Note)
}
