package authority

import (
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// Single is the authority to be on a single line under manual block. Under interlocked working that is the two
// stations' agreement, which clears the starter. Under token working the driver must also carry the token, whatever
// the starter shows. No approval to pass a signal stands in for either.
type Single struct {
	On      bool // the movement is on such a line
	Line    int
	Without bool // it went in with no authority
}

func (k *Keeper) followSingle(w *world.World) {
	line := w.Way.ManualLineUnder(w.Own.Leader())
	if line == track.None {
		line = w.Way.ManualLineUnder(way.Own)
	}
	if line == track.None {
		k.Single = Single{}
		return
	}
	if k.Single.On && k.Single.Line == line {
		return
	}
	direction := k.direction
	if w.State().Train.Backwards {
		direction = direction.Opposite()
	}
	k.Single = Single{On: true, Line: line, Without: w.Way.Tick > 0 && !mayEnter(w, line, direction)}
}

// mayEnter reports whether the train may go into a single line. Substitute block working sets its block aside, and so
// does the rescue of a train that has failed on it.
func mayEnter(w *world.World, line int, direction track.Direction) bool {
	s := w.State()
	switch {
	case s.Radio.Substitute || (Approved(w, state.AskRescue) && holdsFailedTrain(w, line)):
		return true
	case s.Layout.SingleLines[line].Working == track.TokenWorking:
		return s.Token.Stage >= state.TokenHeld && s.Token.Line == line
	}
	return w.Way.Frame.KeptFor(line, direction)
}

func holdsFailedTrain(w *world.World, line int) bool {
	for train := way.Own + 1; train < len(w.Way.Trains); train++ {
		if w.Fleet.Failed(train) && w.Way.ManualLineUnder(train) == line {
			return true
		}
	}
	return false
}

// closedBeyond reports whether a signal's block leads into a single line that the train may not enter.
func (k *Keeper) closedBeyond(w *world.World, signal int) bool {
	l := w.Way.Layout
	if len(l.SingleLines) == 0 {
		return false
	}
	direction := l.Signals[signal].Direction
	for piece := l.SignalPiece[signal]; ; {
		line := w.Way.Frame.ManualLine(piece)
		if line != track.None && (!k.Single.On || k.Single.Line != line) {
			return !mayEnter(w, line, direction)
		}
		piece = w.Way.Next(piece, direction)
		if piece < 0 || l.EndsSignalBlock(signal, piece) {
			return false
		}
	}
}

// Lacking says what a train on a single line went in without.
func (g Single) Lacking(s *state.State) text.Text {
	line := &s.Layout.SingleLines[g.Line]
	return text.Of("single.without_"+line.Working.String(), line.ID)
}
