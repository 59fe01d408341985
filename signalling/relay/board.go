package relay

// mostPasses bounds the settling of a board. No circuit of ours needs as many.
const mostPasses = 8

// Board is the state of one circuit's parts. It is a plain value: a copy is a snapshot.
type Board struct {
	circuit *Circuit
	up      uint64
	settled uint64 // up, as the last settling left it
	timing  uint64 // the parts whose delay is running
	ticks   [mostTimers]uint16
}

// NewBoard returns a board with the given parts energised and all others not.
func NewBoard(c *Circuit, energised ...ID) Board {
	b := Board{circuit: c}
	for _, id := range energised {
		b.Set(id, true)
	}
	b.settled = ^b.up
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
				b.work(p, 1<<i)
			}
		}
		if b.up == before {
			break
		}
	}
	b.settled = b.up
}

func (b *Board) work(p *Part, bit uint64) {
	fed, closed, up := b.up&p.supply == p.supply, false, b.up&bit != 0
	for _, way := range p.paths {
		if b.up&(way.up|way.down) == way.up && way.up&way.down == 0 {
			closed = true
			break
		}
	}
	if (fed && closed) != up {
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
