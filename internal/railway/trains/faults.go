package trains

import (
	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/signalling/atc"
)

// weakBrakeLoss is the share of the service brake that the weak_brake fault takes.
const weakBrakeLoss = 0.5

// SetFault breaks or mends something on the driver's train. A fault of a cab is put in the one that the driver is
// in, and mended in both.
func (o *Own) SetFault(fault state.Fault, on bool) {
	was := o.Faults[fault]
	o.Faults[fault] = on
	if failed := o.inCab(fault); failed != nil {
		*failed = on
	}
	if b, ok := fault.Breaker(); ok {
		o.Tried[b] = false
		o.Cab.Controls.Tripped[b] = o.Cab.Controls.Tripped[b] || on
	}
	switch fault {
	case state.WeakBrake:
		o.Conditions.BrakeLoss = pick(on, weakBrakeLoss, 0)
	case state.LowAir:
		o.Conditions.AirLeak = on
	case state.DoorFault:
		o.Cab.Doors.Jammed = on
	case state.LinePower:
		// On a real train the surge only sometimes trips ATCPSN. Here it always does, so that it can be practised.
		if was && !on && o.Cab.ATC.Up(atc.PSU) {
			o.trip(cab.ATCPSN)
		}
	}
}

// inCab is where a fault shows in the cab that the driver is in, or nil for one that is not of a cab.
func (o *Own) inCab(fault state.Fault) *bool {
	failed := &o.Cab.Failed
	if b, ok := fault.Breaker(); ok {
		return &failed.Breaker[b]
	}
	switch fault {
	case state.ATSSpeedSensor:
		return &failed.SpeedGenerator
	case state.ATSReceiver:
		return &failed.ATSReceiver
	case state.PickUpCoil:
		return &failed.PickUpCoil
	case state.FaultATC1:
		return &failed.ATC1
	case state.FaultATC2:
		return &failed.ATC2
	}
	return nil
}

// mendCab takes from the cab just entered the faults that were cleared while the driver was in the other.
func (o *Own) mendCab() {
	for fault, on := range o.Faults {
		if failed := o.inCab(state.Fault(fault)); failed != nil && !on {
			*failed = false
		}
	}
}
