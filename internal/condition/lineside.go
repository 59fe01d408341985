package condition

import (
	"slices"

	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/signalling/interlocking"
)

func linesideNames(ids func(command.Thing) []string) []Name {
	signals := ids(command.SignalID)
	return slices.Concat(
		family("track_relay.ID", slices.Concat(signals, ids(command.BlockID)), func(key string, i int) Name {
			if i >= len(signals) {
				return flag(key, func(s *st) bool { return s.Wayside.BlockCircuit(i - len(signals)).RelayUp() })
			}
			return flag(key, func(s *st) bool { return s.Wayside.SignalCircuit(i).RelayUp() })
		}),
		family("track_tone_hz.ID", signals, func(key string, i int) Name {
			return number(key, func(s *st) float64 {
				rack := s.Wayside.Rack(i)
				return heardHz(rack.TrackTone, rack.TrackSent)
			})
		}),
		family("lamp_tone_hz.ID", signals, func(key string, i int) Name {
			return number(key, func(s *st) float64 {
				rack := s.Wayside.Rack(i)
				return heardHz(rack.LampTone, rack.LampSent)
			})
		}),
		family("manual_block.ID", ids(command.SingleLineID), func(key string, i int) Name {
			return word(key, interlocking.BlockInUse, func(s *st) interlocking.BlockStage { return s.Wayside.BlockStage(i) })
		}),
		[]Name{
			word("token", state.TokenDue, func(s *st) state.TokenStage { return s.Token.Stage }),
			number("radio.tone_hz", func(s *st) float64 { return s.Radio.Alarm.Tone.Hz() }),
		})
}

func heardHz(tone state.Tone, sent bool) float64 {
	if !sent {
		return 0
	}
	return tone.Hz()
}
