package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cabsim/internal/school/class"
	"cabsim/internal/school/roster"
	"cabsim/internal/text"
)

type resultsCommand struct {
	Folder    string `arg:"" help:"class.help_folder"`
	Output    string `short:"o" placeholder:"NAME" help:"class.help_output"`
	Take      string `enum:"best,first,last" default:"best" help:"class.help_take"`
	ExamsOnly bool   `help:"class.help_exams_only"`
	Roster    string `placeholder:"FILE" help:"class.help_with_roster"`

	Lesson []string `sep:"none" placeholder:"LESSON" help:"results.help_lesson"`
	Class  string   `placeholder:"NAME" help:"results.help_class"`
	From   string   `placeholder:"DATE" help:"results.help_from"`
	To     string   `placeholder:"DATE" help:"results.help_to"`
	Seed   uint64   `placeholder:"N" help:"results.help_seed"`

	trustFlags
	Signed bool `help:"signature.help_signed"`
	JSON   bool `help:"signature.help_json"`
}

// Run writes the tables even if some files had to be left out, and then fails.
func (r *resultsCommand) Run(c *console) (err error) {
	options := class.Options{Take: class.Take(slices.Index(class.Best.Words(), r.Take)), ExamsOnly: r.ExamsOnly, Seed: r.Seed, Class: r.Class}
	options.SignedOnly = r.Signed
	if options.Desks, err = r.desks(); err != nil {
		return err
	}
	if options.Dates, err = class.ParseDates(r.From, r.To); err != nil {
		return err
	}
	if options.Set, err = class.ReadSet(r.Lesson...); err != nil {
		return err
	}
	base := r.base()
	if r.Roster != "" {
		if options.Roster, err = roster.Read(r.Roster); err != nil {
			return err
		}
		if r.wouldReplaceRoster(base) {
			return text.Error("record.would_replace", r.Roster)
		}
	}
	results, err := class.Gather(context.Background(), r.Folder, c.progress)
	if err != nil {
		return err
	}
	summary := results.Summarise(options)
	if r.JSON {
		if err := printLines(c, results.Lines(options)...); err != nil {
			return err
		}
		c = &console{out: c.errors, errors: c.errors, lang: c.lang} // the words go beside the JSON
	}
	c.saySummary(summary)
	written, err := results.Write(base, options, c.lang)
	for _, path := range written {
		c.say(text.Of("record.wrote", path))
	}
	if err != nil {
		return err
	}
	c.sayWhatIsProved(summary.Signed)
	if len(summary.Faults) > 0 {
		return statusFailed
	}
	return nil
}

func (c *console) saySummary(s class.Summary) {
	for _, fault := range s.Faults {
		c.say(text.From(fault))
	}
	for _, line := range slices.Concat(s.PassedOverLines(), []text.Text{s.Headline}, s.Counts) {
		c.say(line)
	}
}

func (r *resultsCommand) base() string {
	if info, err := os.Stat(r.Output); r.Output == "" || (err == nil && info.IsDir()) {
		return class.Dated(r.Output)
	}
	if extension := filepath.Ext(r.Output); slices.Contains([]string{".xlsx", ".csv", ".html"}, strings.ToLower(extension)) {
		return strings.TrimSuffix(r.Output, extension)
	}
	return r.Output
}

func (r *resultsCommand) wouldReplaceRoster(base string) bool {
	listed, _ := os.Stat(r.Roster)
	table, _ := os.Stat(base + filepath.Ext(r.Roster))
	return os.SameFile(listed, table)
}

// progress rewrites one line, once for each hundredth.
func (c *console) progress(done, all int) {
	if done*100/all != (done-1)*100/all {
		fmt.Fprint(c.errors, "\r", text.Of("class.progress", done, all).In(c.lang))
	}
	if done == all {
		fmt.Fprintln(c.errors)
	}
}
