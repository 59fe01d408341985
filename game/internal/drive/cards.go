package drive

import (
	"cabsim/cab"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// showCards stacks the hint and the latest messages, as many as there is room for.
func (s *Screen) showCards(c *ui.Context, column ui.Rect) {
	s.showToken(c, &column)
	step := s.told()
	if step != nil && s.coach.hinted {
		cabview.Note{Title: text.Of("drive.tool_hint"), Body: hintOf(step, s.pointedTo()), Colour: ui.Good}.Show(c, &column)
	}
	offerRewind := s.offers(input.Rewind)
	for _, card := range s.coach.cards {
		if card.entry > 0 {
			card.Body = s.attempt.Errors()[card.entry-1].What
		}
		if card.entry > 0 && offerRewind {
			card.Key, card.KeyDoes, offerRewind = s.Key(input.Rewind), text.Of("drive.rewind"), false
		}
		card.Show(c, &column)
	}
	if st := s.attempt.State(); st.Train.SystemBrake == cab.EB && st.Controls.Key && !s.exam() && !s.Cab.Why && !s.Cab.Covered() {
		cabview.Note{Title: text.Of("drive.tripped"), Colour: ui.Caution, Key: s.Key(input.Why), KeyDoes: text.Of("drive.tripped_why")}.Show(c, &column)
	}
	if step != nil && step.Control.OnPanel() && !s.Cab.Panel && s.runner == nil {
		cabview.Note{Title: step.Control.Name(), Body: text.Of("drive.on_panel", s.Key(input.Panel)), Colour: ui.Accent}.Show(c, &column)
	}
	if part := s.pointedTo(); part != nil && s.runner == nil && !s.Cab.WayTo(part).IsZero() {
		cabview.Note{Title: part.Called(), Body: s.Cab.WayTo(part), Colour: ui.Accent}.Show(c, &column)
	}
}

func hintOf(step *lessons.Step, part *equipment.Part) text.Text {
	switch {
	case !step.Hint.IsZero():
		return step.Hint
	case part != nil:
		return text.Join(": ", part.Called(), part.About)
	case step.Control != control.None:
		return text.Join(": ", step.Control.Name(), step.Control.Purpose())
	}
	return step.Say
}
