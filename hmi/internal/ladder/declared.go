package ladder

import (
	"image"
	"slices"
	"strconv"

	"cabsim/internal/base/circuit"
	"cabsim/internal/base/paint"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
	"cabsim/signalling/relay"
)

// What a page of a train's own equipment holds: rows of contacts that can still be read, and parts that fit a board.
const mostRows, mostParts = 30, 128

// declaredPages draws each box of a train's equipment car by car. A page is a small circuit of its own, in which
// whatever is worked elsewhere is an input.
func declaredPages(m *equipment.Model) (pages []page) {
	if m == nil {
		return nil
	}
	for _, box := range m.Boxes {
		for car := equipment.NoCar; car < len(m.Cars); car++ {
			pages = append(pages, pagesOf(m, box, car)...)
		}
		pages = append(pages, pagesOf(m, box, betweenCars)...)
	}
	return pages
}

// betweenCars stands for the car of the wires that any, all, front and rear make, which have pages of their own.
const betweenCars = equipment.NoCar - 1

func pagesOf(m *equipment.Model, box *equipment.Box, car int) (pages []page) {
	rows := 0
	for id := range m.Parts {
		p, wiring := &m.Parts[id], &m.Net.Parts[id]
		in := p.Car
		if p.Kind == equipment.Joint {
			in = betweenCars
		}
		if p.Box != box || in != car || wiring.Input {
			continue
		}
		height := rowsOf(wiring.Rung())
		if pages == nil || rows+height > mostRows || len(pages[len(pages)-1].ids)+len(wiring.Contacts()) >= mostParts {
			pages, rows = append(pages, page{circuit: &relay.Circuit{}, box: box, car: car}), 0
		}
		rows += height
		pages[len(pages)-1].addRung(m, equipment.ID(id))
	}
	return pages
}

func rowsOf(e circuit.Expr) int {
	rows := 0
	for _, term := range e.Terms {
		if e.Shape == circuit.Parallel {
			rows += rowsOf(term)
		} else {
			rows = max(rows, rowsOf(term))
		}
	}
	return max(rows, 1)
}

func (p *page) addRung(m *equipment.Model, id equipment.ID) {
	local, wiring, declared := p.local(m, id), &m.Net.Parts[id], &m.Parts[id]
	fed, equation := p.drawn(m, wiring.Fed), p.drawn(m, wiring.Wiring)
	part := &p.circuit.Parts[local]
	part.Kind, part.Fed, part.Wiring, part.PickS, part.DropS = relay.Coil, fed, equation, declared.PickS, declared.DropS
	if declared.Kind == equipment.Lamp {
		part.Kind = relay.Load
	}
	p.rungs = append(p.rungs, local)
}

// local is a part's place in the page's circuit. One of another car has that car's number before its name.
func (p *page) local(m *equipment.Model, id equipment.ID) relay.ID {
	if i := slices.Index(p.ids, id); i >= 0 {
		return relay.ID(i)
	}
	declared := &m.Parts[id]
	name := declared.Tag()
	if declared.Car == p.car {
		name = declared.Name
	}
	if declared.Kind == equipment.Fault { // it is often called after what fails
		name += "(!)"
	}
	p.ids, p.circuit.Parts = append(p.ids, id), append(p.circuit.Parts, relay.Part{Name: name, Own: declared.Own})
	return relay.ID(len(p.ids) - 1)
}

func (p *page) drawn(m *equipment.Model, e circuit.Expr) relay.Expr {
	d := relay.Expr{Shape: relay.ShapeOf(e.Shape)}
	if e.IsContact() {
		d.Part = p.local(m, e.Part)
	}
	for _, term := range e.Terms {
		d.Terms = append(d.Terms, p.drawn(m, term))
	}
	return d
}

// PartBounds is where one of the train's own parts first appears on the page in view.
func (v *View) PartBounds(p *equipment.Part) image.Rectangle {
	for _, z := range v.zones {
		if ids := v.pages[v.built.page].ids; ids != nil && z.part.Circuit != nil && &v.model.Parts[ids[z.part.ID]] == p {
			return z.area
		}
	}
	return image.Rectangle{}
}

const boxListW = 150

// boxList lists the boxes down the side. Each leads to its page for the same car, if it has one.
func (v *View) boxList(l layer, area paint.Box) {
	var firsts []int
	for i, p := range v.pages {
		switch {
		case p.box == nil:
		case v.pages[i-1].box != p.box:
			firsts = append(firsts, i)
		case p.car == v.pages[v.page].car && v.pages[i-1].car != p.car:
			firsts[len(firsts)-1] = i
		}
	}
	h := min(area.H/float64(len(firsts)), 26)
	for row, i := range firsts {
		box := v.pages[i].box
		v.choice(l, paint.XYWH(area.X, area.Y+h*float64(row), area.W, h-1), box.Title.In(v.built.lang), i, box == v.pages[v.page].box)
	}
}

// carTabs leads to each page of the box in view.
func (v *View) carTabs(l layer, area paint.Box) {
	box := v.pages[v.page].box
	first := slices.IndexFunc(v.pages, func(p page) bool { return p.box == box })
	count := 0
	for first+count < len(v.pages) && v.pages[first+count].box == box {
		count++
	}
	w := min(area.W/float64(count), 64)
	for n := range count {
		label := v.carLabel(first+n, w)
		v.choice(l, paint.XYWH(area.Right()-w*float64(count-n), 4, w-2, tabsH-8), label, first+n, first+n == v.page)
	}
}

// carLabel names a page's car, as briefly as its tab's width needs. A car's further pages are dots.
func (v *View) carLabel(i int, w float64) string {
	switch p, before := &v.pages[i], &v.pages[i-1]; {
	case before.box == p.box && before.car == p.car:
		return "…"
	case p.car == betweenCars:
		return v.say("part.between_cars")
	case p.car == equipment.NoCar:
		return v.say("part.whole_train")
	case w < 48:
		return strconv.Itoa(p.car)
	default:
		return text.Of("part.car", p.car).In(v.built.lang)
	}
}

func (v *View) choice(l layer, b paint.Box, label string, page int, chosen bool) {
	style := paint.Bold(12, quiet)
	if chosen {
		l.Round(b, 5, paint.Flat(chosenTab))
		style.Colour = paint.White
	}
	l.Fit(label, b.Inset(2), style)
	v.zones = append(v.zones, zone{area: l.Pixels(b), page: page})
}
