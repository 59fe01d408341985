package world

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

const (
	// beaconShownTicks keeps a beacon's frequency up long enough to be seen.
	beaconShownTicks = state.TicksPerS / 2
	announceTicks    = 4 * state.TicksPerS
)

// sightM is how far off a main signal can be read. The figures for rain and fog are our own.
var sightM = [...]float64{state.Clear: 600, state.Rain: 450, state.Fog: 120}

// observe writes the train and its equipment into the state.
func (w *World) observe() {
	s := &w.s
	s.TimeS = float64(s.Tick) / state.TicksPerS
	s.ClockS = s.TimeS + float64(w.setup.Start.Hour*3600)
	s.Controls, s.Loop, s.Deadman = w.cab.Controls, w.cab.Loop, w.cab.Loop.Up(cab.DeadmanWarning)
	s.HandleTo, s.PowerTo = w.cab.Aim()
	doors := &w.cab.Doors
	s.Doors.Opening, s.Doors.Open = doors.Opening, doors.Open()
	s.Doors.Chime = s.Doors.Open > 0 && s.Doors.Open < 1
	s.Pointing.Doors = s.Pointing.Doors && doors.Shut()
	s.Outside.Rail, s.Outside.SightM = w.conditions.Rail, sightM[s.Outside.Weather]

	a := &s.Ahead
	a.Signal, a.Aspect, a.Beacon, a.SignalM = w.seen.signal, w.seen.aspect, w.seen.beacon, state.Far
	a.Block, a.Code = w.seen.block, w.seen.code
	if a.Signal != track.None {
		a.SignalM = math.Abs(w.setup.Layout.Signals[a.Signal].AtM - w.span().Front.AtM)
	}
	w.observeTrain()
	w.observeElectric()
	w.observeATS()
	w.observeATC()
	w.observeTraffic()
}

func (w *World) observeTrain() {
	t, p, piece := &w.s.Train, &w.train, w.frontPiece()
	t.Span, t.Track, t.System, t.InYard = *w.span(), piece.Track, piece.System, piece.Yard
	t.SpeedKmh, t.Backwards = p.SpeedKmh(), p.SpeedMS < 0
	t.AccelKmhS, t.JerkMS3, t.Permille = p.AccelMS2*physics.KmhPerMS, p.JerkMS3, w.conditions.Permille
	t.LimitKmh, t.Coupled = w.seen.limitKmh, w.coupled != track.None
	t.Brake, t.SystemBrake, t.Power = w.cab.Brake, w.cab.SystemBrake, w.cab.Demand.Power != 0
	t.Effort, t.Slipping = p.Effort(), p.Slipping
	t.CylinderKgf, t.ReservoirKgf, t.Compressor = p.CylinderKgf, p.ReservoirKgf, p.Compressor
}

func (w *World) observeElectric() {
	e := &w.cab.Electric
	on := e.Battery
	w.s.Electric = state.Electric{
		Battery: on, Pantograph: e.Pantograph, Line: e.Line, InNeutral: w.seen.inNeutral,
		LineV:    [...]float64{track.AC: 25000, track.DC: 1500, track.Dead: 0}[e.Line],
		Announce: on && w.beacon.announceTick > 0 && w.s.Tick-w.beacon.announceTick < announceTicks,
		LampACV:  e.Line == track.AC, LampDCV: e.Line == track.DC, LampPower: w.s.Train.Power,
		LampMCBOn: e.MCB, LampMCBOff: on && !e.MCB, LampDoor: on && w.cab.Doors.Shut(), LampFault: on && e.Tripped,
	}
	switch {
	case e.MCB:
		w.s.Electric.BatteryV = 100 // on charge
	case on:
		w.s.Electric.BatteryV = 84
	}
}

func (w *World) observeATS() {
	u, a := &w.cab.ATS, &w.s.ATS
	if a.Board != u.Board { // most ticks no relay moves
		if u.Up(ats.ATSEBR) && !a.Board.Up(ats.ATSEBR) {
			a.AtBrake = u.Board
		}
		a.Board, a.Setting = u.Board, u.Setting()
		a.Alarm, a.Chime = u.Up(ats.Alarm), u.Up(ats.Chime)
		a.LampR0, a.LampR1, a.Lamp15 = u.Up(ats.LampR0), u.Up(ats.LampR1), u.Up(ats.Lamp15)
		a.Lamp25, a.Lamp45, a.LampASO = u.Up(ats.Lamp25), u.Up(ats.Lamp45), u.Up(ats.LampASO)
		a.Lamp15K, a.LampOn, a.LampOff, a.LampFD = u.Up(ats.Lamp15K), u.Up(ats.LampOn), u.Up(ats.LampOff), u.Up(ats.LampFD)
	}
	if a.Setting != ats.Set0 && a.Setting != ats.SetNone {
		a.Trip = track.AutoAspect
	}
	a.NeedleKmh, a.KHz, a.BeaconKHz = w.s.Train.SpeedKmh, 0, w.beacon.kHz
	if w.cab.Failed.SpeedGenerator {
		a.NeedleKmh = 0
	}
	if u.Listening() {
		if a.KHz = ats.IdleKHz; w.beacon.kHz > 0 && w.s.Tick-w.beacon.tick < beaconShownTicks {
			a.KHz = w.beacon.kHz
		}
	}
}

// loudestKmh is the speed at which the tone of a cut-out ATC is at its strongest.
const loudestKmh = 60

func (w *World) observeATC() {
	u, a := &w.cab.ATC, &w.s.ATC
	if a.Board != u.Board {
		if (u.Up(atc.ATCSBR) && !a.Board.Up(atc.ATCSBR)) || (!u.Up(atc.ATCEBR) && (a.Board.Up(atc.ATCEBR) || w.s.Tick == 0)) {
			a.AtBrake = u.Board
		}
		a.Board, a.Lit, a.LimitKmh, a.Unit = u.Board, u.Up(atc.PSU), u.LimitKmh(), u.Working()
		a.Yard, a.Stop, a.Flash, a.Tone = u.Up(atc.LampYard), u.Up(atc.LampStop), u.Up(atc.Flash), u.Up(atc.Tone)
	}
	a.Beeps, a.RateHz, a.TrackHz, a.ToneLevel = u.Beeps, atc.RateHz(w.seen.code), 0, 0
	if w.seen.block != track.None {
		a.TrackHz = atc.TrackHz(w.seen.block)
	}
	if a.Tone {
		if a.ToneLevel = 1; w.cab.Controls.CutOut[cab.ATCCOS] {
			a.ToneLevel = min(1, w.s.Train.SpeedKmh/loudestKmh+0.15)
		}
	}
}

func (w *World) observeTraffic() {
	others := w.s.Others[:0]
	for i := range w.traffic {
		if t := &w.line.Trains[i+1]; !t.Gone {
			others = others[:len(others)+1] // filled in place, which is much the quicker
			other, own := &others[len(others)-1], &w.traffic[i]
			other.ID, other.Span, other.SpeedKmh, other.Failed = own.id, t.Span, own.train.SpeedKmh(), own.failed
		}
	}
	w.s.Others = others
}
