package command

import "cabsim/internal/state"

// callWords blanks the calls that a form does not take, so that the rest keep their values.
func callWords(withSpeed bool) []string {
	words := state.NoCall.Words()[:state.CallGood]
	if withSpeed {
		words = words[:state.CallSlow+1]
	}
	for i := range words {
		if state.Call(i).NamesSpeed() != withSpeed {
			words[i] = ""
		}
	}
	return words
}

// Called is the call that a command makes, or state.NoCall.
func (c Command) Called() state.Call {
	switch {
	case c.Verb == Point || c.Verb == PointSpeed:
		return state.Call(c.Word)
	case c.Verb != PointDevice:
		return state.NoCall
	case c.On:
		return state.CallGood
	}
	return state.CallBad
}
