package cbtc

import (
	"slices"

	"cabsim/signalling/track"
)

// moving stands for a piece that is in no logical block.
const moving = -1

// sections says which pieces make up each logical block. It is derived from the layout and never changes.
type sections struct{ of [2][]int32 }

// Logical reports whether a piece admits only one train going in a direction.
func (s *sections) Logical(piece int, direction track.Direction) bool {
	return s.of[direction][piece] != moving
}

// run is the pieces from one block boundary to the next.
type run struct {
	pieces  []int
	bounded bool // it begins at a boundary
	station bool // it has a platform, points or a home signal
}

// newSections divides a line as its layout asks.
func newSections(l *track.Layout) *sections {
	s, points := &sections{}, make([]int, len(l.Pieces))
	for i, pieces := range l.PointsPieces {
		for _, piece := range pieces {
			points[piece] = i + 1
		}
	}
	for _, direction := range [...]track.Direction{track.Up, track.Down} {
		s.of[direction] = make([]int32, len(l.Pieces))
		runs := divide(l, direction, points)
		for i, r := range runs {
			approach := i+1 < len(runs) && runs[i+1].station && runs[i+1].bounded
			logical := r.bounded && [...]bool{true, true, r.station || approach, r.station, false}[l.CBTCLayout]
			for _, piece := range r.pieces {
				switch id := &s.of[direction][piece]; {
				case logical || l.Pieces[piece].System != track.CBTC:
					*id = int32(i)
				case points[piece] > 0:
					*id = int32(len(runs) + points[piece])
				default:
					*id = moving
				}
			}
		}
	}
	return s
}

func divide(l *track.Layout, direction track.Direction, points []int) []run {
	platforms := platformPieces(l, direction)
	order := slices.All(l.Pieces)
	if direction == track.Down {
		order = slices.Backward(l.Pieces)
	}
	var runs []run
	on := track.None
	for piece, p := range order {
		entry := p.Entry[direction]
		boundary := entry.Block != track.None || (entry.Signal != track.None && p.System != track.CBTC)
		if boundary || p.Track != on {
			// A branch belongs to the block that leads into it.
			runs, on = append(runs, run{bounded: boundary || (p.Track != 0 && len(l.Blocks) > 0)}), p.Track
		}
		r := &runs[len(runs)-1]
		r.pieces = append(r.pieces, piece)
		r.station = r.station || platforms[piece] || points[piece] > 0 ||
			(entry.Signal != track.None && l.Signals[entry.Signal].Kind == track.HomeSignal)
	}
	return runs
}

func platformPieces(l *track.Layout, direction track.Direction) []bool {
	beside := make([]bool, len(l.Pieces))
	for _, s := range l.Stations {
		on, platform := l.TrackIndex(s.Track), s.Platform()
		for piece := l.PieceAt(on, platform.FromM, track.Down); s.Direction == direction && piece <= l.PieceAt(on, platform.ToM, track.Up); piece++ {
			beside[piece] = true
		}
	}
	return beside
}
