package attempt

import (
	"cabsim/internal/command"
	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/internal/training/model"
	"cabsim/lessons"
)

// How long a script waits for a condition, in seconds.
const (
	untilS = 600
	driveS = 7200
)

// Runner drives an attempt from a script. When the script ends, so does the drive.
type Runner struct {
	// Show is called for each show line, if it is set.
	Show    func(*state.State)
	Calling Calling

	lines   script.Script
	line    int
	ticks   int  // spent on the line in hand
	answers bool // it knows the answers to the questions
}

// NewRunner starts a script.
func NewRunner(lines script.Script) *Runner { return &Runner{lines: lines} }

// NewDemo starts a lesson's model answer, which also answers its questions.
func NewDemo(lesson *lessons.Lesson) *Runner {
	return &Runner{lines: lesson.Model, answers: true, Calling: CallsAlways}
}

// NewIdle starts a driver who does nothing for as long as the lesson lasts.
func NewIdle(lesson *lessons.Lesson) *Runner {
	if lesson.Free {
		return &Runner{}
	}
	return &Runner{lines: script.Script{{Kind: script.Wait, Ticks: ticks(lesson.Marking.TimeLimitS) + 1}}}
}

// Place is the line in hand, or the last line once the script has ended.
func (r *Runner) Place() problem.Place {
	if len(r.lines) == 0 {
		return problem.Place{}
	}
	return r.lines[min(r.line, len(r.lines)-1)].Place
}

// Run drives to the end of the script.
func (r *Runner) Run(a *Attempt) error {
	a.world.Lend()
	for {
		if done, err := r.tick(a); done {
			return err
		}
	}
}

// Tick follows the script until one tick has passed. It is done when the script has ended, or with an error, a
// problem.List, when an expect or an until is not met. Once the drive is over no more time passes, but the rest
// of the script is still read.
func (r *Runner) Tick(a *Attempt) (done bool, err error) {
	a.world.Lend()
	return r.tick(a)
}

func (r *Runner) tick(a *Attempt) (done bool, err error) {
	for ; r.line < len(r.lines); r.line, r.ticks = r.line+1, 0 {
		takesTime, err := r.follow(a, &r.lines[r.line])
		if err != nil {
			a.Do(Script, command.Command{Verb: command.Finish})
			return true, err
		}
		if takesTime && !a.Over() {
			r.call(a, r.lines[r.line].Kind == script.Drive)
			r.ticks++
			a.tick()
			return false, nil
		}
	}
	a.Do(Script, command.Command{Verb: command.Finish})
	for q, number := a.Question(); q != nil && r.answers; q, number = a.Question() {
		a.Do(Script, Choice(number, q.Answer))
	}
	return true, nil
}

// follow does what a line asks at this tick, and reports whether it needs another.
func (r *Runner) follow(a *Attempt, line *script.Line) (takesTime bool, err error) {
	s := a.State()
	switch line.Kind {
	case script.Do:
		if r.ticks == 0 {
			a.Do(Script, a.world.Dispatcher.Truly(line.Command))
		}
		return r.ticks == 0 || (line.Command.Verb <= command.Brake && a.world.Own.Cab.HandleMoving()), nil
	case script.At:
		if s.Tick < line.Ticks && !a.Over() {
			return true, nil
		}
		a.Do(Script, a.world.Dispatcher.Truly(line.Command))
	case script.Wait:
		return r.ticks < line.Ticks, nil
	case script.Show:
		if r.Show != nil {
			r.Show(s)
			a.world.Lend()
		}
	case script.Expect:
		if !line.Condition.Holds(s) {
			return false, unmet(line, "script.expect_failed", s.TimeS, s)
		}
	default:
		return r.await(a, line)
	}
	return false, nil
}

func (r *Runner) await(a *Attempt, line *script.Line) (takesTime bool, err error) {
	if line.Condition.Holds(a.State()) || a.Over() {
		return false, nil
	}
	mostS := float64(untilS)
	if line.Kind == script.Drive {
		mostS = driveS
		if c, ok := model.Advise(a.world, &a.examiner.Authority); ok {
			a.Do(Script, c)
		}
	}
	if r.ticks >= ticks(mostS) {
		return false, unmet(line, "script.gave_up", mostS, a.State())
	}
	return true, nil
}

func unmet(line *script.Line, key string, seconds float64, s *state.State) error {
	var problems problem.List
	problems.Add(line.Place, key, seconds, line.Condition.Source, line.Condition.Values(s))
	return problems
}
