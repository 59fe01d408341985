package condition

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/ats"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// Every state name is declared here, once. Its meaning is in assets/text/name.toml.

func trainNames() []Name {
	return []Name{
		number("time_s", func(s *st) float64 { return s.TimeS }),
		number("position_m", func(s *st) float64 { return s.Train.Span.Front.AtM }),
		number("speed_kmh", func(s *st) float64 { return s.Train.SpeedKmh }),
		number("accel_kmh_s", func(s *st) float64 { return s.Train.AccelKmhS }),
		number("limit_kmh", (*st).LimitKmh),
		flag("stopped", func(s *st) bool { return s.Train.SpeedKmh == 0 }),
		flag("backwards", func(s *st) bool { return s.Train.Backwards }),
		word("direction", track.Down, func(s *st) track.Direction { return s.Train.Span.Direction }),
		word("brake", cab.EB, func(s *st) cab.Notch { return s.Train.Brake }).none(int(cab.N)),
		word("system_brake", cab.EB, func(s *st) cab.Notch { return s.Train.SystemBrake }).none(int(cab.N)),
		flag("power", func(s *st) bool { return s.Train.Power }),
		flag("slipping", func(s *st) bool { return s.Train.Slipping }),
		number("air.cylinder_kgf", func(s *st) float64 { return s.Train.CylinderKgf }),
		number("air.reservoir_kgf", func(s *st) float64 { return s.Train.ReservoirKgf }),
		flag("coupled", func(s *st) bool { return s.Train.Coupled }),
		word("crash", state.HitPoints, func(s *st) state.Crash { return s.Crash }),
		word("weather", state.Fog, func(s *st) state.Weather { return s.Outside.Weather }),
		word("rail", physics.Leaves, func(s *st) physics.Rail { return s.Outside.Rail }),
	}
}

func cabNames() []Name {
	return slices.Concat([]Name{
		word("handle", cab.EB, func(s *st) cab.Notch { return s.Controls.Notch() }),
		flag("key", func(s *st) bool { return s.Controls.Key }),
		word("reverser", cab.Reverse, func(s *st) cab.Reverser { return s.Controls.Reverser }),
		word("selector", cab.SelectATC, func(s *st) cab.Selector { return s.Controls.Selector }),
		word("mode", cab.StopAndProceed, func(s *st) cab.Mode { return s.Controls.Mode }),
		word("supply", track.DC, func(s *st) track.Supply { return s.Controls.Supply }),
		word("wire", track.Dead, func(s *st) track.Supply { return s.Electric.Line }),
		flag("battery", func(s *st) bool { return s.Electric.Battery }),
		flag("pantograph", func(s *st) bool { return s.Electric.Pantograph }),
		flag("mcb", func(s *st) bool { return s.Electric.LampMCBOn }),
		flag("lamp.fault", func(s *st) bool { return s.Electric.LampFault }),
		flag("neutral.announced", func(s *st) bool { return s.Electric.Announce }),
		flag("neutral.inside", func(s *st) bool { return s.Electric.InNeutral }),
		flag("deadman.warning", func(s *st) bool { return s.Deadman }),
		flag("doors.open", func(s *st) bool { return s.Doors.Open == 1 }),
		flag("doors.shut", func(s *st) bool { return s.Electric.LampDoor }),
		flag("doors.platform", func(s *st) bool { return s.Doors.Platform }),
		word("point.call", state.CallBad, func(s *st) state.Call { return s.Pointing.Last }),
		flag("point.right", func(s *st) bool { return s.Pointing.Right }),
	},
		family("held.BUTTON", cab.ButtonHorn.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Controls.Held[i] })
		}),
		family("breaker.NAME", cab.ATSN1.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return !s.Controls.Tripped[i] })
		}),
		family("tried.NAME", cab.ATSN1.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Tried[i] })
		}),
		family("cutout.NAME", cab.ATSCOS.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Controls.CutOut[i] })
		}),
		family("fault.NAME", state.WeakBrake.Words(), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Faults[i] })
		}))
}

func atsNames() []Name {
	return []Name{
		word("ats.setting", ats.SetNone, func(s *st) ats.Setting { return s.ATS.Setting }),
		word("ats.trip", track.R0, func(s *st) track.Aspect { return s.ATS.Trip }).none(0),
		flag("ats.alarm", func(s *st) bool { return s.ATS.Alarm }),
		flag("ats.chime", func(s *st) bool { return s.ATS.Chime }),
		flag("ats.lamp.r0", func(s *st) bool { return s.ATS.LampR0 }),
		flag("ats.lamp.r1", func(s *st) bool { return s.ATS.LampR1 }),
		flag("ats.lamp.15", func(s *st) bool { return s.ATS.Lamp15 }),
		flag("ats.lamp.25", func(s *st) bool { return s.ATS.Lamp25 }),
		flag("ats.lamp.45", func(s *st) bool { return s.ATS.Lamp45 }),
		flag("ats.lamp.aso", func(s *st) bool { return s.ATS.LampASO }),
		flag("ats.lamp.15k", func(s *st) bool { return s.ATS.Lamp15K }),
		flag("ats.lamp.on", func(s *st) bool { return s.ATS.LampOn }),
		flag("ats.lamp.off", func(s *st) bool { return s.ATS.LampOff }),
		flag("ats.lamp.fd", func(s *st) bool { return s.ATS.LampFD }),
		number("ats.beacon_khz", func(s *st) float64 { return s.ATS.BeaconKHz }),
	}
}

