package equipment

import (
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// This file has the keys that say only how equipment is shown. Nothing that they declare acts on the train.

// Place is where in a car a panel is.
type Place uint8

// The places.
const (
	Wall    Place = iota // the driver turns to it
	Desk                 // always in reach
	LampRow              // under the dials
	Console              // beside the reverser
	Outside              // seen and reached only at its car
	Side                 // lamps that are seen along the whole train
)

// Words lists the spellings.
func (Place) Words() []string { return []string{"wall", "desk", "lamps", "console", "outside", "side"} }

// Look is the kind of device that a switch is.
type Look uint8

// The looks.
const (
	Rotary Look = iota
	Latch       // a button that stays down until it is twisted
	Cock
	Plug
	Key
)

// Words lists the spellings.
func (Look) Words() []string { return []string{"rotary", "latch", "cock", "plug", "key"} }

// Sign is what a cell, a message and a stage share: an equation, in each of some cars.
type Sign struct {
	Cars []string `toml:"cars"`
	When string   `toml:"when,required"`

	node *tomlfile.Node
}

// Screen is a page of the train monitor.
type Screen uint8

// The screens, in the order of their keys.
const (
	Running Screen = iota
	Pressures
	Converters
	Inverters
	SIVs
	TrainState
	Preparation

	Screens
)

// Words lists the spellings.
func (Screen) Words() []string {
	return []string{"running", "pressure", "pwm", "vvvf", "siv", "state", "preparation"}
}
func (s Screen) String() string { return s.Words()[s] }

// Cell is a row of one of the monitor's pages. It has a mark, or with a Value a figure, under each of its cars.
type Cell struct {
	Page  Screen    `toml:"page,required"`
	Label text.Text `toml:"label,required"`
	Sign
	Value   float64 `toml:"value" range:"0,9999"`
	Follows Follows `toml:"follows"`
}

// Follows is what a cell's figure rises and falls with.
type Follows uint8

// What a figure can follow.
const (
	Steady Follows = iota
	Effort
	Speed
)

// Words lists the spellings.
func (Follows) Words() []string { return []string{"nothing", "effort", "speed"} }

// Message is a fault that takes the monitor's screen.
type Message struct {
	Rank   Rank      `toml:"rank,required"`
	Text   text.Text `toml:"text,required"`
	Remedy text.Text `toml:"remedy,required"`
	Sign
}

// Rank decides which of two faults is shown first.
type Rank uint8

// The ranks, from the most urgent.
const (
	OfProtection Rank = iota
	OfBrakes
	OfHighVoltage
	OfSIV
	OfCompressor
	OfOther
)

// Words lists the spellings.
func (Rank) Words() []string {
	return []string{"protection", "brake", "high_voltage", "siv", "compressor", "other"}
}

// Flow is one piece of equipment in the diagram of the way from the wire to the motors and to 440 V.
type Flow struct {
	Stage Stage     `toml:"stage,required"`
	Label text.Text `toml:"label"`
	Sign
	From string `toml:"from"`
}

// Stage is a place on that way.
type Stage uint8

// The stages, from the wire down.
const (
	AtPantograph Stage = iota
	AtMCB
	AtTransformer // on AC
	AtConverter   // on AC
	AtLineBreaker // on DC
	AtInverter
	AtMotors
	AtSIV
	AtAux // a car's 440 V
	AtTie // joins its car's 440 V to that of the car before

	Stages
)

// Words lists the spellings.
func (Stage) Words() []string {
	return []string{"pantograph", "mcb", "transformer", "converter", "line_breaker", "inverter", "motors", "siv", "aux", "tie"}
}
func (s Stage) String() string { return s.Words()[s] }
