package block

import "cabsim/signalling/track"

// codeSequence is the codes from an occupied block backwards. The line's own code follows.
var codeSequence = [clearLevel]track.Code{track.NoCode, track.NoCode, track.Code25, track.Code40, track.Code60}

// lastNoCode is the step of a block that is empty but must not be run through.
const lastNoCode level = 1

// codeLevel is the step that a held code counts as: itself, the nearest stricter one, or the first.
func (l *Line) codeLevel(code track.Code) (at level) {
	if code >= l.lineCode() && code > track.Code60 {
		return clearLevel
	}
	for i, c := range codeSequence {
		if c.SpeedKmh() > 0 && c.SpeedKmh() <= code.SpeedKmh() {
			at = level(i)
		}
	}
	return at
}

// lineCode is the highest code that the line's speed allows.
func (l *Line) lineCode() track.Code {
	code := track.Code100
	for code > track.Code25 && code.SpeedKmh() > l.Layout.LineSpeedKmh {
		code--
	}
	return code
}

// CodeFor is what a block sends to a train whose front is in it. With track.None for the train, it is what the
// block would send to one that entered it now.
func (l *Line) CodeFor(block, train int) track.Code {
	code, _ := l.code(block, train, clearLevel)
	return code
}

// BlockUnder is the ATC block that a train's front is in, or track.None.
func (l *Line) BlockUnder(train int) int {
	span := &l.Trains[train].Span
	signalled := false // lineside signals have taken over since
	for piece := span.Front.Piece; piece >= 0; piece = l.Next(piece, span.Direction.Opposite()) {
		p := &l.Layout.Pieces[piece]
		if block := p.Entry[span.Direction].Block; block != track.None {
			if signalled && p.System != track.ATS {
				return track.None
			}
			return block
		}
		signalled = signalled || (p.Entry[span.Direction].Signal != track.None && p.System == track.ATS)
		if !l.Layout.MayHaveBlockBefore(p, span.Direction) {
			break
		}
	}
	return track.None
}

// codeBlock looks along an ATC block from a train's front, or from the block's start. It also returns the first
// signal that stands ahead in the block or at its end.
func (l *Line) codeBlock(block, train int) (s section, signal int) {
	direction := l.Layout.Blocks[block].Direction
	s, signal = section{next: l.Layout.BlockPiece[block], occupied: l.blocks[block].Down()}, track.None
	if train != track.None {
		s.next = l.Trains[train].Front.Piece
	}
	for {
		s.last, s.next = s.next, l.Next(s.next, direction)
		if train != track.None && s.last == l.Trains[train].Front.Piece {
			other, _ := l.nearestIn(s.last, l.Trains[train].Front.AtM, direction, train)
			s.occupied = s.occupied || other != track.None || l.failed[s.last] > 0
		} else {
			s.occupied = s.occupied || l.Occupied(s.last)
		}
		s.barred = s.barred || s.next == track.PointsSet || l.Frame.Bars(s.last, direction)
		if s.occupied || s.next < 0 {
			return s, signal
		}
		if i := l.Layout.Pieces[s.next].Entry[direction].Signal; signal == track.None && i != track.None &&
			l.Layout.Signals[i].Kind != track.BlockSignal {
			signal = i
		}
		if l.Layout.EndsCodeBlock(block, s.next) {
			return s, signal
		}
	}
}

// code works out a code and its step, looking no more than depth blocks ahead.
func (l *Line) code(block, train int, depth level) (track.Code, level) {
	s, signal := l.codeBlock(block, train)
	if s.occupied {
		return track.NoCode, 0
	}
	if held := l.blocks[block].Held; held != track.AutoCode {
		return held, l.codeLevel(held)
	}
	if signal != track.None {
		if aspect, _ := l.signal(signal, min(depth, 2)); aspect.IsStop() {
			if l.Layout.Signals[signal].Kind == track.ShuntSignal {
				return track.YCR, lastNoCode
			}
			return track.NoCode, lastNoCode
		}
	}
	at := lastNoCode
	if !s.barred {
		at = 1 + l.beyondBlock(s, l.Layout.Blocks[block].Direction, depth-1)
	}
	switch {
	case at <= lastNoCode:
		return track.NoCode, at
	case l.Layout.Blocks[block].Yard:
		return track.YardCode, min(at, l.codeLevel(track.YardCode))
	}
	code := l.lineCode()
	if top := l.Layout.Blocks[block].Top; top != track.AutoCode {
		code = min(code, top)
	}
	if at < clearLevel {
		code = min(code, codeSequence[at])
	}
	return code, at
}

func (l *Line) beyondBlock(s section, direction track.Direction, depth level) level {
	switch {
	case l.endsBlind(s):
		return lastNoCode
	case s.next < 0 || depth <= 0:
		return clearLevel
	}
	entry := &l.Layout.Pieces[s.next].Entry[direction]
	if entry.Block != track.None {
		_, at := l.code(entry.Block, track.None, depth)
		return at
	}
	_, at := l.signal(entry.Signal, depth)
	return at
}
