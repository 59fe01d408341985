package authority

import (
	"cabsim/cab"
	"cabsim/internal/railway/dispatcher"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/signalling/atc"
	"cabsim/signalling/track"
)

// Lapse is why the line's system is not in charge of the train, with no approval for that.
type Lapse uint8

// The lapses.
const (
	NoLapse Lapse = iota
	WrongSystem
	CutOut
	Tripped   // ATSN2 has tripped by itself
	FalseYard // Restore has put ATC into yard mode on the main line
)

// Bypass is whether the train's own equipment has taken the emergency brake from the protection.
type Bypass uint8

// The states of a bypass.
const (
	NoBypass Bypass = iota
	BypassUnasked
	BypassAllowed
)

// Hold is why the train may not move forward from a stand.
type Hold uint8

// The holds. A check run lifts the first two, and nothing lifts YCR.
const (
	NoHold Hold = iota
	On15
	OnSight
	WrongWay
	YCR
	StopCode // or the end of an ATP authority, which the cab does not show since the system is not in charge
)

// suits reports whether a selector position gives protection under a system. ETCS lies over ATS, so both do.
func suits(selector cab.Selector, system track.System) bool {
	return system == track.ETCS || (selector == cab.SelectATS) == (system == track.ATS)
}

// MaySelect reports whether a selector position suits the line here, or beyond a changeover that has been announced.
func MaySelect(selector cab.Selector, s *state.State) bool {
	return suits(selector, s.Train.System) || suits(selector, SystemSoon(s))
}

// SystemSoon is the line's system as far ahead as a changeover is announced.
func SystemSoon(s *state.State) track.System {
	span := &s.Train.Span
	soonM := span.Front.AtM + facingM(s, track.ChangeoverWarningM)
	return s.Layout.Pieces[s.Layout.PieceAt(0, soonM, span.Direction)].System
}

// ATSCutOut reports whether the ATS brake has been taken away on purpose, by either means. An ATSN2 that has
// tripped by itself is a fault, and becomes a cut-out only with an approval.
func ATSCutOut(s *state.State) bool {
	k := &s.Controls
	return k.CutOut[cab.ATSCOS] || (k.Tripped[cab.ATSN2] && (s.ATS.N2ByHand || s.Radio.Approved[state.AskATSCOS]))
}

// cutOut reports whether the selected system has been cut out, and names the approval that that needs.
func cutOut(s *state.State) (topic state.Topic, out bool) {
	if s.Controls.Selector == cab.SelectATS {
		return state.AskATSCOS, ATSCutOut(s)
	}
	return state.AskATCCOS, s.Controls.CutOut[cab.ATCCOS]
}

// Approved reports whether an approval stands, and was given for the way that the cab faces.
func Approved(w *world.World, topic state.Topic) bool {
	s := w.State()
	return s.Radio.Approved[topic] && w.Dispatcher.Terms[topic].Direction == s.Train.Span.Direction
}

func (k *Keeper) findLapse(w *world.World) Lapse {
	s := w.State()
	topic, out := cutOut(s)
	switch {
	case !MaySelect(s.Controls.Selector, s):
		return WrongSystem
	case k.Bypass == BypassUnasked:
		return CutOut
	case out && Approved(w, topic):
		return NoLapse
	case out, k.Bypass == BypassAllowed && unpowered(s):
		return CutOut
	case s.Controls.Selector == cab.SelectATS && s.Controls.Tripped[cab.ATSN2]:
		return Tripped
	case s.ATC.Yard && !k.MayRestore(s) && s.Controls.Reverser == cab.Forward:
		return FalseYard
	}
	return NoLapse
}

// unpowered reports whether the selected system is dead in a cab that is driving. That stops any train whose brake
// loop has not been bypassed, and a bypass allowed for another cause does not cover it.
func unpowered(s *state.State) bool {
	if s.Train.Coupled || s.Radio.Approved[state.AskRescue] || !s.Controls.Key {
		return false
	}
	if s.Controls.Selector == cab.SelectATS {
		return s.ATS.KHz == 0
	}
	return !s.ATC.Lit && !s.Auto.Supervising
}

// stopShown is the stop that the cab signal gives a train that has been set to go on sight.
func stopShown(s *state.State) Hold {
	switch {
	case s.Auto.Supervising && s.Controls.Mode == cab.StopAndProceed && !s.Train.InYard:
		return OnSight
	case s.Auto.Supervising || !s.ATC.Board.Up(atc.SS) || s.Controls.CutOut[cab.ATCCOS]:
		return NoHold
	case s.ATC.Board.Up(atc.YCR):
		return YCR
	}
	return On15
}

func (k *Keeper) findHold(w *world.World) Hold {
	s := w.State()
	checkRun := Approved(w, state.AskProceed) || Approved(w, state.AskRescue)
	shown := stopShown(s)
	checkRun = checkRun || (s.Book != nil && k.unasked.follow(w, shown) && !k.wrongWay)
	switch {
	case shown == YCR:
		return YCR
	case k.unshown() && s.Ahead.Code == track.YCR:
		return StopCode
	case checkRun, shown == OnSight && Approved(w, state.AskSetBack) && !k.wrongWay:
		return NoHold
	case shown != NoHold:
		return shown
	case k.unshownCodes(s) && s.Ahead.Code.SpeedKmh() == 0, k.unshown() && w.ATP.Withheld():
		return StopCode
	case k.wrongWay && !k.Shunting(s) && (!s.Radio.Substitute || w.Dispatcher.Ordered != k.direction):
		return WrongWay
	}
	return NoHold
}

// unshown reports whether the driver has kept the cab from showing what the line says, with no approval for that.
func (k *Keeper) unshown() bool { return k.Lapse != NoLapse && k.Lapse != Tripped }

// unshownCodes reports whether the main line's codes bind such a train.
func (k *Keeper) unshownCodes(s *state.State) bool {
	return k.unshown() && s.Train.System == track.ATC && !k.MayRestore(s)
}

// Section is the approval on which the train runs without its protection, if it does. That is only as far as the
// approval's section goes.
func (k *Keeper) Section(w *world.World) (terms *dispatcher.Terms, found bool) {
	s := w.State()
	topic, out := cutOut(s)
	if !out {
		topic = state.AskProceed
		out = s.Radio.Approved[topic] && !s.Radio.Approved[state.AskRescue] && stopShown(s) != NoHold
	}
	return &w.Dispatcher.Terms[topic], out && Approved(w, topic)
}
