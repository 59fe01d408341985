package trains

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

const (
	// beaconShownTicks keeps a beacon's frequency up long enough to be seen.
	beaconShownTicks = state.TicksPerS / 2
	announceTicks    = 4 * state.TicksPerS
)

// shown is what the instruments remember of ATS and ATC.
type shown struct{ ats, atc memory }

// memory is a unit's relays as they last stood, and as they stood when it last applied a brake.
type memory struct{ board, atBrake relay.Board }

// notice lets the train keep up with its relays and with what lies ahead, once it has moved.
func (o *Own) notice() {
	o.pointing.Doors = o.pointing.Doors && o.Cab.Doors.Shut()
	if !o.Cab.ATS.Unchanged(&o.shown.ats.board) { // most ticks no relay moves
		u, m := &o.Cab.ATS, &o.shown.ats
		m.note(&u.Board, u.Up(ats.ATSEBR) && !m.board.Up(ats.ATSEBR), u.Listening())
	}
	if !o.Cab.ATC.Unchanged(&o.shown.atc.board) {
		u, m := &o.Cab.ATC, &o.shown.atc
		service := u.Up(atc.ATCSBR) && !m.board.Up(atc.ATCSBR)
		emergency := !u.Up(atc.ATCEBR) && (m.board.Up(atc.ATCEBR) || o.way.Tick == 0)
		m.note(&u.Board, service || emergency, u.Up(atc.PSU))
	}
	if !o.atsHolds() {
		o.Trip = track.AutoAspect
	}
	o.findObstacle()
}

// note takes a unit's relays as they stand. One that has stopped working has forgotten why it braked.
func (m *memory) note(b *relay.Board, braked, working bool) {
	m.board = *b
	if !working {
		m.atBrake = relay.Board{}
	} else if braked {
		m.atBrake = *b
	}
}

// show copies a board into the state, unless it is there already.
func show(into, b *relay.Board) {
	if !b.Unchanged(into) {
		*into = *b
	}
}

// observe writes the train and its equipment into the state.
func (o *Own) observe(s *state.State) {
	s.Fit = o.way.Setup.Train.Cab
	s.Controls = o.Cab.Controls
	s.HandleTo, s.PowerTo = o.Cab.Aim()
	s.Faults = o.Faults
	s.Tried = o.Tried
	s.Pointing, s.Crash, s.Deadman = o.pointing, o.Crash, o.Cab.Loop.Up(cab.DeadmanWarning)
	s.Passes = append(s.Passes[:0], o.Passes...)
	open := o.Cab.Doors.Open()
	s.Doors = state.Doors{Opening: o.Cab.Doors.Opening, Open: open, Chime: open > 0 && open < 1}
	a, seen := &s.Ahead, &o.Seen
	a.Signal, a.Aspect, a.Beacon, a.Block, a.Code = seen.Signal, seen.Aspect, seen.Beacon, seen.Block, seen.Code
	o.observeTrain(&s.Train)
	o.observeElectric(&s.Electric)
	o.observeATS(&s.ATS)
	o.observeATC(&s.ATC)
	show(&s.Loop, &o.Cab.Loop)
	show(&s.Supply, &o.Cab.Electric.Board)
	s.Equipment = o.Equipment.View()
	if o.Equipment != nil {
		o.observeEquipment(s)
	}
}

func (o *Own) observeTrain(t *state.Train) {
	piece, setup := o.way.Front(way.Own), o.way.Setup
	t.Number, t.LengthM, t.Load = setup.Start.Number, setup.Train.LengthM, setup.Start.Load
	t.Track, t.System, t.InYard, t.AtMarker = piece.Track, piece.System, piece.Yard, o.marker
	t.LimitKmh, t.Coupled = o.Seen.LimitKmh, o.Coupled != track.None
	t.Brake, t.SystemBrake, t.Power = o.Cab.Brake, o.Cab.SystemBrake, o.Cab.Demand.Power != 0
}

