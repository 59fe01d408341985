package authority

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// Leave is what lets a train past a signal.
type Leave uint8

// The kinds of leave. A switch is judged when it is used, so it counts here whether or not it was approved.
const (
	NoLeave Leave = iota
	Clear         // it did not say stop, or it has been answered for already
	BySwitch
	LeftOver   // ASOS, still set from an earlier red
	ByApproval // or by a call-on or a hand signal, on a train whose ATS is not in charge
	ByBlock    // the cab signal or substitute block working stands in for it
)

// signals is what the lineside signals have said.
type signals struct {
	kmh    float64     // of the last, until the next
	late   bool        // that one came too late to slow for
	beyond state.Limit // past a stop, until a signal says proceed
	// switched is the limit of 15KS or ASOS while either is set. Its Kmh is 0 otherwise.
	switched state.Limit
	switchAt track.Aspect
	unasked  bool // that switch was used with no approval

	cleared int // the stop whose beacon was rightly passed
	overrun int // the last stop that was passed with no leave, until the next signal
	leaves  [state.MostPasses]Leave

	next     int // the signal ahead, and what it said a tick ago
	nextSaid track.Aspect
	dropped  int // the signal that fell to a lower speed too near to slow for
}

func newSignals() signals {
	return signals{kmh: way.NoLimit, cleared: track.None, overrun: track.None, next: track.None, dropped: track.None}
}

// LeaveFor is what let the train make one of this tick's passes.
func (k *Keeper) LeaveFor(pass int) Leave { return k.signals.leaves[pass] }

func (k *Keeper) followSignals(w *world.World) {
	s, g := w.State(), &k.signals
	for i := range s.Passes {
		g.leaves[i] = k.leave(w, &s.Passes[i])
		k.pass(w, &s.Passes[i], g.leaves[i])
	}
	if s.Controls.Selector == cab.SelectATC && s.Train.System != track.ATS && (s.Train.System != track.ETCS || s.Auto.Supervising) {
		g.kmh, g.beyond = way.NoLimit, state.Limit{} // the cab signal has taken over
	}
	g.followSwitch(w)
	g.followNext(w)
}

// leave is what would let the train make a pass.
func (k *Keeper) leave(w *world.World, p *state.Pass) Leave {
	s, g := w.State(), &k.signals
	_, out := cutOut(s)
	handStop := w.Way.Hand(p.Signal) == track.HandStop
	switch {
	case !p.Aspect.IsStop(), !p.AtBeacon && g.cleared == p.Signal && !handStop:
		return Clear
	case p.End == state.CabEnd && s.Train.Coupled: // the train in front has passed it first
		return Clear
	case p.End == state.RearEnd && (!k.Shunting(s) || s.Radio.Approved[state.AskSetBack]): // judged by how far it goes
		return Clear
	case handStop && p.AtBeacon && !p.Beacon.IsStop(): // the flag is at the signal
		return Clear
	case handStop:
		return NoLeave
	case p.Granted, s.Radio.Substitute && out && !guardsStation(s.Layout.Signals[p.Signal].Kind):
		return ByBlock
	case p.End == state.CabEnd && s.Controls.Selector == cab.SelectATS && !out:
		return g.leaveBySwitch(p)
	case p.Approved || p.Admitted || (p.Unanswered && out):
		return ByApproval
	case stopShown(s) == OnSight && Approved(w, state.AskProceed) && w.Dispatcher.Terms[state.AskProceed].Signal == p.Signal:
		return ByApproval
	}
	return NoLeave
}

// guardsStation reports whether a signal protects track inside a station, which substitute block working does not cover.
func guardsStation(kind track.SignalKind) bool {
	return kind == track.HomeSignal || kind == track.StationBlockSignal
}

func (g *signals) leaveBySwitch(p *state.Pass) Leave {
	switch {
	case p.Switch == track.AutoAspect || (p.Switch != p.Aspect && p.Switch != p.Beacon):
		return NoLeave
	case p.Switch == track.R0 && !p.Approved && !p.Unanswered && !g.unasked:
		return LeftOver
	}
	return BySwitch
}

