package dispatcher

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// SymptomOf is what a driver reports of an emergency.
func SymptomOf(kind state.Emergency) state.Symptom {
	return [...]state.Symptom{
		state.Fire: state.SymptomFire, state.FireStall: state.SymptomFire, state.Smoke: state.SymptomSmoke,
		state.Person: state.SymptomPerson, state.Derailment: state.SymptomDerailment, state.Protection: state.SymptomProtectionRadio,
		state.PassengerAlarm: state.SymptomPassengerAlarm, state.PlatformStop: state.SymptomPlatformStop,
		state.PlatformDoors: state.SymptomPlatformDoors, state.PlatformJam: state.SymptomPlatformDoors,
		state.LongPowerCut: state.SymptomLinePower, state.Flood: state.SymptomFlood, state.DeepFlood: state.SymptomFlood,
		state.Earthquake: state.SymptomEarthquake,
	}[kind]
}

// Emergent reports whether a symptom is that of an emergency which has come to light.
func (f *Facts) Emergent(symptom state.Symptom) bool {
	for kind := state.Fire; f.emergencies.Live && kind < state.EmergencyKinds; kind++ {
		if SymptomOf(kind) == symptom && f.emergencies.Of[kind].Stage >= state.Going {
			return true
		}
	}
	return false
}

// shows reports whether a common symptom is so plain from the cab that a report of it is owed.
func (f *Facts) shows(symptom state.Symptom) bool {
	own := f.own
	k, failed, moving := &own.Cab.Controls, &own.Cab.Failed, own.Motion.SpeedMS != 0
	switch symptom {
	case state.SymptomConductorStop:
		return f.crew.StopTicks > 0
	case state.SymptomDarkSignal:
		return own.Seen.Aspect == track.Dark && own.SignalM() <= min(way.ClearSightM/3, f.way.SightM()) && f.signalSpeaks()
	case state.SymptomOverrun:
		return f.call.Missed > f.missed || (f.overran() && (own.Motion.SpeedMS < 0 || (!moving && !f.call.Standing)))
	case state.SymptomObstruction:
		toM, found := f.way.ToObstruction(f.way.Span(way.Own), 0)
		return found && toM <= min(way.ClearSightM/3, f.way.SightM())
	case state.SymptomLinePower:
		return f.way.PowerCut && !f.cutOnRequest
	case state.SymptomATSTrip:
		braked := moving && own.Cab.ATS.Up(ats.ATSEBR) && own.Cab.ATS.Listening() && !own.ATSBrakeOut() && !f.holds(state.SymptomATSFailed)
		return k.Selector == cab.SelectATS && (own.Trip != track.AutoAspect || braked)
	case state.SymptomATCTrip:
		braked := moving && own.Cab.ATC.Up(atc.PSU) && !own.Cab.ATC.Up(atc.ATCEBR) && !k.CutOut[cab.ATCCOS]
		return k.Selector == cab.SelectATC && braked && !f.trains.ATP.Supervising() && !f.holds(state.SymptomATCFailed)
	case state.SymptomATSFailed:
		return k.Selector == cab.SelectATS && (f.struck[cab.ATSN1] || f.struck[cab.ATSN2] || (failed.SpeedGenerator && moving))
	case state.SymptomATCFailed:
		return k.Selector == cab.SelectATC && (f.struck[cab.ATCN] || f.struck[cab.ATCPSN] || failed.PickUpCoil || (failed.ATC1 && failed.ATC2))
	case state.SymptomATPFailed:
		return f.trains.ATP.Supervising() && own.Faults[state.RadioLink] && !f.trains.ATP.Heard()
	case state.SymptomCabDead:
		return f.struck[cab.HCRN]
	case state.SymptomLowAir:
		return own.Faults[state.LowAir] && own.Motion.AirLow
	case state.SymptomDoor:
		return own.Cab.Doors.Jammed && own.Cab.Doors.Open() == 0 && !own.Cab.Doors.Opening
	}
	return f.Emergent(symptom)
}

// holds reports whether a common symptom may truthfully be reported, although none may be owed.
func (f *Facts) holds(symptom state.Symptom) bool {
	own := f.own
	k, failed, faults := &own.Cab.Controls, &own.Cab.Failed, &own.Faults
	switch symptom {
	case state.SymptomNone:
		return f.owed() == 0
	case state.SymptomStopSignal:
		return own.Trip != track.AutoAspect || (f.signalSpeaks() && f.way.Order(own.Seen.Signal).IsStop() && own.SignalM() <= way.ClearSightM)
	case state.SymptomDarkSignal:
		return own.Seen.Aspect == track.Dark && own.SignalM() <= way.ClearSightM
	case state.SymptomStopCode:
		if f.trains.ATP.Supervising() {
			return !f.trains.ATP.LetsGo()
		}
		return k.Selector == cab.SelectATC && own.Cab.ATC.LimitKmh() <= state.CheckRunKmh
	case state.SymptomOverrun:
		return f.overran()
	case state.SymptomObstruction:
		toM, found := f.way.ToObstruction(f.way.Span(way.Own), 0)
		return found && toM <= way.ClearSightM
	case state.SymptomLinePower:
		return f.way.PowerCut
	case state.SymptomATSFailed:
		return failed.SpeedGenerator || failed.ATSReceiver || f.struck[cab.ATSN1] || f.struck[cab.ATSN2] || failed.Breaker[cab.ATSN1] || failed.Breaker[cab.ATSN2]
	case state.SymptomATCFailed:
		return failed.PickUpCoil || failed.ATC1 || failed.ATC2 || k.Tripped[cab.ATCN] || k.Tripped[cab.ATCPSN]
	case state.SymptomATPFailed:
		return faults[state.RadioLink] || faults[state.LateReports] || faults[state.Integrity] || faults[state.FaultTRA] ||
			faults[state.BaliseReader] || faults[state.FaultTCMS1] || faults[state.FaultTCMS2]
	case state.SymptomWeakBrake:
		return faults[state.WeakBrake]
	case state.SymptomLowAir:
		return faults[state.LowAir] || own.Motion.AirLow
	}
	return f.shows(symptom)
}

func (f *Facts) signalSpeaks() bool {
	signal := f.own.Seen.Signal
	return signal != track.None && f.way.Speaks(signal, f.own.UnderCabSignal(signal))
}

// overran reports whether the train is beyond a marker that it was to stop at, or is setting back to one.
func (f *Facts) overran() bool {
	beyond := f.call.Timetabled && !f.call.Boarded && f.call.ToGoM < -state.InPositionM
	return beyond && (f.call.Arriving || f.own.Cab.Controls.Reverser == cab.Reverse)
}

// carsWith is the cars in which a symptom is true, or has been since something failed. One with no car is in car 0.
func (f *Facts) carsWith(symptom state.Symptom) uint32 {
	cars, symptoms := f.seen[symptom], f.Symptoms()
	if symptom < state.CommonSymptoms && f.holds(symptom) {
		cars |= 1
	}
	for i, declared := range symptoms.Declared() {
		for _, signal := range declared.Signals {
			if symptoms.OfDeclared(i) == symptom && f.own.Equipment.View().Holds(&signal) {
				cars |= 1 << max(signal.Car, 0)
			}
		}
	}
	return cars
}
