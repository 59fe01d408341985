package trains

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// overhead is what the pantographs were last told of the wire.
type overhead struct {
	frontPiece, rearPiece int
	powerCut              bool
	even                  bool // the whole train is under one supply, so nothing changes until one of the above does
}

func (o *Own) startEquipment(senses *cab.Senses) {
	setup := o.way.Setup
	if setup.Train.Equipment == nil {
		return
	}
	o.Equipment = equipment.New(setup.Train.Equipment, setup.Start.Cab)
	if setup.Start.Cab == cab.Cold {
		o.Motion.Drain()
	}
	o.senseWire()
	var in equipment.Senses
	o.senseForEquipment(&in)
	o.Equipment.Start(&o.Cab, &in)
	o.Cab.Rework(senses)
	o.Equipment.Limit(&o.Cab, &setup.Train.Spec)
}

// stepEquipment lets one tick pass in what the train's files declare, once it has in the cab.
func (o *Own) stepEquipment(senses *cab.Senses) {
	o.stepRescue()
	o.senseWire()
	var in equipment.Senses
	o.senseForEquipment(&in)
	if o.Equipment.Step(&o.Cab, &in) {
		o.Cab.Rework(senses)
	}
	o.Equipment.Limit(&o.Cab, &o.way.Setup.Train.Spec)
	o.noticeReturn()
}

func (o *Own) senseForEquipment(s *equipment.Senses) {
	m := &o.Motion
	s.SpeedKmh, s.ReservoirKgf, s.CylinderKgf = m.SpeedKmh(), m.ReservoirKgf, m.CylinderKgf
	s.AirLow, s.InNeutral, s.Coupled, s.Rescued = m.AirLow, o.Seen.InNeutral, o.Coupled != track.None, o.Rescued()
	s.Regenerating = o.Cab.Demand.Brake > 0 && m.Effort() < 0
}

// senseWire tells each car what is over its pantograph.
func (o *Own) senseWire() {
	w, span := o.way, o.span()
	now := overhead{span.Front.Piece, span.Rear.Piece, w.PowerCut || o.Equipment.View().Output(equipment.Earth, false), true}
	if now == o.overhead {
		return
	}
	train := w.Setup.Train
	w.Under(span, func(piece int) {
		p := &w.Layout.Pieces[piece]
		now.even = now.even && p.Supply == w.Layout.Pieces[span.Front.Piece].Supply
		for car := range train.Cars {
			atM := span.Front.AtM - float64(span.Direction.Sign()*o.Equipment.BehindM(car, train.LengthM))
			if atM >= p.FromM && atM <= p.ToM {
				o.Equipment.SetWire(car, pick(now.powerCut, track.Dead, p.Supply))
			}
		}
	})
	o.overhead = now
}

// WorkPart carries out a command, the driver's or the instructor's, if it is about one of the train's own parts or
// a relay of the cab's circuits.
func (o *Own) WorkPart(c command.Command) (_ cab.Hindrance, taken bool) {
	view := o.Equipment.View()
	if o.OutOfReach(c) {
		return cab.NotHere, true
	}
	declared, ok := c.ForPart(view.Model())
	if !ok {
		return o.keptFrom(c)
	}
	id, reached := declared.Reaches(view)
	if !reached {
		return pick(c.IsDrivers(), cab.NotHere, cab.Free), true
	}
	hindrance := o.actOn(id, declared)
	inFront := view.Model().Parts[id].Car == view.Front()
	if isTwin := declared != c; isTwin && inFront && hindrance != cab.Interlocked {
		o.tellCab(c)
	}
	o.Equipment.Mirror(&o.Cab)
	return hindrance, true
}

func (o *Own) actOn(id equipment.ID, c command.Command) cab.Hindrance {
	e := o.Equipment
	switch {
	case c.Verb == command.PartFault:
		e.Fail(id, c.On)
	case c.Verb == command.PartTrip:
		e.Trip(id)
	case c.Verb == command.Stick && command.Sticking(c.Word) == command.StickFree:
		e.Free(id)
	case c.Verb == command.Stick:
		e.Stick(id, command.Sticking(c.Word) == command.StickUp)
	default:
		if position, ok := c.PositionOf(&e.View().Model().Parts[id]); ok {
			return e.Work(id, position)
		}
		return cab.Interlocked
	}
	return cab.Free
}

// tellCab keeps up what is remembered of one of the cab's own breakers, when a declared one has taken its place.
func (o *Own) tellCab(c command.Command) {
	switch c.Verb {
	case command.Breaker:
		o.Work(c)
	case command.Fault:
		o.SetFault(state.Fault(c.Word), c.On)
	}
}

// keptFrom takes a command that the train's own equipment stands in the way of, or that is for a relay of the cab's.
func (o *Own) keptFrom(c command.Command) (_ cab.Hindrance, taken bool) {
	view := o.Equipment.View()
	switch c.Verb {
	case command.Walk:
		if o.Equipment == nil {
			return cab.NotHere, true
		}
		return o.walk(int(c.Numbers[0])), true
	case command.Call, command.Ask, command.ReadBack, command.ReadBackAs:
		return cab.NoRadio, !view.Output(equipment.Radio, true)
	case command.Battery:
		return cab.NotHere, view.Drives(equipment.Battery)
	case command.Pantograph:
		return cab.NotHere, view.Drives(equipment.Pantograph)
	case command.MCB:
		return cab.NotHere, view.Drives(equipment.MCB)
	case command.Handle, command.Power:
		return cab.Interlocked, cab.Notch(c.Word) < cab.N && !view.Output(equipment.PowerHandle, true)
	case command.Doors:
		return cab.Interlocked, c.On && !view.Output(equipment.Doors, true)
	}
	part, ok := c.CabPart()
	if !ok {
		return cab.Free, false
	}
	switch board := part.Board(&o.Cab); {
	case c.Verb == command.PartTrip:
		board.Set(part.ID, false)
	case command.Sticking(c.Word) == command.StickFree:
		board.Free(part.ID)
	default:
		board.Stick(part.ID, command.Sticking(c.Word) == command.StickUp)
	}
	return cab.Free, true
}

// trip trips one of the front cab's breakers.
func (o *Own) trip(b cab.Breaker) {
	if _, declared := o.WorkPart(command.With(command.Trip, b)); !declared {
		o.Cab.Controls.Tripped[b] = true
	}
}

// observeEquipment shows on the desk what the train's own parts drive.
func (o *Own) observeEquipment(s *state.State) {
	view, e := o.Equipment.View(), &s.Electric
	e.LampACV, e.LampDCV = view.Output(equipment.LampACV, e.LampACV), view.Output(equipment.LampDCV, e.LampDCV)
	e.LampMCBOn, e.LampMCBOff = view.Output(equipment.LampMCBOn, e.LampMCBOn), view.Output(equipment.LampMCBOff, e.LampMCBOff)
	e.LampPower, e.LampDoor = view.Output(equipment.LampPower, e.LampPower), view.Output(equipment.LampDoor, e.LampDoor)
	e.LampFault, e.BatteryV = view.Output(equipment.LampFault, e.LampFault), view.BatteryV(e.BatteryV)
	e.Arced = e.Arced || o.misfed
	s.Train.Secured, s.Train.Rescue = o.Secured(), o.rescue.Rescue
	if o.Rescued() {
		s.Train.Coupled, s.Train.Effort = true, 0
	}
}
