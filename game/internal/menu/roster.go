package menu

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"cabsim/game/internal/app"
	"cabsim/game/internal/ui"
	"cabsim/internal/problem"
	"cabsim/internal/school/roster"
	"cabsim/internal/text"
	"cabsim/saves"
)

// rosterReview shows what was understood of a roster, for the instructor to correct before anybody is added.
type rosterReview struct {
	*app.App
	file   string
	roster *roster.Roster
	stored []saves.Trainee

	trainees []saves.Trainee // what would be imported
	problems problem.List    // or why nothing can be

	lists, rows ui.List
	class       ui.Field
	form        traineeForm
	goesBack    bool // to the screen under it, and not on to the trainees
}

func newRosterReview(a *app.App, file string, read *roster.Roster) *rosterReview {
	s := &rosterReview{App: a, file: file, roster: read, stored: a.Store.Trainees()}
	s.review()
	s.show(max(0, slices.IndexFunc(read.Lists, func(l *roster.List) bool { return l.Taken() > 0 })))
	s.showProblem()
	return s
}

func (s *rosterReview) list() *roster.List { return s.roster.Lists[s.lists.Selected] }

// review follows every change.
func (s *rosterReview) review() {
	trainees, err := s.roster.Trainees()
	s.trainees = trainees
	s.problems, _ = errors.AsType[problem.List](err)
}

func (s *rosterReview) show(list int) {
	s.lists.Selected, s.rows = list, ui.List{}
	s.class.SetText(s.list().Class)
}

// showProblem goes to the first row that needs correcting.
func (s *rosterReview) showProblem() {
	for i, list := range s.roster.Lists {
		row := slices.IndexFunc(list.Rows, func(r roster.Row) bool { return !r.Problem.IsZero() })
		if row >= 0 {
			s.show(i)
			s.rows.Selected = row
			return
		}
	}
}

func (s *rosterReview) Frame(c *ui.Context) {
	body, foot := c.Page(text.Of("roster.title"))
	s.listPanel(c, c.Panel(body.CutLeft(440)))
	body.CutLeft(ui.Pad)
	s.rowsPanel(c, c.Panel(body))
	s.showFoot(c, foot)
	s.form.show(c, func(trainee saves.Trainee) error {
		row := &s.list().Rows[s.rows.Selected]
		row.Trainee, row.LeftOut = trainee, text.Text{}
		s.review()
		return nil
	})
}

func (s *rosterReview) showFoot(c *ui.Context, foot ui.Rect) {
	c.Disabled(len(s.problems) > 0, func() {
		if c.ButtonRight(&foot, text.Of("roster.add"), ui.Primary) {
			s.add(c)
		}
	})
	foot.CutRight(ui.Gap)
	switch {
	case len(s.problems) == 0:
		c.Label(foot, text.Of("roster.not_yet", len(s.trainees)), ui.Body.Aligned(ui.Right))
	case !slices.ContainsFunc(s.roster.Lists, func(l *roster.List) bool { return l.Taken() > 0 }):
		c.Label(foot, text.Of("roster.none_taken"), ui.Body.In(ui.Caution).Aligned(ui.Right))
	case c.ButtonRight(&foot, text.Of("roster.problems", len(s.problems)), ui.Danger):
		s.showProblem()
	}
}

func (s *rosterReview) add(c *ui.Context) {
	outcome, err := roster.Import(s.Store, s.trainees)
	s.Report(err)
	if err != nil {
		return
	}
	stored := s.Store.Trainees()
	driving := slices.IndexFunc(stored, func(t saves.Trainee) bool { return t.ID == s.Trainee.ID })
	if driving >= 0 {
		s.Trainee = stored[driving] // who may have changed class
	}
	c.Pop()
	if !s.goesBack {
		c.Push(newTrainees(s.App))
	}
	c.Toast(outcome, ui.Good)
}

// listPanel chooses among the file's lists, and says how the chosen one is read.
func (s *rosterReview) listPanel(c *ui.Context, r ui.Rect) {
	const choiceRows = 5
	choices := r.CutBottom(choiceRows*(ui.RowH+ui.Gap) + ui.Gap)
	c.Label(r.CutTop(26), text.Plain(s.file), ui.Body.Bold().Elided())
	c.Label(r.Row(24), text.Of("roster.lists"), ui.Note)
	pick := c.List(r.Inset(-ui.Gap, 0), &s.lists, len(s.roster.Lists), 40, func(i int, r ui.Rect) {
		list := s.roster.Lists[i]
		if list.LeftOut.IsZero() {
			c.Badge(&r, text.Of("roster.people", list.Taken()), ui.Good)
		} else {
			c.Badge(&r, text.Of("roster.out"), ui.Muted)
		}
		c.Label(r, text.Join(" · ", list.Title(), text.Plain(list.Class)), ui.Body.Elided())
	})
	if pick.Changed {
		s.show(s.lists.Selected)
	}
	c.Divider(choices)
	choices.CutTop(2 * ui.Gap)
	s.showChoices(c, choices)
}

