package join

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/audio"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/seat"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
)

// errorStaysTicks is how long an error's card is up.
const errorStaysTicks = 12 * state.TicksPerS

// replay plays the drive that the instructor shows to everybody. It keeps to the clock and has no pause, so that
// every screen is at the same moment.
type replay struct {
	*app.App
	shown   *seat.Shown
	attempt *attempt.Attempt
	played  time.Duration
}

func newReplay(a *app.App, shown *seat.Shown) *replay {
	a.Cab.Reset()
	a.Speaker.Reset()
	return &replay{App: a, shown: shown, attempt: shown.Replay.Seek(0)}
}

// Close implements ui.Closer.
func (s *replay) Close() { s.Speaker.Reset() }

// Update implements ui.Updater.
func (s *replay) Update(c *ui.Context) {
	for _, aid := range []input.Action{input.Why, input.Circuits, input.Map, input.LineView, input.Panel, input.TrainView, input.MonitorPage} {
		for s.Controls.Pressed(aid) {
			s.Cab.Toggle(aid)
		}
	}
	s.played += min(c.Elapsed(), time.Second)
	for s.attempt.State().Tick < int(s.played*state.TicksPerS/time.Second) {
		if !s.shown.Replay.Advance(s.attempt) {
			s.Speaker.Pause()
			return
		}
		s.Speaker.Hear(s.attempt.State())
	}
}

func (s *replay) Frame(c *ui.Context) {
	now := s.attempt.State()
	areas := s.Cab.Frame(c, now, cabview.Options{Letters: s.Settings.ColourBlind})
	if s.Settings.Captions || s.Speaker.Output() == audio.NoDevice {
		s.Cab.Captions(c, s.Speaker.Captions())
	}
	for _, e := range s.attempt.Errors() {
		if now.Tick-e.Tick < errorStaysTicks && !s.Cab.Diagram() {
			cabview.Note{Title: e.Rule.Title(), Body: e.What, Advice: e.Instead, Colour: ui.Bad}.Show(c, &areas.Left)
		}
	}
	strip, endTick := areas.Strip.Inset(12, 0), s.shown.Replay.EndTick
	buttons := strip.CutRight(200).Inset(0, 5)
	c.MouseOnly(func() {
		if c.ButtonRight(&buttons, text.Of("ui.close"), ui.Plain) || c.Key(ebiten.KeyEscape) {
			c.Pop()
		}
	})
	c.Label(strip.CutRight(64), text.Of("drive.clock", int(now.TimeS)/60, int(now.TimeS)%60), ui.Body.Bold().Aligned(ui.Right))
	c.Progress(strip.CutRight(300).Centred(300, 8), float64(now.Tick)/float64(max(1, endTick)), ui.Accent)
	c.Label(strip, text.Of("seat.replay", s.shown.Trainee, s.attempt.Lesson.Title), ui.Body.Sized(17).Elided())
}
