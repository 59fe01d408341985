package way

import (
	"cabsim/internal/state"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// StationReachM is how far from an end of a single line its station's staff hand a token over. The figure is our own.
const StationReachM = 600

// tokens is the tokens of the single lines that have them.
type tokens struct {
	lines  []int              // never changed
	shapes []state.TokenShape // of each single line; never changed
	held   int                // the line whose token the driver has, or track.None
}

// startBlocks lets in the trains that begin on a single line under manual block. The driver's has its token.
func (w *Way) startBlocks() {
	singles := w.Layout.SingleLines
	w.tokens = tokens{held: track.None, shapes: make([]state.TokenShape, len(singles))}
	for i, s := range singles {
		if s.Working != track.TokenWorking {
			continue
		}
		before := 0
		for _, other := range singles {
			if other.Working == track.TokenWorking && other.FromM < s.FromM {
				before++
			}
		}
		w.tokens.lines = append(w.tokens.lines, i)
		w.tokens.shapes[i] = state.TokenShape(before % len(state.TokenShape(0).Words()))
	}
	for train := range w.Trains {
		line := w.ManualLineUnder(train)
		if line == track.None {
			continue
		}
		w.Frame.Admit(line, w.Span(train).Direction)
		if train == Own && singles[line].Working == track.TokenWorking {
			w.holdToken(line)
		}
	}
}

// ManualLineUnder is the single line under manual block that a train is on, the one nearest its front, or track.None.
func (w *Way) ManualLineUnder(train int) int {
	line := track.None
	if len(w.Layout.SingleLines) == 0 || w.Trains[train].Gone {
		return line
	}
	w.Under(w.Span(train), func(piece int) {
		if on := w.Frame.ManualLine(piece); on != track.None {
			line = on
		}
	})
	return line
}

// Token is the token that the driver holds, or else the one that the station holds out.
func (w *Way) Token() state.Token {
	if line := w.tokens.held; line != track.None {
		stage := state.TokenHeld
		if w.Frame.BlockStage(line) == interlocking.BlockInUse && w.atStationOf(line) {
			stage = state.TokenDue
		}
		return state.Token{Stage: stage, Line: line, Shape: w.tokens.shapes[line]}
	}
	for _, line := range w.tokens.lines {
		if w.offers(line) {
			return state.Token{Stage: state.TokenOffered, Line: line, Shape: w.tokens.shapes[line]}
		}
	}
	return state.Token{}
}

// offers reports whether a line's token has been drawn for the driver's train: the block is agreed for its direction,
// and it is the next to go.
func (w *Way) offers(line int) bool {
	span := w.Span(Own)
	if w.Frame.BlockStage(line) != interlocking.BlockAgreed || w.Frame.Direction(line) != span.Direction {
		return false
	}
	toM := (w.Layout.SingleLines[line].Start(span.Direction) - span.Front.AtM) * span.Direction.Sign()
	if toM < 0 || toM > StationReachM {
		return false
	}
	other, _ := w.Gap(Own, false, toM)
	return other == track.None
}

// FromLineM is how far the nearer end of the driver's train is from a single line. It is 0 or less on it.
func (w *Way) FromLineM(line int) float64 {
	s, span := &w.Layout.SingleLines[line], w.Span(Own)
	return max(s.FromM-max(span.Front.AtM, span.Rear.AtM), min(span.Front.AtM, span.Rear.AtM)-s.ToM)
}

func (w *Way) atStationOf(line int) bool {
	return w.FromLineM(line) > 0 && w.FromLineM(line) <= StationReachM
}

// PassToken takes the token that is held out, or hands the driver's in. Away from a station nothing happens.
func (w *Way) PassToken(take bool) {
	switch token := w.Token(); {
	case take && token.Stage == state.TokenOffered:
		w.holdToken(token.Line)
	case !take && token.Stage >= state.TokenHeld && w.atStationOf(token.Line):
		w.tokens.held = track.None
		w.Frame.SetToken(token.Line, false)
	}
	w.Version++
}

func (w *Way) holdToken(line int) {
	w.tokens.held = line
	w.Frame.SetToken(line, true)
}
