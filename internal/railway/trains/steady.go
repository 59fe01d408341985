package trains

import (
	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/track"
)

// Settled reports whether the driver's train is in plain running: alone, driven by hand from its cab, with nothing
// sounding or timing. Only a command, or what makes RunsOn false, can end that.
func (t *Trains) Settled() bool {
	o := &t.Own
	automatic := o.way.Setup.Train.Cab.ATO || len(t.ATP.onboard) > 0
	joining := o.Coupled != track.None || o.rescue.Rescuer != state.NoRescuer
	sounding := o.Cab.ATC.Up(atc.Tone) || o.Cab.Loop.Up(cab.DeadmanWarning)
	showing := o.way.Tick-o.beacon.tick <= beaconShownTicks || o.way.Tick-o.beacon.announceTick <= announceTicks
	return !automatic && !joining && !sounding && !showing && o.Cab.Doors.Shut() &&
		(o.Equipment == nil || (o.overhead.even && !o.Equipment.View().Away()))
}

// RunsOn reports whether a Move has changed nothing but places and speeds: no train has reached another piece of
// the line, and no relay would answer.
func (t *Trains) RunsOn() bool {
	o := &t.Own
	if o.Seen.version != o.way.Version || o.Motion.SpeedMS*physics.KmhPerMS <= state.CreepKmh {
		return false
	}
	var senses cab.Senses
	o.sense(&senses)
	if !o.Cab.Rests(&senses) {
		return false
	}
	if o.Equipment == nil {
		return true
	}
	var in equipment.Senses
	o.senseForEquipment(&in)
	return o.Equipment.Rests(&in)
}

// RunOn takes the place of Work at a tick at which the train is Settled and RunsOn.
func (t *Trains) RunOn() { t.Own.findObstacle() }
