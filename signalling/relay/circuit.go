// Package relay runs relay circuits that are written as equations.
//
// A circuit is a list of parts. An input is a contact worked from outside: a switch, a filter, a speed
// comparator. A coil is a relay, and a load is a lamp or a bell; each is energised while its equation holds,
// where & is and, | is or, ! is not, and a name means that that part is energised. The equations that run are
// the ones that the circuit view draws and that explain a brake, so the three cannot disagree.
//
// This package is for the circuits that are declared in Go. They are small, so that a board can be a plain value;
// the engine that works them is the one that works a train's own equipment.
package relay

import (
	"errors"
	"fmt"
	"math"

	"cabsim/internal/base/circuit"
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
	Own      bool    // it is the simulator's own, and no real train has a part of this name

	Wiring Expr // the parsed equation, set by Wire
	Fed    Expr // the parsed supply: one contact, or an empty Series
}

const mostParts, mostTimers = 128, 12

// Circuit is the wiring. It never changes, and any number of boards share it.
type Circuit struct {
	Name  string
	Parts []Part

	net *circuit.Net
}

// Wire makes a circuit of parts, which are worked in the order given. It panics on a miswired circuit, which is
// a fault in the program and shows in any test.
func Wire(name string, parts []Part) *Circuit {
	c := &Circuit{Name: name, Parts: parts}
	if err := c.wire(); err != nil {
		panic(fmt.Sprintf("relay: circuit %s: %v", name, err))
	}
	return c
}

func (c *Circuit) wire() error {
	if len(c.Parts) > mostParts {
		return fmt.Errorf("it has more than %d parts", mostParts)
	}
	parts := make([]circuit.Part, len(c.Parts))
	for i := range c.Parts {
		var err error
		if parts[i], err = c.parse(ID(i)); err != nil {
			return fmt.Errorf("%s: %w", c.Parts[i].Name, err)
		}
	}
	c.net = circuit.Wire(parts)
	if c.net.Timers() > mostTimers {
		return fmt.Errorf("it has more than %d slow parts", mostTimers)
	}
	if loop := c.net.Restless(); loop != nil {
		return fmt.Errorf("the loop through %s never settles", c.Parts[loop[0]].Name)
	}
	return nil
}

func (c *Circuit) parse(id ID) (part circuit.Part, err error) {
	p := &c.Parts[id]
	if first, _ := c.Find(p.Name); first != id && p.Name != "" {
		return part, errors.New("the name is used twice")
	}
	if p.Kind == Input {
		return circuit.Part{Input: true}, nil
	}
	part.PickTicks, part.DropTicks = ticks(p.PickS), ticks(p.DropS)
	if part.Fed, err = circuit.ParseSupply(p.Supply, c.contact); err != nil {
		return part, err
	}
	part.Wiring, err = circuit.Parse(p.Equation, c.contact)
	p.Wiring, p.Fed = drawn(part.Wiring), drawn(part.Fed)
	return part, err
}

func ticks(seconds float64) uint32 { return uint32(math.Round(seconds * TicksPerS)) }

func (c *Circuit) contact(name string) (circuit.Expr, error) {
	id, ok := c.Find(name)
	if !ok {
		return circuit.Expr{}, fmt.Errorf("there is no part %s", name)
	}
	return circuit.Contact(circuit.ID(id)), nil
}

// Net is the wiring as the engine has it.
func (c *Circuit) Net() *circuit.Net { return c.net }

// Find returns the part with a name.
func (c *Circuit) Find(name string) (ID, bool) {
	for i := range c.Parts {
		if c.Parts[i].Name == name {
			return ID(i), true
		}
	}
	return 0, false
}
