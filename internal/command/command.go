// Package command is the one vocabulary of things that can be done to the railway. Keys, scripts, lesson
// events, the instructor's panel and replays all speak it.
package command

import (
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/problem"
	"cabsim/internal/text"
)

// Command is one thing done. Which fields count is given by its verb's Form.
type Command struct {
	Verb    Verb
	Word    uint8 // the value of its fixed-word type: a cab.Notch for Handle, and so on
	On      bool
	ID      string
	Numbers [2]float64

	Position string // of a declared switch
	Car      CarNamed
}

// With makes a command that takes a fixed word, as in With(Handle, cab.B4).
func With[W ~uint8](verb Verb, word W) Command { return Command{Verb: verb, Word: uint8(word)} }

// Switched makes a command that takes on or off, or a pair like them.
func Switched(verb Verb, on bool) Command { return Command{Verb: verb, On: on} }

// IsDrivers reports whether the driver can give the command from the cab.
func (c Command) IsDrivers() bool { return c.Verb < Signal }

// String writes the command as Parse reads it.
func (c Command) String() string {
	var words []string
	numbers := c.Numbers[:]
	for _, slot := range Forms[c.Verb].Slots {
		word := slot.Name
		switch slot.Kind {
		case Choice:
			word = slot.Words[c.Word]
		case Switch:
			if word = slot.Words[1]; c.On {
				word = slot.Words[0]
			}
		case ID:
			if word = c.ID; strings.Contains(word, " ") {
				word = `"` + word + `"`
			}
		case PartName:
			word = c.ID
		case Position:
			word = c.Position
		case Car:
			if c.Car == 0 {
				continue
			}
			word = strconv.Itoa(c.Car.Number())
		case Prose:
			word = strings.Join(strings.Fields(c.ID), " ")
		case Number:
			word, numbers = strconv.FormatFloat(numbers[0], 'f', -1, 64), numbers[1:]
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// MarshalText writes the command as Parse reads it.
func (c Command) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText parses a command.
func (c *Command) UnmarshalText(line []byte) (err error) {
	*c, err = Parse(string(line))
	return err
}

// Usage shows how a form is written, as in "cutout atscos|atccos|dirs on|off".
func (f Form) Usage() string {
	words := make([]string, len(f.Slots))
	for i, slot := range f.Slots {
		if words[i] = slot.Name; slot.Words != nil {
			words[i] = strings.Join(slices.DeleteFunc(slices.Clone(slot.Words), func(w string) bool { return w == "" }), "|")
		}
	}
	return strings.Join(words, " ")
}

// FirstWords lists the words that a command can begin with.
func FirstWords() []string {
	var words []string
	for _, f := range Forms {
		words = append(words, f.Slots[0].Name)
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// Check refuses a command whose id names nothing. The function lists the ids of each kind of thing.
func (c Command) Check(ids func(Thing) []string) error {
	for _, slot := range Forms[c.Verb].Slots {
		if slot.Kind != ID {
			continue
		}
		thing := slot.Of
		if c.Verb == WaysideFault && !Wayside(c.Word).OfCircuit() {
			thing = SignalID
		}
		known := ids(thing)
		if thing == SignalOrBlockID {
			known = slices.Concat(ids(SignalID), ids(BlockID))
		}
		if !slices.Contains(known, c.ID) {
			return NoSuch(text.Of("script.thing_"+thing.Words()[thing]), c.ID, known)
		}
	}
	return nil
}

// NoSuch is the error for a reference to nothing.
func NoSuch(thing text.Text, id string, known []string) error {
	remedy := problem.Suggest(id, known)
	if remedy.IsZero() {
		remedy = text.Of("script.add_one")
	}
	return text.Error("script.no_such", thing, id, remedy)
}
