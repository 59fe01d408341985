package world

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Apply carries a command out, and says what kept a control from moving. Its effect shows after the next Step.
// A command whose id names nothing does nothing.
func (w *World) Apply(c command.Command) cab.Hindrance {
	if !c.IsDrivers() {
		w.instruct(c)
		return cab.Free
	}
	switch c.Verb {
	case command.Call, command.Ask:
		w.ask(state.Topic(c.Word), c.Verb == command.Call)
	case command.ReadBack:
		w.readBack(true)
	case command.ReadBackAs:
		w.readBack(c.Numbers == [2]float64{float64(w.s.Radio.Number), w.s.Radio.SpeedKmh})
	case command.Point:
		w.point(state.Call(c.Word))
	case command.ChangeEnds:
		return w.changeEnds()
	default:
		return w.work(c)
	}
	return cab.Free
}

// work moves one of the cab's controls.
func (w *World) work(c command.Command) cab.Hindrance {
	k := &w.cab.Controls
	switch c.Verb {
	case command.Handle:
		return w.cab.MoveHandle(cab.Notch(c.Word))
	case command.Power:
		return w.cab.MovePower(cab.Notch(c.Word))
	case command.Brake:
		return w.cab.MoveBrake(cab.Notch(c.Word))
	case command.Key:
		return w.cab.TurnKey(c.On)
	case command.Reverser:
		k.Reverser = cab.Reverser(c.Word)
	case command.Press, command.Release:
		k.Held[c.Word] = c.Verb == command.Press
	case command.CutOut:
		k.CutOut[c.Word] = c.On
	case command.Breaker:
		if cab.Breaker(c.Word) == cab.ATSN2 {
			w.s.ATS.N2ByHand = !c.On && (w.s.ATS.N2ByHand || !k.Tripped[cab.ATSN2])
		}
		hindrance := w.cab.SetBreaker(cab.Breaker(c.Word), c.On)
		w.s.Tried[c.Word] = hindrance == cab.WillNotReset
		return hindrance
	case command.Selector:
		w.cab.Select(cab.Selector(c.Word))
	case command.Mode:
		return w.cab.SetMode(cab.Mode(c.Word))
	case command.Supply:
		k.Supply = track.Supply(c.Word)
	case command.Battery:
		w.cab.Electric.Battery = c.On
	case command.Pantograph:
		return w.cab.SetPantograph(c.On)
	case command.MCB:
		return w.cab.SetMCB(c.On)
	case command.Doors:
		return w.cab.WorkDoors(c.On)
	}
	return cab.Free
}

func (w *World) changeEnds() cab.Hindrance {
	if w.coupled != track.None {
		return cab.Coupled
	}
	hindrance := w.cab.ChangeEnds()
	if hindrance == cab.Free {
		w.line.Put(player, w.span().Turned())
		w.train.Turn()
		w.s.ATS.Trip = track.AutoAspect
		w.book = newRuleBook()
		w.book.brakeUntested = true
		w.calls.turn(w)
	}
	return hindrance
}

// point notes what the driver has called, and whether it is what is there to be seen.
func (w *World) point(call state.Call) {
	p, ahead := &w.s.Pointing, &w.s.Ahead
	p.Last, p.Calls = call, p.Calls+1
	if call == state.CallDoors {
		p.Right = w.s.Electric.LampDoor
		p.Doors = p.Right
		return
	}
	if p.Right = ahead.SignalM <= w.s.Outside.SightM && call == state.CallFor(ahead.Aspect); p.Right {
		p.Signal = ahead.Signal
	}
}
