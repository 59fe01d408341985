package radio

import (
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// TokenName names the token in hand by its section and its shape, which is what a driver checks.
func TokenName(s *state.State) text.Text {
	return text.Of("single.token", s.Layout.SingleLines[s.Token.Line].ID, text.Of("single.shape_"+s.Token.Shape.String()))
}

// tokenCalls is what the driver says on taking a token, or on handing it in.
func tokenCalls(s *state.State) []Phrase {
	switch s.Token.Stage {
	case state.TokenOffered:
		return []Phrase{{text.Of("single.take", TokenName(s)), command.Switched(command.Token, true)}}
	case state.TokenDue:
		return []Phrase{{text.Of("single.hand_in", TokenName(s)), command.Switched(command.Token, false)}}
	}
	return nil
}

// rackAlarm is how control has learnt of a fault ahead, if it was from a block rack.
func rackAlarm(s *state.State) text.Text {
	alarm := s.Radio.Alarm
	if alarm.Tone == 0 {
		return text.Text{}
	}
	return text.Of("wayside.alarm", s.Layout.Signals[alarm.Signal].ID, int(alarm.Tone), alarm.Tone.Hz())
}