// pass takes up what a signal says. Under ATS that counts from its beacon.
func (k *Keeper) pass(w *world.World, p *state.Pass, leave Leave) {
	s, g := w.State(), &k.signals
	if p.End == state.RearEnd || (p.End == state.CabEnd && s.Train.Coupled) {
		return
	}
	if leave == NoLeave {
		g.overrun = p.Signal
	}
	if leave == Clear && !p.AtBeacon && p.End == state.CabEnd && s.Controls.Selector == cab.SelectATS {
		return
	}
	aspect := p.Aspect
	if leave == Clear && aspect.IsStop() {
		aspect = p.Beacon
	}
	unasked := g.unasked
	g.kmh, g.late, g.cleared, g.unasked = w.Way.AspectKmh(aspect), g.dropped == p.Signal, track.None, false
	if leave == NoLeave {
		return
	}
	g.overrun, k.wrongWay = track.None, false
	switch leave {
	case Clear:
		if !p.Beacon.IsStop() {
			g.beyond = state.Limit{}
		}
		return
	case BySwitch, LeftOver:
		g.beyond = g.switched
		// ASOS gives only a crawl without its approval: after a try that ended late, or at an R1 with a dead beacon.
		if (p.Unanswered && !p.Approved) || (unasked && p.Aspect == track.R1) {
			g.beyond = pastStop(w, p.Aspect, p.Signal, false, true)
		}
	case ByApproval:
		g.beyond = pastStop(w, p.Aspect, p.Signal, p.Approved, p.Unanswered)
	}
	g.cleared = p.Signal
}

// pastStop is the speed beyond a stop signal.
func pastStop(w *world.World, stop track.Aspect, signal int, approved, unanswered bool) state.Limit {
	book := &w.State().Rules().Speeds
	switch {
	case stop == track.R1:
		return state.Limit{Kmh: book.PastR1Kmh, Why: state.By15KS}
	case approved:
		return state.Limit{Kmh: w.Dispatcher.Terms[state.AskASOS].Kmh, Why: state.ByASOS}
	case unanswered:
		return state.Limit{Kmh: book.NoAnswerKmh, Why: state.ByASOS}
	}
	return state.Limit{Kmh: w.Way.PastR0Kmh(signal), Why: state.ByASOS}
}

// followSwitch takes up the speed of 15KS or ASOS as it is set.
func (g *signals) followSwitch(w *world.World) {
	s, set := w.State(), w.Own.Switch()
	if set != g.switchAt && set != track.AutoAspect {
		// ATS has forgotten its trip by now, so the approval says which signal this is for.
		approved, unanswered := s.Radio.Approved[state.AskASOS], w.Dispatcher.Unanswered
		g.switched, g.unasked = pastStop(w, set, s.Ahead.Signal, approved, unanswered), !approved && !unanswered
		if g.beyond.Kmh > 0 && (set == track.R1 || !g.unasked) {
			g.beyond = g.switched
		}
	}
	g.switchAt = set
	if !s.ATS.Board.Up(ats.KR15) && !s.ATS.Board.Up(ats.ASOR) {
		g.switched = state.Limit{}
	}
}

// slowing is what a driver needs, to slow for a signal that changes: a moment to see it, and an ordinary brake.
var slowing = physics.Curve{DelayS: 3, DecelMS2: 0.5}

// followNext notes a signal that falls to a lower speed when the train is too near to slow for it.
func (g *signals) followNext(w *world.World) {
	s := w.State()
	if a := &s.Ahead; a.Signal == g.next && a.Aspect > g.nextSaid && !a.Aspect.IsStop() {
		needM := slowing.DistanceM(s.Train.SpeedKmh/physics.KmhPerMS, w.Way.AspectKmh(a.Aspect)/physics.KmhPerMS)
		if a.SignalM-track.BeaconLeadM < needM {
			g.dropped = a.Signal
		}
	}
	g.next, g.nextSaid = s.Ahead.Signal, s.Ahead.Aspect
}

// ahead is the pass that the train would make at a signal ahead, and its leave, as things stand.
func (k *Keeper) ahead(w *world.World, signal int) (state.Pass, Leave) {
	p := w.Own.Approach(signal)
	w.Dispatcher.Vouch(&p)
	if p.Switch == track.R0 && signal != w.Own.Seen.Signal { // its one pass is for the nearer signal
		p.Switch = track.AutoAspect
	}
	return p, k.leave(w, &p)
}

// SignalKmh is the speed at which the train may pass a signal ahead. It is 0 if the authority ends there.
func (k *Keeper) SignalKmh(w *world.World, signal int) float64 {
	if !w.Way.Speaks(signal, w.Own.UnderCabSignal(signal)) {
		return way.NoLimit
	}
	switch p, leave := k.ahead(w, signal); {
	case leave == NoLeave || leave == LeftOver || k.closedBeyond(w, signal):
		return 0
	case leave == ByApproval:
		return pastStop(w, p.Aspect, signal, p.Approved, p.Unanswered).Kmh
	case w.State().Auto.Supervising && w.Way.SystemAt(signal).GivesAuthority():
		return way.NoLimit
	default:
		return w.Way.AspectKmh(p.Aspect)
	}
}
