package world

import (
	"math/rand/v2"
	"slices"

	"cabsim/cab"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

const (
	// markerErrorM is how far out the TRA may find a marker, either way.
	markerErrorM = 0.04
	// approachM is the stretch before a stop whose gradient ATO plans for.
	approachM = 900
)

// operation is the driver's ATO, and what TWC and the markers tell it.
type operation struct {
	ato.Unit
	random      rand.PCG
	station     int // where it is to stop next, or track.None
	served      int // the last at which the train stood
	destination int
	marker      int     // the next that the train will pass
	markerM     float64 // where the TRA will find it
	mode        cab.Mode
	pressed     bool // depart is held
	starting    bool // depart has been asked for, and ATO has not yet been able to obey
	coast       bool
	calling     bool // driverless, it is working the doors
}

func (w *World) placeATO() {
	a := &w.operation
	*a = operation{
		Unit: ato.New(&w.setup.Train.Spec, w.protection.onboard[player].trueM, w.train.SpeedMS), random: a.random,
		station: track.None, served: track.None, mode: a.mode, destination: destination(w.setup, w.calls.stations, w.span().Direction),
	}
	w.assignStop()
}

// operate lets one tick pass in ATO. All that it learns of the train's place goes through its Inputs and Mark.
func (w *World) operate() {
	a, o := &w.operation, &w.protection.onboard[player]
	if w.thinks(player) {
		w.assignStop()
		a.coast = w.neutralAhead()
	}
	w.engage()
	a.Step(&ato.Inputs{
		WheelM: float64((o.trueM - o.wasM) * o.wheel), WheelMS: float64(w.train.SpeedMS * o.wheel), Applied: w.cab.Demand,
		Curves: &o.Curves, CodeKmh: w.codeKmh(), GripMS2: w.train.GripMS2(w.conditions.Rail), Coast: a.coast,
	})
	w.passMarkers()
	if w.train.SpeedKmh() > cautionKmh { // it has left by hand
		a.Outcome = ato.NoOutcome
	}
	if a.Outcome != ato.NoOutcome && a.station != track.None && !a.Driving && a.ToGoM() < ato.MarkerM(0) && w.s.Auto.Driving {
		a.served, a.calling = a.station, a.Outcome == ato.Berthed
		w.assignStop()
	}
}

// codeKmh is the speed that ATC's code allows ATO. It never moves on the 15 of stop-and-proceed.
func (w *World) codeKmh() float64 {
	switch {
	case w.protected(player) != nil:
		return noLimit
	case w.cab.ATC.Up(atc.Halt):
		return 0
	}
	return w.cab.ATC.LimitKmh()
}

func (w *World) tcmsUnit() int {
	return pick(!w.s.Faults[state.FaultTCMS1], 1, pick(!w.s.Faults[state.FaultTCMS2], 2, 0))
}

// atoFit reports whether ATO may drive.
func (w *World) atoFit() bool {
	o := &w.protection.onboard[player]
	return w.cab.SetForATO() && w.tcmsUnit() != 0 && (o.Level < atp.Service || o.Cause == atp.AtEnd)
}

// engage starts and stops ATO: by the depart button, by choosing its mode on the move, or by itself when driverless.
func (w *World) engage() {
	a, k := &w.operation, &w.cab.Controls
	held, moving := k.Held[cab.ButtonDepart], w.train.SpeedMS*physics.KmhPerMS > creepKmh
	asked := (held && !a.pressed) || (k.Mode.ByATO() && !a.mode.ByATO() && moving)
	a.starting = asked || (a.starting && (held || moving) && k.Mode.ByATO())
	a.pressed, a.mode = held, k.Mode
	alone := k.Mode == cab.Driverless && ((!a.Driving && w.workDoors()) || (a.Driving && w.s.Auto.Ready))
	if fit := w.atoFit(); !fit {
		a.Driving = false
	} else if a.starting || alone {
		w.assignStop()
		a.Depart(&w.protection.onboard[player].Curves, w.signalHasCleared(player))
		a.starting, a.calling = false, false
	}
}

// workDoors makes a driverless train's call, and reports whether it is free to go. After a stop that went wrong
// it waits for a person.
func (w *World) workDoors() bool {
	a, st, doors := &w.operation, &w.s.Station, &w.cab.Doors
	if !w.s.Auto.InPosition {
		return a.Outcome == ato.NoOutcome
	}
	if a.calling = a.calling || st.Timetabled || doors.Opening; a.calling && !st.Cleared {
		w.cab.WorkDoors(w.calls.openTicks == 0 || st.DwellS > 0)
	}
	last := w.setup.Timetable != nil && w.calls.next >= len(w.calls.stations)-1 && st.Timetabled
	return (!a.calling || (st.Cleared && !st.Buzzer)) && !last && (a.station != track.None || !a.calling)
}

// assignStop is TWC giving ATO the next station on its way at which the train is due to call.
func (w *World) assignStop() {
	a, o, l, span := &w.operation, &w.protection.onboard[player], w.setup.Layout, w.span()
	toGoM := func(station int) float64 { return float64(l.Stations[station].StopM*span.Direction.Sign()) - o.trueM }
	if a.station != track.None && a.station != a.served && a.Driving && toGoM(a.station) < ato.MarkerM(ato.Markers-2) {
		return // it is stopping, and an overrun must not turn into running on
	}
	next, due := track.None, w.calls.stations[min(w.calls.next, len(w.calls.stations)):]
	w.along(span, float64(2*w.protection.reachM), func(piece int, distanceM float64) bool {
		station := l.Pieces[piece].Entry[span.Direction].Stop
		if station == track.None || station == a.served || (len(due) > 0 && !slices.Contains(due, station)) {
			return true
		}
		if w.train.SpeedMS == 0 && (distanceM <= state.InPositionM || (distanceM <= state.DoorWindowM && w.cab.Doors.Opening)) {
			a.served = station
			return true
		}
		next = station
		return false
	})
	if next == a.station {
		return
	}
	if a.station = next; next == track.None {
		a.RunOn()
		return
	}
	a.Aim(w.stopAt(next))
	for a.marker = 0; a.marker < ato.Markers && ato.MarkerM(a.marker) > toGoM(next); {
		a.marker++
	}
	w.layMarker()
}

// stopAt is what the on-board map says of a station.
func (w *World) stopAt(station int) ato.Stop {
	l, spec := w.setup.Layout, &w.setup.Train.Spec
	s := &l.Stations[station]
	sign := s.Direction.Sign()
	slowing := func(beforeM float64) float64 {
		frontM := s.StopM - float64(beforeM*sign)
		rise := (l.HeightM(frontM) - l.HeightM(frontM-float64(spec.LengthM*sign))) / spec.LengthM
		return physics.Gravity * rise / (1 + spec.RotatingPercent/100)
	}
	stop := ato.Stop{AtM: float64(s.StopM * sign), UphillMS2: slowing(0)}
	for beforeM := 0.0; beforeM <= approachM; beforeM += 50 {
		stop.WorstMS2 = max(stop.WorstMS2, -slowing(beforeM))
	}
	return stop
}

func (w *World) layMarker() {
	a := &w.operation
	if a.marker < ato.Markers {
		s := &w.setup.Layout.Stations[a.station]
		offM := float64(markerErrorM * spread(&a.random))
		a.markerM = float64(s.StopM*s.Direction.Sign()) - ato.MarkerM(a.marker) + offM
	}
}

// passMarkers lets the TRA read the marker that the front has reached. ATP takes its position there too.
func (w *World) passMarkers() {
	a, o := &w.operation, &w.protection.onboard[player]
	if a.station == track.None || a.marker == ato.Markers || o.trueM < a.markerM {
		return
	}
	if !w.s.Faults[state.FaultTRA] {
		a.Mark(a.marker)
		o.fix()
	}
	a.marker++
	w.layMarker()
}

// neutralAhead reports whether the map shows dead wire near enough for ATO to shut off.
func (w *World) neutralAhead() bool {
	if len(w.setup.Layout.Neutrals) == 0 || w.train.SpeedKmh() < cautionKmh/2 {
		return false
	}
	near := w.seen.inNeutral
	w.along(w.span(), float64(3*w.train.SpeedMS)+w.protection.onboard[player].DoubtM(), func(piece int, _ float64) bool {
		near = near || w.setup.Layout.Pieces[piece].Supply == track.Dead
		return !near
	})
	return near
}

// automatic is what ATP and ATO ask of the cab.
func (w *World) automatic() cab.Automatic {
	if !w.setup.Train.Cab.ATO {
		return cab.Automatic{}
	}
	return cab.Automatic{
		Supervising: w.frontPiece().System.GivesAuthority(),
		ATP:         w.protection.onboard[player].Level, Driving: w.operation.Driving, ATO: w.operation.Demand,
	}
}

// destination is the last station of the timetable, or else the furthest the way that the train faces.
func destination(setup *sim.Setup, due []int, direction track.Direction) int {
	if len(due) > 0 {
		return due[len(due)-1]
	}
	last, stations := track.None, setup.Layout.Stations
	for i, s := range stations {
		if s.Direction == direction && (last == track.None || (s.StopM-stations[last].StopM)*direction.Sign() > 0) {
			last = i
		}
	}
	return last
}
