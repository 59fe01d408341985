// Package ladder paints the relay circuits as live ladder diagrams, on the CPU.
//
// Each relay, lamp or bell is one rung: its contacts, in series and in parallel, run from the supply rail on the left
// to its coil on the right. The rungs are laid out from the very equations that the simulation runs, so the picture
// cannot disagree with the train. A wire is bright where current flows, and half bright as far as the supply gets
// before an open contact stops it, which shows at a glance why a relay is down.
package ladder

import (
	"image"
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/hmi/internal/sheet"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/relay"
)

// Part is one input, relay, lamp or bell of one circuit.
type Part struct {
	Circuit *relay.Circuit
	ID      relay.ID
}

// Name is the part's name on the diagram.
func (p Part) Name() string { return p.Circuit.Parts[p.ID].Name }

// Purpose says in one line what the part is for.
func (p Part) Purpose() text.Text {
	return text.Of("relay." + p.Circuit.Name + "_" + strings.ToLower(p.Name()))
}

// Options is what the view shows besides the state.
type Options struct {
	Lang text.Lang
	// Marked parts are framed, and the view turns to the page with most of them whenever they first appear.
	Marked         []Part
	MarkedDeclared []equipment.ID // the same, of the train's own equipment
}

// View is a picture of one page of the circuits. The zero value is ready.
type View struct {
	sheet    sheet.Sheet[input]
	input    input
	built    build
	model    *equipment.Model
	pages    []page
	page     int
	chosen   bool // the user has picked a page, so the view no longer follows the selector
	selector cab.Selector
	pointer  image.Point
	zones    []zone
	overflow func(text string) // tests listen here for text that does not fit
}

// build is everything that the ground depends on.
type build struct {
	size  image.Point
	lang  text.Lang
	model *equipment.Model
	page  int
}

// input is what the cells read.
type input struct {
	*state.State
	marked         []Part
	markedDeclared []equipment.ID
	pointed        Part
}

func (in *input) isUp(p *page, id relay.ID) bool {
	if p.ids != nil {
		return in.Equipment.Up(p.ids[id])
	}
	return in.Board(p.circuit).Up(id)
}

func (in *input) timer(p *page, id relay.ID) (runS, ofS float64) {
	if p.ids != nil {
		return in.Equipment.Timer(p.ids[id])
	}
	return in.Board(p.circuit).Timer(id)
}

func (in *input) isMarked(p *page, id relay.ID) bool {
	if p.ids != nil {
		return slices.Contains(in.markedDeclared, p.ids[id])
	}
	return slices.Contains(in.marked, Part{p.circuit, id})
}

// zone is a tab or a part on the page.
type zone struct {
	area image.Rectangle
	part Part
	page int // where a click leads
}

// Update brings a picture of the given size up to date. It returns the picture and the areas that have changed.
func (v *View) Update(size image.Point, s *state.State, o *Options) (*image.RGBA, []image.Rectangle) {
	if v.pages == nil || v.model != s.Equipment.Model() {
		v.model, v.pages = s.Equipment.Model(), pagesFor(s.Equipment)
		v.page = min(v.page, len(v.pages)-1)
	}
	if !v.chosen && (v.zones == nil || v.selector != s.Controls.Selector) {
		v.selector, v.page = s.Controls.Selector, atsBrakePage
		if v.selector == cab.SelectATC {
			v.page = atcBrakePage
		}
	}
	in := &v.input
	unmarked := len(in.marked)+len(in.markedDeclared) == 0
	in.State, in.marked, in.markedDeclared = s, append(in.marked[:0], o.Marked...), append(in.markedDeclared[:0], o.MarkedDeclared...)
	if unmarked && len(o.Marked)+len(o.MarkedDeclared) > 0 && !v.atWayside() {
		v.page = v.mostMarked(in)
	}
	if wanted := (build{size, o.Lang, v.model, v.page}); wanted != v.built {
		v.built = wanted
		v.lay()
	}
	under, _ := v.at(v.pointer)
	in.pointed = under.part
	changed := v.sheet.Update(&v.input)
	return v.sheet.Picture, changed
}

func (v *View) at(pixel image.Point) (zone, bool) {
	i := slices.IndexFunc(v.zones, func(z zone) bool { return pixel.In(z.area) })
	if i < 0 {
		return zone{}, false
	}
	return v.zones[i], true
}

// Point tells the view which pixel of the picture the pointer is at.
func (v *View) Point(pixel image.Point) { v.pointer = pixel }

// Click turns to the page of a tab, or from a contact to the page with its coil.
func (v *View) Click(pixel image.Point) {
	if z, ok := v.at(pixel); ok {
		v.page, v.chosen = z.page, true
	}
}

// Turn goes forwards or backwards by a number of pages, round and round.
func (v *View) Turn(by int) {
	if count := max(len(v.pages), 1); by != 0 {
		v.page, v.chosen = (v.page+by%count+count)%count, true
	}
}

// TurnTab goes to the next tab or the one before. All the pages of a train's own equipment are one tab.
func (v *View) TurnTab(by int) {
	tabs := len(v.pages)
	if first := slices.IndexFunc(v.pages, func(p page) bool { return p.box != nil }); first >= 0 {
		tabs = first + 1
	}
	if tabs > 0 {
		v.page, v.chosen = (min(v.page, tabs-1)+by+tabs)%tabs, true
	}
}
