package check

import (
	"slices"

	"cabsim/internal/condition"
	"cabsim/internal/problem"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

// Work is counted, not timed, so that a lesson gets the same verdict on every PC. The unit is one tick of a
// lesson with no traffic and no conditions.
const (
	budget = 3_000_000
	// mostDriveS bounds any one drive, so that a model answer that waits for ever is soon found out.
	mostDriveS = 2 * 3600
	// mostIdleS is how long nobody drives. A train that has been left alone is at rest well before.
	mostIdleS = 600
	// stuckS is longer than any call at a station.
	stuckS = 120
	// mostEntries is how many of a model answer's errors are told. The later ones mostly follow from the first.
	mostEntries = 10
)

// trial drives one lesson in every way that proves something.
type trial struct {
	Report
	budget float64
	lesson *lessons.Lesson

	happened map[int]bool // the events that some drive has brought about, by index
	modelEnd *state.State // of the last model answer that was driven to its end
}

// outcome is one drive.
type outcome struct {
	*attempt.Attempt
	unmet   error
	cutOff  bool            // it took too long, or the budget ran out
	lines   []problem.Place // of the script, as each error was entered
	endedAt problem.Place

	movedTick int       // when the train last moved
	metS      []float64 // when each event's condition first held
}

// prove drives a lesson as one seed has drawn it, and reports whether to go on to another.
func (t *trial) prove(l *lessons.Lesson) bool {
	t.lesson = l
	t.budget -= float64(2 * (len(l.Sources.Lesson.Text) + len(l.Sources.Route.Text))) // for reading it
	var model outcome
	var unavoidable []rules.Rule
	if len(l.Model) > 0 {
		model = t.drive(attempt.NewDemo(l), mostDriveS)
	}
	if !l.Free {
		idle := t.drive(attempt.NewIdle(l), mostIdleS)
		t.judgeIdle(idle)
		unavoidable = t.judgeStart(idle)
	}
	t.judgeModel(model, unavoidable)
	for _, wrong := range l.Wrong {
		t.judgeWrong(wrong, t.drive(attempt.NewRunner(wrong.Drive), mostDriveS))
	}
	if t.budget <= 0 && l.Setup.Seed == 1 {
		t.Notes.Add(problem.Place{File: t.Name, Line: 1}, "check.too_heavy")
	}
	return t.budget > 0 && len(t.Problems) == 0
}

func (t *trial) drive(runner *attempt.Runner, mostS int) outcome {
	if t.budget <= 0 {
		return outcome{}
	}
	o := outcome{Attempt: attempt.New(t.lesson, t.lesson.Modes[0]), metS: make([]float64, len(t.lesson.Events))}
	cost := tickCost(t.lesson)
	t.budget -= float64(len(t.lesson.Setup.Layout.Pieces)) // for setting it up
	for done := false; !done; t.budget -= cost {
		if t.budget <= 0 {
			return outcome{}
		}
		if !o.Over() {
			o.endedAt = runner.Place()
		}
		if o.cutOff = o.State().Tick > mostS*state.TicksPerS; o.cutOff {
			break
		}
		given := len(o.Log)
		done, o.unmet = runner.Tick(o.Attempt)
		t.budget -= float64((len(o.Log) - given) * (1 + len(t.lesson.Setup.Layout.Pieces)/50)) // a command may touch the whole line
		for len(o.lines) < o.ErrorCount() {
			o.lines = append(o.lines, runner.Place())
		}
		o.watch()
	}
	t.noteEvents(o)
	return o
}

// watch keeps what is needed of each tick to explain the drive afterwards.
func (o *outcome) watch() {
	s := o.State()
	if s.Train.SpeedKmh > 0 {
		o.movedTick = s.Tick
	}
	for i := range o.metS {
		if !o.EventMet(i) {
			o.metS[i] = s.TimeS
		}
	}
}

// tickCost grows with the trains that a tick moves and the conditions that it asks.
func tickCost(l *lessons.Lesson) float64 {
	size := func(c *condition.Condition) int {
		if c == nil {
			return 0
		}
		return len(c.Source)
	}
	asked, longestStep := 0, 0
	for _, event := range l.Events {
		asked += size(event.When)
	}
	for _, mistake := range l.Mistakes {
		waitsFor := size(mistake.From)
		for _, unless := range mistake.Unless() {
			waitsFor = max(waitsFor, size(unless))
		}
		asked += size(mistake.When) + waitsFor
	}
	for _, step := range l.Steps {
		longestStep = max(longestStep, size(step.Done)+size(step.Missed))
	}
	return 1 + float64(len(l.Setup.Traffic))/2 + float64(asked+longestStep)/500
}

func (t *trial) seeded(message text.Text) text.Text {
	if t.lesson.Drawn {
		return text.Of("check.with_seed", t.lesson.Setup.Seed, message)
	}
	return message
}

func (t *trial) refuse(at problem.Place, key string, args ...any) {
	t.Problems = append(t.Problems, problem.Problem{Place: at, Text: t.seeded(text.Of(key, args...))})
}

// has reports whether something has been said of a line.
func has(said problem.List, at problem.Place) bool {
	return slices.ContainsFunc(said, func(p problem.Problem) bool { return p.Place == at })
}

// ranThrough reports whether a script was followed to its end, and otherwise says why not.
func (t *trial) ranThrough(o outcome) bool {
	var unmet problem.List
	unmet.AddError(o.endedAt, o.unmet)
	for _, p := range unmet {
		t.refuse(p.Place, "check.unmet", text.Join(" ", p.Text, holdUp(o)))
	}
	if o.cutOff {
		t.refuse(o.endedAt, "check.endless", mostDriveS/3600, holdUp(o))
	}
	return o.Attempt != nil && o.unmet == nil && !o.cutOff
}

func (t *trial) judgeModel(o outcome, unavoidable []rules.Rule) {
	if o.Attempt == nil {
		return
	}
	through, result := t.ranThrough(o), o.Result()
	failed := !result.Passed && (!t.lesson.Free || o.Ending() == attempt.Crashed)
	for i, e := range o.Errors()[:min(o.ErrorCount(), mostEntries)] {
		what := text.Of("check.entry", e.TimeS, e.PositionM, e.Rule.String(), e.What)
		switch {
		case slices.Contains(unavoidable, e.Rule): // it has been told of the start
		case failed:
			t.refuse(o.lines[i], "check.model_fails", what, e.Instead)
		case !has(t.Notes, o.lines[i]):
			t.Notes = append(t.Notes, problem.Problem{Place: o.lines[i], Text: t.seeded(text.Of("check.model_loses", e.Points, what))})
		}
	}
	step, number := o.Step()
	if through && step == nil {
		t.modelEnd = o.State()
	}
	if !through || step == nil || o.Ending() == attempt.Crashed || has(t.Problems, step.Place) {
		return
	}
	ended := text.Of("check.script_ends", o.endedAt.Line, o.State().TimeS)
	switch stoodS := float64(o.State().Tick-o.movedTick) / state.TicksPerS; {
	case o.Ending() != attempt.OutOfTime:
	case stoodS > min(stuckS, o.State().TimeS/2): // more time would not help
		ended = text.Of("check.stuck", o.endedAt.Line)
	default:
		ended = text.Of("check.out_of_time", o.endedAt.Line, o.State().TimeS)
	}
	t.refuse(step.Place, "check.step_undone", number, step.Done.Source, step.Done.Values(o.State()), text.Join(" ", holdUp(o), ended))
}

func (t *trial) judgeIdle(o outcome) {
	if o.Attempt != nil && o.Result().Passed {
		t.refuse(t.lesson.Steps[len(t.lesson.Steps)-1].Place, "check.idle_passes", o.State().TimeS)
	}
}

func (t *trial) judgeWrong(wrong lessons.WrongAnswer, o outcome) {
	if !t.ranThrough(o) {
		return
	}
	entries := o.Result().Errors
	if slices.ContainsFunc(entries, func(e examiner.Entry) bool { return e.Rule == wrong.Rule }) {
		return
	}
	var broken []text.Text
	for _, e := range entries {
		if rule := text.Plain(e.Rule.String()); e.Rule != rules.Unfinished && !slices.Contains(broken, rule) {
			broken = append(broken, rule)
		}
	}
	if len(broken) == 0 {
		t.refuse(wrong.Place, "check.wrong_is_right", wrong.Rule.String())
	} else {
		t.refuse(wrong.Place, "check.wrong_rule", wrong.Rule.String(), text.Join(", ", broken...))
	}
}
