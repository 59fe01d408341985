package cli

import (
	"fmt"

	"cabsim/internal/school/class"
	"cabsim/internal/text"
	"cabsim/saves"
)

type rosterCommand struct {
	File string `arg:"" help:"class.help_roster_file"`
}

func (r *rosterCommand) Run(c *console) error {
	store, err := saves.Open()
	if err != nil {
		return err
	}
	listed, added, err := class.ImportRoster(store, r.File)
	for _, notice := range store.Notices() {
		fmt.Fprintln(c.errors, notice.In(c.lang))
	}
	if err != nil {
		return err
	}
	for _, trainee := range listed {
		c.say(text.Plain(trainee.String()))
	}
	c.say(text.Of("class.imported", len(listed), added))
	return nil
}
