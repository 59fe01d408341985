package equipment

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/problem"
	"cabsim/internal/tomlfile"
	"cabsim/physics"
)

// plainName is what can stand as one word in an equation, a command and a condition.
var plainName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,31}$`)

var stateName = regexp.MustCompile(`^[a-z][a-z0-9_]*(\.[a-z0-9_]+)*$`)

// reserved is the words that come before a dot in an equation.
var reserved = []string{
	"any", "all", "front", "rear", "own", "prev", "next", "lamp", "fault", "gauge", "cab", "start", "ats", "atc", "loop", "supply",
}

func isReserved(name string) bool {
	_, numbered := carNumber(strings.ToLower(name))
	return numbered || slices.Contains(reserved, strings.ToLower(name))
}

// carNumber reads a word such as car2.
func carNumber(word string) (int, bool) {
	digits, ok := strings.CutPrefix(word, "car")
	n, err := strconv.ParseUint(digits, 10, 8)
	return int(n), ok && err == nil
}

// itemOf is one table of a list, which may have been written as that table alone.
func itemOf(list *tomlfile.Node, i int) *tomlfile.Node {
	if list.Kind == tomlfile.List {
		return list.Items[i]
	}
	return list
}

// form checks the formation. A train that lists no cars has plain ones.
func (c *compiler) form(spec *physics.Spec, cars []Car, root *tomlfile.Node) {
	if len(cars) > 0 && len(cars) != spec.Cars {
		c.refuse(root.At("car"), "wiring.car_count", len(cars), spec.Cars)
	}
	c.Cars = make([]Car, spec.Cars)
	copy(c.Cars, cars)
	for i, car := range c.Cars {
		for _, link := range slices.Sorted(maps.Keys(car.Links)) {
			at := root.At(fmt.Sprint("car.", i, ".links.", link))
			if !plainName.MatchString(link) || isReserved(link) || link != strings.ToLower(link) {
				c.refuse(at, "wiring.link_name", link)
			}
			if car.Links[link] >= spec.Cars {
				c.refuse(at, "wiring.no_car", car.Links[link], spec.Cars-1)
			}
		}
		atM := float64(spec.LengthM/float64(spec.Cars)) * (float64(i) + 0.5)
		if car.PantographM != nil {
			atM = min(*car.PantographM, spec.LengthM)
		}
		c.pantographM, c.types = append(c.pantographM, atM), append(c.types, c.typesOf(i))
		c.roles = append(c.roles, c.types[i]...)
	}
	slices.Sort(c.roles)
	c.roles = slices.Compact(c.roles)
}

// typesOf lists the words by which a declaration can ask for a car.
func (m *Model) typesOf(car int) []string {
	types := append([]string{"all", strconv.Itoa(car)}, m.Cars[car].Is...)
	if car == 0 || car == len(m.Cars)-1 {
		types = append(types, "cab")
	}
	return types
}

// carsFor lists the cars that have a declaration.
func (c *compiler) carsFor(d *Declaration) []int {
	if len(d.Cars) == 0 {
		return []int{NoCar}
	}
	var cars []int
	for car, types := range c.types {
		if slices.ContainsFunc(d.Cars, func(wanted string) bool { return slices.Contains(types, wanted) }) {
			cars = append(cars, car)
		}
	}
	for _, wanted := range d.Cars {
		if !slices.Contains(c.roles, wanted) {
			c.refuse(d.Place("cars"), "wiring.no_type", wanted, problem.Suggest(wanted, c.roles))
			break
		}
	}
	return cars
}

// check refuses what is wrong with one declaration, whatever the others are.
func (c *compiler) check(d *Declaration) {
	common := []string{"name", "kind", "cars", "about", "source", "own", "state", "cause", "remedy"}
	for _, key := range d.node.Keys {
		if !slices.Contains(common, key) && !slices.Contains(d.Kind.keys(), key) {
			c.refuse(d.Place(key), "wiring.not_for_kind", key, d.Kind.String(), strings.Join(d.Kind.keys(), ", "))
		}
	}
	switch {
	case !plainName.MatchString(d.Name):
		c.refuse(d.Place("name"), "wiring.name", d.Name)
	case d.Key() == strings.ToLower(d.Name) && (isReserved(d.Name) || slices.Contains(carSenseNames, d.Key())):
		c.refuse(d.Place("name"), "wiring.reserved", d.Name)
	case d.Kind.IsControl() && strings.TrimSpace(d.Allowed) == "":
		c.refuse(d.Place("allowed"), "wiring.no_allowed", d.Name)
	case d.Kind.HasEquation() && d.When == "":
		c.refuse(d.Place("when"), "wiring.no_when", d.Name)
	case d.Kind == Gauge && len(d.Readings) == 0:
		c.refuse(d.Place("reading"), "wiring.no_reading", d.Name)
	}
	if d.State != "" && !stateName.MatchString(d.State) {
		c.refuse(d.Place("state"), "wiring.state_name", d.State)
	}
	if d.Panel != "" && !c.hasPanel(d.Panel) {
		var ids []string
		for _, p := range c.Panels {
			ids = append(ids, p.ID)
		}
		c.refuse(d.Place("panel"), "wiring.no_panel", d.Panel, problem.Suggest(d.Panel, slices.DeleteFunc(ids, func(id string) bool {
			return strings.HasPrefix(id, "box ")
		})))
	}
	c.checkPositions(d)
	c.checkDrives(d)
}

func (c *compiler) checkPositions(d *Declaration) {
	const mostPositions = 8
	if d.Kind.IsControl() && d.Positions == nil {
		d.Positions = []string{"off", "on"}
	}
	sound := !d.Kind.IsControl() || (len(d.Positions) >= 2 && len(d.Positions) <= mostPositions)
	for i, position := range d.Positions {
		first, _ := d.PositionNamed(position)
		sound = sound && plainName.MatchString(position) && int(first) == i
	}
	if !sound {
		c.refuse(d.Place("positions"), "wiring.positions", mostPositions)
	}
	if _, ok := d.PositionNamed(d.Ready); d.Ready != "" && !ok {
		c.refuse(d.Place("ready"), "wiring.no_position", d.Name, d.Ready, strings.Join(d.Positions, ", "))
	}
}

func (c *compiler) checkDrives(d *Declaration) {
	for _, out := range d.Drives {
		switch {
		case (out == Voltmeter) != (d.Kind == Gauge):
			c.refuse(d.Place("drives"), "wiring.voltmeter")
		case out.perCar() && len(d.Cars) == 0:
			c.refuse(d.Place("drives"), "wiring.needs_cars", out.String())
		case (out == BrakeHeld || out == Parking) && d.Kgf == 0:
			c.refuse(d.Place("drives"), "wiring.needs_kgf", out.String())
		}
	}
}
