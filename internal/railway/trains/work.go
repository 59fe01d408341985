package trains

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Work moves one of the cab's controls, and says what kept it from moving.
func (o *Own) Work(c command.Command) cab.Hindrance {
	k := &o.Cab.Controls
	switch c.Verb {
	case command.Handle:
		return o.Cab.MoveHandle(cab.Notch(c.Word))
	case command.Power:
		return o.Cab.MovePower(cab.Notch(c.Word))
	case command.Brake:
		return o.Cab.MoveBrake(cab.Notch(c.Word))
	case command.Key:
		return o.Cab.TurnKey(c.On)
	case command.Reverser:
		return o.Cab.MoveReverser(cab.Reverser(c.Word))
	case command.Press, command.Release:
		k.Held[c.Word] = c.Verb == command.Press
	case command.CutOut:
		k.CutOut[c.Word] = c.On
	case command.Breaker:
		if cab.Breaker(c.Word) == cab.ATSN2 {
			o.n2ByHand = !c.On && (o.n2ByHand || !k.Tripped[cab.ATSN2])
		}
		hindrance := o.Cab.SetBreaker(cab.Breaker(c.Word), c.On)
		o.Tried[c.Word] = hindrance == cab.WillNotReset
		return hindrance
	case command.Selector:
		o.Cab.Select(cab.Selector(c.Word))
	case command.Mode:
		return o.Cab.SetMode(cab.Mode(c.Word))
	case command.Supply:
		k.Supply = track.Supply(c.Word)
	case command.Battery:
		o.Cab.Electric.Battery = c.On
	case command.Pantograph:
		return o.Cab.SetPantograph(c.On)
	case command.MCB:
		return o.Cab.SetMCB(c.On)
	case command.Doors:
		return o.Cab.WorkDoors(c.On)
	}
	return cab.Free
}

// ChangeEnds takes the driver to the other cab, which makes that end the front.
func (o *Own) ChangeEnds() cab.Hindrance {
	if o.Coupled != track.None || o.Rescued() {
		return cab.Coupled
	}
	hindrance := o.Cab.ChangeEnds()
	if hindrance == cab.Free {
		o.way.Put(way.Own, o.span().Turned())
		o.Motion.Turn()
		o.Trip, o.LastBeacon = track.AutoAspect, track.None
		o.mendCab()
		if o.Equipment != nil {
			o.overhead = overhead{frontPiece: track.None}
			o.Equipment.Turn()
			o.Equipment.Mirror(&o.Cab)
		}
	}
	return hindrance
}

// Point notes what the driver has called, and whether it is what is there to be seen.
func (o *Own) Point(call state.Call) {
	p := &o.pointing
	p.Last, p.Calls = call, p.Calls+1
	if call == state.CallDoors {
		p.Right = o.Cab.Electric.Battery && o.DoorsProved()
		p.Doors = p.Right
		return
	}
	p.Right = o.SignalM() <= o.way.SightM() && call == state.CallFor(o.Seen.Aspect)
	if p.Right {
		p.Signal = o.Seen.Signal
	}
}
