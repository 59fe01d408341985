package world

import (
	"math"

	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Our own figures for a rescue.
const (
	couplingKmh = 3   // any faster is a collision
	pilotSeenM  = 150 // the pilot's signals begin here
	pilotMeetsM = 100 // and change to come on once the train has stopped within this
	pilotSlowM  = 10
)

func (w *World) crash(into state.Crash) {
	if w.s.Crash == state.NoCrash {
		w.s.Crash = into
	}
	w.train.SpeedMS = 0
}

func (w *World) hitEnd(end int) {
	switch end {
	case track.BufferStop:
		w.crash(state.HitBufferStop)
	case track.PointsSet:
		w.crash(state.HitPoints)
	}
}

// hitAnything looks for a train or an obstruction in the span that the leading end has just travelled.
func (w *World) hitAnything(leader int, movedM float64) {
	span := w.line.Trains[leader].Span
	if movedM < 0 {
		span = span.Turned()
	}
	if toM, ok := w.toObstruction(&span); ok && toM <= 0 && toM >= -math.Abs(movedM) {
		w.crash(state.HitObstruction)
	}
	other := w.line.Touching(leader, movedM < 0)
	switch {
	case other == track.None:
	case w.traffic[other-1].failed && w.coupled == track.None && movedM > 0 && w.train.SpeedKmh() <= couplingKmh &&
		w.line.Trains[other].Direction == span.Direction:
		w.coupled, w.train.SpeedMS = other, 0
		w.conditions.HauledT = w.setup.TrafficTrain.MassT(trafficLoad)
	default:
		w.crash(state.HitTrain)
	}
}

// toObstruction is how far ahead of a train's front the obstruction lies, if it is in the train's way.
func (w *World) toObstruction(span *track.Span) (distanceM float64, inTheWay bool) {
	if !w.s.Outside.Obstructed {
		return 0, false
	}
	at := w.s.Outside.Obstruction
	distanceM = (at.AtM - span.Front.AtM) * span.Direction.Sign()
	pieces := w.setup.Layout.Pieces
	if distanceM <= 0 {
		return distanceM, pieces[at.Piece].Track == pieces[span.Front.Piece].Track
	}
	inTheWay = span.Front.Piece == at.Piece
	w.along(span, min(distanceM, lookM), func(piece int, _ float64) bool {
		inTheWay = inTheWay || piece == at.Piece
		return !inTheWay
	})
	return distanceM, inTheWay && distanceM <= lookM
}

// obstruct puts the obstruction at a distance, on the way that the driver's train is set to go if it reaches there.
func (w *World) obstruct(atM float64) {
	l, span := w.setup.Layout, w.span()
	piece := span.Front.Piece
	w.along(span, (atM-span.Front.AtM)*span.Direction.Sign(), func(next int, _ float64) bool {
		piece = next
		return true
	})
	if !l.Pieces[piece].Holds(atM) {
		piece = l.PieceAt(0, atM, span.Direction)
	}
	w.s.Outside.Obstruction = track.Spot{Piece: piece, AtM: atM}
}

// stepPilot finds the nearest thing ahead, and gives the signal of the pilot who stands at a failed train.
func (w *World) stepPilot() {
	ahead := &w.s.Ahead
	ahead.TrainM, ahead.Pilot = state.Far, state.NoPilot
	leader := max(player, w.coupled)
	other, gapM := w.line.Gap(leader, false, lookM)
	if other != track.None {
		ahead.TrainM = max(0, gapM)
	}
	if toM, ok := w.toObstruction(&w.line.Trains[leader].Span); ok && toM >= 0 {
		ahead.TrainM = min(ahead.TrainM, toM)
	}
	if other == track.None || !w.traffic[other-1].failed || gapM > pilotSeenM || w.coupled != track.None {
		w.pilotMet = false
		return
	}
	w.pilotMet = w.pilotMet || (gapM <= pilotMeetsM && w.train.SpeedMS == 0)
	switch {
	case !w.pilotMet:
		ahead.Pilot = state.PilotStop
	case gapM > pilotSlowM:
		ahead.Pilot = state.PilotCome
	default:
		ahead.Pilot = state.PilotSlow
	}
}
