package way

import (
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// Alter carries out an instructor's command about the wayside or the weather, and ignores any other.
func (w *Way) Alter(c command.Command) {
	switch c.Verb {
	case command.Signal, command.CallOn, command.Hand, command.WaysideFault:
		w.alterSignal(c)
		w.alterBlock(c)
	case command.Code:
		w.alterBlock(c)
	case command.Fault:
		w.setFault(state.Fault(c.Word), c.On)
	case command.Obstruction:
		if c.On {
			w.obstruct(min(c.Numbers[0], w.Layout.LengthM))
		} else {
			w.unobstruct(c.Numbers[0])
		}
	case command.Direction:
		if i := w.Setup.Index(command.SingleLineID, c.ID); i != track.None {
			w.Frame.Turn(i, track.Direction(c.Word), w.Line)
			w.Version++
		}
	case command.Weather:
		w.sky.setWeather(state.Weather(c.Word))
	case command.Light:
		w.sky.night = c.On
	case command.Rail:
		w.sky.setRail(physics.Rail(c.Word))
	}
}

func (w *Way) setFault(fault state.Fault, on bool) {
	switch fault {
	case state.LinePower:
		w.PowerCut = on
	case state.WetRail:
		w.sky.wet, w.sky.shower = on, on
	case state.FogFault:
		w.sky.fog = on
	}
}

// WorkPath sets or cancels a path. The function gives what approach locking goes by for a path.
func (w *Way) WorkPath(c command.Command, approach func(path int) interlocking.Occupancy) {
	i := w.Setup.Index(command.PathID, c.ID)
	switch {
	case i == track.None:
	case c.On:
		w.Frame.Request(i)
	default:
		w.Frame.Cancel(i, approach(i))
	}
	w.Version++
}

func (w *Way) alterSignal(c command.Command) {
	i := w.Setup.Index(command.SignalID, c.ID)
	if i == track.None {
		return
	}
	s := w.Signal(i)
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
	case command.Wayside(c.Word) == command.BrokenRail:
		s.RailBroken = c.On
	case command.Wayside(c.Word) == command.TrackSupply:
		s.SupplyLost = c.On
	case command.Wayside(c.Word) == command.Filament:
		s.FilamentFailed = c.On
	default:
		s.BeaconDead = c.On
	}
	w.SetSignal(i, s)
}

func (w *Way) alterBlock(c command.Command) {
	i := w.Setup.Index(command.BlockID, c.ID)
	if i == track.None {
		return
	}
	circuit := w.Circuit(i)
	switch fault := command.Wayside(c.Word); {
	case c.Verb == command.Code:
		circuit.Held = track.Code(c.Word)
	case c.Verb != command.WaysideFault:
	case fault == command.TrackCircuit:
		circuit.Failed = c.On
	case fault == command.BrokenRail:
		circuit.RailBroken = c.On
	case fault == command.TrackSupply:
		circuit.SupplyLost = c.On
	}
	w.SetCircuit(i, circuit)
}
