package cli

import (
	"context"
	"strings"
	"unicode"

	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

type verifyCommand struct {
	Records []string `arg:"" name:"record" help:"record.help_record"`
}

// Run fails for a record that drives differently. One that cannot be read is bad input.
func (v *verifyCommand) Run(c *console) error {
	editions, err := record.BuiltInEditions()
	if err != nil {
		return err
	}
	worst, verified := statusDone, false
	for _, path := range v.Records {
		r, err := record.Read(path)
		if err != nil {
			c.warn(err)
			worst = statusBadInput
			continue
		}
		if err := r.Verify(context.Background()); err != nil {
			c.say(printable(text.From(err)))
			worst = max(worst, statusFailed)
			continue
		}
		verified = true
		c.say(printable(text.Of("record.verified", path, record.TraineeName(r.Trainee), r.Title, record.ModeName(r.Summary), r.Score,
			record.Verdict(r.Summary), record.DriverName(r.Summary), r.Edition(), editions.Origin(r))))
	}
	if verified {
		c.sayWhatIsProved()
	}
	return worst
}

func (c *console) sayWhatIsProved() {
	c.say(text.Text{})
	c.say(text.Join(" ", text.Of("record.proves"), text.Of("record.proves_not")))
}

// printable keeps what a record says from moving the terminal's cursor, and so from rewriting a verdict.
func printable(t text.Text) text.Text {
	clean := func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return ' '
		}
		return r
	}
	return text.Text{Ko: strings.Map(clean, t.Ko), En: strings.Map(clean, t.En)}
}
