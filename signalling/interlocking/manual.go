package interlocking

import (
	"cabsim/signalling/relay"
	"cabsim/signalling/track"
)

// BlockStage is how far the two stations of a single line have got in working its block by hand.
type BlockStage uint8

// The stages.
const (
	BlockNormal BlockStage = iota // it is closed both ways
	BlockAgreed                   // for one train, in one direction
	BlockInUse
)

// Words lists the spellings.
func (BlockStage) Words() []string  { return []string{"normal", "agreed", "in_use"} }
func (s BlockStage) String() string { return s.Words()[s] }

// manualBlock is the pair of block instruments of a single line. They let one train in for each agreement, and
// take no new one until it has left and its token is back.
type manualBlock struct {
	stage    BlockStage
	asked    bool // for the next train, which waits its turn
	askedFor track.Direction
	tokenOut bool
}

func (f *Frame) isManual(single int) bool {
	return f.layout.SingleLines[single].Working != track.AutomaticWorking
}

// ManualLine is the single line under manual block that a piece is part of, or track.None.
func (f *Frame) ManualLine(piece int) int {
	if i := f.single[piece]; i != track.None && f.isManual(i) {
		return i
	}
	return track.None
}

// BlockStage is how far a single line's manual block has got.
func (f *Frame) BlockStage(single int) BlockStage { return f.singles[single].stage }

// KeptFor reports whether a single line's block is a direction's: agreed, or taken back and still approach locked.
func (f *Frame) KeptFor(single int, direction track.Direction) bool {
	s := &f.singles[single]
	return s.direction == direction && (s.stage == BlockAgreed || (s.stage == BlockNormal && s.ticks > 0))
}

// Admit counts a train that is on a single line from the start as having been let in.
func (f *Frame) Admit(single int, direction track.Direction) {
	f.singles[single].stage, f.singles[single].direction = BlockInUse, direction
}

// SetToken takes a single line's token out of its instrument, or puts it back. One that comes back unused ends the
// agreement.
func (f *Frame) SetToken(single int, out bool) {
	s := &f.singles[single]
	s.tokenOut = out
	if !out && s.stage == BlockAgreed {
		s.stage = BlockNormal
	}
}

// entrance is the first piece of a single line in a direction.
func (f *Frame) entrance(single int, direction track.Direction) int {
	pieces := f.stretch[single]
	return pieces[int(direction)*(len(pieces)-1)]
}

func (f *Frame) barsByHand(single, piece int, direction track.Direction) bool {
	s := &f.singles[single]
	return s.stage == BlockNormal || s.direction != direction || (s.stage == BlockInUse && piece == f.entrance(single, direction))
}

// askBlock asks the two stations to agree the block. An agreement for the other way is taken back under approach
// locking, unless its token has been handed out.
func (f *Frame) askBlock(single int, to track.Direction, o Occupancy) {
	s := &f.singles[single]
	if s.stage == BlockAgreed && s.direction == to {
		s.asked = false
		return
	}
	s.asked, s.askedFor = true, to
	if s.stage == BlockAgreed && !s.tokenOut {
		s.stage = BlockNormal
		if f.approached(f.entrance(single, s.direction), s.direction, o) {
			s.ticks = reverseS * relay.TicksPerS
		}
	}
}

func (f *Frame) stepBlock(single int, o Occupancy) (changed bool) {
	s := &f.singles[single]
	if s.stage == BlockNormal && !s.asked {
		return false
	}
	s.ticks = max(0, s.ticks-1)
	was, occupied := s.stage, anyOccupied(f.stretch[single], o)
	switch {
	case s.stage == BlockAgreed && occupied:
		s.stage = BlockInUse
	case s.stage == BlockInUse && !occupied && !s.tokenOut:
		s.stage = BlockNormal
	case s.stage == BlockNormal && !occupied && (s.ticks == 0 || s.askedFor == s.direction):
		s.stage, s.direction, s.asked, s.ticks = BlockAgreed, s.askedFor, false, 0
	}
	return s.stage != was
}
