package drive

import (
	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// ModeName is what a mode is called on the screen.
func ModeName(mode lessons.Mode) text.Text { return text.Of("record.mode_" + mode.String()) }

// told is the step in hand, if the mode or a hint lets the trainee know it.
func (s *Screen) told() *lessons.Step {
	if step, _ := s.attempt.Step(); s.attempt.Mode == lessons.Guided || s.coach.hinted {
		return step
	}
	return nil
}

func (s *Screen) highlight() control.Control {
	if step := s.told(); step != nil {
		return step.Control
	}
	return control.None
}

// showStrip says what to do: the step, or else the lesson's aim.
func (s *Screen) showStrip(c *ui.Context, strip ui.Rect) {
	s.showProgress(c, strip.CutLeft(76))
	strip.CutRight(4)
	s.showTools(c, &strip)
	lesson, step := s.attempt.Lesson, s.told()
	say, style := lesson.Aim, ui.Body
	switch {
	case step != nil:
		say = step.Say
	case s.attempt.Over():
		say = text.Of("drive.ending_" + s.attempt.Ending().String())
	case say.IsZero():
		say = lesson.Title
	}
	if keys := s.Cab.KeysOf(s.highlight()); !keys.IsZero() {
		caps := strip.CutRight(c.KeyCapWidth(keys) + 4)
		c.KeyCap(&caps, keys)
	}
	c.Fit(strip.Inset(12, 0), say, style.Sized(17), 12)
}

// showProgress is the mode, and how far the steps have got. It is green for a moment when one is done.
func (s *Screen) showProgress(c *ui.Context, r ui.Rect) {
	a := s.attempt
	mode, ground := ModeName(a.Mode), ui.Selected
	if s.runner != nil {
		mode = text.Of("drive.watching")
	}
	count := text.Of("drive.clock", int(a.State().TimeS)/60, int(a.State().TimeS)%60)
	if steps := len(a.Lesson.Steps); !s.exam() && s.coach.step > 0 {
		count = text.Of("drive.step", s.coach.step, steps)
	}
	if tick := s.coach.stepTick; tick > 0 && a.State().Tick-tick < state.TicksPerS && !s.exam() {
		ground = ui.Surface.Mix(ui.Good, 0.4)
	}
	c.Fill(r, ground)
	r = r.Inset(2, 5)
	c.Label(r.CutTop(18), mode, ui.Small.Sized(12).Aligned(ui.Centre))
	c.Label(r, count, ui.Body.Bold().Aligned(ui.Centre))
}

// showCards stacks the hint and the latest messages, as many as there is room for.
func (s *Screen) showCards(c *ui.Context, column ui.Rect) {
	if step := s.told(); step != nil {
		if step.Control.OnPanel() && !s.Cab.Panel && s.runner == nil {
			s.showCard(c, &column, card{
				title: step.Control.Name(), body: text.Of("drive.on_panel", s.Key(input.Panel)), colour: ui.Accent,
			})
		}
		if s.coach.hinted {
			s.showCard(c, &column, card{title: text.Of("drive.tool_hint"), body: hintOf(step), colour: ui.Good})
		}
	}
	for _, card := range s.coach.cards {
		s.showCard(c, &column, card)
	}
}

func hintOf(step *lessons.Step) text.Text {
	switch {
	case !step.Hint.IsZero():
		return step.Hint
	case step.Control != control.None:
		return text.Join(": ", step.Control.Name(), step.Control.Purpose())
	}
	return step.Say
}

func (s *Screen) showCard(c *ui.Context, column *ui.Rect, k card) {
	note := cabview.Note{Title: k.title, Body: k.body, Advice: k.advice, Colour: k.colour}
	if k.rewinds && s.runner == nil {
		note.Key, note.KeyDoes = s.Key(input.Rewind), text.Of("drive.tool_rewind")
	}
	note.Show(c, column)
}

// showBanner tells that the clock has not started, or why it has stopped.
func (s *Screen) showBanner(c *ui.Context, glass ui.Rect) {
	glass.CutBottom(ui.Pad)
	switch s.phase {
	case ready:
		if s.talk.menu != noMenu {
			return
		}
		label := text.Of("drive.begin")
		if s.attempt.State().Tick > 0 {
			label = text.Of("drive.drive_on")
		}
		r := glass.CutBottom(44).Centred(c.ButtonWidth(label), 44)
		c.Cover(r)
		c.MouseOnly(func() {
			if c.Button(r, label, ui.Primary) || c.Key(ebiten.KeyEnter, ebiten.KeyNumpadEnter) {
				s.start()
			}
		})
	case ending:
		label, style := text.Of("drive.ending_"+s.attempt.Ending().String()), ui.Title.Aligned(ui.Centre)
		c.Label(c.Float(glass.CutBottom(130).Centred(c.TextWidth(label, style)+64, 60)), label, style)
	}
}
