package relay

import (
	"slices"
	"testing"
)

const (
	power ID = iota
	start
	stop
	latch
	slow
	lamp
)

var starter = Wire("starter", []Part{
	power: {Name: "P"}, start: {Name: "GO"}, stop: {Name: "STOP"},
	latch: {Name: "K", Kind: Coil, Supply: "P", Equation: "!STOP & (GO | K)"},
	slow:  {Name: "T", Kind: Coil, Supply: "P", Equation: "K", PickS: 0.5, DropS: 1},
	lamp:  {Name: "L", Kind: Load, Equation: "T | (GO & !GO)"},
})

func tap(b *Board, id ID) {
	b.Set(id, true)
	b.Settle()
	b.Set(id, false)
	b.Settle()
}

func ticksUntil(b *Board, id ID, up bool) (ticks int) {
	for ; b.Up(id) != up && ticks < 1000; ticks++ {
		b.Step()
	}
	return ticks
}

func TestLatchAndDelays(t *testing.T) {
	b := NewBoard(starter, power)
	tap(&b, start)
	if ticks := ticksUntil(&b, lamp, true); ticks != 30 {
		t.Errorf("picked up after %d ticks", ticks)
	}
	tap(&b, stop)
	b.Step()
	if run, of := b.Timer(slow); run != 1.0/TicksPerS || of != 1 {
		t.Errorf("the timer reads %v of %v", run, of)
	}
	if ticks := ticksUntil(&b, lamp, false); ticks != 59 {
		t.Errorf("dropped after %d more ticks", ticks)
	}
	want := []Move{{stop, true}, {latch, false}, {slow, false}, {lamp, false}}
	if got := b.Chain(lamp); !slices.Equal(got, want) {
		t.Errorf("the chain is %v", got)
	}
}

func TestASlowRelayDropsAtOnceWithoutItsSupply(t *testing.T) {
	b := NewBoard(starter, power, latch, slow)
	b.Set(power, false)
	if b.Settle(); b.Up(slow) {
		t.Error("still up")
	}
}

// The view draws the tree and the step tests bit masks, so the two must agree on every state.
func TestTheDrawnWiringIsTheWiringThatRuns(t *testing.T) {
	for up := range uint64(1) << len(starter.Parts) {
		b := Board{circuit: starter, up: up}
		for _, p := range starter.Parts[latch:] {
			if p.Wiring.Closed(&b) != (p.closedPath(up) != 0) {
				t.Errorf("%s differs at %b", p.Name, up)
			}
		}
	}
}
