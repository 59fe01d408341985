package class

import (
	"bytes"
	_ "embed"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/width"

	"cabsim/internal/base/safefile"
	"cabsim/internal/school/readiness"
	"cabsim/internal/school/report"
	"cabsim/internal/text"
)

//go:embed results.html
var resultsHTML string

// lessonsToAPage is how many columns of marks fit across printed paper.
const lessonsToAPage = 7

// Dated is a base for Write that does not replace yesterday's table, with whatever was added to it.
func Dated(folder string) string {
	return filepath.Join(folder, time.Now().Format("results-20060102-150405"))
}

// Write saves the results as base.xlsx, base.html and three CSV files, and returns the paths written.
func (r *Results) Write(base string, options Options, lang text.Lang) (written []string, err error) {
	marked := r.markbook(options)
	t := tabler{marked, r.summarise(marked), lang}
	marks := t.flat(t.addLessons(t.addSubjects(t.byTrainee("class.marks")), t.lessons))
	broken, editions, records := t.rulesTable(), t.editionsTable(), t.recordsTable()
	about := []string{options.about().In(lang), t.say("class.averages"), t.say("results.about_clean"), t.say("record.proves"), t.say("record.proves_not")}
	if marked.signed {
		about = append(about, t.say("signature.proves"))
	}
	now := time.Now()
	ready, err := t.readinessTable(now)
	if err != nil {
		return nil, err
	}
	about = append(about, text.Join(" ", text.Of("ready.as_of", now.Format(time.DateOnly)), readiness.Thresholds()).In(lang))
	notes := &table{Title: t.say("class.about"), Columns: []heading{t.wordsHeading("class.about", 120)}}
	for _, paragraph := range about {
		notes.Rows = append(notes.Rows, []cell{{Text: paragraph}})
	}
	footer := text.Join(" · ", text.Of("class.title"), text.Plain(fmt.Sprintf("%.40s", options.Class)), text.Plain(now.Format(toTheMinute)))
	book, err := workbook(footer.In(lang), marks, broken, editions, records, ready, notes)
	if err != nil {
		return nil, safefile.Explain(base+".xlsx", err)
	}
	page, err := t.page(about, ready, broken, editions)
	if err != nil {
		return nil, err
	}
	for _, file := range []struct {
		ending string
		data   []byte
	}{{".xlsx", book}, {".html", page}, {".csv", marks.csv()}, {"-rules.csv", broken.csv()}, {"-records.csv", records.csv()}} {
		if err := safefile.Write(base+file.ending, file.data); err != nil {
			return written, err
		}
		written = append(written, base+file.ending)
	}
	return written, nil
}

func (t tabler) page(about []string, last ...*table) ([]byte, error) {
	tables := []*table{t.addSubjects(t.byTrainee("class.subjects"))}
	for keys := range slices.Chunk(t.lessons, lessonsToAPage) {
		tables = append(tables, t.addLessons(t.byTrainee("class.lessons"), keys))
	}
	var faults []text.Text
	for _, fault := range t.Faults {
		faults = append(faults, text.From(fault))
	}
	return report.Page(resultsHTML, t.lang, struct {
		Made              string
		Summary           text.Text
		Tables            []*table
		Faults            []text.Text
		PassedOver, About []string
	}{
		time.Now().Format(toTheMinute), text.Join(" ", append([]text.Text{t.Headline}, t.Counts...)...), append(tables, last...), faults, t.PassedOver, about,
	})
}

// csv starts with a byte-order mark, without which Excel reads Hangul as CP949.
func (t *table) csv() []byte {
	data := bytes.NewBufferString("\uFEFF")
	out := csv.NewWriter(data)
	out.UseCRLF = true
	fields := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		fields[i] = inert(column.Title)
	}
	_ = out.Write(fields) // a buffer takes anything
	for _, row := range t.Rows {
		for i, c := range row {
			fields[i] = inert(c.Text)
		}
		_ = out.Write(fields)
	}
	out.Flush()
	return data.Bytes()
}

// inert puts an apostrophe before what a spreadsheet would run as a formula. Where Excel is set to split at
// semicolons it ignores the quotes, so a formula after one needs the same.
func inert(field string) string {
	parts := strings.Split(strings.Join(strings.Fields(field), " "), ";")
	for i, part := range parts {
		if start := strings.TrimLeft(width.Fold.String(part), ` "`); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
