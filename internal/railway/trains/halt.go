package trains

import (
	"math"

	"cabsim/signalling/track"
)

// Halt stops every other train within a distance of the driver's on its emergency brake, and holds it. 0 lets them go.
func (f *Fleet) Halt(withinM float64) { f.haltM = withinM }

func (f *Fleet) halted(span *track.Span) bool {
	own := f.own.span()
	return min(math.Abs(span.Front.AtM-own.Front.AtM), math.Abs(span.Front.AtM-own.Rear.AtM)) <= f.haltM
}
