package equipment

import "cabsim/internal/text"

// MostControls is what fits side by side on the side panel or the desk. There is a key for each.
const MostControls = 14

// Page is as much of one car's panel as is seen at once.
type Page struct {
	Title    text.Text
	Place    Place
	Car      int
	Parts    []ID // its controls and lamps, from left to right
	Controls []ID // those of them that the driver works
}

// Pages lists the pages of one car's panels. The caller must not change them.
func (m *Model) Pages(car int) []Page {
	if m == nil || car == NoCar {
		return nil
	}
	return m.pages[car]
}

// layOut shares each car's controls and lamps out over pages. What the train has only once is in both cabs.
func (m *Model) layOut() {
	byPanel := map[string][]ID{}
	for id, p := range m.Parts {
		if p.Panel != "" {
			byPanel[p.Panel] = append(byPanel[p.Panel], ID(id))
		}
	}
	m.pages = make([][]Page, len(m.Cars))
	for car := range m.Cars {
		for _, panel := range m.Panels {
			m.pages[car] = append(m.pages[car], m.pagesOf(panel, byPanel[panel.ID], car)...)
		}
	}
}

func (m *Model) pagesOf(panel Panel, parts []ID, car int) (pages []Page) {
	isCab := car == 0 || car == len(m.Cars)-1
	for _, id := range parts {
		p := &m.Parts[id]
		if p.Car != car && (p.Car != NoCar || !isCab) {
			continue
		}
		last := len(pages) - 1
		if last < 0 || len(pages[last].Parts) == MostControls {
			pages, last = append(pages, Page{Title: panel.Title, Place: panel.Place, Car: car}), last+1
		}
		pages[last].Parts = append(pages[last].Parts, id)
		if p.Kind.IsControl() {
			pages[last].Controls = append(pages[last].Controls, id)
		}
	}
	return pages
}

// Page is one of the pages of the car that the driver is in, counted from 1, or nil if there is no such page.
func (v View) Page(number int) *Page {
	pages := v.Board(v.Driver())
	if number < 1 || number > len(pages) {
		return nil
	}
	return &pages[number-1]
}

// Next is the position after the one that a control is in, round and round.
func (v View) Next(id ID) uint8 {
	return (v.Position(id) + 1) % uint8(len(v.s.model.Parts[id].Positions))
}
