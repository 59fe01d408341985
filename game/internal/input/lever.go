package input

import (
	"math"
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/internal/text"
	"cabsim/saves"
)

// detent is what a controller reports at one notch.
type detent struct {
	notch   cab.Notch
	axes    []float64
	buttons uint32
}

// lever finds the notch that a controller stands at.
type lever struct {
	detents []detent
	axes    []int  // those that move with it
	buttons uint32 // those that it works
	taught  bool
}

// leastTravel is how far an axis must move to count as having moved. The Zuiki's closest notches are 0.039 apart.
const leastTravel = 0.02

func newLever(detents []detent) *lever {
	l := &lever{detents: detents}
	for _, d := range detents {
		l.buttons |= d.buttons ^ detents[0].buttons
	}
	for axis, first := range detents[0].axes {
		if slices.ContainsFunc(detents, func(d detent) bool { return math.Abs(d.axes[axis]-first) > leastTravel }) {
			l.axes = append(l.axes, axis)
		}
	}
	return l
}

func (l *lever) distance(d detent, p *Pad) float64 {
	if (d.buttons^p.Numbered)&l.buttons != 0 {
		return math.Inf(1)
	}
	sum := 0.0
	for _, axis := range l.axes {
		if axis >= len(p.Axes) {
			return math.Inf(1)
		}
		sum += (p.Axes[axis] - d.axes[axis]) * (p.Axes[axis] - d.axes[axis])
	}
	return math.Sqrt(sum)
}

// nearest returns the detent nearest to the reading, given the one that it was at (or -1). It leaves a detent only
// for one that is clearly nearer, so that a worn lever does not chatter, and stays there through the patterns that
// a switch-coded lever gives between its notches.
func (l *lever) nearest(p *Pad, was int) int {
	const clearly = 0.75
	best, least := was, math.Inf(1)
	if was >= 0 {
		least = clearly * l.distance(l.detents[was], p)
	}
	for i, d := range l.detents {
		if distance := l.distance(d, p); distance < least {
			best, least = i, distance
		}
	}
	return best
}

// zuikiLayout gives the Zuiki's buttons their standard places. ZL is left out, because the handle presses it at EB.
const zuikiLayout = ",Zuiki MasCon,a:b1,b:b2,x:b0,y:b3,leftshoulder:b4,rightshoulder:b5,leftstick:b7,back:b8,start:b9," +
	"rightstick:b13,guide:b12,dpup:h0.1,dpright:h0.2,dpdown:h0.4,dpleft:h0.8,"

// isZuiki knows the Zuiki one-handle by its name or its USB numbers, which SDL's GUID holds low byte first. The
// first edition has the numbers of a Hori pad, and Ebitengine gives it that pad's name too.
func isZuiki(model, name string) bool {
	if strings.Contains(strings.ToLower(name), "mascon") {
		return true
	}
	if len(model) != 32 {
		return false
	}
	vendor, product := model[8:12], model[16:20]
	return vendor == "0d0f" && product == "c100" ||
		vendor == "dd33" && slices.Contains([]string{"0100", "0200", "0300", "0400", "0500"}, product)
}

// zuiki has its handle on axis 1. Its B8 counts as B7, and its P5 as P4.
func zuiki() *lever {
	notches := []cab.Notch{cab.EB, cab.B7, cab.B7, cab.B6, cab.B5, cab.B4, cab.B3, cab.B2, cab.B1, cab.N, cab.P1, cab.P2, cab.P3, cab.P4, cab.P4}
	values := []float64{-1, -0.961, -0.851, -0.749, -0.639, -0.529, -0.427, -0.318, -0.208, 0.004, 0.247, 0.435, 0.616, 0.804, 1}
	detents := make([]detent, len(values))
	for i := range detents {
		detents[i] = detent{notch: notches[i], axes: []float64{0, values[i]}}
	}
	return newLever(detents)
}

// taughtLever returns nil for a lever that the settings do not describe properly.
func taughtLever(saved saves.Lever) *lever {
	var detents []detent
	for _, n := range saved.Notches {
		notch := slices.Index(cab.N.Words(), n.Notch)
		if notch < 0 || len(n.Axes) != len(saved.Notches[0].Axes) {
			return nil
		}
		d := detent{notch: cab.Notch(notch), axes: n.Axes}
		for _, b := range n.Buttons {
			if b < 0 || b >= numbered {
				return nil
			}
			d.buttons |= 1 << b
		}
		detents = append(detents, d)
	}
	if len(detents) < 2 {
		return nil
	}
	l := newLever(detents)
	l.taught = true
	return l
}

// Teaching learns a lever notch by notch, from EB to P4.
type Teaching struct {
	lever saves.Lever
	asked int // how many notches have been taken or skipped
}

// Teach begins to learn the given controller.
func Teach(p Pad) *Teaching { return &Teaching{lever: saves.Lever{ID: p.Model, Name: p.Name}} }

// Next is the notch to put the lever at. It is false when all have been asked for.
func (t *Teaching) Next() (cab.Notch, bool) {
	return cab.EB - cab.Notch(min(t.asked, int(cab.EB))), t.asked <= int(cab.EB)
}

// Has reports whether a notch has been taken.
func (t *Teaching) Has(notch cab.Notch) bool {
	return slices.ContainsFunc(t.lever.Notches, func(n saves.LeverNotch) bool { return n.Notch == notch.String() })
}

// Take learns the reading as the next notch. It refuses one that could not be told from an earlier notch.
func (t *Teaching) Take(p Pad) error {
	notch, _ := t.Next()
	taken := saves.LeverNotch{Notch: notch.String(), Axes: slices.Clone(p.Axes)}
	for b := range numbered {
		if p.Numbered&(1<<b) != 0 {
			taken.Buttons = append(taken.Buttons, b)
		}
	}
	near := func(a, b float64) bool { return math.Abs(a-b) <= leastTravel }
	for _, n := range t.lever.Notches {
		if slices.Equal(n.Buttons, taken.Buttons) && slices.EqualFunc(n.Axes, taken.Axes, near) {
			return text.Error("input.same_notch", n.Notch, taken.Notch)
		}
	}
	t.lever.Notches = append(t.lever.Notches, taken)
	t.asked++
	return nil
}

// CanSkip reports whether a lever may lack the next notch. No drive can do without EB, B7 (which closes the brake
// loop) and N.
func (t *Teaching) CanSkip() bool {
	notch, more := t.Next()
	return more && notch != cab.EB && notch != cab.B7 && notch != cab.N
}

// Skip goes on without the next notch.
func (t *Teaching) Skip() {
	if t.CanSkip() {
		t.asked++
	}
}

// Undo asks for the last notch again.
func (t *Teaching) Undo() {
	t.asked = max(t.asked-1, 0)
	if notch, _ := t.Next(); t.Has(notch) {
		t.lever.Notches = t.lever.Notches[:len(t.lever.Notches)-1]
	}
}

// Lever is what has been learnt.
func (t *Teaching) Lever() saves.Lever { return t.lever }
