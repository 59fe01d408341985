package class

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// table is one part of the results in one language. The three formats show the same tables.
type table struct {
	Title   string
	Columns []heading
	Rows    [][]cell
	Fixed   int // how many columns say whose row it is, and so stay in view
}

type heading struct {
	Title   string
	Width   float64 // in characters
	Numeric bool
	Noted   bool // its cells have notes and tries, which a spreadsheet puts in columns of their own
}

type cell struct {
	Text    string
	Numeric bool
	Note    string
	Tries   int
	Bad     bool
}

// tabler makes the tables.
type tabler struct {
	*markbook
	Summary
	lang text.Lang
}

func (t tabler) say(key string) string      { return text.Of(key).In(t.lang) }
func (t tabler) words(words text.Text) cell { return cell{Text: words.In(t.lang)} }

func (t tabler) wordsHeading(key string, width float64) heading {
	return heading{Title: t.say(key), Width: width}
}

func (t tabler) numberHeading(title text.Text) heading {
	return heading{Title: title.In(t.lang), Width: max(9, longestWord(title.In(t.lang))+cellPadding), Numeric: true}
}

func longestWord(title string) (longest float64) {
	for word := range strings.FieldsSeq(title) {
		longest = max(longest, math.Ceil(textWidth(word)))
	}
	return min(longest, 16)
}

func number[N int | float64](n N) cell {
	return cell{Text: strconv.FormatFloat(examiner.Tenths(float64(n)), 'f', -1, 64), Numeric: true}
}

func (m mean) cell() cell {
	if m.count == 0 {
		return cell{}
	}
	return number(m.sum / m.count)
}

// byTrainee starts a table with a row for each trainee.
func (t tabler) byTrainee(titleKey string) *table {
	started := &table{Title: t.say(titleKey), Columns: t.whoHeadings(), Fixed: len(t.whoHeadings())}
	for _, trainee := range t.trainees {
		started.Rows = append(started.Rows, t.who(trainee))
	}
	return started
}

// whoHeadings has a column for the class only if somebody has one.
func (t tabler) whoHeadings() []heading {
	headings := []heading{t.wordsHeading("class.number", 13), t.wordsHeading("class.name", 14)}
	if t.classes {
		headings = append(headings, t.wordsHeading("roster.class", 9))
	}
	return headings
}

func (t tabler) who(trainee saves.Trainee) []cell {
	cells := []cell{{Text: trainee.Number}, t.words(record.TraineeName(trainee))}
	if t.classes {
		cells = append(cells, cell{Text: trainee.Class})
	}
	return cells
}

func (t tabler) countHeadings(first string) (headings []heading) {
	for _, key := range []string{first, "class.passed", "results.to_check", "class.average"} {
		headings = append(headings, t.numberHeading(text.Of(key)))
	}
	return headings
}

func (s *standing) counts() []cell {
	toCheck := number(s.toCheck)
	toCheck.Bad = s.toCheck > 0
	return []cell{number(s.overall.count), number(s.passed), toCheck, s.overall.cell()}
}

func (t tabler) addSubjects(to *table) *table {
	to.Columns = append(to.Columns, t.countHeadings("class.driven")...)
	for _, subject := range rules.InOrder {
		to.Columns = append(to.Columns, t.numberHeading(subject.Title()))
	}
	to.Columns = append(to.Columns, t.wordsHeading("class.check", 44))
	for i, trainee := range t.trainees {
		var s standing
		for _, lesson := range t.lessons {
			s.add(t.entries[seat{trainee, lesson}].taken)
		}
		to.Rows[i] = append(to.Rows[i], s.counts()...)
		for _, subject := range rules.InOrder {
			to.Rows[i] = append(to.Rows[i], s.subjects[subject].cell())
		}
		to.Rows[i] = append(to.Rows[i], cell{Text: s.doubts.Text().In(t.lang), Bad: s.doubts != 0})
	}
	return to
}

func (t tabler) addLessons(to *table, columns []*column) *table {
	for _, lesson := range columns {
		title := t.numberHeading(t.heading(lesson))
		title.Noted, title.Width = true, max(title.Width, 15)
		to.Columns = append(to.Columns, title)
		for i, trainee := range t.trainees {
			to.Rows[i] = append(to.Rows[i], t.mark(t.entries[seat{trainee, lesson}]))
		}
	}
	return to
}

// mark leaves the cell of a void attempt empty, so that its figure cannot be copied into a register.
func (t tabler) mark(e entry) (mark cell) {
	var notes []text.Text
	if p := e.taken; p != nil {
		if !p.doubts.Void() {
			mark = number(p.earned(p.Score))
		}
		mark.Tries, mark.Bad = e.tries, !p.cleanPass()
		notes = append(notes, p.outcome())
		if p.Mode != lessons.Exam.String() {
			notes = append(notes, record.ModeName(p.Summary))
		}
		if p.signing == record.ByDesk {
			notes = append(notes, text.Of("signature.short_desk"))
		} else if t.signed && p.signing == record.HandedIn {
			notes = append(notes, text.Of("signature.short_handed_in"))
		}
		notes = append(notes, p.remarked, p.doubts.Text())
	}
	if e.triesOutside > 0 {
		notes = append(notes, text.Of("results.tries_outside", e.triesOutside))
	}
	mark.Note = text.Join(" · ", notes...).In(t.lang)
	return mark
}

