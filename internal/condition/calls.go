package condition

import "cabsim/internal/state"

func callNames() []Name {
	return append([]Name{count("point.due", func(s *st) int { return int(s.Pointing.Due) })},
		family("called.KIND", state.SignalCalls.Words(), func(key string, i int) Name {
			return count(key, func(s *st) int { return int(s.Pointing.Made[i]) })
		})...)
}
