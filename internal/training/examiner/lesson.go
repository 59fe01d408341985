package examiner

import (
	"cmp"
	"slices"

	"cabsim/internal/base/cite"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/lessons"
)

// sameActTicks is how close to a standing rule's entry a missed or slow step must come to be the same act.
const sameActTicks = 3 * state.TicksPerS

// procedural is the standing rules whose breach can itself be the leaving out of a step.
var procedural = []rules.Rule{
	rules.PassedStopSignal, rules.NoApproval, rules.WrongSwitch, rules.ResetByKey, rules.WeakenedProtection, rules.MissedStop,
	rules.MissedAcknowledgement, rules.NeutralSection, rules.Changeover, rules.EarlyDeparture, rules.BeyondSection, rules.WrongOrder,
}

// StepDone earns a step's share of its subject.
func (e *Examiner) StepDone(step *lessons.Step) { e.steps[step.Subject]++ }

// StepMissed marks a step that the trainee has gone on without.
func (e *Examiner) StepMissed(step *lessons.Step) {
	if !e.justMarked(rules.WrongOrder, procedural...) {
		entry := e.enter(rules.WrongOrder, text.Of("error.step_missed", step.Say))
		entry.Subject, entry.Instead = step.Subject, cmp.Or(step.Hint, entry.Instead)
	}
}

// StepSlow marks a step that has outlasted its time.
func (e *Examiner) StepSlow(step *lessons.Step) {
	if !e.justMarked(rules.TooSlow, rules.MissedAcknowledgement) {
		e.enter(rules.TooSlow, text.Of("error.step_slow", step.WithinS, step.Say)).Subject = step.Subject
	}
}

// justMarked reports whether the act has just been entered under one of the same rules, at no less than this rule
// would cost. Any other error hides nothing.
func (e *Examiner) justMarked(rule rules.Rule, same ...rules.Rule) bool {
	return slices.ContainsFunc(e.entries, func(entry Entry) bool {
		return e.s.Tick-entry.Tick <= sameActTicks && slices.Contains(same, entry.Rule) && entry.Points >= e.points(rule)
	})
}

// Mistake marks one of the lesson's own mistakes.
func (e *Examiner) Mistake(m *lessons.Mistake) {
	entry := e.enter(rules.Mistake, m.What)
	entry.Subject, entry.Fails = e.examined(m.Subject), m.Fails
	entry.Says, entry.Instead = cmp.Or(m.Rule, entry.Says), cmp.Or(m.Instead, entry.Instead)
	if m.Points != nil {
		entry.Points = *m.Points
	}
}

// Deduct enters the instructor's own deduction.
func (e *Examiner) Deduct(points float64, why text.Text) {
	e.enter(rules.Instructor, why).Points = points
}

// markQuestion takes the choice made, from 1, or 0 for none.
func (e *Examiner) markQuestion(q *lessons.Question, choice int) {
	if choice == q.Answer {
		return
	}
	what := text.Of("error.no_answer", q.Ask)
	if choice > 0 {
		what = text.Of("error.wrong_answer", q.Ask, q.Choices[choice-1])
	}
	entry := e.enter(rules.Question, what)
	entry.Subject, entry.Says, entry.Authority = e.examined(q.Subject), cmp.Or(q.Why, entry.Says), text.Text{}
	entry.Says = text.Join(" ", entry.Says, cite.Line(q.Cites))
	entry.Instead = text.Of("error.right_answer", q.Choices[q.Answer-1])
}
