package way

import (
	"cmp"
	"slices"

	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// racksOnALine is how many racks share one line to the station, at two tones each.
const racksOnALine = state.Tones / 2

// tuneRacks gives each block signal the first of its two tones, counting back from the next station signal. No tone
// is used twice on one line, so every tenth rack begins another.
func tuneRacks(l *track.Layout) []state.Tone {
	order := make([]int, len(l.Signals))
	for i := range order {
		order[i] = i
	}
	alongM := func(i int) float64 { return l.Signals[i].AtM * l.Signals[i].Direction.Sign() }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(alongM(b), alongM(a)) })
	tones, counted := make([]state.Tone, len(order)), make([][2]int, len(l.Tracks))
	for _, i := range order {
		s := &l.Signals[i]
		count := &counted[l.TrackIndex(s.Track)][s.Direction]
		switch s.Kind {
		case track.BlockSignal, track.SemiAutoSignal:
			tones[i] = state.Tone(1 + 2*(*count%racksOnALine))
			*count++
		case track.HomeSignal, track.StarterSignal:
			*count = 0
		}
	}
	return tones
}

// SignalCircuit is the track circuit of a signal's block. Unless the route says otherwise it is of the kind that the
// textbook gives for such a place.
func (w *Way) SignalCircuit(signal int) state.TrackCircuit {
	l, set := w.Layout, w.Signal(signal)
	s := &l.Signals[signal]
	c := state.TrackCircuit{Kind: track.Jointless, RailBroken: set.RailBroken, SupplyLost: set.SupplyLost, Failed: set.CircuitFailed}
	for piece := l.SignalPiece[signal]; ; {
		if l.PointsAfter(piece, s.Direction) != track.None || w.Frame.ManualLine(piece) != track.None {
			c.Kind = track.DoubleRail
		}
		c.Shunted, c.EndM = c.Shunted || w.Shunted(piece), l.Pieces[piece].End(s.Direction)
		c.Failed = c.Failed || (w.Faulty(piece) && !set.CircuitDown())
		piece = w.Next(piece, s.Direction)
		if piece < 0 || l.EndsSignalBlock(signal, piece) {
			break
		}
	}
	if l.Pieces[l.SignalPiece[signal]].Yard {
		c.Kind = track.SingleRail
	}
	c.Kind = cmp.Or(s.Circuit, c.Kind)
	return c
}

// BlockCircuit is the track circuit of an ATC block, which is jointless, as it must carry the code.
func (w *Way) BlockCircuit(block int) state.TrackCircuit {
	l, set := w.Layout, w.Circuit(block)
	direction := l.Blocks[block].Direction
	c := state.TrackCircuit{Kind: track.Jointless, RailBroken: set.RailBroken, SupplyLost: set.SupplyLost, Failed: set.Failed}
	for piece := l.BlockPiece[block]; ; {
		c.Shunted, c.EndM = c.Shunted || w.Shunted(piece), l.Pieces[piece].End(direction)
		c.Failed = c.Failed || (w.Faulty(piece) && !set.Down())
		piece = w.Next(piece, direction)
		if piece < 0 || l.EndsCodeBlock(block, piece) {
			return c
		}
	}
}

// Rack is the equipment that works a signal.
func (w *Way) Rack(signal int) state.Rack {
	set := w.Signal(signal)
	r := state.Rack{Control: w.Meaning(signal), Beacon: w.Beacon(signal), Filament: !set.FilamentFailed && !set.LampFailed}
	if first := w.tones[signal]; first != 0 {
		r.TrackTone, r.TrackSent = first, w.SignalCircuit(signal).RelayUp()
		r.LampTone, r.LampSent = first+1, r.Filament
	}
	return r
}

// RackAlarm is what the station has heard from the racks within a distance ahead of a train, the nearest first. The
// tones tell no more than that: not why a track relay is down, nor whether a signal is still lit, and nothing of a
// beacon.
func (w *Way) RackAlarm(span *track.Span, withinM float64) (alarm state.RackAlarm, reason state.Reason) {
	w.Along(span, withinM, func(piece int, _ float64) bool {
		signal := w.Layout.Pieces[piece].Entry[span.Direction].Signal
		if signal == track.None || w.tones[signal] == 0 {
			return true
		}
		rack := w.Rack(signal)
		if !rack.TrackSent && !w.SignalCircuit(signal).Shunted {
			alarm, reason = state.RackAlarm{Signal: signal, Tone: rack.TrackTone}, state.CircuitFailed
		} else if !rack.LampSent {
			alarm, reason = state.RackAlarm{Signal: signal, Tone: rack.LampTone}, state.FilamentFailed
		}
		return reason == state.NoReason
	})
	return alarm, reason
}
