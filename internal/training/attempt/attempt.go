// Package attempt is one attempt at a lesson: the railway, the lesson's events and steps, the examiner, and the log
// from which the whole attempt can be driven again.
package attempt

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

// Actor is who gave a command. The lesson's own commands are not logged, since driving again gives them again.
type Actor uint8

// The actors.
const (
	Person Actor = iota
	Script
	Instructor
)

// Words lists the spellings.
func (Actor) Words() []string  { return []string{"person", "script", "instructor"} }
func (a Actor) String() string { return a.Words()[a] }

// Logged is a command, given when the state was at Tick.
type Logged struct {
	Tick    int
	By      Actor
	Command command.Command
}

// Ending is why a drive is over.
type Ending uint8

// The endings.
const (
	Driving   Ending = iota // it is not
	Completed               // every step is done
	Crashed
	OutOfTime
	Finished // by the finish command: the driver left, or the script ended
)

// Words lists the spellings.
func (Ending) Words() []string {
	return []string{"driving", "completed", "crashed", "out_of_time", "finished"}
}
func (e Ending) String() string { return e.Words()[e] }

// Notice is something said to the driver, by an event or by the instructor.
type Notice struct {
	Tick   int
	Text   text.Text
	Remark bool // the instructor's
}

// Attempt is one drive of a lesson.
type Attempt struct {
	Lesson *lessons.Lesson
	Mode   lessons.Mode

	// These only grow; callers read them and do not change them.
	Log     []Logged
	Trace   []Sample
	Notices []Notice
	Pauses  []int // the ticks at which the drive was paused
	Skips   []Skip
	Rewinds int

	world    *world.World
	examiner *examiner.Examiner
	progress progress
	answers  []int // the choice made for each question, from 1; 0 for none yet
	ending   Ending
}

// New begins an attempt.
func New(lesson *lessons.Lesson, mode lessons.Mode) *Attempt {
	a := &Attempt{Lesson: lesson, Mode: mode, world: world.New(lesson.Setup), answers: make([]int, len(lesson.Questions))}
	a.examiner = examiner.New(lesson, a.world)
	a.progress = newProgress(lesson)
	a.perform(lesson.Opening)
	a.world.Refresh()
	a.examiner.Begin()
	a.beginStep()
	a.sample()
	return a
}

// Clone returns a snapshot that can be driven on apart from the original.
func (a *Attempt) Clone() *Attempt {
	c := *a
	c.Log, c.Trace, c.Notices, c.Pauses = slices.Clip(a.Log), slices.Clip(a.Trace), slices.Clip(a.Notices), slices.Clip(a.Pauses)
	c.Skips = slices.Clone(a.Skips)
	c.world, c.progress, c.answers = a.world.Clone(), a.progress.clone(), slices.Clone(a.answers)
	c.examiner = a.examiner.Clone(c.world)
	return &c
}

// State is the railway now. It changes with the next tick.
func (a *Attempt) State() *state.State { return a.world.State() }

// Ending is why the drive is over, or Driving.
func (a *Attempt) Ending() Ending { return a.ending }

// Over reports whether the drive has ended. Its questions may still be open.
func (a *Attempt) Over() bool { return a.ending != Driving }

// Errors is the examiner's entries so far.
func (a *Attempt) Errors() []examiner.Entry { return a.examiner.Entries() }

// ErrorCount is how many there are. Unlike Errors it words none, so it may be asked at every tick.
func (a *Attempt) ErrorCount() int { return a.examiner.Count() }

// Pause notes that the drive has been paused.
func (a *Attempt) Pause() { a.Pauses = append(a.Pauses, a.State().Tick) }

// Skip is a wait that the trainee did not sit through. The railway's clock ran all the same.
type Skip struct {
	FromTick int `json:"from_tick"`
	ToTick   int `json:"to_tick"`
}

// SkippedS is how long some skips lasted in all.
func SkippedS(skips []Skip) int {
	ticks := 0
	for _, skip := range skips {
		ticks += skip.ToTick - skip.FromTick
	}
	return ticks / state.TicksPerS
}

// Skipped notes that the time since a tick has been skipped.
func (a *Attempt) Skipped(fromTick int) {
	if len(a.Skips) == 0 || a.Skips[len(a.Skips)-1].FromTick != fromTick {
		a.Skips = append(a.Skips, Skip{FromTick: fromTick})
	}
	a.Skips[len(a.Skips)-1].ToTick = a.State().Tick
}

// Do gives a command, and says what kept a control from moving. Once the drive is over, only answers and the
// instructor's remarks and deductions count.
func (a *Attempt) Do(by Actor, c command.Command) cab.Hindrance {
	if a.Over() && c.Verb != command.Choose && c.Verb != command.Remark && c.Verb != command.Deduct {
		return cab.Free
	}
	a.Log = append(a.Log, Logged{a.State().Tick, by, c})
	if by != Instructor && c.IsDrivers() {
		a.examiner.Hear(c)
	}
	return a.apply(c)
}

func (a *Attempt) perform(commands []command.Command) {
	for _, c := range commands {
		a.apply(c)
	}
}

func (a *Attempt) apply(c command.Command) cab.Hindrance {
	s := a.State()
	switch c.Verb {
	case command.Choose:
		a.choose(int(c.Numbers[0])-1, int(c.Numbers[1]))
	case command.Finish:
		a.end(Finished)
	case command.Remark:
		a.Notices = append(a.Notices, Notice{s.Tick, text.Plain(c.ID), true})
	case command.Deduct:
		a.examiner.Deduct(c.Numbers[0], text.Plain(c.ID))
	default:
		return a.world.Apply(c)
	}
	return cab.Free
}

// Tick lets one tick pass, unless the drive is over.
func (a *Attempt) Tick() {
	a.world.Lend()
	a.tick()
}

// tick is Tick for a loop in which no caller gets to see the state.
func (a *Attempt) tick() {
	if a.Over() {
		return
	}
	a.world.Step()
	s := a.State()
	a.examiner.Watch()
	a.sample()
	if s.Crash != state.NoCrash {
		a.end(Crashed)
		return
	}
	a.followMistakes()
	a.followEvents()
	a.followStep()
	if !a.Lesson.Free && s.TimeS >= a.Lesson.Marking.TimeLimitS {
		a.end(OutOfTime)
	}
}

func (a *Attempt) end(why Ending) {
	if !a.Over() {
		a.ending = why
		a.keepSample()
	}
}

// Result marks the attempt as it stands. Steps not yet done, and questions not yet answered, count against it.
func (a *Attempt) Result() examiner.Result {
	if !a.asksQuestions() {
		return a.examiner.Result(a.progress.step, nil)
	}
	return a.examiner.Result(a.progress.step, a.answers)
}
