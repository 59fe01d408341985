package relay

import (
	"math/bits"
	"slices"
)

// mostPasses bounds the settling of a board. No circuit of ours needs as many.
const mostPasses = 8

// Board is the state of one circuit's parts. It is a plain value: a copy is a snapshot.
type Board struct {
	circuit *Circuit
	up      uint64
	settled uint64 // up, as the last settling left it
	timing  uint64 // the parts whose delay is running
	ticks   [mostTimers]uint16
	causes  [2][mostParts]cause // of each part's last drop, and of its last pick-up
}

// NewBoard returns a board with the given parts energised and all others not.
func NewBoard(c *Circuit, energised ...ID) Board {
	b := Board{circuit: c}
	for _, id := range energised {
		b.Set(id, true)
	}
	b.settled = ^b.up // so that the first step works every part
	return b
}

// Circuit is the board's wiring.
func (b *Board) Circuit() *Circuit { return b.circuit }

// Up reports whether a part is energised.
func (b *Board) Up(id ID) bool { return b.up&(1<<(id%mostParts)) != 0 }

// Set works an input. The relays answer at the next Settle or Step.
func (b *Board) Set(id ID, on bool) {
	var bit uint64
	if on {
		bit = 1
	}
	b.up = b.up&^(1<<(id%mostParts)) | bit<<(id%mostParts)
}

// Timer reports how long a part's delay has run and how long it lasts. Both are 0 if none is running.
func (b *Board) Timer(id ID) (runS, ofS float64) {
	if b.timing&(1<<id) == 0 {
		return 0, 0
	}
	p := &b.circuit.Parts[id]
	return float64(b.ticks[p.timer]) / TicksPerS, float64(p.delay(b.Up(id))) / TicksPerS
}

func (p *Part) delay(up bool) uint16 {
	if up {
		return p.dropTicks
	}
	return p.pickTicks
}

// Step lets one tick pass.
func (b *Board) Step() {
	if b.timing == 0 {
		b.Settle()
		return
	}
	for i := range b.circuit.Parts {
		if b.timing&(1<<i) != 0 {
			b.ticks[b.circuit.Parts[i].timer]++
		}
	}
	b.settle()
}

// Settle lets the relays answer their inputs, with no time passing.
func (b *Board) Settle() {
	if b.up != b.settled {
		b.settle()
	}
}

func (b *Board) settle() {
	for range mostPasses {
		before := b.up
		for i := range b.circuit.Parts {
			if p := &b.circuit.Parts[i]; p.Kind != Input {
				b.work(p, ID(i))
			}
		}
		if b.up == before {
			break
		}
	}
	b.settled = b.up
}

func (b *Board) work(p *Part, id ID) {
	bit := uint64(1) << id
	fed, up := b.up&p.supply == p.supply, b.up&bit != 0
	if (fed && p.closedPath(b.up) != 0) != up {
		if b.timing&bit == 0 {
			b.blame(p, id, !up)
		}
		if delay := p.delay(up); fed && delay > 0 && b.ticks[p.timer] < delay {
			b.timing |= bit
			return
		}
		b.up ^= bit
	}
	if b.timing&bit != 0 {
		b.timing &^= bit
		b.ticks[p.timer] = 0
	}
}

// closedPath returns the parts on a path that passes current, or 0 if none does.
func (p *Part) closedPath(up uint64) uint64 {
	for _, way := range p.paths {
		if up&way.up == way.up && up&way.down == 0 {
			return way.up | way.down
		}
	}
	return 0
}

// blame notes which contact has just made or broken a part's path: of those that have moved, the first in the circuit.
func (b *Board) blame(p *Part, id ID, picks bool) {
	way, direction := p.closedPath(b.settled), 0
	if picks {
		way, direction = p.closedPath(b.up), 1
	}
	b.causes[direction][id] = 0
	if moved := (way | p.supply) & (b.up ^ b.settled) &^ (1 << id); moved != 0 {
		part := ID(bits.TrailingZeros64(moved))
		if b.causes[direction][id] = known | cause(part); b.Up(part) {
			b.causes[direction][id] |= pickedUp
		}
	}
}

// cause is a Move packed into a byte, since boards are copied often.
type cause uint8

const known, pickedUp cause = 0x80, 0x40

// Move is one part picking up or dropping.
type Move struct {
	Part ID
	Up   bool
}

// Chain is the moves that last brought a part to where it is, from the first cause to the part itself.
func (b *Board) Chain(id ID) []Move {
	chain := []Move{{id, b.Up(id)}}
	for {
		c := b.causes[0][chain[0].Part]
		if chain[0].Up {
			c = b.causes[1][chain[0].Part]
		}
		move := Move{ID(c % mostParts), c&pickedUp != 0}
		if c == 0 || slices.Contains(chain, move) {
			return chain
		}
		chain = slices.Insert(chain, 0, move)
	}
}
