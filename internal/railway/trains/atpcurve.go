package trains

import (
	"cabsim/cab"
	"cabsim/internal/railway/careful"
	"cabsim/internal/railway/way"
	"cabsim/physics"
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// UnderCurve adds to a careful driver's outlook what the cab signal shows. The driver stops where ATO would, unless
// a platform lies within the authority, or the signal that ends it has cleared and its balise has to be reached.
func (p *ATP) UnderCurve(o *careful.Outlook, train int, platformM float64) {
	u := p.protected(train)
	if u == nil {
		return
	}
	c := &u.Curves
	o.LimitMS = min(o.LimitMS, c.CeilingMS)
	o.AllowedMS = min(o.AllowedMS, c.CeilingMS)
	for _, t := range c.Limits() {
		early := float64(c.To(t, atp.Warning).DelayS * (t.SpeedMS + 2))
		o.SlowTo(t.DistanceM-early, t.SpeedMS*physics.KmhPerMS)
	}
	standM := c.End.DistanceM - ato.StandOffM
	if platformM < c.End.DistanceM-1 || p.signalHasCleared(train) {
		standM = c.End.DistanceM - 1
	}
	o.StopAt(standM, pick[float64](standM < c.End.DistanceM-1, careful.BeforeEndM/2, 0))
	// The last of the curve is flatter than a driver's own, and is followed as it comes.
	soonMS := c.SpeedMS(atp.Warning, float64(2*o.SpeedMS))
	if soonMS < c.CeilingMS {
		o.KeepUnder(soonMS, c.Next().SpeedMS)
	}
	if u.unanswered() != atp.NoCause && (train != way.Own || p.own.Cab.Controls.Mode != cab.StopAndProceed) {
		o.LimitMS = 0
	}
}

// signalHasCleared reports whether, under ETCS, the authority still ends at a signal that the driver can see has
// cleared, and whose balise is yet to come.
func (p *ATP) signalHasCleared(train int) bool {
	o := &p.onboard[train]
	if o.system != track.ETCS || o.signal < 0 {
		return false
	}
	b := &p.balises[o.signal]
	return o.AuthorityM == b.SignalM && o.trueM <= b.MainM && b.SignalM-o.trueM <= p.way.SightM() &&
		!p.way.Meaning(o.signal).IsStop()
}
