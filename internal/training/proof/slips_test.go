package proof

import (
	"flag"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

var slipDraws = flag.Uint64("slips", 1, "how many draws of each drawn lesson to try the slips on")

// act is one thing that a model answer does: a command, a call with the wait for its answer, a button pressed and let
// go, or a stretch of careful driving. The lines between acts only let time pass.
type act struct{ from, to int }

// answered matches the wait for an answer.
var answered = regexp.MustCompile(`^until (approved|radio|report|conductor)\.`)

func actsIn(lines []string) (acts []act) {
	for i := 0; i < len(lines); i++ {
		verb, object, _ := strings.Cut(lines[i], " ")
		a := act{i, i + 1}
		switch verb {
		case "wait", "until":
			continue
		case "call", "report", "intercom", "buzzer":
			if a.to < len(lines) && answered.MatchString(lines[a.to]) {
				a.to++
			}
		case "press":
			a.to += 1 + slices.Index(lines[a.to:], "release "+object)
		}
		acts, i = append(acts, a), a.to-1
	}
	return acts
}

// slip is a model answer with one act left out, or with that act and the next changing places.
type slip struct {
	lines        []string
	at           int    // the first line that differs
	first, other string // the act's first line, and that of the one that it is swapped with, if it is
}

func (s slip) String() string {
	if s.other == "" {
		return "without " + s.first
	}
	return s.other + " before " + s.first
}

func slipsOf(model []string) (slips []slip) {
	acts := actsIn(model)
	for i, a := range acts {
		slips = append(slips, slip{slices.Concat(model[:a.from], model[a.to:]), a.from, model[a.from], ""})
		if i+1 == len(acts) {
			break
		}
		b := acts[i+1]
		swapped := slices.Concat(model[:a.from], model[b.from:b.to], model[a.to:b.from], model[a.from:a.to], model[b.to:])
		slips = append(slips, slip{swapped, a.from, model[a.from], model[b.from]})
	}
	return slips
}

// deed is something that the driver did, other than with the handle, and how far the train had run by then. What is
// done while braking counts as done where the train stops.
type deed struct {
	what string
	atM  float64
}

// noted is a drive whose deeds are kept.
type noted struct {
	watched
	deeds   []deed
	settled int // how many of them have their place
}

func (n noted) snapshot() noted { return noted{n.watched.snapshot(), slices.Clone(n.deeds), n.settled} }

// note keeps the commands that were given in the last tick.
func (n *noted) note(log []attempt.Logged) {
	train := &n.State().Train
	for _, given := range log {
		switch given.Command.Verb {
		case command.Handle, command.Power, command.Brake, command.Release, command.Point, command.PointSpeed, command.PointDevice, command.Finish:
		case command.Report: // what it says is marked, and depends on the moment
			n.deeds = append(n.deeds, deed{what: "report"})
		default:
			n.deeds = append(n.deeds, deed{what: given.Command.String()})
		}
	}
	for i := n.settled; i < len(n.deeds); i++ {
		n.deeds[i].atM = train.TravelledM
	}
	if train.SpeedKmh == 0 || train.Brake <= cab.N {
		n.settled = len(n.deeds)
	}
}

// follow drives on until the lines end, a mark is lost or a tick is reached.
func (n *noted) follow(lines []string, lastTick int) {
	for _, line := range lines {
		p := newStepper(parseLine(n.Lesson, line)).calling(attempt.CallsAlways)
		for more := true; more && !n.Over() && n.ErrorCount() == 0 && n.State().Tick < lastTick; {
			logged := len(n.Log)
			more = p.tick(n.Attempt)
			n.observe()
			n.note(n.Log[logged:])
		}
	}
}

func TestASlipKeepsFullMarksOnlyForAReason(t *testing.T) {
	t.Parallel()
	eachLesson(t, func(t *testing.T, draw func(uint64) *lessons.Lesson) {
		for seed := uint64(1); seed <= *slipDraws; seed++ {
			lesson := draw(seed)
			if !lesson.Free && (lesson.Drawn || seed == 1) {
				trySlips(t, lesson)
			}
		}
	})
}

func trySlips(t *testing.T, lesson *lessons.Lesson) {
	const patienceTicks = 60 * state.TicksPerS // beyond the model answer's own time
	lines := modelLines(lesson)
	model := noted{watched: watch(lesson, lessons.Practice)}
	before := make([]noted, len(lines))
	for i := range lines {
		before[i] = model.snapshot()
		model.follow(lines[i:i+1], math.MaxInt)
	}
	for _, s := range slipsOf(lines) {
		variant := before[s.at].snapshot()
		if variant.Over() {
			continue // the lesson ends before the model answer comes to it
		}
		variant.follow(s.lines[s.at:], model.State().Tick+patienceTicks)
		if finish(variant.Attempt).Score < 100 {
			t.Logf("seed %d, %s: loses marks", lesson.Setup.Seed, s)
			continue
		}
		why, unexplained := explain(model.deeds, variant.deeds)
		if unexplained != "" && len(lesson.Debrief) > 0 {
			why, unexplained = explainByOutcome(s, model, variant)
		}
		if unexplained != "" || variant.oracle.findings() != "" {
			t.Errorf("seed %d, %s: scores 100, although %s\n%s%s", lesson.Setup.Seed, s, unexplained, variant.oracle.findings(), strings.Join(s.lines, "\n"))
		}
		t.Logf("seed %d, %s: keeps 100: %s", lesson.Setup.Seed, s, why)
	}
}
