package cab

import (
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

// Assumed times of the high-voltage equipment.
const (
	raiseTicks   = 4 * relay.TicksPerS
	recloseTicks = 2 * relay.TicksPerS
)

// Electric is the way from the overhead wire to the motors. Once the driver has closed the main circuit breaker
// (MCB) it opens by itself whenever the wire does not carry what the AC/DC switch is set for, and closes again
// when it does. After a trip it stays open until Reset is pressed and it is closed by hand.
type Electric struct {
	Battery    bool
	Pantograph bool
	MCB        bool
	Tripped    bool
	Line       track.Supply // what the pantograph finds

	closeWanted  bool
	risingTicks  int
	matchedTicks int
}

func liveElectric() Electric {
	return Electric{Battery: true, Pantograph: true, closeWanted: true, risingTicks: raiseTicks, matchedTicks: recloseTicks}
}

func (e *Electric) raised() bool { return e.risingTicks >= raiseTicks }

func (e *Electric) trip() { e.Tripped, e.closeWanted = true, false }

func (e *Electric) step(wire track.Supply, k *Controls) {
	e.Pantograph = e.Pantograph && e.Battery
	e.closeWanted = e.closeWanted && e.Pantograph
	e.risingTicks = countWhile(e.Pantograph, e.risingTicks, raiseTicks)
	e.Line = track.Dead
	if e.raised() {
		e.Line = wire
	}
	e.matchedTicks = countWhile(e.Line == k.Supply, e.matchedTicks, recloseTicks)
	e.MCB = e.closeWanted && e.matchedTicks == recloseTicks
	if k.Held[ButtonReset] && k.Key && k.power() == N {
		e.Tripped = false
	}
}

func countWhile(holds bool, ticks, most int) int {
	if !holds {
		return 0
	}
	return min(ticks+1, most)
}

func (c *Cab) canSwitch() Hindrance {
	switch {
	case !c.Electric.Battery:
		return NeedsBattery
	case !c.Controls.Key:
		return NeedsKey
	}
	return Free
}

// SetPantograph raises or lowers the pantographs.
func (c *Cab) SetPantograph(up bool) Hindrance {
	h := c.canSwitch()
	if h == Free {
		c.Electric.Pantograph = up
	}
	return h
}

// SetMCB closes or opens the main circuit breaker.
func (c *Cab) SetMCB(on bool) Hindrance {
	switch h := c.canSwitch(); {
	case h != Free:
		return h
	case on && c.Electric.Tripped:
		return NeedsReset
	case on && !c.Electric.raised():
		return NeedsPantograph
	}
	c.Electric.closeWanted = on
	return Free
}
