package sim

import (
	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// MostInspections is as many as a train may declare.
const MostInspections = 16

// Inspection is a device that the driver checks and calls while preparing the train. Its conditions are read only
// by a lesson that asks for such calls.
type Inspection struct {
	ID    string    `toml:"id,required"`
	Name  text.Text `toml:"name,required"`
	When  string    `toml:"when,required"`
	HoldS float64   `toml:"hold_s" range:"0,600"`
	Good  string    `toml:"good,required"`

	WhenAt, GoodAt problem.Place
}
