package command

import (
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// CarNamed is the car that a command names. The zero value names none.
type CarNamed uint8

// InCar names a car, or with equipment.NoCar none.
func InCar(number int) CarNamed { return CarNamed(number + 1) }

// Number is the car's number, or equipment.NoCar.
func (c CarNamed) Number() int { return int(c) - 1 }

// Sticking is what stick does to a part.
type Sticking uint8

// The ways of sticking.
const (
	StickUp Sticking = iota
	StickDown
	StickFree
)

// Words lists the spellings.
func (Sticking) Words() []string { return []string{"up", "down", "free"} }

func (v Verb) namesPart() bool { return len(Forms[v].Slots) > 1 && Forms[v].Slots[1].Kind == PartName }

// works is the kind of control that each of the driver's commands for declared parts is for.
var works = map[Verb]equipment.Kind{
	PartBreaker: equipment.Breaker, PartSwitch: equipment.Switch, PartCutOut: equipment.CutOut,
	PartPress: equipment.Button, PartRelease: equipment.Button,
}

// twinVerbs pairs each command for the cab's own controls with that for a declared part of the same name.
var twinVerbs = map[Verb]Verb{
	Breaker: PartBreaker, CutOut: PartCutOut, Press: PartPress, Release: PartRelease, Fault: PartFault, Trip: PartTrip,
}

// Released is the command that lets go of the button that this one presses.
func (c Command) Released() Command {
	if c.Verb == PartPress {
		c.Verb = PartRelease
	} else {
		c.Verb = Release
	}
	return c
}

// Move is the command that puts a declared control in a position, as Parse would read it.
func Move(p *equipment.Part, position uint8) Command {
	c := Command{Verb: PartSwitch, ID: p.Key(), Position: strings.ToLower(p.Positions[position])}
	switch p.Kind {
	case equipment.Breaker:
		c = Command{Verb: PartBreaker, ID: c.ID, On: position != 0}
	case equipment.CutOut:
		c = Command{Verb: PartCutOut, ID: c.ID, On: position != 0}
	case equipment.Button:
		c = Command{Verb: PartPress, ID: c.ID}
		if position == 0 {
			c = c.Released()
		}
	}
	if own, err := parse(c.String(), false); err == nil {
		return own
	}
	return c
}

// ForPart is the command as one for a declared part. It is not ok if the train's files declare none that it is about.
func (c Command) ForPart(m *equipment.Model) (_ Command, ok bool) {
	if m == nil {
		return c, false
	}
	if verb, twin := twinVerbs[c.Verb]; twin {
		c = Command{Verb: verb, ID: Forms[c.Verb].Slots[1].Words[c.Word], On: c.On}
	}
	if c.Verb == Reverser {
		c = Command{Verb: PartSwitch, ID: "reverser", Position: cab.Reverser(c.Word).String()}
	}
	return c, c.Verb.namesPart() && len(c.parts(m)) > 0
}

// parts lists the declared parts, one for each car, that a command for one may be about.
func (c Command) parts(m *equipment.Model) []equipment.ID {
	if !c.IsDrivers() {
		return m.Target(c.ID)
	}
	named := m.Named(c.ID)
	if len(named) == 0 || m.Parts[named[0]].Kind != works[c.Verb] {
		return nil
	}
	return named
}

// Reaches is the part that a command from ForPart acts on. The driver reaches only the car that they are in. With no
// car named, the instructor means the front cab's, or else the only one.
func (c Command) Reaches(v equipment.View) (equipment.ID, bool) {
	m := v.Model()
	named := c.parts(m)
	switch {
	case c.IsDrivers():
		id, ok := m.In(named, v.Driver())
		if ok && m.Parts[id].Car == equipment.NoCar { // it is on the desk
			ok = v.Driver() == v.Front()
		}
		return id, ok
	case c.Car != 0:
		return m.In(named, c.Car.Number())
	case len(named) == 1:
		return named[0], true
	}
	return m.In(named, v.Front())
}

// PositionOf is where one of the driver's commands puts a control. It is not ok if there is no such position.
func (c Command) PositionOf(p *equipment.Part) (position uint8, ok bool) {
	switch {
	case c.Verb == PartSwitch:
		return p.PositionNamed(c.Position)
	case c.On || c.Verb == PartPress:
		return 1, true
	}
	return 0, true
}

// CabPart is the relay of the cab's own circuits that one of the instructor's commands names, if it does.
func (c Command) CabPart() (equipment.CabPart, bool) {
	if c.Verb != Stick && c.Verb != PartTrip {
		return equipment.CabPart{}, false
	}
	part, ok := equipment.FindCabPart(c.ID)
	return part, ok && c.Car == 0 && (c.Verb == Stick || part.IsRelay())
}

// CheckParts refuses a command for a part, a car or a position that a train does not have.
func (c Command) CheckParts(m *equipment.Model) error {
	if c.Verb == Report {
		_, err := c.Statement(state.Symptoms{Model: m})
		return err
	}
	if c.Verb == Walk {
		return checkWalk(c.Numbers[0], m)
	}
	declared, ok := c.ForPart(m)
	if !ok {
		if _, own := c.CabPart(); own || !c.Verb.namesPart() {
			return nil
		}
		return c.noSuchPart(m)
	}
	named := declared.parts(m)
	first := &m.Parts[named[0]]
	_, inCar := m.In(named, c.Car.Number())
	_, hasPosition := declared.PositionOf(first)
	switch {
	case !hasPosition:
		return text.Error("wiring.no_position", first.Name, declared.Position, strings.Join(first.Positions, ", "))
	case c.IsDrivers():
	case c.Car != 0 && first.Car == equipment.NoCar:
		return text.Error("part.takes_no_car", first.Name)
	case c.Car != 0 && !inCar:
		return text.Error("wiring.not_in_car", first.Name, c.Car.Number(), m.CarsOf(named))
	case c.Car == 0 && len(named) > 1 && !m.InCabs(named):
		return text.Error("part.needs_car", first.Name, m.CarsOf(named))
	}
	return nil
}

// WalkTo is the command that sends the driver to a car.
func WalkTo(car int) Command { return Command{Verb: Walk, Numbers: [2]float64{float64(car)}} }

func checkWalk(car float64, m *equipment.Model) error {
	switch {
	case m == nil:
		return text.Error("train.no_walk")
	case car != float64(int(car)) || int(car) >= len(m.Cars):
		return text.Error("train.no_such_car", len(m.Cars)-1)
	}
	return nil
}

// noSuchPart suggests among the names that the command takes, the cab's own and the declared.
func (c Command) noSuchPart(m *equipment.Model) error {
	known := ownWords(Forms[c.Verb].Slots[0].Name)
	if slices.Contains(known, c.ID) { // it is one of the cab's own, written wrongly
		_, err := parse(c.String(), false)
		return err
	}
	known = append(known, m.Names(func(k equipment.Kind) bool {
		return (c.IsDrivers() && k == works[c.Verb]) || (!c.IsDrivers() && k != equipment.Gauge)
	})...)
	if c.Verb == Stick {
		known = append(known, equipment.CabRelayNames()...)
	}
	if len(known) == 0 {
		return text.Error("part.none_declared", c.ID)
	}
	return text.Error("script.bad_word", c.ID, Forms[c.Verb].Slots[0].Name, problem.Suggest(c.ID, known))
}

// Departs is the declared control that a command moves away from its normal position, if it does.
func (c Command) Departs(s *state.State) (equipment.ID, bool) {
	declared, ok := c.ForPart(s.Equipment.Model())
	if !ok || !c.IsDrivers() {
		return 0, false
	}
	id, reached := declared.Reaches(s.Equipment)
	p := &s.Equipment.Model().Parts[id]
	to, exists := declared.PositionOf(p)
	return id, reached && exists && to != p.Normal() && to != s.Equipment.Position(id) && s.Equipment.Movable(id)
}
