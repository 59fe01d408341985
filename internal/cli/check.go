package cli

import (
	"cabsim/internal/text"
	"cabsim/lessons"
)

type checkCommand struct {
	Paths []string `arg:"" name:"path" help:"cli.help_paths"`
}

func (k *checkCommand) Run(c *console) error {
	var found error
	for _, path := range k.Paths {
		if _, err := lessons.Read(path, 1); err != nil {
			c.say(text.From(err))
			found = statusFailed
		}
	}
	return found
}
