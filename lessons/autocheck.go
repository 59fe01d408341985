package lessons

import "cabsim/signalling/track"

// checkAutomatic finds a system that has nothing to take its authorities from.
func (c planChecker) checkAutomatic(p *track.Plan) {
	if p.Uses(track.ATP) && len(p.Blocks)+len(p.Signals) == 0 {
		c.add("system", "auto.needs_blocks")
	}
	if p.Uses(track.ETCS) && len(p.Signals) == 0 {
		c.add("system", "auto.needs_signals")
	}
}
