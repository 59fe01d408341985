package incident

import (
	"cabsim/internal/command"
	"cabsim/internal/railway/careful"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

// Our own waits, in seconds from the moment that the driver has done what is needed.
const (
	controlS = 15  // for control to decide
	staffS   = 30  // for staff to deal with it
	longCutS = 600 // a power cut that nobody prepares for lasts this long
)

// alarmTicks is how long the protection radio sounds when it begins to send.
const alarmTicks = 10 * state.TicksPerS

// begin is the moment at which the driver can first know.
func (n *Incidents) begin(kind state.Emergency) {
	in := &n.Of[kind]
	in.Stage, in.SinceTick, n.Last = state.Going, n.way.Tick, kind
	switch kind {
	case state.Fire:
		n.aim(in, n.stationHere(n.stoppingM()))
	case state.PassengerAlarm:
		// A rear that is all but out of the platform leaves no time to decide.
		in.Stop = n.Platform != track.None || n.leavingM() > float64(noticingS*n.own.Motion.SpeedMS)
		if !in.Stop {
			n.aim(in, n.stationBeyond(n.stoppingM()))
		}
	case state.LongPowerCut:
		n.aim(in, n.stationHere(0))
		n.cutPower(true)
	case state.Protection:
		in.Stop, n.Receiving, n.Braking = true, true, true
	case state.Derailment:
		in.Stop = true
		n.derail()
	case state.PlatformDoors:
	default:
		in.Stop = true
	}
}

// follow lets one tick pass in an emergency that is going on.
func (n *Incidents) follow(kind state.Emergency) {
	in := &n.Of[kind]
	known := in.Done.Has(state.Reported) && in.Done.Has(state.Stopped)
	if kind.OnTheLine() && in.Stop && in.AheadM < 0 {
		in.Reached = in.Reached || kind != state.Person || n.way.Front(way.Own).Track == in.Track
	}
	switch kind {
	case state.Fire:
		n.followFire(in)
	case state.Smoke:
		in.Stop = !in.Reached // a train that is in it runs on
		if n.passed(kind) {
			n.end(kind, state.Over)
		} else {
			n.endAfter(kind, known && !in.Reached, staffS)
		}
	case state.Person:
		in.Stop = in.Reached || in.AheadM >= 0 // the points may have led the train past
		n.endAfter(kind, known && in.Done.Has(state.FirstAid), controlS)
	case state.Derailment:
		n.followWreck()
	case state.Protection, state.PlatformStop:
		n.endAfter(kind, known, staffS)
	case state.PassengerAlarm:
		helped := in.Stop || n.Platform != track.None || in.Station == track.None
		n.endAfter(kind, known && helped && in.Done.Has(state.Intercom), controlS)
	case state.PlatformDoors, state.PlatformJam:
		n.followDoors(kind)
	case state.LongPowerCut:
		n.followCut(in)
	case state.Flood:
		n.followFlood(in)
	case state.Earthquake:
		n.followEarthquake(in, known)
	}
}

// after counts the ticks for which something has held, and reports whether they come to a wait.
func (n *Incidents) after(kind state.Emergency, holds bool, waitS int) bool {
	if holds {
		n.waited[kind]++
	}
	if n.waited[kind] < waitS*state.TicksPerS {
		return false
	}
	n.waited[kind] = 0
	return true
}

// endAfter has control send the train on, a while after all has been done.
func (n *Incidents) endAfter(kind state.Emergency, done bool, waitS int) {
	if n.after(kind, done, waitS) {
		n.end(kind, state.Over)
		n.tell(state.GoOn)
	}
}

func (n *Incidents) followFire(in *state.Incident) {
	emptied := in.Done.Has(state.Evacuate)
	if !in.Stop && (n.Platform != track.None || emptied) {
		in.Stop, in.Station, in.AtM, in.AheadM = true, n.Platform, n.noseM(in.Sign), 0
	}
	n.endAfter(state.Fire, emptied && in.Done.Has(state.Extinguish) && in.Done.Has(state.Reported), controlS)
}

func (n *Incidents) followFlood(in *state.Incident) {
	if in.Done.Has(state.Inspect) {
		in.Stop, in.Instructed, in.Reached = false, true, false
	}
	n.Wading = in.Instructed && in.AheadM <= 0
	if n.passed(state.Flood) {
		n.end(state.Flood, state.Over)
	}
}

// followEarthquake holds the train until control sends it on slowly, as far as the next station.
func (n *Incidents) followEarthquake(in *state.Incident, known bool) {
	if !in.Instructed {
		if n.after(state.Earthquake, known, staffS) {
			in.Stop, in.Instructed = false, true
			n.aim(in, n.stationBeyond(2*state.DoorWindowM))
			n.tell(state.GoOnSlowly)
		}
		return
	}
	n.Shaken = true
	if in.Station != track.None && (n.Platform == in.Station || in.AheadM < -state.DoorWindowM) {
		n.end(state.Earthquake, state.Over)
		n.tell(state.GoOn)
	}
}

func (n *Incidents) followCut(in *state.Incident) {
	if !in.Instructed && n.after(state.LongPowerCut, in.Done.Has(state.Reported), controlS) {
		in.Instructed = true
		n.tell(state.CutIsLong)
	}
	laidUp := in.Instructed && in.Done.Has(state.Secure) && in.Done.Has(state.KeptTalk)
	if n.after(state.LongPowerCut, laidUp, staffS) || n.way.Tick-in.SinceTick >= longCutS*state.TicksPerS {
		n.end(state.LongPowerCut, state.Over)
		n.tell(state.PowerBack)
	}
}

func (n *Incidents) cutPower(on bool) {
	n.own.SetFault(state.LinePower, on)
	n.way.Alter(command.Command{Verb: command.Fault, Word: uint8(state.LinePower), On: on})
}

// shortOfM is how far short of a danger a careful driver stops.
const shortOfM = 30

// Survey adds the emergencies to what a careful driver makes of the line ahead.
func (n *Incidents) Survey(o *careful.Outlook) {
	for kind := range state.EmergencyKinds {
		switch in := &n.Of[kind]; {
		case in.Stage != state.Going:
		case in.Stop:
			o.StopAt(max(0, in.AheadM-shortOfM), shortOfM)
		case kind == state.LongPowerCut && n.own.Motion.SpeedKmh() < state.CreepKmh && in.AheadM > state.DoorWindowM:
			o.StopAt(0, shortOfM) // it has stalled, and would only roll away
		case kind == state.Flood:
			o.Target(max(0, in.AheadM-state.DoorWindowM), float64(0.85*n.way.Setup.Rules().Speeds.FloodKmh)/physics.KmhPerMS)
		case kind.MakesForAStation() && in.Station != track.None && in.AheadM > -state.LeftM:
			o.StopAt(in.AheadM, careful.MarkerSlackM)
		}
	}
}
