package world

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// underCurve adds to a careful driver's outlook what the cab signal shows. The driver stops where ATO would, unless
// a platform lies within the authority, or the signal that ends it has cleared and its balise has to be reached.
func (w *World) underCurve(o *outlook, train int, platformM float64) {
	u := w.protected(train)
	if u == nil {
		return
	}
	c := &u.Curves
	o.limitMS = min(o.limitMS, c.CeilingMS)
	o.allowedMS = min(o.allowedMS, c.CeilingMS)
	for _, t := range c.Limits() {
		early := float64(c.To(t, atp.Warning).DelayS * (t.SpeedMS + 2))
		o.slowTo(t.DistanceM-early, t.SpeedMS*physics.KmhPerMS)
	}
	standM := c.End.DistanceM - ato.StandOffM
	if platformM < c.End.DistanceM-1 || w.signalHasCleared(train) {
		standM = c.End.DistanceM - 1
	}
	o.stopAt(standM, pick[float64](standM < c.End.DistanceM-1, beforeEndM/2, 0))
	// The last of the curve is flatter than a driver's own, and is followed as it comes.
	soonMS := c.SpeedMS(atp.Warning, float64(2*o.speedMS))
	if soonMS < c.CeilingMS {
		o.allowedMS = min(o.allowedMS, max(soonMS, c.Next().SpeedMS))
		if o.speedMS > soonMS {
			o.needMS2 = max(o.needMS2, o.curve.DecelMS2+0.01, min(1, (o.speedMS-soonMS)/1.5))
		}
	}
	if u.unanswered() != atp.NoCause && (train != player || w.cab.Controls.Mode != cab.StopAndProceed) {
		o.limitMS = 0
	}
}

// inAuthority reports whether a signal stands where the cab signal governs.
func (w *World) inAuthority(signal int) bool {
	l := w.setup.Layout
	return l.Pieces[l.SignalPiece[signal]].System.GivesAuthority()
}

// unheeded reports whether another train's driver takes no notice of a signal.
func (w *World) unheeded(signal int, span *track.Span) bool {
	return (w.protection.wayside && w.inAuthority(signal)) ||
		(w.protection.bySight && math.Abs(w.setup.Layout.Signals[signal].AtM-span.Front.AtM) > sightM[state.Clear])
}

// signalHasCleared reports whether, under ETCS, the authority still ends at a signal that the driver can see has
// cleared, and whose balise is yet to come.
func (w *World) signalHasCleared(train int) bool {
	o := &w.protection.onboard[train]
	if o.system != track.ETCS || o.signal < 0 {
		return false
	}
	b := &w.protection.balises[o.signal]
	return o.AuthorityM == b.SignalM && o.trueM <= b.MainM && b.SignalM-o.trueM <= sightM[w.s.Outside.Weather] &&
		!w.line.Meaning(o.signal).IsStop()
}

// adviseUnderATO is what the driver does while ATO drives: the doors and the depart button.
func (w *World) adviseUnderATO() (command.Command, bool) {
	s, st := &w.s, &w.s.Station
	calling := st.Timetabled && st.Standing && (!st.Cleared || st.Buzzer)
	switch {
	case s.Controls.Held[cab.ButtonDepart]:
		return command.With(command.Release, cab.ButtonDepart), true
	case s.Train.Brake == cab.EB || w.cab.HandleMoving():
		return command.Command{}, false
	case s.Controls.Notch() != cab.N:
		return command.With(command.Handle, cab.N), true
	}
	wentWrong := s.Auto.Outcome > ato.Berthed && !s.Auto.InPosition
	return command.With(command.Press, cab.ButtonDepart), s.Auto.Ready && !calling && !wentWrong && s.Controls.Mode == cab.Auto
}

// onSightKmh is the speed to drive to in stop-and-proceed mode, which needs control's approval.
func (w *World) onSightKmh() float64 {
	approved := &w.s.Radio.Approved
	return pick(w.cab.Controls.Mode != cab.StopAndProceed || approved[state.AskProceed] || approved[state.AskRescue], noLimit, 0)
}

// objectionUnderATP is why control would not let a train go on sight.
func (w *World) objectionUnderATP() state.Reason {
	if a := &w.s.Auto; a.Link && a.AuthorityM > platformLoopM {
		return state.SignalClear
	}
	for train := range w.protection.onboard {
		if train != player && w.protection.onboard[train].parted && w.s.Auto.Link {
			return state.TrainAhead // or part of one
		}
	}
	return w.objectionAhead(tooNearM)
}

// automaticFailed reports whether control can see a fault in this train's ATP or ATO, or in another's radio or integrity.
func (w *World) automaticFailed() bool {
	for i := range w.protection.onboard {
		if o := &w.protection.onboard[i]; o.mute || o.parted {
			return true
		}
	}
	faults := &w.s.Faults
	return w.setup.Train.Cab.ATO && (faults[state.FaultTRA] || faults[state.BaliseReader] || w.tcmsUnit() != 1)
}
