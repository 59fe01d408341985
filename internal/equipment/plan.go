// Package equipment is a train's own equipment, as its files declare it.
//
// A breaker, switch, button, lamp, relay or fault is one declaration. Compile repeats it over its cars and wires it
// into a Model, from which the commands, the state names, the panel, the instructor's faults, the circuit view,
// "Why?" and the reference are all made. A State is that model at work in one drive. It reads the cab and the line
// through senses, and acts on them through outputs, so no Go code knows any train's parts by name.
package equipment

import (
	"slices"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
)

// Plan is the keys of a train file that declare equipment.
type Plan struct {
	Include []string `toml:"include"`
	Cars    []Car    `toml:"car"`
	Without []string `toml:"without"`
	Contents
}

// Car is one car of the formation. They are numbered from 0, at the end from which a drive starts.
type Car struct {
	Is          []string       `toml:"is"`
	Links       map[string]int `toml:"links" range:"0,19"`
	PantographM *float64       `toml:"pantograph_m" range:"0,400"`
}

// Contents is what a train file and a part file can both hold.
type Contents struct {
	Panels []Panel       `toml:"panel"`
	Parts  []Declaration `toml:"part"`

	Cells    []Cell    `toml:"cell"`
	Messages []Message `toml:"message"`
	Flows    []Flow    `toml:"flow"`
	Symptoms []Symptom `toml:"symptom"`
}

// Box is a part file: one box of equipment.
type Box struct {
	Format int       `toml:"format,required"`
	Title  text.Text `toml:"title,required"`
	Contents

	Root *tomlfile.Node // says on which line each key is
}

// Panel is a place for controls and lamps. Every car that has a part for it has that panel.
type Panel struct {
	ID    string    `toml:"id,required"`
	Title text.Text `toml:"title,required"`
	Place Place     `toml:"place"`
}

// Declaration is one piece of equipment, for the whole train or for each of some cars.
type Declaration struct {
	Name   string    `toml:"name,required"`
	Kind   Kind      `toml:"kind,required"`
	Cars   []string  `toml:"cars"`
	About  text.Text `toml:"about,required"`
	Source string    `toml:"source"`
	Own    bool      `toml:"own"`
	State  string    `toml:"state"`

	Supply string   `toml:"supply"`
	When   string   `toml:"when"`
	Until  string   `toml:"until"`
	PickS  float64  `toml:"pick_s" range:"0,86400"`
	DropS  float64  `toml:"drop_s" range:"0,86400"`
	Skip   bool     `toml:"skip"`
	Start  string   `toml:"start"`
	Drives []Output `toml:"drives"`
	Kgf    float64  `toml:"kgf" range:"0,10"`

	Allowed   string    `toml:"allowed"`
	AtStand   bool      `toml:"at_stand"`
	Rule      string    `toml:"rule"`
	Error     text.Text `toml:"error"`
	Positions []string  `toml:"positions"`
	Ready     string    `toml:"ready"`
	Moves     string    `toml:"moves"`
	Panel     string    `toml:"panel"`
	Label     text.Text `toml:"label"`
	Colour    Colour    `toml:"colour"`
	Look      Look      `toml:"look"`
	Readings  []Reading `toml:"reading"`

	Cause  text.Text `toml:"cause"`
	Remedy text.Text `toml:"remedy"`

	Box  *Box // nil for what the engine itself supplies
	node *tomlfile.Node
}

// Reading is what a gauge shows while an equation holds.
type Reading struct {
	When  string  `toml:"when,required"`
	Value float64 `toml:"value,required" range:"-100000,100000"`
}

// Place is the line of one of the declaration's keys.
func (d *Declaration) Place(key string) problem.Place { return d.node.At(key) }

// Feeds reports whether it drives an output.
func (d *Declaration) Feeds(out Output) bool { return slices.Contains(d.Drives, out) }

// Title is what is printed beside it.
func (d *Declaration) Title() text.Text {
	if d.Label.IsZero() {
		return text.Plain(d.Name)
	}
	return d.Label
}

// Kind says what a part is.
type Kind uint8

// The kinds. A file can declare those up to Gauge, and the engine makes the rest.
const (
	Breaker Kind = iota
	Switch
	CutOut
	Button
	Lamp
	Relay
	Wire
	Fault
	Gauge

	Position // up while its switch is there
	Sense    // something outside the equipment
	Joint    // any, all, front or rear of a part that several cars have
	Pull     // the until of a control or a fault
)

// Words lists the spellings.
func (Kind) Words() []string {
	return []string{"breaker", "switch", "cutout", "button", "lamp", "relay", "wire", "fault", "gauge"}
}
func (k Kind) String() string { return append(k.Words(), "position", "sense", "joint", "pull")[k] }

// IsControl reports whether the driver works it.
func (k Kind) IsControl() bool { return k <= Button }

// HasEquation reports whether it is declared with an equation that it follows.
func (k Kind) HasEquation() bool { return k == Lamp || k == Relay || k == Wire }

// keys lists what a kind takes, besides what every part does.
func (k Kind) keys() []string {
	control := []string{"allowed", "rule", "error", "panel", "label", "moves"}
	switch k {
	case Breaker:
		return append(control, "until", "at_stand")
	case CutOut:
		return append(control, "until", "at_stand", "drives")
	case Switch:
		return append(control, "until", "at_stand", "positions", "ready", "look", "colour")
	case Button:
		return append(control, "colour")
	case Lamp:
		return []string{"supply", "when", "drives", "panel", "label", "colour"}
	case Fault:
		return []string{"until", "label"}
	case Gauge:
		return []string{"reading", "drives"}
	}
	return []string{"supply", "when", "until", "pick_s", "drop_s", "skip", "start", "drives", "kgf", "rule", "error"}
}

// Colour is that of a lamp or a button.
type Colour uint8

// The colours.
const (
	White Colour = iota
	Red
	Green
	Amber
	Yellow
)

// Words lists the spellings.
func (Colour) Words() []string { return []string{"white", "red", "green", "amber", "yellow"} }
