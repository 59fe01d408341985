// Package ats is the on-board automatic train stop (열차자동정지장치), simulated as its relays.
//
// An oscillator idles at 78 kHz and holds up whichever output relay (PR) was last picked. A beacon pulls it to
// another frequency for a moment: the held relay drops and that frequency's filter picks up its own. R0's 130 kHz
// has no filter, so it leaves nothing up. The PR chooses a speed pattern, a comparator holds AESR up while the
// train is under it, and AEmR, the emergency relay, stays up while all is well or the driver has answered in time.
package ats

import "cabsim/signalling/relay"

// The parts of the circuit, in the order in which they are worked.
const (
	hcr relay.ID = iota
	selected
	atsn1
	atsn2
	bvr1
	bvr2
	handleEB
	switch15KS
	switchASOS
	receiver
	fdr
	sdr
	under15
	under25
	under45
	khz98
	khz106
	khz114
	khz122
	khz130

	line402
	dc24
	dial
	str
	swr
	mtr
	MBR
	osc
	fpr
	pr45
	pr25
	pr0
	KR15
	ASOR
	STRR
	mtrr
	asur
	ASCR
	fsr
	sr45
	sr25
	sr0
	nsr
	aesr
	aesrr1
	aesrr2
	tr3
	abr
	AEmR
	BMR
	aemrr
	ATSEBR

	Alarm
	Chime
	LampR0
	LampR1
	Lamp15
	Lamp25
	Lamp45
	LampASO
	Lamp15K
	LampOn
	atsn2r
	LampOff
	LampFD
)

// switchHoldS is how long 15KS or ASOS must be held.
const switchHoldS = 2

func coil(name, equation string) relay.Part {
	return relay.Part{Name: name, Kind: relay.Coil, Supply: "DC24", Equation: equation}
}

// own marks a part whose name is ours, for behaviour that the textbook describes without drawing it.
func own(p relay.Part) relay.Part {
	p.Own = true
	return p
}

func load(name, supply, equation string) relay.Part {
	return relay.Part{Name: name, Kind: relay.Load, Supply: supply, Equation: equation}
}

