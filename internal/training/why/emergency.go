package why

import (
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// emergencyCause is what, outside the train's circuits, holds it in an emergency. It is empty if nothing does.
func emergencyCause(all *state.Emergencies) text.Text {
	switch {
	case all.On(state.Derailment):
		return text.Of("emergency.why_derailed")
	case all.On(state.FireStall):
		return text.Of("emergency.why_fire")
	case all.Braking:
		return text.Of("emergency.why_protection")
	case all.Standing.Has(state.Secure):
		return text.Of("emergency.why_chocks")
	}
	return text.Text{}
}
