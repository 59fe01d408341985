package menu

import (
	"math/rand/v2"
	"slices"

	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/internal/training/theory"
	"cabsim/saves"
)

// topics is the first screen of theory practice: the topics, the missed questions and the timed paper.
type topics struct {
	course  *Course
	bank    theory.Bank
	refused error // why some of the user's own question files are left out
	history saves.Theory
	random  *rand.Rand
	rows    ui.List
}

func newTopics(course *Course) *topics {
	s := &topics{course: course, history: course.Store.Theory(course.Trainee.ID)}
	s.random = rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	s.bank, s.refused = theory.Load(course.Store.LessonsFolder())
	return s
}

// Update follows the lessons folder, where an instructor's questions are.
func (s *topics) Update(c *ui.Context) {
	if s.course.folderSaved(c) {
		s.bank, s.refused = theory.Load(s.course.Store.LessonsFolder())
	}
}

// keep changes the history here and on the disk. If the disk fails, it still holds while this screen is open.
func (s *topics) keep(change func(*saves.Theory)) {
	change(&s.history)
	s.course.Report(s.course.Store.ChangeTheory(s.course.Trainee.ID, change))
}

func (s *topics) practise(c *ui.Context, topic theory.Topic) {
	c.Push(&sitting{topics: s, title: topic.Title, round: theory.Practice(topic.Questions, s.history, s.random)})
}

func (s *topics) Frame(c *ui.Context) {
	body, foot := c.Page(text.Of("theory.title"))
	if s.refused != nil && c.ButtonRight(&foot, text.Of("theory.refused"), ui.Danger) {
		c.Push(&refusedQuestions{topics: s})
	}
	c.Label(foot.Inset(ui.Gap, 0), text.Of("theory.kept_for", record.TraineeName(s.course.Trainee)), ui.Note.Aligned(ui.Right).Elided())
	side := body.CutRight(380)
	body.CutRight(16)
	all := theory.Topic{Title: text.Of("theory.all"), Questions: s.bank.All()}
	s.showTopics(c, c.Panel(body), slices.Concat(theory.Bank{all}, s.bank))
	s.showMissed(c, c.Panel(side.CutTop(side.H*0.42)), all)
	side.CutTop(16)
	s.showPaper(c, c.Panel(side))
}

func (s *topics) showTopics(c *ui.Context, r ui.Rect, listed theory.Bank) {
	head := r.Row(32)
	c.Label(head, text.Of("theory.by_topic"), ui.Heading)
	c.Label(head, text.Of("theory.by_topic_about", theory.RoundSize), ui.Note.Aligned(ui.Right))
	r = r.Inset(-12, 0)
	c.Prefer(r)
	pick := c.List(r, &s.rows, len(listed), 46, func(i int, r ui.Rect) {
		questions := listed[i].Questions
		known, missed := theory.Known(questions, s.history), len(theory.Missed(questions, s.history))
		c.Label(r.CutRight(84), text.Of("drive.step", known, len(questions)), ui.Note.Aligned(ui.Right))
		c.Progress(r.CutRight(160).Centred(160, 6), float64(known)/float64(max(len(questions), 1)), ui.Good)
		r.CutRight(16)
		if missed > 0 {
			c.Badge(&r, text.Of("theory.missed_count", missed), ui.Caution)
		}
		c.Label(r, listed[i].Title, ui.Body.Sized(17).Elided())
	})
	if pick.Opened || pick.Clicked {
		s.practise(c, listed[s.rows.Selected])
	}
}

func (s *topics) showMissed(c *ui.Context, r ui.Rect, all theory.Topic) {
	missed := theory.Topic{Title: text.Of("theory.missed"), Questions: theory.Missed(all.Questions, s.history)}
	c.Disabled(len(missed.Questions) == 0, func() {
		if c.Button(r.CutBottom(ui.RowH), text.Of("theory.try_missed"), ui.Plain) {
			s.practise(c, missed)
		}
	})
	c.Label(r.CutTop(24), missed.Title, ui.Small.Bold().In(ui.Accent))
	c.Label(r.CutTop(36), text.Of("theory.questions", len(missed.Questions)), ui.Heading)
	c.Paragraph(r, text.Of("theory.missed_about"), ui.Note)
}

func (s *topics) showPaper(c *ui.Context, r ui.Rect) {
	if c.Button(r.CutBottom(ui.RowH), text.Of("theory.sit_paper"), ui.Plain) {
		c.Push(&sitting{topics: s, title: text.Of("theory.paper"), round: theory.Paper(s.bank, s.random), timed: true})
	}
	c.Label(r.CutTop(24), text.Of("theory.paper"), ui.Small.Bold().In(ui.Accent))
	c.Label(r.CutTop(36), text.Of("theory.paper_size", theory.PaperSize, theory.PaperTime.Minutes()), ui.Heading)
	c.Flow(&r, text.Of("theory.paper_about", theory.PassPercent), ui.Note)
	r.CutTop(ui.Gap)
	const rowH = 26
	for _, paper := range slices.Backward(s.history.Papers) {
		if r.H < rowH+ui.Gap {
			break
		}
		row, percent := r.CutTop(rowH), theory.Percent(paper.Right, paper.Of)
		row.W += ui.Gap
		c.Badge(&row, text.Of("theory.percent", percent), markColour(percent))
		c.Label(row, text.Plain(paper.HandedIn.Local().Format("2006-01-02 15:04")), ui.Small)
	}
}

func markColour(percent int) ui.Colour {
	if percent >= theory.PassPercent {
		return ui.Good
	}
	return ui.Caution
}

// refusedQuestions lists what is wrong with the user's own question files, until they are mended.
type refusedQuestions struct {
	*topics
	scroll ui.Scroll
}

func (s *refusedQuestions) Frame(c *ui.Context) {
	if s.refused == nil {
		c.Pop()
		return
	}
	body, foot := c.Page(text.Of("theory.refused"))
	c.Label(foot, text.Of("theory.refused_about"), ui.Note.Aligned(ui.Right))
	c.Scroll(c.Panel(body), &s.scroll, func(area *ui.Rect) { drive.ListProblems(c, area, s.refused) })
}
