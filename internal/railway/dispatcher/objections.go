package dispatcher

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// tooNearM is how near another train must be for the dispatcher to hold this one back. The figure is our own.
const tooNearM = 400

// objection is why the situation does not call for an approval, as the dispatcher can see it.
func (d *Dispatcher) objection(topic state.Topic) state.Reason {
	if d.Talk.Composed {
		return d.objectionAsTold(topic, d.objectionKnowingAll(topic))
	}
	return d.objectionKnowingAll(topic)
}

// objectionKnowingAll is that of a dispatcher who can see into the train, as one must where reports have no content.
func (d *Dispatcher) objectionKnowingAll(topic state.Topic) state.Reason {
	if d.own.Motion.SpeedKmh() > state.CreepKmh {
		return state.StillMoving
	}
	failed := &d.own.Cab.Failed
	switch topic {
	case state.Ask15KS, state.AskASOS:
		return d.objectionAtSignal(topic)
	case state.AskATSCOS:
		return d.objectionToCutOut(failed.SpeedGenerator || failed.ATSReceiver, cab.ATSN1, cab.ATSN2)
	case state.AskATCCOS:
		return d.objectionToCutOut(failed.PickUpCoil || (failed.ATC1 && failed.ATC2), cab.ATCN, cab.ATCPSN)
	case state.AskProceed:
		return d.objectionToCheckRun()
	case state.AskSetBack:
		if other, _ := d.way.Gap(way.Own, true, tooNearM); other != track.None {
			return state.TrainBehind
		}
	case state.AskRescue:
		if other, _ := d.way.Gap(way.Own, false, way.LookM); (other == track.None || !d.trains.Fleet.Failed(other)) && !d.own.MayNeedRescue() {
			return state.NothingWrong
		}
	case state.AskDIRS:
		if doors := &d.own.Cab.Doors; !doors.Jammed && (!doors.Shut() || d.own.DoorsProved()) {
			return state.NothingWrong
		}
	}
	return state.NoReason
}

func (d *Dispatcher) objectionAtSignal(topic state.Topic) state.Reason {
	_, stop := d.own.StopToPass()
	signal := d.own.Seen.Signal
	admitted := signal != track.None && (d.way.Admits(signal) || d.Radio.Approved[state.AskRescue])
	switch {
	case stop == track.AutoAspect && d.own.Cab.ATS.Setting() != ats.SetNone:
		return state.SignalClear
	case stop == track.R0 && topic == state.Ask15KS:
		return state.NeedsASOS
	case stop == track.R1 && topic == state.AskASOS:
		return state.Needs15KS
	case topic == state.Ask15KS || admitted || d.passableAt15():
		return state.NoReason
	case d.own.Trip != track.AutoAspect || signal == track.None:
		return d.objectionAhead(tooNearM)
	}
	lengthM, barred := d.way.SignalBlock(signal)
	if barred {
		return state.AbsoluteStop
	}
	return d.objectionAhead(d.own.SignalM() + lengthM)
}

// objectionAhead refuses to send a train on towards an obstruction, or towards a train that is not waiting for it.
func (d *Dispatcher) objectionAhead(withinM float64) state.Reason {
	leader := d.own.Leader()
	if toM, ok := d.way.ToObstruction(d.way.Span(leader), 0); ok && toM <= withinM {
		return state.ObstructionAhead
	}
	if other, _ := d.way.Gap(leader, false, withinM); other != track.None && !d.trains.Fleet.Failed(other) {
		return state.TrainAhead
	}
	return state.NoReason
}

func (d *Dispatcher) objectionToCutOut(equipmentFailed bool, breakers ...cab.Breaker) state.Reason {
	if equipmentFailed || d.Radio.Substitute || d.Radio.Approved[state.AskRescue] {
		return state.NoReason
	}
	reason := state.NothingWrong
	for _, b := range breakers {
		if d.own.Cab.Failed.Breaker[b] && d.own.Tried[b] {
			return state.NoReason
		}
		if d.own.Cab.Controls.Tripped[b] {
			reason = state.TryBreaker
		}
	}
	return reason
}

func (d *Dispatcher) objectionToCheckRun() state.Reason {
	switch {
	case d.trains.ATP.Supervising():
		return d.objectionUnderATP()
	case d.own.Seen.Code == track.YCR:
		return state.AbsoluteStop
	case d.own.Cab.ATC.LimitKmh() > state.CheckRunKmh:
		return state.SignalClear
	}
	return d.objectionAhead(2 * tooNearM)
}

// objectionUnderATP is why a train may not go on sight.
func (d *Dispatcher) objectionUnderATP() state.Reason {
	atp := &d.trains.ATP
	if atp.LetsGo() {
		return state.SignalClear
	}
	for train := way.Own + 1; train < len(d.way.Trains); train++ {
		if faults, _ := atp.TrainFaults(train); faults[command.TrainIntegrity] && atp.Heard() {
			return state.TrainAhead // or part of one
		}
	}
	return d.objectionAhead(tooNearM)
}

// knownTrouble is what the dispatcher can tell a driver who reports.
func (d *Dispatcher) knownTrouble() state.Reason {
	switch ahead := d.objectionAhead(2 * tooNearM); {
	case d.way.PowerCut:
		return state.PowerCut
	case d.Facts.emergencies.On(state.Protection):
		return state.ProtectionHeard
	case ahead != state.NoReason:
		return ahead
	case !d.Talk.Composed && d.Talk.Exchange != state.ExchangeReport && d.equipmentFailed():
		return state.EquipmentFailed
	case d.way.FailedAhead(d.way.Span(way.Own), 2*tooNearM):
		return state.CircuitFailed
	}
	return state.NoReason
}

// equipmentFailed reports whether a fault shows in this train, or in any train's radio or integrity.
func (d *Dispatcher) equipmentFailed() bool {
	for train := range d.way.Trains {
		if faults, _ := d.trains.ATP.TrainFaults(train); faults != [2]bool{} {
			return true
		}
	}
	faults := &d.own.Faults
	automatic := d.way.Setup.Train.Cab.ATO && (faults[state.FaultTRA] || faults[state.BaliseReader] || d.trains.ATO.TCMS() != 1)
	return automatic || d.own.Cab.Failed != cab.Failures{} || faults[state.WeakBrake] || faults[state.LowAir] || d.own.Cab.Doors.Jammed
}
