package why

import (
	"maps"
	"slices"

	"cabsim/internal/base/circuit"
)

// The costs by which a walk chooses between contacts in parallel.
const (
	plainCost    = 1     // it is out of order, or is put right by the driver in the ordinary way
	pushCost     = 3     // a button, or a wait
	unlikelyCost = 50    // a bypass, or something that is as it should be
	neverCost    = 10000 // nothing moves it
)

// finding is what keeps a part where it is: chains that each run from a root to that part.
type finding struct {
	chains [][]Link
	cost   int
	leans  int // on the path: how deep, from 1, is the first part that it ran back into; 0 for none
}

// walk follows the equations, as they stand, back from a part to the roots that keep it from moving. Of contacts in
// series it takes every open one, and of those in parallel the branch whose roots cost least.
type walk struct {
	wiring
	// root says whether the walk ends at a part, and at what cost. It must end at every input with no source.
	root func(l Link) (cost int, ends bool)
	// holding is the cost of a part's being held by a contact that it works itself.
	holding func(l Link) int

	path  []Link
	found map[Link]finding
}

func (w *walk) from(l Link) finding {
	if depth := slices.Index(w.path, l) + 1; depth > 0 {
		return finding{cost: w.holding(l), leans: depth}
	}
	if known, ok := w.found[l]; ok {
		return known
	}
	w.path = append(w.path, l)
	behind := w.behind(l)
	w.path = w.path[:len(w.path)-1]

	f := finding{cost: behind.cost, leans: behind.leans}
	depth := len(w.path) + 1
	if f.leans > 0 { // what was barred only because it led back here may be open to another way in
		maps.DeleteFunc(w.found, func(_ Link, known finding) bool { return known.leans == depth })
	}
	if f.leans == depth {
		f.leans = 0
	}
	for _, chain := range behind.chains {
		f.chains = append(f.chains, append(slices.Clip(chain), l))
	}
	if len(f.chains) == 0 {
		f.chains = [][]Link{{l}}
	}
	if w.found == nil {
		w.found = map[Link]finding{}
	}
	w.found[l] = f
	return f
}

func (w *walk) behind(l Link) finding {
	if sources, all := w.sources(l); len(sources) > 0 {
		var each []finding
		for _, source := range sources {
			each = append(each, w.from(source))
		}
		return combine(each, all)
	}
	if cost, ends := w.root(l); ends {
		return finding{cost: cost}
	}
	if pull, ok := w.clearing(l); ok {
		return w.from(pull)
	}
	needs := w.needs(l)
	if w.closed(l, &needs) { // its delay is running
		return finding{cost: pushCost}
	}
	return w.through(l, &needs)
}

// through follows the open contacts of a part's wiring.
func (w *walk) through(l Link, e *circuit.Expr) finding {
	if e.IsContact() {
		return w.from(w.beside(l, e.Part))
	}
	var each []finding
	for i := range e.Terms {
		if !w.closed(l, &e.Terms[i]) {
			each = append(each, w.through(l, &e.Terms[i]))
		}
	}
	return combine(each, e.Shape == circuit.Series)
}

// combine takes all of some findings, or else the cheapest.
func combine(each []finding, all bool) finding {
	f := finding{cost: neverCost}
	if all {
		f = together(each)
	} else if len(each) > 0 {
		f = slices.MinFunc(each, func(a, b finding) int { return a.cost - b.cost })
	}
	for _, other := range each {
		if other.leans > 0 && (f.leans == 0 || other.leans < f.leans) {
			f.leans = other.leans
		}
	}
	return f
}

// together adds findings up, with each root once.
func together(each []finding) (sum finding) {
	for _, f := range each {
		fresh := len(f.chains) == 0
		for _, chain := range f.chains {
			if !slices.ContainsFunc(sum.chains, func(known []Link) bool { return known[0] == chain[0] }) {
				sum.chains, fresh = append(sum.chains, chain), true
			}
		}
		if fresh || f.cost >= neverCost {
			sum.cost = min(sum.cost+f.cost, 100*neverCost)
		}
	}
	return sum
}
