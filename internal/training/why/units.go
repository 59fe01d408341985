package why

import (
	"slices"

	"cabsim/internal/base/circuit"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

// atBrake is the board of a part of ATS or ATC as it stood when that last applied a brake, or nil for any other part.
// These two remember: a beacon is long past by the time that the driver asks.
func (w wiring) atBrake(l Link) *relay.Board {
	switch l.Circuit {
	case ats.Circuit:
		return &w.ATS.AtBrake
	case atc.Circuit:
		return &w.ATC.AtBrake
	}
	return nil
}

// inUnit explains a relay of ATS or ATC: by a cause that alone would keep it there, or else by the moves that put it
// there, or else by whatever is holding it.
func (w wiring) inUnit(l Link) (text.Text, []Link) {
	if chain := w.enough(l, nil); chain != nil {
		words, _ := w.standing(chain[0])
		return words, chain
	}
	if words, chain, ok := w.history(l); ok {
		return words, chain
	}
	for _, tense := range []string{"now", "held"} {
		if chain := w.nearest(l, tense); chain != nil {
			words, _ := chain[0].words(tense)
			return words, chain
		}
	}
	return text.Of("why.held", l.Name()), []Link{l}
}

// standing is the words for a part that is a cause as it stands.
func (w wiring) standing(l Link) (text.Text, bool) {
	if w.stuck(l) {
		return text.Of("why.stuck", l.Name()), true
	}
	return l.words("now")
}

// enough finds a standing cause that leaves a part no way to move.
func (w wiring) enough(l Link, path []Link) []Link {
	if _, ok := w.standing(l); ok {
		return []Link{l}
	}
	if w.part(l).Input || slices.Contains(path, l) {
		return nil
	}
	var through func(e *circuit.Expr) []Link
	through = func(e *circuit.Expr) (first []Link) {
		if e.IsContact() {
			return w.enough(w.beside(l, e.Part), append(path, l))
		}
		for i := range e.Terms {
			if w.closed(l, &e.Terms[i]) {
				continue
			}
			chain := through(&e.Terms[i])
			if (chain != nil) == (e.Shape == circuit.Series) { // one is enough in series, and in parallel it takes all
				return chain
			}
			if first == nil {
				first = chain
			}
		}
		return first
	}
	needs := w.needs(l)
	if chain := through(&needs); chain != nil {
		return append(chain, l)
	}
	return nil
}

// history explains a relay by the moves that applied the brake. It is not ok if their cause was of the kind that
// stands, and has gone.
func (w wiring) history(l Link) (words text.Text, chain []Link, ok bool) {
	board := w.atBrake(l)
	if board.Circuit() == nil || board.Up(relay.ID(l.Part)) != l.Up {
		return words, nil, false
	}
	for _, move := range board.Chain(relay.ID(l.Part)) {
		chain = append(chain, Link{Circuit: l.Circuit, Part: circuit.ID(move.Part), Up: move.Up})
	}
	for _, link := range slices.Backward(chain) {
		if words, ok = link.words("was"); ok {
			return words, chain, true
		}
	}
	if words, ok = w.standing(chain[0]); ok {
		return words, chain, !slices.ContainsFunc(chain, func(link Link) bool { return w.beside(l, link.Part) != link })
	}
	supply := w.part(l).Fed
	if len(chain) == 1 || slices.ContainsFunc(chain, func(link Link) bool { return supply.IsContact() && link.Part == supply.Part }) {
		return words, nil, false // it has only lost power, or been given it
	}
	for id := range l.Circuit.Parts {
		witness := Link{Circuit: l.Circuit, Part: circuit.ID(id), Up: board.Up(relay.ID(id))}
		if words, ok = witness.words("while"); ok {
			return words, chain, true
		}
	}
	return words, nil, false
}

// nearest finds the shortest chain of open contacts from a part that has words in a tense.
func (w wiring) nearest(l Link, tense string) []Link {
	seen := map[Link]bool{l: true}
	for queue := [][]Link{{l}}; len(queue) > 0; queue = queue[1:] {
		chain := queue[0]
		if _, ok := chain[0].words(tense); ok {
			return chain
		}
		if w.part(chain[0]).Input {
			continue
		}
		needs := w.needs(chain[0])
		for _, open := range w.open(l, &needs) {
			if !seen[open] {
				seen[open], queue = true, append(queue, append([]Link{open}, chain...))
			}
		}
	}
	return nil
}

// open lists the contacts that break an expression.
func (w wiring) open(l Link, e *circuit.Expr) (contacts []Link) {
	switch {
	case w.closed(l, e):
	case e.IsContact():
		contacts = append(contacts, w.beside(l, e.Part))
	default:
		for i := range e.Terms {
			contacts = append(contacts, w.open(l, &e.Terms[i])...)
		}
	}
	return contacts
}
