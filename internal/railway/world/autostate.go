package world

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// observeAuto writes ATP and ATO into the state.
func (w *World) observeAuto() {
	s, st := &w.s.Auto, &w.s.Station
	s.InPosition = st.Standing && math.Abs(st.ToGoM) <= state.InPositionM
	w.s.Doors.Platform = s.InPosition && w.s.Doors.Open > 0 && w.setup.Layout.Stations[st.Index].PlatformDoors
	if !w.setup.Train.Cab.ATO {
		return
	}
	a, o := &w.operation, &w.protection.onboard[player]
	w.observeATP(o)
	s.Driving, s.Markers, s.MarkerMissed, s.Outcome = a.Driving, a.Read, a.Missed() || a.Outcome == ato.Unconfirmed, a.Outcome
	waits := a.Waiting(&o.Curves)
	s.Ready = w.atoFit() && w.codeKmh() > 0 && pick(waits, w.signalHasCleared(player), !a.Driving)
	s.TCMS, s.DwellS, s.Destination = w.tcmsUnit(), pick(st.Standing && !st.Cleared, st.DwellS, 0), a.destination
}

func (w *World) observeATP(o *onboard) {
	s := &w.s.Auto
	s.Supervising, s.Level, s.Cause = w.protected(player) != nil, o.Level, o.Cause
	s.Intervening, s.Parted = o.Level >= atp.Service, w.s.Faults[state.Integrity]
	s.Warning = o.Level == atp.Warning || (s.Intervening && w.train.SpeedMS != 0)
	s.Link, s.DoubtM = s.Supervising && o.unanswered() == atp.NoCause, o.DoubtM()
	s.PermittedKmh, s.TargetKmh, s.TargetM, s.AuthorityM = 0, 0, 0, state.Far
	if !s.Supervising {
		return
	}
	if !s.Link && w.cab.Controls.Mode != cab.StopAndProceed {
		s.AuthorityM = 0
		return
	}
	s.PermittedKmh = math.Round(o.Curves.SpeedMS(atp.Warning, 0)*physics.KmhPerMS*1e6) / 1e6
	withinM := float64(0.9 * w.protection.reachM)
	if toM := o.AuthorityM - o.AtM; toM < withinM || !s.Link || (o.system == track.ETCS && toM < state.Far) {
		s.AuthorityM = pick(s.Link, max(0, toM), 0)
	}
	if next := o.Curves.Next(); next.DistanceM < withinM {
		s.TargetKmh, s.TargetM = math.Round(next.SpeedMS*physics.KmhPerMS), max(0.1, next.DistanceM)
	}
}
