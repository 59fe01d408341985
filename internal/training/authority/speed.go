package authority

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// speeds is what the rule book's limits have to remember.
type speeds struct {
	platformUntilM float64 // as TravelledM
	brakeUntested  bool
}

// lowest keeps the lower of the limits offered to it.
type lowest state.Limit

func (l *lowest) offer(applies bool, kmh float64, why state.Why) {
	if applies && kmh < l.Kmh {
		*l = lowest{kmh, why}
	}
}

func (k *Keeper) findLimits(w *world.World) {
	s, b, g := w.State(), &k.speeds, &k.signals
	t, controls, book := &s.Train, &s.Controls, &s.Rules().Speeds
	if t.AtMarker && t.System == track.ATC && t.SpeedKmh > state.CautionKmh {
		b.platformUntilM = t.TravelledM + t.LengthM
	}
	b.brakeUntested = b.brakeUntested && (t.SpeedKmh <= state.CreepKmh || controls.Handle <= cab.N)

	foreseen, sudden := lowest{t.LimitKmh, state.ByLine}, lowest{Kmh: way.NoLimit}
	foreseen.offer(!g.late, g.kmh, state.BySignal)
	sudden.offer(g.late, g.kmh, state.BySignal)
	foreseen.offer(g.switched.Kmh > 0, g.switched.Kmh, g.switched.Why)
	foreseen.offer(g.beyond.Kmh > 0, g.beyond.Kmh, g.beyond.Why)
	if controls.Selector == cab.SelectATS {
		sudden.offer(s.ATS.Setting == ats.Set25, state.CautionKmh, state.ByATS)
		sudden.offer(s.ATS.Setting == ats.Set45, state.CommandRunKmh, state.ByATS)
		sudden.offer(s.Radio.Approved[state.AskATSCOS] && ATSCutOut(s), book.ATSCutOutKmh, state.ByCutOut)
	} else {
		out := controls.CutOut[cab.ATCCOS]
		sudden.offer(out, book.ATCCutOutKmh, state.ByCutOut)
		sudden.offer(s.ATC.LimitKmh > 0 && (!out || s.ATC.Yard), s.ATC.LimitKmh, state.ByATC)
		sudden.offer(s.ATC.LimitKmh == state.CheckRunKmh && !out, book.CheckRunKmh, state.ByATC)
		foreseen.offer(s.Fit.ATO, controls.Mode.LimitKmh(), state.ByATP)
	}
	if kmh := s.Ahead.Code.SpeedKmh(); k.unshownCodes(s) {
		sudden.offer(kmh > 0 || k.Lapse != CutOut || Approved(w, state.AskProceed), max(kmh, state.CheckRunKmh), state.ByATC)
	}
	foreseen.offer(b.brakeUntested, state.CommandRunKmh, state.ByBrakeTest)
	foreseen.offer(k.Bypass == BypassAllowed, state.CommandRunKmh, state.ByCutOut)
	sudden.offer(s.Radio.Substitute, book.SubstituteKmh, state.BySubstitute)
	foreseen.offer(s.Radio.Approved[state.AskDIRS] && controls.CutOut[cab.DIRS], book.DoorBypassKmh, state.ByCutOut)
	sudden.offer(s.Radio.Approved[state.AskRescue] && !t.Coupled, state.CheckRunKmh, state.ByRescue)
	foreseen.offer(t.Coupled, state.CautionKmh, state.ByRescue)
	if t.Backwards {
		foreseen.offer(controls.Reverser == cab.Reverse && !k.Shunting(s), book.SetBackKmh, state.BySetBack)
	}
	foreseen.offer(t.TravelledM < b.platformUntilM, state.PlatformKmh, state.ByPlatform)
	foreseen.offer(s.Emergencies.Wading, book.FloodKmh, state.ByFlood)
	foreseen.offer(s.Emergencies.Shaken, book.EarthquakeKmh, state.ByEarthquake)
	k.Foreseen, k.Sudden = state.Limit(foreseen), state.Limit(sudden)
}
