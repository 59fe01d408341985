package condition

import (
	"slices"

	"cabsim/internal/state"
)

func talkNames() []Name {
	const report = "report." // written apart, since the texts have an area of that name
	return slices.Concat([]Name{
		flag(report+"done", func(s *st) bool {
			return s.Radio.Phase == state.Idle && !s.Talk.Ringing && s.Talk.Asks == 0 && s.Talk.Owed == 0
		}),
		flag(report+"right", func(s *st) bool { return s.Talk.Right }),
		count(report+"made", func(s *st) int { return s.Talk.Made }),
		count(report+"owed", func(s *st) int { return s.Talk.Owed }),
		flag("radio.hailing", func(s *st) bool { return s.Talk.Ringing }),
		flag("radio.asking", func(s *st) bool { return s.Talk.Asks != 0 }),
		flag("conductor.owed", func(s *st) bool { return s.Crew.WordOwed }),
		flag("conductor.cleared", func(s *st) bool { return !s.Crew.Waiting }),
		flag("conductor.agreed", func(s *st) bool { return s.Crew.Adjusting }),
		flag("conductor.alert", func(s *st) bool { return s.Crew.AlertTicks > 0 }),
		flag("conductor.stop", func(s *st) bool { return s.Crew.StopTicks > 0 }),
		flag("conductor.aboard", func(s *st) bool { return s.Crew.Conductor && s.Crew.Post == state.Aboard }),
		flag("conductor.protecting", func(s *st) bool { return s.Crew.Post == state.Flagging }),
		flag("announce.owed", func(s *st) bool { return s.Crew.NewsOwed }),
	},
		reportedNames(state.SymptomNone.Words(), 0),
		family("asked.NEED", state.NeedRescue.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Talk.Asked.Has(state.Need(i)) })
		}),
		family("granted.NEED", state.NeedRescue.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Talk.Granted.Has(state.Need(i)) })
		}),
		family("told.WORD", state.IntercomFault.Words()[:state.IntercomTruly], func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Crew.Told[i] })
		}),
		family("announced.WORD", state.AnnounceDelay.Words()[:state.AnnounceTruly], func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Crew.Announced[i] })
		}))
}

func reportedNames(words []string, first state.Symptom) []Name {
	return family("reported.SYMPTOM", words, func(key string, i int) Name {
		return flag(key, func(s *st) bool { return s.Talk.Reported[int(first)+i] })
	})
}

// declareSymptoms adds the names of the symptoms that a train declares.
func (n *Names) declareSymptoms(symptoms state.Symptoms) {
	for _, s := range symptoms.All()[state.CommonSymptoms:] {
		name := reportedNames([]string{symptoms.Name(s)}, s)[0]
		n.put(name, name.Meaning())
	}
}
