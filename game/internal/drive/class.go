package drive

import (
	"time"

	"cabsim/game/internal/app"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/room"
	"cabsim/internal/school/seat"
	"cabsim/internal/text"
)

// countdown is the time to take the controls, whenever a desk's clock starts.
const countdown = 3 * time.Second

// class is a drive that a desk has set. Its clock is the instructor's, and its record is the desk's.
// The zero value is a drive of the trainee's own.
type class struct {
	seat     *seat.Seat
	drive    *seat.Drive
	startsIn time.Duration
}

// InClass returns the screen of a seat's drive. It closes itself once that has been handed in.
func InClass(a *app.App, at *seat.Seat) *Screen {
	d := at.Drive
	s := &Screen{App: a, class: class{at, d, countdown}, plan: Plan{Mode: d.Attempt.Mode, Ended: func(c *ui.Context, _ Outcome) {
		d.Finish()
		c.Pop()
	}}}
	a.Cab.Reset()
	s.take(d.Attempt)
	return s
}

func (k *class) joined() bool  { return k.seat != nil }
func (k *class) sitting() bool { return k.joined() && k.drive.Sitting() }

// stopped reports whether the instructor has stopped the clock.
func (k *class) stopped() bool { return k.joined() && !k.drive.Runs() && !k.drive.Done() }

// holds reports whether the clock waits for the desk.
func (k *class) holds() bool { return k.joined() && (!k.drive.Runs() || k.startsIn > 0) }

// bars is what would take the drive out of the desk's hands, or run it faster than the desk's clock.
func (k *class) bars(action input.Action) bool {
	return k.joined() && (action == input.Instructor || action == input.Rewind || action == input.FastForward)
}

// follow keeps the screen to the desk's orders.
func (k *class) follow(c *ui.Context, s *Screen) {
	switch {
	case !k.joined():
	case k.drive.Done() && (s.phase == asking || !s.attempt.Over()):
		s.phase, s.dialog, s.quiz = asking, noDialog, quiz{}
	case s.phase > running:
		s.dialog = noDialog
	case s.attempt.Over():
		s.phase, s.dialog = ending, noDialog
	case k.stopped():
		if k.startsIn == 0 {
			s.letGo()
		}
		k.startsIn = countdown
		s.coach.follow(s.attempt) // the instructor may have something to say
	case k.startsIn > 0:
		k.startsIn = max(0, k.startsIn-c.Elapsed())
		if k.startsIn == 0 {
			s.Controls.Start() // what was asked of the controls meanwhile was not done
			s.phase = running
		}
	case k.sitting() && c.Elapsed() > 2*longestFrame: // holding the program still is a pause by other means
		s.attempt.Pause()
	}
	if k.holds() {
		s.Speaker.Pause()
	}
}

// handedIn reports whether nothing may be added to the attempt, not even an answer.
func (k *class) handedIn() bool { return k.joined() && k.drive.Done() }

func (k *class) showBanner(c *ui.Context, glass ui.Rect) {
	label := text.Of("seat.paused")
	if !k.stopped() {
		label = text.Of("seat.starts_in", int((k.startsIn+time.Second-1)/time.Second))
	}
	style := ui.Heading.Aligned(ui.Centre)
	c.Label(c.Float(glass.CutBottom(70).Centred(c.TextWidth(label, style)+64, 52)), label, style)
}

// showHidden takes the cab's place while an exam is stopped, so that the time cannot be used to study it.
func (k *class) showHidden(c *ui.Context) {
	head, body, foot := c.Frame()
	ShowLink(c, &head, k.seat)
	c.Label(head, k.drive.Attempt.Lesson.Title, ui.Title.Elided())
	middle := body.Centred(860, 130)
	c.Icon(middle.CutTop(72), ui.Pause, 56, ui.Caution)
	c.Fit(middle, k.seat.Doing(), ui.Heading.Aligned(ui.Centre), 14)
	c.MouseOnly(func() { ShowHand(c, &foot, k.seat) })
}

// showTool cuts one button off the right of the strip: the hand, with the link's lamp where a key would be.
func (k *class) showTool(c *ui.Context, strip *ui.Rect) {
	status, look := k.seat.Status(), ui.Quiet
	if status.Hand {
		look = ui.Lit
	}
	strip.CutRight(4)
	top, clicked := cabview.ToolFace(c, strip.CutRight(64), "", handLabel(status), look)
	c.Label(top, text.Of("seat.tool_hand"), ui.Small.Sized(13).Aligned(ui.Centre))
	if clicked {
		k.seat.Hand(!status.Hand)
	}
	label, colour := linkLook(status)
	if status.Left > 0 && status.Up {
		label = timeLeft(status)
	}
	style := ui.Note.Sized(11).In(colour)
	line := ui.Rect{X: top.X, Y: top.Bottom() + 2, W: top.W, H: 13}.Centred(c.TextWidth(label, style)+12, 13)
	c.Box(line.CutLeft(10).Centred(6, 6), 3, colour)
	c.Label(line, label, style)
}

func linkLook(status room.Status) (text.Text, ui.Colour) {
	if status.Up {
		return text.Of("seat.linked"), ui.Good
	}
	return text.Of("seat.unlinked"), ui.Caution
}

func timeLeft(status room.Status) text.Text {
	return text.Of("drive.clock", int(status.Left.Minutes()), int(status.Left.Seconds())%60)
}

func handLabel(status room.Status) text.Text {
	if status.Hand {
		return text.Of("seat.lower_hand")
	}
	return text.Of("seat.raise_hand")
}

// ShowLink cuts the state of a seat's link, and the time that its sitting has left, off the right of a row.
func ShowLink(c *ui.Context, row *ui.Rect, at *seat.Seat) {
	status := at.Status()
	label, colour := linkLook(status)
	c.Badge(row, label, colour)
	if status.Left > 0 {
		c.Badge(row, text.Of("seat.time_left", timeLeft(status)), ui.Accent)
	}
}

// ShowHand cuts the button that raises and lowers the hand off the left of a row.
func ShowHand(c *ui.Context, row *ui.Rect, at *seat.Seat) {
	status, look := at.Status(), ui.Plain
	if status.Hand {
		look = ui.Lit
	}
	if c.ButtonLeft(row, handLabel(status), look) {
		at.Hand(!status.Hand)
	}
}

// choices is the menu of a drive in class.
func (k *class) choices(s *Screen) []choice {
	status := k.seat.Status()
	hand, finish := "seat.raise_hand", s.finish
	if status.Hand {
		hand = "seat.lower_hand"
	}
	if k.sitting() {
		finish = func() { s.open(leaveDialog) }
	}
	return []choice{
		{"drive.resume", ui.Primary, func() { s.dialog = noDialog }},
		{hand, ui.Plain, func() { k.seat.Hand(!status.Hand); s.dialog = noDialog }},
		{"drive.keys", ui.Plain, func() { s.open(keysDialog) }},
		{"drive.finish", ui.Plain, finish},
	}
}
