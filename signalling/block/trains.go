package block

import (
	"math"

	"cabsim/signalling/track"
)

// Place works out the span of a train whose front is at a spot. It fails if the track behind is too short, or
// runs into points that lie the other way.
func (l *Line) Place(onTrack int, atM float64, direction track.Direction, lengthM float64) (track.Span, bool) {
	front := track.Spot{Piece: l.Layout.PieceAt(onTrack, atM, direction), AtM: atM}
	rear := track.Spot{Piece: front.Piece, AtM: atM - float64(lengthM*direction.Sign())}
	for !l.Layout.Pieces[rear.Piece].Holds(rear.AtM) {
		if rear.Piece = l.Next(rear.Piece, direction.Opposite()); rear.Piece < 0 {
			return track.Span{}, false
		}
	}
	return track.Span{Front: front, Rear: rear, Direction: direction}, true
}

// Under calls visit with each piece under a span, from its rear to its front.
func (l *Line) Under(span *track.Span, visit func(piece int)) {
	for piece := span.Rear.Piece; piece >= 0; piece = l.Next(piece, span.Direction) {
		if visit(piece); piece == span.Front.Piece {
			return
		}
	}
}

// Overlapping is a train, other than except, that shares any track with a span, or track.None.
func (l *Line) Overlapping(span *track.Span, except int) int {
	found := track.None
	low, high := min(span.Front.AtM, span.Rear.AtM), max(span.Front.AtM, span.Rear.AtM)
	l.Under(span, func(piece int) {
		for i := 0; i < len(l.Trains) && l.trains[piece] > 0; i++ {
			t := &l.Trains[i]
			if i != except && !t.Gone && max(t.Front.AtM, t.Rear.AtM) > low && min(t.Front.AtM, t.Rear.AtM) < high {
				l.Under(&t.Span, func(theirs int) {
					if theirs == piece {
						found = i
					}
				})
			}
		}
	})
	return found
}

// Add puts a train on the line and returns its index.
func (l *Line) Add(span track.Span) int {
	l.Trains = append(l.Trains, Train{Gone: true})
	l.Put(len(l.Trains)-1, span)
	return len(l.Trains) - 1
}

// Put lifts a train to another place.
func (l *Line) Put(train int, span track.Span) {
	l.Remove(train)
	l.Trains[train] = Train{Span: span}
	l.Under(&span, func(piece int) { l.trains[piece]++ })
}

// Remove takes a train off the line.
func (l *Line) Remove(train int) {
	if t := &l.Trains[train]; !t.Gone {
		l.Under(&t.Span, func(piece int) { l.trains[piece]-- })
		t.Gone = true
	}
	l.Version++
}

// Crossing is told of each piece that the front of a train is about to enter, in order.
type Crossing interface {
	Cross(from, to int, direction track.Direction)
}

// Move runs a train a distance, forwards if it is positive. If the track ends first the train stops there, and
// end is track.BufferStop or track.PointsSet; otherwise it is 0. The crossing may be nil.
func (l *Line) Move(train int, distanceM float64, crossing Crossing) (end int) {
	t := &l.Trains[train]
	toM := t.Front.AtM + float64(distanceM*t.Direction.Sign())
	rearM := t.Rear.AtM + (toM - t.Front.AtM)
	front, rear := &l.Layout.Pieces[t.Front.Piece], &l.Layout.Pieces[t.Rear.Piece]
	if distanceM > 0 && front.Holds(toM) && rear.FromM < rearM && rearM < rear.ToM { // as at most ticks
		t.Front.AtM, t.Rear.AtM = toM, rearM
		return 0
	}
	return l.moveOverPieces(t, distanceM, crossing)
}

func (l *Line) moveOverPieces(t *Train, distanceM float64, crossing Crossing) (end int) {
	leading, trailing, direction := &t.Front, &t.Rear, t.Direction
	if distanceM < 0 {
		leading, trailing, direction = trailing, leading, direction.Opposite()
	}
	sign := direction.Sign()
	toM := leading.AtM + float64(math.Abs(distanceM)*sign)
	for !l.Layout.Pieces[leading.Piece].Holds(toM) {
		next := l.Next(leading.Piece, direction)
		if next < 0 {
			toM, end = l.Layout.Pieces[leading.Piece].End(direction), next
			break
		}
		if crossing != nil && leading == &t.Front {
			crossing.Cross(leading.Piece, next, direction)
		}
		if signal := l.Layout.Pieces[next].Entry[direction].Signal; signal != track.None {
			l.Frame.Passed(signal)
		}
		leading.Piece = next
		l.trains[next]++
		l.Version++
	}
	trailing.AtM += toM - leading.AtM
	leading.AtM = toM
	for trailing.Piece != leading.Piece && (trailing.AtM-l.Layout.Pieces[trailing.Piece].End(direction))*sign >= 0 {
		next := l.Next(trailing.Piece, direction)
		if crossing != nil && trailing == &t.Front {
			crossing.Cross(trailing.Piece, next, direction)
		}
		l.trains[trailing.Piece]--
		trailing.Piece = next
		l.Version++
	}
	return end
}

// nearestIn finds the nearest end of another train that lies in a piece, at or beyond a distance.
func (l *Line) nearestIn(piece int, fromM float64, direction track.Direction, except int) (train int, atM float64) {
	train = track.None
	own := &l.Trains[except]
	if l.trains[piece] == 0 || (l.trains[piece] == 1 && (own.Front.Piece == piece || own.Rear.Piece == piece)) {
		return train, 0
	}
	sign := direction.Sign()
	for i := range l.Trains {
		t := &l.Trains[i]
		near, far := t.Rear, t.Front
		if t.Direction != direction {
			near, far = far, near
		}
		if i == except || t.Gone || (far.AtM-fromM)*sign <= 0 {
			continue
		}
		// A train that has come in over points may cover the piece with neither end in it.
		nearM, covers := near.AtM, near.Piece == piece
		if start := l.Layout.Pieces[piece].Start(direction); !covers && (start-near.AtM)*sign >= 0 {
			l.Under(&t.Span, func(theirs int) { covers = covers || theirs == piece })
			nearM = start
		}
		if covers && (train == track.None || (nearM-atM)*sign < 0) {
			train, atM = i, nearM
		}
	}
	return train, atM
}

// Gap finds the nearest other train within a distance of one end of a train: ahead of its front, or behind its
// rear. The gap is negative if the two overlap.
func (l *Line) Gap(train int, behind bool, withinM float64) (other int, gapM float64) {
	span := l.Trains[train].Span
	if behind {
		span = span.Turned()
	}
	sign := span.Direction.Sign()
	for piece := span.Front.Piece; piece >= 0; piece = l.Next(piece, span.Direction) {
		if other, atM := l.nearestIn(piece, span.Front.AtM, span.Direction, train); other != track.None {
			if gapM = float64((atM - span.Front.AtM) * sign); gapM <= withinM {
				return other, gapM
			}
			break
		}
		if (l.Layout.Pieces[piece].End(span.Direction)-span.Front.AtM)*sign > withinM {
			break
		}
	}
	return track.None, 0
}

// Touching is the train that one end of a train has run into, or track.None.
func (l *Line) Touching(train int, behind bool) int {
	end := &l.Trains[train].Front
	if behind {
		end = &l.Trains[train].Rear
	}
	if l.trains[end.Piece] < 2 { // nearly always, which keeps a step short
		return track.None
	}
	other, _ := l.Gap(train, behind, 0)
	return other
}
