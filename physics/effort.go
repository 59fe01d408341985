package physics

import "math"

// FullPowerMS2 is the acceleration that P4 gives at a speed, before resistance.
func (s *Spec) FullPowerMS2(speedKmh float64) float64 {
	return s.Traction.kn(speedKmh) / float64(s.MassT(1)*(1+s.RotatingPercent/100))
}

// DriveMS2 is the traction that has built up, either way.
func (t *Train) DriveMS2() float64 { return math.Abs(t.driveMS2) }
