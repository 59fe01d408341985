package authority

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Reason is why a train may set back.
type Reason uint8

// The reasons.
const (
	NoReason Reason = iota
	InYard
	ByDispatcher
	InPlatform // it has overrun, and some of it is still at the platform
)

// Back is the authority to move backwards.
type Back struct {
	Reason Reason
	// BeyondM is how far the front is behind the place that it may go back to. With no reason, that is the furthest
	// that it has been, so that short moves add up.
	BeyondM float64

	toM       float64 // that place, in metres the way that the cab faces
	reversing bool
	overrun   int // the station whose marker the train may set back to, or track.None
	calledAt  int // the last station at which it opened its doors
}

func newBack(s *state.State) Back {
	return Back{toM: facingM(s, s.Train.Span.Front.AtM), overrun: track.None, calledAt: track.None}
}

// facingM turns a place on the line into metres that rise the way that the cab faces.
func facingM(s *state.State, atM float64) float64 {
	return float64(atM * s.Train.Span.Direction.Sign())
}

// ToM is the place on the line that the front may go back to.
func (b *Back) ToM(s *state.State) float64 { return facingM(s, b.toM) }

func (b *Back) follow(w *world.World, shunting bool) {
	s := w.State()
	frontM := facingM(s, s.Train.Span.Front.AtM)
	if s.Station.Standing && s.Station.Boarded {
		b.calledAt = s.Station.Index
	}
	reversing := s.Controls.Reverser == cab.Reverse
	if reversing && (!b.reversing || b.hasLeft(s)) {
		b.overrun = b.findOverrun(s)
	}
	b.reversing = reversing
	switch {
	case !reversing:
		b.Reason = NoReason
	case shunting && (!s.Train.InYard || w.Way.Layout.Pieces[w.Way.Span(way.Own).Rear.Piece].Yard):
		b.Reason, b.toM = InYard, frontM
	case Approved(w, state.AskSetBack):
		b.Reason, b.toM = ByDispatcher, facingM(s, w.Dispatcher.Terms[state.AskSetBack].ToM)
	case b.overrun != track.None && !s.Auto.Supervising && s.Rules().Approvals.SetBack != state.ByApproval:
		// A train under ATP has no conductor to agree it with.
		b.Reason, b.toM = InPlatform, facingM(s, s.Layout.Stations[b.overrun].StopM)
	default:
		b.Reason = NoReason
	}
	b.BeyondM = 0
	switch {
	case frontM < b.toM:
		b.BeyondM = b.toM - frontM
	case b.Reason == NoReason:
		b.toM = frontM
	}
}

// hasLeft reports whether the train has rolled on out of the platform that it overran.
func (b *Back) hasLeft(s *state.State) bool {
	return b.overrun != track.None && facingM(s, s.Train.Span.Front.AtM-s.Layout.Stations[b.overrun].StopM) >= s.Train.LengthM
}

// findOverrun finds a station whose marker the train has run past without calling, and whose platform it has not left.
func (b *Back) findOverrun(s *state.State) int {
	t := &s.Train
	for i := range s.Layout.Stations {
		station := &s.Layout.Stations[i]
		// From the furthest that it has been, so that backing into the platform does not earn the rest of the way.
		pastM := max(b.toM, facingM(s, t.Span.Front.AtM)) - facingM(s, station.StopM)
		onItsTrack := s.Layout.TrackIndex(station.Track) == s.Layout.Pieces[t.Span.Rear.Piece].Track
		if i != b.calledAt && station.Direction == t.Span.Direction && onItsTrack && pastM > 0 && pastM < t.LengthM {
			return i
		}
	}
	return track.None
}
