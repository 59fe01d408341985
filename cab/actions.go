package cab

import "cabsim/signalling/track"

// Hindrance is why a control would not move.
type Hindrance uint8

// The hindrances. Free means that it moved.
const (
	Free Hindrance = iota
	NeedsEB
	NeedsKey
	NeedsKeyOut
	NeedsStop
	NeedsBattery
	NeedsPantograph
	NeedsReset
	WillNotReset
	NotFitted
	Coupled
	NeedsPowerOff
	Interlocked
	NotHere
	NoRadio
	NoConductor
)

// Words lists the spellings.
func (Hindrance) Words() []string {
	return []string{
		"free", "eb", "key", "key_out", "stop", "battery", "pantograph", "reset", "will_not_reset", "not_fitted", "coupled",
		"power_off",
		"interlocked", "not_here", "no_radio", "no_conductor",
	}
}
func (h Hindrance) String() string { return h.Words()[h] }

// MoveHandle starts the handle towards a notch. On the two-handle desk it moves both handles.
func (c *Cab) MoveHandle(to Notch) Hindrance {
	if c.fit.Desk == OneHandle {
		c.handleTo = to
		return Free
	}
	c.powerTo = min(to, N)
	return c.MoveBrake(max(to, N))
}

// MoveBrake moves the brake handle alone, where there are two.
func (c *Cab) MoveBrake(to Notch) Hindrance {
	if c.fit.Desk == TwoHandle && !c.Controls.Key {
		return NeedsKey // the brake handle is the key
	}
	c.handleTo = max(to, N)
	return Free
}

// MovePower moves the power handle alone, where there are two.
func (c *Cab) MovePower(to Notch) Hindrance {
	if c.fit.Desk == OneHandle {
		return c.MoveHandle(min(to, N))
	}
	c.powerTo = min(to, N)
	return Free
}

// HandleMoving reports whether a handle is still on its way.
func (c *Cab) HandleMoving() bool {
	return c.Controls.Handle != c.handleTo || c.Controls.PowerHandle != c.powerTo
}

// Aim is where the handles are going.
func (c *Cab) Aim() (handle, power Notch) { return c.handleTo, c.powerTo }

// TurnKey puts the key in or takes it out.
func (c *Cab) TurnKey(in bool) Hindrance {
	if in == c.Controls.Key {
		return Free
	}
	if c.Controls.Handle != EB {
		return NeedsEB
	}
	c.Controls.Key, c.handleTo = in, EB
	return Free
}

// MoveReverser moves the reverser, which is locked until power is off.
func (c *Cab) MoveReverser(to Reverser) Hindrance {
	if to != c.Controls.Reverser && c.Controls.power() < N {
		return NeedsPowerOff
	}
	c.Controls.Reverser = to
	return Free
}

// SetBreaker turns a breaker on or off.
func (c *Cab) SetBreaker(b Breaker, on bool) Hindrance {
	if on && c.Failed.Breaker[b] {
		return WillNotReset
	}
	c.Controls.Tripped[b] = !on
	return Free
}

// Select puts a system in charge.
func (c *Cab) Select(s Selector) {
	if s == SelectATC && c.Controls.Selector != s {
		c.ATC.Start()
	}
	c.Controls.Selector = s
}

// SetMode chooses who drives.
func (c *Cab) SetMode(m Mode) Hindrance {
	if !c.fit.ATO && m != Manual {
		return NotFitted
	}
	if m == StopAndProceed && m != c.Controls.Mode && c.speedKmh > 0 {
		return NeedsStop // it sets the authority aside
	}
	c.Controls.Mode = m
	return Free
}

// WorkDoors opens or closes the doors.
func (c *Cab) WorkDoors(open bool) Hindrance {
	switch {
	case !c.Electric.Battery:
		return NeedsBattery
	case open && c.speedKmh > stoppedKmh:
		return NeedsStop
	}
	c.Doors.Opening = open
	return Free
}

// ChangeEnds walks the driver to the other cab, which has its own switches and equipment. Only YARD2 is common
// to both.
func (c *Cab) ChangeEnds() Hindrance {
	switch {
	case c.speedKmh > 0:
		return NeedsStop
	case c.Controls.Key:
		return NeedsKeyOut
	}
	left := c.Controls
	left.Held = [buttons]bool{ButtonDeadman: true}
	c.Controls, c.otherEnd = c.otherEnd, left
	c.Failed, c.otherFailed = c.otherFailed, c.Failed
	// The driver is spared setting the other cab for the line that the train stands on.
	c.Controls.Supply, c.Controls.Selector = left.Supply, left.Selector
	c.handleTo, c.powerTo = c.Controls.Handle, c.Controls.PowerHandle
	return Free
}

// EnterWire tells the cab that the front of the train has passed from one stretch of wire to another.
func (c *Cab) EnterWire(from, to track.Supply) {
	drawsArc := to == track.Dead && c.Loop.Up(PowerRelay)
	wrongSupply := from == track.Dead && to != c.Controls.Supply && c.Electric.closeWanted()
	// A train whose own equipment has taken the MCB's place answers the wire for itself.
	if from != to && !c.Electric.Board.Stuck(mcb) && c.Electric.raised() && (drawsArc || wrongSupply) {
		c.Electric.trip()
	}
}
