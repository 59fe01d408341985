package atc

import (
	"math"

	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

const (
	assuranceKmhS = 2.4
	decoderHz     = 0.3 // a decoder accepts this much either way
	beepTicks     = 8 * relay.TicksPerS
)

// RateHz is the rate at which the rails key a code.
func RateHz(code track.Code) float64 { return codeHz[code] }

var codeHz = [...]float64{
	track.NoCode: 0, track.YCR: 16.8, track.YardCode: 3.2, track.Code25: 5.0, track.Code40: 6.6,
	track.Code60: 8.6, track.Code70: 10.8, track.Code80: 13.6, track.Code100: 20.4,
}

// TrackHz is the frequency that detects trains in a block. Neighbours take turns at F1 to F4.
func TrackHz(block int) float64 { return [...]float64{1590, 2670, 3870, 5190}[block%4] }

// Inputs is everything that the equipment is wired to.
type Inputs struct {
	HCR, Selected    bool
	ATCN, ATCPSN     bool
	CutOut           bool
	Forward          bool // the reverser
	Service          bool // the handle is at B1 to B7
	Restore          bool
	RateHz           float64
	SpeedKmh         float64
	DecelKmhS        float64
	Failed1, Failed2 bool
	CoilFailed       bool
}

// Unit is one cab's equipment. It is a plain value: a copy is a snapshot.
type Unit struct {
	relay.Board
	Beeps int // how many 8-second tones have sounded

	rateHz  float64
	ssTicks int
}

// New returns equipment that has no power, with YARD2 latched or not.
func New(yard bool) Unit {
	u := Unit{Board: relay.NewBoard(Circuit)}
	u.Set(yard2, yard)
	return u
}

// Start lets US and ATCEBR pick up at the next step without an acknowledgement, as when ATC is selected.
func (u *Unit) Start() { u.Set(start, true) }

// Step lets one tick pass.
func (u *Unit) Step(in *Inputs) {
	u.Set(hcr, in.HCR)
	u.Set(selected, in.Selected)
	u.Set(atcn, in.ATCN)
	u.Set(atcpsn, in.ATCPSN)
	u.Set(atc1, !in.Failed1)
	u.Set(atc2, !in.Failed2)
	u.Set(atccos, in.CutOut)
	u.Set(forward, in.Forward)
	u.Set(pickUp, !in.CoilFailed)
	u.Set(service, in.Service)
	u.Set(restore, in.Restore)
	u.Set(under5, in.SpeedKmh <= 5)
	u.Set(under15, in.SpeedKmh <= 15)
	u.Set(decelerating, in.DecelKmhS >= assuranceKmhS)
	for code := track.Code25; code <= track.Code100; code++ {
		u.Set(under25+relay.ID(code-track.Code25), in.SpeedKmh <= code.SpeedKmh())
	}
	if in.RateHz != u.rateHz {
		u.rateHz = in.RateHz
		for code := track.YCR; code <= track.Code100; code++ {
			u.Set(hzYCR+relay.ID(code-track.YCR), math.Abs(in.RateHz-RateHz(code)) <= decoderHz)
		}
	}
	u.Board.Step()
	u.Set(start, false)
	u.Settle()
	u.beep()
}

func (u *Unit) beep() {
	if !u.Up(SS) {
		u.ssTicks = 0
		return
	}
	if u.ssTicks%beepTicks == 0 && u.Up(eightSeconds) {
		u.Beeps++
	}
	u.ssTicks++
}

// LimitKmh is the speed that the ADU shows, or 0 for none.
func (u *Unit) LimitKmh() float64 {
	switch {
	case !u.Up(PSU):
		return 0
	case u.Up(yard2):
		return track.YardKmh
	case u.Up(SS):
		return 15
	}
	for code := track.Code25; code <= track.Code100; code++ {
		if u.Up(kph25 + relay.ID(code-track.Code25)) {
			return code.SpeedKmh()
		}
	}
	return 0
}

// Working is the unit that is in charge: 1, 2, or 0 for neither.
func (u *Unit) Working() int {
	switch {
	case !u.Up(PSU):
		return 0
	case u.Up(atc1):
		return 1
	}
	return 2
}
