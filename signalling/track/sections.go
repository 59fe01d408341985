package track

import "slices"

// EndsSignalBlock reports whether a signal's block stops short of a piece: at the next signal, or where cab
// signals take over.
func (l *Layout) EndsSignalBlock(signal, piece int) bool {
	s, p := &l.Signals[signal], &l.Pieces[piece]
	entry := &p.Entry[s.Direction]
	if entry.Signal != None {
		return true
	}
	// Block signals laid over a cab-signalled line are a system of their own.
	return entry.Block != None && p.System == ATC && (s.Kind != BlockSignal || l.Pieces[l.SignalPiece[signal]].System != ATC)
}

// EndsCodeBlock reports whether an ATC block stops short of a piece: at the next block, or where lineside
// signals take over.
func (l *Layout) EndsCodeBlock(block, piece int) bool {
	p := &l.Pieces[piece]
	entry := &p.Entry[l.Blocks[block].Direction]
	return entry.Block != None || (entry.Signal != None && p.System == ATS && l.Pieces[l.BlockPiece[block]].System != ATS)
}

// Fouls reports whether a train on a piece keeps a set of points from moving.
func (l *Layout) Fouls(piece, points int) bool { return slices.Contains(l.PointsPieces[points], piece) }

// MayHaveBlockBefore reports whether any ATC block for a direction begins before a piece, which spares a search
// back along a line that has none.
func (l *Layout) MayHaveBlockBefore(p *Piece, direction Direction) bool {
	return (p.Start(direction)-l.firstBlockM[direction])*direction.Sign() > 0
}