// outcome says "Passed" alone only of a clean pass.
func (p *paper) outcome() text.Text {
	switch {
	case !p.Graded:
	case p.fault != nil || p.doubts.Void():
		return text.Of("results.void", p.Score)
	case !p.Finished:
		return text.Of("results.abandoned", p.Score)
	case p.Passed && !p.cleanPass():
		return text.Of("results.pass_to_check")
	}
	return record.Verdict(p.Summary)
}

func (t tabler) rulesTable() *table {
	made := &table{Title: t.say("class.rules"), Columns: []heading{
		t.wordsHeading("class.rule", 28), t.numberHeading(text.Of("class.times")), t.numberHeading(text.Of("class.attempts")),
		t.numberHeading(text.Of("class.trainees")), t.wordsHeading("report.instead", 90),
	}}
	for _, b := range t.breaches() {
		made.Rows = append(made.Rows, []cell{t.words(b.Rule.Title()), number(b.Times), number(b.Attempts), number(b.Trainees), t.words(b.Rule.Instead())})
	}
	return made
}

// editionsTable lets an instructor see that everybody drove the lesson that was set.
func (t tabler) editionsTable() *table {
	made := &table{Title: t.say("class.editions"), Columns: append([]heading{
		t.wordsHeading("class.lesson", 36), t.wordsHeading("class.id", 24), t.wordsHeading("class.edition", 15), t.wordsHeading("class.origin", 32),
	}, t.countHeadings("class.trainees")...)}
	for _, lesson := range t.lessons {
		var s standing
		for _, trainee := range t.trainees {
			s.add(t.entries[seat{trainee, lesson}].taken)
		}
		made.Rows = append(made.Rows, append([]cell{t.words(lesson.title), {Text: lesson.id}, {Text: lesson.edition}, t.words(lesson.origin)}, s.counts()...))
	}
	return made
}

// recordsTable has every file, whether it counts or not, with the mark that it states.
func (t tabler) recordsTable() *table {
	made := &table{Title: t.say("class.records"), Fixed: len(t.whoHeadings()), Columns: slices.Concat(t.whoHeadings(), []heading{
		t.wordsHeading("class.lesson", 30), t.wordsHeading("report.date", 17),
		t.wordsHeading("report.mode", 10), t.numberHeading(text.Of("class.mark")), t.wordsHeading("class.outcome", 24),
		t.numberHeading(text.Of("class.pauses")), t.numberHeading(text.Of("class.rewinds")), t.wordsHeading("class.file", 30), t.wordsHeading("class.check", 36),
		t.wordsHeading("results.made_by", 24), t.wordsHeading("signature.heading", 34),
	})}
	unread := func() []cell { return make([]cell, len(made.Columns)-4) }
	for _, p := range t.papers {
		if p.fault == nil && !t.options.includes(p.Trainee) {
			continue
		}
		row := unread()
		if p.ID != "" {
			row = append(t.who(p.Trainee), t.words(p.Title), cell{Text: p.Started.Local().Format(toTheMinute)}, t.words(record.ModeName(p.Summary)),
				number(p.Score), t.words(p.outcome()), number(p.pauses), number(p.rewinds))
		}
		check := text.Join(" · ", p.outside, p.remarked, p.doubts.Text(), text.Plain(p.twin))
		if p.fault != nil {
			check = text.Of("class.not_counted", p.fault)
		}
		made.Rows = append(made.Rows, append(row,
			cell{Text: p.file}, cell{Text: check.In(t.lang), Bad: !check.IsZero()}, t.words(p.maker), t.words(p.signature())))
	}
	for _, file := range t.PassedOver {
		made.Rows = append(made.Rows, append(unread(), cell{Text: file}, cell{Text: t.say("results.not_a_record")}, cell{}, cell{}))
	}
	return made
}

// notedColumns is how many columns flat adds after a mark.
const notedColumns = 2

// flat gives each mark's note, and its tries, a column of their own.
func (t tabler) flat(noted *table) *table {
	flat := &table{Title: noted.Title, Fixed: noted.Fixed, Rows: make([][]cell, len(noted.Rows))}
	for c, column := range noted.Columns {
		flat.Columns = append(flat.Columns, column)
		if column.Noted {
			flat.Columns = append(flat.Columns, t.wordsHeading("class.outcome", 31), heading{Title: t.say("results.tries"), Width: 7, Numeric: true})
		}
		for r, row := range noted.Rows {
			flat.Rows[r] = append(flat.Rows[r], row[c])
			if column.Noted {
				flat.Rows[r] = append(flat.Rows[r], cell{Text: row[c].Note, Bad: row[c].Bad}, number(row[c].Tries))
			}
		}
	}
	return flat
}
