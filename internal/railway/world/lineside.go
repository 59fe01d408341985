package world

import (
	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/signalling/interlocking"
)

func (y wayside) SignalCircuit(signal int) state.TrackCircuit { return y.line.SignalCircuit(signal) }
func (y wayside) BlockCircuit(block int) state.TrackCircuit   { return y.line.BlockCircuit(block) }
func (y wayside) Rack(signal int) state.Rack                  { return y.line.Rack(signal) }
func (y wayside) ShuntClear(signal int) bool                  { return y.line.Frame.Shunts(signal) }

func (y wayside) BlockStage(single int) interlocking.BlockStage {
	return y.line.Frame.BlockStage(single)
}

// passToken takes or hands in a token, which is done at a stand.
func (w *World) passToken(take bool) cab.Hindrance {
	if w.Own.Motion.SpeedMS != 0 {
		return cab.NeedsStop
	}
	w.Way.PassToken(take)
	return cab.Free
}
