package atp

import "math"

// Our own figures for finding the train's place.
const (
	// BaliseEveryM is the spacing of the fixed balises from which ATP takes its position.
	BaliseEveryM = 200
	// DriftShare is the most by which a wheel may miscount the distance.
	DriftShare = 0.02

	fixDoubtM = 0.5
)

// odometer is where the train believes its front to be.
type odometer struct {
	AtM    float64
	sinceM float64
}

// Fix sets the position, as a balise does.
func (o *odometer) Fix(atM float64) { *o = odometer{AtM: atM} }

// DoubtM is how far out the position may be, either way. It grows from the last balise.
func (o *odometer) DoubtM() float64 { return fixDoubtM + float64(DriftShare*o.sinceM) }

func (o *odometer) run(wheelM float64) {
	o.AtM += wheelM
	o.sinceM += math.Abs(wheelM)
}
