package ladder

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

// page is some of a circuit's rungs.
type page struct {
	title   string // a text key
	circuit *relay.Circuit
	rungs   []relay.ID

	// Of a page of the train's own equipment:
	box *equipment.Box
	car int
	ids []equipment.ID // of each of its circuit's parts
}

const atsBrakePage, atcBrakePage, loopPage = 1, 4, 5

// cabPages are those of the circuits that every cab has.
var cabPages = []page{
	cabPage("relay.page_ats_setting", ats.Circuit, 0, ats.ASCR+1),
	atsBrakePage: cabPage("relay.page_ats_brake", ats.Circuit, ats.ASCR+1, ats.Alarm),
	cabPage("relay.page_ats_lamps", ats.Circuit, ats.Alarm, mostParts),
	cabPage("relay.page_atc_receiver", atc.Circuit, 0, atc.Halt),
	atcBrakePage: cabPage("relay.page_atc_brake", atc.Circuit, atc.Halt, mostParts),
	loopPage:     cabPage("relay.page_loop", cab.Circuit, 0, mostParts),
	cabPage("relay.page_supply", cab.SupplyCircuit, 0, mostParts),
	waysidePage,
}

// cabPage is the relays, lamps and bells from one part up to another.
func cabPage(title string, c *relay.Circuit, from, to relay.ID) page {
	p := page{title: title, circuit: c}
	for id := from; id < min(to, relay.ID(len(c.Parts))); id++ {
		if c.Parts[id].Kind != relay.Input {
			p.rungs = append(p.rungs, id)
		}
	}
	return p
}

// pagesFor lists a train's pages. The cab's loop and supply are left out where the train's own have taken their place.
func pagesFor(own equipment.View) []page {
	pages := slices.DeleteFunc(slices.Clone(cabPages), func(p page) bool {
		return (p.circuit == cab.SupplyCircuit && own.Drives(equipment.MCB)) ||
			(p.circuit == cab.Circuit && own.Drives(equipment.Loop) && own.Drives(equipment.Power))
	})
	if m := own.Model(); m != nil && len(m.Nodes) > 0 {
		pages = append(pages, flowPage)
	}
	return append(pages, declaredPages(own.Model())...)
}

// pageOf is the page with a part's coil, or -1. An input has none.
func (v *View) pageOf(p Part) int {
	return slices.IndexFunc(v.pages, func(page page) bool { return page.circuit == p.Circuit && slices.Contains(page.rungs, p.ID) })
}

// coilOf is the coil of one of the train's own parts, if it has one.
func (v *View) coilOf(id equipment.ID) (Part, bool) {
	if cabs, ok := v.model.Parts[id].Repeats(); ok {
		return Part{equipment.Circuits[cabs.Circuit], cabs.ID}, true
	}
	for _, page := range v.pages {
		if i := slices.Index(page.ids, id); i >= 0 && slices.Contains(page.rungs, relay.ID(i)) {
			return Part{page.circuit, relay.ID(i)}, true
		}
	}
	return Part{}, false
}

// sourceOf is the page with the coil that works a contact of the page in view, which may be in another circuit, or -1.
func (v *View) sourceOf(p Part) int {
	if ids := v.pages[v.page].ids; ids != nil {
		coil, _ := v.coilOf(ids[p.ID])
		return v.pageOf(coil)
	}
	if i := v.pageOf(p); i >= 0 {
		return i
	}
	for _, c := range equipment.Circuits {
		if id, ok := c.Find(p.Name()); ok && c.Parts[id].Kind != relay.Input {
			return v.pageOf(Part{c, id})
		}
	}
	return -1
}

// marksOn counts the marked coils on a page.
func (p *page) marksOn(in *input) (count int) {
	for _, id := range p.rungs {
		if in.isMarked(p, id) {
			count++
		}
	}
	return count
}

// mostMarked is the page with most marked coils, or the present one if it has as many.
func (v *View) mostMarked(in *input) int {
	best := v.page
	for i := range v.pages {
		if v.pages[i].marksOn(in) > v.pages[best].marksOn(in) {
			best = i
		}
	}
	return best
}
