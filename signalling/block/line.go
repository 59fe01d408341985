// Package block is the automatic block: it knows which track is occupied, and from that what every signal shows
// and what code every ATC block sends.
//
// Aspects and codes are not stored. Each is worked out when asked for, by looking at most a few blocks ahead, so
// none can be stale and a long line costs no more than a short one.
package block

import (
	"slices"

	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// Line is the wayside and the trains on it.
type Line struct {
	Layout *track.Layout
	Frame  interlocking.Frame
	Trains []Train
	// Version changes whenever an aspect or a code may have.
	Version int

	signals []Signal
	blocks  []Circuit
	trains  []int16 // on each piece
	failed  []int16 // track circuits that have failed on each piece
}

// Train is the track that one train covers.
type Train struct {
	track.Span
	Gone bool // it has left the line
}

// Signal is what has been done to one signal.
type Signal struct {
	Held          track.Aspect
	CircuitFailed bool
	LampFailed    bool
	BeaconDead    bool
	CallOn        bool
	Hand          track.HandSignal

	RailBroken, SupplyLost bool
	FilamentFailed         bool // the lamp burns on its second filament
}

// CircuitDown reports whether a fault of any kind has dropped the signal's track relay.
func (s Signal) CircuitDown() bool { return s.CircuitFailed || s.RailBroken || s.SupplyLost }

// Circuit is what has been done to one ATC block.
type Circuit struct {
	Held   track.Code
	Failed bool

	RailBroken, SupplyLost bool
}

// Down reports whether a fault of any kind has dropped the block's track relay.
func (c Circuit) Down() bool { return c.Failed || c.RailBroken || c.SupplyLost }

// NewLine returns an empty line, with the paths set that its route asks for.
func NewLine(l *track.Layout) *Line {
	line := &Line{
		Layout: l, Frame: interlocking.NewFrame(interlocking.NewTable(l)),
		trains: make([]int16, len(l.Pieces)), failed: make([]int16, len(l.Pieces)),
	}
	for _, s := range l.Signals {
		line.signals = append(line.signals, Signal{Held: s.Aspect})
	}
	for _, b := range l.Blocks {
		line.blocks = append(line.blocks, Circuit{Held: b.Code})
	}
	for i, p := range l.Paths {
		if p.Set {
			line.Frame.Request(i)
		}
	}
	line.Step()
	return line
}

// Clone returns a line that shares nothing that changes.
func (l *Line) Clone() *Line {
	c := *l
	c.Frame, c.Trains = l.Frame.Clone(), slices.Clone(l.Trains)
	c.signals, c.blocks = slices.Clone(l.signals), slices.Clone(l.blocks)
	c.trains, c.failed = slices.Clone(l.trains), slices.Clone(l.failed)
	return &c
}

// Step lets one tick pass in the interlocking.
func (l *Line) Step() {
	if l.Frame.Step(l) {
		l.Version++
	}
}

// Signal is what has been done to a signal.
func (l *Line) Signal(i int) Signal { return l.signals[i] }

// Circuit is what has been done to an ATC block.
func (l *Line) Circuit(i int) Circuit { return l.blocks[i] }

// SetSignal holds, fails or mends a signal.
func (l *Line) SetSignal(i int, s Signal) {
	l.fail(l.Layout.SignalPiece[i], l.signals[i].CircuitDown(), s.CircuitDown())
	l.signals[i] = s
}

// SetCircuit holds, fails or mends an ATC block.
func (l *Line) SetCircuit(i int, c Circuit) {
	l.fail(l.Layout.BlockPiece[i], l.blocks[i].Down(), c.Down())
	l.blocks[i] = c
}

func (l *Line) fail(piece int, was, is bool) {
	l.Version++
	if is && !was {
		l.failed[piece]++
	} else if was && !is {
		l.failed[piece]--
	}
}

// Occupied reports whether a piece reads occupied: a train is on it, or its track circuit has failed.
func (l *Line) Occupied(piece int) bool { return l.trains[piece]+l.failed[piece] > 0 }

// Shunted reports whether a train is on a piece.
func (l *Line) Shunted(piece int) bool { return l.trains[piece] > 0 }

// Faulty reports whether a track circuit has failed on a piece.
func (l *Line) Faulty(piece int) bool { return l.failed[piece] > 0 }

// Next is the piece that follows as the points lie now; it is negative where there is no way on.
func (l *Line) Next(piece int, direction track.Direction) int {
	return l.Layout.Next(piece, direction, l.Frame.Reversed)
}

// Reversed reports whether a set of points lies for its branch.
func (l *Line) Reversed(points int) bool { return l.Frame.Reversed[points] }

// CallOn reports whether a signal's call-on lights are lit. They light only under a stop aspect.
func (l *Line) CallOn(signal int) bool { return l.signals[signal].CallOn && l.Aspect(signal).IsStop() }

// Hand is the hand signal shown at a signal.
func (l *Line) Hand(signal int) track.HandSignal { return l.signals[signal].Hand }
