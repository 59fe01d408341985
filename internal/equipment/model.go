package equipment

import (
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/base/circuit"
	"cabsim/internal/text"
)

// ID is a part's place in its model.
type ID = circuit.ID

// NoCar is the car of a part that the train has only once, and of a command that names none.
const NoCar = -1

// MostCars is as many as physics.Spec allows.
const MostCars = 20

// Part is one declaration in one car.
type Part struct {
	*Declaration
	Car   int
	Owner ID // of a Position or a Pull: the part that it belongs to

	key          string // its name in equations
	positions    []ID   // of a switch, the contact of each
	moves, start *circuit.Expr
	readings     []circuit.Expr
}

// Interlock is what must hold for a control to move, or nil.
func (p *Part) Interlock() *circuit.Expr { return p.moves }

// Tag names the part with its car, as a diagram does.
func (p *Part) Tag() string {
	if p.Car == NoCar {
		return p.Name
	}
	return strconv.Itoa(p.Car) + ":" + p.Name
}

// Called names the part with its car, as a sentence does.
func (p *Part) Called() text.Text {
	if p.Car == NoCar {
		return p.Title()
	}
	return text.Of("part.in_car", p.Title(), p.Car)
}

// Model is a train's equipment, wired. It never changes. A nil one is that of a train that declares none.
type Model struct {
	Cars   []Car
	Boxes  []*Box
	Panels []Panel
	Parts  []Part // by ID
	Net    *circuit.Net
	Displays

	byKey         map[string][]ID // in the order of the cars
	pantographM   []float64       // of each car, from car 0's end
	senses        []sense
	thresholds    []threshold
	pulls         []ID
	drivers       []ID     // the parts that drive outputs
	harms         []ID     // the relays and wires whose picking up is the driver's error
	pages         [][]Page // by car
	fullCab       bool
	desks         []Page   // by car
	walls, wholes [][]Page // by car: what is off the desk, and all but its row of lamps
	waits         []ID     // the delays that may be skipped
	twins         []twin
}

// All lists the parts.
func (m *Model) All() []Part {
	if m == nil {
		return nil
	}
	return m.Parts
}

// Harms lists the relays and wires that only an error picks up. The caller must not change the list.
func (m *Model) Harms() []ID { return m.harms }

// Named lists the parts that have a name, one for each car that has it.
func (m *Model) Named(name string) []ID {
	if m == nil {
		return nil
	}
	return m.byKey[strings.ToLower(name)]
}

// In picks, from parts of one name, the one that is in a car or that serves the whole train.
func (m *Model) In(named []ID, car int) (ID, bool) {
	for _, id := range named {
		if m.Parts[id].Car == car || m.Parts[id].Car == NoCar {
			return id, true
		}
	}
	return 0, false
}

// Target lists the parts that an instructor means by a name: a fault before anything else, and a lamp last. The
// kind before a dot says otherwise, as in relay.siv.
func (m *Model) Target(name string) []ID {
	kind, rest, _ := strings.Cut(name, ".")
	if named := m.Named(rest); len(named) > 0 && m.Parts[named[0]].Kind < Gauge && m.Parts[named[0]].Kind.String() == kind {
		return named
	}
	for _, key := range []string{"fault." + name, name, "lamp." + name} {
		named := m.Named(key)
		if len(named) > 0 && m.Parts[named[0]].Kind < Gauge {
			return named
		}
	}
	return nil
}

// Names lists, once each, the names of the declared parts of the kinds that match.
func (m *Model) Names(matches func(Kind) bool) []string {
	var names []string
	for _, p := range m.All() {
		if p.Box != nil && p.Kind <= Gauge && matches(p.Kind) {
			names = append(names, strings.ToLower(p.Name))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// CarsOf lists the cars of some parts, as in "2, 4, 8".
func (m *Model) CarsOf(parts []ID) string {
	var cars []string
	for _, id := range parts {
		if car := m.Parts[id].Car; car != NoCar {
			cars = append(cars, strconv.Itoa(car))
		}
	}
	return strings.Join(cars, ", ")
}

// InCabs reports whether both end cars have one of these parts, so that with no car named the front cab's is meant.
func (m *Model) InCabs(named []ID) bool {
	_, first := m.In(named, 0)
	_, last := m.In(named, len(m.Cars)-1)
	return first && last
}

// Normal is the position in which a control is left: a breaker's on, and the first of any other.
func (p *Part) Normal() uint8 {
	if p.Kind == Breaker {
		return 1
	}
	return 0
}

// PositionNamed is the number of one of a control's positions, in any letter case.
func (d *Declaration) PositionNamed(word string) (uint8, bool) {
	i := slices.IndexFunc(d.Positions, func(p string) bool { return strings.EqualFold(p, word) })
	return uint8(max(i, 0)), i >= 0
}