func (o *Own) observeMotion(s *state.State) {
	t, p := &s.Train, &o.Motion
	t.Span = *o.span()
	t.SpeedKmh, t.Backwards, t.TravelledM = p.SpeedKmh(), p.SpeedMS < 0, o.TravelledM
	t.AccelKmhS, t.JerkMS3, t.Permille = p.AccelMS2*physics.KmhPerMS, p.JerkMS3, o.Conditions.Permille
	t.Effort, t.Slipping = p.Effort(), p.Slipping
	t.CylinderKgf, t.ReservoirKgf, t.Compressor = p.CylinderKgf, p.ReservoirKgf, p.Compressor
	if o.Equipment != nil {
		view := o.Equipment.View()
		t.SoundCylinderKgf = min(p.CylinderKgf, p.ReservoirKgf) // a cold train has none to put in
		t.CylinderKgf = view.CylinderKgf(view.Front(), t.SoundCylinderKgf)
	}
	s.Ahead.SignalM, s.Ahead.TrainM, s.Ahead.Pilot = o.SignalM(), o.ahead.toM, o.ahead.pilot
	s.ATS.NeedleKmh = pick(o.Cab.Failed.SpeedGenerator, 0, t.SpeedKmh)
}

var lineV = [...]float64{track.AC: 25000, track.DC: 1500, track.Dead: 0}

func (o *Own) observeElectric(into *state.Electric) {
	e := &o.Cab.Electric
	on := e.Battery
	into.Battery, into.Pantograph, into.Supplied, into.Arced = on, e.Pantograph, e.MCB, on && e.Tripped
	into.Line, into.LineV, into.InNeutral = e.Line, lineV[e.Line], o.Seen.InNeutral
	into.Announce = on && o.beacon.announceTick > 0 && o.way.Tick-o.beacon.announceTick < announceTicks
	into.LampACV, into.LampDCV, into.LampPower = e.Line == track.AC, e.Line == track.DC, o.Cab.Demand.Power != 0
	into.LampMCBOn, into.LampMCBOff, into.LampDoor, into.LampFault = e.MCB, on && !e.MCB, on && o.Cab.Doors.Shut(), on && e.Tripped
	switch {
	case e.MCB:
		into.BatteryV = 100 // on charge
	case on:
		into.BatteryV = 84
	default:
		into.BatteryV = 0
	}
}

func (o *Own) observeATS(a *state.ATS) {
	u := &o.Cab.ATS
	show(&a.Board, &u.Board)
	show(&a.AtBrake, &o.shown.ats.atBrake)
	a.Setting, a.Alarm, a.Chime = u.Setting(), u.Up(ats.Alarm), u.Up(ats.Chime)
	a.LampR0, a.LampR1, a.Lamp15 = u.Up(ats.LampR0), u.Up(ats.LampR1), u.Up(ats.Lamp15)
	a.Lamp25, a.Lamp45, a.LampASO = u.Up(ats.Lamp25), u.Up(ats.Lamp45), u.Up(ats.LampASO)
	a.Lamp15K, a.LampOn, a.LampOff, a.LampFD = u.Up(ats.Lamp15K), u.Up(ats.LampOn), u.Up(ats.LampOff), u.Up(ats.LampFD)
	a.Trip, a.N2ByHand, a.BeaconKHz = o.Trip, o.n2ByHand, o.beacon.kHz
	a.KHz = 0
	if o.Cab.ATS.Listening() {
		fresh := o.beacon.kHz > 0 && o.way.Tick-o.beacon.tick < beaconShownTicks
		a.KHz = pick(fresh, o.beacon.kHz, ats.IdleKHz)
	}
}

// loudestKmh is the speed at which the tone of a cut-out ATC is at its strongest.
const loudestKmh = 60

func (o *Own) observeATC(a *state.ATC) {
	u := &o.Cab.ATC
	show(&a.Board, &u.Board)
	show(&a.AtBrake, &o.shown.atc.atBrake)
	a.Lit, a.LimitKmh, a.Unit = u.Up(atc.PSU), u.LimitKmh(), u.Working()
	a.Yard, a.Stop, a.Flash, a.Tone = u.Up(atc.LampYard), u.Up(atc.LampStop), u.Up(atc.Flash), u.Up(atc.Tone)
	a.Beeps, a.RateHz, a.TrackHz, a.ToneLevel = u.Beeps, atc.RateHz(o.Seen.Code), 0, 0
	if o.Seen.Block != track.None {
		a.TrackHz = atc.TrackHz(o.Seen.Block)
	}
	if a.Tone {
		a.ToneLevel = pick(o.Cab.Controls.CutOut[cab.ATCCOS], min(1, o.Motion.SpeedKmh()/loudestKmh+0.15), 1)
	}
}
