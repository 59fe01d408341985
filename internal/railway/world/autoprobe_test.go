package world

import "cabsim/signalling/atp"

// SetBrakeLoss makes the driver's service brake weaker than its papers say, or stronger.
func (w *World) SetBrakeLoss(share float64) { w.conditions.BrakeLoss = share }

// ATPOf is a train's equipment.
func (w *World) ATPOf(train int) *atp.Unit { return &w.protection.onboard[train].Unit }

// DriveRecklessly makes another train's driver ask for full power, until that driver next thinks.
func (w *World) DriveRecklessly(train int) { w.traffic[train-1].setNotch(0) }
