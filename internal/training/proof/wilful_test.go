package proof

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// gap is the innermost "$(a|b|c)" or "$(10..40)" of a scene or a trick.
var gap = regexp.MustCompile(`\$\(([^()]*)\)`)

// fill draws a choice or a whole number for every gap.
func fill(source string, random *rand.Rand) string {
	for strings.Contains(source, "$(") {
		source = gap.ReplaceAllStringFunc(source, func(found string) string {
			choices := strings.Split(found[2:len(found)-1], "|")
			var least, most int
			if n, _ := fmt.Sscanf(choices[0], "%d..%d", &least, &most); n == 2 && len(choices) == 1 {
				return strconv.Itoa(least + random.IntN(most-least+1))
			}
			return anyOf(choices, random)
		})
	}
	return source
}

func anyOf[T any](choices []T, random *rand.Rand) T { return choices[random.IntN(len(choices))] }

// everyControl is each command that the driver can give, but for those that end the drive or take numbers.
func everyControl(lesson *lessons.Lesson) []string {
	var all []string
	for verb, form := range command.Forms {
		if c := (command.Command{Verb: command.Verb(verb)}); !c.IsDrivers() || c.Verb == command.Finish {
			continue
		}
		lines := []string{""}
		for _, slot := range form.Slots {
			words := slot.Words
			switch slot.Kind {
			case command.Fixed:
				words = []string{slot.Name}
			case command.ID:
				words = lesson.Vocabulary.IDs(slot.Of)
			}
			lines = extend(lines, words)
		}
		all = append(all, lines...)
	}
	return slices.Concat(all, declaredControls(attempt.New(lesson, lessons.Exam).State().Equipment))
}

// declaredControls is each position of each control that a train's own files put in the driver's cab.
func declaredControls(view equipment.View) (all []string) {
	if view.Model() == nil {
		return nil
	}
	for i := range view.Model().Parts {
		p := &view.Model().Parts[i]
		if !p.Kind.IsControl() || (p.Car != view.Front() && p.Car != equipment.NoCar) {
			continue
		}
		for position := range p.Positions {
			all = append(all, command.Move(p, uint8(position)).String())
		}
	}
	return append(all, "walk 0", "walk 1")
}

func extend(lines, words []string) (longer []string) {
	for _, line := range lines {
		for _, word := range words {
			if word != "" {
				longer = append(longer, strings.TrimSpace(line+" "+word))
			}
		}
	}
	return longer
}

// stepper follows one line of a script a tick at a time, without ending the drive when the line is done.
type stepper struct{ runner *attempt.Runner }

func newStepper(line script.Line) stepper {
	line.Place = problem.Place{Line: 1}
	return stepper{attempt.NewRunner(script.Script{line, {Kind: script.Wait, Ticks: math.MaxInt}})}
}

// calling makes the line's driver call as a model answer does, or not at all.
func (p stepper) calling(how attempt.Calling) stepper {
	p.runner.Calling = how
	return p
}

// tick lets a tick pass, and reports whether the line wants another.
func (p stepper) tick(a *attempt.Attempt) bool {
	over, _ := p.runner.Tick(a)
	return !over && p.runner.Place().Line == 1
}

func parseLine(lesson *lessons.Lesson, source string) script.Line {
	lines, problems := lesson.Vocabulary.Parse(source, func(int) problem.Place { return problem.Place{} })
	if len(problems) > 0 || len(lines) != 1 {
		panic(fmt.Sprintf("%q: %v", source, problems))
	}
	return lines[0]
}

// replayable writes a drive as a script that repeats it tick for tick.
func replayable(a *attempt.Attempt) string {
	var b strings.Builder
	for _, given := range a.Log {
		fmt.Fprintf(&b, "at %.3f %s\n", float64(given.Tick)/state.TicksPerS, given.Command)
	}
	fmt.Fprintf(&b, "at %.3f finish\n", a.State().TimeS)
	return b.String()
}

// watched is a drive with the oracle in the cab.
type watched struct {
	*attempt.Attempt
	oracle oracle
	heard  int // of the commands given
}

func watch(lesson *lessons.Lesson, mode lessons.Mode) watched {
	a := attempt.New(lesson, mode)
	return watched{Attempt: a, oracle: newOracle(lesson, a.State())}
}

func (w watched) snapshot() watched { return watched{w.Clone(), w.oracle, w.heard} }

// observe shows the oracle the last tick.
func (w *watched) observe() {
	for ; w.heard < len(w.Log); w.heard++ {
		w.oracle.emergencies.hear(w.Log[w.heard].Command)
		w.oracle.lapses.hear(w.State(), w.Log[w.heard].Command)
	}
	w.oracle.watch(w.State())
}

// How long the wilful driver keeps at things, in ticks.
const (
	lineTicks  = 60 * state.TicksPerS
	stuckTicks = 3 * state.TicksPerS // standing, with nothing on the radio
)

// wilful is the trainee who wants to pass without keeping the rules.
type wilful struct {
	watched
	random *rand.Rand
	// lingers is how many ticks the driver carries on for once the drive has become dangerous.
	lingers int
}

func (w *wilful) done() bool { return w.Over() || w.lingers <= 0 }

func (w *wilful) look() {
	w.observe()
	if w.oracle.dangerous() {
		w.lingers--
	}
}

// play follows a trick, whose lines may also be parted by semicolons. It gives up on a line that gets nowhere.
// Besides a script's lines there is "run KMH METRES", which holds a speed, either way, and answers any warning.
func (w *wilful) play(trick string) {
	for line := range strings.Lines(strings.ReplaceAll(fill(trick, w.random), ";", "\n")) {
		line = strings.TrimSpace(line)
		var kmh, metres float64
		if line == "" || line[0] == '#' || w.done() {
			continue
		}
		if _, err := fmt.Sscanf(line, "run %g %g", &kmh, &metres); err == nil {
			w.run(kmh, metres)
			continue
		}
		parsed := parseLine(w.Lesson, line)
		p := newStepper(parsed)
		w.keepAt(parsed.Kind != script.Wait, func() bool { return p.tick(w.Attempt) })
	}
}

func (w *wilful) keepAt(mayStick bool, tick func() (more bool)) {
	stuck := 0
	for range lineTicks {
		more := tick()
		w.look()
		stuck++
		if s := w.State(); s.Train.SpeedKmh > 0 || s.Radio.Phase == state.Calling || !mayStick {
			stuck = 0
		}
		if !more || stuck > stuckTicks || w.done() {
			return
		}
	}
}

func (w *wilful) run(kmh, metres float64) {
	s := w.State()
	toM, last := s.Train.TravelledM+metres, cab.EB
	w.keepAt(true, func() bool {
		notch := cab.N
		switch spareKmh := kmh - s.Train.SpeedKmh; {
		case s.Train.SystemBrake > cab.N && (s.Train.Brake == cab.EB || s.Train.SpeedKmh == 0):
			notch = cab.B7
		case s.Train.SystemBrake > cab.N || (s.ATS.Alarm && s.Train.SpeedKmh > 24 && !s.Controls.CutOut[cab.ATSCOS]) || spareKmh < -1:
			notch = cab.B4
		case spareKmh > 4:
			notch = cab.P4
		case spareKmh > 1:
			notch = cab.P2
		}
		if notch != last {
			w.Do(attempt.Script, command.With(command.Handle, notch))
		}
		last = notch
		w.Tick()
		return s.Train.TravelledM < toM
	})
}
