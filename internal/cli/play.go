package cli

import (
	"slices"

	"cabsim/game"
	"cabsim/internal/drill"
	"cabsim/internal/text"
	"cabsim/lessons"
)

type courseCommand struct{}

func (courseCommand) Run(c *console) error {
	_, err := openWindow(c, game.Options{})
	return err
}

type playCommand struct {
	driverFlags
	Mode string `enum:"guided,practice,exam," default:"" placeholder:"guided|practice|exam" help:"cli.help_mode"`
	Seed uint64 `help:"cli.help_seed"`
}

// Run gives the status of the lesson's last drive. A graded lesson that was left unfinished has not been passed.
func (p *playCommand) Run(c *console) error {
	lesson, err := lessons.Read(p.Lesson, max(p.Seed, 1))
	if err != nil {
		return err
	}
	options, err := p.options(lesson)
	if err != nil {
		return err
	}
	verdict, err := openWindow(c, options)
	switch {
	case err != nil:
		return err
	case verdict.Unmet != nil:
		c.warn(verdict.Unmet)
		return statusUnmet
	case verdict.Failed, !verdict.Marked && !lesson.Free:
		return statusFailed
	}
	return nil
}

// options refuses bad input before a window opens.
func (p *playCommand) options(lesson *lessons.Lesson) (game.Options, error) {
	o := game.Options{Lesson: p.Lesson, Seed: p.Seed}
	if o.Mode = lesson.Modes[0]; p.Mode != "" {
		o.Mode = lessons.Mode(slices.Index(o.Mode.Words(), p.Mode))
	}
	if !slices.Contains(lesson.Modes, o.Mode) {
		return o, text.Error("menu.no_such_mode", lesson.ID, p.Mode, lesson.Modes[0].String())
	}
	runner, err := p.runner(lesson)
	if runner != nil {
		o.Seed = max(p.Seed, 1) // as run does, so that a script meets the same drive
		o.Script = func(lesson *lessons.Lesson) (*drill.Runner, error) {
			runner, err := p.runner(lesson)
			return (*drill.Runner)(runner), err
		}
	}
	return o, err
}
