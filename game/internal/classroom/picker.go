package classroom

import (
	"math"
	"slices"
	"time"

	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/author"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// picker chooses a lesson, to teach or to sit.
type picker struct {
	room    *room
	who     []desk.TraineeID // nil for the whole room
	sitting bool

	chapters      []chapter // the last is the instructor's own
	dropped       []offer
	chapter, rows ui.List

	mode           lessons.Mode
	held           bool
	tries, minutes float64

	trouble text.Text
	scroll  ui.Scroll
}

type chapter struct {
	title  text.Text
	offers []offer
}

type offer struct {
	lessons.Summary
	name   string // what lessons.Open takes
	faulty bool
}

// The bounds of a sitting's sliders. The command line takes more.
const (
	mostTries   = 10
	mostMinutes = 180
	minutesStep = 5
)

func newPicker(r *room) *picker { return &picker{room: r, held: true, tries: 1} }

// open reads the lists again, for the instructor may have written a lesson since.
func (p *picker) open(c *ui.Context, who []desk.TraineeID, sitting bool) {
	p.who, p.sitting, p.trouble, p.chapters = who, sitting, text.Text{}, nil
	course, err := lessons.Course()
	p.room.Report(err)
	for _, built := range course {
		found := chapter{title: built.Title}
		for _, lesson := range built.Lessons {
			found.offers = append(found.offers, offer{Summary: lesson, name: lesson.ID})
		}
		p.chapters = append(p.chapters, found)
	}
	own := chapter{text.Of("menu.own_lessons"), slices.Clone(p.dropped)}
	for _, lesson := range author.Folder(p.room.Store.LessonsFolder()) {
		own.offers = append(own.offers, offer{lesson.Summary, lesson.Path, lesson.Faulty})
	}
	p.chapters = append(p.chapters, own)
	c.Push(p)
}

// add turns to a lesson from outside the lessons folder.
func (p *picker) add(path string) {
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		p.trouble = text.From(err)
		return
	}
	added, own := offer{Summary: lesson.Summary, name: path}, &p.chapters[len(p.chapters)-1]
	same := func(o offer) bool { return o.name == path }
	p.dropped = slices.Insert(slices.DeleteFunc(p.dropped, same), 0, added)
	own.offers = slices.Insert(slices.DeleteFunc(own.offers, same), 0, added)
	p.chapter.Selected, p.rows = len(p.chapters)-1, ui.List{}
}

// hindrance says why a lesson cannot be sat, if it cannot.
func (p *picker) hindrance(o *offer) text.Text {
	if p.sitting && !o.faulty && (o.Free || !slices.Contains(o.Modes, lessons.Exam)) {
		return text.Of("room.no_exam")
	}
	return text.Text{}
}

func (p *picker) Frame(c *ui.Context) {
	p.room.look(c.Elapsed())
	title, send := text.Of("room.set"), text.Of("room.send")
	if p.sitting {
		title, send = text.Of("room.sitting_title"), text.Of("room.begin")
	}
	body, foot := c.Page(title)
	chapters := c.Panel(body.CutLeft(290)).Inset(-12, -ui.Gap)
	body.CutLeft(panelGap)
	side := body.CutRight(400)
	body.CutRight(panelGap)
	rowH := max(32, min(48, math.Floor(chapters.H/float64(len(p.chapters)))))
	c.Prefer(chapters)
	if c.List(chapters, &p.chapter, len(p.chapters), rowH, func(i int, r ui.Rect) { c.Fit(r, p.chapters[i].title, ui.Body, 12) }).Changed {
		p.rows = ui.List{}
	}
	chosen := p.showLessons(c, c.Panel(body))
	p.showTerms(c, c.Panel(side), chosen)
	c.Disabled(chosen == nil || !p.hindrance(chosen).IsZero(), func() {
		if c.ButtonRight(&foot, send, ui.Primary) {
			p.send(c, chosen)
		}
	})
	if busy := count(p.room.tilesOf(p.who), underWay); busy > 0 {
		c.Label(foot.Inset(ui.Gap, 0), text.Of("room.will_end", busy), ui.Body.In(ui.Caution).Aligned(ui.Right))
	}
	if !p.trouble.IsZero() && c.Message(text.Of("room.not_set"), p.trouble, &p.scroll) {
		p.trouble = text.Text{}
	}
}

