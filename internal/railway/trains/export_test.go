package trains

import (
	"cabsim/cab"
	"cabsim/signalling/atp"
)

// Unit is a train's equipment.
func (p *ATP) Unit(train int) *atp.Unit { return &p.onboard[train].Unit }

// DriveRecklessly makes another train's driver ask for full power, until that driver next thinks.
func (f *Fleet) DriveRecklessly(train int) { f.traffic[train-1].setNotch(cab.P4) }
