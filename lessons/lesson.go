// Package lessons reads and checks lesson, route and train files, and holds the built-in course.
//
// Reading has two stages. Open gathers the text of a lesson with that of its route and train. Load turns those
// texts and a seed into a Lesson, and touches no file, so a record that keeps the texts can be driven again
// anywhere. Both list every problem that they find, each with its file, line and remedy.
package lessons

import (
	"slices"

	"cabsim/internal/base/textfile"
	"cabsim/internal/command"
	"cabsim/internal/condition"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/rules"
	"cabsim/internal/script"
	"cabsim/internal/sim"
	"cabsim/internal/text"
)

// Lesson is a lesson that has been checked, with its draws made. It is never changed.
type Lesson struct {
	Summary
	Sources     Sources
	Explanation text.Text
	Picture     string      // what the briefing shows, as the file asks for it
	Cites       []text.Text // where the explanation comes from
	Setup       *sim.Setup
	Vocabulary  script.Vocabulary
	Allowed     []*condition.Condition // when each control that the train declares may be used, by its part's number
	Inspections []Inspection           // of the train, if the lesson asks for their calls
	Opening     []command.Command      // given before the first tick
	Events      []Event
	Steps       []Step
	Mistakes    []Mistake
	Questions   []Question
	Marking     Marking
	Model       script.Script // empty if it has no model answer
	Wrong       []WrongAnswer
	Debrief     []Finding
}

// Summary is what a menu tells of a lesson.
type Summary struct {
	ID      string
	Title   text.Text
	Aim     text.Text
	Teaches []rules.Rule
	Modes   []Mode // that it may be driven in; the first is the default
	Free    bool   // it has no steps
	Drawn   bool   // it differs from seed to seed
}

// Event happens once, some time after its condition first holds.
type Event struct {
	problem.Place
	When   *condition.Condition
	AfterS float64
	Do     []command.Command
	Say    text.Text
}

// Step is one thing for the trainee to do. If Missed comes to hold first, the step has been left out.
type Step struct {
	problem.Place
	Task
	Done, Missed *condition.Condition
	Do           []command.Command // as the step begins
	Parts        []equipment.ID    // that Part names
}

// Mistake is marked the first time that its condition holds.
type Mistake struct {
	Penalty
	When   *condition.Condition
	From   *condition.Condition // nothing counts until this has held; nil for the start
	AfterS float64              // of grace from then

	unless *[]*condition.Condition // a slice would keep mistakes from being compared with ==
}

// Unless is the conditions after which, once they have held in their order, the mistake can no longer be made.
func (m *Mistake) Unless() []*condition.Condition {
	if m.unless == nil {
		return nil
	}
	return *m.unless
}

// Finding is one line of what a trainee is told after a drive about the faults that were drawn.
type Finding struct {
	Label text.Text `json:"label"`
	Text  text.Text `json:"text"`
}

// WrongAnswer is a drive that must lose marks under a rule, which proves that the lesson catches it.
type WrongAnswer struct {
	problem.Place
	Rule  rules.Rule
	Drive script.Script
}

// Examines reports whether a subject is marked in this lesson. Signals always is, and takes the errors of any
// that is not.
func (l *Lesson) Examines(subject rules.Subject) bool {
	return subject == rules.Signals || slices.Contains(l.Marking.Subjects, subject) ||
		slices.ContainsFunc(l.Steps, func(s Step) bool { return s.Subject == subject })
}

// ReadScript reads a drive script for this lesson.
func (l *Lesson) ReadScript(path string) (script.Script, error) {
	source, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	lines, problems := l.Vocabulary.Parse(source, func(i int) problem.Place { return problem.Place{File: path, Line: i + 1} })
	return lines, problems.Err()
}

// Read is Open and then Load.
func Read(idOrPath string, seed uint64) (*Lesson, error) {
	sources, root, err := open(idOrPath)
	if err != nil {
		return nil, err
	}
	return sources.load(root, seed, &problem.List{})
}
