// Package atp is distance-to-go train protection (차상 연속 제어).
//
// ATS and ATC hold a train to steps of speed, each sized for the worst train on the line. ATP is told only where
// the train must have stopped, its end of authority, and works back from there with this train's own brakes, its
// load and the gradient. That gives three curves, one inside the other: above the first it warns, above the second
// it applies the service brake, and above the third the emergency brake, which still stops the train in time.
//
// Places are metres along the train's way: the line's own metres going up, and their negatives going down.
package atp

import "cabsim/physics"

// Level is how far ATP has stepped in, and also names the curve at which it does so.
type Level uint8

// The levels.
const (
	Clear Level = iota
	Warning
	Service
	Emergency
)

// Words lists the spellings.
func (Level) Words() []string  { return []string{"none", "warning", "service", "emergency"} }
func (l Level) String() string { return l.Words()[l] }

// Our own figures for the curves.
const (
	trustedShare = 0.9  // of an empty train's brake
	crushLoss    = 0.05 // and this much less at a crush load
	reactS       = 0.2  // of the equipment
	serviceS     = 1.5  // for the service brake to bite before the emergency curve is reached
	driverS      = 2    // from the warning to the service brake
	leastMS2     = 0.05
	mostTargets  = 8
)

// overKmh is how far above a limit each level begins.
var overKmh = [...]float64{Warning: 0, Service: 2, Emergency: 6}

// Target is a place by which the train must be down to a speed.
type Target struct {
	DistanceM float64 // from the furthest that the front can be
	SpeedMS   float64
	GradeMS2  float64 // how much the gradient slows the train on the way there; negative downhill
}

// Curves is all that ATP supervises at one moment. It holds distances, and no position.
type Curves struct {
	CeilingMS float64 // the lowest limit under the train
	End       Target  // where it must stop
	limits    [mostTargets]Target
	count     int
	level     [Emergency + 1]physics.Curve // on level track
}

// Limits is the lower limits ahead, nearest first. Each is lower than the one before.
func (c *Curves) Limits() []Target { return c.limits[:c.count] }

// setBraking works out what the brakes can be trusted to do, on a rail that takes no more than gripMS2.
func (c *Curves) setBraking(b *physics.Brake, load, gripMS2 float64) {
	share := float64(trustedShare*(1-float64(crushLoss*load))) / physics.KmhPerMS
	emergency := physics.Curve{
		DelayS:   b.EmergencyDelayS + float64(b.EmergencyBuildS/2) + reactS,
		DecelMS2: min(float64(b.EmergencyKmhS*share), float64(0.85*gripMS2)),
	}
	service := physics.Curve{
		DelayS:   emergency.DelayS + max(serviceS, 1.2/b.JerkMS3),
		DecelMS2: min(float64(b.ServiceKmhS*share), float64(0.9*emergency.DecelMS2)),
	}
	c.level = [...]physics.Curve{
		Warning: {DelayS: service.DelayS + driverS, DecelMS2: service.DecelMS2}, Service: service, Emergency: emergency,
	}
}

// To is the curve of one level to a target.
func (c *Curves) To(t Target, level Level) physics.Curve {
	flat := c.level[level]
	decel := max(leastMS2, flat.DecelMS2+t.GradeMS2)
	// Downhill the train also gathers speed while the brake builds up.
	return physics.Curve{DelayS: float64(flat.DelayS * max(1, flat.DecelMS2/decel)), DecelMS2: decel}
}

// SpeedMS is the speed above which a level begins, once the train has gone a distance further.
func (c *Curves) SpeedMS(level Level, furtherM float64) float64 {
	speedMS, _ := c.lowest(level, furtherM)
	return speedMS
}

func (c *Curves) lowest(level Level, furtherM float64) (speedMS float64, cause Cause) {
	overMS := overKmh[level] / physics.KmhPerMS
	speedMS, cause = c.CeilingMS+overMS, OverLimit
	for _, t := range c.Limits() {
		if s := c.To(t, level).SpeedMS(t.DistanceM-furtherM, t.SpeedMS+overMS); s < speedMS {
			speedMS, cause = s, LimitAhead
		}
	}
	if s := c.To(c.End, level).SpeedMS(c.End.DistanceM-furtherM, 0); s < speedMS {
		speedMS, cause = s, EndAhead
	}
	return speedMS, cause
}

// Next is the target that the driver must brake for first.
func (c *Curves) Next() Target {
	slackM := func(t Target) float64 { return t.DistanceM - c.To(t, Warning).DistanceM(c.CeilingMS, t.SpeedMS) }
	next := c.End
	for _, t := range c.Limits() {
		if t.DistanceM > 0 && slackM(t) < slackM(next) {
			next = t
		}
	}
	return next
}

// StoppingM is how far the train runs from a speed, as the curve of a level reckons it.
func (c *Curves) StoppingM(level Level, speedMS float64) float64 {
	return c.To(c.End, level).DistanceM(speedMS, 0)
}

func (c *Curves) advance(movedM float64) {
	c.End.DistanceM -= movedM
	for i := range c.count {
		c.limits[i].DistanceM -= movedM
	}
}

// lowestMS is the last limit ahead, or the ceiling.
func (c *Curves) lowestMS() float64 {
	if c.count == 0 {
		return c.CeilingMS
	}
	return c.limits[c.count-1].SpeedMS
}

// add notes a limit lower than all before it. With no room left it begins early, in the place of the last.
func (c *Curves) add(t Target) {
	if c.count == mostTargets {
		c.limits[c.count-1].SpeedMS = t.SpeedMS
		return
	}
	c.limits[c.count] = t
	c.count++
}
