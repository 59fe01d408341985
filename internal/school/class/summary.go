package class

import (
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

// Summary is what to tell the instructor once the tables are written.
type Summary struct {
	Headline   text.Text
	Counts     []text.Text // of passes, and of whatever else needs a look
	Faults     []error     // why each record that was left out was: it is damaged, edited or a duplicate
	PassedOver []string    // the files that are not records
	Signed     bool        // some record is, by the school's desk
}

// Summarise counts what Write would put in the tables.
func (r *Results) Summarise(options Options) Summary { return r.summarise(r.markbook(options)) }

func (r *Results) summarise(book *markbook) Summary {
	s := Summary{PassedOver: r.passedOver, Signed: book.signed}
	var verified, unverified, outside, coached int
	for _, p := range book.papers {
		switch {
		case p.fault != nil:
			s.Faults = append(s.Faults, p.fault)
		case p.doubts.Has(record.Unverified):
			unverified++
		default:
			verified++
		}
		if !p.outside.IsZero() {
			outside++
		}
	}
	var all standing
	for _, entry := range book.entries {
		all.add(entry.taken)
		if entry.taken != nil && entry.taken.cleanPass() && entry.taken.Mode != lessons.Exam.String() {
			coached++
		}
	}
	s.Headline = text.Of("class.summary", verified, len(s.Faults))
	add := func(holds bool, key string, args ...any) {
		if holds {
			s.Counts = append(s.Counts, text.Of(key, args...))
		}
	}
	add(true, "results.count_passes", all.passed, all.toCheck, all.void)
	s.Counts = append(s.Counts, book.signatureCounts()...)
	add(coached > 0, "results.count_coached", coached)
	add(book.options.Class != "" && len(book.trainees) == 0, "results.no_such_class", book.options.Class)
	add(unverified > 0, "results.count_unverified", unverified)
	add(outside > 0, "results.count_outside", outside)
	add(all.doubts.Has(record.UnnamedLesson), "results.name_the_lesson")
	return s
}

// mostTold is how many of the files passed over are named outside the tables.
const mostTold = 20

// PassedOverLines names the first few of the files passed over.
func (s Summary) PassedOverLines() (lines []text.Text) {
	for i, file := range s.PassedOver {
		if i == mostTold {
			return append(lines, text.Of("results.more_passed_over", len(s.PassedOver)-i))
		}
		lines = append(lines, text.Of("results.passed_over_file", file))
	}
	return lines
}
