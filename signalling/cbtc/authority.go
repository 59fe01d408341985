package cbtc

import (
	"math"

	"cabsim/signalling/block"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// Request bounds an authority.
type Request struct {
	TimeS   float64
	ReachM  float64 // from the train's front
	Signals int     // how many it may pass; negative for any number
	RunsOff bool    // the end of the main track does not stop this train
}

// Grant works out a train's end of authority from its last report, and remembers it.
func (z *Zone) Grant(line *block.Line, train int, ask Request) float64 {
	t := &z.Trains[train]
	direction, horizonM := t.Last.Direction, t.Last.FrontM+ask.ReachM
	z.gather(train)
	t.way = 0
	t.grantedM = min(horizonM, z.walk(line, t, direction, horizonM, ask))
	return t.grantedM
}

// gather lists the trains that lie ahead of one.
func (z *Zone) gather(train int) {
	own := &z.Trains[train].Last
	z.near = z.near[:0]
	for i := range z.Trains {
		if _, toM, _ := z.Trains[i].barrier(own.Direction); i != train && z.Trains[i].Known && toM > own.FrontM {
			z.near = append(z.near, i)
		}
	}
}

// walk follows the train's way to the first thing that ends it. It looks to the end of a logical block even past
// the horizon, since an authority once given into a block cannot be taken back.
func (z *Zone) walk(line *block.Line, t *Record, direction track.Direction, horizonM float64, ask Request) float64 {
	sign, piece := direction.Sign(), t.Last.Piece
	section, sectionM := z.of[direction][piece], t.Last.FrontM
	for {
		p := &line.Layout.Pieces[piece]
		toM := float64(p.End(direction) * sign)
		t.way = t.way.With(p.Track)
		if nearM, found := z.trainIn(p, direction); found {
			if section != moving {
				return min(nearM, sectionM)
			}
			return nearM
		}
		next := line.Next(piece, direction)
		if next < 0 {
			if ask.RunsOff && p.Track == 0 && next == track.BufferStop {
				return math.Inf(1)
			}
			return toM
		}
		if beyond := z.of[direction][next]; beyond != section || beyond == moving {
			if section, sectionM = beyond, toM; toM > horizonM {
				return toM
			}
		}
		if closed(line, t, next, toM, &ask) {
			return toM
		}
		piece = next
	}
}

// trainIn finds the nearest safe span that reaches into a piece.
func (z *Zone) trainIn(p *track.Piece, direction track.Direction) (nearM float64, found bool) {
	startM, endM := float64(p.Start(direction)*direction.Sign()), float64(p.End(direction)*direction.Sign())
	for _, i := range z.near {
		if fromM, toM, on := z.Trains[i].barrier(direction); fromM < endM && toM > startM && on.has(p.Track) && (!found || fromM < nearM) {
			nearM, found = fromM, true
		}
	}
	return nearM, found
}

// closed reports whether a train may not enter a piece that begins at atM.
func closed(line *block.Line, t *Record, piece int, atM float64, ask *Request) bool {
	direction := t.Last.Direction
	entry := &line.Layout.Pieces[piece].Entry[direction]
	if line.Frame.Bars(piece, direction) && !line.Frame.Bars(t.Last.Piece, direction) {
		return true
	}
	if entry.Block != track.None {
		if c := line.Circuit(entry.Block); c.Down() || c.Held == track.NoCode || c.Held == track.YCR {
			return true
		}
	}
	if entry.Signal == track.None {
		return false
	}
	if ask.Signals--; ask.Signals == -1 {
		return true
	}
	if system := line.Layout.Pieces[piece].System; system != track.CBTC && system != track.ATP {
		speaks := system != track.ATC || line.Layout.Signals[entry.Signal].Kind != track.BlockSignal
		return speaks && line.Meaning(entry.Signal).IsStop()
	}
	if s := line.Signal(entry.Signal); s.Held.IsStop() || s.CircuitDown() {
		return true
	}
	// A path that is no longer set is left to a train that is too near to stop for it, or that may have entered it
	// since its last report. The interlocking holds it meanwhile.
	committed := t.grantedM > atM && max(t.Last.EasyStopM, t.SafeFrontM(ask.TimeS)) > atM
	return !line.Frame.Clears(entry.Signal) && !committed
}

// Counts reports whether any train that has not reached a signal may yet pass it: it holds an authority beyond,
// or has not said that it can stop short.
func (z *Zone) Counts(l *track.Layout, signal int) bool {
	s := &l.Signals[signal]
	atM, on := float64(s.AtM*s.Direction.Sign()), l.Pieces[l.SignalPiece[signal]].Track
	for i := range z.Trains {
		t := &z.Trains[i]
		if t.Known && t.Last.Direction == s.Direction && t.way.has(on) && t.frontM-2*t.Last.DoubtM <= atM &&
			max(t.grantedM, t.Last.EndM, t.Last.StopM) > atM {
			return true
		}
	}
	return false
}

// Release frees each cancelled path that no train counts on, in the layouts that do without approach locking.
func (z *Zone) Release(line *block.Line) {
	l := line.Layout
	for i := 0; l.CBTCLayout >= 3 && i < len(line.Frame.Paths); i++ {
		signal := line.Frame.Paths[i].Signal
		if line.Frame.Stage(i) == interlocking.Releasing && l.Pieces[l.SignalPiece[signal]].System == track.CBTC && !z.Counts(l, signal) {
			line.Frame.Confirm(i)
		}
	}
}
