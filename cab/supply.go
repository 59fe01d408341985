package cab

import "cabsim/signalling/relay"

// The parts of the supply circuit, in the order in which they are worked.
const (
	supplyBattery relay.ID = iota
	raise
	lower
	closeMCB
	openMCB
	arc
	reset
	wireAC
	wireDC
	setForAC

	panR
	touching
	acvr
	dcvr
	matched
	fault
	mcbhr
	mcb
)

// Assumed times of the high-voltage equipment. The tick in which each begins counts as its first.
const (
	raiseS   = 4 - 1.0/relay.TicksPerS
	recloseS = 2 - 1.0/relay.TicksPerS
)

// SupplyCircuit is the way from the overhead wire to the motors in a train that declares none of its own. It is our
// own simplification, with one pantograph and one MCB for the whole train.
var SupplyCircuit = relay.Wire("supply", []relay.Part{
	supplyBattery: {Name: "BAT"}, raise: {Name: "PanUS"}, lower: {Name: "PanDS"}, closeMCB: {Name: "MCBCS"},
	openMCB: {Name: "MCBOS"}, arc: {Name: "ARC", Own: true}, reset: {Name: "RS"},
	wireAC: {Name: "25kV"}, wireDC: {Name: "1500V"}, setForAC: {Name: "ADS-AC"},

	panR:     {Name: "PanR", Kind: relay.Coil, Supply: "BAT", Equation: "(PanUS | PanR) & !PanDS"},
	touching: {Name: "PAN", Kind: relay.Coil, Equation: "PanR", PickS: raiseS, Own: true},
	acvr:     {Name: "ACVR", Kind: relay.Coil, Equation: "PAN & 25kV"},
	dcvr:     {Name: "DCVR", Kind: relay.Coil, Equation: "PAN & 1500V"},
	// The wire has carried what the AC/DC switch is set for, for long enough.
	matched: {Name: "LVTR", Kind: relay.Coil, Equation: "(ACVR & ADS-AC) | (DCVR & !ADS-AC)", PickS: recloseS, Own: true},
	fault:   {Name: "TRIP", Kind: relay.Coil, Equation: "(ARC | TRIP) & !RS", Own: true},
	// Remembers that the driver has closed the MCB, so that it closes again by itself.
	mcbhr: {Name: "MCBHR", Kind: relay.Coil, Equation: "PanR & !TRIP & !ARC & !MCBOS & (MCBCS | MCBHR)"},
	mcb:   {Name: "MCB", Kind: relay.Coil, Equation: "MCBHR & LVTR"},
})
