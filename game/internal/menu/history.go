package menu

import (
	"context"
	"errors"
	"strings"
	"time"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/rules"
	"cabsim/internal/school/class"
	"cabsim/internal/school/readiness"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// history shows an instructor how a class stands.
type history struct {
	*app.App
	folder  string
	options class.Options

	reading  job[gathered]
	verified tally
	gathered
	err error

	writing job[string] // the file to open
	list    ui.List
	scroll  ui.Scroll
}

type gathered struct {
	class.History
	results *class.Results
}

// NewHistory returns the history of a class, or with no class of everybody, from the records in a folder.
func NewHistory(a *app.App, folder string, roster []saves.Trainee, className string) ui.Screen {
	s := &history{App: a, folder: folder, options: class.Options{Roster: roster, Class: className, Desks: record.OwnDesk(a.Store.Folder())}}
	s.reading.start(func(ctx context.Context) (gathered, error) {
		results, err := class.Gather(ctx, folder, s.verified.count)
		if err != nil {
			return gathered{}, err
		}
		found, err := results.History(s.options, time.Now())
		return gathered{found, results}, err
	})
	return s
}

// Update implements ui.Updater.
func (s *history) Update(c *ui.Context) {
	s.reading.collect(&s.gathered, &s.err)
	var path string
	var err error
	if !s.writing.collect(&path, &err) {
		return
	}
	if err == nil {
		c.Toast(text.Of("menu.written", path), ui.Good)
		err = reveal(path)
	}
	s.Report(err)
}

// Close implements ui.Closer.
func (s *history) Close() {
	s.reading.stop()
	s.writing.stop()
}

func (s *history) Frame(c *ui.Context) {
	title := text.Of("ready.history")
	if s.options.Class != "" {
		title = text.Of("ready.history_of", s.options.Class)
	}
	body, foot := c.Page(title)
	switch {
	case s.reading.running():
		s.verified.show(c, new(body.Centred(480, 60)))
	case errors.Is(s.err, text.Error("class.no_records", s.folder)), errors.Is(s.err, text.Error("class.no_folder", s.folder)):
		c.Fit(c.Panel(body), text.Of("ready.no_records"), ui.Body.In(ui.Muted).Aligned(ui.Centre), 14)
	case s.err != nil:
		c.Paragraph(c.Panel(body), text.From(s.err), ui.Body.In(ui.Bad))
	default:
		s.showBreaches(c, c.Panel(body.CutRight(270)))
		body.CutRight(panelGap)
		s.showTrainees(c, c.Panel(body))
		c.Disabled(s.writing.running(), func() { s.showButtons(c, foot) })
	}
}

func (s *history) showButtons(c *ui.Context, foot ui.Rect) {
	if c.ButtonLeft(&foot, text.Of("ready.other_tables"), ui.Plain) {
		chosen := newMarks(s.App, s.folder)
		chosen.class.SetText(s.options.Class)
		c.Push(chosen)
	}
	if c.ButtonRight(&foot, text.Of("menu.marks_open"), ui.Primary) {
		s.write(".xlsx", c.Lang)
	}
	if c.ButtonRight(&foot, text.Of("ready.print"), ui.Plain) {
		s.write(".html", c.Lang)
	}
	if s.LeftOut > 0 {
		c.Fit(foot.Inset(ui.Gap, 0), text.Of("ready.left_out", s.LeftOut), ui.Small.In(ui.Caution).Aligned(ui.Right), 12)
	}
}

func (s *history) write(extension string, lang text.Lang) {
	to := exportsFolder(s.App)
	s.writing.start(func(context.Context) (string, error) {
		made, err := writeTables(s.results, to, s.options, lang)
		return made.base + extension, err
	})
}

const numberW = 76

// historyColumns works from the left, so that a scroll bar does not move the rows against their headings.
func historyColumns(r ui.Rect) (who, subjects, last ui.Rect) {
	return r.CutLeft(190), r.CutLeft(610), r.CutLeft(84)
}

func (s *history) showTrainees(c *ui.Context, r ui.Rect) {
	allFive := 0
	for i := range s.Trainees {
		if s.Trainees[i].Ready() == len(rules.InOrder) {
			allFive++
		}
	}
	r = r.Inset(-ui.Gap, -ui.Gap)
	c.Label(r.CutTop(32).Inset(12, 0), text.Of("ready.class_ready", len(s.Trainees), allFive), ui.Heading.Sized(17))
	c.Fit(r.CutBottom(44).Inset(12, 0), readiness.Thresholds(), ui.Note.Sized(12), 10)
	who, subjects, last := historyColumns(r.CutTop(40).Inset(12, 0))
	heading := ui.Note.Sized(detailSize)
	c.Label(who.CutLeft(numberW), text.Of("ready.number"), heading)
	c.Label(who, text.Of("class.name"), heading)
	for i, subject := range rules.InOrder {
		title := subject.Title()
		title.Ko = strings.ReplaceAll(title.Ko, "·", "· ") // so that it breaks between words
		c.Fit(subjects.Column(i, len(rules.InOrder)), title, heading.Sized(12), 11)
	}
	c.Fit(last, text.Of("ready.last_drive"), heading.Aligned(ui.Right), 11)
	c.Prefer(r)
	pick := c.List(r, &s.list, len(s.Trainees), 30, func(i int, r ui.Rect) { showReadiness(c, r, &s.Trainees[i]) })
	if pick.Opened || pick.Clicked {
		one := s.Trainees[s.list.Selected]
		c.Push(&ready{trainee: one.Trainee, report: one.Report})
	}
}

func showReadiness(c *ui.Context, r ui.Rect, one *class.Readiness) {
	who, subjects, last := historyColumns(r)
	c.Label(who.CutLeft(numberW), text.Plain(one.Trainee.Number), ui.Note.Sized(detailSize).Elided())
	c.Label(who, record.TraineeName(one.Trainee), ui.Small.Elided())
	for i := range one.Subjects {
		subject := &one.Subjects[i]
		cell, colour := subjects.Column(i, len(one.Subjects)).Inset(0, 2), levelColour(subject.Level)
		cell.CutRight(6)
		c.Progress(cell.CutBottom(4), share(subject), colour)
		c.Label(cell, subject.Level.Text(), ui.Small.Sized(12).In(colour))
		c.Label(cell, text.Of("ready.of", subject.Have, subject.Need), ui.Note.Sized(12).Aligned(ui.Right))
	}
	if !one.LastDrive.IsZero() {
		c.Label(last, text.Plain(one.LastDrive.Local().Format(time.DateOnly)), ui.Note.Sized(detailSize).Aligned(ui.Right))
	}
}

func (s *history) showBreaches(c *ui.Context, r ui.Rect) {
	c.Label(r.Row(24), text.Of("class.rules"), ui.Heading.Sized(17))
	if len(s.Breaches) == 0 {
		c.Paragraph(r, text.Of("ready.no_breach"), ui.Note)
	}
	c.Scroll(r, &s.scroll, func(area *ui.Rect) {
		for _, breach := range s.Breaches {
			row := area.Row(52)
			c.Tooltip(row, breach.Rule.Title(), breach.Rule.Instead(), text.Text{})
			c.Label(row.CutTop(22), breach.Rule.Title(), ui.Small.Bold().Elided())
			c.Label(row.CutTop(22), text.Of("ready.breach", breach.Trainees, breach.Times), ui.Note.Sized(detailSize))
			c.Progress(row.CutTop(4), float64(breach.Times)/float64(s.Breaches[0].Times), ui.Caution)
		}
	})
}
