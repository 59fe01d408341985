// Package circuit is the one engine that works every relay, whether it is declared in Go or in a train's files.
//
// A net is a list of parts. An input is worked from outside. Any other part is energised while its supply and its
// equation hold, at once or after a delay. When a part moves, only those that have its contacts are worked again, in
// the order of the list and then round again until nothing moves. A tick in which nothing has moved and no delay
// ends costs two comparisons, however large the net is.
package circuit

import (
	"math"
	"slices"
)

// ID is a part's place in its net.
type ID uint16

// MostParts is how many parts a net can hold.
const MostParts = math.MaxUint16

// Part is one input, relay, wire or lamp.
type Part struct {
	Input                bool
	Fed                  Expr // without its supply it drops at once, however slow it is
	Wiring               Expr
	PickTicks, DropTicks uint32

	contacts []ID // the parts that it depends on, in order
	feeds    []ID // the parts that depend on it
	timer    int
}

// Rung is the part's supply and its equation in series.
func (p *Part) Rung() Expr { return All(p.Fed, p.Wiring) }

// Contacts lists the parts that it depends on. The caller must not change the list.
func (p *Part) Contacts() []ID { return p.contacts }

func (p *Part) delay(up bool) uint32 {
	if up {
		return p.DropTicks
	}
	return p.PickTicks
}

// Net is the wiring. It never changes, and any number of states share it.
type Net struct {
	Parts []Part
	timed []ID
}

// Wire joins parts up. They are worked in the order given.
func Wire(parts []Part) *Net {
	n := &Net{Parts: parts}
	for i := range parts {
		p, id := &parts[i], ID(i)
		note := func(contact *Expr) { p.contacts = append(p.contacts, contact.Part) }
		p.Fed.Contacts(note)
		p.Wiring.Contacts(note)
		slices.Sort(p.contacts)
		p.contacts = slices.Compact(p.contacts)
		for _, contact := range p.contacts {
			parts[contact].feeds = append(parts[contact].feeds, id)
		}
		if p.PickTicks+p.DropTicks > 0 {
			p.timer, n.timed = len(n.timed), append(n.timed, id)
		}
	}
	return n
}

// Timers is how many of its parts are slow.
func (n *Net) Timers() int { return len(n.timed) }
