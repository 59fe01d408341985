package ats

import (
	"math"

	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

// Frequencies of the oscillator, in kHz.
const (
	IdleKHz    = 78
	NeutralKHz = 68 // announces a neutral section, and leaves the setting alone
	filterKHz  = 2  // the filters accept this much either way
)

// BeaconKHz is the resonance of a beacon whose signal shows an aspect.
func BeaconKHz(aspect track.Aspect) float64 {
	return [...]float64{track.G: 98, track.YG: 98, track.Y: 106, track.YY: 114, track.R1: 122, track.R0: 130}[aspect]
}

// Setting is what the output relays hold.
type Setting uint8

// The settings. A lesson can start at the first three.
const (
	Set45 Setting = iota
	SetFree
	Set25
	Set15
	Set0
	SetNone
)

// Words lists the settings that a lesson can start at.
func (Setting) Words() []string  { return []string{"45", "free", "25"} }
func (s Setting) String() string { return [...]string{"45", "free", "25", "15", "0", "none"}[s] }

// Inputs is everything that the equipment is wired to.
type Inputs struct {
	HCR, Selected          bool
	ATSN1, ATSN2           bool
	BVR1, HandleEB         bool // the handle is at B4 or more; it is at EB
	Switch15KS, SwitchASOS bool
	SpeedKmh               float64
	ReceiverFailed         bool
	GeneratorFailed        bool
}

// Unit is one cab's equipment. It is a plain value: a copy is a snapshot.
type Unit struct{ relay.Board }

// New returns equipment that has no power.
func New() Unit { return Unit{relay.NewBoard(Circuit)} }

// Running returns equipment that has been working for some time at one of the starting settings.
func Running(setting Setting) Unit {
	output := [...]relay.ID{Set45: pr45, SetFree: fpr, Set25: pr25}[setting]
	return Unit{relay.NewBoard(Circuit, output, STRR, tr3, AEmR, aemrr)}
}

// Step lets one tick pass.
func (u *Unit) Step(in *Inputs) {
	u.Set(hcr, in.HCR)
	u.Set(selected, in.Selected)
	u.Set(atsn1, in.ATSN1)
	u.Set(atsn2, in.ATSN2)
	u.Set(bvr1, in.BVR1)
	u.Set(bvr2, in.BVR1)
	u.Set(handleEB, in.HandleEB)
	u.Set(switch15KS, in.Switch15KS)
	u.Set(switchASOS, in.SwitchASOS)
	u.Set(receiver, !in.ReceiverFailed)
	u.Set(fdr, !in.GeneratorFailed)
	u.Set(sdr, in.SpeedKmh <= 5)
	u.Set(under15, in.SpeedKmh <= 15)
	u.Set(under25, in.SpeedKmh <= 25)
	u.Set(under45, in.SpeedKmh <= 45)
	u.Board.Step()
}

// Listening reports whether the oscillator is running, so that a beacon can be read.
func (u *Unit) Listening() bool { return u.Up(dc24) && u.Up(receiver) }

// Cross takes the pick-up over a beacon, which lasts far less than a tick.
func (u *Unit) Cross(kHz float64) {
	for i, centre := range [...]float64{98, 106, 114, 122, 130} {
		if filter := khz98 + relay.ID(i); u.Listening() && math.Abs(kHz-centre) <= filterKHz {
			u.Set(filter, true)
			u.Settle()
			u.Set(filter, false)
			u.Settle()
		}
	}
}

// Setting reads the setting off the relays.
func (u *Unit) Setting() Setting {
	switch {
	case u.Up(KR15):
		return Set15
	case u.Up(pr0):
		return Set0
	case u.Up(pr25):
		return Set25
	case u.Up(pr45):
		return Set45
	case u.Up(fpr):
		return SetFree
	}
	return SetNone
}
