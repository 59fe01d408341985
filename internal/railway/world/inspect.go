package world

import (
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/signalling/block"
	"cabsim/signalling/track"
)

// The state holds only what can be seen. What has been done behind the scenes is for the instructor.

// Signal is what has been done to a signal.
func (w *World) Signal(i int) block.Signal { return w.line.Signal(i) }

// Circuit is what has been done to an ATC block.
func (w *World) Circuit(i int) block.Circuit { return w.line.Circuit(i) }

// Policy is how control answers.
func (w *World) Policy() state.Policy { return w.control.policy }

// Order is what one of the setup's other trains is doing, and where its front is.
func (w *World) Order(i int) (command.Order, track.Spot) {
	train := &w.line.Trains[i+1]
	if train.Gone {
		return command.Remove, train.Front
	}
	return pick(w.traffic[i].drives, command.Go, command.Hold), train.Front
}

// TrainFaults says which faults another train has, by command.TrainFault, and whether it can have any.
func (w *World) TrainFaults(i int) (on [2]bool, fitted bool) {
	if !w.protection.wayside {
		return on, false
	}
	o := &w.protection.onboard[i+1]
	return [2]bool{command.TrainRadio: o.mute, command.TrainIntegrity: o.parted}, true
}
