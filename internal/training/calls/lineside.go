package calls

import (
	"math"
	"sort"

	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/track"
)

const (
	// boardSightM is how far off a board can be called. Its time runs until boardTicks after it has been passed, since
	// a number can be read only from near, and an end board is called as the cab reaches it.
	boardSightM = 250
	boardTicks  = 3 * state.TicksPerS
	// overheadS is how long before it is passed a signal has gone out of the driver's view.
	overheadS = 1
	// waitingM is how near a train stands to a stop signal that it is waiting at.
	waitingM = 150
)

// facingM turns a place on the line into metres that rise the way that the cab faces.
func facingM(s *state.State, atM float64) float64 {
	return float64(atM * s.Train.Span.Direction.Sign())
}

// followSignal owes each signal that speaks to the train, and again when it changes, until it has been passed.
func (l *Ledger) followSignal(w *world.World) {
	s := w.State()
	a, frontM := &s.Ahead, facingM(s, s.Train.Span.Front.AtM)
	for i := range l.Items() {
		it := &l.items[i]
		switch {
		case it.source != fromSignal || !it.showing:
		case a.Signal != it.Of && frontM >= it.atM-1:
			l.end(it, false)
		case !SaysStop(it.Call):
			it.wait(l.tick)
		case s.Train.SpeedKmh > 0 || a.SignalM > waitingM || s.Station.Standing: // a stop may never be passed
			it.wait(l.tick + l.windowTicks)
		}
	}
	l.see(fromPilot, Seen{Call: pilotCall(a.Pilot)}, true, 0)
	var main, over Seen
	atM := frontM + a.SignalM
	switch {
	case a.Signal == track.None || a.SignalM > s.Outside.SightM || s.Train.Coupled || !w.Way.Speaks(a.Signal, w.Own.UnderCabSignal(a.Signal)):
	case a.Signal == l.shown[fromSignal].Of && a.SignalM < float64(s.Train.SpeedKmh/physics.KmhPerMS*overheadS):
		return
	default:
		main, over = l.signalCalls(s, a.Signal)
	}
	l.see(fromSignal, main, true, atM)
	l.see(fromPost, over, false, atM)
}

// SaysStop reports whether a call is of something that stops the train.
func SaysStop(call state.Call) bool {
	return call == state.CallStop || call == state.CallDark || call == state.CallHandStop || call == state.CallCabStop ||
		call == state.CallPilotStop
}

// signalCalls is the call that a signal is owed, and the one for its main aspect if that is another.
func (l *Ledger) signalCalls(s *state.State, signal int) (owed, over Seen) {
	aspect, hand := s.Wayside.Aspect(signal), s.Wayside.Hand(signal)
	over = Seen{Call: either(aspect == track.Dark, state.CallDark, state.CallFor(aspect)), Of: signal}
	if s.Layout.Signals[signal].Kind == track.ShuntSignal && !aspect.IsStop() {
		over.Call = state.CallShunt
	}
	switch {
	case hand != track.NoHand && l.asked[state.HandCalls]:
		return Seen{Call: either(hand == track.HandStop, state.CallHandStop, state.CallHandProceed), Of: signal}, over
	case s.Wayside.ShuntClear(signal) && aspect.IsStop():
		return Seen{Call: state.CallShunt, Of: signal}, over
	}
	return over, Seen{}
}

func pilotCall(pilot state.Pilot) state.Call {
	return when(pilot != state.NoPilot, state.CallPilotStop+state.Call(pilot-state.PilotStop))
}

// followBoards enters the boards on the train's way as they come into sight.
func (l *Ledger) followBoards(w *world.World) {
	if !l.asked[state.BoardCalls] {
		return
	}
	s := w.State()
	frontM, boards := facingM(s, s.Train.Span.Front.AtM), s.Layout.Boards
	for i := range l.Items() {
		switch it := &l.items[i]; {
		case it.source != fromBoard || !it.showing:
		case frontM < it.atM:
			it.wait(l.tick + boardTicks)
		default: // the points may have taken the train another way
			l.end(it, boards[it.Of].Track != s.Train.Track)
		}
	}
	fromM, toM := l.boardsToM, frontM+min(boardSightM, s.Outside.SightM)
	if toM <= fromM {
		return
	}
	l.boardsToM = toM
	lowM, highM := min(facingM(s, fromM), facingM(s, toM)), max(facingM(s, fromM), facingM(s, toM))
	for i := sort.Search(len(boards), func(i int) bool { return boards[i].AtM >= lowM }); i < len(boards) && boards[i].AtM <= highM; i++ {
		board := &boards[i]
		atM := facingM(s, board.AtM)
		if atM > fromM && board.Direction == l.direction && !s.Train.Coupled && onTheWay(w, board, atM-frontM) {
			l.add(fromBoard, boardCall(s, i), true, atM)
		}
	}
}

func onTheWay(w *world.World, board *track.Board, distanceM float64) bool {
	span := w.Way.Span(way.Own)
	piece := span.Front.Piece
	last, _ := w.Way.Along(span, distanceM, func(next int, _ float64) bool {
		piece = next
		return true
	})
	return last == track.None && w.Way.Layout.Pieces[piece].Track == board.Track
}

// boardCall has no call for a board that the rule gives none.
func boardCall(s *state.State, index int) Seen {
	board := &s.Layout.Boards[index]
	seen := Seen{Of: index, Call: [track.ChangeoverBoard + 1]state.Call{
		track.LimitBoard: state.CallLimit, track.LimitEndBoard: state.CallLimitEnd,
		track.TemporaryWarningBoard: state.CallSlowAhead, track.TemporaryBoard: state.CallSlow, track.TemporaryEndBoard: state.CallSlowEnd,
		track.NeutralWarningBoard: state.CallNeutralAhead, track.CoastBoard: state.CallCoast,
		track.NeutralBoard: state.CallNeutral, track.PowerBoard: state.CallPower,
	}[board.Kind]}
	if board.Kind == track.ChangeoverBoard {
		seen.Call = either(board.System == track.ATC, state.CallATCBegins, when(s.Train.System == track.ATC, state.CallATCEnds))
	}
	if seen.Call.NamesSpeed() {
		seen.Kmh = math.Round(board.SpeedKmh)
	}
	return seen
}
