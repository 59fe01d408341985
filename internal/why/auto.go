package why

import (
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// automaticCause is why ATP or ATO is braking.
func automaticCause(*state.State) text.Text { return text.Of("why.atp") }
