package equipment

import (
	"strings"

	"cabsim/internal/base/circuit"
	"cabsim/signalling/relay"
)

// View reads a State and cannot change it. The zero value is that of a train that declares no equipment, of which
// only Model, Driver, Front, Output and BatteryV may be asked.
type View struct{ s *State }

// View returns the state for reading. It follows the state, and is no snapshot.
func (s *State) View() View { return View{s} }

// Model is the wiring, or nil.
func (v View) Model() *Model {
	if v.s == nil {
		return nil
	}
	return v.s.model
}

// Front is the car whose cab the train is driven from.
func (v View) Front() int {
	if v.s == nil {
		return 0
	}
	return v.s.front
}

// Driver is the car that the driver is in, or NoCar.
func (v View) Driver() int {
	if v.s == nil {
		return 0
	}
	return v.s.driver
}

// Moves changes whenever a part has moved.
func (v View) Moves() uint32 { return v.s.board.Moves() }

// Up reports whether a part is energised.
func (v View) Up(id ID) bool { return v.s.board.Up(id) }

// Position is where a control stands, as an index of its Positions.
func (v View) Position(id ID) uint8 { return v.s.controls[id].position }

// Movable reports whether a control's interlock lets it move.
func (v View) Movable(id ID) bool {
	moves := v.s.model.Parts[id].moves
	return moves == nil || moves.Closed(v.s.board.Up)
}

// Follows is the position of a declared reverser that a sense of the cab's reverser follows, if it is such a sense.
func (v View) Follows(sense ID) (ID, bool) {
	m := v.s.model
	way, ok := strings.CutPrefix(m.Parts[sense].key, "cab.")
	id, found := m.In(m.byKey["reverser."+way], v.s.front)
	return id, ok && found && v.Up(id) == v.Up(sense)
}

// Failed reports whether a part has a lasting fault.
func (v View) Failed(id ID) bool { return v.s.controls[id].failed }

// Tried reports whether the driver has found that a breaker will not reset.
func (v View) Tried(id ID) bool { return v.s.controls[id].tried }

// Troubled reports whether any fault stands, any part is stuck, or any breaker has been found not to reset.
func (v View) Troubled() bool {
	for i := range v.Model().All() {
		if id := ID(i); v.Tried(id) || v.Stuck(id) || (v.s.model.Parts[i].Kind == Fault && v.Up(id)) {
			return true
		}
	}
	return false
}

// Stuck reports whether a part is held.
func (v View) Stuck(id ID) bool { return v.s.board.Stuck(id) }

// Timer reports how long a part's delay has run and how long it lasts. Both are 0 if none is running.
func (v View) Timer(id ID) (runS, ofS float64) {
	run, of := v.s.board.Timer(id)
	return float64(run) / relay.TicksPerS, float64(of) / relay.TicksPerS
}

// Chain is the moves that last brought a part to where it is, from the first cause to the part itself.
func (v View) Chain(id ID) []circuit.Move { return v.s.board.Chain(id) }

// Reading is what a gauge shows: the first of its readings that holds, or 0.
func (v View) Reading(id ID) float64 {
	p := &v.s.model.Parts[id]
	for i := range p.readings {
		if p.readings[i].Closed(v.s.board.Up) {
			return p.Readings[i].Value
		}
	}
	return 0
}

// Drives reports whether any part drives an output.
func (v View) Drives(out Output) bool { return v.s != nil && v.s.out.driven.has(out) }

// Output is whether an output is up, or what the cab would have it if no part drives it.
func (v View) Output(out Output, otherwise bool) bool {
	if !v.Drives(out) {
		return otherwise
	}
	return v.s.out.up.has(out)
}

// BatteryV is what the voltmeter shows, or what the cab would have it show if no gauge drives it.
func (v View) BatteryV(otherwise float64) float64 {
	if !v.Drives(Voltmeter) {
		return otherwise
	}
	return v.s.out.batteryV
}

// CylinderKgf is one car's brake cylinder pressure, given that of a sound car.
func (v View) CylinderKgf(car int, soundKgf float64) float64 {
	if c := &v.s.out.cars[car]; !c.up.has(BrakeCut) {
		return max(soundKgf, c.heldKgf)
	}
	return 0
}
