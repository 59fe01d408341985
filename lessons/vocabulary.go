package lessons

import (
	"slices"
	"sync/atomic"

	"cabsim/internal/command"
	"cabsim/internal/condition"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/sim"
)

// madeVocabulary is a sound vocabulary, with the ids of each kind of thing that it was made from.
type madeVocabulary struct {
	script.Vocabulary
	allowed []*condition.Condition
	ids     [][]string
}

// lastVocabulary is shared by the seeds of a lesson. It is most of a lesson's memory, and a desk holds hundreds.
var lastVocabulary atomic.Pointer[madeVocabulary]

func sharedVocabulary(setup *sim.Setup, problems *problem.List) (script.Vocabulary, []*condition.Condition) {
	ids := make([][]string, len(command.SignalID.Words())) // listed once, and not for each command
	for thing := range ids {
		ids[thing] = slices.Clip(setup.IDs(command.Thing(thing)))
	}
	last := lastVocabulary.Load()
	if last != nil && setup.Train != nil && last.Parts == setup.Train.Equipment && slices.EqualFunc(last.ids, ids, slices.Equal) {
		return last.Vocabulary, last.allowed
	}
	before := len(*problems)
	vocabulary, allowed := vocabularyOf(setup.Train, func(thing command.Thing) []string { return ids[thing] }, problems)
	if len(*problems) == before {
		lastVocabulary.Store(&madeVocabulary{vocabulary, allowed, ids})
	}
	return vocabulary, allowed
}
