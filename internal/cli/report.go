package cli

import (
	"os"
	"path/filepath"
	"strings"

	"cabsim/internal/school/report"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

type reportCommand struct {
	Record string `arg:"" help:"record.help_record"`
	Output string `short:"o" placeholder:"FILE" help:"record.help_output"`
}

func (r *reportCommand) Run(c *console) error {
	read, err := record.Read(r.Record)
	if err != nil {
		return err
	}
	if r.Output == "" {
		r.Output = strings.TrimSuffix(r.Record, filepath.Ext(r.Record)) + ".html"
	}
	if err := mayReplace(r.Output, ".html"); err != nil {
		return err
	}
	if err := report.Write(r.Output, read, c.lang); err != nil {
		return err
	}
	c.say(text.Of("record.wrote", r.Output))
	return nil
}

// mayReplace keeps a slip on the command line from writing over a file of another kind, such as the lesson.
func mayReplace(path, extension string) error {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 && !strings.EqualFold(filepath.Ext(path), extension) {
		return text.Error("record.would_replace", path)
	}
	return nil
}
