package trains

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// observe writes ATO and the driver's ATP into the state.
func (a *ATO) observe(into *state.State) {
	s, st := &into.Auto, &a.conductor.Call
	*s = state.Auto{}
	s.InPosition, s.Destination = st.InPosition(), track.None
	into.Doors.Platform = s.InPosition && a.own.Cab.Doors.Open() > 0 && a.way.Layout.Stations[st.Index].PlatformDoors
	if !a.way.Setup.Train.Cab.ATO {
		return
	}
	a.atp.observe(s)
	s.Driving, s.Markers, s.MarkerMissed, s.Outcome = a.Driving, a.Read, a.Missed() || a.Outcome == ato.Unconfirmed, a.Outcome
	s.Ready, s.TCMS, s.DwellS, s.Destination = a.ready(), a.TCMS(), pick(st.Standing && !st.Cleared, st.DwellS, 0), a.destination
}

func (p *ATP) observe(s *state.Auto) {
	o := &p.onboard[way.Own]
	s.Supervising, s.Level, s.Cause = p.protected(way.Own) != nil, o.Level, o.Cause
	s.Intervening, s.Parted = o.Level >= atp.Service, p.own.Faults[state.Integrity]
	s.Warning = o.Level == atp.Warning || (s.Intervening && p.own.Motion.SpeedMS != 0)
	s.Link, s.DoubtM = s.Supervising && o.unanswered() == atp.NoCause, o.DoubtM()
	s.PermittedKmh, s.TargetKmh, s.TargetM, s.AuthorityM = 0, 0, 0, state.Far
	if !s.Supervising {
		return
	}
	if !s.Link && p.own.Cab.Controls.Mode != cab.StopAndProceed {
		s.AuthorityM = 0
		return
	}
	s.PermittedKmh = math.Round(o.Curves.SpeedMS(atp.Warning, 0)*physics.KmhPerMS*1e6) / 1e6
	withinM := float64(0.9 * p.reachM)
	if toM := o.AuthorityM - o.AtM; toM < withinM || !s.Link || (o.system == track.ETCS && toM < state.Far) {
		s.AuthorityM = pick(s.Link, max(0, toM), 0)
	}
	if next := o.Curves.Next(); next.DistanceM < withinM {
		s.TargetKmh, s.TargetM = math.Round(next.SpeedMS*physics.KmhPerMS), max(0.1, next.DistanceM)
	}
}
