package drive

import (
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/control"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// showCards stacks the hint and the latest messages, as many as there is room for.
func (s *Screen) showCards(c *ui.Context, column ui.Rect) {
	step := s.told()
	if step != nil && s.coach.hinted {
		cabview.Note{Title: text.Of("drive.tool_hint"), Body: hintOf(step), Colour: ui.Good}.Show(c, &column)
	}
	for _, card := range s.coach.cards {
		if card.rewinds && s.runner == nil {
			card.Key, card.KeyDoes = s.Key(input.Rewind), text.Of("drive.rewind")
		}
		card.Show(c, &column)
	}
	if step != nil && step.Control.OnPanel() && !s.Cab.Panel && s.runner == nil {
		cabview.Note{Title: step.Control.Name(), Body: text.Of("drive.on_panel", s.Key(input.Panel)), Colour: ui.Accent}.Show(c, &column)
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
