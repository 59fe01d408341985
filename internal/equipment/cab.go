package equipment

import (
	"slices"
	"strings"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// HasFullCab reports whether the train's own controls are on the desk. Its monitor then has pages, and the driver can
// turn to a whole wall of panels and walk the train.
func (m *Model) HasFullCab() bool { return m != nil && m.fullCab }

// PagesAt lists a car's pages that are in one place.
func (m *Model) PagesAt(place Place, car int) []Page {
	return slices.DeleteFunc(slices.Clone(m.Pages(car)), func(p Page) bool { return p.Place != place })
}

// Board lists the pages that a driver who stands in a car turns to. In a full cab at the front, that leaves out what
// is on the desk. The caller must not change them.
func (v View) Board(car int) []Page {
	m := v.Model()
	switch {
	case !m.HasFullCab() || car == NoCar:
		return m.Pages(car)
	case car == v.Front():
		return m.walls[car]
	}
	return m.wholes[car]
}

// Desk is the controls on the front cab's desk as one page, or nil.
func (v View) Desk() *Page {
	if !v.Model().HasFullCab() {
		return nil
	}
	return &v.s.model.desks[v.s.front]
}

// partCab tells each car's desk from its walls.
func (c *compiler) partCab() {
	c.desks, c.walls = make([]Page, len(c.Cars)), make([][]Page, len(c.Cars))
	c.wholes = make([][]Page, len(c.Cars))
	for car, pages := range c.pages {
		c.wholes[car] = slices.DeleteFunc(slices.Clone(pages), func(p Page) bool { return p.Place == LampRow })
		desk := &c.desks[car]
		c.checkPlaces(pages)
		for _, page := range pages {
			switch page.Place {
			case Desk:
				c.fullCab = true
				desk.Controls = append(desk.Controls, page.Controls...)
			case Wall, Outside, Side:
				c.walls[car] = append(c.walls[car], page)
			}
		}
		if len(desk.Controls) > MostControls {
			c.refuse(c.Parts[desk.Controls[MostControls]].Place("panel"), "display.desk_full", MostControls)
		}
	}
}

// checkPlaces refuses what one car's panels could not show, or the driver could not work.
func (c *compiler) checkPlaces(pages []Page) {
	keyed := false
	for _, page := range pages {
		for _, id := range page.Parts {
			p := &c.Parts[id]
			switch {
			case (page.Place == LampRow || page.Place == Side) && p.Kind != Lamp:
				c.refuse(p.Place("panel"), "display.lamps_only")
			case page.Place != Console || p.key == "reverser":
			case keyed || p.Kind != Switch:
				c.refuse(p.Place("panel"), "display.console_full")
			default:
				keyed = true
			}
		}
	}
}

// Reverser is the front cab's declared reverser, if the train has one.
func (v View) Reverser() (ID, bool) {
	return v.Model().In(v.Model().Named("reverser"), v.Front())
}

// MasterKey is the other control that stands beside the front cab's reverser, if there is one.
func (v View) MasterKey() (ID, bool) {
	for _, page := range v.Model().Pages(v.Front()) {
		for _, id := range page.Controls {
			if page.Place == Console && v.s.model.Parts[id].key != "reverser" {
				return id, true
			}
		}
	}
	return 0, false
}

// PlaceOf is where a control or a lamp is.
func (m *Model) PlaceOf(p *Part) Place {
	return m.Panels[slices.IndexFunc(m.Panels, func(panel Panel) bool { return panel.ID == p.Panel })].Place
}

// Visible finds the controls or lamps that a lesson names, as in MCBCS, lamp.siv or car2.ADAN.
func (m *Model) Visible(written string) ([]ID, error) {
	name, car := strings.ToLower(written), NoCar
	where, rest, _ := strings.Cut(name, ".")
	if number, ok := carNumber(where); ok {
		name, car = rest, number
	}
	named := m.Named(name)
	if len(named) == 0 || m.Parts[named[0]].Panel == "" {
		var known []string
		for _, p := range m.All() {
			if p.Panel != "" && !slices.Contains(known, p.key) {
				known = append(known, p.key)
			}
		}
		if known == nil {
			return nil, text.Error("part.none_declared", written)
		}
		return nil, text.Error("display.not_visible", written, problem.Suggest(name, known))
	}
	if car == NoCar {
		return named, nil
	}
	id, ok := m.In(named, car)
	if !ok {
		return nil, text.Error("wiring.not_in_car", rest, car, m.CarsOf(named))
	}
	return []ID{id}, nil
}

// Meant picks one from parts of one name: of a cab's the front cab's, of others the one where the driver is or else the
// first. It is nil of none.
func (v View) Meant(named []ID) *Part {
	if len(named) == 0 {
		return nil
	}
	m, car := v.s.model, v.s.driver
	if len(named) == 2 && m.InCabs(named) {
		car = v.s.front
	}
	id, ok := m.In(named, car)
	if !ok {
		id = named[0]
	}
	return &m.Parts[id]
}

// Driving is a part in a car that drives an output, if there is one.
func (m *Model) Driving(out Output, car int) (ID, bool) {
	for _, id := range m.drivers {
		if p := &m.Parts[id]; p.Car == car && slices.Contains(p.Drives, out) {
			return id, true
		}
	}
	return 0, false
}

// Class is a car's type as railwaymen write it, from what it carries.
func (m *Model) Class(car int) string {
	has := func(out Output) bool {
		_, ok := m.Driving(out, car)
		return ok
	}
	switch {
	case car == 0 || car == len(m.Cars)-1:
		return "TC"
	case has(Motors) && has(Pantograph):
		return "M'"
	case has(Motors):
		return "M"
	case has(Compressor):
		return "T1"
	}
	return "T"
}

// Wire is what is over a car.
func (v View) Wire(car int) track.Supply { return v.s.wire[car] }

// FromFront is the number of the car that stands some places behind the front cab. It is its own inverse.
func (v View) FromFront(places int) int {
	if v.Front() == 0 {
		return places
	}
	return v.Front() - places
}

// WaitS is how long the longest of the running delays that may be skipped has left, or 0.
func (v View) WaitS() (leftS float64) {
	if v.s == nil {
		return 0
	}
	for _, id := range v.s.model.waits {
		runS, ofS := v.Timer(id)
		leftS = max(leftS, ofS-runS)
	}
	return leftS
}
