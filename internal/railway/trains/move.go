package trains

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// Our own figures for a rescue.
const (
	couplingKmh = 3   // any faster is a collision
	pilotSeenM  = 150 // the pilot's signals begin here
	pilotMeetsM = 100 // and change to come on once the train has stopped within this
	// PilotSlowM is from where the pilot signals slow.
	PilotSlowM = 10
)

// lastBeacon is the last beacon that ATS read, and the last neutral-section announcement.
type lastBeacon struct {
	kHz          float64
	tick         int
	announceTick int
}

// obstacle is the nearest train or obstruction ahead, and the signal of the pilot who stands at a failed train.
type obstacle struct {
	toM   float64
	pilot state.Pilot

	version int  // of the line, when it was last searched
	empty   bool // no train can come within reach before that changes
}

// Leader is the train whose front leads a forward move: the one that is being pushed, or else the driver's.
func (o *Own) Leader() int { return max(way.Own, o.Coupled) }

// Tail is the train whose rear leads a backward move: the rescuer, or else the driver's.
func (o *Own) Tail() int { return pick(o.Rescued(), o.rescue.train, way.Own) }

func (o *Own) move() {
	w := o.way
	o.Conditions.Rail = w.Rail()
	o.Conditions.Permille, o.Conditions.DragNPerT = w.Layout.Forces(o.span())
	demand := &o.Cab.Demand
	if o.Equipment != nil {
		o.Equipment.Burden(&o.Conditions, &w.Setup.Train.Spec, o.Motion.CylinderKgf)
		o.Conditions.AirLeak = o.Faults[state.LowAir] || o.Equipment.View().Output(equipment.AirLeak, false)
	}
	if o.Rescued() {
		pushed := o.push()
		demand = &pushed
	}
	movedM := o.Motion.Step(demand, &o.Conditions)
	if movedM == 0 {
		return
	}
	o.TravelledM += math.Abs(movedM)
	leader := pick(movedM > 0, o.Leader(), o.Tail())
	if movedM < 0 || leader != way.Own {
		o.passUnseen(o.leadingEnd(leader, movedM), math.Abs(movedM))
	}
	if o.Coupled != track.None {
		o.hitEnd(w.Move(o.Coupled, movedM, nil))
	}
	if o.Rescued() {
		o.hitEnd(w.Move(o.rescue.train, movedM, nil))
		o.fleet.traffic[o.rescue.train-1].train.SpeedMS = o.Motion.SpeedMS
	}
	o.hitEnd(w.Move(way.Own, movedM, crossing{o}))
	o.hitAnything(leader, movedM)
}

// leadingEnd is a train's span, facing the way that it moves.
func (o *Own) leadingEnd(leader int, movedM float64) track.Span {
	if movedM < 0 {
		return o.way.Span(leader).Turned()
	}
	return *o.way.Span(leader)
}

// passUnseen notes the signals that an end with no cab at it is about to pass.
func (o *Own) passUnseen(end track.Span, withinM float64) {
	o.way.Along(&end, withinM, func(piece int, distanceM float64) bool {
		if signal := o.way.Layout.Pieces[piece].Entry[end.Direction].Signal; signal != track.None && distanceM < withinM {
			o.pass(signal, pick(end.Direction == o.span().Direction, state.PushedEnd, state.RearEnd), false)
		}
		return true
	})
}

// crossing tells the driver's train of what its front passes.
type crossing struct{ o *Own }

func (c crossing) Cross(from, to int, direction track.Direction) {
	o := c.o
	pieces := o.way.Layout.Pieces
	entry := &pieces[to].Entry[direction]
	forward := direction == o.span().Direction
	o.Cab.EnterWire(pieces[from].Supply, pieces[to].Supply)
	if was, is := pieces[from].Supply, pieces[to].Supply; was == track.Dead && is != track.Dead && forward {
		o.misfed = o.Equipment.View().Output(equipment.MCB, false) && is != o.Cab.Controls.Supply
	}
	if entry.NeutralBeacon && forward {
		o.read(ats.NeutralKHz)
		o.beacon.announceTick = o.way.Tick
	}
	if entry.Signal != track.None && forward {
		o.pass(entry.Signal, state.CabEnd, false)
	}
	if entry.Beacon != track.None {
		if forward && o.Cab.Controls.Selector == cab.SelectATS {
			o.pass(entry.Beacon, state.CabEnd, true)
			o.LastBeacon = entry.Beacon
		}
		o.readSignalBeacon(entry.Beacon)
	}
	o.marker = o.marker || (entry.Stop != track.None && forward)
}

// pass notes a signal or its beacon as it stands, before the train has entered its block or ATS has read it.
func (o *Own) pass(signal int, end state.End, atBeacon bool) {
	if len(o.Passes) < state.MostPasses && o.way.Speaks(signal, o.UnderCabSignal(signal)) {
		p := o.Approach(signal)
		p.End, p.AtBeacon = end, atBeacon
		o.Passes = append(o.Passes, p)
	}
}

