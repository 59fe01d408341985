package world

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// coastBeforeM is how far before a neutral section a careful driver shuts off.
const coastBeforeM = 170

// Advise is what a careful driver would do next in the driver's seat, if anything. It keeps every limit, stops
// short of stop signals and trains, answers warnings, coasts through neutral sections, calls at the timetabled
// stations and points at signals. Switches, resets and the radio are left to the script.
func (w *World) Advise() (command.Command, bool) {
	s := &w.s
	if c, ok := w.adviseAtStation(); ok {
		return c, true
	}
	if ahead := &s.Ahead; ahead.SignalM < min(s.Outside.SightM, 400) && s.Pointing.Signal != ahead.Signal &&
		w.obeys(ahead.Signal, s.Controls.Selector == cab.SelectATS) {
		return command.With(command.Point, state.CallFor(ahead.Aspect)), true
	}
	if s.Controls.Mode.ByATO() {
		return w.adviseUnderATO()
	}
	if s.Tick%thinkTicks != 0 && s.Train.SpeedKmh > creepKmh || w.cab.HandleMoving() {
		return command.Command{}, false
	}
	notch := w.adviseNotch()
	return command.With(command.Handle, notch), notch != s.Controls.Notch()
}

func (w *World) adviseAtStation() (command.Command, bool) {
	st, doors := &w.s.Station, &w.cab.Doors
	switch {
	case !st.Timetabled || !st.Standing || w.s.Train.Brake < holdNotch || w.s.Controls.Mode == cab.Driverless || st.ToGoM > markerSlackM:
	case w.calls.openTicks == 0 && !doors.Opening:
		return command.Switched(command.Doors, true), true
	case w.calls.openTicks > 0 && st.DwellS == 0 && doors.Opening:
		return command.Switched(command.Doors, false), true
	case w.calls.openTicks > 0 && doors.Shut() && !w.s.Pointing.Doors:
		return command.With(command.Point, state.CallDoors), true
	}
	return command.Command{}, false
}

func (w *World) adviseNotch() cab.Notch {
	s, now := &w.s, w.s.Controls.Notch()
	o := newOutlook(&w.train, &w.setup.Train.Spec, &w.conditions, w.advisedKmh())
	w.survey(&o, max(player, w.coupled), w.advisedSignalKmh)
	w.surveyOwn(&o)
	w.underCurve(&o, player, pick(s.Station.Timetabled && !s.Station.Cleared, s.Station.ToGoM, noLimit))
	notch := o.notch(now)
	switch {
	case s.Train.Brake == cab.EB: // the reset is the script's business
		return max(now, holdNotch)
	case s.ATS.Alarm && !w.atsBrakeOut():
		return max(notch, cab.B4)
	case w.cab.ATC.Up(atc.ATCSBR) || s.Auto.Intervening:
		return max(notch, cab.B1)
	case s.Train.SpeedKmh == 0 && (!w.doorsAllowPower() || !w.cab.Electric.MCB):
		return holdNotch
	}
	return notch
}

// advisedKmh is the limit to drive to, which is 0 where a cab signal says stop.
func (w *World) advisedKmh() float64 {
	s := &w.s
	kmh := s.Limit.Kmh
	if s.Auto.Supervising {
		return min(kmh, w.onSightKmh())
	}
	if s.Controls.Selector == cab.SelectATC && !s.Controls.CutOut[cab.ATCCOS] {
		kmh = min(kmh, s.ATC.LimitKmh)
		mayMove := s.Radio.Approved[state.AskProceed] || s.Radio.Approved[state.AskRescue]
		if w.cab.ATC.Up(atc.SS) && (w.seen.code == track.YCR || !mayMove) {
			return 0
		}
	}
	return kmh
}

func (w *World) advisedSignalKmh(signal int) float64 {
	if !w.obeys(signal, w.s.Controls.Selector == cab.SelectATS) || (w.s.Auto.Supervising && w.inAuthority(signal)) {
		return noLimit
	}
	aspect := w.line.Meaning(signal)
	if !aspect.IsStop() {
		return w.aspectKmh(aspect)
	}
	// A cut-out alone does not let a driver past a red.
	cutOut := w.atsBrakeOut() || w.s.Controls.CutOut[cab.ATCCOS]
	excused := w.s.Radio.Substitute || w.s.Train.Coupled || w.admitted(signal) || !cutOut
	spent := w.hasASOSPass() && signal != w.seen.signal
	if signal == w.book.covered || (excused && !spent && w.covered(signal, aspect)) ||
		(signal == w.book.lastSignal && (w.cab.ATS.Up(ats.KR15) || w.cab.ATS.Up(ats.ASOR))) {
		return noLimit
	}
	return 0
}

// surveyOwn adds what only the driver's train heeds: its timetable, the pilot, platforms and neutral sections.
func (w *World) surveyOwn(o *outlook) {
	s, l, span := &w.s, w.setup.Layout, w.span()
	st := &s.Station
	if st.Timetabled && !st.Cleared && l.Stations[st.Index].Direction == span.Direction && st.ToGoM > -leftM {
		o.stopAt(st.ToGoM, markerSlackM)
	}
	if w.pilotMet {
		const touchKmh = 2.2
		o.target(s.Ahead.TrainM-pilotSlowM/2, touchKmh/physics.KmhPerMS)
	}
	// A train too slow to coast clear needs power until just before the dead wire, and again beyond it.
	fast := s.Train.SpeedKmh > cautionKmh-creepKmh
	o.coast = w.seen.inNeutral && fast
	w.along(span, o.reachM()+coastBeforeM, func(piece int, distanceM float64) bool {
		p := &l.Pieces[piece]
		o.coast = o.coast || (p.Supply == track.Dead && distanceM < pick(fast, coastBeforeM, o.speedMS))
		if p.Entry[span.Direction].Stop != track.None && p.System == track.ATC {
			o.slowTo(distanceM-w.setup.Train.LengthM, platformKmh)
		}
		return true
	})
}
