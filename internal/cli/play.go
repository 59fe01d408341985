package cli

import "errors"

type courseCommand struct{}

func (courseCommand) Run(*console) error { return errors.ErrUnsupported }

type playCommand struct {
	driverFlags
	Mode string `enum:"guided,practice,exam," default:"" placeholder:"guided|practice|exam" help:"cli.help_mode"`
}

func (p *playCommand) Run(*console) error { return errors.ErrUnsupported }
