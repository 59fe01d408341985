package trains

import (
	"math"

	"cabsim/signalling/track"
)

// Halt stops every other train within a distance of the driver's on its emergency brake, and holds it. 0 lets them go.
// A signal that is shown only behind the train stops none but those that come up from there.
func (f *Fleet) Halt(withinM float64, behindOnly bool) { f.haltM, f.behind = withinM, behindOnly }

func (f *Fleet) halted(span *track.Span) bool {
	own := f.own.span()
	if f.behind && (span.Direction != own.Direction || (span.Front.AtM-own.Rear.AtM)*own.Direction.Sign() > 0) {
		return false
	}
	return min(math.Abs(span.Front.AtM-own.Front.AtM), math.Abs(span.Front.AtM-own.Rear.AtM)) <= f.haltM
}
