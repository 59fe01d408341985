package class

import (
	"math"
	"slices"
	"strconv"

	"cabsim/internal/rules"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// table is one part of the results in one language. The three formats show the same tables.
type table struct {
	Title   string
	Columns []heading
	Rows    [][]cell
}

type heading struct {
	Title   string
	Width   float64 // in characters
	Numeric bool
	Noted   bool // its cells have notes, which a spreadsheet puts in a column of their own
}

type cell struct {
	Text    string
	Numeric bool
	Note    string
	Bad     bool
}

// tabler makes the tables.
type tabler struct {
	*Results
	*markbook
	lang text.Lang
}

func (t tabler) say(key string, args ...any) string { return text.Of(key, args...).In(t.lang) }
func (t tabler) words(words text.Text) cell         { return cell{Text: words.In(t.lang)} }

func (t tabler) wordsHeading(key string, width float64) heading {
	return heading{Title: t.say(key), Width: width}
}

func (t tabler) numberHeading(title text.Text) heading {
	return heading{Title: title.In(t.lang), Width: 13, Numeric: true}
}

// number rounds down, as the examiner does, so that a mark shown as the pass mark is one.
func number[N int | float64](n N) cell {
	return cell{Text: strconv.FormatFloat(math.Floor(float64(n)*10+1e-6)/10, 'f', -1, 64), Numeric: true}
}

func (m mean) cell() cell {
	if m.count == 0 {
		return cell{}
	}
	return number(m.sum / m.count)
}

// byTrainee starts a table with a row for each trainee.
func (t tabler) byTrainee(titleKey string) *table {
	started := &table{Title: t.say(titleKey), Columns: []heading{t.wordsHeading("class.number", 13), t.wordsHeading("class.name", 16)}}
	for _, trainee := range t.trainees {
		started.Rows = append(started.Rows, t.who(trainee))
	}
	return started
}

func (t tabler) who(trainee saves.Trainee) []cell {
	return []cell{{Text: trainee.Number}, t.words(record.TraineeName(trainee))}
}

func (t tabler) addSubjects(to *table) *table {
	to.Columns = append(to.Columns, t.numberHeading(text.Of("class.driven")), t.numberHeading(text.Of("class.passed")), t.numberHeading(text.Of("class.average")))
	for _, subject := range rules.InOrder {
		to.Columns = append(to.Columns, t.numberHeading(subject.Title()))
	}
	to.Columns = append(to.Columns, t.wordsHeading("class.check", 30))
	for i, trainee := range t.trainees {
		s := t.standing(trainee)
		to.Rows[i] = append(to.Rows[i], number(s.overall.count), number(s.passed), s.overall.cell())
		for _, subject := range rules.InOrder {
			to.Rows[i] = append(to.Rows[i], s.subjects[subject].cell())
		}
		var doubts []text.Text
		for _, lesson := range t.lessons {
			for _, doubt := range t.marked[seat{trainee, lesson}].doubts() {
				if !slices.Contains(doubts, doubt) {
					doubts = append(doubts, doubt)
				}
			}
		}
		to.Rows[i] = append(to.Rows[i], cell{Text: text.Join(", ", doubts...).In(t.lang), Bad: len(doubts) > 0})
	}
	return to
}

// doubts is what an instructor should know before trusting a mark.
func (p *paper) doubts() (doubts []text.Text) {
	add := func(holds bool, key string) {
		if holds {
			doubts = append(doubts, text.Of(key))
		}
	}
	if p != nil {
		add(p.Scripted, "class.by_script")
		add(p.panel, "class.panel")
		add(p.twin != "", "class.twin")
		add(p.origin == text.Of("record.origin_changed"), "class.edited")
	}
	return doubts
}

func (t tabler) addLessons(to *table, keys []lessonKey) *table {
	for _, key := range keys {
		title := t.numberHeading(t.title(key))
		title.Noted = true
		to.Columns = append(to.Columns, title)
		for i, trainee := range t.trainees {
			to.Rows[i] = append(to.Rows[i], t.mark(t.marked[seat{trainee, key}]))
		}
	}
	return to
}

func (t tabler) mark(p *paper) cell {
	if p == nil {
		return cell{}
	}
	notes := []text.Text{record.Verdict(p.Summary)}
	if p.Mode != lessons.Exam.String() {
		notes = append(notes, record.ModeName(p.Summary))
	}
	mark := number(p.Score)
	mark.Note, mark.Bad = text.Join(" · ", append(notes, p.doubts()...)...).In(t.lang), !p.Passed
	return mark
}

func (t tabler) rulesTable() *table {
	made := &table{Title: t.say("class.rules"), Columns: []heading{
		t.wordsHeading("class.rule", 28), t.numberHeading(text.Of("class.times")), t.numberHeading(text.Of("class.attempts")),
		t.numberHeading(text.Of("class.trainees")), t.wordsHeading("report.instead", 90),
	}}
	for _, b := range t.breaches() {
		made.Rows = append(made.Rows, []cell{t.words(b.rule.Title()), number(b.times), number(b.attempts), number(b.trainees), t.words(b.rule.Instead())})
	}
	return made
}

// editionsTable lets an instructor see that everybody drove the lesson that was set.
func (t tabler) editionsTable() *table {
	made := &table{Title: t.say("class.editions"), Columns: []heading{
		t.wordsHeading("class.lesson", 36), t.wordsHeading("class.id", 24), t.wordsHeading("class.edition", 15), t.wordsHeading("class.origin", 32),
		t.numberHeading(text.Of("class.trainees")), t.numberHeading(text.Of("class.passed")), t.numberHeading(text.Of("class.average")),
	}}
	for _, key := range t.lessons {
		scores, passed := mean{}, 0
		for _, trainee := range t.trainees {
			if p := t.marked[seat{trainee, key}]; p != nil {
				if scores.add(p.Score); p.Passed {
					passed++
				}
			}
		}
		p := t.titles[key]
		made.Rows = append(made.Rows, []cell{t.words(p.Title), {Text: key.id}, {Text: key.edition}, t.words(p.origin), number(scores.count), number(passed), scores.cell()})
	}
	return made
}

// recordsTable has every file, whether it counts or not.
func (t tabler) recordsTable() *table {
	made := &table{Title: t.say("class.records"), Columns: []heading{
		t.wordsHeading("class.number", 13), t.wordsHeading("class.name", 16), t.wordsHeading("class.lesson", 32), t.wordsHeading("report.date", 17),
		t.wordsHeading("report.mode", 10), t.numberHeading(text.Of("class.mark")), t.wordsHeading("class.outcome", 12),
		t.numberHeading(text.Of("class.pauses")), t.numberHeading(text.Of("class.rewinds")), t.wordsHeading("class.file", 38), t.wordsHeading("class.check", 60),
	}}
	for _, p := range t.papers {
		row, check := make([]cell, len(made.Columns)-2), text.Join(", ", p.doubts()...)
		if p.ID != "" { // it could be read
			row = append(t.who(p.Trainee), t.words(p.Title), cell{Text: p.Started.Format("2006-01-02 15:04")}, t.words(record.ModeName(p.Summary)),
				number(p.Score), t.words(record.Verdict(p.Summary)), number(p.pauses), number(p.rewinds))
		}
		if p.fault != nil {
			check = text.Of("class.not_counted", p.fault)
		}
		made.Rows = append(made.Rows, append(row, cell{Text: p.file}, cell{Text: text.Join(": ", check, text.Plain(p.twin)).In(t.lang), Bad: !check.IsZero()}))
	}
	return made
}

// flat gives each note a column of its own.
func (t *table) flat(noteTitle string) *table {
	flat := &table{Title: t.Title, Rows: make([][]cell, len(t.Rows))}
	for c, column := range t.Columns {
		if flat.Columns = append(flat.Columns, column); column.Noted {
			flat.Columns = append(flat.Columns, heading{Title: noteTitle, Width: 16})
		}
		for r, row := range t.Rows {
			if flat.Rows[r] = append(flat.Rows[r], row[c]); column.Noted {
				flat.Rows[r] = append(flat.Rows[r], cell{Text: row[c].Note, Bad: row[c].Bad})
			}
		}
	}
	return flat
}
