package state

import (
	"cabsim/cab"
	"cabsim/signalling/track"
)

// Limit is the speed of the train's authority. To show a limit, use State.LimitKmh.
type Limit struct {
	Kmh float64
	Why Why
}

// LimitKmh is the lowest limit in force, which is 0 while a stop signal holds the train.
func (s *State) LimitKmh() float64 {
	if s.Train.SystemBrake > cab.N && (s.ATS.Trip != track.AutoAspect || s.ATC.Stop) {
		return 0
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
	ByFlood
	ByEarthquake
)

// Words lists the spellings.
func (Why) Words() []string {
	return []string{
		"line", "signal", "ats", "atc", "15ks", "asos", "cutout", "substitute", "rescue", "brake_test", "platform",
		"setback", "atp", "flood", "earthquake",
	}
}
func (w Why) String() string { return w.Words()[w] }

// The speeds of the driving rules, in km/h.
const (
	CreepKmh      = 5 // walking pace, and what a relay takes for stopped
	CheckRunKmh   = 15
	CautionKmh    = 25
	CommandRunKmh = 45
	PlatformKmh   = 60
	ReducedKmh    = 65
)
