package equipment

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cabsim/internal/base/circuit"
	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// join makes the joints of a name that the equations ask for.
func (c *compiler) join(key string) {
	named := c.byKey[key]
	if len(named) == 0 {
		return
	}
	first := c.Parts[named[0]].Declaration
	for _, over := range []string{"any", "all", "front", "rear"} {
		if !c.used[over+"."+key] {
			continue
		}
		wiring := circuit.Any()
		if over == "all" {
			wiring = circuit.All()
		}
		for _, id := range named {
			if term, ok := c.term(over, id); ok {
				wiring.Terms = append(wiring.Terms, term)
			}
		}
		if len(wiring.Terms) == 0 {
			continue // no cab has it, which find will say
		}
		d := &Declaration{Name: over + "." + first.Name, Kind: Joint, About: text.Of("part.joint_"+over, first.Name)}
		d.Box, d.Own, d.node = first.Box, first.Own, first.node
		id := c.add(Part{Declaration: d, Car: NoCar, key: over + "." + key})
		c.wiring[id] = circuit.Part{Wiring: wiring}
	}
}

// term is one part's place in a joint. For front and rear it counts only while its cab is that one.
func (c *compiler) term(over string, id ID) (circuit.Expr, bool) {
	car := c.Parts[id].Car
	if over == "any" || over == "all" || car == NoCar {
		return circuit.Contact(id), true
	}
	which := leading
	if over == "rear" {
		which = trailing
	}
	return circuit.All(circuit.Contact(c.carSense(which, car)), circuit.Contact(id)), car == 0 || car == len(c.Cars)-1
}

// noteAbsence remembers whether the formation is without a part, whose contacts are then never made.
func (c *compiler) noteAbsence(d *Declaration) {
	key := d.Key()
	c.absent[key] = len(c.byKey[key]) == 0
	for _, position := range d.Positions {
		c.absent[key+"."+strings.ToLower(position)] = c.absent[key]
	}
}

// find gives what a name stands for in an equation of one car.
func (c *compiler) find(written string, car int) (circuit.Expr, error) {
	name := strings.ToLower(written)
	if named := c.byKey[name]; named != nil {
		id, ok := c.In(named, car)
		switch {
		case ok:
			return c.contact(id)
		case car == NoCar:
			return circuit.Expr{}, text.Error("wiring.which_car", written, c.CarsOf(named))
		}
		return circuit.Expr{}, text.Error("wiring.not_in_car", written, car, c.CarsOf(named))
	}
	if id, ok := c.addSense(written); ok {
		return circuit.Contact(id), nil
	}
	where, rest, _ := strings.Cut(name, ".")
	switch {
	case c.absent[rest] && where == "all":
		return circuit.All(), nil
	case c.absent[rest], c.absent[name]:
		return circuit.Any(), nil
	}
	named := c.byKey[rest]
	if named == nil {
		return circuit.Expr{}, c.unknown(written)
	}
	there, optional, err := c.carMeant(where, car)
	if err != nil {
		return circuit.Expr{}, err
	}
	id, ok := c.In(named, there)
	switch {
	case ok:
		return c.contact(id)
	case optional:
		return circuit.Any(), nil
	}
	return circuit.Expr{}, text.Error("wiring.not_in_car", rest, there, c.CarsOf(named))
}

func (c *compiler) contact(id ID) (circuit.Expr, error) {
	if p := &c.Parts[id]; p.Kind == Gauge {
		return circuit.Expr{}, text.Error("wiring.gauge_contact", p.Name)
	}
	return circuit.Contact(id), nil
}

// carMeant is the car that a word before a dot points to. It is optional if that car need not have the part.
func (c *compiler) carMeant(where string, car int) (there int, optional bool, err error) {
	if number, ok := carNumber(where); ok {
		if number >= len(c.Cars) {
			return 0, false, text.Error("wiring.no_car", number, len(c.Cars)-1)
		}
		return number, false, nil
	}
	if where == "front" || where == "rear" {
		return 0, false, text.Error("wiring.not_in_cab", where)
	}
	if car == NoCar {
		return 0, false, text.Error("wiring.has_no_car", where)
	}
	if by := slices.Index([]string{"prev", "own", "next"}, where); by >= 0 {
		return car + by - 1, true, nil
	}
	there, ok := c.Cars[car].Links[where]
	if !ok {
		return 0, false, text.Error("wiring.no_link", car, where)
	}
	return there, false, nil
}

// unknown suggests the nearest name, keeping whatever says which car.
func (c *compiler) unknown(written string) error {
	known := slices.Concat(slices.Sorted(maps.Keys(c.byKey)), SenseNames())
	nearest := problem.Nearest(strings.ToLower(written), known)
	if where, rest, ok := strings.Cut(strings.ToLower(written), "."); ok && nearest == "" {
		if nearest = problem.Nearest(rest, known); nearest != "" {
			nearest = where + "." + nearest
		}
	}
	if nearest == "" {
		return text.Error("wiring.unknown", written, text.Of("wiring.declare_it"))
	}
	return text.Error("wiring.unknown", written, text.Of("file.nearest", nearest))
}

// AllowedIn is a control's allowed, with own. and its car's links written as the cars that they stand for.
func (m *Model) AllowedIn(id ID) string {
	p := &m.Parts[id]
	if p.Car == NoCar {
		return p.Allowed
	}
	return qualifier.ReplaceAllStringFunc(p.Allowed, func(found string) string {
		start := strings.IndexFunc(found, unicode.IsLetter)
		where := strings.TrimSuffix(found[start:], ".")
		car, ok := m.Cars[p.Car].Links[where]
		if where == "own" {
			car, ok = p.Car, true
		}
		if !ok {
			return found
		}
		return found[:start] + "car" + strconv.Itoa(car) + "."
	})
}

// qualifier finds the first word of each dotted name in a condition.
var qualifier = regexp.MustCompile(`(^|[\s(])[a-z][a-z0-9_-]*\.`)
