package cli

import (
	"cabsim/internal/problem"
	"cabsim/internal/school/check"
	"cabsim/internal/text"
)

type checkCommand struct {
	Paths []string `arg:"" name:"path" sep:"none" help:"cli.help_paths"`
}

// Run fails for problems in the files. A name that stands for no file is bad input.
func (k *checkCommand) Run(c *console) error {
	worst, checked := statusDone, 0
	told := map[problem.Problem]bool{} // a route's problems are also those of every lesson on it
	for _, path := range k.Paths {
		files, err := check.Files(ownLesson(path))
		if err != nil {
			c.warn(err)
			worst = statusBadInput
		}
		for _, file := range files {
			c.tell(check.File(file), told)
			checked++
		}
	}
	if checked > 1 {
		c.say(text.Of("check.count", checked, len(told)))
	}
	if len(told) > 0 {
		worst = max(worst, statusFailed)
	}
	return worst
}

func (c *console) tell(report check.Report, told map[problem.Problem]bool) {
	for _, p := range report.Problems {
		if !told[p] {
			c.say(problem.List{p}.Explain())
		}
		told[p] = true
	}
	for _, note := range report.Notes {
		c.say(text.Of("check.note", note.String(), note.Text))
	}
	if len(report.Problems) == 0 {
		c.say(text.Of("check.sound", report.Name, report.Verdict()))
	}
}
