package input

import (
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
)

// BayActions are those of the side panel's first ten controls, and four more. While a page of the train's own equipment
// has them, they work that page's controls, so a train needs no keys of its own.
var BayActions = [equipment.MostControls]Action{
	ATSN1, ATSN2, ATCN, ATCPSN, HCRN, ATSCOS, ATCCOS, DIRS, Restore, Reset, Bay11, Bay12, Bay13, Bay14,
}

// bay is a declared button that a key holds down.
type bay struct {
	part *equipment.Part
	tick int // when it was pressed
}

// workBays takes the presses of those actions for a page's controls.
func (c *Controls) workBays(st *state.State) {
	page := c.Bays
	for i, a := range BayActions {
		held := &c.bays[i]
		if held.part != nil && !c.Held(a) && st.Tick != held.tick { // the relays must see even the shortest tap
			c.letBayGo(held)
		}
		if page == nil {
			continue
		}
		for taps := 0; c.Pressed(a); taps++ {
			if i < len(page.Controls) {
				c.workBay(held, st, page.Controls[i], taps)
			}
		}
	}
}

// workFullCab takes the presses that mean something else on a train with controls of its own, or nothing.
func (c *Controls) workFullCab(st *state.State) {
	own := st.Equipment
	m := own.Model()
	if id, ok := own.MasterKey(); ok && !own.Away() {
		for taps := 0; c.Pressed(Unlock); taps++ {
			c.workBay(&bay{}, st, id, taps)
		}
	}
	if id, ok := m.In(m.Named("reverser"), own.Driver()); ok {
		p, position := &m.Parts[id], int(own.Position(id))
		for position < len(p.Positions)-1 && c.Pressed(ReverserForward) {
			position++
			c.give(command.Move(p, uint8(position)))
		}
		for position > 0 && c.Pressed(ReverserBack) {
			position--
			c.give(command.Move(p, uint8(position)))
		}
		c.acts[ReverserForward].presses, c.acts[ReverserBack].presses = 0, 0
	}
	for a := ATSN1; a <= MCB; a++ {
		if c.acts[a].presses > 0 && Idle(a, m) {
			c.acts[a].presses = 0
		}
	}
}

// Idle reports whether one of the side panel's actions has no control of its own on a train. A full cab lacks the simple
// supply, and works what it declares again through its panels.
func Idle(a Action, m *equipment.Model) bool {
	if a >= Bay11 && a <= Bay14 {
		return true
	}
	return m.HasFullCab() && a >= ATSN1 && a <= MCB && (a >= Reset || m.Named(a.String()) != nil)
}

func (d *driver) workBay(held *bay, st *state.State, id equipment.ID, tapsBefore int) {
	p := &st.Equipment.Model().Parts[id]
	if p.Kind == equipment.Button {
		d.letBayGo(held)
		*held = bay{p, st.Tick}
		d.give(command.Move(p, 1))
		return
	}
	d.give(command.Move(p, uint8((int(st.Equipment.Next(id))+tapsBefore)%len(p.Positions))))
}

func (d *driver) letBayGo(held *bay) {
	if held.part != nil {
		d.give(command.Move(held.part, 0))
		held.part = nil
	}
}

// letBaysGo releases every declared button that is held in the driver's car, by a key or by the mouse.
func (d *driver) letBaysGo(st *state.State) {
	clear(d.bays[:])
	m := st.Equipment.Model()
	for _, page := range m.Pages(st.Equipment.Driver()) {
		for _, id := range page.Controls {
			if p := &m.Parts[id]; p.Kind == equipment.Button && st.Equipment.Position(id) != 0 {
				d.give(command.Move(p, 0))
			}
		}
	}
}