// Approach is the pass that the leading end would make if it came to a signal now.
func (o *Own) Approach(signal int) state.Pass {
	return state.Pass{
		Signal: signal, End: pick(o.Coupled == track.None, state.CabEnd, state.PushedEnd), Switch: o.Switch(),
		Aspect: o.way.Order(signal), Beacon: o.way.Beacon(signal), Admitted: o.way.Admits(signal), Granted: o.atp.Grants(signal),
	}
}

// UnderCabSignal reports whether the train has a cab signal that governs where a lineside signal stands.
func (o *Own) UnderCabSignal(signal int) bool {
	if o.way.SystemAt(signal).GivesAuthority() {
		return o.Cab.ATPWorks()
	}
	return o.Cab.Controls.Selector == cab.SelectATC
}

// Switch is the stop aspect that ATS is set to let the train over: R1 with 15KS, R0 with the one pass of ASOS, or
// else AutoAspect.
func (o *Own) Switch() track.Aspect {
	switch {
	case o.Cab.ATS.Up(ats.KR15):
		return track.R1
	case o.Cab.ATS.Up(ats.ASOR) && !o.Cab.ATS.Up(ats.ASCR):
		return track.R0
	}
	return track.AutoAspect
}

func (o *Own) read(kHz float64) {
	if o.Cab.ATS.Listening() {
		o.beacon.kHz, o.beacon.tick = kHz, o.way.Tick
		o.Cab.ATS.Cross(kHz)
	}
}

func (o *Own) readSignalBeacon(signal int) {
	aspect := o.way.Beacon(signal)
	o.read(ats.BeaconKHz(aspect))
	if aspect.IsStop() && o.Cab.ATS.Listening() && o.atsHolds() {
		o.Trip = aspect
	}
}

// atsHolds reports whether ATS's setting allows no movement.
func (o *Own) atsHolds() bool {
	setting := o.Cab.ATS.Setting()
	return setting == ats.Set0 || setting == ats.SetNone
}

func (o *Own) crash(into state.Crash) {
	if o.Crash == state.NoCrash {
		o.Crash = into
	}
	o.Motion.SpeedMS = 0
}

func (o *Own) hitEnd(end int) {
	switch end {
	case track.BufferStop:
		o.crash(state.HitBufferStop)
	case track.PointsSet:
		o.crash(state.HitPoints)
	}
}

// hitAnything looks for a train or an obstruction in the span that the leading end has just travelled.
func (o *Own) hitAnything(leader int, movedM float64) {
	if o.way.Obstructed() {
		span := o.leadingEnd(leader, movedM)
		if toM, ok := o.way.ToObstruction(&span, math.Abs(movedM)); ok && toM <= 0 {
			o.crash(state.HitObstruction)
		}
	}
	other := o.way.Touching(leader, movedM < 0)
	switch {
	case other == track.None:
	case o.fleet.Failed(other) && o.Coupled == track.None && movedM > 0 && o.Motion.SpeedKmh() <= couplingKmh &&
		o.way.Trains[other].Direction == o.way.Span(leader).Direction:
		o.Coupled, o.Motion.SpeedMS = other, 0
		o.way.Version++
		o.Conditions.HauledT = o.way.Setup.TrafficTrain.MassT(trafficLoad)
	default:
		o.crash(state.HitTrain)
	}
}

// ObstacleM is how far off the nearest train or obstruction is, or state.Far.
func (o *Own) ObstacleM() float64 { return o.ahead.toM }

// trainAhead spares the search on a line that is empty ahead, as it is at most ticks.
func (o *Own) trainAhead() (other int, gapM float64) {
	w, leader := o.way, o.Leader()
	if o.ahead.version != w.Version {
		pieceM := w.Front(leader).ToM - w.Front(leader).FromM
		sharing, _ := w.Gap(leader, false, pieceM)
		o.ahead.version, o.ahead.empty = w.Version, sharing == track.None
		w.Along(w.Span(leader), way.LookM+pieceM, func(piece int, _ float64) bool {
			o.ahead.empty = o.ahead.empty && !w.Occupied(piece)
			return o.ahead.empty
		})
	}
	if o.ahead.empty {
		return track.None, 0
	}
	return w.Gap(leader, false, way.LookM)
}

func (o *Own) findObstacle() {
	o.ahead.toM, o.ahead.pilot = state.Far, state.NoPilot
	other, gapM := o.trainAhead()
	if other != track.None {
		o.ahead.toM = max(0, gapM)
	}
	if o.way.Obstructed() {
		if toM, ok := o.way.ToObstruction(o.way.Span(o.Leader()), 0); ok {
			o.ahead.toM = min(o.ahead.toM, toM)
		}
	}
	if other == track.None || !o.fleet.Failed(other) || gapM > pilotSeenM || o.Coupled != track.None {
		o.PilotMet = false
		return
	}
	o.PilotMet = o.PilotMet || (gapM <= pilotMeetsM && o.Motion.SpeedMS == 0)
	switch {
	case !o.PilotMet:
		o.ahead.pilot = state.PilotStop
	case gapM > PilotSlowM:
		o.ahead.pilot = state.PilotCome
	default:
		o.ahead.pilot = state.PilotSlow
	}
}
