package ladder

import (
	"cabsim/cab"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

// page is the rungs of a circuit from one part up to the next page's first.
type page struct {
	title   string // a text key
	circuit *relay.Circuit
	first   relay.ID
}

const atsBrakePage, atcBrakePage = 1, 4

var pages = [...]page{
	{"relay.page_ats_setting", ats.Circuit, 0},
	atsBrakePage: {"relay.page_ats_brake", ats.Circuit, ats.ASCR + 1},
	{"relay.page_ats_lamps", ats.Circuit, ats.Alarm},
	{"relay.page_atc_receiver", atc.Circuit, 0},
	atcBrakePage: {"relay.page_atc_brake", atc.Circuit, atc.Halt},
	{"relay.page_loop", cab.Circuit, 0},
}

// pageOf is the page with a part's coil. An input has none.
func pageOf(p Part) (index int, ok bool) {
	if p.Circuit == nil || p.Circuit.Parts[p.ID].Kind == relay.Input {
		return 0, false
	}
	for i, page := range pages {
		if page.circuit == p.Circuit && page.first <= p.ID {
			index, ok = i, true
		}
	}
	return index, ok
}

// sourceOf is the page with the coil that works a contact, which may be in another circuit.
func sourceOf(p Part) (index int, ok bool) {
	if index, ok = pageOf(p); ok {
		return index, true
	}
	for _, page := range pages {
		if id, found := page.circuit.Find(p.Name()); found {
			if index, ok = pageOf(Part{page.circuit, id}); ok {
				return index, true
			}
		}
	}
	return 0, false
}

// partsOn lists the relays, lamps and bells of a page.
func partsOn(index int) (parts []Part) {
	c := pages[index].circuit
	for id := range c.Parts {
		part := Part{c, relay.ID(id)}
		if on, ok := pageOf(part); ok && on == index {
			parts = append(parts, part)
		}
	}
	return parts
}

// marksByPage counts the marked coils on each page.
func marksByPage(marked []Part) (counts [len(pages)]int) {
	for _, p := range marked {
		if i, ok := pageOf(p); ok {
			counts[i]++
		}
	}
	return counts
}

// mostMarked is the page with most marked coils, or the present one if it has as many.
func mostMarked(marked []Part, best int) int {
	counts := marksByPage(marked)
	for i, count := range counts {
		if count > counts[best] {
			best = i
		}
	}
	return best
}
