// Package relay runs relay circuits that are written as equations.
//
// A circuit is a list of parts. An input is a contact worked from outside: a switch, a filter, a speed
// comparator. A coil is a relay, and a load is a lamp or a bell; each is energised while its equation holds,
// where & is and, | is or, ! is not, and a name means that that part is energised. The equations that run are
// the ones that the circuit view draws and that explain a brake, so the three cannot disagree.
package relay

import (
	"fmt"
	"slices"
)

// TicksPerS is the rate at which boards are stepped.
const TicksPerS = 60

// ID is a part's place in its circuit.
type ID uint8

// Kind says what a part is.
type Kind uint8

// The kinds of part.
const (
	Input Kind = iota
	Coil
	Load
)

// Part is one input, relay, lamp or bell.
type Part struct {
	Name     string
	Kind     Kind
	Supply   string // the part that feeds it, if any; without that it drops at once
	Equation string
	PickS    float64 // slow to pick up
	DropS    float64 // slow to drop

	Wiring Expr // the parsed equation, set by Wire
	Fed    Expr // the parsed supply: one contact, or an empty Series

	paths                []path
	supply               uint64
	timer                int
	pickTicks, dropTicks uint16
}

// path is one way for current to reach a coil: these parts up and those down.
type path struct{ up, down uint64 }

const mostParts, mostTimers = 64, 6

// Circuit is the wiring. It never changes, and any number of boards share it.
type Circuit struct {
	Name  string
	Parts []Part
}

// Wire makes a circuit of parts, which are worked in the order given. It panics on a miswired circuit, which is
// a fault in the program and shows in any test.
func Wire(name string, parts []Part) *Circuit {
	c := &Circuit{name, parts}
	timers := 0
	for i := range parts {
		p := &parts[i]
		if p.Kind == Input {
			continue
		}
		p.Wiring, p.Fed = parse(c, p.Equation), Expr{Shape: Series}
		p.paths = p.Wiring.paths()
		if p.Supply != "" {
			p.Fed = parse(c, p.Supply)
			p.supply = 1 << p.Fed.Part
		}
		p.pickTicks, p.dropTicks = uint16(p.PickS*TicksPerS), uint16(p.DropS*TicksPerS)
		if p.pickTicks+p.dropTicks > 0 {
			p.timer = timers
			timers++
		}
	}
	if len(parts) > mostParts || timers > mostTimers {
		panic(fmt.Sprintf("relay: circuit %s has %d parts and %d timers", name, len(parts), timers))
	}
	return c
}

// Find returns the part with a name.
func (c *Circuit) Find(name string) (ID, bool) {
	i := slices.IndexFunc(c.Parts, func(p Part) bool { return p.Name == name })
	return ID(max(i, 0)), i >= 0
}