func (s *rosterReview) showChoices(c *ui.Context, r ui.Rect) {
	list := s.list()
	taken := list.LeftOut.IsZero()
	if c.Toggle(r.Row(ui.RowH), text.Of("roster.use_list"), &taken) {
		s.toggle(&list.LeftOut)
	}
	s.chooseColumn(c, r.Row(ui.RowH), text.Of("menu.name"), &list.Roles.Name)
	s.chooseColumn(c, r.Row(ui.RowH), text.Of("menu.number"), &list.Roles.Number)
	s.chooseColumn(c, r.Row(ui.RowH), text.Of("roster.class"), &list.Roles.Class)
	row := r.CutTop(ui.RowH)
	c.Label(row.CutLeft(choiceLabelW), text.Of("roster.whole_class"), ui.Body)
	c.Field(row, &s.class, text.Of("menu.optional"))
	if s.class.Text() != list.Class {
		list.Class = s.class.Text()
		s.review()
	}
}

const choiceLabelW = 140

// chooseColumn steps through the list's columns, and none.
func (s *rosterReview) chooseColumn(c *ui.Context, r ui.Rect, label text.Text, column *int) {
	list := s.list()
	c.Label(r.CutLeft(choiceLabelW), label, ui.Body)
	step := func(at ui.Rect, icon ui.Icon, by int) {
		ink, pressed := c.Face(at, ui.Plain)
		c.Icon(at, icon, 14, ink)
		if pressed {
			choices := len(list.Columns) + 1
			*column = (*column+1+by+choices)%choices - 1
			list.Reread()
			s.review()
		}
	}
	step(r.CutLeft(ui.RowH), ui.Previous, -1)
	step(r.CutRight(ui.RowH), ui.Next, 1)
	c.Label(r.Inset(4, 0), list.Describe(*column), ui.Small.Aligned(ui.Centre).Elided())
}

// toggle takes a row or a list that was left out, or leaves out one that was taken.
func (s *rosterReview) toggle(leftOut *text.Text) {
	if leftOut.IsZero() {
		*leftOut = text.Of("roster.by_choice")
	} else {
		*leftOut = text.Text{}
	}
	s.review()
}

func (s *rosterReview) rowsPanel(c *ui.Context, r ui.Rect) {
	list := s.list()
	if len(list.Rows) == 0 {
		c.Flow(&r, text.Of("roster.choose_names"), ui.Body)
		return
	}
	foot := r.CutBottom(ui.RowH + ui.Gap)
	r = r.Inset(-ui.Gap, 0)
	rosterCells(c, r.Row(22).Inset(12, 0), ui.Note, text.Of("roster.row"), text.Of("menu.name"), text.Of("menu.number"), text.Of("roster.class"))
	c.Prefer(r)
	pick := c.List(r, &s.rows, len(list.Rows), 34, func(i int, r ui.Rect) { s.showRow(c, r, list.Rows[i]) })
	row := &list.Rows[s.rows.Selected]
	if !row.Problem.IsZero() {
		c.Paragraph(ui.Rect{X: foot.X, Y: foot.Y + ui.Gap, W: foot.W - 290, H: ui.RowH + 2*ui.Gap}, row.Problem, ui.Small.Sized(13).In(ui.Bad).Elided())
	}
	foot.CutTop(ui.Gap)
	if c.ButtonRight(&foot, text.Of("roster.correct"), ui.Plain) || pick.Opened {
		s.form.open(text.Of("roster.correct"), row.Trainee)
	}
	label := text.Of("roster.take_row")
	if row.LeftOut.IsZero() {
		label = text.Of("roster.leave_row")
	}
	if c.ButtonRight(&foot, label, ui.Plain) {
		s.toggle(&row.LeftOut)
	}
}

func (s *rosterReview) showRow(c *ui.Context, r ui.Rect, row roster.Row) {
	trainee := s.list().Trainee(row)
	leftOut := cmp.Or(s.list().LeftOut, row.LeftOut)
	status, colour, style := text.Of("roster.new"), ui.Good, ui.Body
	switch {
	case !leftOut.IsZero():
		status, colour, style = text.Of("roster.out_because", leftOut), ui.Caution, ui.Body.In(ui.Muted)
	case !row.Problem.IsZero():
		status, colour = text.Of("roster.mend"), ui.Bad
	case trainee.Among(s.stored) >= 0:
		status, colour = text.Of("roster.known"), ui.Muted
	}
	rest := rosterCells(c, r, style, text.Plain(strconv.Itoa(row.Line)), text.Plain(trainee.Name), text.Plain(trainee.Number), text.Plain(trainee.Class))
	c.Label(rest, status, ui.Small.In(colour).Aligned(ui.Right))
}

// rosterCells shows a row's line, name, number and class, and returns the room that is left.
func rosterCells(c *ui.Context, r ui.Rect, style ui.Style, cells ...text.Text) ui.Rect {
	for i, width := range []float64{48, 180, 140, 90} {
		c.Label(r.CutLeft(width-ui.Gap), cells[i], style.Elided())
		r.CutLeft(ui.Gap)
	}
	return r
}
