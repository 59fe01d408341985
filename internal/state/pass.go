package state

import "cabsim/signalling/track"

// MostPasses is more signals and beacons than a train can pass in a tick.
const MostPasses = 8

// Pass is an end of the train going over a signal's beacon, or past the signal itself, with the facts as they stood
// just before. Whether it was allowed is for the examiner.
type Pass struct {
	Signal   int
	End      End
	AtBeacon bool
	Aspect   track.Aspect // what it counted as
	Beacon   track.Aspect // what its beacon gave
	Switch   track.Aspect // the stop that ATS was set to pass: R1 with 15KS, R0 with ASOS, else AutoAspect

	Admitted   bool // a call-on or a hand signal said come on
	Granted    bool // ATP's authority ran past it
	Approved   bool // the dispatcher had approved this stop
	Unanswered bool // the dispatcher had been called, and had not answered
}

// End is one end of a movement.
type End uint8

// The ends.
const (
	CabEnd    End = iota
	RearEnd       // leads while setting back
	PushedEnd     // the front of a train that is being pushed
)
