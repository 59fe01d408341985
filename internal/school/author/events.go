package author

import (
	"strconv"

	"cabsim/internal/base/lazy"
	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// Placing is how an event's place was found.
type Placing uint8

// The placings.
const (
	Unplaced Placing = iota
	Named            // its condition names a position
	Met              // the model answer was there when its condition first held
)

// Spot is where on the line an event's condition first holds.
type Spot struct {
	Placing Placing
	AtM     float64
}

var namedPosition = lazy.Compile(`(?i)(?:^|[\s(])position_m\s*[<>=]=?\s*([0-9]+(?:\.[0-9]+)?)`)

// mostTicks bounds the drive that looks for events.
const mostTicks = 3600 * state.TicksPerS

// Spots places each of a lesson's events. With no model answer, it sees what happens to a train left alone.
func Spots(l *lessons.Lesson) []Spot {
	spots := make([]Spot, len(l.Events))
	var sought []int
	for i, event := range l.Events {
		if m := namedPosition.FindStringSubmatch(event.When.Source); m != nil {
			atM, _ := strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
			spots[i] = Spot{Named, atM}
		} else {
			sought = append(sought, i)
		}
	}
	a, runner := attempt.New(l, l.Modes[0]), attempt.NewDemo(l)
	if len(l.Model) == 0 {
		runner = attempt.NewRunner(script.Script{{Kind: script.Wait, Ticks: mostTicks / 6}})
	}
	for done := false; !done && len(sought) > 0 && a.State().Tick < mostTicks; {
		done, _ = runner.Tick(a) // what is wrong with the model answer is the check's to say
		left := sought[:0]
		for _, i := range sought {
			if a.EventMet(i) {
				spots[i] = Spot{Met, a.State().Train.Span.Front.AtM}
			} else {
				left = append(left, i)
			}
		}
		sought = left
	}
	return spots
}
