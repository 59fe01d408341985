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

// Run fails for a record whose drive or verdict comes out otherwise. One that cannot be read is bad input.
func (v *verifyCommand) Run(c *console) error {
	catalogue, err := record.ReadCatalogue()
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
		found := r.Check(context.Background())
		c.say(describe(path, r, found, catalogue.Identify(r).Origin))
		verified = verified || found.Holds
		if !found.Holds {
			worst = max(worst, statusFailed)
		}
	}
	if verified {
		c.sayWhatIsProved()
	}
	return worst
}

func describe(path string, r *record.Record, found record.Finding, origin record.Origin) text.Text {
	if found.Agreement == record.Altered {
		return text.From(found.Why)
	}
	about := text.Of("record.about", record.TraineeName(r.Trainee), r.Title, record.ModeName(r.Summary), r.Score,
		record.Verdict(r.Summary), record.DriverName(r.Summary), r.Edition(), origin.Text())
	said := text.Join(" ", text.Of("record.verified", path), about)
	if found.Why != nil {
		said = text.Join("\n  ", text.From(found.Why), about)
	}
	if doubts := found.Doubts.With(record.Edited, origin == record.Changed); doubts != 0 {
		said = text.Join("\n  ", said, text.Of("doubt.list", doubts.Text()))
	}
	return said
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
