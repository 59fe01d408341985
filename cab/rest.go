package cab

import (
	"math"

	"cabsim/physics"
	"cabsim/signalling/track"
)

// gentleKmhS is a slowing too slight for any relay to answer.
const gentleKmhS = 1

// rest is all that the last worked step depended on, and what it came to. At most ticks none of that has changed,
// and working the circuits again would only give the same.
type rest struct {
	known             bool
	controls          Controls
	failed            Failures
	doors             Doors
	handleTo, powerTo Notch
	switched          switched
	moves             uint32
	senses            Senses // with the speed rounded up, since every speed relay is set at a whole number

	brake, systemBrake Notch
	demand             physics.Demand
}

// switched is Electric without its relays.
type switched struct {
	battery, pantograph, mcb, tripped bool
	line                              track.Supply
}

func (e *Electric) switched() switched {
	return switched{e.Battery, e.Pantograph, e.MCB, e.Tripped, e.Line}
}

func (c *Cab) moves() uint32 {
	return c.Loop.Moves() + c.ATS.Moves() + c.ATC.Moves() + c.Electric.Board.Moves()
}

// restBefore notes what a step is about to be worked from. If the step changes any of it, the next is worked too.
func (c *Cab) restBefore(s *Senses) rest {
	r := rest{
		known: s.DecelKmhS < gentleKmhS, controls: c.Controls, failed: c.Failed, doors: c.Doors,
		handleTo: c.handleTo, powerTo: c.powerTo, switched: c.Electric.switched(), moves: c.moves(), senses: *s,
	}
	r.senses.SpeedKmh = math.Ceil(s.SpeedKmh)
	return r
}

// Rests reports whether a Step with these senses would move no relay, handle or door.
func (c *Cab) Rests(s *Senses) bool {
	r := &c.rest
	was := &r.senses
	return r.known && s.DecelKmhS < gentleKmhS && s.SpeedKmh <= was.SpeedKmh && s.SpeedKmh > was.SpeedKmh-1 &&
		s.RateHz == was.RateHz && s.AirLow == was.AirLow && s.Wire == was.Wire && s.InNeutral == was.InNeutral &&
		(!c.fit.ATO || s.Auto == was.Auto) &&
		c.Controls == r.controls && c.Failed == r.failed && c.Doors == r.doors &&
		c.handleTo == r.handleTo && c.powerTo == r.powerTo && c.Electric.switched() == r.switched &&
		c.moves() == r.moves && c.Loop.Idle() && c.ATS.Idle() && c.ATC.Idle() && c.Electric.Board.Idle()
}
