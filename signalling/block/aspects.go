package block

import "cabsim/signalling/track"

// level counts the steps of a sequence from its strictest: 0 protects an occupied block.
type level int

// clearLevel is beyond every sequence, and so is also how many blocks ahead can matter.
const clearLevel level = 5

var sequences = [...][]track.Aspect{
	track.Metro:       {track.R0, track.R1, track.YY, track.Y, track.G},
	track.ThreeAspect: {track.R0, track.Y, track.G},
	track.FourAspect:  {track.R0, track.R1, track.Y, track.YG, track.G},
	track.FiveAspect:  {track.R1, track.YY, track.Y, track.YG, track.G},

	track.ThreeAspectDiesel: {track.R0, track.Y, track.G},
	track.FiveAspectDiesel:  {track.R0, track.YY, track.Y, track.YG, track.G},
	track.FiveAspectEMU:     {track.R0, track.YY, track.Y, track.YG, track.G},
}

// Sequence is a line's aspects, from the one that protects an occupied block backwards. It must not be changed.
func Sequence(of track.Sequence) []track.Aspect { return sequences[of] }

// aspectLevel is the step that an aspect counts as: itself, the nearest stricter one, or the first.
func (l *Line) aspectLevel(aspect track.Aspect) (at level) {
	if aspect == track.G {
		return clearLevel
	}
	for i, a := range sequences[l.Layout.Aspects] {
		if a >= aspect {
			at = level(i)
		}
	}
	return at
}

// lastStop is the step of a signal that is at stop with nothing in its block, so that a train may run up to it.
func (l *Line) lastStop() level { return l.aspectLevel(track.R1) }

// Aspect is what a signal shows.
func (l *Line) Aspect(signal int) track.Aspect {
	if l.signals[signal].LampFailed {
		return track.Dark
	}
	return l.Meaning(signal)
}

// Meaning is the aspect that a signal counts as, which for a dark one is a stop.
func (l *Line) Meaning(signal int) track.Aspect {
	aspect, _ := l.signal(signal, clearLevel)
	return aspect
}

// Beacon is the aspect that a signal's beacon gives. One whose control is dead rests at R0.
func (l *Line) Beacon(signal int) track.Aspect {
	if l.signals[signal].BeaconDead {
		return track.R0
	}
	aspect := l.Meaning(signal)
	switch sequence := l.Layout.Aspects; {
	case l.ShuntsFreely(signal):
		return track.YY
	case aspect == track.Y && (sequence == track.ThreeAspectDiesel || sequence == track.FiveAspectDiesel):
		return track.G // Y is not 45 there, and an electric train's ATS has no higher setting
	}
	return aspect
}

// ShuntsFreely reports whether a shunt path is set from a main signal whose beacon is linked to it.
func (l *Line) ShuntsFreely(signal int) bool {
	return l.Layout.Signals[signal].LinkedBeacon && l.Frame.Shunts(signal)
}

// signal works out an aspect and its step, looking no more than depth blocks ahead.
func (l *Line) signal(i int, depth level) (track.Aspect, level) {
	s, sequence := &l.signals[i], sequences[l.Layout.Aspects]
	block := l.signalBlock(i)
	var at level
	switch {
	case block.occupied:
	case block.barred || !l.Frame.Clears(i):
		at = l.lastStop()
	case s.Held != track.AutoAspect:
		at = clearLevel
	default:
		at = 1 + l.beyondSignal(block, l.Layout.Signals[i].Direction, depth-1)
	}
	// Holding or failing a signal can only make it stricter.
	aspect := sequence[min(int(at), len(sequence)-1)]
	if s.Held != track.AutoAspect {
		aspect, at = max(aspect, s.Held), min(at, l.aspectLevel(s.Held))
	}
	permissive := l.Layout.Signals[i].Kind == track.BlockSignal
	if s.LampFailed {
		if aspect = max(aspect, track.R1); !permissive {
			aspect = track.R0
		}
		at = min(at, l.aspectLevel(aspect))
	}
	if aspect == track.R1 && !permissive {
		aspect = track.R0
	}
	return aspect, at
}

// section is what a look along one block found.
type section struct {
	occupied bool
	barred   bool // by points or by a single line's direction
	last     int  // its last piece
	next     int  // the first piece beyond it; negative at the end of the track
}

func (l *Line) signalBlock(signal int) section {
	direction := l.Layout.Signals[signal].Direction
	s := section{next: l.Layout.SignalPiece[signal]}
	for {
		s.last, s.next = s.next, l.Next(s.next, direction)
		s.occupied = s.occupied || l.Occupied(s.last)
		s.barred = s.barred || s.next == track.PointsSet || l.Frame.Bars(s.last, direction)
		if s.occupied || s.next < 0 || l.Layout.EndsSignalBlock(signal, s.next) {
			return s
		}
	}
}

// endsBlind reports whether a block ends at a siding's buffer stop. The end of the route limits nothing.
func (l *Line) endsBlind(s section) bool { return s.next < 0 && l.Layout.Pieces[s.last].Track != 0 }

func (l *Line) beyondSignal(s section, direction track.Direction, depth level) level {
	switch {
	case l.endsBlind(s):
		return l.lastStop()
	case s.next < 0 || depth <= 0:
		return clearLevel
	}
	entry := &l.Layout.Pieces[s.next].Entry[direction]
	if entry.Signal != track.None {
		_, at := l.signal(entry.Signal, depth)
		return at
	}
	_, at := l.code(entry.Block, track.None, depth)
	return at
}

// SignalBlock is the length of a signal's block, and whether points or a single line's direction bar it.
func (l *Line) SignalBlock(signal int) (lengthM float64, barred bool) {
	direction := l.Layout.Signals[signal].Direction
	for piece := l.Layout.SignalPiece[signal]; ; {
		lengthM += l.Layout.Pieces[piece].ToM - l.Layout.Pieces[piece].FromM
		next := l.Next(piece, direction)
		barred = barred || next == track.PointsSet || l.Frame.Bars(piece, direction)
		if next < 0 || l.Layout.EndsSignalBlock(signal, next) {
			return lengthM, barred
		}
		piece = next
	}
}

// FailedAhead reports whether a track circuit has failed within a distance ahead of a train.
func (l *Line) FailedAhead(span *track.Span, withinM float64) bool {
	for piece := span.Front.Piece; piece >= 0; piece = l.Next(piece, span.Direction) {
		if (l.Layout.Pieces[piece].Start(span.Direction)-span.Front.AtM)*span.Direction.Sign() > withinM {
			break
		}
		if l.failed[piece] > 0 {
			return true
		}
	}
	return false
}
