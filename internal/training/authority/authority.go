// Package authority works out what the driver's train is allowed to do: in which direction it may move, how far and
// how fast. That comes from the line as it truly is, the rule book and the dispatcher's approvals. The cab's
// equipment can narrow it, by showing a lower speed or a stop, and can never widen it.
package authority

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// Keeper follows one drive, and keeps its authority. It is a plain value: a copy is a snapshot.
type Keeper struct {
	// Foreseen is the lowest limit that the driver had warning of. Sudden is the lowest of those that come with none,
	// such as an ATC code, and so leave time to slow.
	Foreseen, Sudden state.Limit
	Single           Single
	Lapse            Lapse
	Hold             Hold
	Back             Back
	Bypass           Bypass // the examiner, who knows when each control is allowed, keeps it up

	direction track.Direction
	plain     bool // nothing in it depends on where the train is within a piece of the line
	yard      bool // the line itself has put the train under yard rules
	wrongWay  bool // since changing ends it faces against the signalling
	signals   signals
	behind    signals // as they stood when the cab last faced the other way
	speeds    speeds
	unasked   unasked
}

// New starts from a drive's first state.
func New(w *world.World) Keeper {
	start := &w.Way.Setup.Start
	k := Keeper{yard: start.Yard, signals: newSignals(), behind: newSignals()}
	k.face(w.State())
	if start.Cab == cab.Ready && start.ATS == ats.Set25 {
		k.signals.kmh = state.CautionKmh // it has passed a YY
	}
	k.Step(w)
	return k
}

// face forgets what the train has passed, as when it starts or the driver changes ends. A train that turns back
// into the block that it was in is still under that block's signal.
func (k *Keeper) face(s *state.State) {
	k.direction = s.Train.Span.Direction
	was := k.behind
	k.behind, k.signals, k.speeds, k.Back = k.signals, newSignals(), speeds{}, newBack(s)
	if was.next == s.Ahead.Signal {
		k.signals.kmh, k.signals.beyond = was.kmh, was.beyond
	}
}

// Step follows one tick, and writes the authority's speed into the state.
func (k *Keeper) Step(w *world.World) {
	s := w.State()
	if k.Steady(w) {
		k.Back.follow(w, k.Shunting(s))
	} else {
		k.work(w)
	}
	s.Limit = k.Foreseen
	if k.Sudden.Kmh < s.Limit.Kmh {
		s.Limit = k.Sudden
	}
}

// Steady reports whether the last tick was steady, and the authority is one that running on cannot alter.
func (k *Keeper) Steady(w *world.World) bool { return k.plain && w.Steady() }

func (k *Keeper) work(w *world.World) {
	s := w.State()
	if s.Train.Span.Direction != k.direction {
		k.face(s)
		k.speeds.brakeUntested, k.wrongWay = true, facesWrongWay(&w.Way)
	}
	k.wrongWay = k.wrongWay && (lineside(s.Train.System) || s.Ahead.Block == track.None) // until it is in a block for its way
	k.followYard(s)
	k.Lapse = k.findLapse(w)
	k.followSignals(w)
	if len(s.Layout.SingleLines) > 0 {
		k.followSingle(w)
	}
	k.Hold = k.findHold(w)
	k.Back.follow(w, k.Shunting(s))
	k.findLimits(w)
	_, out := cutOut(s)
	k.plain = !out && k.Lapse == NoLapse && k.Hold == NoHold && k.Bypass == NoBypass && suits(s.Controls.Selector, s.Train.System) &&
		len(s.Layout.SingleLines) == 0 && s.Train.TravelledM >= k.speeds.platformUntilM
}

// followYard keeps yard rules from a depot or a yard code until a main-line code or YCR, as YARD2 would if nobody
// pressed Restore.
func (k *Keeper) followYard(s *state.State) {
	switch s.Ahead.Code {
	case track.YardCode:
		k.yard = true
	case track.NoCode:
		k.yard = k.yard || (s.Train.InYard && s.ATC.Yard)
	default:
		k.yard = false
	}
}

// Shunting reports whether yard rules truly apply.
func (k *Keeper) Shunting(s *state.State) bool { return s.Train.InYard || (k.yard && s.ATC.Yard) }

// MayRestore reports whether the train is somewhere that yard mode is for.
func (k *Keeper) MayRestore(s *state.State) bool { return s.Train.InYard || k.yard }

// facesWrongWay reports whether a train faces against the signalling: the first signal or block that it would meet has
// its back to it, or a single line is locked the other way.
func facesWrongWay(w *way.Way) (wrong bool) {
	span := w.Span(way.Own)
	if w.Frame.Bars(span.Front.Piece, span.Direction) {
		return true
	}
	byBlocks := !lineside(w.Front(way.Own).System)
	begins := func(piece int, direction track.Direction) bool {
		entry := &w.Layout.Pieces[piece].Entry[direction]
		return entry.Signal != track.None || (byBlocks && entry.Block != track.None)
	}
	for piece := range w.Layout.Pieces { // if none is met, it is enough that there are any for the other way
		wrong = wrong || begins(piece, span.Direction.Opposite())
	}
	before := span.Front.Piece
	w.Along(span, w.Layout.LengthM, func(piece int, _ float64) bool {
		facing, backOn := begins(piece, span.Direction), begins(before, span.Direction.Opposite())
		if facing {
			wrong = false
		}
		before = piece
		return !facing && !backOn
	})
	return wrong
}

// lineside reports whether a system has signals beside the line to drive by.
func lineside(system track.System) bool { return system == track.ATS || system == track.ETCS }
