// Package control names everything in the cab that can be worked or pointed at. A lesson step names the one to
// highlight, and the desk names the one under the pointer.
package control

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/text"
)

// Control is a handle, switch, instrument or lamp.
type Control uint8

// The controls. Those from ATSN1 to LampFD are on the side panel.
const (
	None Control = iota

	Handle // the ONE handle, or the brake handle of the two-handle desk
	Power  // the power handle of the two-handle desk
	Reverser
	Key
	Selector
	Supply
	Horn
	Deadman
	Switch15KS
	SwitchASOS
	Doors
	Radio
	Mode
	Depart
	Panel // turns to the side panel and back

	ATSN1
	ATSN2
	ATCN
	ATCPSN
	HCRN
	ATSCOS
	ATCCOS
	DIRS
	Restore
	Reset
	Battery
	Pantograph
	MCB
	ChangeEnds
	LampFD

	ADU
	Speedmeter
	AirGauge
	Voltmeters
	Ammeter
	Monitor
	Lamps    // the row from ACV to FAULT
	ATSLamps // the row from ATS ON to ATS OFF

	LampACV
	LampDCV
	LampPower
	LampMCBOn
	LampDoor
	LampMCBOff
	LampFault
	LampATSOn
	LampASO
	Lamp15K
	LampATSOff
	LampR0
	LampR1
	Lamp15
	Lamp25
	Lamp45

	Count // how many there are, None included
)

// Words lists the spellings.
func (Control) Words() []string {
	return []string{
		"none", "handle", "power", "reverser", "key", "selector", "supply", "horn", "deadman", "15ks", "asos", "doors",
		"radio", "mode", "depart", "panel",
		"atsn1", "atsn2", "atcn", "atcpsn", "hcrn", "atscos", "atccos", "dirs", "restore", "reset", "battery", "pantograph",
		"mcb", "change_ends", "lamp_fd",
		"adu", "speedmeter", "air_gauge", "voltmeters", "ammeter", "monitor", "lamps", "ats_lamps",
		"lamp_acv", "lamp_dcv", "lamp_power", "lamp_mcb_on", "lamp_door", "lamp_mcb_off", "lamp_fault",
		"lamp_ats_on", "lamp_aso", "lamp_15k", "lamp_ats_off", "lamp_r0", "lamp_r1", "lamp_15", "lamp_25", "lamp_45",
	}
}
func (c Control) String() string { return c.Words()[c] }

// Name is what the control is called.
func (c Control) Name() text.Text { return text.Of("desk." + c.String()) }

// Purpose says in a sentence or two what it is for.
func (c Control) Purpose() text.Text { return text.Of("desk." + c.String() + "_purpose") }

// OnPanel reports whether the driver must turn to the side panel to reach it.
func (c Control) OnPanel() bool { return c >= ATSN1 && c <= LampFD }

// Worked reports whether the driver works it, and does not only read it.
func (c Control) Worked() bool { return c > None && c < LampFD }

// Fitted reports whether a cab has it. A full cab is that of a train whose own controls are on the desk.
func (c Control) Fitted(fit cab.Fit, full bool) bool {
	switch c {
	case Ammeter:
		return full
	case Reset, Battery, Pantograph, MCB:
		return !full
	case Power:
		return fit.Desk == cab.TwoHandle
	case Mode, Depart:
		return fit.ATO
	}
	return c != None
}

// Named is the value of a fixed word that has a spelling, if one has. It is how a control, its key, its fault and its
// place in the cab find one another: by name, and never by their places in their lists.
func Named[W interface {
	~uint8
	Words() []string
}](word string) (W, bool) {
	i := slices.Index(W(0).Words(), word)
	return W(max(i, 0)), i >= 0
}

// Button is the spring-back button that the control is, if it is one.
func (c Control) Button() (cab.Button, bool) { return Named[cab.Button](c.String()) }

// Breaker is the breaker that the control is, if it is one.
func (c Control) Breaker() (cab.Breaker, bool) { return Named[cab.Breaker](c.String()) }

// CutOut is the cut-out switch that the control is, if it is one.
func (c Control) CutOut() (cab.CutOut, bool) { return Named[cab.CutOut](c.String()) }
