package atp

import "cabsim/signalling/track"

// Our own figures for ETCS level 1.
const (
	// loopM is the length of an infill loop, which ends at its signal.
	loopM = 300

	firstBlockM = 800 // taken for the block before a line's first signal
)

// Balises says where a train can learn what one signal shows, under ETCS level 1. The signal's lineside unit (LEU)
// feeds a balise beside its ATS beacon, and the line's infill if it has any. Between them the train knows nothing
// new, however plainly the driver can see the signal change.
type Balises struct {
	SignalM, MainM float64
	InfillM        float64 // the infill balise in the middle of the block before, or where the loop begins
	Infill         track.Infill
}

// Overlay places the balises of every signal.
func Overlay(l *track.Layout) []Balises {
	all := make([]Balises, len(l.Signals))
	for i, s := range l.Signals {
		sign := s.Direction.Sign()
		b := Balises{SignalM: float64(s.AtM * sign), MainM: float64(s.BeaconM() * sign), Infill: l.Infill}
		lengthM := blockBeforeM(l, i)
		if b.InfillM = b.SignalM - float64(lengthM/2); l.Infill == track.InfillLoop {
			b.InfillM = b.SignalM - min(loopM, lengthM)
		}
		all[i] = b
	}
	return all
}

func blockBeforeM(l *track.Layout, signal int) float64 {
	s, first := &l.Signals[signal], l.SignalPiece[signal]
	back := -int(s.Direction.Sign())
	for piece := first + back; first >= 0 && piece >= 0 && piece < len(l.Pieces) && l.Pieces[piece].Track == l.Pieces[first].Track; piece += back {
		if before := l.Pieces[piece].Entry[s.Direction].Signal; before != track.None {
			return float64((s.AtM - l.Signals[before].AtM) * s.Direction.Sign())
		}
	}
	return firstBlockM
}

// Crossed reports whether a train's front went over one of the balises in going from one place to another.
func (b *Balises) Crossed(fromM, toM float64) bool {
	return (fromM <= b.MainM && b.MainM < toM) || (b.Infill == track.InfillBalise && fromM <= b.InfillM && b.InfillM < toM)
}

// InLoop reports whether a place lies over the infill loop.
func (b *Balises) InLoop(atM float64) bool {
	return b.Infill == track.InfillLoop && b.InfillM <= atM && atM <= b.SignalM
}
