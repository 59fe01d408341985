package drive

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/lessons"
	"cabsim/signalling/track"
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

// pointedTo is the declared control or lamp that the step in hand is about, or nil.
func (s *Screen) pointedTo() *equipment.Part {
	if step := s.told(); step != nil {
		return s.attempt.State().Equipment.Meant(step.Parts)
	}
	return nil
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
	keys := s.Cab.KeysFor(s.highlight(), s.pointedTo())
	if !keys.IsZero() {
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

// showReadout gives a guided trainee the figures that a driver knows by eye and by heart.
func (s *Screen) showReadout(c *ui.Context, side ui.Rect) {
	if s.attempt.Mode != lessons.Guided || s.Cab.Covered() || s.Cab.Map {
		return
	}
	st := s.attempt.State()
	figures := []text.Text{text.Of("drive.limit", st.LimitKmh())}
	if ahead := st.Ahead; ahead.Signal != track.None && ahead.SignalM <= st.Outside.SightM {
		figures = append(figures, text.Of("drive.to_signal", 5*math.Floor(ahead.SignalM/5)))
	}
	row := side.CutTop(26)
	for _, figure := range figures {
		r := row.CutRight(132)
		row.CutRight(4)
		c.Box(r, ui.Radius, ui.Backdrop)
		c.Label(r, figure, ui.Small.Aligned(ui.Centre))
	}
}

// showBanner tells that the clock has not started, or why it has stopped.
func (s *Screen) showBanner(c *ui.Context, glass ui.Rect) {
	glass.CutBottom(ui.Pad)
	switch s.phase {
	case ready:
		if s.talk.menu != noMenu || s.pad.open {
			return
		}
		label := text.Of("drive.begin")
		if s.attempt.State().Tick > 1 { // a fresh exam has had one, to count as a try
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