func atcNames() []Name {
	return []Name{
		number("atc.limit_kmh", func(s *st) float64 { return s.ATC.LimitKmh }),
		flag("atc.lit", func(s *st) bool { return s.ATC.Lit }),
		flag("atc.yard", func(s *st) bool { return s.ATC.Yard }),
		flag("atc.stop", func(s *st) bool { return s.ATC.Stop }),
		flag("atc.flash", func(s *st) bool { return s.ATC.Flash }),
		flag("atc.tone", func(s *st) bool { return s.ATC.Tone }),
		count("atc.beeps", func(s *st) int { return s.ATC.Beeps }),
		number("atc.rate_hz", func(s *st) float64 { return s.ATC.RateHz }),
		count("atc.unit", func(s *st) int { return s.ATC.Unit }),
	}
}

func aheadNames(ids func(command.Thing) []string) []Name {
	return []Name{
		thing("track", ids(command.TrackID), func(s *st) int { return s.Train.Track }),
		thing("ahead.signal", ids(command.SignalID), func(s *st) int { return s.Ahead.Signal }),
		word("ahead.aspect", track.Dark, func(s *st) track.Aspect { return s.Ahead.Aspect }).none(0),
		number("ahead.signal_m", func(s *st) float64 { return s.Ahead.SignalM }),
		number("ahead.train_m", func(s *st) float64 { return s.Ahead.TrainM }),
		word("ahead.pilot", state.PilotSlow, func(s *st) state.Pilot { return s.Ahead.Pilot }),
		thing("station.id", ids(command.StationID), func(s *st) int { return s.Station.Index }),
		number("station.to_go_m", func(s *st) float64 { return s.Station.ToGoM }),
		flag("station.standing", func(s *st) bool { return s.Station.Standing }),
		number("station.dwell_s", func(s *st) float64 { return s.Station.DwellS }),
		flag("station.buzzer", func(s *st) bool { return s.Station.Buzzer }),
		flag("station.cleared", func(s *st) bool { return s.Station.Cleared }),
		count("station.served", func(s *st) int { return s.Station.Served }),
	}
}

func radioNames() []Name {
	return append([]Name{
		word("radio.phase", state.ReadBack, func(s *st) state.Phase { return s.Radio.Phase }),
		word("radio.topic", state.Report, func(s *st) state.Topic { return s.Radio.Topic }),
		word("radio.answer", state.Lifted, func(s *st) state.Answer { return s.Radio.Answer }),
		word("radio.reason", state.NotTold, func(s *st) state.Reason { return s.Radio.Reason }),
		count("radio.number", func(s *st) int { return s.Radio.Number }),
		number("radio.speed_kmh", func(s *st) float64 { return s.Radio.SpeedKmh }),
		flag("substitute", func(s *st) bool { return s.Radio.Substitute }),
	}, family("approved.TOPIC", state.Report.Words(), func(key string, i int) Name {
		return flag(key, func(s *st) bool { return s.Radio.Approved[i] })
	})...)
}

func waysideNames(ids func(command.Thing) []string) []Name {
	return slices.Concat(
		family("signal.ID", ids(command.SignalID), func(key string, i int) Name {
			return word(key, track.Dark, func(s *st) track.Aspect { return s.Wayside.Aspect(i) }).from(int(track.G))
		}),
		family("code.ID", ids(command.BlockID), func(key string, i int) Name {
			return word(key, track.Code100, func(s *st) track.Code { return s.Wayside.Code(i) }).from(int(track.NoCode))
		}),
		family("path.ID", ids(command.PathID), func(key string, i int) Name {
			return word(key, interlocking.Releasing, func(s *st) interlocking.Stage { return s.Wayside.Path(i) })
		}),
		family("reversed.ID", ids(command.PointsID), func(key string, i int) Name {
			return flag(key, func(s *st) bool { return s.Wayside.Reversed(i) })
		}),
		family("direction.ID", ids(command.SingleLineID), func(key string, i int) Name {
			return word(key, track.Down, func(s *st) track.Direction { return s.Wayside.Direction(i) })
		}),
		family("traffic_m.ID", ids(command.TrafficID), func(key string, i int) Name {
			id := ids(command.TrafficID)[i]
			return number(key, func(s *st) float64 {
				for j := range s.Others {
					if s.Others[j].ID == id {
						return s.Others[j].Span.Front.AtM
					}
				}
				return -1
			})
		}))
}
