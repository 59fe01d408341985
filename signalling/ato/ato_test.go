package ato

import (
	"go/build"
	"math"
	"slices"
	"testing"
)

func TestATOHasNoWayToTheTrackOrTheTrains(t *testing.T) {
	own, err := build.ImportDir(".", 0)
	if want := []string{"cabsim/physics", "cabsim/signalling/atp", "math"}; err != nil || !slices.Equal(own.Imports, want) {
		t.Errorf("imports %v (%v), want only %v", own.Imports, err, want)
	}
}

// approach runs a wheel that counts 1.5 % long up to a stop 2 km off, reading some of the markers.
func approach(toGoM float64, read ...int) *navigator {
	n := &navigator{scale: 1}
	n.Aim(Stop{AtM: 2000})
	for atM := 0.5; atM <= 2000-toGoM; atM += 0.5 {
		n.run(0.5 * 1.015)
		for _, marker := range read {
			if atM == 2000-MarkerM(marker) {
				n.Mark(marker)
			}
		}
	}
	return n
}

func TestTheOdometerDriftsAndTheMarkersCorrectIt(t *testing.T) {
	for _, c := range []struct {
		toGoM, believedM float64
		read             []int
		missed           bool
	}{
		{600, 579, nil, false},
		{400, 376, nil, true},
		{350, 347, []int{0}, false},
		{50, 42.5, []int{0}, true},
		{50, 50, []int{0, 1}, false}, // two markers measure the wheel
		{0, 0, []int{0, 1, 2, 3}, false},
	} {
		if n := approach(c.toGoM, c.read...); math.Abs(n.ToGoM()-c.believedM) > 0.01 || n.Missed() != c.missed || n.aimM() > c.toGoM+0.01 {
			t.Errorf("%+v: it believes %.2f m and aims for %.2f; missed %v", c, n.ToGoM(), n.aimM(), n.Missed())
		}
	}
}
