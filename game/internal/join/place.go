package join

import (
	"cabsim/game/internal/app"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/room"
	"cabsim/internal/school/seat"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

// place is the screen of a cab that has a seat. It puts over itself whatever the desk's orders call for.
type place struct {
	*app.App
	seat   *seat.Seat
	result func(*record.Record) ui.Screen

	set   *seat.Drive // as last seen
	begun bool        // its briefing has been left
	held  bool        // it was set to wait for the instructor's start
	shown *seat.Shown // as last seen

	leaving  leaving
	briefing ui.Scroll
	records  ui.List
}

// leaving is what the trainee is being asked to confirm.
type leaving uint8

const (
	staying leaving = iota
	leavingClass
	closingWindow
)

// Attend implements app.Attendant, so the desk is heard whatever screen is on top.
func (s *place) Attend(c *ui.Context) {
	s.seat.Update()
	d := s.seat.Drive
	if _, driving := c.Top().(*drive.Screen); driving && s.dismissed() {
		c.Pop()
	}
	if d != s.set {
		c.PopTo(s)
		s.set, s.begun, s.held, s.briefing = d, false, d != nil && !d.Runs(), ui.Scroll{}
	}
	examined := s.underWay() && d.Sitting()
	if s.seat.Shown != s.shown && !examined {
		s.show(c, s.seat.Shown)
	}
	if !s.underWay() {
		return
	}
	if !s.begun && d.Runs() && s.held {
		c.PopTo(s)
		s.begun, s.leaving = true, staying
	}
	if s.begun && c.Top() == s && s.leaving == staying {
		c.Push(drive.InClass(s.App, s.seat))
	}
}

// show puts a replay up, or with nil takes it down.
func (s *place) show(c *ui.Context, shown *seat.Shown) {
	s.shown = shown
	if _, replaying := c.Top().(*replay); replaying || shown != nil {
		c.PopTo(s)
	}
	if shown != nil {
		c.Push(newReplay(s.App, shown))
	}
}

func (s *place) dismissed() bool { return s.seat.Standing.Kind == room.Dismissed }

// underWay reports whether there is a drive that has not been handed in.
func (s *place) underWay() bool { return s.set != nil && !s.set.Done() && !s.dismissed() }

// Close leaves the room. A drive that is under way can be resumed.
func (s *place) Close() { s.Later(s.seat.Close) }

// AskToQuit implements app.Holder.
func (s *place) AskToQuit(c *ui.Context) {
	if !s.hasMoreToSend() {
		c.PopTo(nil)
		return
	}
	if s.underWay() && s.begun && s.set.Sitting() { // the question would stop the clock
		c.Toast(text.Of("seat.finish_first"), ui.Caution)
		return
	}
	s.leaving = closingWindow
	c.PopTo(s)
}

// Drop implements app.Holder.
func (s *place) Drop(c *ui.Context, _ string) { c.Toast(text.Of("seat.no_drop"), ui.Caution) }

// hasMoreToSend reports whether leaving now would leave the desk without a whole drive.
func (s *place) hasMoreToSend() bool { return s.set != nil && s.seat.Mark == nil && !s.dismissed() }

func (s *place) Frame(c *ui.Context) {
	head, body, foot := c.Frame()
	if !s.dismissed() {
		drive.ShowLink(c, &head, s.seat)
	}
	c.Label(head.CutRight(360).Inset(ui.Gap, 0), text.Plain(s.seat.Trainee.String()), ui.Body.Aligned(ui.Right).Elided())
	title := text.Of("seat.class")
	if s.set != nil {
		title = s.set.Attempt.Lesson.Title
	}
	c.Label(head, title, ui.Title.Elided())
	if len(s.seat.Records) > 0 && !s.underWay() {
		s.showRecords(c, c.Panel(body.CutRight(420)))
		body.CutRight(12)
	}
	switch panel := c.Panel(body); {
	case s.seat.Mark != nil:
		s.showMark(c, panel)
	case s.underWay():
		s.showBriefing(c, panel)
	default:
		s.showWaiting(c, panel)
	}
	s.showButtons(c, foot)
	c.Touch(head) // with nothing to begin the focus rests here, so that one Enter too many does not leave the class
	c.Prefer(head)
	s.confirmLeaving(c)
}

func (s *place) showButtons(c *ui.Context, foot ui.Rect) {
	if c.ButtonLeft(&foot, text.Of("seat.leave"), ui.Plain) {
		s.leaving = leavingClass
		if !s.hasMoreToSend() {
			s.leave(c)
		}
	}
	if s.dismissed() {
		return
	}
	if c.ButtonLeft(&foot, text.Of("menu.settings"), ui.Plain) {
		c.Push(s.SettingsScreen())
	}
	drive.ShowHand(c, &foot, s.seat)
	switch mark := s.seat.Mark; {
	case s.underWay() && s.set.Runs():
		label := "seat.begin"
		if s.set.Attempt.State().Tick > 0 {
			label = "drive.resume"
		}
		s.begun = s.begun || c.ButtonRight(&foot, text.Of(label), ui.Primary)
	case mark != nil && mark.TriesLeft > 0:
		label := text.Of("menu.retry")
		if s.set != nil && s.set.Sitting() {
			label = text.Of("seat.next_try", mark.TriesLeft)
		}
		if c.ButtonRight(&foot, label, ui.Plain) {
			s.seat.Again()
		}
	}
}

func (s *place) confirmLeaving(c *ui.Context) {
	if s.leaving == staying {
		return
	}
	question := text.Of("seat.leave_driving")
	if !s.underWay() {
		question = text.Of("seat.leave_unsent")
	}
	switch c.Confirm(text.Of("seat.leave_title"), question, text.Of("seat.leave")) {
	case ui.Yes:
		s.leave(c)
	case ui.No:
		s.leaving = staying
	}
}

func (s *place) leave(c *ui.Context) {
	if s.underWay() {
		s.set.Finish()
	}
	c.Pop()
	if s.leaving == closingWindow {
		c.PopTo(nil)
	}
}
