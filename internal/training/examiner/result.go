package examiner

import (
	"math"
	"slices"

	"cabsim/internal/rules"
	"cabsim/internal/state"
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
	Authority text.Text     `json:"authority,omitzero"` // what the train was allowed to do as the error began

	began text.Text // What, before its size is added
	worst moment
	stale bool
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

// Result marks the drive as it stands. It is told how many of the lesson's steps are behind the trainee, and the
// choice made for each question that was asked.
func (e *Examiner) Result(stepsBehind int, answers []int) Result {
	e = e.Clone(e.world) // what is entered here holds only if the drive ends now
	e.calling.finish(e)
	finished := stepsBehind == len(e.lesson.Steps)
	if !finished {
		e.markUnfinished(stepsBehind)
	}
	for i, choice := range answers {
		e.markQuestion(&e.lesson.Questions[i], choice)
	}
	marking := &e.lesson.Marking
	r := Result{Errors: append([]Entry{}, e.Entries()...), PassEach: marking.PassEach, PassAverage: marking.PassAverage}
	for i := range r.Errors { // a result is only what a record can hold
		r.Errors[i].began, r.Errors[i].worst = text.Text{}, moment{}
	}
	r.Passed = finished && !slices.ContainsFunc(r.Errors, func(entry Entry) bool { return entry.Fails })
	var sum, weights float64
	for _, subject := range rules.InOrder {
		if !e.lesson.Examines(subject) {
			continue
		}
		score := e.score(subject, finished)
		weight, set := marking.Weights[subject]
		if !set {
			weight = 1
		}
		sum, weights = sum+float64(score*weight), weights+weight
		r.Marks = append(r.Marks, Mark{subject, score, score >= marking.PassEach})
		r.Passed = r.Passed && score >= marking.PassEach
	}
	r.Score = Tenths(sum / weights)
	r.Passed = r.Passed && r.Score >= marking.PassAverage
	return r
}

func (e *Examiner) score(subject rules.Subject, finished bool) float64 {
	score := 100.0
	if !finished {
		score = e.earned(subject)
	}
	for _, entry := range e.entries {
		if entry.Subject == subject && entry.Rule != rules.Unfinished { // that one only shows what was not earned
			score -= entry.Points
		}
	}
	return max(0, score)
}

// earned is what an unfinished drive gets in a subject before its errors: the share of that subject's steps that
// were done, or of all the steps if it has none.
func (e *Examiner) earned(subject rules.Subject) float64 {
	done, all := e.steps[subject], 0
	for i := range e.lesson.Steps {
		if e.lesson.Steps[i].Subject == subject {
			all++
		}
	}
	if all == 0 {
		all = len(e.lesson.Steps)
		for _, count := range e.steps {
			done += count
		}
	}
	return float64(100 * done / all)
}

// markUnfinished says where the drive ended, unless a collision already does.
func (e *Examiner) markUnfinished(stepsBehind int) {
	if slices.ContainsFunc(e.entries, func(entry Entry) bool { return entry.Rule == rules.Collision }) {
		return
	}
	step := &e.lesson.Steps[stepsBehind]
	what := text.Of("error.unfinished", stepsBehind+1, len(e.lesson.Steps), step.Say)
	if e.s.Crash != state.NoCrash {
		what = text.Join(" ", text.Of("error.crash_excused"), what)
	}
	entry := e.enter(rules.Unfinished, what)
	entry.Subject, entry.Points, entry.Authority = step.Subject, 100-e.earned(step.Subject), text.Text{}
}

// Tenths rounds a mark down, so that one shown as the pass mark is one.
func Tenths(mark float64) float64 { return math.Floor(float64(mark*10)+1e-6) / 10 }
