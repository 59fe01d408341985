package condition

import (
	"slices"

	"cabsim/internal/state"
)

func emergencyNames() []Name {
	return slices.Concat(
		family("emergency.KIND", state.Fire.Words(), func(key string, i int) Name {
			return word(key, state.Over, func(s *st) state.Stage { return s.Emergencies.Of[i].Stage })
		}),
		family("done.DEED", state.Secure.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Emergencies.Of[s.Emergencies.Last].Done.Has(state.Deed(i)) })
		}),
		[]Name{
			flag("incident.on", func(s *st) bool { return s.Emergencies.Any() }),
			flag("incident.stop", func(s *st) bool { return s.Emergencies.Of[s.Emergencies.Last].Stop }),
			number("incident.ahead_m", func(s *st) float64 { return s.Emergencies.Of[s.Emergencies.Last].AheadM }),
			flag("incident.busy", func(s *st) bool { return s.Emergencies.TaskS > 0 }),
			word("incident.news", state.PowerBack, func(s *st) state.News { return s.Emergencies.News }),
			flag("incident.chocked", func(s *st) bool { return s.Emergencies.Standing.Has(state.Secure) }),
			flag("protection.sending", func(s *st) bool { return s.Emergencies.Standing.Has(state.SendProtection) }),
			flag("protection.braking", func(s *st) bool { return s.Emergencies.Braking }),
		})
}
