// Package examiner marks a drive on the standing rules. It sees only what an examiner in the cab would: the
// state, and what the driver does.
//
// An error is entered at the moment that it begins, and is not entered again until it has ended. So one act
// costs one deduction, also when the drive ends in the middle of it.
package examiner

import (
	"math"
	"slices"

	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// Examiner watches one drive.
type Examiner struct {
	lesson  *lessons.Lesson
	entries []Entry

	speed    speedWatch
	signals  signalWatch
	moves    moveWatch
	call     callWatch
	sections sectionWatch
	auto     autoWatch
}

// New starts marking a drive from its first state.
func New(lesson *lessons.Lesson, s *state.State) *Examiner {
	e := &Examiner{lesson: lesson}
	e.speed.entry, e.signals.marked = none, none
	e.sections.system, e.call.index = s.Train.System, s.Station.Index
	return e
}

const none = -1

// Clone returns a snapshot that shares nothing that changes.
func (e *Examiner) Clone() *Examiner {
	c := *e
	c.entries = slices.Clone(e.entries)
	return &c
}

// Entries is the errors so far, oldest first.
func (e *Examiner) Entries() []Entry {
	e.wordOverspeed()
	return e.entries
}

// Count is how many errors there have been.
func (e *Examiner) Count() int { return len(e.entries) }

// Watch looks at the state after a tick.
func (e *Examiner) Watch(s *state.State) {
	e.watchSpeed(s)
	e.watchWarnings(s)
	e.watchSignals(s)
	e.watchSwitches(s)
	e.watchRestart(s)
	e.watchMoves(s)
	e.watchCall(s)
	e.watchSections(s)
	e.watchAuto(s)
}

// Hear is told of each command from the driver's seat, before it takes effect.
func (e *Examiner) Hear(c command.Command, s *state.State) {
	switch c.Verb {
	case command.CutOut, command.Breaker:
		e.hearCutOut(c, s)
	case command.Selector:
		e.hearSelector(c, s)
	}
}

// Enter adds an error with the rule's standard subject, cost and advice, for the caller to alter if it will. It
// returns a spare entry if the lesson does not mark that rule.
func (e *Examiner) Enter(rule rules.Rule, s *state.State, what text.Text) *Entry {
	standard := rule.Standard()
	points, set := e.lesson.Marking.Points[rule]
	if !set {
		points = standard.Points
	}
	if points == 0 && rule != rules.Unfinished {
		return &Entry{}
	}
	e.entries = append(e.entries, Entry{
		Rule: rule, TimeS: hundredths(s.TimeS), PositionM: hundredths(s.Train.Span.Front.AtM), Tick: s.Tick,
		Subject: e.Examined(standard.Subject), Points: points, Fails: standard.Fails,
		What: what, Says: rule.Says(), Instead: rule.Instead(),
	})
	return &e.entries[len(e.entries)-1]
}

// Examined is the subject under which this lesson counts an error in the given one.
func (e *Examiner) Examined(subject rules.Subject) rules.Subject {
	if e.lesson.Examines(subject) {
		return subject
	}
	return rules.Signals
}

func hundredths(v float64) float64 { return math.Round(v*100) / 100 }

// latch lets an error be entered once for each spell in which it stands.
type latch bool

// first reports whether the error has just begun. It is ready again once the spell is over.
func (l *latch) first(wrong, over bool) bool {
	began := wrong && !bool(*l)
	*l = latch(wrong || (bool(*l) && !over))
	return began
}
