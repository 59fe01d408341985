package trains

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
)

// walk sends the driver through the train. Whatever they were holding springs back.
func (o *Own) walk(car int) cab.Hindrance {
	view := o.Equipment.View()
	switch {
	case car >= len(view.Model().Cars):
		return cab.NotHere
	case !view.Away() && car == view.Front():
		return cab.Free
	case !view.Away() && o.Motion.SpeedMS != 0:
		return cab.NeedsStop
	}
	o.Equipment.Walk(car)
	clear(o.Cab.Controls.Held[:])
	o.away = true
	return cab.Free
}

// noticeReturn puts the driver's hand back on the deadman.
func (o *Own) noticeReturn() {
	if o.away && !o.Equipment.View().Away() {
		o.away, o.Cab.Controls.Held[cab.ButtonDeadman] = false, true
	}
}

// OutOfReach reports whether one of the driver's commands is for something that is not where the driver is.
func (o *Own) OutOfReach(c command.Command) bool {
	view := o.Equipment.View()
	if !view.Away() || !c.IsDrivers() {
		return false
	}
	if declared, ok := c.ForPart(view.Model()); ok {
		_, reached := declared.Reaches(view)
		return !reached
	}
	switch c.Verb {
	case command.Walk, command.Choose, command.Finish:
		return false
	case command.ChangeEnds, command.Call, command.Ask, command.ReadBack, command.ReadBackAs, command.Report, command.GoAhead,
		command.Intercom, command.Buzzer, command.Announce:
		return !view.InRearCab()
	}
	return true
}

// Secured reports whether the train may be left: it cannot roll, whatever is then put right.
func (o *Own) Secured() bool {
	return o.Cab.Controls.Handle == cab.EB || o.Equipment.View().Output(equipment.Parking, false)
}
