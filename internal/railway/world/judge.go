package world

import (
	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// tooNearM is how near another train must be for control to hold this one back. The figure is our own.
const tooNearM = 400

// objection is why the situation does not call for an approval, as control can see it.
func (w *World) objection(topic state.Topic) state.Reason {
	if w.train.SpeedKmh() > creepKmh {
		return state.StillMoving
	}
	failed := &w.cab.Failed
	switch topic {
	case state.Ask15KS, state.AskASOS:
		return w.objectionAtSignal(topic)
	case state.AskATSCOS:
		return w.objectionToCutOut(failed.SpeedGenerator || failed.ATSReceiver, cab.ATSN1, cab.ATSN2)
	case state.AskATCCOS:
		return w.objectionToCutOut(failed.PickUpCoil || (failed.ATC1 && failed.ATC2), cab.ATCN, cab.HCRN)
	case state.AskProceed:
		return w.objectionToCheckRun()
	case state.AskSetBack:
		if other, _ := w.line.Gap(player, true, tooNearM); other != track.None {
			return state.TrainBehind
		}
	case state.AskRescue:
		if other, _ := w.line.Gap(player, false, lookM); other == track.None || !w.traffic[other-1].failed {
			return state.NothingWrong
		}
	case state.AskDIRS:
		return pick(w.cab.Doors.Jammed, state.NoReason, state.NothingWrong)
	}
	return state.NoReason
}

func (w *World) objectionAtSignal(topic state.Topic) state.Reason {
	stop, signal := w.s.StopToPass(), w.seen.signal
	admitted := signal != track.None && (w.admitted(signal) || w.s.Radio.Approved[state.AskRescue])
	switch {
	case stop == track.AutoAspect && w.s.ATS.Setting != ats.SetNone:
		return state.SignalClear
	case stop == track.R0 && topic == state.Ask15KS:
		return state.NeedsASOS
	case stop == track.R1 && topic == state.AskASOS:
		return state.Needs15KS
	case topic == state.Ask15KS || admitted:
		return state.NoReason
	case w.s.ATS.Trip != track.AutoAspect || signal == track.None:
		return w.objectionAhead(tooNearM)
	}
	lengthM, barred := w.line.SignalBlock(signal)
	if barred {
		return state.AbsoluteStop
	}
	return w.objectionAhead(w.s.Ahead.SignalM + lengthM)
}

// objectionAhead refuses to send a train on towards an obstruction, or towards a train that is not waiting for it.
func (w *World) objectionAhead(withinM float64) state.Reason {
	if toM, ok := w.toObstruction(w.span()); ok && toM >= 0 && toM <= withinM {
		return state.ObstructionAhead
	}
	if other, _ := w.line.Gap(player, false, withinM); other != track.None && !w.traffic[other-1].failed {
		return state.TrainAhead
	}
	return state.NoReason
}

func (w *World) objectionToCutOut(equipmentFailed bool, first, last cab.Breaker) state.Reason {
	if equipmentFailed || w.s.Radio.Substitute || w.s.Radio.Approved[state.AskRescue] {
		return state.NoReason
	}
	reason := state.NothingWrong
	for b := first; b <= last; b++ {
		if w.cab.Failed.Breaker[b] && w.s.Tried[b] {
			return state.NoReason
		}
		if w.cab.Controls.Tripped[b] {
			reason = state.TryBreaker
		}
	}
	return reason
}

func (w *World) objectionToCheckRun() state.Reason {
	switch {
	case w.s.Auto.Supervising:
		return w.objectionUnderATP()
	case w.seen.code == track.YCR:
		return state.AbsoluteStop
	case w.s.ATC.LimitKmh > checkRunKmh:
		return state.SignalClear
	}
	return w.objectionAhead(2 * tooNearM)
}

// knownTrouble is what control can tell a driver who reports.
func (w *World) knownTrouble() state.Reason {
	switch ahead := w.objectionAhead(2 * tooNearM); {
	case w.s.Faults[state.LinePower]:
		return state.PowerCut
	case ahead != state.NoReason:
		return ahead
	case w.cab.Failed != cab.Failures{} || w.s.Faults[state.WeakBrake] || w.s.Faults[state.LowAir] || w.cab.Doors.Jammed || w.automaticFailed():
		return state.EquipmentFailed
	case w.line.FailedAhead(w.span(), 2*tooNearM):
		return state.CircuitFailed
	}
	return state.NoReason
}

// approvalKmh is the speed that an approval names.
func (w *World) approvalKmh(topic state.Topic) float64 {
	switch topic {
	case state.AskASOS:
		return w.asosKmh()
	case state.AskATSCOS, state.AskATCCOS, state.AskDIRS:
		return commandRunKmh
	}
	return checkRunKmh
}

// signalToPass is the signal that a switch is for: the one that has tripped the train, or else the next.
func (w *World) signalToPass() int {
	if w.seen.signal == track.None || (w.s.ATS.Trip != track.AutoAspect && w.s.Ahead.SignalM > track.BeaconLeadM) {
		return w.book.lastSignal
	}
	return w.seen.signal
}

// asosKmh is the speed for passing the R0 ahead: lower under a hand signal or a call-on, or where it has failed.
func (w *World) asosKmh() float64 {
	signal := w.signalToPass()
	if signal == track.None {
		return commandRunKmh
	}
	s := w.line.Signal(signal)
	return pick[float64](w.admitted(signal) || s.LampFailed || s.CircuitFailed || s.BeaconDead, cautionKmh, commandRunKmh)
}
