// Package way is the permanent way as it truly is at one tick: the line with its signals, the weather, the wire and
// whatever lies on the track. Every other part of the railway stands on it, and so does the examiner.
package way

import (
	"math"
	"slices"

	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/signalling/block"
	"cabsim/signalling/track"
)

// Own is the driver's train among the line's trains. Traffic i is train i+1.
const Own = 0

// LookM is how far ahead signals, stations and trains are looked for.
const LookM = 3000

// NoLimit is the speed where nothing limits it.
var NoLimit = math.Inf(1)

// Way is the line and its surroundings.
type Way struct {
	*block.Line
	Setup    *sim.Setup
	Tick     int
	PowerCut bool

	sky          sky
	obstructions []track.Spot // the nearest to the driver's train first
	tones        []state.Tone // the first of each signal's rack; never changed
	tokens       tokens
}

// New lays out the line of a setup whose trains all fit.
func New(setup *sim.Setup) Way {
	line, _ := setup.Place()
	w := Way{Line: line, Setup: setup, tones: tuneRacks(line.Layout)}
	w.startBlocks()
	return w
}

// Clone returns a snapshot that shares nothing that changes.
func (w *Way) Clone() Way {
	c := *w
	c.Line, c.obstructions = w.Line.Clone(), slices.Clone(w.obstructions)
	return c
}

// TimeS is the time since the start.
func (w *Way) TimeS() float64 { return float64(w.Tick) / state.TicksPerS }

// Span is the track under a train.
func (w *Way) Span(train int) *track.Span { return &w.Trains[train].Span }

// Front is the piece under a train's front.
func (w *Way) Front(train int) *track.Piece { return &w.Layout.Pieces[w.Trains[train].Front.Piece] }

// Beneath finds the lowest limit under a train, and whether any of it is under dead wire.
func (w *Way) Beneath(span *track.Span) (limitKmh float64, inNeutral bool) {
	limitKmh = NoLimit
	w.Under(span, func(piece int) {
		p := &w.Layout.Pieces[piece]
		limitKmh, inNeutral = min(limitKmh, p.LimitKmh), inNeutral || p.Supply == track.Dead
	})
	return limitKmh, inNeutral
}

// Along visits each piece that begins within a distance ahead of a train, until visit returns false. If the track
// ends within that distance it returns the last piece and how far off the end is; otherwise track.None.
func (w *Way) Along(span *track.Span, withinM float64, visit func(piece int, distanceM float64) bool) (last int, endM float64) {
	for piece := span.Front.Piece; ; {
		distanceM := math.Abs(w.Layout.Pieces[piece].End(span.Direction) - span.Front.AtM)
		if distanceM > withinM {
			return track.None, 0
		}
		next := w.Next(piece, span.Direction)
		if next < 0 {
			return piece, distanceM
		}
		piece = next
		if !visit(piece, distanceM) {
			return track.None, 0
		}
	}
}

// RunsOff reports whether the track after a piece is the end of the route, where other trains leave the line.
func (w *Way) RunsOff(piece int, direction track.Direction) bool {
	return w.Layout.Pieces[piece].Track == 0 && w.Next(piece, direction) == track.BufferStop
}

// SystemAt is the system of the line where a signal stands.
func (w *Way) SystemAt(signal int) track.System {
	return w.Layout.Pieces[w.Layout.SignalPiece[signal]].System
}

// Speaks reports whether a lineside signal is for a train. Under a cab signal only those of stations and yards
// are, and those of an ATS line.
func (w *Way) Speaks(signal int, underCabSignal bool) bool {
	return !underCabSignal || w.Layout.Signals[signal].Kind != track.BlockSignal || w.SystemAt(signal) == track.ATS
}

// Admits reports whether a call-on, a hand signal or a shunt signal on its post lets a train past a signal at stop.
func (w *Way) Admits(signal int) bool {
	return w.Hand(signal) == track.HandProceed || ((w.CallOn(signal) || w.Frame.Shunts(signal)) && w.Hand(signal) != track.HandStop)
}

// Order is the aspect that a driver must obey at a signal: what it counts as, or R0 under a stop hand signal.
func (w *Way) Order(signal int) track.Aspect {
	if w.Hand(signal) == track.HandStop {
		return track.R0
	}
	if w.ShuntsFreely(signal) {
		return track.YY
	}
	return w.Meaning(signal)
}

// The speeds of Y and YG for a diesel train under five aspects.
const dieselYKmh, dieselYGKmh = 65, 105

// AspectKmh is the speed that a proceed aspect allows.
func (w *Way) AspectKmh(aspect track.Aspect) float64 {
	switch sequence := w.Layout.Aspects; {
	case aspect == track.YY:
		return state.CautionKmh
	case aspect == track.Y && sequence == track.ThreeAspectDiesel:
		return NoLimit
	case aspect == track.Y && sequence == track.FiveAspectDiesel:
		return dieselYKmh
	case aspect == track.YG && sequence == track.FiveAspectDiesel:
		return dieselYGKmh
	case aspect == track.Y:
		return state.CommandRunKmh
	case aspect == track.YG && sequence == track.FourAspect:
		return state.ReducedKmh
	}
	return NoLimit
}

// PassableAt15 reports whether a signal's R0 may be passed at 15 km/h with a train in its block, as an R1 may.
func (w *Way) PassableAt15(signal int) bool {
	return w.Layout.Aspects == track.FiveAspectEMU && w.Layout.Signals[signal].Kind == track.BlockSignal
}

// PastR0Kmh is the speed for passing a signal at R0: lower under a hand signal or a call-on, or where it has failed.
func (w *Way) PastR0Kmh(signal int) float64 {
	book := &w.Setup.Rules().Speeds
	if signal == track.None {
		return book.PastR0Kmh
	}
	switch s := w.Signal(signal); {
	case w.PassableAt15(signal):
		return book.PastR1Kmh
	case w.Admits(signal):
		return book.HandSignalKmh
	case s.LampFailed || s.CircuitDown() || s.BeaconDead:
		return book.PastFailedKmh
	}
	return book.PastR0Kmh
}
