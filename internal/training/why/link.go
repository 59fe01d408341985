package why

import (
	"slices"
	"strings"

	"cabsim/internal/base/circuit"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/relay"
)

// Link is one part in the chain from a cause to the brake, with the way that it has moved.
type Link struct {
	Circuit  *relay.Circuit  // of one of the cab's own parts
	Declared *equipment.Part // of one that the train's files declare
	Part     circuit.ID
	Up       bool
}

// Name is the part's name.
func (l Link) Name() string {
	if l.Declared != nil {
		return l.Declared.Tag()
	}
	return l.Circuit.Parts[l.Part].Name
}

// words looks up what one of the cab's parts means by standing as it does. The tense is one of:
//
//	now    it is a cause, for as long as it stands so
//	was    it was a cause when it moved so, whatever it has done since
//	while  it stood so when a move that has no words of its own applied the brake
//	held   it is no cause, but keeps the brake on after one
func (l Link) words(tense string) (text.Text, bool) {
	if l.Circuit == nil {
		return text.Text{}, false
	}
	way := "_down"
	if l.Up {
		way = "_up"
	}
	return text.Lookup("why." + tense + "_" + l.Circuit.Name + "_" + strings.ToLower(l.Name()) + way)
}

// wiring reads the cab's circuits and the train's own equipment as one.
type wiring struct{ *state.State }

func (w wiring) cab(c *relay.Circuit, id relay.ID) Link {
	return Link{Circuit: c, Part: circuit.ID(id), Up: w.Board(c).Up(id)}
}

func (w wiring) declared(id equipment.ID) Link {
	return Link{Declared: &w.Equipment.Model().Parts[id], Part: id, Up: w.Equipment.Up(id)}
}

// beside is another part of the circuit that a part is in.
func (w wiring) beside(l Link, id circuit.ID) Link {
	if l.Declared != nil {
		return w.declared(id)
	}
	return w.cab(l.Circuit, relay.ID(id))
}

func (w wiring) part(l Link) *circuit.Part {
	if l.Declared != nil {
		return &w.Equipment.Model().Net.Parts[l.Part]
	}
	return &l.Circuit.Net().Parts[l.Part]
}

// needs is the wiring that must close for a part to move from where it is.
func (w wiring) needs(l Link) circuit.Expr {
	switch {
	case l.Up && l.Declared != nil: // taking its supply away would cure nothing
		return w.part(l).Wiring.Not()
	case l.Up:
		return w.part(l).Rung().Not()
	}
	return w.part(l).Rung()
}

func (w wiring) closed(l Link, e *circuit.Expr) bool {
	return e.Closed(func(id circuit.ID) bool { return w.beside(l, id).Up })
}

func (w wiring) stuck(l Link) bool {
	if l.Declared != nil {
		return w.Equipment.Stuck(l.Part)
	}
	return w.Board(l.Circuit).Stuck(relay.ID(l.Part))
}

// sources lists the parts elsewhere that put a part where it is: the relay of which it is a contact in another
// circuit, or the declared parts that have taken its place. All must move for it to move, or else any one will do.
func (w wiring) sources(l Link) (sources []Link, all bool) {
	if l.Declared != nil {
		if part, ok := l.Declared.Repeats(); ok {
			return []Link{w.cab(equipment.Circuits[part.Circuit], part.ID)}, true
		}
		if twin, ok := w.Equipment.Follows(l.Part); ok {
			return []Link{w.declared(twin)}, true
		}
		return w.ownDoing(l)
	}
	by, until := equipment.Overrules(l.Circuit, relay.ID(l.Part))
	if holding := w.drivers(until, true); len(holding) > 0 {
		return holding, true
	}
	if driving := w.drivers(by, l.Up); len(driving) > 0 {
		return driving, l.Up
	}
	if !w.part(l).Input || w.stuck(l) {
		return nil, false
	}
	for _, c := range equipment.Circuits {
		id, ok := c.Find(l.Name())
		if ok && c.Parts[id].Kind == relay.Coil && w.Board(c).Up(id) == l.Up {
			return []Link{w.cab(c, id)}, true
		}
	}
	return nil, false
}

// drivers lists the declared parts that drive an output, and are up or are not.
func (w wiring) drivers(out equipment.Output, up bool) (links []Link) {
	if !w.Equipment.Drives(out) {
		return nil
	}
	for i, p := range w.Equipment.Model().Parts {
		id := equipment.ID(i)
		if slices.Contains(p.Drives, out) && w.Equipment.Counts(id, out) && w.Equipment.Up(id) == up {
			links = append(links, w.declared(id))
		}
	}
	return links
}
