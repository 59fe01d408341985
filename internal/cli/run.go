package cli

import (
	"encoding/json"
	"fmt"

	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

// driverFlags says which lesson is driven, and by what.
type driverFlags struct {
	Lesson string `arg:"" help:"cli.help_lesson"`
	Script string `xor:"driver" placeholder:"FILE" help:"cli.help_script"`
	Demo   bool   `xor:"driver" help:"cli.help_demo"`
}

// runner returns nil if neither a script nor the model answer was asked for.
func (f *driverFlags) runner(lesson *lessons.Lesson) (*attempt.Runner, error) {
	switch {
	case f.Script != "":
		lines, err := lesson.ReadScript(f.Script)
		return attempt.NewRunner(lines), err
	case !f.Demo:
		return nil, nil
	case len(lesson.Model) == 0:
		return nil, text.Error("cli.no_model", lesson.Sources.Lesson.Name)
	}
	return attempt.NewDemo(lesson), nil
}

type runCommand struct {
	driverFlags
	keepFlags
	Seed uint64 `default:"1" help:"cli.help_seed"`
	JSON bool   `help:"cli.help_json"`
}

func (r *runCommand) Run(c *console) error {
	lesson, err := lessons.Read(r.Lesson, r.Seed)
	if err != nil {
		return err
	}
	runner, err := r.runner(lesson)
	if err != nil {
		return err
	}
	if runner == nil {
		runner = attempt.NewIdle(lesson)
	}
	runner.Show = func(s *state.State) { show(c, lesson, s, r.JSON) }
	driven := attempt.New(lesson, lesson.Modes[0])
	unmet := runner.Run(driven)
	result := driven.Result()
	if err := resultOf(driven, result).print(c, lesson.Title, r.JSON); err != nil {
		return err
	}
	if err := r.keep(driven); err != nil {
		return err
	}
	switch {
	case unmet != nil:
		c.warn(unmet)
		return statusUnmet
	case !result.Passed && !lesson.Free, driven.Ending() == attempt.Crashed:
		return statusFailed
	}
	return nil
}

func show(c *console, lesson *lessons.Lesson, s *state.State, asJSON bool) {
	if asJSON {
		fmt.Fprintf(c.out, "%s\n", lesson.Vocabulary.Names.JSON(s))
		return
	}
	for _, name := range lesson.Vocabulary.Names.All {
		fmt.Fprintf(c.out, "%s = %s\n", name.Key, name.Value(s))
	}
	fmt.Fprintln(c.out)
}

// resultJSON is the last line of a run.
type resultJSON struct {
	examiner.Result
	Lesson    string  `json:"lesson"`
	Seed      uint64  `json:"seed"`
	Ending    string  `json:"ending"`
	TimeS     float64 `json:"time_s"`
	PositionM float64 `json:"position_m"`
}

func resultOf(a *attempt.Attempt, result examiner.Result) resultJSON {
	return resultJSON{result, a.Lesson.ID, a.Lesson.Setup.Seed, a.Ending().String(), a.State().TimeS, a.State().Train.Span.Front.AtM}
}

func (result resultJSON) print(c *console, title text.Text, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(c.out).Encode(map[string]resultJSON{"result": result})
	}
	for _, e := range result.Errors {
		c.say(text.Of("cli.entry", e.TimeS, e.PositionM, e.Rule.String(), e.Points, what(e), e.Instead))
	}
	for _, mark := range result.Marks {
		c.say(text.Of("cli.mark", mark.Subject.Title(), mark.Score))
	}
	verdict := text.Of("cli.failed")
	if result.Passed {
		verdict = text.Of("cli.passed")
	}
	c.say(text.Of("cli.verdict", title, verdict, result.Score, result.TimeS))
	return nil
}

// what is what happened, with the authority that the train had then.
func what(e examiner.Entry) text.Text {
	if e.Authority.IsZero() {
		return e.What
	}
	return text.Join("\n  ", e.What, text.Join(": ", text.Of("authority.label"), e.Authority))
}