func (p *picker) showLessons(c *ui.Context, r ui.Rect) (chosen *offer) {
	shown := p.chapters[p.chapter.Selected]
	c.Label(r.Row(30), shown.title, ui.Heading.Elided())
	if len(shown.offers) == 0 {
		c.Paragraph(r, text.Of("room.no_own_lessons", p.room.Store.LessonsFolder()), ui.Body.In(ui.Muted))
		return nil
	}
	aim := r.CutBottom(66)
	r.CutBottom(12)
	c.List(r.Inset(-12, 0), &p.rows, len(shown.offers), 38, func(i int, row ui.Rect) {
		o := &shown.offers[i]
		if o.faulty {
			c.Badge(&row, text.Of("menu.has_problems"), ui.Caution)
		}
		if why := p.hindrance(o); !why.IsZero() {
			c.Badge(&row, why, ui.Muted)
		}
		c.Label(row, o.Title, ui.Body.Elided())
	})
	chosen = &shown.offers[p.rows.Selected]
	c.Divider(aim.Inset(0, -6))
	c.Fit(aim, chosen.Aim, ui.Note.Elided(), 12)
	return chosen
}

func (p *picker) showTerms(c *ui.Context, r ui.Rect, chosen *offer) {
	heading, whom := text.Of("room.for"), text.Of("room.whole_room")
	if p.sitting {
		heading = text.Of("room.candidates")
	}
	if p.who != nil {
		whom = text.Of("room.these", len(p.who), p.room.namesOf(p.who))
	}
	c.Label(r.CutTop(26), heading, sideHeading())
	c.Paragraph(r.Row(62), whom, ui.Small.Elided())
	if p.sitting {
		p.showLimits(c, &r)
	} else if chosen != nil && !chosen.faulty {
		p.showModes(c, &r, chosen.Modes)
	}
	c.Paragraph(r.CutBottom(42), text.Of("room.held_about"), ui.Note)
	c.Toggle(r.CutBottom(ui.RowH).Inset(-ui.Gap, 0), text.Of("room.hold"), &p.held)
}

// modeAmong is the mode last chosen, if the lesson has it.
func (p *picker) modeAmong(modes []lessons.Mode) lessons.Mode {
	if len(modes) == 0 || slices.Contains(modes, p.mode) {
		return p.mode
	}
	return modes[0]
}

func (p *picker) showModes(c *ui.Context, r *ui.Rect, modes []lessons.Mode) {
	names := make([]text.Text, len(modes))
	for i, mode := range modes {
		names[i] = drive.ModeName(mode)
	}
	c.Label(r.CutTop(30), text.Of("menu.mode"), sideHeading())
	chosen := slices.Index(modes, p.modeAmong(modes))
	if c.Tabs(r.Row(ui.RowH), &chosen, names...) {
		p.mode = modes[chosen]
	}
	c.Flow(r, text.Of("menu.mode_"+modes[chosen].String()+"_about"), ui.Note)
}

func (p *picker) showLimits(c *ui.Context, r *ui.Rect) {
	slider := func(label, figure text.Text, value *float64, least, most, step float64) {
		head := r.CutTop(28)
		c.Label(head, label, sideHeading())
		c.Label(head, figure, ui.Heading.Aligned(ui.Right))
		c.Slider(r.Row(ui.RowH), value, least, most, step)
		*value = step * math.Round(*value/step)
	}
	slider(text.Of("room.tries"), text.Of("room.tries_figure", p.tries), &p.tries, 1, mostTries, 1)
	limit := text.Of("room.minutes", p.minutes)
	if p.minutes == 0 {
		limit = text.Of("room.no_limit")
	}
	slider(text.Of("room.time"), limit, &p.minutes, 0, mostMinutes, minutesStep)
	c.Flow(r, text.Of("room.sitting_about"), ui.Note)
}

func (p *picker) send(c *ui.Context, chosen *offer) {
	var err error
	if p.sitting {
		err = p.room.desk.BeginSitting(desk.Exam{
			Lesson: chosen.name, Candidates: p.who, Tries: int(p.tries), Time: time.Duration(p.minutes) * time.Minute, Held: p.held,
		})
	} else {
		err = p.room.desk.Set(p.who, chosen.name, p.modeAmong(chosen.Modes), p.held)
	}
	if err != nil {
		p.trouble = text.From(err)
		return
	}
	p.room.page = tilesPage
	c.PopTo(p.room)
}
