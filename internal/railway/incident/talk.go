package incident

import "cabsim/internal/state"

// said is what the driver is telling others about an emergency. Any call to control will do for a report.
func (n *Incidents) said(state.Emergency) (deeds state.Deeds) {
	deeds.Put(state.Reported, n.dispatcher.Radio.Phase == state.Calling)
	return deeds
}

// controlProtects reports whether control is holding the other trains, as it does once it knows of a stranded one.
func (n *Incidents) controlProtects() bool {
	return n.controlKnows(state.Derailment) || n.controlKnows(state.FireStall)
}

func (n *Incidents) controlKnows(kind state.Emergency) bool {
	return n.On(kind) && n.Of[kind].Done.Has(state.Reported) && n.dispatcher.Policy != state.Silent
}
