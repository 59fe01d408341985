package circuit

import (
	"math/rand/v2"
	"slices"
)

// trials is how many ways each loop's outside contacts are set in the search for one that makes it buzz.
const trials = 48

// Restless finds a loop that never settles, such as a relay that is fed through its own back contact, and returns
// its parts. Many sound circuits have such a contact in a loop, so the wiring alone cannot tell: each loop is tried,
// with the contacts from outside it set so as to close one path after another. The trials are always the same.
func (n *Net) Restless() []ID {
	for _, loop := range n.loops() {
		trial, members, opposed := n.alone(loop)
		if opposed && trial.buzzes(members) {
			return loop
		}
	}
	return nil
}

// alone makes a net of a loop's parts followed by an input for each contact from outside. It also reports whether
// any of the loop's parts works another through a back contact, without which it cannot oppose itself.
func (n *Net) alone(loop []ID) (alone *Net, members int, opposed bool) {
	parts, places := make([]Part, len(loop)), map[ID]ID{}
	for i, id := range loop {
		places[id] = ID(i)
	}
	var local func(Expr) Expr
	local = func(e Expr) Expr {
		copied := Expr{Shape: e.Shape}
		for _, term := range e.Terms {
			copied.Terms = append(copied.Terms, local(term))
		}
		if !e.IsContact() {
			return copied
		}
		if _, ok := places[e.Part]; !ok {
			places[e.Part], parts = ID(len(parts)), append(parts, Part{Input: true})
		}
		copied.Part = places[e.Part]
		opposed = opposed || (e.Shape == Back && int(copied.Part) < len(loop))
		return copied
	}
	for i, id := range loop {
		p := &n.Parts[id]
		part := Part{Fed: local(p.Fed), Wiring: local(p.Wiring), PickTicks: p.PickTicks, DropTicks: p.DropTicks}
		parts[i] = part
	}
	return Wire(parts), len(loop), opposed
}

func (n *Net) buzzes(members int) bool {
	s, random := NewState(n), rand.New(rand.NewPCG(1, 1))
	var closePath func(e *Expr)
	closePath = func(e *Expr) {
		switch {
		case e.IsContact() && int(e.Part) >= members:
			s.Set(e.Part, e.Shape == Front)
		case e.Shape == Parallel && len(e.Terms) > 0:
			closePath(&e.Terms[random.IntN(len(e.Terms))])
		default:
			for i := range e.Terms {
				closePath(&e.Terms[i])
			}
		}
	}
	for trial := range trials {
		for id := members; id < len(n.Parts); id++ {
			s.Set(ID(id), random.IntN(2) == 0)
		}
		for i := range members {
			if random.IntN(4) <= trial%4 {
				closePath(&n.Parts[i].Fed)
				closePath(&n.Parts[i].Wiring)
			}
		}
		if !s.Rework() {
			return true
		}
		if s.due != 0 { // the end of a delay can set it off too
			s.now = s.due
			s.endDelays()
			if !s.Rework() {
				return true
			}
		}
	}
	return false
}

// loops lists the groups of parts in which each depends on every other, by Tarjan's method.
func (n *Net) loops() (loops [][]ID) {
	const done = MostParts + 1
	low, count := make([]int, len(n.Parts)), 0
	var open []ID
	var visit func(ID)
	visit = func(id ID) {
		count++
		number, from := count, len(open)
		low[id], open = number, append(open, id)
		for _, contact := range n.Parts[id].contacts {
			if low[contact] == 0 {
				visit(contact)
			}
			low[id] = min(low[id], low[contact])
		}
		if low[id] < number {
			return
		}
		group := open[from:]
		for _, member := range group {
			low[member] = done
		}
		if len(group) > 1 || slices.Contains(n.Parts[id].contacts, id) {
			loops = append(loops, slices.Sorted(slices.Values(group)))
		}
		open = open[:from]
	}
	for id := range n.Parts {
		if low[id] == 0 {
			visit(ID(id))
		}
	}
	return loops
}
