package trains

import (
	"math/rand/v2"
	"slices"

	"cabsim/cab"
	"cabsim/internal/railway/conductor"
	"cabsim/internal/railway/way"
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

// ATO is the driver's ATO, and what TWC and the markers tell it.
type ATO struct {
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

	way       *way.Way
	own       *Own
	atp       *ATP
	conductor *conductor.Conductor
}

func (a *ATO) place() {
	*a = ATO{
		way: a.way, own: a.own, atp: a.atp, conductor: a.conductor,
		Unit: ato.New(&a.way.Setup.Train.Spec, a.atp.onboard[way.Own].trueM, a.own.Motion.SpeedMS), random: a.random,
		station: track.None, served: track.None, mode: a.mode, destination: destination(a.way.Layout, a.conductor.Timetable(), a.way.Span(way.Own).Direction),
	}
	a.assignStop()
}

// step lets one tick pass in ATO. All that it learns of the train's place goes through its Inputs and Mark.
func (a *ATO) step() {
	wasDriving := a.Driving
	o := &a.atp.onboard[way.Own]
	if a.atp.thinks(way.Own) {
		a.assignStop()
		a.coast = a.neutralAhead()
	}
	a.engage()
	a.Step(&ato.Inputs{
		WheelM: float64((o.trueM - o.wasM) * o.wheel), WheelMS: float64(a.own.Motion.SpeedMS * o.wheel), Applied: a.own.Cab.Demand,
		Curves: &o.Curves, CodeKmh: a.codeKmh(), GripMS2: a.own.Motion.GripMS2(a.way.Rail()), Coast: a.coast,
	})
	a.passMarkers()
	if a.own.Motion.SpeedKmh() > state.CautionKmh { // it has left by hand
		a.Outcome = ato.NoOutcome
	}
	if a.Outcome != ato.NoOutcome && a.station != track.None && !a.Driving && a.ToGoM() < ato.MarkerM(0) && wasDriving {
		a.served, a.calling = a.station, a.Outcome == ato.Berthed
		a.assignStop()
	}
}

// codeKmh is the speed that ATC's code allows ATO. It never moves on the 15 of stop-and-proceed.
func (a *ATO) codeKmh() float64 {
	switch {
	case a.atp.protected(way.Own) != nil:
		return way.NoLimit
	case a.own.Cab.ATC.Up(atc.Halt):
		return 0
	}
	return a.own.Cab.ATC.LimitKmh()
}

// TCMS is the unit that is working: 1, 2, or 0 for neither.
func (a *ATO) TCMS() int {
	return pick(!a.own.Faults[state.FaultTCMS1], 1, pick(!a.own.Faults[state.FaultTCMS2], 2, 0))
}

// fit reports whether ATO may drive.
func (a *ATO) fit() bool {
	o := &a.atp.onboard[way.Own]
	return a.own.Cab.SetForATO() && a.TCMS() != 0 && (o.Level < atp.Service || o.Cause == atp.AtEnd)
}

// ready reports whether depart would start the train.
func (a *ATO) ready() bool {
	if !a.fit() || a.codeKmh() == 0 {
		return false
	}
	if a.Waiting(&a.atp.onboard[way.Own].Curves) {
		return a.atp.signalHasCleared(way.Own)
	}
	return !a.Driving
}

// engage starts and stops ATO: by the depart button, by choosing its mode on the move, or by itself when driverless.
func (a *ATO) engage() {
	k := &a.own.Cab.Controls
	held, moving := k.Held[cab.ButtonDepart], a.own.Motion.SpeedMS*physics.KmhPerMS > state.CreepKmh
	asked := (held && !a.pressed) || (k.Mode.ByATO() && !a.mode.ByATO() && moving)
	a.starting = asked || (a.starting && (held || moving) && k.Mode.ByATO())
	a.pressed, a.mode = held, k.Mode
	alone := k.Mode == cab.Driverless && ((!a.Driving && a.workDoors()) || (a.Driving && a.ready()))
	if !a.fit() {
		a.Driving = false
	} else if a.starting || alone {
		a.assignStop()
		a.Depart(&a.atp.onboard[way.Own].Curves, a.atp.signalHasCleared(way.Own))
		a.starting, a.calling = false, false
	}
}

// workDoors makes a driverless train's call, and reports whether it is free to go. After a stop that went wrong
// it waits for a person.
func (a *ATO) workDoors() bool {
	st, doors := &a.conductor.Call, &a.own.Cab.Doors
	if !st.InPosition() {
		return a.Outcome == ato.NoOutcome
	}
	a.calling = a.calling || st.Timetabled || doors.Opening
	if a.calling && !st.Cleared {
		a.own.Cab.WorkDoors(!st.Boarded || st.DwellS > 0)
	}
	last := st.Timetabled && len(a.conductor.Due()) <= 1
	return (!a.calling || (st.Cleared && !st.Buzzer)) && !last && (a.station != track.None || !a.calling)
}

// assignStop is TWC giving ATO the next station on its way at which the train is due to call.
func (a *ATO) assignStop() {
	o, l, span := &a.atp.onboard[way.Own], a.way.Layout, a.way.Span(way.Own)
	toGoM := func(station int) float64 { return float64(l.Stations[station].StopM*span.Direction.Sign()) - o.trueM }
	if a.station != track.None && a.station != a.served && a.Driving && toGoM(a.station) < ato.MarkerM(ato.Markers-2) {
		return // it is stopping, and an overrun must not turn into running on
	}
	next, due := track.None, a.conductor.Due()
	a.way.Along(span, float64(2*a.atp.reachM), func(piece int, distanceM float64) bool {
		station := l.Pieces[piece].Entry[span.Direction].Stop
		if station == track.None || station == a.served || (len(due) > 0 && !slices.Contains(due, station)) {
			return true
		}
		if a.own.Motion.SpeedMS == 0 && (distanceM <= state.InPositionM || (distanceM <= state.DoorWindowM && a.own.Cab.Doors.Opening)) {
			a.served = station
			return true
		}
		next = station
		return false
	})
	if next == a.station {
		return
	}
	a.station = next
	if next == track.None {
		a.RunOn()
		return
	}
	a.Aim(a.stopAt(next))
	for a.marker = 0; a.marker < ato.Markers && ato.MarkerM(a.marker) > toGoM(next); {
		a.marker++
	}
	a.layMarker()
}

// stopAt is what the on-board map says of a station.
func (a *ATO) stopAt(station int) ato.Stop {
	l, spec := a.way.Layout, &a.way.Setup.Train.Spec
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

func (a *ATO) layMarker() {
	if a.marker < ato.Markers {
		s := &a.way.Layout.Stations[a.station]
		offM := float64(markerErrorM * spread(&a.random))
		a.markerM = float64(s.StopM*s.Direction.Sign()) - ato.MarkerM(a.marker) + offM
	}
}

// passMarkers lets the TRA read the marker that the front has reached. ATP takes its position there too.
func (a *ATO) passMarkers() {
	o := &a.atp.onboard[way.Own]
	if a.station == track.None || a.marker == ato.Markers || o.trueM < a.markerM {
		return
	}
	if !a.own.Faults[state.FaultTRA] {
		a.Mark(a.marker)
		o.fix()
	}
	a.marker++
	a.layMarker()
}

// neutralAhead reports whether the map shows dead wire near enough for ATO to shut off.
func (a *ATO) neutralAhead() bool {
	if len(a.way.Layout.Neutrals) == 0 || a.own.Motion.SpeedKmh() < state.CautionKmh/2 {
		return false
	}
	near := a.own.Seen.InNeutral
	a.way.Along(a.way.Span(way.Own), float64(3*a.own.Motion.SpeedMS)+a.atp.onboard[way.Own].DoubtM(), func(piece int, _ float64) bool {
		near = near || a.way.Layout.Pieces[piece].Supply == track.Dead
		return !near
	})
	return near
}

// demands is what ATP and ATO ask of the cab.
func (a *ATO) demands() cab.Automatic {
	if !a.way.Setup.Train.Cab.ATO {
		return cab.Automatic{}
	}
	return cab.Automatic{
		Supervising: a.way.Front(way.Own).System.GivesAuthority(),
		ATP:         a.atp.onboard[way.Own].Level, Driving: a.Driving, ATO: a.Demand,
	}
}

// destination is the last station of the timetable, or else the furthest the way that the train faces.
func destination(l *track.Layout, due []int, direction track.Direction) int {
	if len(due) > 0 {
		return due[len(due)-1]
	}
	last, stations := track.None, l.Stations
	for i, s := range stations {
		if s.Direction == direction && (last == track.None || (s.StopM-stations[last].StopM)*direction.Sign() > 0) {
			last = i
		}
	}
	return last
}
