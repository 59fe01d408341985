package cab

import (
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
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

	Board relay.Board // of SupplyCircuit; the fields above are read off it after each step
}

func newElectric(live bool) Electric {
	if !live {
		return Electric{Board: relay.NewBoard(SupplyCircuit)}
	}
	return Electric{Battery: true, Pantograph: true, Board: relay.NewBoard(SupplyCircuit, panR, touching, matched, mcbhr)}
}

func (e *Electric) raised() bool { return e.Board.Up(touching) }

// closeWanted reports whether the driver has closed the MCB, if only since the last step.
func (e *Electric) closeWanted() bool {
	return (e.Board.Up(mcbhr) || e.Board.Up(closeMCB)) && !e.Board.Up(openMCB) && !e.Tripped
}

func (e *Electric) trip() { e.Tripped = true }

// step turns what has been done to the fields into a push of a button that lasts the tick.
func (e *Electric) step(wire track.Supply, k *Controls) {
	b := &e.Board
	b.Set(supplyBattery, e.Battery)
	b.Set(raise, e.Pantograph && !b.Up(panR))
	b.Set(lower, !e.Pantograph && b.Up(panR))
	b.Set(arc, e.Tripped && !b.Up(fault))
	b.Set(reset, (k.Held[ButtonReset] && k.Key && k.power() == N) || (!e.Tripped && b.Up(fault)))
	b.Set(wireAC, wire == track.AC)
	b.Set(wireDC, wire == track.DC)
	b.Set(setForAC, k.Supply == track.AC)
	b.Step()
	b.Set(closeMCB, false)
	b.Set(openMCB, false)
	e.read()
}

func (e *Electric) read() {
	b := &e.Board
	e.Pantograph, e.MCB, e.Tripped, e.Line = b.Up(panR), b.Up(mcb), b.Up(fault), track.Dead
	if b.Up(acvr) {
		e.Line = track.AC
	} else if b.Up(dcvr) {
		e.Line = track.DC
	}
}

// Rework lets the circuits answer relays that have been stuck or freed since the last step, with no time passing,
// and works Demand out again.
func (c *Cab) Rework(s *Senses) {
	c.Electric.Board.Set(supplyBattery, c.Electric.Battery)
	c.Electric.Board.Settle()
	c.Electric.read()
	c.Loop.Set(battery, c.Electric.Battery)
	c.Loop.Set(mcbClosed, c.Electric.MCB)
	c.Loop.Settle()
	c.demand(s)
	c.addATO()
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
	c.Electric.Board.Set(closeMCB, on)
	c.Electric.Board.Set(openMCB, !on)
	return Free
}
