package equipment

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"cabsim/internal/base/circuit"
	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/physics"
	"cabsim/signalling/relay"
)

// Limits on a train, far above real use.
const mostParts, mostContacts, mostProblems = 50_000, 60, 100

type compiler struct {
	*Model
	problems problem.List
	wiring   []circuit.Part
	used     map[string]bool // every name in an equation, in lower case
	types    [][]string      // the words by which a declaration can ask for each car
	roles    []string        // all of those, and the ones that this formation is without
	absent   map[string]bool // the names of the parts that this formation is without
}

// Compile wires a train's boxes up, and lists what is wrong with them. The last box is the train file's own.
// The model is nil if there are problems, or if the train declares nothing.
func Compile(spec *physics.Spec, plan *Plan, boxes []*Box) (*Model, problem.List) {
	c := compiler{Model: &Model{Boxes: boxes, byKey: map[string][]ID{}}, used: map[string]bool{}, roles: slices.Clone(plan.Without), absent: map[string]bool{}}
	c.form(spec, plan.Cars, boxes[len(boxes)-1].Root)
	declared := c.gather()
	if len(c.problems) > 0 || len(declared) == 0 {
		return nil, c.problems
	}
	room := min(len(declared)*len(c.Cars), mostParts) // growing them would be much of the work
	c.Parts, c.wiring = make([]Part, 0, room), make([]circuit.Part, 0, room)
	c.placeAll(append(carSenses(), declared...))
	if len(c.problems) > 0 {
		return nil, c.problems
	}
	for id := 0; id < len(c.Parts) && len(c.problems) < mostProblems; id++ { // senses are added as they are met
		c.wire(ID(id))
	}
	c.wireSigns()
	if len(c.problems) > 0 {
		return nil, c.problems
	}
	c.Net = circuit.Wire(c.wiring)
	c.checkSettles()
	c.findTwins()
	c.layOut()
	c.partCab()
	if len(c.problems) > 0 {
		return nil, c.problems
	}
	return c.Model, nil
}

func (c *compiler) refuse(at problem.Place, key string, args ...any) {
	c.note(at, text.Error(key, args...))
}

// note keeps one problem for a line, since a declaration that is wrong in one car is usually wrong in all.
func (c *compiler) note(at problem.Place, err error) {
	known := slices.ContainsFunc(c.problems, func(p problem.Problem) bool { return p.Place == at })
	if err != nil && !known && len(c.problems) < mostProblems {
		c.problems.AddError(at, err)
	}
}

// gather checks each declaration by itself, and notes the names that the equations use.
func (c *compiler) gather() (declared []*Declaration) {
	for _, box := range c.Boxes {
		for i, panel := range box.Panels {
			if c.hasPanel(panel.ID) {
				c.refuse(box.Root.At(fmt.Sprint("panel.", i, ".id")), "wiring.panel_twice", panel.ID)
			}
			c.Panels = append(c.Panels, panel)
		}
	}
	for _, box := range c.Boxes {
		c.gatherSigns(box)
		for i := range box.Parts {
			d := &box.Parts[i]
			d.Box, d.node = box, itemOf(box.Root.Fields["part"], i)
			c.check(d)
			c.seat(d)
			equations := []string{d.Supply, d.When, d.Until, d.Start, d.Moves}
			for _, r := range d.Readings {
				equations = append(equations, r.When)
			}
			for _, name := range circuit.Names(strings.Join(equations, " ")) {
				c.used[strings.ToLower(name)] = true
			}
			declared = append(declared, d)
		}
	}
	return declared
}

func (c *compiler) hasPanel(id string) bool {
	return slices.ContainsFunc(c.Panels, func(p Panel) bool { return p.ID == id })
}

// seat puts a control or a lamp that names no panel, and is not one of the desk's, on one that is called after its box.
func (c *compiler) seat(d *Declaration) {
	onDesk := slices.ContainsFunc(d.Drives, func(out Output) bool { return out >= LampACV && out <= LampFault })
	if d.Panel != "" || onDesk || (!d.Kind.IsControl() && d.Kind != Lamp) {
		return
	}
	d.Panel = fmt.Sprint("box ", slices.Index(c.Boxes, d.Box))
	if !c.hasPanel(d.Panel) {
		c.Panels = append(c.Panels, Panel{ID: d.Panel, Title: d.Box.Title})
	}
}

// Key is a declaration's name in equations, in lower case. Lamps, faults and gauges are often called after a relay, so they have
// names of their own.
func (d *Declaration) Key() string {
	if d.Kind == Lamp || d.Kind == Fault || d.Kind == Gauge {
		return d.Kind.String() + "." + strings.ToLower(d.Name)
	}
	return strings.ToLower(d.Name)
}

