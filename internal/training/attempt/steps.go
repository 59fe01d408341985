package attempt

import (
	"slices"

	"cabsim/internal/state"
	"cabsim/lessons"
)

// Values of progress.due that are not a tick.
const waiting, fired = -1, -2

// progress is how far the lesson's own steps, events and mistakes have got.
type progress struct {
	step      int
	beganTick int
	heldTicks int
	due       []int // the tick at which each event fires
	mistakes  []pitfall
}

// pitfall is how one of the lesson's mistakes stands.
type pitfall struct {
	watched bool // its From has held
	dueTick int  // from which it can be made
	avoided int  // how many of its Unless have held
	over    bool // made, or ruled out
}

func newProgress(l *lessons.Lesson) progress {
	return progress{due: slices.Repeat([]int{waiting}, len(l.Events)), mistakes: make([]pitfall, len(l.Mistakes))}
}

func (p progress) clone() progress {
	p.due, p.mistakes = slices.Clone(p.due), slices.Clone(p.mistakes)
	return p
}

func ticks(seconds float64) int { return int(seconds * state.TicksPerS) }

// Step is the step in hand with its number, from 1. It is nil when all are done, and in a free drive.
func (a *Attempt) Step() (*lessons.Step, int) {
	if a.progress.step == len(a.Lesson.Steps) {
		return nil, 0
	}
	return &a.Lesson.Steps[a.progress.step], a.progress.step + 1
}

func (a *Attempt) beginStep() {
	a.progress.beganTick, a.progress.heldTicks = a.State().Tick, 0
	if step, _ := a.Step(); step != nil {
		a.perform(step.Do)
	} else if !a.Lesson.Free {
		a.end(Completed)
	}
}

func (a *Attempt) followStep() {
	step, _ := a.Step()
	if step == nil {
		return
	}
	p, s := &a.progress, a.State()
	p.heldTicks++
	if !step.Done.Holds(s) {
		p.heldTicks = 0
	}
	switch {
	case p.heldTicks > ticks(step.HoldS):
		a.examiner.StepDone(step)
	case p.heldTicks == 0 && step.Missed.Holds(s):
		a.examiner.StepMissed(step)
	default:
		if step.WithinS > 0 && s.Tick-p.beganTick == ticks(step.WithinS+step.HoldS)+1 {
			a.examiner.StepSlow(step)
		}
		return
	}
	p.step++
	a.beginStep()
}

func (a *Attempt) followEvents() {
	s := a.State()
	for i := range a.Lesson.Events {
		event, due := &a.Lesson.Events[i], &a.progress.due[i]
		if *due == waiting && event.When.Holds(s) {
			*due = s.Tick + ticks(event.AfterS)
		}
		if *due != s.Tick {
			continue
		}
		*due = fired
		a.perform(event.Do)
		if !event.Say.IsZero() {
			a.Notices = append(a.Notices, Notice{Tick: s.Tick, Text: event.Say})
		}
	}
}

func (a *Attempt) followMistakes() {
	s := a.State()
	for i := range a.Lesson.Mistakes {
		m, p := &a.Lesson.Mistakes[i], &a.progress.mistakes[i]
		if !p.watched && (m.From == nil || m.From.Holds(s)) {
			p.watched, p.dueTick = true, s.Tick+ticks(m.AfterS)
		}
		if !p.watched || p.over {
			continue
		}
		if unless := m.Unless(); p.avoided < len(unless) && unless[p.avoided].Holds(s) {
			p.avoided++
			p.over = p.avoided == len(unless)
		}
		if !p.over && s.Tick >= p.dueTick && m.When.Holds(s) {
			p.over = true
			a.examiner.Mistake(m)
		}
	}
}

// EventMet reports whether an event's condition has held yet.
func (a *Attempt) EventMet(event int) bool { return a.progress.due[event] != waiting }
