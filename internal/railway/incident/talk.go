package incident

import (
	"cabsim/internal/railway/dispatcher"
	"cabsim/internal/state"
)

// said is what the driver has told others about an emergency. Where reports are not composed, any call to control
// will do for one.
func (n *Incidents) said(kind state.Emergency) (deeds state.Deeds) {
	d := n.dispatcher
	for i := range d.Facts.Troubles {
		if t := &d.Facts.Troubles[i]; t.Serial > 0 && t.Symptom == dispatcher.SymptomOf(kind) { // the latest counts
			deeds.Put(state.Reported, t.Called && (!t.Left || d.Radio.Phase == state.Calling))
			deeds.Put(state.ToldConductor, t.Told)
			deeds.Put(state.Announced, t.Announced)
		}
	}
	if !d.Talk.Composed {
		deeds.Put(state.Reported, d.Radio.Phase == state.Calling)
	}
	return deeds
}

// controlProtects reports whether control is holding the other trains: because it has been asked to, or where reports
// are not composed, because it knows that the train is stranded.
func (n *Incidents) controlProtects() bool {
	d := n.dispatcher
	if d.Talk.Composed {
		return d.Talk.Granted.Has(state.NeedProtection) && n.Any()
	}
	known := func(kind state.Emergency) bool { return n.On(kind) && n.Of[kind].Done.Has(state.Reported) }
	return d.Policy != state.Silent && (known(state.Derailment) || known(state.FireStall))
}

// FollowConductor notes where the conductor is, who may protect the train with no emergency set.
func (n *Incidents) FollowConductor(post state.Post) {
	n.conductor, n.Live = post, n.Live || post != state.Aboard
}

// rearFlagged reports whether either of the crew has a stop hand signal out behind the train.
func (n *Incidents) rearFlagged() bool {
	return n.Standing.Has(state.FlagRear) || n.conductor == state.Flagging
}
