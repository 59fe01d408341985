package authority

import (
	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// Describe says what authority the train has now: its direction, its end and its speed.
func (k *Keeper) Describe(w *world.World) text.Text {
	s := w.State()
	for kind := range state.EmergencyKinds {
		if in := &s.Emergencies.Of[kind]; in.Stop && in.AheadM <= 0 && k.Back.Reason == NoReason {
			return text.Of("authority.hold_emergency", kind.Name())
		}
	}
	speed := text.Of("authority.speed", s.Limit.Kmh, text.Of("error.by_"+s.Limit.Why.String()))
	switch {
	case k.Single.Without:
		return text.Of("single.no_authority")
	case k.Back.Reason == InYard:
		return text.Of("authority.yard", speed)
	case k.Back.Reason != NoReason:
		return text.Of("authority.back", k.Back.ToM(s), speed)
	case k.signals.overrun != track.None && k.signals.switched.Kmh == 0:
		return text.Of("authority.ended", signalName(s, k.signals.overrun))
	case k.Hold != NoHold:
		return text.Of("authority.hold_" + [...]string{On15: "15", OnSight: "on_sight", WrongWay: "wrong_way", YCR: "ycr", StopCode: "code"}[k.Hold])
	case s.ATS.Trip != track.AutoAspect && !ATSCutOut(s):
		return text.Of("authority.hold_trip")
	case s.ATC.Stop:
		return text.Of("authority.hold_code")
	case s.Doors.Open > 0:
		return text.Of("authority.hold_doors")
	case k.Lapse != NoLapse:
		return text.Of("authority.hold_lapse")
	}
	return text.Of("authority.forward", k.end(w), speed)
}

func signalName(s *state.State, signal int) text.Text {
	return text.Of("authority.signal", s.Layout.Signals[signal].ID, s.Layout.Signals[signal].AtM)
}

// end names the nearest thing that ends the authority ahead.
func (k *Keeper) end(w *world.World) text.Text {
	s := w.State()
	span := w.Way.Span(w.Own.Leader())
	nearestM, name := float64(way.LookM), text.Of("authority.clear", way.LookM/1000)
	offer := func(distanceM float64, key string) {
		if distanceM < nearestM {
			nearestM, name = distanceM, text.Of(key, span.Front.AtM+facingM(s, distanceM))
		}
	}
	offer(s.Ahead.TrainM, "authority.obstacle")
	for kind := range state.EmergencyKinds {
		if in := &s.Emergencies.Of[kind]; in.Stop {
			offer(in.AheadM, "authority.danger")
		}
	}
	if s.Auto.Supervising && s.Controls.Mode != cab.StopAndProceed {
		offer(s.Auto.AuthorityM, "authority.atp")
	}
	if terms, found := k.Section(w); found {
		offer(facingM(s, terms.ToM-span.Front.AtM), "authority.section")
	}
	underCodes := s.Controls.Selector == cab.SelectATC && !s.Auto.Supervising && !s.Controls.CutOut[cab.ATCCOS] && !k.Shunting(s)
	last, endM := w.Way.Along(span, nearestM, func(piece int, distanceM float64) bool {
		entry := &s.Layout.Pieces[piece].Entry[span.Direction]
		if entry.Signal != track.None && k.SignalKmh(w, entry.Signal) == 0 {
			nearestM, name = distanceM, signalName(s, entry.Signal)
		} else if entry.Block != track.None && underCodes && s.ATC.LimitKmh > state.CheckRunKmh && s.Wayside.Code(entry.Block).SpeedKmh() == 0 {
			offer(distanceM, "authority.code")
		}
		return distanceM < nearestM
	})
	if last != track.None {
		offer(endM, "authority.track_end")
	}
	return name
}
