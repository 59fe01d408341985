package cli

import (
	"context"
	"encoding/json"
	"strings"
	"unicode"

	"cabsim/internal/school/class"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// trustFlags says which desks are the school's own.
type trustFlags struct {
	Desk []string `placeholder:"KEY" help:"signature.help_desk"`
}

// desks is those named, or else this PC's.
func (f trustFlags) desks() (desks []record.Fingerprint, err error) {
	for _, typed := range f.Desk {
		desk, err := record.ParseFingerprint(typed)
		if err != nil {
			return nil, err
		}
		desks = append(desks, desk)
	}
	if store, err := saves.Open(); err == nil && len(desks) == 0 {
		desks = record.OwnDesk(store.Folder())
	}
	return desks, nil
}

type verifyCommand struct {
	Records []string `arg:"" name:"record" help:"record.help_record"`

	trustFlags
	Signed bool `help:"signature.help_must_be_signed"`
	JSON   bool `help:"signature.help_json"`
}

// Run fails for a record whose drive or verdict comes out otherwise. One that cannot be read is bad input.
func (v *verifyCommand) Run(c *console) error {
	desks, err := v.desks()
	if err != nil {
		return err
	}
	catalogue, err := record.ReadCatalogue()
	if err != nil {
		return err
	}
	worst, verified, signed := statusDone, false, false
	for _, path := range v.Records {
		r, err := record.Read(path)
		if err != nil {
			c.warn(err)
			worst = statusBadInput
			continue
		}
		found, signing, origin := r.Check(context.Background()), r.Signing(desks), catalogue.Identify(r).Origin
		found.Doubts = found.Doubts.With(record.Edited, origin == record.Changed).Given(signing)
		if !v.JSON {
			c.say(describe(path, r, found, origin, signing))
		} else if err := printLines(c, class.LineOf(path, r, found, signing)); err != nil {
			return err
		}
		verified, signed = verified || found.Holds, signed || signing == record.ByDesk
		if !found.Holds || (v.Signed && signing != record.ByDesk) {
			worst = max(worst, statusFailed)
		}
	}
	if verified && !v.JSON {
		c.sayWhatIsProved(signed)
	}
	return worst
}

func printLines(c *console, lines ...class.Line) error {
	for _, line := range lines {
		if err := json.NewEncoder(c.out).Encode(line); err != nil {
			return err
		}
	}
	return nil
}

func describe(path string, r *record.Record, found record.Finding, origin record.Origin, signing record.Signing) text.Text {
	if found.Agreement == record.Altered {
		return text.From(found.Why)
	}
	about := text.Of("record.about", record.TraineeName(r.Trainee), r.Title, record.ModeName(r.Summary), r.Score,
		record.Verdict(r.Summary), record.DriverName(r.Summary), r.Edition(), origin.Text())
	said := text.Join(" ", text.Of("record.verified", path), about)
	if found.Why != nil {
		said = text.Join("\n  ", text.From(found.Why), about)
	}
	said = text.Join("\n  ", said, signing.Text(r.Signer()), r.Witness().Text())
	if found.Doubts != 0 {
		said = text.Join("\n  ", said, text.Of("doubt.list", found.Doubts.Text()))
	}
	return said
}

func (c *console) sayWhatIsProved(signed bool) {
	c.say(text.Text{})
	c.say(text.Join(" ", text.Of("record.proves"), text.Of("record.proves_not")))
	if signed {
		c.say(text.Of("signature.proves"))
	}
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
