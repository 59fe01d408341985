package state

import "cabsim/signalling/track"

// Call is what the driver says on pointing at something (지적확인 환호).
type Call uint8

// The calls.
const (
	NoCall Call = iota
	CallProceed
	CallReduced
	CallCaution
	CallRestricted
	CallStop
	CallDoors
)

// Words lists the spellings.
func (Call) Words() []string {
	return []string{"", "proceed", "reduced", "caution", "restricted", "stop", "doors"}
}

func (c Call) String() string {
	if c == NoCall {
		return "none"
	}
	return c.Words()[c]
}

// CallFor is the right call for an aspect.
func CallFor(aspect track.Aspect) Call { return min(Call(aspect), CallStop) }

// Pointing is what the driver has pointed at and called.
type Pointing struct {
	Last   Call
	Right  bool // the last call matched what was there
	Calls  int
	Signal int  // the last signal called rightly, or track.None
	Doors  bool // the door lamp has been called since the doors last shut
}
