package state

import (
	"cabsim/cab"
	"cabsim/signalling/track"
)

// Limit is the speed above which the examiner marks the driver now. To show a limit, use State.LimitKmh.
type Limit struct {
	Kmh float64
	Why Why
}

// LimitKmh is the lowest limit in force. It also has those for which no overspeed is marked: a lower ATC code that
// the train is still slowing for, and 0 while a stop signal holds it.
func (s *State) LimitKmh() float64 {
	switch {
	case s.Train.SystemBrake > cab.N && (s.ATS.Trip != track.AutoAspect || s.ATC.Stop):
		return 0
	case s.ATC.LimitKmh > 0 && !s.Controls.CutOut[cab.ATCCOS]:
		return min(s.Limit.Kmh, s.ATC.LimitKmh)
	}
	return s.Limit.Kmh
}

// Why is where a limit comes from.
type Why uint8

// The sources of a limit.
const (
	ByLine Why = iota
	BySignal
	ByATS
	ByATC
	By15KS
	ByASOS
	ByCutOut
	BySubstitute
	ByRescue
	ByBrakeTest
	ByPlatform
	BySetBack
	ByATP
)

// Words lists the spellings.
func (Why) Words() []string {
	return []string{
		"line", "signal", "ats", "atc", "15ks", "asos", "cutout", "substitute", "rescue", "brake_test", "platform",
		"setback", "atp",
	}
}
func (w Why) String() string { return w.Words()[w] }

// Pass is the front of the train going forward over a signal's beacon, or past the signal itself.
type Pass struct {
	Signal   int
	Aspect   track.Aspect // what it counted as
	AtBeacon bool
	Covered  bool // a switch, a cut-out or a cab signal stood in for a proceed aspect
	Unasked  bool // that was ASOS, left over from an approval for an earlier red
}

// ATSCutOut reports whether the ATS brake has been taken away on purpose, by either means. An ATSN2 that has
// tripped by itself is a fault, and becomes a cut-out only with control's approval.
func (s *State) ATSCutOut() bool {
	k := &s.Controls
	return k.CutOut[cab.ATSCOS] || (k.Tripped[cab.ATSN2] && (s.ATS.N2ByHand || s.Radio.Approved[AskATSCOS]))
}

// Shunting reports whether yard rules apply: on a yard's track, or with ATC in yard mode.
func (s *State) Shunting() bool { return s.Train.InYard || s.ATC.Yard }

// DoorWindowM is how far from the marker, either way, the doors may be opened. The figure is our own.
const DoorWindowM = 5

// StopToPass is the stop aspect that 15KS or ASOS would now be for: the one that tripped the train, or else the
// one that the next signal's beacon gives. It is AutoAspect if there is neither.
func (s *State) StopToPass() track.Aspect {
	if s.ATS.Trip != track.AutoAspect || s.Ahead.Signal == track.None {
		return s.ATS.Trip
	}
	if s.Ahead.Beacon.IsStop() {
		return s.Ahead.Beacon
	}
	return track.AutoAspect
}
