package state

import (
	"cabsim/cab"
	"cabsim/internal/control"
)

// Fault is something that the instructor can break on the train or along the whole line.
type Fault uint8

// The faults. One that has a breaker's name trips it, and it will not reset.
const (
	FaultATSN1 Fault = iota
	FaultATSN2
	FaultATCN
	FaultATCPSN
	FaultHCRN
	WeakBrake
	ATSSpeedSensor
	ATSReceiver
	PickUpCoil
	FaultATC1
	FaultATC2
	LowAir
	DoorFault
	LinePower
	WetRail
	FogFault
	RadioLink
	LateReports
	Integrity
	FaultTRA
	BaliseReader
	FaultTCMS1
	FaultTCMS2
	faults
)

// Words lists the spellings.
func (Fault) Words() []string {
	return []string{
		"atsn1", "atsn2", "atcn", "atcpsn", "hcrn", "weak_brake", "ats_speed_sensor", "ats_receiver", "pickup_coil",
		"atc1", "atc2", "low_air", "door", "line_power", "wet_rail", "fog", "radio_link",
		"late_reports", "integrity", "tra", "balise_reader", "tcms1", "tcms2",
	}
}
func (f Fault) String() string { return f.Words()[f] }

// Breaker is the breaker that the fault trips, if it is of that kind.
func (f Fault) Breaker() (cab.Breaker, bool) { return control.Named[cab.Breaker](f.String()) }

// Faults says which faults are on.
type Faults [faults]bool
