package equipment

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"cabsim/cab"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

// Senses is what the equipment learns from the train and the line each tick, besides the cab.
type Senses struct {
	SpeedKmh, ReservoirKgf, CylinderKgf float64
	Around
}

// Around is the senses that are either so or not.
type Around struct{ AirLow, InNeutral, Coupled, Rescued, Regenerating bool }

// The senses that every car has. They are the first parts of a model, in this order.
const (
	leading = iota
	trailing
	wireAC
	wireDC
)

var carSenseNames = []string{leading: "leading", trailing: "trailing", wireAC: "wire_ac", wireDC: "wire_dc"}

func carSenses() (declared []*Declaration) {
	for _, name := range carSenseNames {
		declared = append(declared, &Declaration{Name: name, Kind: Sense, Cars: []string{"all"}, About: senseText(name)})
	}
	return declared
}

func (m *Model) carSense(which, car int) ID { return m.byKey[carSenseNames[which]][car] }

func senseText(name string) text.Text { return text.Of("sense." + strings.ReplaceAll(name, ".", "_")) }

// outside is all that the senses other than thresholds depend on. While it stays the same, none is read again.
type outside struct {
	controls             cab.Controls
	moves                uint32 // of the circuits
	brake                cab.Notch
	doorsShut, doorsOpen bool
	starting             bool
	start                cab.Readiness
	Around
}

type reader func(*outside, *cab.Cab) bool

// sense is an input that is in use.
type sense struct {
	id   ID
	read reader
}

type namedSense struct {
	name string
	read func(*outside) bool
}

var cabSenses = []namedSense{
	{"cab.key", func(o *outside) bool { return o.controls.Key }},
	{"cab.power", func(o *outside) bool { return min(o.controls.Handle, o.controls.PowerHandle) < cab.N }},
	{"cab.service", func(o *outside) bool { return o.controls.Handle >= cab.B1 && o.controls.Handle <= cab.B7 }},
	{"cab.b7", func(o *outside) bool { return o.controls.Handle == cab.B7 }},
	{"cab.eb", func(o *outside) bool { return o.controls.Handle == cab.EB }},
	{"cab.braking", func(o *outside) bool { return o.brake > cab.N }},
	{"cab.forward", func(o *outside) bool { return o.controls.Reverser == cab.Forward }},
	{"cab.reverse", func(o *outside) bool { return o.controls.Reverser == cab.Reverse }},
	{"cab.ac", func(o *outside) bool { return o.controls.Supply == track.AC }},
	{"cab.atc", func(o *outside) bool { return o.controls.Selector == cab.SelectATC }},
	{"cab.doors_shut", func(o *outside) bool { return o.doorsShut }},
	{"cab.doors_open", func(o *outside) bool { return o.doorsOpen }},
	{"cab.air_low", func(o *outside) bool { return o.AirLow }},
	{"cab.neutral_section", func(o *outside) bool { return o.InNeutral }},
	{"cab.coupled", func(o *outside) bool { return o.Coupled }},
	{"cab.rescued", func(o *outside) bool { return o.Rescued }},
	{"cab.regenerating", func(o *outside) bool { return o.Regenerating }},
	{"start.warm", func(o *outside) bool { return o.starting && o.start != cab.Cold }},
	{"start.ready", func(o *outside) bool { return o.starting && o.start == cab.Ready }},
}

// SenseNames lists the senses that have fixed names.
func SenseNames() []string {
	names := slices.Clone(carSenseNames)
	for _, s := range cabSenses {
		names = append(names, s.name)
	}
	return names
}

// SenseMeaning says when one of those is up.
func SenseMeaning(name string) text.Text { return senseText(name) }

// Circuits is those that every cab has, in the order of boardsOf.
var Circuits = [...]*relay.Circuit{cab.Circuit, ats.Circuit, atc.Circuit, cab.SupplyCircuit}

func boardsOf(c *cab.Cab) [len(Circuits)]*relay.Board {
	return [...]*relay.Board{&c.Loop, &c.ATS.Board, &c.ATC.Board, &c.Electric.Board}
}

// CabPart is one part of those circuits.
type CabPart struct {
	Circuit int // of Circuits
	ID      relay.ID
}

// Board is the part's board in a cab.
func (p CabPart) Board(c *cab.Cab) *relay.Board { return boardsOf(c)[p.Circuit] }

// IsRelay reports whether it is a relay, and not an input or a lamp.
func (p CabPart) IsRelay() bool { return Circuits[p.Circuit].Parts[p.ID].Kind == relay.Coil }

// CabRelayNames lists the relays of those circuits, in lower case.
func CabRelayNames() (names []string) {
	for _, c := range Circuits {
		for _, p := range c.Parts {
			if p.Kind == relay.Coil {
				names = append(names, strings.ToLower(p.Name))
			}
		}
	}
	return names
}

