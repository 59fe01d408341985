package cab

import "cabsim/signalling/relay"

// The parts of the brake loop and the power circuit, in the order in which they are worked.
const (
	battery relay.ID = iota
	key
	hcrn
	selectedATC
	handleEB
	handleB7
	handlePower
	handleBrake
	handleService
	deadWire
	reverserSet
	deadmanHeld
	running
	airEnough
	doorsShut
	mcbClosed
	atsebr
	atcebr
	atcsbr
	atpebr
	atpsbr
	atscos
	atccos
	dirs

	hcr
	DeadmanWarning
	DSDR
	EMR
	PowerRelay
)

// Circuit is the wiring of the emergency brake loop and the power circuit. Its layout is our own: the textbook
// says what opens each, and we put those contacts in series.
var Circuit = relay.Wire("loop", []relay.Part{
	battery: {Name: "BAT"}, key: {Name: "KEY"}, hcrn: {Name: "HCRN"}, selectedATC: {Name: "SEL-ATC"},
	handleEB: {Name: "EB"}, handleB7: {Name: "B7"}, handlePower: {Name: "P1-4"}, handleBrake: {Name: "BRAKE"},
	handleService: {Name: "B1-7"}, deadWire: {Name: "DEAD-WIRE"},
	reverserSet: {Name: "REV"}, deadmanHeld: {Name: "DSD"}, running: {Name: "V>5"}, airEnough: {Name: "MRPS"},
	doorsShut: {Name: "DIR"}, mcbClosed: {Name: "MCB"},
	atsebr: {Name: "ATSEBR"}, atcebr: {Name: "ATCEBR"}, atcsbr: {Name: "ATCSBR"},
	atpebr: {Name: "ATPEBR", Own: true}, atpsbr: {Name: "ATPSBR", Own: true},
	atscos: {Name: "ATSCOS"}, atccos: {Name: "ATCCOS"}, dirs: {Name: "DIRS"},

	hcr: {Name: "HCR", Kind: relay.Coil, Supply: "BAT", Equation: "KEY & HCRN"}, // this cab is awake
	DeadmanWarning: {Name: "DSD-BZ", Own: true, Kind: relay.Load, Supply: "BAT",
		Equation: "KEY & !DSD & V>5 & !B1-7 & !DEAD-WIRE"},
	DSDR: {Name: "DSDR", Kind: relay.Coil, Supply: "BAT", Equation: "DSD-BZ", PickS: 5},
	// The loop. It holds itself closed, and only B7 closes it again.
	EMR: {Name: "EMR", Kind: relay.Coil, Supply: "BAT", Equation: "HCR & !EB & MRPS & " +
		"!DSDR & (!ATSEBR | ATSCOS) & (ATCEBR | ATCCOS | !SEL-ATC) & !ATPEBR & (EMR | B7)"},
	// Traction is demanded and allowed.
	PowerRelay: {Name: "PWR", Own: true, Kind: relay.Coil, Supply: "BAT",
		Equation: "EMR & P1-4 & !BRAKE & !ATCSBR & !ATPSBR & REV & (DIR | DIRS) & MCB"},
})
