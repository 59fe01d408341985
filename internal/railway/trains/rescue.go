package trains

import (
	"math"
	"slices"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/block"
	"cabsim/signalling/track"
)

// Our own figures for the train that comes to the rescue.
const (
	rescuerDelayTicks = 45 * state.TicksPerS // from the approval until it is near
	rescuerPauseTicks = 10 * state.TicksPerS // at each of its two stops
	rescuerMS2        = 0.3
	pushingKmh        = state.CautionKmh - 2
)

// approaches is how fast the rescuer moves in each stage in which it does, and how far short it stops.
var approaches = [state.RescuerCoupled]struct{ kmh, shortM float64 }{
	state.RescuerComing: {state.CheckRunKmh, 50}, state.RescuerClosing: {5, 3}, state.RescuerTouching: {1.5, 0},
}

// rescue is the driver's train's part in a rescue, from either side.
type rescue struct {
	state.Rescue
	train   int       // the rescuer among the line's trains
	ticks   int       // spent in its stage
	lowest  cab.Notch // the least brake since the loop closed through both trains; EB until it has
	mayPush bool      // control has been told that the two are ready
}

// Rescuable reports whether the train has the equipment that joins it to a rescuer.
func (o *Own) Rescuable() bool { return o.Equipment.View().Drives(equipment.Joined) }

// MayNeedRescue reports whether the train can be rescued, and has something wrong that a reset has not put right.
func (o *Own) MayNeedRescue() bool {
	return o.IsCasualty() && (o.Equipment.View().Troubled() || o.Faults[state.LowAir] || o.Faults[state.WeakBrake])
}

// Rescue is how far a rescue has got.
func (o *Own) Rescue() state.Rescue { return o.rescue.Rescue }

// Rescued reports whether a rescuer is coupled behind.
func (o *Own) Rescued() bool { return o.rescue.Rescuer == state.RescuerCoupled }

// ReportedReady reports whether control has been told since the two trains were joined.
func (o *Own) ReportedReady() bool { return o.rescue.mayPush }

// IsCasualty reports whether a rescue would be of this train, which is so when no other on the line has failed.
func (o *Own) IsCasualty() bool {
	return o.Rescuable() && !slices.ContainsFunc(o.fleet.traffic, func(t traffic) bool { return t.failed })
}

// HearControl tells the train what stands with the control centre.
func (o *Own) HearControl(rescueApproved, reported bool) {
	r := &o.rescue
	if rescueApproved && r.Rescuer == state.NoRescuer && o.IsCasualty() && o.Coupled == track.None {
		r.Rescuer = state.RescuerCalled
	}
	r.mayPush = r.Joined && (r.mayPush || reported)
}

// addRescuer keeps a train off the line, so that a rescue allocates nothing.
func (f *Fleet) addRescuer() {
	f.way.Trains = append(f.way.Trains, block.Train{Gone: true})
	spare := traffic{id: "R", signalKmh: way.NoLimit, next: track.None, served: track.None}
	spare.train = physics.NewTrain(&f.way.Setup.TrafficTrain.Spec, 0, 0, spare.demand)
	f.traffic = append(f.traffic, spare)
}

// stepRescue follows the joining of two trains, and brings the rescuer on.
func (o *Own) stepRescue() {
	r := &o.rescue
	if o.Coupled == track.None && r.Rescuer == state.NoRescuer {
		return
	}
	o.followBrakeTest()
	r.ticks++
	done := false
	switch r.Rescuer {
	case state.NoRescuer, state.RescuerCoupled:
	case state.RescuerCalled:
		done = r.ticks >= rescuerDelayTicks && o.Motion.SpeedMS == 0 && o.findRescuer()
	case state.RescuerStopped:
		done = r.ticks >= rescuerPauseTicks
	case state.RescuerWaiting:
		done = r.ticks >= rescuerPauseTicks && o.Equipment.View().Output(equipment.CouplerReady, true)
	default:
		done = o.drawRescuerUp()
	}
	if done {
		r.Rescuer, r.ticks = r.Rescuer+1, 0
	}
}

// followBrakeTest looks for the brake being released and applied again, at a stand, once it acts on both trains.
func (o *Own) followBrakeTest() {
	r := &o.rescue
	r.Joined = o.Equipment.View().Output(equipment.Joined, false)
	switch handle := o.Cab.Controls.Handle; {
	case !r.Joined:
		r.Tested, r.lowest = false, cab.EB
	case o.Motion.SpeedMS == 0:
		r.lowest = min(r.lowest, o.Cab.Brake)
		r.Tested = r.Tested || (handle == cab.EB && r.lowest < cab.EB) || (handle == cab.B7 && r.lowest <= cab.B4)
	}
}

// findRescuer takes the train that follows, or else brings the spare one on as far back as there is room.
func (o *Own) findRescuer() bool {
	w, r, span := o.way, &o.rescue, o.span()
	if other, _ := w.Gap(way.Own, true, way.LookM); other != track.None && w.Trains[other].Direction == span.Direction {
		r.train = other
		return true
	}
	spare := len(w.Trains) - 1
	for _, gapM := range [...]float64{150, 60, 5} {
		atM, on := span.Rear.AtM-float64(gapM*span.Direction.Sign()), w.Layout.Pieces[span.Rear.Piece].Track
		if !w.Layout.Tracks[on].Holds(atM) {
			on = 0
		}
		if !w.Layout.Tracks[on].Holds(atM) {
			continue
		}
		place, fits := w.Place(on, atM, span.Direction, w.Setup.TrafficTrain.LengthM)
		if fits && w.Overlapping(&place, spare) == track.None {
			w.Put(spare, place)
			r.train = spare
			return true
		}
	}
	return false
}

// drawRescuerUp moves the rescuer through one tick of an approach, and reports whether that has ended.
func (o *Own) drawRescuerUp() (arrived bool) {
	r := &o.rescue
	approach, motion := approaches[r.Rescuer], &o.fleet.traffic[r.train-1].train
	other, gapM := o.way.Gap(r.train, false, way.LookM)
	if other != way.Own { // the points lie against it, or the train has gone
		motion.SpeedMS = 0
		return false
	}
	toGoM := max(0, gapM-approach.shortM)
	motion.SpeedMS = min(motion.SpeedMS+float64(rescuerMS2*physics.StepS), approach.kmh/physics.KmhPerMS, math.Sqrt(2*rescuerMS2*toGoM))
	movedM := min(toGoM, float64(motion.SpeedMS*physics.StepS))
	o.way.Move(r.train, movedM, nil)
	r.RescuerM = gapM - movedM
	if movedM < toGoM {
		return false
	}
	motion.SpeedMS = 0
	return true
}

// isRescuer reports whether the rescue has taken one of the line's trains from its own driver.
func (o *Own) isRescuer(train int) bool { return train == o.rescue.train }

// push is the demand on a rescued train. The rescuer gives it air, and power while the leading cab's brake is off
// and the doors are shut.
func (o *Own) push() physics.Demand {
	r, d := &o.rescue, o.Cab.Demand
	o.Conditions.HauledT = o.way.Setup.TrafficTrain.MassT(0)
	if !r.Joined {
		return d
	}
	d.Supplied, d.Power, o.Conditions.CompressorLoss = true, 0, 0
	if r.mayPush && o.Cab.Brake == cab.N && o.Cab.Doors.Open() == 0 {
		d.Power = max(0, min(1, (pushingKmh-float64(o.Motion.SpeedMS*physics.KmhPerMS))/2))
	}
	return d
}
