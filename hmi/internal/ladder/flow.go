package ladder

import (
	"cabsim/hmi/internal/flow"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
)

// flowPage is the diagram of a train that declares the way from the wire to its motors.
var flowPage = page{title: "display.flow_tab"}

func (v *View) layFlow(l layer, area, foot paint.Box) {
	flow.Lay(l, area, foot, v.built.lang, &v.input, func(in *input) *state.State { return in.State })
}
