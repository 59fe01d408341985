package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	"cabsim/game"
	"cabsim/internal/base/textfile"
	"cabsim/internal/school/room"
	"cabsim/internal/school/seat"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/saves"
)

type joinCommand struct {
	Code     string `arg:"" optional:"" help:"seat.help_code"`
	Trainee  string `placeholder:"NUMBER" help:"seat.help_trainee"`
	NoWindow bool   `help:"seat.help_no_window"`
	Script   string `placeholder:"FILE" help:"seat.help_script"`
	Wait     uint16 `placeholder:"SECONDS" help:"seat.help_wait"`
	JSON     bool   `help:"cli.help_json"`
}

// Run refuses what it can before it joins, since a sitting counts the try from then.
func (j *joinCommand) Run(c *console) error {
	store, err := saves.Open()
	if err != nil {
		return err
	}
	if j.NoWindow {
		if err := j.recall(c, store.Folder()); err != nil {
			return err
		}
	}
	code, err := room.ParseCode(j.Code)
	switch {
	case j.NoWindow && (j.Code == "" || j.Trainee == "" || j.Script == ""):
		return text.Error("seat.needs_all")
	case !j.NoWindow && (j.Script != "" || j.JSON):
		return text.Error("seat.needs_no_window")
	case err != nil && j.Code != "":
		return err
	case !j.NoWindow:
		_, err := openWindow(c, game.Options{Join: &game.JoinOptions{Code: j.Code, Trainee: j.Trainee}})
		return err
	}
	if _, err := textfile.Read(j.Script); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	outcome, err := seat.Run(ctx, seat.Options{
		Folder: store.Folder(), Code: code, Trainee: j.Trainee, Patience: time.Duration(j.Wait) * time.Second,
		Script: func(lesson *lessons.Lesson) (*attempt.Runner, error) { return j.runner(c, lesson) }, Frame: narrator(c),
	})
	if err != nil {
		return err
	}
	return j.report(c, outcome)
}

// recall takes the last code, if none is given.
func (j *joinCommand) recall(c *console, folder string) error {
	memory, err := seat.Recall(folder)
	if aside, ok := errors.AsType[seat.SetAside](err); ok && j.Code != "" {
		c.note(aside.Why)
		return nil
	}
	j.Code = cmp.Or(j.Code, memory.Code)
	return err
}

func (j *joinCommand) runner(c *console, lesson *lessons.Lesson) (*attempt.Runner, error) {
	lines, err := lesson.ReadScript(j.Script)
	runner := attempt.NewRunner(lines)
	runner.Show = func(s *state.State) { show(c, lesson, s, j.JSON) }
	return runner, err
}

// narrator says what the cab is waiting for, whenever that changes.
func narrator(c *console) func(*seat.Seat) {
	var said text.Text
	return func(s *seat.Seat) {
		if now := s.Doing(); now != said && s.Mark == nil && s.Standing.Kind != room.Dismissed {
			said = now
			c.note(now)
		}
	}
}

func (j *joinCommand) report(c *console, o seat.Outcome) error {
	result := resultJSON{Result: o.Mark.Result}
	result.Passed = o.Mark.Passed && !o.Mark.Void
	title, passes := text.Of("seat.the_drive"), result.Passed
	if o.Drive != nil {
		a := o.Drive.Attempt
		result, title = resultOf(a, result.Result), a.Lesson.Title
		passes = passes || (a.Lesson.Free && a.Ending() != attempt.Crashed && !o.Mark.Void)
	}
	if err := result.print(c, title, j.JSON); err != nil {
		return err
	}
	for _, note := range o.Mark.Notes {
		c.note(note)
	}
	switch {
	case o.Unmet != nil:
		c.warn(o.Unmet)
		return statusUnmet
	case !passes:
		return statusFailed
	}
	return nil
}
