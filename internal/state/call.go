package state

import "cabsim/signalling/track"

// Call is what the driver says on pointing at something (지적확인 환호).
type Call uint8

// The calls. Those of one thing stand together, but for the first door call, whose value is fixed.
const (
	NoCall Call = iota
	CallProceed
	CallReduced
	CallCaution
	CallRestricted
	CallStop
	CallDoors // the door lamp is lit
	CallDark
	CallShunt // a shunt signal says proceed

	CallHandStop
	CallHandProceed
	CallPilotStop
	CallPilotCome
	CallPilotSlow

	CallCabStop
	CallCab15
	CallCabYard
	CallCab25
	CallCab40
	CallCab60
	CallCab70
	CallCab80
	CallCab100

	CallLimit // this and the next name a speed
	CallSlow
	CallLimitEnd
	CallSlowAhead
	CallSlowEnd
	CallNeutralAhead
	CallCoast
	CallNeutral
	CallPower
	CallATCBegins
	CallATCEnds

	CallDoorsOpen
	CallBuzzer
	CallPlatformOpen
	CallPlatformShut

	CallACDC
	CallMCBOff
	CallMCBOn
	CallACLamp
	CallDCLamp
	CallATSATC
	CallCutOut
	CallDIRS
	Call15KS
	CallASOS

	CallGood // these two name a device
	CallBad
)

// Words lists the spellings.
func (Call) Words() []string {
	return []string{
		"", "proceed", "reduced", "caution", "restricted", "stop", "doors", "dark", "shunt",
		"hand_stop", "hand_proceed", "pilot_stop", "pilot_come", "pilot_slow",
		"cab_stop", "cab_15", "cab_yard", "cab_25", "cab_40", "cab_60", "cab_70", "cab_80", "cab_100",
		"limit", "slow", "limit_end", "slow_ahead", "slow_end", "neutral_ahead", "coast", "neutral", "power", "atc_begins", "atc_ends",
		"doors_open", "buzzer", "platform_open", "platform_shut",
		"ac_dc", "mcb_off", "mcb_on", "ac_lamp", "dc_lamp", "ats_atc", "cut_out", "dirs", "15ks", "asos",
		"good", "bad",
	}
}

func (c Call) String() string {
	if c == NoCall {
		return "none"
	}
	return c.Words()[c]
}

// NamesSpeed reports whether the call is said with a speed.
func (c Call) NamesSpeed() bool { return c == CallLimit || c == CallSlow }

// Kind is the kind of call that it is.
func (c Call) Kind() CallKind {
	switch {
	case c >= CallGood:
		return InspectionCalls
	case c >= CallACDC:
		return SwitchingCalls
	case c >= CallPlatformOpen:
		return PlatformCalls
	case c >= CallDoorsOpen, c == CallDoors:
		return DoorCalls
	case c >= CallLimit:
		return BoardCalls
	case c >= CallCabStop:
		return CabCalls
	case c >= CallHandStop:
		return HandCalls
	}
	return SignalCalls
}

// CallFor is the call for an aspect, where a dark signal is called as a stop.
func CallFor(aspect track.Aspect) Call { return min(Call(aspect), CallStop) }

// CallKind is a kind of call that a lesson can ask for.
type CallKind uint8

// The kinds.
const (
	SignalCalls CallKind = iota
	HandCalls
	CabCalls
	BoardCalls // and temporary signals
	DoorCalls
	PlatformCalls // its doors
	SwitchingCalls
	InspectionCalls
	callKinds
)

// Words lists the spellings.
func (CallKind) Words() []string {
	return []string{"signal", "hand", "cab", "board", "doors", "platform", "switching", "inspection"}
}
func (k CallKind) String() string { return k.Words()[k] }

// Pointing is what the driver has pointed at and called.
type Pointing struct {
	Last   Call
	Right  bool // the last call matched what was there
	Doors  bool // the door lamp has been called since the doors last shut
	Calls  int
	Signal int // the last signal called rightly, or track.None
	Tally
}

// Tally is how the calls that a lesson asks for stand. The examiner writes it.
type Tally struct {
	Asked bool
	Due   uint8
	Made  [callKinds]uint16 // of those that fell due, late ones too
}
