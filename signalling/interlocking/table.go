// Package interlocking sets and locks paths (진로) over points, and the direction of single lines.
//
// A signal that has paths stays at stop until one of them is set. Setting a path throws its points and locks its
// track, so no path that crosses or opposes it can be set until the train has cleared the points. A request that
// cannot be met waits its turn. Cancelling in front of a train puts the signal to stop at once, but keeps the
// lock until the train must have stopped.
package interlocking

import (
	"slices"

	"cabsim/signalling/track"
)

// Table is the control table: what each path needs. It is derived from the layout and never changes.
type Table struct {
	layout   *track.Layout
	Paths    []Needs
	bySignal [][]int
	single   []int // for each piece, the single line that it is part of, or None
	stretch  [][]int
}

// Needs is the track and the points of one path.
type Needs struct {
	Signal int
	pieces []int
	Points []Lie
	// Broken is true if the path runs into trailing points that it leaves lying for the other track.
	Broken bool

	holding int // the lock goes when a train has cleared this many of Pieces
}

// Lie is how one set of points must lie.
type Lie struct {
	Points   int
	reversed bool
}

// NewTable traces every path of a layout.
func NewTable(l *track.Layout) *Table {
	t := &Table{layout: l, bySignal: make([][]int, len(l.Signals)), single: make([]int, len(l.Pieces))}
	signals := map[string]int{}
	for i, s := range l.Signals {
		signals[s.ID] = i
	}
	for i, path := range l.Paths {
		reversed := make([]bool, len(l.Points))
		for j, p := range l.Points {
			reversed[j] = slices.Contains(path.Reverse, p.ID)
		}
		signal := signals[path.Signal]
		t.Paths = append(t.Paths, trace(l, signal, reversed))
		t.bySignal[signal] = append(t.bySignal[signal], i)
	}
	for i := range t.single {
		t.single[i] = track.None
	}
	for i, s := range l.SingleLines {
		var pieces []int
		on := l.TrackIndex(s.Track)
		for piece := l.PieceAt(on, s.FromM, track.Down); piece <= l.PieceAt(on, s.ToM, track.Up); piece++ {
			t.single[piece], pieces = i, append(pieces, piece)
		}
		t.stretch = append(t.stretch, pieces)
	}
	return t
}

func trace(l *track.Layout, signal int, reversed []bool) Needs {
	needs, direction := Needs{Signal: signal}, l.Signals[signal].Direction
	for piece := l.SignalPiece[signal]; ; {
		needs.pieces = append(needs.pieces, piece)
		if points := l.PointsAfter(piece, direction); points != track.None {
			needs.Points = append(needs.Points, Lie{points, reversed[points]})
			needs.holding = len(needs.pieces)
		}
		next := l.Next(piece, direction, reversed)
		if next < 0 || l.EndsSignalBlock(signal, next) {
			needs.Broken = next == track.PointsSet
			return needs
		}
		if n := len(needs.Points); n > 0 && l.Fouls(next, needs.Points[n-1].Points) {
			needs.holding = len(needs.pieces) + 1
		}
		piece = next
	}
}

// isControlled reports whether a signal has paths.
func (t *Table) isControlled(signal int) bool { return len(t.bySignal[signal]) > 0 }

// Unprotected returns a set of points in the block of a signal that has no path to lock them, or track.None.
func (t *Table) Unprotected(signal int) int {
	if !t.isControlled(signal) {
		if needs := trace(t.layout, signal, make([]bool, len(t.layout.Points))); len(needs.Points) > 0 {
			return needs.Points[0].Points
		}
	}
	return track.None
}
