package physics

import "math"

// Curve is a braking curve: a time of free running, and then a steady deceleration.
type Curve struct {
	DelayS   float64
	DecelMS2 float64
}

// DistanceM is how far a train runs in slowing from one speed to another.
func (c Curve) DistanceM(fromMS, toMS float64) float64 {
	if fromMS <= toMS {
		return 0
	}
	return float64(fromMS*c.DelayS) + (float64(fromMS*fromMS)-float64(toMS*toMS))/(2*c.DecelMS2)
}

// SpeedMS is the highest speed from which a train can slow to toMS within a distance.
func (c Curve) SpeedMS(distanceM, toMS float64) float64 {
	lost := float64(c.DecelMS2 * c.DelayS)
	return max(toMS, math.Sqrt(float64(lost*lost)+float64(toMS*toMS)+float64(2*c.DecelMS2*max(0, distanceM)))-lost)
}
