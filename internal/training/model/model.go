// Package model is the model driver, who drives for the script command "drive until". It keeps within the same
// authority that the examiner marks by.
package model

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/careful"
	"cabsim/internal/railway/trains"
	"cabsim/internal/railway/way"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/internal/training/authority"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/ato"
	"cabsim/signalling/track"
)

// coastBeforeM is how far before a neutral section a careful driver shuts off.
const coastBeforeM = 170

// thinkTicks is how often the driver looks ahead while running.
const thinkTicks = 12

// driver is one look at the railway.
type driver struct {
	w         *world.World
	s         *state.State
	authority *authority.Keeper
}

// Advise is what a careful driver would do next in the driver's seat, if anything. It keeps every limit, stops
// short of stop signals and trains, answers warnings, coasts through neutral sections, calls at the timetabled
// stations and points at signals. Switches, resets and the radio are left to the script.
func Advise(w *world.World, a *authority.Keeper) (command.Command, bool) {
	s := w.State()
	d := driver{w, s, a}
	if s.Equipment.Away() || s.Emergencies.Away() {
		return command.Command{}, false
	}
	if w.Dispatcher.Attentive {
		if c, ok := d.withCrew(); ok {
			return c, true
		}
	}
	if c, ok := d.atStation(); ok {
		return c, true
	}
	if ahead := &s.Ahead; !s.Pointing.Asked && ahead.SignalM < min(s.Outside.SightM, 400) && s.Pointing.Signal != ahead.Signal &&
		w.Way.Speaks(ahead.Signal, w.Own.UnderCabSignal(ahead.Signal)) {
		return command.With(command.Point, state.CallFor(ahead.Aspect)), true
	}
	if s.Controls.Mode.ByATO() {
		return d.underATO()
	}
	if s.Tick%thinkTicks != 0 && s.Train.SpeedKmh > state.CreepKmh || w.Own.Cab.HandleMoving() {
		return command.Command{}, false
	}
	notch := d.notch()
	return command.With(command.Handle, notch), notch != s.Controls.Notch()
}

func (d driver) atStation() (command.Command, bool) {
	st, doors := &d.s.Station, &d.w.Own.Cab.Doors
	switch {
	case !st.Timetabled || !st.Standing || d.s.Train.Brake < careful.HoldNotch || d.s.Controls.Mode == cab.Driverless || st.ToGoM > careful.MarkerSlackM:
	case d.s.Crew.HasDoors && (!st.Boarded || !doors.Shut()):
	case !st.Boarded && !doors.Opening:
		return command.Switched(command.Doors, true), true
	case st.Boarded && st.DwellS == 0 && doors.Opening:
		return command.Switched(command.Doors, false), true
	case st.Boarded && doors.Shut() && !d.s.Pointing.Doors && !d.s.Pointing.Asked:
		return command.With(command.Point, state.CallDoors), true
	}
	return command.Command{}, false
}

func (d driver) notch() cab.Notch {
	w, s, now := d.w, d.s, d.s.Controls.Notch()
	o := careful.New(&w.Own.Motion, &w.Way.Setup.Train.Spec, &w.Own.Conditions, d.limitKmh())
	o.Survey(&w.Way, careful.Driver{Train: w.Own.Leader(), Beckoned: w.Own.PilotMet, Calling: d.calling(), MarkerM: s.Station.ToGoM}, d.signalKmh)
	d.surveyOwn(&o)
	if s.Emergencies.Live {
		w.Incidents.Survey(&o)
	}
	platformM := way.NoLimit
	if s.Station.Timetabled && !s.Station.Cleared {
		platformM = s.Station.ToGoM
	}
	w.ATP.UnderCurve(&o, way.Own, platformM)
	notch := o.Notch(now)
	switch {
	case s.Train.Brake == cab.EB: // the reset is the script's business
		return max(now, careful.HoldNotch)
	case s.ATS.Alarm && !w.Own.ATSBrakeOut():
		return max(notch, cab.B4)
	case s.ATC.Board.Up(atc.ATCSBR) || s.Auto.Intervening:
		return max(notch, cab.B1)
	case s.Crew.StopTicks > 0:
		return cab.EB
	case s.Crew.Waiting:
		return max(notch, careful.HoldNotch)
	case w.Own.Rescued(): // the rescuer gives the power
		return max(notch, cab.N)
	case s.Train.SpeedKmh == 0 && (!w.Own.DoorsAllowPower() || !s.Electric.Supplied):
		return careful.HoldNotch
	}
	return notch
}

