package drive

import (
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
)

// dialog is what is open over the cab. Any dialog stops the clock, except in a sitting.
type dialog uint8

const (
	noDialog dialog = iota
	pauseDialog
	keysDialog
	problemsDialog
	restartDialog
	leaveDialog
	panelQuestion
	panelDialog // the instructor's, who may let the clock run
)

type dialogs struct {
	dialog dialog
	cause  text.Text // of a pause that the user did not ask for
	scroll ui.Scroll
}

// open pauses the drive, with the hands off the buttons.
func (s *Screen) open(d dialog) {
	if s.dialog == noDialog && s.phase == running {
		if !s.class.sitting() {
			s.attempt.Pause()
		}
		s.letGo()
	}
	s.dialogs = dialogs{dialog: d}
}

func (s *Screen) watchForPause(c *ui.Context) {
	unattended := s.runner != nil && !s.plan.Watching
	switch {
	case s.phase > running:
	case s.dialog == keysDialog && s.Controls.Pressed(input.Help), s.dialog == pauseDialog && s.Controls.Pressed(input.Pause):
		s.dialog = noDialog
		c.DropKeys()
	case s.dialog != noDialog:
	case s.Controls.Pressed(input.Pause):
		if c.DropKeys(); !s.responses.dismiss() && !s.pad.dismiss() && !s.talk.dismiss() {
			s.open(pauseDialog)
		}
	case s.class.sitting() && s.Controls.LostFocus():
		s.letGo()
	case s.class.sitting() && s.Controls.Unplugged():
		s.letGo()
		c.Toast(text.Of("seat.unplugged"), ui.Bad)
	case s.phase == running && s.Controls.LostFocus() && !unattended:
		s.open(pauseDialog)
		s.cause = text.Of("drive.lost_focus")
	case s.Controls.Unplugged() && s.runner == nil:
		s.open(pauseDialog)
		s.cause = text.Of("drive.unplugged")
	}
}

func (s *Screen) showDialog(c *ui.Context) {
	switch s.dialog {
	case pauseDialog:
		s.showPause(c)
	case keysDialog:
		s.showKeys(c)
	case panelQuestion:
		s.showPanelQuestion(c)
	case panelDialog:
		if s.panel.Frame(c) {
			s.dialog = noDialog
		}
	case problemsDialog:
		s.showProblems(c)
	case restartDialog, leaveDialog:
		switch c.Confirm(text.Of("drive.abandon_title"), text.Of("drive.abandon_question"), text.Of("drive.abandon")) {
		case ui.Yes:
			s.quit(c, s.dialog)
		case ui.No:
			s.open(pauseDialog)
		}
	}
}

// choice is a line of the pause menu.
type choice struct {
	label string
	look  ui.Look
	do    func()
}

func (s *Screen) pauseChoices(c *ui.Context) []choice {
	if s.class.joined() {
		return s.class.choices(s)
	}
	choices := []choice{{"drive.resume", ui.Primary, func() { s.dialog = noDialog }}}
	add := func(offered bool, label string, do func()) {
		if offered {
			choices = append(choices, choice{label, ui.Plain, do})
		}
	}
	begun := s.attempt.State().Tick > 0
	add(begun && s.offers(input.Rewind), "drive.rewind", s.rewind)
	add(begun && s.runner == nil && (s.attempt.Lesson.Free || !s.exam()), "drive.finish", s.finish)
	add(true, "drive.restart", func() { s.askToQuit(c, restartDialog) })
	add(true, "drive.keys", func() { s.open(keysDialog) })
	add(s.offers(input.Instructor), "instructor.title", s.askForPanel)
	add(true, "menu.settings", func() { c.Push(s.SettingsScreen()) })
	add(true, "drive.leave", func() { s.askToQuit(c, leaveDialog) })
	return choices
}

func (s *Screen) showPause(c *ui.Context) {
	const width = 380
	about := text.Join("\n", s.attempt.Lesson.Title, s.cause)
	if step := s.told(); step != nil { // many pause to read it, and the shade dims the strip
		about = text.Join("\n", about, step.Say)
	}
	if s.Examining() {
		about = text.Join("\n", about, text.Of("drive.exam_paused"))
	}
	title := text.Of("drive.paused")
	if s.class.sitting() {
		title, about = text.Of("seat.menu"), text.Join("\n", about, text.Of("seat.clock_runs"))
	}
	choices, aboutH := s.pauseChoices(c), min(c.TextHeight(about, ui.Note, width), 8*ui.Note.LineH())+12
	if c.Dialog(title, width, aboutH+float64(len(choices))*(ui.RowH+ui.Gap)-ui.Gap, func(r ui.Rect) {
		c.Paragraph(r.CutTop(aboutH), about, ui.Note.Elided())
		for _, choice := range choices {
			if c.Button(r.Row(ui.RowH), text.Of(choice.label), choice.look) {
				choice.do()
			}
		}
	}) {
		s.dialog = noDialog
	}
}

// finish ends the drive where it is, to be marked.
func (s *Screen) finish() {
	s.start()
	s.attempt.Do(attempt.Person, command.Command{Verb: command.Finish})
	s.dialog, s.phase = noDialog, asking
}

func (s *Screen) askToQuit(c *ui.Context, how dialog) {
	if s.Examining() {
		s.open(how)
		return
	}
	s.quit(c, how)
}

func (s *Screen) quit(c *ui.Context, how dialog) {
	switch {
	case s.class.joined():
		s.finish()
	case how == restartDialog:
		s.restart()
	default:
		c.Pop()
	}
}

func (s *Screen) showKeys(c *ui.Context) {
	const rowH = 25
	groups := input.Groups()
	if c.Dialog(text.Of("drive.keys"), 1140, 580, func(r ui.Rect) {
		foot := r.CutBottom(ui.RowH)
		for i, group := range groups {
			column := r.Column(i, len(groups))
			column.CutRight(ui.Gap)
			c.Label(column.CutTop(30), group.Title, ui.Body.Bold().In(ui.Accent))
			for _, action := range group.Actions {
				s.showKey(c, column.CutTop(rowH), action)
			}
		}
		if c.ButtonRight(&foot, text.Of("ui.close"), ui.Primary) {
			s.dialog = noDialog
		}
		c.Fit(foot, text.Of("drive.mouse_help"), ui.Note, 12)
	}) {
		s.dialog = noDialog
	}
}

func (s *Screen) showKey(c *ui.Context, row ui.Rect, action input.Action) {
	caps := row.CutLeft(64)
	if key := s.Key(action); !key.IsZero() {
		c.KeyCap(&caps, key)
	}
	if button := s.Controls.Buttons.Of(action); button != input.NoButton && len(s.Controls.Controllers()) > 0 {
		c.Label(row.CutRight(60), button.Label(), ui.Note.Sized(12).Aligned(ui.Right))
	}
	name, works := s.Cab.Meaning(action)
	c.Disabled(!works || !s.offers(action), func() { c.Label(row, name, ui.Small) })
}
