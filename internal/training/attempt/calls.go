package attempt

import (
	"cabsim/internal/state"
	"cabsim/internal/training/calls"
)

// Calling is when a script's driver makes the calls that the lesson asks for, with no line to say so.
type Calling uint8

// The ways of calling.
const (
	CallsWhileDriving Calling = iota // during "drive until"
	CallsAlways                      // as a model answer does
	CallsNever
)

// callTicks is how long the model driver takes to see what is to be called, and to say each call.
const callTicks = state.TicksPerS * 3 / 4

// Calls is the calls that are due, and the words that the driver can choose from.
func (a *Attempt) Calls() *calls.Ledger { return a.examiner.Calls() }

// call makes the next call that is due. It takes no tick, so a script runs the same with calls as without.
func (r *Runner) call(a *Attempt, driving bool) {
	s := a.State()
	if s.Pointing.Due == 0 || s.Tick%callTicks != 0 || r.Calling == CallsNever || (r.Calling == CallsWhileDriving && !driving) {
		return
	}
	if c, due := a.Calls().Next(callTicks); due {
		a.Do(Script, c)
	}
}
