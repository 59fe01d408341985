package world

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// instruct carries out one of the instructor's commands.
func (w *World) instruct(c command.Command) {
	switch c.Verb {
	case command.Signal, command.CallOn, command.Hand, command.WaysideFault:
		w.alterSignal(c)
		w.alterBlock(c)
	case command.Code:
		w.alterBlock(c)
	case command.Fault:
		w.setFault(state.Fault(c.Word), c.On)
	case command.Obstruction:
		w.s.Outside.Obstructed = c.On
		w.obstruct(min(c.Numbers[0], w.setup.Layout.LengthM))
	case command.Trip:
		w.cab.Controls.Tripped[c.Word] = true
	case command.Path, command.Direction:
		w.interlock(c)
	case command.Weather:
		w.s.Outside.Weather = state.Weather(c.Word)
	case command.Light:
		w.s.Outside.Night = c.On
	case command.Rail:
		w.conditions.Rail = physics.Rail(c.Word)
	case command.Control:
		w.control.policy = state.Policy(c.Word)
	case command.Answer:
		w.answerByHand(c.On)
	case command.Substitute:
		w.orderSubstitute(c.On)
	case command.Traffic, command.MoveTraffic:
		w.orderTraffic(c)
	case command.TrafficFault:
		w.failTraffic(c)
	}
	w.s.Faults[state.FogFault] = w.s.Outside.Weather == state.Fog
	w.s.Faults[state.WetRail] = w.conditions.Rail == physics.Wet
}

func (w *World) alterSignal(c command.Command) {
	i := w.setup.Index(command.SignalID, c.ID)
	if i == track.None {
		return
	}
	s := w.line.Signal(i)
	switch {
	case c.Verb == command.Signal:
		s.Held = track.Aspect(c.Word)
	case c.Verb == command.CallOn:
		s.CallOn = c.On
	case c.Verb == command.Hand:
		s.Hand = track.HandSignal(c.Word)
	case command.Wayside(c.Word) == command.TrackCircuit:
		s.CircuitFailed = c.On
	case command.Wayside(c.Word) == command.SignalLamp:
		s.LampFailed = c.On
	default:
		s.BeaconDead = c.On
	}
	w.line.SetSignal(i, s)
}

func (w *World) alterBlock(c command.Command) {
	i := w.setup.Index(command.BlockID, c.ID)
	if i == track.None {
		return
	}
	circuit := w.line.Circuit(i)
	if c.Verb == command.Code {
		circuit.Held = track.Code(c.Word)
	} else if c.Verb == command.WaysideFault && command.Wayside(c.Word) == command.TrackCircuit {
		circuit.Failed = c.On
	}
	w.line.SetCircuit(i, circuit)
}

func (w *World) interlock(c command.Command) {
	frame := &w.line.Frame
	if c.Verb == command.Direction {
		if i := w.setup.Index(command.SingleLineID, c.ID); i != track.None {
			frame.Turn(i, track.Direction(c.Word), w.line)
		}
	} else if i := w.setup.Index(command.PathID, c.ID); i != track.None && c.On {
		frame.Request(i)
	} else if i != track.None {
		frame.Cancel(i, w.approachTo(i))
	}
	w.line.Version++
}

// weakBrakeLoss is the share of the service brake that the weak_brake fault takes.
const weakBrakeLoss = 0.5

func (w *World) setFault(fault state.Fault, on bool) {
	was := w.s.Faults[fault]
	w.s.Faults[fault] = on
	failed := &w.cab.Failed
	switch fault {
	case state.FaultATSN1, state.FaultATSN2, state.FaultATCN, state.FaultATCPSN, state.FaultHCRN:
		failed.Breaker[fault], w.s.Tried[fault] = on, false
		w.cab.Controls.Tripped[fault] = w.cab.Controls.Tripped[fault] || on
	case state.WeakBrake:
		w.conditions.BrakeLoss = pick(on, weakBrakeLoss, 0)
	case state.ATSSpeedSensor:
		failed.SpeedGenerator = on
	case state.ATSReceiver:
		failed.ATSReceiver = on
	case state.PickUpCoil:
		failed.PickUpCoil = on
	case state.FaultATC1:
		failed.ATC1 = on
	case state.FaultATC2:
		failed.ATC2 = on
	case state.LowAir:
		w.conditions.AirLeak = on
	case state.DoorFault:
		w.cab.Doors.Jammed = on
	case state.LinePower:
		// On a real train the surge only sometimes trips ATCPSN. Here it always does, so that it can be practised.
		if was && !on && w.s.ATC.Lit {
			w.cab.Controls.Tripped[cab.ATCPSN] = true
		}
	case state.WetRail:
		w.conditions.Rail, w.s.Outside.Weather = pick(on, physics.Wet, physics.Dry), pick(on, state.Rain, state.Clear)
	case state.FogFault:
		w.s.Outside.Weather = pick(on, state.Fog, state.Clear)
	}
}

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
