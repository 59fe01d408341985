package relay

import "cabsim/internal/base/circuit"

// Board is the state of one circuit's parts. It is a plain value: a copy is a snapshot.
type Board struct {
	circuit *Circuit
	words   [mostParts / 64]circuit.Word
	clock   circuit.Clock
	since   [mostTimers]uint32
	causes  [mostParts][2]circuit.Cause
}

// NewBoard returns a board with the given parts energised and all others not.
func NewBoard(c *Circuit, energised ...ID) Board {
	b := Board{circuit: c}
	for _, id := range energised {
		b.Set(id, true)
	}
	if c != nil {
		b.state().StirAll()
	}
	return b
}

// state is the engine's view of the board.
func (b *Board) state() *circuit.State {
	return &circuit.State{Net: b.circuit.net, Words: b.words[:], Since: b.since[:], Causes: b.causes[:], Clock: &b.clock}
}

// Circuit is the board's wiring.
func (b *Board) Circuit() *Circuit { return b.circuit }

// Up reports whether a part is energised.
func (b *Board) Up(id ID) bool { return b.words[id%mostParts/64].Up&(1<<(id%64)) != 0 }

// Set works an input. The relays answer at the next Settle or Step.
func (b *Board) Set(id ID, on bool) {
	if b.Up(id) != on {
		b.words[id%mostParts/64].Up ^= 1 << (id % 64)
	}
}

// Stick holds a part up or down, whatever works it, from the next Settle or Step.
func (b *Board) Stick(id ID, up bool) { b.state().Stick(circuit.ID(id), up) }

// Free lets a stuck part go.
func (b *Board) Free(id ID) { b.state().Free(circuit.ID(id)) }

// Stuck reports whether a part is held.
func (b *Board) Stuck(id ID) bool { return b.circuit != nil && b.state().Stuck(circuit.ID(id)) }

// Timer reports how long a part's delay has run and how long it lasts. Both are 0 if none is running.
func (b *Board) Timer(id ID) (runS, ofS float64) {
	if b.circuit == nil {
		return 0, 0
	}
	run, of := b.state().Timer(circuit.ID(id))
	return float64(run) / TicksPerS, float64(of) / TicksPerS
}

// Moves changes whenever a part has moved.
func (b *Board) Moves() uint32 { return b.clock.Moves() }

// Unchanged reports whether a board is still as it was when a copy was made. It is much quicker than ==.
func (b *Board) Unchanged(copied *Board) bool {
	return b.clock == copied.clock && b.circuit == copied.circuit &&
		b.words[0].Up == copied.words[0].Up && b.words[1].Up == copied.words[1].Up
}

// wasSet reports whether Set has changed a part since the board last settled.
func (b *Board) wasSet() bool {
	return (b.words[0].Up^b.words[0].Settled)|(b.words[1].Up^b.words[1].Settled) != 0
}

// Idle reports whether a Step would do nothing.
func (b *Board) Idle() bool { return !b.wasSet() && b.clock.Idle() }

// Step lets one tick pass.
func (b *Board) Step() {
	if !b.Idle() {
		s := b.state()
		s.Tick()
		s.Rework()
	}
}

// Settle lets the relays answer their inputs, with no time passing.
func (b *Board) Settle() {
	if b.wasSet() || b.clock.Stirred() {
		b.state().Rework()
	}
}

// Move is one part picking up or dropping.
type Move struct {
	Part ID
	Up   bool
}

// Chain is the moves that last brought a part to where it is, from the first cause to the part itself.
func (b *Board) Chain(id ID) []Move {
	if b.circuit == nil {
		return []Move{{id, b.Up(id)}}
	}
	var chain []Move
	for _, move := range b.state().Chain(circuit.ID(id)) {
		chain = append(chain, Move{ID(move.Part), move.Up})
	}
	return chain
}
