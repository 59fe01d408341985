// Package script reads drive scripts: one command a line, with a few more that only a script can give.
package script

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/condition"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Kind says what a line does.
type Kind uint8

// The kinds of line. The meaning of each but Do is the text "command." + its word.
const (
	Do     Kind = iota // give a command, and let a tick pass
	Wait               // let Ticks pass
	Until              // let time pass until the condition holds
	Expect             // the condition must hold now
	Show               // print the state
	Drive              // drive carefully until the condition holds
	At                 // give a command when the clock reaches Ticks, taking no time
	Tap                // press a button for half a second; it is read as three lines of the other kinds
)

// Words lists the words that begin each kind of line.
func (Kind) Words() []string {
	return []string{"", "wait", "until", "expect", "show", "drive", "at", "tap"}
}

// Usage shows how a kind of line is written.
func (k Kind) Usage() string {
	return k.Words()[k] + [...]string{"", " SECONDS", " CONDITION", " CONDITION", "", " until CONDITION", " SECONDS COMMAND", " BUTTON"}[k]
}

// Line is one line of a script.
type Line struct {
	problem.Place
	Kind      Kind
	Command   command.Command
	Condition *condition.Condition
	Ticks     int
}

// Script is the lines that do something.
type Script []Line

// Limits on a script, far above real use.
const (
	mostS        = 24 * 3600
	mostLines    = 20_000
	mostLength   = 2100 // of a line; a little more than a condition's
	mostProblems = 100
)

// Vocabulary is the railway that a script speaks of.
type Vocabulary struct {
	Names *condition.Names
	IDs   func(command.Thing) []string
	Parts *equipment.Model // of the driver's train
}

// Command reads one command, and checks that its id names something.
func (v Vocabulary) Command(source string) (command.Command, error) {
	if len(source) > mostLength {
		return command.Command{}, text.Error("script.line_long")
	}
	c, err := command.Parse(source)
	if err != nil && v.isSwitch(source) {
		c, err = command.Parse("switch " + source)
	}
	if err == nil {
		err = cmp.Or(c.Check(v.IDs), c.CheckParts(v.Parts))
	}
	if err == nil {
		return c, nil
	}
	word, _ := cutWord(strings.TrimSpace(source))
	if at := strings.IndexAny(strings.TrimSpace(source), "\n,;"); at >= 0 {
		if _, wrong := command.Parse(strings.TrimSpace(source)[:at]); wrong == nil {
			return c, text.Error("script.one_command")
		}
	}
	if slices.Contains(Do.Words(), strings.ToLower(word)) {
		return c, text.Error("script.only_in_scripts", word)
	}
	return c, err
}

// isSwitch reports whether a line begins with a declared switch's name, which will do for a command: master_key in.
func (v Vocabulary) isSwitch(source string) bool {
	word, _ := cutWord(source)
	named := v.Parts.Named(word)
	return len(named) > 0 && v.Parts.Parts[named[0]].Kind == equipment.Switch
}

// Parse reads a script and lists its problems. The function gives the place of each line, counted from 0.
func (v Vocabulary) Parse(source string, placeOf func(line int) problem.Place) (Script, problem.List) {
	var script Script
	var problems problem.List
	i, waited := 0, 0
	for written := range strings.Lines(source) {
		i++
		written, _, _ = strings.Cut(strings.ReplaceAll(written, "＃", "#"), "#")
		if written = strings.TrimSpace(written); written == "" {
			continue
		}
		line, err := v.line(written)
		line.Place = placeOf(i - 1)
		if line.Kind == Wait {
			waited += line.Ticks
		}
		if waited > mostS*state.TicksPerS || len(script) >= mostLines {
			problems.Add(line.Place, "script.too_long", mostLines, mostS/3600)
			break
		}
		if problems.AddError(line.Place, err); len(problems) == mostProblems {
			break
		}
		script = append(script, line.spelledOut()...)
	}
	return script, problems
}

func (l Line) spelledOut() []Line {
	if l.Kind != Tap {
		return []Line{l}
	}
	return []Line{
		{Place: l.Place, Command: l.Command},
		{Place: l.Place, Kind: Wait, Ticks: state.TicksPerS / 2},
		{Place: l.Place, Command: l.Command.Released()},
	}
}

func cutWord(s string) (word, rest string) {
	word = strings.Fields(s + " .")[0]
	return command.Straighten(word), strings.TrimSpace(strings.TrimPrefix(s, word))
}

func (v Vocabulary) line(written string) (line Line, err error) {
	if len(written) > mostLength {
		return line, text.Error("script.line_long")
	}
	word, rest := cutWord(written)
	for kind, keyword := range Do.Words() {
		if strings.EqualFold(word, keyword) {
			line.Kind = Kind(kind)
		}
	}
	misused := text.Error("script.usage", written, line.Kind.Usage())
	switch line.Kind {
	case Do:
		if line.Command, err = v.Command(written); err != nil && !v.isSwitch(written) &&
			!slices.Contains(command.FirstWords(), strings.ToLower(word)) {
			err = command.Unknown(word, append(command.FirstWords(), Do.Words()...))
		}
	case Tap:
		if len(strings.Fields(rest)) != 1 {
			return line, misused
		}
		line.Command, err = v.Command("press " + rest)
	case Show:
		if rest != "" {
			err = misused
		}
	case Wait:
		line.Ticks, err = ticks(rest, misused)
	case At:
		word, rest = cutWord(rest)
		if line.Ticks, err = ticks(word, misused); err == nil {
			line.Command, err = v.Command(rest)
		}
	case Drive:
		if word, rest = cutWord(rest); !strings.EqualFold(word, "until") {
			return line, misused
		}
		fallthrough
	default:
		line.Condition, err = v.Names.Parse(rest)
	}
	return line, err
}

func ticks(seconds string, misused error) (int, error) {
	if len(strings.Fields(seconds)) != 1 {
		return 0, misused
	}
	s, err := strconv.ParseFloat(command.Straighten(seconds), 64)
	if err != nil || !(s >= 0 && s <= mostS) {
		return 0, text.Error("script.bad_number", seconds, "SECONDS", 0.0, float64(mostS))
	}
	return int(math.Round(s * state.TicksPerS)), nil
}
