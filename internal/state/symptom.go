package state

import (
	"slices"

	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

// Symptom is what a report says is wrong. Those that a train declares follow the ones that every train has.
type Symptom uint8

// The symptoms that every train has.
const (
	SymptomNone Symptom = iota // nothing further is wrong
	SymptomFire
	SymptomSmoke
	SymptomPerson
	SymptomDerailment
	SymptomProtectionRadio
	SymptomPassengerAlarm
	SymptomPlatformStop
	SymptomConductorStop
	SymptomEarthquake

	SymptomStopSignal
	SymptomDarkSignal
	SymptomStopCode
	SymptomOverrun
	SymptomObstruction
	SymptomLinePower
	SymptomPlatformDoors
	SymptomFlood

	SymptomATSTrip
	SymptomATCTrip
	SymptomATSFailed
	SymptomATCFailed
	SymptomATPFailed

	SymptomCabDead
	SymptomWeakBrake
	SymptomLowAir
	SymptomDoor

	CommonSymptoms // how many there are
	MostSymptoms   = CommonSymptoms + equipment.MostSymptoms
)

// Words lists the spellings of those that every train has.
func (Symptom) Words() []string {
	return []string{
		"none", "fire", "smoke", "person", "derailment", "protection_radio", "passenger_alarm", "platform_stop", "conductor_stop", "earthquake",
		"stop_signal", "dark_signal", "stop_code", "overrun", "obstruction", "line_power", "platform_doors", "flood",
		"ats_trip", "atc_trip", "ats_failed", "atc_failed", "atp_failed",
		"cab_dead", "weak_brake", "low_air", "door",
	}
}

// Symptoms is all that the driver of one train can report.
type Symptoms struct{ Model *equipment.Model }

// Declared is those of the train's files.
func (ss Symptoms) Declared() []equipment.Showable {
	if ss.Model == nil {
		return nil
	}
	return ss.Model.Symptoms
}

// OfDeclared is the symptom that a declared one is. With the name of a common one, it only adds to when that is true.
func (ss Symptoms) OfDeclared(i int) Symptom {
	if common := slices.Index(SymptomNone.Words(), ss.Declared()[i].Name); common >= 0 {
		return Symptom(common)
	}
	return CommonSymptoms + Symptom(i)
}

// All lists each once.
func (ss Symptoms) All() (all []Symptom) {
	for s := range CommonSymptoms + Symptom(len(ss.Declared())) {
		if s < CommonSymptoms || ss.OfDeclared(int(s-CommonSymptoms)) == s {
			all = append(all, s)
		}
	}
	return all
}

// Own is a symptom's declaration, or nil for a common one.
func (ss Symptoms) Own(s Symptom) *equipment.Showable {
	if s < CommonSymptoms {
		return nil
	}
	return &ss.Model.Symptoms[s-CommonSymptoms]
}

// Name is a symptom's word in commands.
func (ss Symptoms) Name(s Symptom) string {
	if own := ss.Own(s); own != nil {
		return own.Name
	}
	return s.Words()[s]
}

// Named finds a symptom by its word.
func (ss Symptoms) Named(name string) (Symptom, bool) {
	for _, s := range ss.All() {
		if ss.Name(s) == name {
			return s, true
		}
	}
	return SymptomNone, false
}

// Text is a symptom as the driver says it.
func (ss Symptoms) Text(s Symptom) text.Text {
	if own := ss.Own(s); own != nil {
		return own.Text
	}
	return text.Of("talk.symptom_" + ss.Name(s))
}

// Group is the heading that a symptom is under. SymptomNone is under none, which is equipment.Groups.
func (ss Symptoms) Group(s Symptom) equipment.Group {
	switch {
	case s >= CommonSymptoms:
		return ss.Own(s).Group
	case s == SymptomNone:
		return equipment.Groups
	case s < SymptomStopSignal:
		return equipment.InEmergency
	case s < SymptomATSTrip:
		return equipment.InLine
	case s < SymptomCabDead:
		return equipment.InProtection
	case s == SymptomCabDead:
		return equipment.InSupply
	case s == SymptomDoor:
		return equipment.InDoors
	}
	return equipment.InBrakes
}

// OfTrain reports whether a symptom is a fault of the train.
func (ss Symptoms) OfTrain(s Symptom) bool {
	group := ss.Group(s)
	return group >= equipment.InProtection && group < equipment.Groups && s != SymptomATSTrip && s != SymptomATCTrip
}

// Cars lists the cars that a symptom can be in. It is empty for one that a report gives no car for.
func (ss Symptoms) Cars(s Symptom) (cars []int) {
	own := ss.Own(s)
	if own == nil || len(own.Signals) < 2 {
		return nil
	}
	for _, signal := range own.Signals {
		cars = append(cars, signal.Car)
	}
	return cars
}
