// Package cbtc is communication-based train control (무선통신 기반 열차제어): the radio and the zone controller.
//
// No track circuit finds a train. Each one reports where it believes it is and how far out that may be, and the
// zone controller protects the whole span in which it could be. A train's authority runs to the span of the one
// ahead (a moving block), or to the start of the logical block that holds it. The zone controller never forgets: a
// train that falls silent, or cannot vouch for its rear, keeps what it had.
//
// Distance-to-go over track circuits is the same calculation with every block logical and no doubt, so it is
// done here too. Places are metres along a train's way, as in package atp.
package cbtc

import (
	"slices"

	"cabsim/signalling/track"
)

// RollBackM is kept behind every train, for it to slip back into before ATP stops it.
const RollBackM = 5

// Tracks is a set of tracks. Beyond 64 they share bits, which only protects more than is needed.
type Tracks uint64

// With is the set with one more track.
func (t Tracks) With(track int) Tracks { return t | 1<<(track%64) }

// has reports whether a track is in the set.
func (t Tracks) has(track int) bool { return t == t.With(track) }

// Report is what a train tells the wayside.
type Report struct {
	TimeS     float64
	SpeedMS   float64
	Direction track.Direction
	Piece     int    // under its front
	Tracks    Tracks // that it stands on
	FrontM    float64
	LengthM   float64
	DoubtM    float64
	Whole     bool // its integrity is proved: nothing has been left behind

	EndM      float64 // the authority that it holds
	StopM     float64 // where the emergency brake would stop it
	EasyStopM float64 // and where it could stop with no need for ATP to step in
}

// Record is what the zone controller holds for one train.
type Record struct {
	Last          Report
	Known         bool
	RearM, frontM float64 // the safe span: from the minimum safe rear to the maximum safe front, as reported
	grantedM      float64

	tracks Tracks // of the safe span
	way    Tracks // of the authority
}

// Zone is the zone controller.
type Zone struct {
	*sections
	Trains []Record

	near []int // the trains that lie within the authority being worked out
}

// NewZone returns a zone controller that has heard from no train.
func NewZone(l *track.Layout, trains int) Zone {
	return Zone{sections: newSections(l), Trains: make([]Record, trains), near: make([]int, 0, trains)}
}

// Clone returns a zone that shares nothing that changes.
func (z Zone) Clone() Zone {
	z.Trains, z.near = slices.Clone(z.Trains), make([]int, 0, len(z.Trains))
	return z
}

// Hear takes a position report.
func (z *Zone) Hear(train int, r *Report) {
	t := &z.Trains[train]
	rearM := r.FrontM - r.DoubtM - r.LengthM
	switch {
	case !t.Known:
		*t = Record{Known: true, RearM: rearM - RollBackM, grantedM: r.FrontM}
	case rearM < t.RearM: // it has been set back
		t.RearM = rearM
	case r.Whole:
		t.RearM, t.tracks = max(t.RearM, rearM-RollBackM), 0
	}
	t.Last, t.frontM, t.tracks = *r, r.FrontM+r.DoubtM, t.tracks|r.Tracks
}

// Detect takes a train's place from the track circuits, which leave no doubt and need no word from the train.
func (z *Zone) Detect(train int, r *Report) {
	z.Hear(train, r)
	t := &z.Trains[train]
	t.RearM, t.frontM, t.tracks = r.FrontM-r.LengthM, r.FrontM, r.Tracks
}

// SafeFrontM is the furthest that the train can have got by now: as if it had powered ever since its last report,
// but no further than its authority.
func (t *Record) SafeFrontM(timeS float64) float64 {
	const hardestMS2 = 1.6 // full power down the steepest hill
	ageS := timeS - t.Last.TimeS
	return max(t.frontM, min(t.grantedM, t.frontM+float64(ageS*(t.Last.SpeedMS+float64(ageS*hardestMS2/2)))))
}

// Forget frees the track of a train that is known to have left it.
func (z *Zone) Forget(train int) { z.Trains[train] = Record{} }

// barrier is the stretch that a train keeps from one going in a direction, along that one's way. Against an
// opposing train it includes the authority.
func (t *Record) barrier(direction track.Direction) (fromM, toM float64, on Tracks) {
	if t.Last.Direction == direction {
		return t.RearM, t.frontM, t.tracks
	}
	return -max(t.frontM, t.grantedM), -t.RearM, t.tracks | t.way
}
