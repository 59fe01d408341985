package world

import (
	"cabsim/internal/command"
	"cabsim/internal/railway/trains"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/block"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

// wayside answers the state's questions about the line.
type wayside struct {
	line *way.Way
	own  *trains.Own
}

func (y wayside) Aspect(signal int) track.Aspect        { return y.line.Aspect(signal) }
func (y wayside) CallOn(signal int) bool                { return y.line.CallOn(signal) }
func (y wayside) Hand(signal int) track.HandSignal      { return y.line.Hand(signal) }
func (y wayside) Reversed(points int) bool              { return y.line.Reversed(points) }
func (y wayside) Occupied(piece int) bool               { return y.line.Occupied(piece) }
func (y wayside) Path(path int) interlocking.Stage      { return y.line.Frame.Stage(path) }
func (y wayside) Direction(single int) track.Direction  { return y.line.Frame.Direction(single) }
func (y wayside) Next(piece int, d track.Direction) int { return y.line.Next(piece, d) }

// Code is what the driver's train receives in its own block, and elsewhere what a following train would.
func (y wayside) Code(block int) track.Code {
	if block == y.own.Seen.Block {
		return y.line.CodeFor(block, way.Own)
	}
	return y.line.CodeFor(block, track.None)
}

// The state holds only what can be seen. What has been done behind the scenes is for the instructor.

// Signal is what has been done to a signal.
func (w *World) Signal(i int) block.Signal { return w.Way.Signal(i) }

// Circuit is what has been done to an ATC block.
func (w *World) Circuit(i int) block.Circuit { return w.Way.Circuit(i) }

// Policy is how the dispatcher answers.
func (w *World) Policy() state.Policy { return w.Dispatcher.Policy }

// Order is what one of the setup's other trains is doing, and where its front is.
func (w *World) Order(i int) (command.Order, track.Spot) {
	switch train := &w.Way.Trains[i+1]; {
	case train.Gone:
		return command.Remove, train.Front
	case w.Fleet.Drives(i + 1):
		return command.Go, train.Front
	default:
		return command.Hold, train.Front
	}
}

// TrainFaults says which faults another train has, by command.TrainFault, and whether it can have any.
func (w *World) TrainFaults(i int) (on [2]bool, fitted bool) { return w.ATP.TrainFaults(i + 1) }
