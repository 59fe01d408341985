package drive

import (
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
)

// askForPanel opens the instructor's panel, but in an exam says first that it will be noted.
func (s *Screen) askForPanel() {
	if s.exam() {
		s.open(panelQuestion)
		return
	}
	s.openPanel()
}

func (s *Screen) openPanel() {
	s.open(panelDialog)
	s.panel.Open()
}

func (s *Screen) showPanelQuestion(c *ui.Context) {
	switch c.Confirm(text.Of("instructor.title"), text.Of("instructor.exam_question"), text.Of("instructor.exam_open")) {
	case ui.Yes:
		// The panel shows the line ahead, so even a look at it is kept. An attempt is stored once time has passed.
		s.start()
		s.attempt.Do(attempt.Instructor, command.Command{Verb: command.Remark, ID: text.Of("instructor.exam_opened").In(c.Lang)})
		s.tick()
		s.openPanel()
	case ui.No:
		s.dialog = noDialog
	}
}

// runUnderPanel lets time pass, with the cab's controls as they were left, while the instructor asks for that.
func (s *Screen) runUnderPanel(c *ui.Context) {
	if s.Controls.LostFocus() {
		s.panel.Running = false
	}
	switch {
	case s.Controls.Pressed(input.Instructor) && !c.Typing():
		s.dialog = noDialog
	case s.panel.Running:
		s.start()
		if s.run(c.Elapsed()); s.phase != running {
			s.dialog = noDialog
		}
	default:
		s.Speaker.Pause()
	}
}

// clockRuns reports whether nothing that is open stops the clock.
func (s *Screen) clockRuns() bool {
	return s.dialog == noDialog || s.class.sitting() || (s.dialog == panelDialog && s.panel.Running)
}
