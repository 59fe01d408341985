package proof

import (
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

var carefulDrives = flag.Uint64("careful", 3, "how many times the careful driver takes each lesson")

// habit is another safe way to do part of a model answer. Each is taken up in about half of the places that it fits.
type habit struct{ name, find, instead string }

const approvals = `(?:15ks|asos|atscos|atccos|proceed|setback|rescue|dirs)`

var habits = []habit{
	{"reports before 15KS", `call 15ks\nuntil approved.15ks\n`, "call report\nuntil radio.phase == \"idle\"\n"},
	{"asks before 15KS", `call report\n(until approved.15ks\n)`, "call 15ks\n$1"},
	{"asks before setting back", `(reverser reverse\n)`, "call setback\nuntil radio.phase == \"idle\"\n$1"},
	{"tries control with a report", `call asos\n(until radio.answer == "unreachable"\n)`, "call report\n$1"},
	{"switches before the reset", `(handle EB\nuntil stopped\n(?:wait .*\n)?)handle B7\n((?:(?:wait|call|until|press) .*\n)+release (?:15ks|asos)\n)`, "${1}${2}handle B7\n"},
	{"cuts out with ATSN2", `cutout atscos on\n`, "breaker atsn2 off\n"},
	{"cuts out with ATSCOS", `breaker atsn2 off\n`, "cutout atscos on\n"},
	{"makes an extra report", `(call ` + approvals + `\n)`, "call report\nuntil radio.phase == \"idle\"\n$1"},
	{"reads back by hand", `call (` + approvals + `)\n(until approved.*\n)`, "ask $1\nuntil radio.phase == \"readback\"\nwait 3\nreadback\n$2"},
	{"holds the switch longer", `(release (?:15ks|asos)\n)`, "wait 2\n$1"},
	{"speaks to those aboard first", `(wait 25.00\n)(report truly\nuntil report.done\n)(intercom truly\nannounce truly\n)`, "$1$3$2"},
	{"announces before telling the conductor", `intercom truly\nannounce truly\n`, "announce truly\nintercom truly\n"},
	{"announces the delay as well", `(announce truly\n)`, "${1}announce delay\n"},
	{"reports while braking", `(handle B6\n)(until stopped\n(?:wait .*\n)?)(report truly\n)`, "$1$3$2"},
	{"stands on a stronger notch", `(until stopped.*\n)handle B4\n`, "${1}handle B6\n"},
}

// withHabits rewrites a model answer, and names the habits that it took up.
func withHabits(model []string, random *rand.Rand) (lines, names []string) {
	source := strings.Join(model, "\n") + "\n"
	for _, h := range habits {
		find := regexp.MustCompile(h.find)
		source = find.ReplaceAllStringFunc(source, func(found string) string {
			if random.IntN(2) == 0 {
				return found
			}
			names = append(names, h.name)
			return find.ReplaceAllString(found, h.instead)
		})
	}
	return strings.Split(strings.TrimSpace(source), "\n"), slices.Compact(names)
}

// news is all that a driver cannot see coming. Any change in it takes a reaction time to act on.
type news struct {
	alarm, tone, warning, slipping, doorLamp, cleared, ready, obstructed bool

	cabKmh      float64
	systemBrake cab.Notch
	aspect      track.Aspect
	pilot       state.Pilot
	radio       state.Phase
}

func newsIn(s *state.State) news {
	n := news{
		alarm: s.ATS.Alarm, tone: s.ATC.Flash, warning: s.Auto.Warning, slipping: s.Train.Slipping, doorLamp: s.Doors.Open == 0,
		cleared: s.Station.Cleared, ready: s.Auto.Ready, obstructed: s.Outside.Obstructed,
		cabKmh: s.ATC.LimitKmh, systemBrake: s.Train.SystemBrake, pilot: s.Ahead.Pilot, radio: s.Radio.Phase,
	}
	if s.Ahead.Signal != track.None && s.Ahead.SignalM <= s.Outside.SightM {
		n.aspect = s.Ahead.Aspect
	}
	return n
}

// careful follows a model answer as a person would.
type careful struct {
	watched
	random   *rand.Rand
	pace     float64 // the share of the limit at which this driver shuts off
	lagTicks int     // the least that a reaction takes; the most is a second more
	thinks   bool    // and whether they stop to think before an act

	news      news
	readyTick int // when the latest news has sunk in
	callTick  int // when the next call will be made, or 0
}

func newCareful(lesson *lessons.Lesson, random *rand.Rand) *careful {
	w := watch(lesson, anyOf(lesson.Modes, random))
	return &careful{
		watched: w, random: random, news: newsIn(w.State()),
		pace: anyOf([]float64{1, 0.85, 0.75}, random), lagTicks: state.TicksPerS / 2, thinks: random.IntN(2) == 0,
	}
}

func (c *careful) reactionTicks() int { return c.lagTicks + c.random.IntN(state.TicksPerS+1) }

func (c *careful) look() {
	s := c.State()
	c.observe()
	// One reaction takes in whatever else happens while it lasts.
	if now := newsIn(s); now != c.news && s.Tick >= c.readyTick {
		c.readyTick = s.Tick + c.reactionTicks()
	}
	c.news = newsIn(s)
	c.call()
}

// call makes one call at a time: a reaction to see that it is due, and then the time to find its two keys.
func (c *careful) call() {
	s := c.State()
	switch {
	case s.Pointing.Due == 0:
		c.callTick = 0
	case c.callTick == 0:
		c.callTick = s.Tick + c.reactionTicks() + state.TicksPerS
	case s.Tick >= c.callTick:
		if call, due := c.Calls().Next(c.lagTicks); due {
			c.Do(attempt.Script, call)
			c.callTick = 0
		}
	}
}

func (c *careful) idle(ticks int) {
	for ; ticks > 0 && !c.Over(); ticks-- {
		c.Tick()
		c.look()
	}
}

// foreseen matches a condition that a driver sees coming, and so acts on with no delay.
var foreseen = regexp.MustCompile(`^((position_m|speed_kmh|time_s|station.to_go_m|ahead.train_m) [<>]=? \S+( and | or |$))+$`)

func (c *careful) follow(lines []string) {
	for i := 0; i < len(lines) && !c.Over(); i++ {
		line := parseLine(c.Lesson, lines[i])
		if line.Kind == script.Do && c.thinks && c.atLeisure(line.Command) && c.random.IntN(3) == 0 {
			c.idle((2 + c.random.IntN(9)) * state.TicksPerS)
		}
		p := newStepper(line).calling(attempt.CallsNever)
		for more := true; more && !c.Over(); c.look() {
			more = c.tick(p, line)
		}
		if line.Condition == nil {
			continue
		}
		// A short wait in a model answer stands for the reaction, and gives way to this driver's own.
		waits := i+1 < len(lines) && (strings.HasPrefix(lines[i+1], "wait 0.") || lines[i+1] == "wait 1.00")
		if waits {
			i++
		}
		if waits || !foreseen.MatchString(line.Condition.Source) {
			c.idle(c.reactionTicks())
		}
	}
}

// atLeisure reports whether an act can wait: the train stands on its brake, and no switch is being held.
func (c *careful) atLeisure(next command.Command) bool {
	s := c.State()
	return s.Train.SpeedKmh == 0 && s.Train.Brake >= cab.B4 && !s.Train.Power && next.Verb != command.Release
}

// tick follows a line for a tick. Where the model driver has the handle, what it would do is tried on a snapshot
// first, and held back if this driver is still reacting or is content with the speed.
func (c *careful) tick(p stepper, line script.Line) (more bool) {
	s := c.State()
	reacting, easy := s.Tick < c.readyTick, c.fastEnough(line)
	if line.Kind != script.Drive || line.Condition.Holds(s) || (!reacting && !easy) {
		return p.tick(c.Attempt)
	}
	now := s.Controls.Notch()
	to, moves := c.advisedNotch(line)
	switch {
	case !moves:
		to = now
	case reacting && (now > cab.N) != (to > cab.N), reacting && to < now && to < cab.N:
		to = max(now, min(to, cab.N)) // the hand goes on with what it was doing, but begins nothing
	}
	if easy {
		to = max(to, cab.N)
	}
	if to != now {
		c.Do(attempt.Script, command.With(command.Handle, to))
	}
	c.Tick()
	return true
}

// advisedNotch is where the model driver would put the handle. Its other acts, such as a call, can wait.
func (c *careful) advisedNotch(line script.Line) (cab.Notch, bool) {
	const glanceTicks = 3 // a hand is no quicker, and a snapshot is dear
	if c.State().Tick%glanceTicks != 0 {
		return 0, false
	}
	trial := c.Clone()
	trial.Log, trial.Trace = nil, trial.Trace[len(trial.Trace)-1:]
	for p := newStepper(line).calling(attempt.CallsNever); len(trial.Log) == 0 && trial.State().Tick == c.State().Tick && p.tick(trial); {
	}
	if len(trial.Log) == 0 || trial.Log[0].Command.Verb != command.Handle {
		return 0, false
	}
	return cab.Notch(trial.Log[0].Command.Word), true
}

// fastEnough reports whether a slower driver would shut off. One who has been asked for a speed or a time does not.
func (c *careful) fastEnough(line script.Line) bool {
	s := c.State()
	if line.Kind != script.Drive || s.Controls.Notch() >= cab.N || s.Train.SpeedKmh < c.pace*s.LimitKmh() || s.Station.ArriveS > 0 {
		return false
	}
	step, _ := c.Step()
	return !strings.Contains(line.Condition.Source, "speed_kmh") && (step == nil || !strings.Contains(step.Done.Source, "speed_kmh"))
}

func TestACarefulDriverPasses(t *testing.T) {
	t.Parallel()
	eachLesson(t, func(t *testing.T, draw func(uint64) *lessons.Lesson) {
		lesson := draw(1)
		var failures []string
		marked := map[string]int{}
		for seed := uint64(1); seed <= *carefulDrives; seed++ {
			if lesson.Drawn {
				lesson = draw(seed)
			}
			random := rand.New(rand.NewPCG(seed, uint64(crc32.ChecksumIEEE([]byte(lesson.ID)))))
			lines, names := withHabits(modelLines(lesson), random)
			c := newCareful(lesson, random)
			c.follow(lines)
			result := finish(c.Attempt)
			for _, e := range result.Errors {
				marked[e.Rule.String()]++
			}
			about := fmt.Sprintf("seed %d, pace %v, thinks %v, %q\n%s%s", seed, c.pace, c.thinks, names, c.oracle.findings(), listErrors(result))
			about += "# " + strings.Join(lines, "; ") + "\n"
			if c.oracle.findings() != "" {
				t.Errorf("the oracle finds fault with a careful drive: %s", about)
			}
			if !result.Passed || len(result.Errors) > 0 {
				failures = append(failures, about+replayable(c.Attempt))
			}
		}
		t.Logf("%d of %d passed unmarked; marked: %v", int(*carefulDrives)-len(failures), *carefulDrives, marked)
		if len(failures) > 0 {
			t.Errorf("%d of %d failed; the first is %s", len(failures), *carefulDrives, failures[0])
		}
	})
}

// The careful driver would prove nothing if its delay never reached the handle, or its habits never fitted.
func TestASluggishDriverIsMarked(t *testing.T) {
	lesson := readLesson(t, t.TempDir(), `format = 1
title = "A code drops"
start = { at_m = 300, speed_kmh = 70 }
route = { length_m = 3000, line_speed_kmh = 80, system = "atc", block = [{ id = "A", at_m = 0 }, { id = "B", at_m = 500, code = "40" }] }
`)
	for lagS, marked := range map[int]bool{1: false, 3: true} {
		c := newCareful(lesson, rand.New(rand.NewPCG(1, 1)))
		c.lagTicks = lagS * state.TicksPerS
		c.follow([]string{"drive until position_m > 900"})
		if errors := listErrors(c.Result()); strings.Contains(errors, "missed-acknowledgement") != marked {
			t.Errorf("with %d s to react the errors are %q", lagS, errors)
		}
	}
}

func TestEveryHabitFitsSomeLesson(t *testing.T) {
	var models strings.Builder
	for _, id := range lessons.LessonFile.Names() {
		lesson, err := lessons.Read(id, 1)
		if err != nil {
			t.Fatal(err)
		}
		models.WriteString(strings.Join(modelLines(lesson), "\n") + "\n")
	}
	for _, h := range habits {
		if !regexp.MustCompile(h.find).MatchString(models.String()) {
			t.Errorf("no model answer has a place where the driver %s", h.name)
		}
	}
}
