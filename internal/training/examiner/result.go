package examiner

import (
	"math"

	"cabsim/internal/rules"
	"cabsim/internal/text"
)

// Entry is one error.
type Entry struct {
	Rule      rules.Rule    `json:"rule"`
	TimeS     float64       `json:"time_s"`
	PositionM float64       `json:"position_m"`
	Tick      int           `json:"tick"`
	Subject   rules.Subject `json:"subject"`
	Points    float64       `json:"points"`
	Fails     bool          `json:"fails"` // outright
	What      text.Text     `json:"what"`
	Says      text.Text     `json:"says"` // what the rule is
	Instead   text.Text     `json:"instead"`
}

// Mark is the mark in one subject, out of 100.
type Mark struct {
	Subject rules.Subject `json:"subject"`
	Score   float64       `json:"score"`
	Passed  bool          `json:"passed"`
}

// Result is how a drive was marked.
type Result struct {
	Passed      bool    `json:"passed"`
	Score       float64 `json:"score"` // the weighted average of the marks
	Errors      []Entry `json:"errors"`
	Marks       []Mark  `json:"marks"` // of the subjects examined
	PassEach    float64 `json:"pass_each"`
	PassAverage float64 `json:"pass_average"`
}

// Result marks the drive so far.
func (e *Examiner) Result() Result {
	marking := &e.lesson.Marking
	r := Result{Passed: true, Errors: append([]Entry{}, e.Entries()...), PassEach: marking.PassEach, PassAverage: marking.PassAverage}
	var sum, weights float64
	for _, subject := range rules.InOrder {
		if !e.lesson.Examines(subject) {
			continue
		}
		score := 100.0
		for _, entry := range r.Errors {
			if entry.Subject == subject {
				score, r.Passed = max(0, score-entry.Points), r.Passed && !entry.Fails
			}
		}
		weight, set := marking.Weights[subject]
		if !set {
			weight = 1
		}
		sum, weights = sum+float64(score*weight), weights+weight
		r.Marks = append(r.Marks, Mark{subject, score, score >= marking.PassEach})
		r.Passed = r.Passed && score >= marking.PassEach
	}
	// Rounded down, so that a mark shown as the pass mark is one.
	r.Score = math.Floor(float64(sum/weights*10)+1e-6) / 10
	r.Passed = r.Passed && r.Score >= marking.PassAverage
	return r
}