// placeAll repeats each declaration over its cars. A joint comes straight after the parts that it joins, so that
// what is declared later never sees it lag.
func (c *compiler) placeAll(declared []*Declaration) {
	last := map[string]*Declaration{}
	for _, d := range declared {
		last[d.Key()] = d
	}
	for _, d := range declared {
		if len(c.Parts) > mostParts {
			c.refuse(d.Place("name"), "wiring.too_many", mostParts)
			return
		}
		for _, car := range c.carsFor(d) {
			c.place(d, car)
		}
		c.noteAbsence(d)
		if key := d.Key(); last[key] == d {
			c.join(key)
			for _, position := range d.Positions {
				c.join(key + "." + strings.ToLower(position))
			}
		}
	}
}

func (c *compiler) place(d *Declaration, car int) {
	key := d.Key()
	for _, other := range c.byKey[key] {
		first := &c.Parts[other]
		if first.Car == car || first.Car == NoCar || car == NoCar {
			c.refuse(d.Place("name"), "wiring.twice", d.Name, first.Place("name").String())
			return
		}
		if first.Kind != d.Kind || !slices.Equal(first.Positions, d.Positions) {
			c.refuse(d.Place("name"), "wiring.differs", d.Name, first.Place("name").String())
			return
		}
	}
	id := c.add(Part{Declaration: d, Car: car, key: key})
	if d.Skip {
		c.waits = append(c.waits, id)
	}
	if len(d.Drives) > 0 {
		c.drivers = append(c.drivers, id)
	}
	if d.Kind.HasEquation() && !d.Error.IsZero() {
		c.harms = append(c.harms, id)
	}
	if d.Kind == Switch {
		for _, position := range d.Positions {
			at := d.derive(Position, position, d.About)
			contact := c.add(Part{Declaration: at, Car: car, Owner: id, key: at.Key()})
			c.Parts[id].positions = append(c.Parts[id].positions, contact)
		}
	}
	if d.Until != "" && !d.Kind.HasEquation() {
		pull := d.derive(Pull, "until", text.Of("part.pull", d.Title()))
		pull.When, pull.Own = d.Until, true
		c.pulls = append(c.pulls, c.add(Part{Declaration: pull, Car: car, Owner: id}))
	}
}

// derive declares a part that belongs to another.
func (d *Declaration) derive(kind Kind, suffix string, about text.Text) *Declaration {
	return &Declaration{Name: d.Name + "." + suffix, Kind: kind, About: about, Own: d.Own, Box: d.Box, node: d.node}
}

func (c *compiler) add(p Part) ID {
	id := ID(len(c.Parts))
	c.Parts, c.wiring = append(c.Parts, p), append(c.wiring, circuit.Part{Input: true})
	if p.key != "" {
		c.byKey[p.key] = append(c.byKey[p.key], id)
		slices.SortFunc(c.byKey[p.key], func(a, b ID) int { return cmp.Compare(c.Parts[a].Car, c.Parts[b].Car) })
	}
	return id
}

// wire reads one part's equations.
func (c *compiler) wire(id ID) {
	d, car := c.Parts[id].Declaration, c.Parts[id].Car
	find := func(name string) (circuit.Expr, error) { return c.find(name, car) }
	parse := func(key, equation string) *circuit.Expr {
		if equation == "" {
			return nil
		}
		e, err := circuit.Parse(equation, find)
		if len(equation) > 2*mostContacts && len(circuit.Names(equation)) > mostContacts {
			err = text.Error("wiring.many_contacts", mostContacts)
		}
		c.note(d.Place(key), err)
		return new(e.Tidied())
	}
	moves, start := parse("moves", d.Moves), parse("start", d.Start)
	var readings []circuit.Expr
	for i, r := range d.Readings {
		readings = append(readings, *parse(fmt.Sprint("reading.", i, ".when"), r.When+" "))
	}
	p := &c.Parts[id]
	p.moves, p.start, p.readings = moves, start, readings

	if d.Kind == Pull {
		wiring := parse("until", d.When)
		c.wiring[id] = circuit.Part{Wiring: *wiring}
	}
	if !d.Kind.HasEquation() {
		return
	}
	fed, err := circuit.ParseSupply(d.Supply, find)
	c.note(d.Place("supply"), err)
	part := circuit.Part{Fed: fed, Wiring: *parse("when", d.When), PickTicks: ticks(d.PickS), DropTicks: ticks(d.DropS)}
	if until := parse("until", d.Until); until != nil {
		part.Wiring = circuit.All(circuit.Any(part.Wiring, circuit.Contact(id)), until.Not())
	}
	c.wiring[id] = part
}

func ticks(seconds float64) uint32 { return uint32(math.Round(seconds * relay.TicksPerS)) }

func (c *compiler) checkSettles() {
	const mostNamed = 8
	loop := c.Net.Restless()
	var names []string
	for _, id := range loop[:min(len(loop), mostNamed)] {
		names = append(names, c.Parts[id].Tag())
	}
	if i := slices.IndexFunc(loop, func(id ID) bool { return c.Parts[id].Kind.HasEquation() }); i >= 0 {
		c.refuse(c.Parts[loop[i]].Place("when"), "wiring.restless", strings.Join(names, ", "))
	}
}