// limitKmh is the limit to drive to, which is 0 where a cab signal says stop.
func (d driver) limitKmh() float64 {
	s := d.s
	underCodes := s.Controls.Selector == cab.SelectATC && !s.Controls.CutOut[cab.ATCCOS] && !s.Auto.Supervising
	if d.authority.Hold != authority.NoHold || (underCodes && s.ATC.LimitKmh == 0) {
		return 0
	}
	// Down a steep hill the train gains speed while the brake builds up.
	const steepMS2, buildsS = 0.15, 1.5
	gainMS2 := -d.w.Own.Motion.CoastingMS2(&d.w.Own.Conditions)
	if gainMS2 > steepMS2 && s.Limit.Kmh > state.CautionKmh {
		return s.Limit.Kmh - float64(gainMS2*(buildsS*physics.KmhPerMS))
	}
	return s.Limit.Kmh
}

// signalKmh is the speed at which to pass a signal, 0 for stop. Under ATP the curve says where to stop.
func (d driver) signalKmh(signal int) float64 {
	s := d.s
	if s.Auto.Supervising && s.Controls.Mode != cab.StopAndProceed && d.w.Way.SystemAt(signal).GivesAuthority() && s.Wayside.Hand(signal) != track.HandStop {
		return way.NoLimit
	}
	return d.authority.SignalKmh(d.w, signal)
}

// calling reports whether the train has yet to make or finish a call at the station in hand.
func (d driver) calling() bool {
	st := &d.s.Station
	return st.Timetabled && !st.Cleared && d.s.Layout.Stations[st.Index].Direction == d.s.Train.Span.Direction && st.ToGoM > -state.LeftM
}

// surveyOwn adds what only the driver's train heeds: its timetable, the pilot, platforms and neutral sections.
func (d driver) surveyOwn(o *careful.Outlook) {
	w, s, l, span := d.w, d.s, d.s.Layout, &d.s.Train.Span
	if d.calling() {
		o.StopAt(s.Station.ToGoM, careful.MarkerSlackM)
	}
	if w.Own.PilotMet {
		const touchKmh = 2.2
		o.Target(s.Ahead.TrainM-trains.PilotSlowM/2, touchKmh/physics.KmhPerMS)
	}
	// A train too slow to coast clear needs power until just before the dead wire, and again beyond it.
	fast := s.Train.SpeedKmh > state.CautionKmh-state.CreepKmh
	o.Coast = s.Electric.InNeutral && fast
	shutOffM := o.SpeedMS
	if fast {
		shutOffM = coastBeforeM
	}
	w.Way.Along(span, o.ReachM()+coastBeforeM, func(piece int, distanceM float64) bool {
		p := &l.Pieces[piece]
		o.Coast = o.Coast || (p.Supply == track.Dead && distanceM < shutOffM)
		if p.Entry[span.Direction].Stop != track.None && p.System == track.ATC {
			o.SlowTo(distanceM-s.Train.LengthM, state.PlatformKmh)
		}
		return true
	})
}

// underATO is what the driver does while ATO drives: the doors and the depart button.
func (d driver) underATO() (command.Command, bool) {
	s, st := d.s, &d.s.Station
	calling := st.Timetabled && st.Standing && (!st.Cleared || st.Buzzer)
	switch {
	case s.Controls.Held[cab.ButtonDepart]:
		return command.With(command.Release, cab.ButtonDepart), true
	case s.Train.Brake == cab.EB || d.w.Own.Cab.HandleMoving():
		return command.Command{}, false
	case s.Controls.Notch() != cab.N:
		return command.With(command.Handle, cab.N), true
	}
	wentWrong := s.Auto.Outcome > ato.Berthed && !s.Auto.InPosition
	return command.With(command.Press, cab.ButtonDepart), s.Auto.Ready && !s.Crew.Waiting && !calling && !wentWrong && s.Controls.Mode == cab.Auto
}
