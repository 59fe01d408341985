package cli

import (
	"cmp"
	"fmt"

	"cabsim/internal/school/roster"
	"cabsim/internal/text"
	"cabsim/saves"
)

type rosterCommand struct {
	File   string `arg:"" help:"roster.help_roster_file"`
	Class  string `placeholder:"NAME" help:"roster.help_class"`
	DryRun bool   `help:"roster.help_dry_run"`
}

func (r *rosterCommand) Run(c *console) error {
	read, err := roster.Open(r.File)
	if err != nil {
		return err
	}
	for _, list := range read.Lists {
		list.Class = cmp.Or(r.Class, list.Class)
	}
	listed, err := read.Trainees()
	if err != nil {
		return err
	}
	for _, note := range read.Notes() {
		fmt.Fprintln(c.errors, printable(note).In(c.lang))
	}
	outcome := text.Of("roster.would_import", len(listed))
	if !r.DryRun {
		if outcome, err = addTrainees(c, listed); err != nil {
			return err
		}
	}
	for _, trainee := range listed {
		line := text.Plain(trainee.String())
		if trainee.Number != "" {
			line = text.Join(" ", line, text.Plain(trainee.Class))
		}
		c.say(line)
	}
	c.say(outcome)
	return nil
}

func addTrainees(c *console, listed []saves.Trainee) (text.Text, error) {
	store, err := saves.Open()
	if err != nil {
		return text.Text{}, err
	}
	outcome, err := roster.Import(store, listed)
	for _, notice := range store.Notices() {
		fmt.Fprintln(c.errors, notice.In(c.lang))
	}
	return outcome, err
}
