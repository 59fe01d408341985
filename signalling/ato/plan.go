package ato

import (
	"math"

	"cabsim/physics"
	"cabsim/signalling/atp"
)

// The rates of a stop, and the speeds at which each gives way to the next.
const (
	mainMS2 = 2.5 / physics.KmhPerMS
	easeMS2 = 2.0 / physics.KmhPerMS
	lastMS2 = 1.0 / physics.KmhPerMS
	easeMS  = 15 / physics.KmhPerMS
	lastMS  = 3 / physics.KmhPerMS
)

// Our own figures for the driving.
const (
	// StandOffM is how far short of the end of authority ATO stops, which under ETCS is before the balise.
	StandOffM = 25

	underMS    = 2.5 / physics.KmhPerMS // below the limit
	followPerS = 0.6                    // how hard it closes on the speed that it wants
	spareShare = 0.75                   // of the brake is planned on, and the rest kept for corrections
	arrivedM   = 0.2
	restartM   = 8 // it does not start for less
	drawUpM    = 3 // short of where ATP's curves end
)

// profile is the shape of a stop: three steady rates, each gentler than the last.
type profile struct{ main, ease, last physics.Curve }

func (u *Unit) profile(in *Inputs, downhillMS2, uphillMS2 float64) profile {
	most := max(0.1, float64(spareShare*min(u.serviceMS2(), in.GripMS2))-downhillMS2)
	return profile{
		physics.Curve{DecelMS2: min(most, mainMS2)}, physics.Curve{DecelMS2: min(most, easeMS2)},
		// Uphill it must come to rest on the brake, or it would roll back before that was on.
		physics.Curve{DecelMS2: min(most, max(lastMS2, uphillMS2+0.1))},
	}
}

// at is the speed and the rate at a distance from the stop.
func (p *profile) at(distanceM float64) (speedMS, decelMS2 float64) {
	lastM, easeM := p.last.DistanceM(lastMS, 0), p.ease.DistanceM(easeMS, lastMS)
	switch {
	case distanceM <= lastM:
		return p.last.SpeedMS(distanceM, 0), p.last.DecelMS2
	case distanceM <= lastM+easeM:
		return p.ease.SpeedMS(distanceM-lastM, lastMS), p.ease.DecelMS2
	}
	return p.main.SpeedMS(distanceM-lastM-easeM, easeMS), p.main.DecelMS2
}

// plan is the acceleration that the most pressing of ATO's aims calls for, or that the train is to be held.
func (u *Unit) plan(in *Inputs) (wantMS2 float64, hold bool) {
	c := in.Curves
	limitMS := min(c.CeilingMS, in.CodeKmh/physics.KmhPerMS)
	if limitMS == 0 {
		return -mainMS2, u.speedMS <= 0
	}
	wantMS2 = max(-mainMS2, u.follow(max(limitMS-underMS, float64(0.75*limitMS)), 0))
	for _, t := range c.Limits() {
		wantMS2 = min(wantMS2, u.keepUnder(c, t, max(t.SpeedMS-underMS, float64(0.75*t.SpeedMS))))
	}
	wantMS2 = min(wantMS2, u.keepUnder(c, c.End, 0))

	standM := c.End.DistanceM - StandOffM
	if u.drawUp {
		standM = c.End.DistanceM - drawUpM
	}
	if u.hasStop {
		wantMS2 = min(wantMS2, u.stopIn(u.aimM(), u.profile(in, u.stop.WorstMS2, u.stop.UphillMS2)))
		if u.aimM() < c.End.DistanceM-1 { // the platform is within the authority
			return wantMS2, false
		}
	}
	wantMS2 = min(wantMS2, u.stopIn(standM, u.profile(in, max(0, -c.End.GradeMS2), c.End.GradeMS2)))
	return wantMS2, u.speedMS <= 0 && standM < restartM
}

// follow is the acceleration that takes the train onto a curve which is at speedMS and falling at decelMS2. A
// train that is off the curve by some factor would stay so by braking at the square of that factor.
func (u *Unit) follow(speedMS, decelMS2 float64) float64 {
	factor := min(2, max(0, u.speedMS)/max(speedMS, 1e-3))
	return float64(followPerS*(speedMS-u.speedMS)) - float64(decelMS2*factor*factor)
}

func (u *Unit) stopIn(distanceM float64, p profile) float64 {
	if distanceM < 0.01 {
		return -p.last.DecelMS2 - float64(2*max(0, u.speedMS))
	}
	speedMS, _ := p.at(distanceM)
	// The brake takes a moment to change, so the rate is that of a little further on.
	_, decelMS2 := p.at(distanceM - float64(0.15*u.speedMS))
	return u.follow(speedMS, decelMS2)
}

// keepUnder follows a curve that lies a second inside the one at which ATP warns.
func (u *Unit) keepUnder(c *atp.Curves, t atp.Target, toMS float64) float64 {
	curve := c.To(t, atp.Warning)
	curve.DelayS, curve.DecelMS2 = curve.DelayS+1, float64(0.9*curve.DecelMS2)
	speedMS := curve.SpeedMS(t.DistanceM, toMS)
	if speedMS <= toMS {
		return math.Max(-u.serviceMS2(), u.follow(speedMS, 0))
	}
	return u.follow(speedMS, curve.DecelMS2*speedMS/(speedMS+float64(curve.DecelMS2*curve.DelayS)))
}
