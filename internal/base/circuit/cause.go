package circuit

import "slices"

// Cause is the move of one of a part's own contacts, packed into a byte since states are copied often: the
// contact's place among them counted from 1, and whether it picked up.
type Cause uint8

const pickedUp Cause = 0x80

// Move is one part picking up or dropping.
type Move struct {
	Part ID
	Up   bool
}

func direction(up bool) int {
	if up {
		return 1
	}
	return 0
}

// blame notes which contact has just made or broken a part's path: of those that have moved, the first in the net.
func (s *State) blame(id ID, picks bool) {
	p, first := &s.Net.Parts[id], ID(MostParts)
	note := func(contact ID) {
		if contact != id && s.Up(contact) != s.wasUp(contact) {
			first = min(first, contact)
		}
	}
	closing := s.wasUp
	if picks {
		closing = s.Up
	}
	if p.Fed.IsContact() {
		note(p.Fed.Part)
	}
	if p.Wiring.Closed(closing) {
		p.Wiring.path(closing, note)
	}
	var cause Cause
	place, found := slices.BinarySearch(p.contacts, first)
	if found && place+1 < int(pickedUp) {
		cause = Cause(place + 1)
		if s.Up(first) {
			cause |= pickedUp
		}
	}
	s.Causes[id][direction(picks)] = cause
}

// Chain is the moves that last brought a part to where it is, from the first cause to the part itself.
func (s *State) Chain(id ID) []Move {
	chain := []Move{{id, s.Up(id)}}
	for {
		last := chain[0]
		cause := s.Causes[last.Part][direction(last.Up)]
		if cause == 0 {
			return chain
		}
		move := Move{s.Net.Parts[last.Part].contacts[cause&^pickedUp-1], cause&pickedUp != 0}
		if slices.Contains(chain, move) {
			return chain
		}
		chain = slices.Insert(chain, 0, move)
	}
}
