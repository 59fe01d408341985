package state

import (
	"cabsim/cab"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

// Board is the state of one of the cab's circuits.
func (s *State) Board(c *relay.Circuit) *relay.Board {
	switch c {
	case ats.Circuit:
		return &s.ATS.Board
	case atc.Circuit:
		return &s.ATC.Board
	case cab.SupplyCircuit:
		return &s.Supply
	}
	return &s.Loop
}
