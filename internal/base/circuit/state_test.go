package circuit

import (
	"math/rand/v2"
	"testing"
)

func randomExpr(random *rand.Rand, parts, depth int) Expr {
	if depth == 0 || random.IntN(3) == 0 {
		return Expr{Shape: Front + Shape(random.IntN(2)), Part: ID(random.IntN(parts))}
	}
	e := Expr{Shape: Shape(random.IntN(2))}
	for range random.IntN(4) {
		e.Terms = append(e.Terms, randomExpr(random, parts, depth-1))
	}
	return e
}

// sweep is the plain way to work a net: every part, in every pass, with a counter for each delay.
type sweep struct {
	parts  []Part
	up     []bool
	waited []int // -1 while no delay is running
}

func (s *sweep) step() (rested bool) {
	isUp := func(id ID) bool { return s.up[id] }
	for i := range s.waited {
		if s.waited[i] >= 0 {
			s.waited[i]++
		}
	}
	for pass := 0; pass < 20 && !rested; pass++ {
		rested = true
		for i, p := range s.parts {
			fed := p.Fed.Closed(isUp)
			switch {
			case p.Input || (fed && p.Wiring.Closed(isUp)) == s.up[i]:
				s.waited[i] = -1
			case fed && max(s.waited[i], 0) < int(p.delay(s.up[i])):
				s.waited[i] = max(s.waited[i], 0)
			default:
				s.up[i], s.waited[i], rested = !s.up[i], -1, false
			}
		}
	}
	return rested
}

func TestWorkingOnlyWhatHasMovedGivesWhatWorkingEverythingDoes(t *testing.T) {
	const inputs, count = 20, 150
	random, compared := rand.New(rand.NewPCG(1, 2)), 0
	for range 60 {
		plain := sweep{make([]Part, count), make([]bool, count), make([]int, count)}
		for i := range count {
			reach := min(i+3, count) // a few contacts lie after their coils, which makes loops
			plain.parts[i], plain.waited[i] = Part{Input: i < inputs, Wiring: randomExpr(random, reach, 2).Tidied()}, -1
			if random.IntN(4) == 0 {
				plain.parts[i].Fed = Contact(ID(random.IntN(inputs)))
				plain.parts[i].PickTicks, plain.parts[i].DropTicks = random.Uint32N(9), random.Uint32N(9)
			}
		}
		s := NewState(Wire(plain.parts))
		for tick := range 200 {
			if id := random.IntN(3 * inputs); id < inputs {
				plain.up[id] = !plain.up[id]
				s.Set(ID(id), plain.up[id])
			}
			s.Step()
			if !plain.step() {
				break
			}
			compared++
			for id, up := range plain.up {
				if s.Up(ID(id)) != up {
					t.Fatalf("at tick %d part %d should be %v", tick, id, up)
				}
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d ticks were compared", compared)
	}
}

func TestNotAndTidiedKeepTheMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		e, bits := randomExpr(random, 6, 3), random.Uint64()
		up := func(id ID) bool { return bits>>id&1 != 0 }
		not, tidied := e.Not(), e.Tidied()
		if not.Closed(up) == e.Closed(up) || tidied.Closed(up) != e.Closed(up) {
			t.Fatalf("%+v at %06b", e, bits%64)
		}
	}
}