// FindCabPart looks up a name such as ats.AEmR, in any letter case. With no circuit named, a relay comes before
// another circuit's contact of it.
func FindCabPart(name string) (found CabPart, ok bool) {
	circuit, part, _ := strings.Cut(name, ".")
	for i, c := range Circuits {
		inIt := strings.EqualFold(circuit, c.Name)
		for id := range c.Parts {
			p := &c.Parts[id]
			named := strings.EqualFold(name, p.Name) || (inIt && strings.EqualFold(part, p.Name))
			if named && (!ok || (p.Kind == relay.Coil && !found.IsRelay())) {
				found, ok = CabPart{i, relay.ID(id)}, true
			}
		}
	}
	return found, ok
}

// Repeats is the part of the cab's circuits that a sense repeats, if it is of that kind.
func (p *Part) Repeats() (CabPart, bool) {
	if p.Kind != Sense || !strings.Contains(p.key, ".") {
		return CabPart{}, false
	}
	return FindCabPart(p.key)
}

// threshold is an input that is up while a quantity is above a value.
type threshold struct {
	id       ID
	quantity int
	above    float64
}

// Quantities is what an equation can compare with a figure, as in speed>5.
var Quantities = []string{"speed", "reservoir", "cylinder"}

// addSense adds the input that a name stands for, if it is that of a sense.
func (c *compiler) addSense(written string) (ID, bool) {
	name := strings.ToLower(written)
	add := func(about text.Text) ID {
		return c.add(Part{Declaration: &Declaration{Name: written, Kind: Sense, About: about}, Car: NoCar, key: name})
	}
	word, figure, _ := strings.Cut(name, ">")
	above, err := strconv.ParseFloat(figure, 64)
	if quantity := slices.Index(Quantities, word); quantity >= 0 && err == nil && !math.IsNaN(above) {
		id := add(text.Of("sense."+word, figure))
		c.thresholds = append(c.thresholds, threshold{id, quantity, above})
		return id, true
	}
	var s sense
	if i := slices.IndexFunc(cabSenses, func(s namedSense) bool { return s.name == name }); i >= 0 {
		s = sense{add(senseText(name)), func(o *outside, _ *cab.Cab) bool { return cabSenses[i].read(o) }}
	} else if part, ok := FindCabPart(name); ok && strings.Contains(name, ".") {
		s = sense{add(text.Of("relay." + strings.Replace(name, ".", "_", 1))), func(_ *outside, c *cab.Cab) bool { return part.Board(c).Up(part.ID) }}
	} else {
		return 0, false
	}
	c.senses = append(c.senses, s)
	return s.id, true
}

// sense works the inputs from outside.
func (s *State) sense(c *cab.Cab, in *Senses) {
	for i, value := range [...]float64{in.SpeedKmh, in.ReservoirKgf, in.CylinderKgf} {
		if b := &s.bands[i]; s.stale || !b.holds(value) {
			*b = s.compare(i, value)
		}
	}
	o := &s.outside
	moves := c.Loop.Moves() + c.ATS.Moves() + c.ATC.Moves() + c.Electric.Board.Moves()
	if o.moves == moves && o.controls == c.Controls && o.brake == c.Brake && o.Around == in.Around &&
		o.doorsShut == c.Doors.Shut() && o.doorsOpen == c.Doors.Opening && o.starting == s.starting {
		return
	}
	*o = outside{c.Controls, moves, c.Brake, c.Doors.Shut(), c.Doors.Opening, s.starting, o.start, in.Around}
	for _, input := range s.model.senses {
		s.board.Set(input.id, input.read(o, c))
	}
}

// band is the values of a quantity that lie between the same two thresholds.
type band struct{ above, upTo float64 }

func (b *band) holds(value float64) bool { return value > b.above && value <= b.upTo }

// Rests reports whether a Step would change nothing, as long as the cab rests too.
func (s *State) Rests(in *Senses) bool {
	return s.bands[0].holds(in.SpeedKmh) && s.bands[1].holds(in.ReservoirKgf) && s.bands[2].holds(in.CylinderKgf) &&
		s.outside.Around == in.Around && s.rested
}

// compare works a quantity's thresholds.
func (s *State) compare(quantity int, value float64) band {
	b := band{math.Inf(-1), math.Inf(1)}
	for _, t := range s.model.thresholds {
		if t.quantity != quantity {
			continue
		}
		s.board.Set(t.id, value > t.above)
		if value > t.above {
			b.above = max(b.above, t.above)
		} else {
			b.upTo = min(b.upTo, t.above)
		}
	}
	return b
}

// BehindM is how far a car's pantograph is behind the front of a train of that length.
func (s *State) BehindM(car int, lengthM float64) float64 {
	if s.front == 0 {
		return s.model.pantographM[car]
	}
	return lengthM - s.model.pantographM[car]
}

// SetWire says what is over a car's pantograph.
func (s *State) SetWire(car int, supply track.Supply) {
	if s.wire[car] != supply {
		s.wire[car] = supply
		s.board.Set(s.model.carSense(wireAC, car), supply == track.AC)
		s.board.Set(s.model.carSense(wireDC, car), supply == track.DC)
	}
}
