// Package examiner marks a drive. It does not look for forbidden acts: it takes the train's authority, and what each
// control is allowed for, and marks whatever lies outside them.
//
// An error is entered at the moment that it begins, and is not entered again until it has ended. So one act costs one
// deduction, also when the drive ends in the middle of it. That deduction grows with the error, and is the one of
// its worst moment.
package examiner

import (
	"math"
	"slices"

	"cabsim/internal/railway/world"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/internal/training/calls"
	"cabsim/lessons"
)

// Examiner watches one drive.
type Examiner struct {
	Authority authority.Keeper

	lesson  *lessons.Lesson
	world   *world.World
	s       *state.State
	entries []Entry

	speed       speedWatch
	creep       creepWatch
	warnings    warningWatch
	signals     signalWatch
	single      singleWatch
	moves       moveWatch
	hazards     hazardWatch
	controls    controlWatch
	call        callWatch
	calling     callMarker
	horn        hornWatch
	reports     reportWatch
	train       trainWatch
	rescue      rescueWatch
	emergencies emergencyWatch
	steps       [len(rules.InOrder)]int // how many of each subject have been done
}

// New is an examiner for a drive that has yet to Begin.
func New(lesson *lessons.Lesson, w *world.World) *Examiner {
	return &Examiner{lesson: lesson, world: w, s: w.State()}
}

// Begin takes the railway as the lesson has set it up. Nothing that is there at the start counts as a surprise.
func (e *Examiner) Begin() {
	e.Authority = authority.New(e.world)
	e.speed, e.signals, e.hazards = e.newSpeedWatch(), newSignalWatch(), newHazardWatch(e.s)
	e.controls.system, e.call.index = e.s.Train.System, e.s.Station.Index
	e.reports = e.newReportWatch()
	e.calling.Ledger = calls.New(e.lesson)
	if e.calling.Asked() {
		e.calling.watch(e)
	}
}

// Clone returns a snapshot that shares nothing that changes, to watch a snapshot of the railway.
func (e *Examiner) Clone(w *world.World) *Examiner {
	c := *e
	c.world, c.s, c.entries = w, w.State(), slices.Clone(e.entries)
	return &c
}

// Entries is the errors so far, oldest first.
func (e *Examiner) Entries() []Entry {
	for i := range e.entries {
		e.entries[i].word()
	}
	return e.entries
}

// Count is how many errors there have been.
func (e *Examiner) Count() int { return len(e.entries) }

// Watch looks at the railway after a tick. At a steady one it leaves out the watches that only a relay, a control or
// a signal can set off.
func (e *Examiner) Watch() {
	changed := !e.Authority.Steady(e.world)
	if changed {
		e.followBypass()
	}
	e.Authority.Step(e.world)
	e.watchSpeed()
	e.creep.watch(e)
	if changed {
		e.warnings.watch(e)
		e.watchSignals()
	}
	if len(e.s.Layout.SingleLines) > 0 {
		e.watchSingle()
	}
	e.watchHazards()
	if changed {
		e.watchSwitches()
		e.watchRestart()
	}
	e.watchLapse()
	e.watchMoves()
	e.watchCall()
	if changed {
		e.watchTrain()
		e.watchTrips()
	}
	e.watchReports()
	if e.s.Emergencies.Live {
		e.emergencies.watch(e)
	}
	if e.calling.Asked() {
		e.calling.watch(e)
	}
	if e.s.Book != nil {
		e.horn.watch(e)
	}
}

// enter adds an error with the rule's standard subject, cost and advice, for the caller to alter if it will. It
// returns a spare entry if the lesson does not mark that rule.
func (e *Examiner) enter(rule rules.Rule, what text.Text) *Entry {
	points := e.points(rule)
	if points == 0 && rule != rules.Unfinished {
		return &Entry{}
	}
	s, standard := e.s, rule.Standard()
	e.entries = append(e.entries, Entry{
		Rule: rule, TimeS: hundredths(s.TimeS), PositionM: hundredths(s.Train.Span.Front.AtM), Tick: s.Tick,
		Subject: e.examined(standard.Subject), Points: points, Fails: standard.Fails,
		What: what, Says: ruleSays(rule, s.Book), Instead: rule.Instead(), Authority: e.Authority.Describe(e.world), began: what,
	})
	return &e.entries[len(e.entries)-1]
}

func (e *Examiner) points(rule rules.Rule) float64 {
	if points, set := e.lesson.Marking.Points[rule]; set {
		return points
	}
	return rule.Standard().Points
}

// examined is the subject under which this lesson counts an error in the given one.
func (e *Examiner) examined(subject rules.Subject) rules.Subject {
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
