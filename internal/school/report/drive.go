package report

import (
	_ "embed"
	"html/template"

	"cabsim/internal/base/safefile"
	"cabsim/internal/school/graph"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
)

//go:embed drive.html
var driveHTML string

type drivePage struct {
	*record.Record
	Name, Verdict, ModeName text.Text
	Origin, ToCheck         text.Text
	Signature               text.Text
	OtherRevision           bool
	Chart                   template.HTML
	Entries                 []entry
	Said                    []remark
}

type entry struct {
	examiner.Entry
	Number int // as on the graph
}

type remark struct {
	TimeS float64
	Text  string
}

// Write saves the debrief of a record. It shows what the record holds, and drives nothing.
func Write(path string, r *record.Record, lang text.Lang) error {
	catalogue, err := record.ReadCatalogue()
	if err != nil {
		return err
	}
	origin := catalogue.Identify(r).Origin
	page := drivePage{
		Origin: origin.Text(), ToCheck: r.Doubts().With(record.Edited, origin == record.Changed).Text(), OtherRevision: r.Revision != record.Current(),
		Record: r, Name: record.TraineeName(r.Trainee), Verdict: record.Verdict(r.Summary), ModeName: record.ModeName(r.Summary),
		Chart: chartOf(graph.Of(r), lang),
	}
	switch r.Signing(nil) { // a page is read away from any PC, so it names the key and leaves the trust to its reader
	case record.ByOther:
		page.Signature = text.Join(" · ", text.Of("signature.by_key", string(r.Signer())), r.Witness().Text())
	case record.Falsified:
		page.Signature = record.Falsified.Text("")
	}
	for i, e := range r.Result.Errors {
		page.Entries = append(page.Entries, entry{e, i + 1})
	}
	for _, said := range r.Remarks {
		page.Said = append(page.Said, remark{float64(said.Tick) / state.TicksPerS, said.Text})
	}
	data, err := Page(driveHTML, lang, page)
	if err != nil {
		return err
	}
	return safefile.Write(path, data)
}
