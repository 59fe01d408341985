package classroom

import (
	"slices"

	"cabsim/game/internal/debrief"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

// trainee is one trainee's page: the tries, the errors and the desk's notes, and what can be done for that seat alone.
type trainee struct {
	room          *room
	who           desk.TraineeID
	story, wishes ui.Scroll
	asking        seatAction
}

// seatAction is one that cannot be undone, by the key of its name.
type seatAction string

const (
	markNow  seatAction = "room.mark_now"
	freeSeat seatAction = "room.free_seat"
)

func newTrainee(r *room, who desk.TraineeID) *trainee { return &trainee{room: r, who: who} }

func (s *trainee) Frame(c *ui.Context) {
	s.room.look(c.Elapsed())
	t := s.room.now.Tile(s.who)
	if t == nil {
		c.Pop()
		return
	}
	body, foot := c.Page(fullNameOf(t))
	side := c.Panel(body.CutRight(380))
	body.CutRight(panelGap)
	c.Scroll(side, &s.wishes, func(area *ui.Rect) { s.showSeat(c, area, t) })
	c.Scroll(c.Panel(body), &s.story, func(area *ui.Rect) { s.showStory(c, area, t) })
	s.showFoot(c, foot, t)
	if s.asking == "" {
		return
	}
	answer := c.Confirm(text.Of(string(s.asking)), text.Of(string(s.asking)+"_about"), text.Of(string(s.asking)))
	switch {
	case answer == ui.Undecided:
		return
	case answer == ui.Yes && s.asking == markNow:
		s.room.desk.MarkNow([]desk.TraineeID{s.who})
	case answer == ui.Yes:
		s.room.desk.FreeSeat(s.who)
	}
	s.asking = ""
}

func (s *trainee) showSeat(c *ui.Context, area *ui.Rect, t *desk.Tile) {
	fact := func(label string, value text.Text, colour ui.Colour) {
		if !value.IsZero() {
			row := area.CutTop(28)
			c.Label(row.CutLeft(80), text.Of(label), ui.Note)
			c.Label(row, value, ui.Body.In(colour).Elided())
		}
	}
	now := statusOf(t, s.room.now.Time)
	fact("room.column_now", now.words, now.colour)
	fact("room.pc", text.Plain(t.PC), ui.Ink)
	fact("room.class", text.Plain(t.Trainee.Class), ui.Ink)
	fact("room.lesson", t.Lesson, ui.Ink)
	fact("room.column_tries", s.room.triesOf(t), ui.Ink)
	area.CutTop(12)
	silent := underWay(t) && !linked(t)
	if silent {
		c.Flow(area, text.Of("room.silent_about"), ui.Small.In(ui.Caution))
		area.CutTop(12)
	}
	for _, n := range s.room.needsOf(t) {
		if !silent || n.name.kind != "room.link_down" { // whose remedy is this page
			s.room.needs.showNeed(c, area, n)
		}
	}
}

func (s *trainee) showStory(c *ui.Context, area *ui.Rect, t *desk.Tile) {
	notes := func(notes []text.Text) {
		for _, note := range notes {
			c.Flow(area, note, ui.Small.In(ui.Caution))
		}
		area.CutTop(ui.Gap)
	}
	if t.Phase == desk.Idle && !marked(t) {
		c.Flow(area, text.Of("room.no_drive"), ui.Body.In(ui.Muted))
		return
	}
	for _, mark := range t.Marks {
		row := area.CutTop(36)
		if c.Button(row.CutRight(130).Inset(0, 3), text.Of("room.debrief"), ui.Plain) {
			s.debrief(c, mark.File)
		}
		c.Label(row.CutLeft(90), text.Of("room.try", mark.Try), ui.Body)
		c.Label(row, outcomeWords(mark), ui.Body.Bold().In(outcomeColour(mark)))
		notes(remarksOn(mark))
	}
	c.Label(area.CutTop(30), text.Of("room.latest"), sideHeading())
	if t.Phase != desk.Over {
		notes(notesInWords(t.Notes))
	}
	if len(t.Errors) == 0 {
		c.Flow(area, text.Of("room.no_failing"), ui.Note)
	}
	for _, e := range slices.Backward(t.Errors) {
		what := text.Join(": ", e.Rule.Title(), e.What)
		row := area.Row(c.TextHeight(what, ui.Small, area.W-110))
		figures := row.CutLeft(110)
		figures.H = ui.Small.LineH()
		c.Label(figures.CutLeft(56), tickClock(e.Tick), ui.Note)
		c.Label(figures, text.Of("room.lost", e.Points), ui.Small.In(ui.Bad))
		c.Paragraph(row, what, ui.Small)
	}
}

func (s *trainee) debrief(c *ui.Context, path string) {
	read, err := record.Read(path)
	if s.room.Report(err); err == nil {
		c.Push(debrief.New(s.room.App, read, nil))
	}
}

func (s *trainee) showFoot(c *ui.Context, foot ui.Rect, t *desk.Tile) {
	r := s.room
	if r.now.Showing == s.who {
		if offered(c, &foot, "room.stop_showing", true, ui.Lit) {
			r.desk.HideReplay()
		}
	} else if offered(c, &foot, "room.show_replay", t.Tick > 0 && !r.sittingOn(), ui.Plain) {
		r.Report(r.desk.ShowReplay(s.who))
	}
	if offered(c, &foot, "room.set", !r.sittingOn() || !t.IsCandidate, ui.Plain) {
		r.lessons.open(c, []desk.TraineeID{s.who}, false)
	}
	foot.CutRight(ui.Pad)
	if offered(c, &foot, string(markNow), unmarked(t), ui.Danger) {
		s.asking = markNow
	}
	if offered(c, &foot, string(freeSeat), t.Link != desk.Absent, ui.Danger) {
		s.asking = freeSeat
	}
}
