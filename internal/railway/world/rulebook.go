package world

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// The speeds of the driving rules, in km/h.
const (
	checkRunKmh   = 15
	cautionKmh    = 25
	commandRunKmh = 45
	platformKmh   = 60
	reducedKmh    = 65
)

// heedTicks is the time allowed for shutting off when a code drops to just above the speed of a train that is gaining.
const heedTicks = 3 * state.TicksPerS

// ruleBook works out the speed that the driver must keep, from what the train has passed and been told.
type ruleBook struct {
	signalKmh     float64 // of the last signal, until the next
	lastSignal    int
	covered       int // the signal whose stop beacon was rightly passed
	asosKmh       float64
	atcKmh        float64 // the code that the train has been brought down to
	shownKmh      float64 // on the ADU a tick ago
	heedTick      int     // from which a lower code counts
	platformUntil float64 // as TravelledM
	brakeUntested bool
}

func newRuleBook() ruleBook {
	return ruleBook{signalKmh: noLimit, lastSignal: track.None, covered: track.None}
}

var noLimit = math.Inf(1)

// aspectKmh is the speed that a proceed aspect allows.
func (w *World) aspectKmh(aspect track.Aspect) float64 {
	switch {
	case aspect == track.YY:
		return cautionKmh
	case aspect == track.Y:
		return commandRunKmh
	case aspect == track.YG && w.setup.Layout.Aspects == track.FourAspect:
		return reducedKmh
	}
	return noLimit
}

func (b *ruleBook) pass(w *World, p state.Pass) {
	if !p.AtBeacon {
		return
	}
	b.lastSignal, b.signalKmh, b.covered = p.Signal, w.aspectKmh(p.Aspect), track.None
	if p.Covered {
		b.covered = p.Signal
	}
}

// passMarker begins the limit for running through a platform under ATC.
func (b *ruleBook) passMarker(w *World) {
	if w.frontPiece().System == track.ATC && w.train.SpeedKmh() > cautionKmh {
		b.platformUntil = w.s.Train.TravelledM + w.setup.Train.LengthM
	}
}

// lowest keeps the lower of the limits offered to it.
type lowest state.Limit

func (l *lowest) offer(applies bool, kmh float64, why state.Why) {
	if applies && kmh < l.Kmh {
		*l = lowest{kmh, why}
	}
}

func (w *World) stepRuleBook() {
	b, s := &w.book, &w.s
	l := lowest{w.seen.limitKmh, state.ByLine}
	if s.Controls.Selector == cab.SelectATS {
		w.atsLimits(&l)
	} else {
		b.signalKmh = noLimit
		w.atcLimits(&l)
		l.offer(s.Fit.ATO, s.Controls.Mode.LimitKmh(), state.ByATP)
	}
	b.brakeUntested = b.brakeUntested && (s.Train.SpeedKmh <= creepKmh || s.Controls.Handle <= cab.N)
	l.offer(b.brakeUntested, commandRunKmh, state.ByBrakeTest)
	l.offer(s.Radio.Substitute, commandRunKmh, state.BySubstitute)
	l.offer(s.Radio.Approved[state.AskDIRS] && s.Controls.CutOut[cab.DIRS], commandRunKmh, state.ByCutOut)
	l.offer(s.Radio.Approved[state.AskRescue] && !s.Train.Coupled, checkRunKmh, state.ByRescue)
	l.offer(s.Train.Coupled, cautionKmh, state.ByRescue)
	l.offer(s.Train.Backwards && s.Controls.Reverser == cab.Reverse && !s.Shunting(), checkRunKmh, state.BySetBack)
	l.offer(s.Train.TravelledM < b.platformUntil, platformKmh, state.ByPlatform)
	s.Limit = state.Limit(l)
}

func (w *World) atsLimits(l *lowest) {
	b, setting := &w.book, w.s.ATS.Setting
	l.offer(true, b.signalKmh, state.BySignal)
	if !w.cab.ATS.Up(ats.ASOR) {
		b.asosKmh = 0
	} else if b.asosKmh == 0 {
		unapprovedKmh := pick(w.control.unreachable, checkRunKmh, w.asosKmh())
		b.asosKmh = pick(w.s.Radio.Approved[state.AskASOS], w.control.asosKmh, unapprovedKmh)
	}
	l.offer(b.asosKmh > 0, b.asosKmh, state.ByASOS)
	l.offer(setting == ats.Set15, checkRunKmh, state.By15KS)
	l.offer(setting == ats.Set25, cautionKmh, state.ByATS)
	l.offer(setting == ats.Set45, commandRunKmh, state.ByATS)
	l.offer(w.atsBrakeOut() && w.s.Radio.Approved[state.AskATSCOS], commandRunKmh, state.ByCutOut)
	b.atcKmh = 0
}

// atcLimits takes a code up as a limit only once the train is under it: ATC gives no warning of a lower code, so
// slowing after one is normal driving.
func (w *World) atcLimits(l *lowest) {
	b, shownKmh := &w.book, w.s.ATC.LimitKmh
	if w.s.Controls.CutOut[cab.ATCCOS] {
		l.offer(true, commandRunKmh, state.ByCutOut)
		l.offer(w.s.ATC.Yard, cautionKmh, state.ByATC)
		b.atcKmh = 0
		return
	}
	if shownKmh < b.shownKmh && (w.s.Train.Power || w.s.Train.AccelKmhS > 0) {
		b.heedTick = w.s.Tick + heedTicks
	}
	switch b.shownKmh = shownKmh; {
	case w.s.Tick < b.heedTick:
		b.atcKmh = 0
	case w.s.Train.SpeedKmh <= shownKmh:
		b.atcKmh = shownKmh
	case shownKmh != b.atcKmh:
		b.atcKmh = 0
	}
	l.offer(b.atcKmh > 0, b.atcKmh, state.ByATC)
}