// Circuit is the wiring.
var Circuit = relay.Wire("ats", []relay.Part{
	hcr: {Name: "HCR"}, selected: {Name: "SEL-ATS"}, atsn1: {Name: "ATSN1"}, atsn2: {Name: "ATSN2"},
	bvr1: {Name: "BVR1"}, bvr2: {Name: "BVR2"}, handleEB: {Name: "EB"}, switch15KS: {Name: "15KS"}, switchASOS: {Name: "ASOS"},
	receiver: {Name: "RCV", Own: true}, fdr: {Name: "FDR"},
	sdr: {Name: "SDR"}, under15: {Name: "V≤15"}, under25: {Name: "V≤25"}, under45: {Name: "V≤45"},
	khz98: {Name: "98kHz"}, khz106: {Name: "106kHz"}, khz114: {Name: "114kHz"}, khz122: {Name: "122kHz"},
	khz130: {Name: "130kHz"},

	// Supplies. The dial's outlasts ATSN1 for a moment, which is why R0 blinks when that trips.
	line402: {Name: "402", Kind: relay.Coil, Equation: "HCR & SEL-ATS"},
	dc24:    {Name: "DC24", Kind: relay.Coil, Supply: "402", Equation: "ATSN1"},
	dial:    {Name: "DIAL", Kind: relay.Coil, Supply: "402", Equation: "ATSN1", DropS: 0.5, Own: true},

	// Sets 45 once, when the equipment gets power.
	str: {Name: "STR", Kind: relay.Coil, Supply: "DC24", Equation: "BVR1 & !STRR", PickS: 0.2},
	swr: own(coil("SWR", "SDR & BVR1 & (15KS | ASOS)")), // a switch is held where it may act
	// One switch has been held long enough.
	mtr: {Name: "MTR", Kind: relay.Coil, Supply: "DC24", Equation: "SWR & (!15KS | !ASOS)", PickS: switchHoldS, Own: true},
	MBR: coil("MBR", "SWR & !MTR"), // wipes the setting meanwhile
	// The idle 78 kHz, which holds the setting.
	osc: coil("OSC", "RCV & !MBR & !98kHz & !106kHz & !114kHz & !122kHz & (!130kHz | (ASOR & !ASCR))"),

	fpr:  coil("FPR", "(98kHz & !MBR) | (OSC & FPR)"),                                    // free
	pr45: coil("45PR", "(106kHz & !MBR) | (OSC & (45PR | STR | (MTR & !MTRR & ASOS)))"),  // caution
	pr25: coil("25PR", "(114kHz & !MBR) | (OSC & 25PR)"),                                 // restricted
	pr0:  coil("0PR", "(122kHz & !MBR) | (OSC & (0PR | (MTR & !MTRR & 15KS)))"),          // permissive stop
	KR15: coil("15KR", "(122kHz & !MBR & 15KR) | (OSC & (15KR | (MTR & !MTRR & 15KS)))"), // 15KS is set
	ASOR: coil("ASOR", "OSC & (ASOR | (MTR & !MTRR & ASOS))"),                            // ASOS is set

	STRR: coil("STRR", "STR | STRR | NSR"),             // the start is over
	mtrr: own(coil("MTRR", "MTR")),                     // a switch sets only once however long it is held
	asur: own(coil("ASUR", "ASOR & (130kHz | ASUR)")),  // ASOS has met an R0 beacon
	ASCR: own(coil("ASCR", "ASUR & (!130kHz | ASCR)")), // and has left it: the one pass is spent

	// The speed relays repeat the output relays, the lowest first.
	fsr:  coil("FSR", "FPR & !45PR & !25PR & !0PR"),
	sr45: coil("45SR", "45PR & !25PR & !0PR"),
	sr25: coil("25SR", "25PR & !0PR"),
	sr0:  coil("0SR", "0PR"),
	nsr:  coil("NSR", "FPR | 45PR | 25PR | 0PR"), // there is a setting

	aesr: coil("AESR", "((45PR | FPR) & V≤45) | (25PR & V≤25) | (15KR & V≤15)"), // under the pattern
	// Nothing to warn of. Of the pair, the first works the alarm and the second the lamps.
	aesrr1: coil("AESRR1", "FSR | (AESR & FDR)"),
	aesrr2: coil("AESRR2", "FSR | (AESR & FDR)"),
	// The 3 s in which to answer.
	tr3: {Name: "3TR", Kind: relay.Coil, Supply: "DC24", Equation: "AESRR1", DropS: 3},
	abr: coil("ABR", "BVR2 & !AESRR1 & (3TR | ABR)"), // answered, and the handle is still there
	// Down for the emergency brake.
	AEmR: coil("AEmR", "(MBR & AEmR) | (!MBR & NSR & !BMR & ((AESRR1 & AESRR2) | (FDR & !ASOR & !0SR & (3TR | ABR))))"),
	// Remembers that AEmR dropped, until the train has stopped with the handle at EB.
	BMR:    coil("BMR", "(BMR | (AEmRR & !AEmR)) & (!EB | !SDR)"),
	aemrr:  own(coil("AEmRR", "AEmR")), // follows AEmR, so that BMR sees it drop
	ATSEBR: {Name: "ATSEBR", Kind: relay.Coil, Supply: "402", Equation: "ATSN2 & !AEmR"},

	Alarm:   load("ALARM", "402", "ATSN2 & (!NSR | !AESRR1)"),
	Chime:   load("CHIME", "402", "ATSN2 & NSR & 15KR"),
	LampR0:  load("R0", "DIAL", "!NSR"),
	LampR1:  load("R1", "DIAL", "!AESRR2 & 0PR"),
	Lamp15:  load("15", "DIAL", "NSR & 15KR"),
	Lamp25:  load("25", "DIAL", "!AESRR2 & 25PR"),
	Lamp45:  load("45", "DIAL", "(!AESRR2 & 45PR) | (NSR & ASOR)"),
	LampASO: load("ASO", "402", "ATSN2 & NSR & ASOR"),
	Lamp15K: load("15K", "402", "ATSN2 & 15KR"),
	LampOn:  load("ATS-ON", "402", "ATSN1 & ATSN2"),
	atsn2r:  {Name: "ATSN2R", Kind: relay.Coil, Supply: "402", Equation: "!ATSN2"}, // ATSN2's own contact picks it up as it trips
	LampOff: load("ATS-OFF", "402", "ATSN2R"),
	LampFD:  load("FDLP", "DC24", "!FDR"),
})
