// Package atc is the on-board automatic train control (열차자동제어장치), simulated as its relays.
//
// The rails carry 990 Hz, keyed at a rate that stands for a speed. A decoder for each rate picks up a speed
// relay, and the governor holds US up while the train is under that speed. When US drops the train brakes at B7
// until it is slow enough and the driver has acknowledged. If that brake does not bite within 3 s, ATCEBR drops
// and opens the emergency brake loop.
package atc

import "cabsim/signalling/relay"

// The parts of the circuit, in the order in which they are worked.
const (
	hcr relay.ID = iota
	selected
	atcn
	atcpsn
	atc1
	atc2
	atccos
	forward
	pickUp
	service
	restore
	start
	under5
	decelerating
	hzYCR // the decoders, in the order of track.Code
	hzYard
	hz25
	hz40
	hz60
	hz70
	hz80
	hz100
	under15
	under25 // the comparators, in the same order
	under40
	under60
	under70
	under80
	under100

	PSU
	receiver
	ACK
	vz
	zvr
	ba
	YCR
	kph25
	kph40
	kph60
	kph70
	kph80
	kph100
	sc
	yard2
	yard1
	Halt
	SS
	governor
	US
	ustr
	upperCoil
	lowerCoil
	ATCEBR
	ATCSBR

	Tone
	Flash
	LampStop
	LampYard
	eightSeconds
)

func coil(name, equation string) relay.Part {
	return relay.Part{Name: name, Kind: relay.Coil, Supply: "PSU", Equation: equation}
}

// own marks a part whose name is ours, for behaviour that the textbook describes without drawing it.
func own(p relay.Part) relay.Part {
	p.Own = true
	return p
}

func load(name, equation string) relay.Part {
	return relay.Part{Name: name, Kind: relay.Load, Supply: "PSU", Equation: equation}
}

// Circuit is the wiring.
var Circuit = relay.Wire("atc", []relay.Part{
	hcr: {Name: "HCR"}, selected: {Name: "SEL-ATC"}, atcn: {Name: "ATCN"}, atcpsn: {Name: "ATCPSN"},
	atc1: {Name: "ATC1"}, atc2: {Name: "ATC2"}, atccos: {Name: "ATCCOS"}, forward: {Name: "FWD"},
	pickUp: {Name: "COIL"}, service: {Name: "B1-7"}, restore: {Name: "RESTORE"}, start: {Name: "START", Own: true},
	under5: {Name: "V≤5"}, decelerating: {Name: "D≥2.4"},
	hzYCR: {Name: "16.8Hz"}, hzYard: {Name: "3.2Hz"}, hz25: {Name: "5.0Hz"}, hz40: {Name: "6.6Hz"},
	hz60: {Name: "8.6Hz"}, hz70: {Name: "10.8Hz"}, hz80: {Name: "13.6Hz"}, hz100: {Name: "20.4Hz"},
	under15: {Name: "V≤15"}, under25: {Name: "V≤25"}, under40: {Name: "V≤40"}, under60: {Name: "V≤60"},
	under70: {Name: "V≤70"}, under80: {Name: "V≤80"}, under100: {Name: "V≤100"},

	// The power supply; either unit is enough.
	PSU:      {Name: "PSU", Kind: relay.Coil, Equation: "HCR & SEL-ATC & ATCN & ATCPSN & (ATC1 | ATC2)"},
	receiver: own(coil("RX", "FWD & !ATCCOS & COIL")), // the receiver works
	ACK:      coil("ACK", "B1-7"),                     // acknowledged; EB does not count
	vz:       coil("VZ", "V≤5"),                       // stopped
	zvr:      coil("ZVR", "VZ"),                       // tells the door circuit so
	ba:       coil("BA", "D≥2.4"),                     // the brake is biting

	YCR:    coil("YCR", "RX & 16.8Hz"), // a shunt signal is at stop
	kph25:  coil("25KPH", "RX & 5.0Hz"),
	kph40:  coil("40KPH", "RX & 6.6Hz"),
	kph60:  coil("60KPH", "RX & 8.6Hz"),
	kph70:  coil("70KPH", "RX & 10.8Hz"),
	kph80:  coil("80KPH", "RX & 13.6Hz"),
	kph100: coil("100KPH", "RX & 20.4Hz"),
	sc:     coil("SC", "25KPH | 40KPH | 60KPH | 70KPH | 80KPH | 100KPH | YCR"), // a main-line code, or YCR
	// Yard mode. It latches, so it needs no supply.
	yard2: {Name: "YARD2", Kind: relay.Coil, Equation: "!SC & (YARD2 | (RX & 3.2Hz) | (PSU & RESTORE))"},
	yard1: coil("YARD1", "YARD2"),                    // gives the governor its 25 km/h
	Halt:  own(coil("HALT", "!YARD2 & (!SC | YCR)")), // the signal is stop
	SS:    coil("SS", "HALT & (SS | (ACK & VZ))"),    // stopped and acknowledged: 15 km/h
	// There is a limit and the train is under it.
	governor: own(coil("GOV", "(SS & V≤15) | ((YARD1 | 25KPH) & V≤25) | (40KPH & V≤40) | (60KPH & V≤60) | "+
		"(70KPH & V≤70) | (80KPH & V≤80) | (100KPH & V≤100)")),
	US: coil("US", "GOV & (US | ACK | START)"), // once dropped, it needs the handle
	// The 3 s in which the brake must bite.
	ustr: {Name: "USTR", Kind: relay.Coil, Supply: "PSU", Equation: "US | START", DropS: 3, Own: true},
	// ATCEBR has two coils. The upper holds it while running, and the lower at a stand or while the brake bites.
	upperCoil: coil("ATCEBR-U", "ATCEBR & USTR"),
	lowerCoil: coil("ATCEBR-L", "VZ | START | (ATCEBR & BA)"),
	ATCEBR:    coil("ATCEBR", "ATCEBR-U | ATCEBR-L"), // down for the emergency brake
	ATCSBR:    coil("ATCSBR", "!US & !ATCCOS"),       // up for B7

	Tone:         load("TONE", "!US & !ACK"),
	Flash:        load("FLASH", "!US"),
	LampStop:     load("STOP", "!US & HALT & !SS"),
	LampYard:     load("YARD", "YARD2"),
	eightSeconds: load("8S", "SS & US"),
})
