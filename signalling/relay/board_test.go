package relay

import (
	"fmt"
	"slices"
	"strings"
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

func TestMiswiringIsRefused(t *testing.T) {
	for want, part := range map[string]Part{
		"bracket":       {Name: "K", Kind: Coil, Equation: "(P | K"},
		"used twice":    {Name: "P", Kind: Coil, Equation: "P"},
		"one name":      {Name: "K", Kind: Coil, Supply: "P | K", Equation: "P"},
		"never settles": {Name: "K", Kind: Coil, Equation: "P & !K"},
		"no part Q":     {Name: "K", Kind: Coil, Equation: "Q"},
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("wanted %q, and got %s", want, got)
				}
			}()
			Wire("bad", []Part{{Name: "P"}, part})
		}()
	}
}

func TestABoardHoldsMoreThanAWordOfParts(t *testing.T) {
	parts := []Part{{Name: "R0"}}
	for i := 1; i < mostParts; i++ {
		parts = append(parts, Part{Name: fmt.Sprint("R", i), Kind: Coil, Equation: fmt.Sprint("R", i-1)})
	}
	b := NewBoard(Wire("long", parts), 0)
	b.Settle()
	before := b
	b.Stick(100, false)
	b.Settle()
	if !before.Up(mostParts-1) || b.Up(mostParts-1) || !b.Up(99) {
		t.Errorf("the last relay was %v, and is %v behind a stuck one", before.Up(mostParts-1), b.Up(mostParts-1))
	}
}
