package interlocking

import (
	"slices"

	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

const (
	// approachM is how far before a signal a train counts as approaching: the distance from which it is seen.
	approachM = 600
	// reverseS is the approach locking of a single line's direction.
	reverseS = 90
)

// Stage is how far a path has got.
type Stage uint8

// The stages.
const (
	Free      Stage = iota
	Waiting         // asked for, but something is in its way
	Set             // locked, and its signal may clear
	InUse           // a train has entered it
	Releasing       // cancelled in front of a train
)

// Words lists the spellings.
func (Stage) Words() []string  { return []string{"free", "waiting", "set", "in_use", "releasing"} }
func (s Stage) String() string { return s.Words()[s] }

// Occupancy says whether a piece of track reads occupied.
type Occupancy interface{ Occupied(piece int) bool }

// Frame is the state of the interlocking.
type Frame struct {
	*Table
	Reversed []bool

	paths       []path
	busy        []int // the paths that wait on a train or a timer, in the order asked
	pieceOwner  []int
	pointsOwner []int
	singles     []singleLine
	turning     int
	manual      []int // the single lines under manual block; never changed
}

type path struct {
	stage Stage
	again bool // asked for once more while still locked
	ticks int
}

type singleLine struct {
	direction track.Direction
	turning   bool // both ways are barred until it can go the other way
	ticks     int
	manualBlock
}

// NewFrame returns an interlocking with all points straight and no path set.
func NewFrame(t *Table) Frame {
	l := t.layout
	f := Frame{
		Table: t, Reversed: make([]bool, len(l.Points)), paths: make([]path, len(l.Paths)), busy: make([]int, 0, len(l.Paths)),
		pieceOwner: slices.Repeat([]int{track.None}, len(l.Pieces)), pointsOwner: slices.Repeat([]int{track.None}, len(l.Points)),
	}
	for i, s := range l.SingleLines {
		f.singles = append(f.singles, singleLine{direction: s.Direction})
		if f.isManual(i) {
			f.manual = append(f.manual, i)
		}
	}
	return f
}

// Clone returns a frame that shares nothing that changes.
func (f Frame) Clone() Frame {
	f.Reversed, f.paths, f.singles = slices.Clone(f.Reversed), slices.Clone(f.paths), slices.Clone(f.singles)
	f.pieceOwner, f.pointsOwner = slices.Clone(f.pieceOwner), slices.Clone(f.pointsOwner)
	f.busy = append(make([]int, 0, len(f.paths)), f.busy...)
	return f
}

// Stage is how far a path has got.
func (f *Frame) Stage(path int) Stage { return f.paths[path].stage }

// Clears reports whether the interlocking lets a signal show a proceed aspect.
func (f *Frame) Clears(signal int) bool { return !f.isControlled(signal) || f.hasSet(signal, false) }

// Shunts reports whether a shunt path is set from a main signal.
func (f *Frame) Shunts(signal int) bool { return f.hasSet(signal, true) }

func (f *Frame) hasSet(signal int, shunt bool) bool {
	for _, i := range f.bySignal[signal] {
		if f.paths[i].stage == Set && f.layout.Paths[i].Shunt == shunt {
			return true
		}
	}
	return false
}

// Bars reports whether a single line's direction lock, or its manual block, keeps a train out of a piece.
func (f *Frame) Bars(piece int, direction track.Direction) bool {
	i := f.single[piece]
	if i != track.None && f.isManual(i) {
		return f.barsByHand(i, piece, direction)
	}
	return i != track.None && (f.singles[i].turning || f.singles[i].direction != direction)
}

// Direction is the way in which a single line is worked.
func (f *Frame) Direction(single int) track.Direction { return f.singles[single].direction }

func (f *Frame) enter(i int, stage Stage) {
	f.paths[i].stage = stage
	f.busy = slices.DeleteFunc(f.busy, func(j int) bool { return j == i })
	if stage != Free && stage != Set {
		f.busy = append(f.busy, i)
	}
}

// Request asks for a path. It is set at the first step at which it can be.
func (f *Frame) Request(i int) {
	switch f.paths[i].stage {
	case Free:
		f.enter(i, Waiting)
	case Releasing:
		f.enter(i, Set)
	case InUse:
		f.paths[i].again = true
	}
}

// Cancel takes a path back.
func (f *Frame) Cancel(i int, o Occupancy) {
	p, signal := &f.paths[i], f.Paths[i].Signal
	p.again = false
	switch {
	case p.stage == Waiting:
		f.enter(i, Free)
	case p.stage != Set:
	case f.approached(f.layout.SignalPiece[signal], f.layout.Signals[signal].Direction, o):
		p.ticks = int(f.layout.Paths[i].ReleaseS * relay.TicksPerS)
		f.enter(i, Releasing)
	default:
		p.ticks = 0
		f.enter(i, Releasing)
	}
}

// Confirm ends a cancelled path's timer, because the approaching train is known to stop short of it.
func (f *Frame) Confirm(i int) { f.paths[i].ticks = 0 }

// Passed tells the interlocking that a train has passed a signal.
func (f *Frame) Passed(signal int) {
	for _, i := range f.bySignal[signal] {
		if stage := f.paths[i].stage; stage == Releasing || (stage == Set && !f.layout.Paths[i].Stays) {
			f.enter(i, InUse)
		}
	}
}

// Turn asks for a single line to be worked in a direction: under manual block, for one train.
func (f *Frame) Turn(i int, to track.Direction, o Occupancy) {
	if f.isManual(i) {
		f.askBlock(i, to, o)
		return
	}
	s := &f.singles[i]
	if turning := to != s.direction; turning != s.turning {
		s.turning, s.ticks = turning, 0
		first := f.entrance(i, s.direction)
		if !turning {
			f.turning--
		} else if f.turning++; f.approached(first, s.direction, o) {
			s.ticks = reverseS * relay.TicksPerS
		}
	}
}

// approached reports whether a train is near enough to be running on what it has seen of a piece's signal.
func (f *Frame) approached(piece int, direction track.Direction, o Occupancy) bool {
	back := direction.Opposite()
	for goneM := 0.0; goneM < approachM; {
		if piece = f.layout.Next(piece, back, f.Reversed); piece < 0 {
			return false
		}
		if o.Occupied(piece) {
			return true
		}
		goneM += f.layout.Pieces[piece].ToM - f.layout.Pieces[piece].FromM
	}
	return false
}

// Step lets one tick pass, and reports whether anything changed.
func (f *Frame) Step(o Occupancy) (changed bool) {
	for at := 0; at < len(f.busy); at++ {
		if f.stepPath(f.busy[at], o) {
			changed, at = true, at-1 // it has left its place in the queue
		}
	}
	for i := 0; f.turning > 0 && i < len(f.singles); i++ {
		s := &f.singles[i]
		if !s.turning {
			continue
		}
		s.ticks = max(0, s.ticks-1)
		if s.ticks == 0 && !anyOccupied(f.stretch[i], o) {
			s.direction, s.turning, changed = s.direction.Opposite(), false, true
			f.turning--
		}
	}
	for _, i := range f.manual {
		changed = f.stepBlock(i, o) || changed
	}
	return changed
}

func (f *Frame) stepPath(i int, o Occupancy) (moved bool) {
	p, needs := &f.paths[i], &f.Paths[i]
	if p.stage == Waiting {
		if !f.canSet(needs, o) {
			return false
		}
		f.lock(needs, i)
		f.enter(i, Set)
		return true
	}
	if p.ticks = max(0, p.ticks-1); (p.stage == Releasing && p.ticks > 0) || anyOccupied(needs.pieces[:needs.holding], o) {
		return false
	}
	f.lock(needs, track.None)
	if f.enter(i, Free); p.again {
		p.again = false
		f.enter(i, Waiting)
	}
	return true
}

func anyOccupied(pieces []int, o Occupancy) bool {
	for _, piece := range pieces {
		if o.Occupied(piece) {
			return true
		}
	}
	return false
}

func (f *Frame) canSet(needs *Needs, o Occupancy) bool {
	for _, piece := range needs.pieces {
		if f.pieceOwner[piece] != track.None {
			return false
		}
	}
	for _, lie := range needs.Points {
		mustMove := f.Reversed[lie.Points] != lie.reversed
		if f.pointsOwner[lie.Points] != track.None || (mustMove && anyOccupied(f.layout.PointsPieces[lie.Points], o)) {
			return false
		}
	}
	return true
}

func (f *Frame) lock(needs *Needs, owner int) {
	for _, piece := range needs.pieces {
		f.pieceOwner[piece] = owner
	}
	for _, lie := range needs.Points {
		f.pointsOwner[lie.Points], f.Reversed[lie.Points] = owner, lie.reversed
	}
}
