package state

import (
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// InPositionM is how near the marker a train must stand for the platform doors to open. The figure is our own.
const InPositionM = 0.7

// Auto is ATP and ATO. On a train without them only InPosition and Guards are set.
type Auto struct {
	Supervising  bool    // ATP is in charge, in place of ATC's codes
	PermittedKmh float64 // the braking curve at the train
	TargetKmh    float64
	TargetM      float64 // the distance to where TargetKmh applies; 0 for no target
	AuthorityM   float64 // to the end of authority; Far if it is out of reach
	DoubtM       float64 // how far out ATP's position may be
	Warning      bool
	Intervening  bool
	Level        atp.Level
	Cause        atp.Cause
	Link         bool // the wayside is heard: by radio, or under ETCS at the last balise
	Parted       bool // the train's integrity is not proved

	Ready        bool // depart would start the train
	Driving      bool // ATO is working traction and brakes
	Markers      int  // how many of the next stop's four markers have been read
	MarkerMissed bool
	Outcome      ato.Outcome // of ATO's last stop, until it departs again
	InPosition   bool
	TCMS         int // 1 or 2: the unit that is working; 0 for neither

	DwellS      float64 // left, as TWC gives it
	Destination int     // an index of Layout.Stations, or track.None

	Guards Guards
}

// Guards answers for how each train is protected, under any system.
type Guards interface {
	// Count is how many trains there are. The driver's is train 0.
	Count() int
	// Guard fills in one train's protection. It reports false for a train that has left nothing on the line.
	Guard(train int, into *Guard) bool
	// Logical reports whether a piece is part of a block that admits one train.
	Logical(piece int, direction track.Direction) bool
	// Balises is where a signal's aspect can be read under ETCS.
	Balises(signal int) atp.Balises
}

// Guard is how one train is protected. Places are the line's own metres.
type Guard struct {
	ID       string
	Span     track.Span
	Gone     bool // it has left the line, but its safe span is still held
	SpeedKmh float64
	System   track.System

	SafeRearM, SafeFrontM float64 // what the wayside keeps other trains out of
	Silent, Parted        bool
	EndM                  float64 // of its authority: under ATS the first stop signal, under ATC the first block with no code
	Ends                  bool    // false if EndM is only as far as was looked
	Curve                 []CurvePoint
}

// CurvePoint is the speed permitted at a place.
type CurvePoint struct{ AtM, Kmh float64 }
