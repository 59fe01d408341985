package world

import (
	"math"

	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// lookM is how far ahead the state tells of signals, stations and trains.
const lookM = 3000

// view is what the driver's train finds on the line. It changes only when the line's version does.
type view struct {
	version   int
	signal    int
	aspect    track.Aspect
	beacon    track.Aspect
	station   int // the next stop marker
	block     int
	code      track.Code
	limitKmh  float64
	inNeutral bool
}

func (w *World) look() {
	if w.seen.version == w.line.Version {
		return
	}
	v := view{version: w.line.Version, signal: track.None, station: track.None, code: track.NoCode}
	span := w.span()
	v.limitKmh, v.inNeutral = w.under(span)
	w.along(span, lookM+w.frontPiece().ToM-w.frontPiece().FromM, func(piece int, _ float64) bool {
		entry := &w.setup.Layout.Pieces[piece].Entry[span.Direction]
		if v.signal == track.None {
			v.signal = entry.Signal
		}
		if v.station == track.None {
			v.station = entry.Stop
		}
		return v.signal == track.None || v.station == track.None
	})
	if v.signal != track.None {
		v.aspect, v.beacon = w.line.Aspect(v.signal), w.line.Beacon(v.signal)
	}
	if v.block = w.line.BlockUnder(player); v.block != track.None {
		v.code = w.line.CodeFor(v.block, player)
	}
	w.seen = v
}

// under finds the lowest limit under a train, and whether any of it is under dead wire.
func (w *World) under(span *track.Span) (limitKmh float64, inNeutral bool) {
	limitKmh = math.Inf(1)
	w.line.Under(span, func(piece int) {
		p := &w.setup.Layout.Pieces[piece]
		limitKmh, inNeutral = min(limitKmh, p.LimitKmh), inNeutral || p.Supply == track.Dead
	})
	return limitKmh, inNeutral
}

// along visits each piece that begins within a distance ahead of a train, until visit returns false. If the track
// ends within that distance it returns the last piece and how far off the end is; otherwise track.None.
func (w *World) along(span *track.Span, withinM float64, visit func(piece int, distanceM float64) bool) (last int, endM float64) {
	for piece := span.Front.Piece; ; {
		distanceM := math.Abs(w.setup.Layout.Pieces[piece].End(span.Direction) - span.Front.AtM)
		if distanceM > withinM {
			return track.None, 0
		}
		next := w.line.Next(piece, span.Direction)
		if next < 0 {
			return piece, distanceM
		}
		if piece = next; !visit(piece, distanceM) {
			return track.None, 0
		}
	}
}

// wayside answers the state's questions about the line.
type wayside struct{ w *World }

func (y wayside) Aspect(signal int) track.Aspect        { return y.w.line.Aspect(signal) }
func (y wayside) CallOn(signal int) bool                { return y.w.line.CallOn(signal) }
func (y wayside) Hand(signal int) track.HandSignal      { return y.w.line.Hand(signal) }
func (y wayside) Reversed(points int) bool              { return y.w.line.Reversed(points) }
func (y wayside) Occupied(piece int) bool               { return y.w.line.Occupied(piece) }
func (y wayside) Path(path int) interlocking.Stage      { return y.w.line.Frame.Stage(path) }
func (y wayside) Direction(single int) track.Direction  { return y.w.line.Frame.Direction(single) }
func (y wayside) Next(piece int, d track.Direction) int { return y.w.line.Next(piece, d) }

// Code is what the driver's train receives in its own block, and elsewhere what a following train would.
func (y wayside) Code(block int) track.Code {
	if block == y.w.seen.block {
		return y.w.line.CodeFor(block, player)
	}
	return y.w.line.CodeFor(block, track.None)
}
