package readiness

import (
	"slices"
	"time"

	"cabsim/internal/rules"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// Drive is what the reckoning needs of one record.
type Drive struct {
	saves.Summary
	Identity record.Identity
	Doubts   record.Doubts
	Marks    []examiner.Mark
	Errors   []Error
}

// Error is one lost mark.
type Error struct {
	Rule    rules.Rule
	Subject rules.Subject
	Fails   bool // outright
}

// ErrorsOf leaves out the entry for an unfinished drive, which names nothing to practise.
func ErrorsOf(result examiner.Result) (errors []Error) {
	for _, entry := range result.Errors {
		if entry.Rule != rules.Unfinished {
			errors = append(errors, Error{entry.Rule, entry.Subject, entry.Fails})
		}
	}
	return errors
}

const (
	// clockSlack allows for a PC whose clock or time zone is wrong. A date beyond it would never grow old.
	clockSlack = 24 * time.Hour
	// falseStartS is how soon a drive may be left with no harm. After that, leaving is failing.
	falseStartS = 10
)

func recent(s *saves.Summary, now time.Time) bool {
	return s.Started.After(now.AddDate(0, 0, -Days)) && s.Started.Before(now.Add(clockSlack))
}

// isExam is the only mode that shows no hint and no overlay, which a record does not note.
func isExam(s *saves.Summary) bool { return s.Mode == lessons.Exam.String() }

// own reports whether the trainee drove today's built-in lesson, and did more than open it.
func (d *Drive) own() bool {
	falseStart := !d.Finished && d.DurationS < falseStartS && len(d.Errors) == 0
	return !d.Doubts.Void() && d.Identity.Origin == record.BuiltIn && !falseStart
}

// tried reports whether the drive is one of the lesson's unaided tries. Help taken in the middle spoils a pass,
// and does not wipe out a failure.
func (d *Drive) tried() bool { return d.own() && isExam(&d.Summary) && (d.Doubts == 0 || !d.Passed) }

// lowIn reports whether the subject was marked under the threshold, or failed the drive outright.
func (d *Drive) lowIn(subject rules.Subject) bool {
	return slices.ContainsFunc(d.Marks, func(m examiner.Mark) bool { return m.Subject == subject && m.Score < Mark }) ||
		slices.ContainsFunc(d.Errors, func(e Error) bool { return e.Subject == subject && e.Fails })
}

func (d *Drive) proves(subject rules.Subject) bool { return d.Passed && !d.lowIn(subject) }
