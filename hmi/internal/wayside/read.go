package wayside

import (
	"math"

	"cabsim/internal/state"
	"cabsim/signalling/atc"
	"cabsim/signalling/track"
)

// The page shows the block behind the train's front, the one that it is in, and two ahead.
const (
	columns = 4
	current = 1
	// reachM is how far the start of a block is looked for.
	reachM = 12000
)

// post is where a block begins: a signal, or else an ATC block.
type post struct {
	piece int
	entry track.Entry
}

// postAt finds the post at the start of a piece. Under cab signals the ATC blocks are the track circuits.
func postAt(s *state.State, piece int) (post, bool) {
	p := &s.Layout.Pieces[piece]
	entry := p.Entry[s.Train.Span.Direction]
	switch {
	case p.System == track.CBTC:
		return post{}, false
	case p.System == track.ATS || p.System == track.ETCS:
		entry.Block = track.None
	case p.System == track.ATC || entry.Block != track.None:
		entry.Signal = track.None
	}
	return post{piece, entry}, entry.Signal != track.None || entry.Block != track.None
}

// walk visits the posts from the train's front, forwards or backwards, until visit returns false.
func walk(s *state.State, forwards bool, visit func(post) bool) {
	if s.Layout == nil {
		return
	}
	span := &s.Train.Span
	piece, direction := span.Front.Piece, span.Direction.Opposite()
	if forwards {
		piece, direction = s.Wayside.Next(piece, span.Direction), span.Direction
	}
	for ; piece >= 0; piece = s.Wayside.Next(piece, direction) {
		if math.Abs(s.Layout.Pieces[piece].Start(span.Direction)-span.Front.AtM) > reachM {
			return
		}
		if p, ok := postAt(s, piece); ok && !visit(p) {
			return
		}
	}
}

// postIn is the post of a column's block.
func postIn(s *state.State, column int) (found post, ok bool) {
	skip := max(current-column, column-current-1)
	walk(s, column > current, func(p post) bool {
		found, ok = p, skip == 0
		skip--
		return !ok
	})
	return found, ok
}

// stretch is the part of a block that a train covers, in design units from the block's start. Its To is 0 for none.
type stretch struct{ From, To int16 }

// section is all that one column's picture depends on.
type section struct {
	shown      bool
	id         string
	circuit    state.TrackCircuit
	own, other stretch

	signal   bool
	kind     track.SignalKind
	aspect   track.Aspect
	sequence track.Sequence
	rack     state.Rack

	code    track.Code // of an ATC block, with trackHz
	trackHz float64
}

func readSection(s *state.State, column int) section {
	p, ok := postIn(s, column)
	if !ok {
		return section{}
	}
	b := section{shown: true, signal: p.entry.Signal != track.None}
	if i := p.entry.Signal; b.signal {
		b.id, b.kind, b.sequence = s.Layout.Signals[i].ID, s.Layout.Signals[i].Kind, s.Layout.Aspects
		b.circuit, b.rack, b.aspect = s.Wayside.SignalCircuit(i), s.Wayside.Rack(i), s.Wayside.Aspect(i)
	} else {
		i = p.entry.Block
		b.id, b.circuit, b.code, b.trackHz = s.Layout.Blocks[i].ID, s.Wayside.BlockCircuit(i), s.Wayside.Code(i), atc.TrackHz(i)
	}
	if !b.circuit.Shunted {
		return b
	}
	start := &s.Layout.Pieces[p.piece]
	startM := start.Start(s.Train.Span.Direction)
	b.own = cover(&s.Train.Span, startM, b.circuit.EndM)
	for i := range s.Others {
		span := &s.Others[i].Span
		onIt := s.Layout.Pieces[span.Front.Piece].Track == start.Track || s.Layout.Pieces[span.Rear.Piece].Track == start.Track
		if covered := cover(span, startM, b.circuit.EndM); covered.To > b.other.To && (onIt || b.own.To == 0) {
			b.other = covered
		}
	}
	return b
}

// cover is the part of a block that lies under a train.
func cover(span *track.Span, startM, endM float64) stretch {
	front, rear := (span.Front.AtM-startM)/(endM-startM), (span.Rear.AtM-startM)/(endM-startM)
	from, to := max(0, min(front, rear)), min(1, max(front, rear))
	if from >= to {
		return stretch{}
	}
	return stretch{int16(from * columnW), int16(math.Ceil(to * columnW))}
}

// card is one of the station's receiver cards.
type card struct {
	signal string // whose rack sends to it; empty for a spare
	heard  bool
}

// readCards is the line that the next rack reports on. Its tones fall towards the station, down to f1.
func readCards(s *state.State) (cards [state.Tones]card) {
	var lowest, highest state.Tone
	take := func(p post, follows func(state.Tone) bool) bool {
		if p.entry.Signal == track.None {
			return false
		}
		rack, id := s.Wayside.Rack(p.entry.Signal), s.Layout.Signals[p.entry.Signal].ID
		if rack.TrackTone == 0 {
			return highest == 0 || s.Layout.Signals[p.entry.Signal].Kind == track.ShuntSignal
		}
		if highest != 0 && !follows(rack.TrackTone) {
			return false
		}
		if highest == 0 {
			lowest = rack.TrackTone
		}
		lowest, highest = min(lowest, rack.TrackTone), max(highest, rack.TrackTone)
		cards[rack.TrackTone-1], cards[rack.LampTone-1] = card{id, rack.TrackSent}, card{id, rack.LampSent}
		return true
	}
	// While the train is in a rack's block, it is that rack's line.
	first := true
	walk(s, false, func(p post) bool {
		more := take(p, func(t state.Tone) bool { return t > highest }) && (!first || highest != 0)
		first = false
		return more
	})
	walk(s, true, func(p post) bool { return take(p, func(t state.Tone) bool { return t < lowest }) })
	return cards
}
