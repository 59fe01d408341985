package cab

import "cabsim/signalling/relay"

const doorTicks = 5 * relay.TicksPerS / 2

// Doors is all the passenger doors, which move together.
type Doors struct {
	Opening bool // they are open or have been told to open
	Jammed  bool // one does not prove shut

	ticks int
}

func (d *Doors) step() {
	if d.Opening {
		d.ticks = min(d.ticks+1, doorTicks)
	} else {
		d.ticks = max(d.ticks-1, 0)
	}
}

// Open is how far the doors are open, from 0 to 1.
func (d *Doors) Open() float64 {
	if d.ticks == 0 {
		return 0 // as it is at most ticks, and a division is slow
	}
	return float64(d.ticks) / doorTicks
}

// Shut reports whether every door proves shut, which lights the DOOR lamp and allows power.
func (d *Doors) Shut() bool { return d.ticks == 0 && !d.Opening && !d.Jammed }
