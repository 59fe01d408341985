package drive

import (
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/radio"
)

// showToken stands for the token, which the driver would see at the window or on the desk, so exams show it too.
func (s *Screen) showToken(c *ui.Context, column *ui.Rect) {
	st := s.attempt.State()
	if st.Token.Stage == state.NoToken {
		return
	}
	note := cabview.Note{Title: radio.TokenName(st), Body: text.Of("single.card_" + st.Token.Stage.String()), Colour: ui.Accent}
	if st.Token.Stage != state.TokenHeld {
		note.Key, note.KeyDoes = s.Key(input.Point), text.Of("single.card_key")
	}
	note.Show(c, column)
}
