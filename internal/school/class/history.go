package class

import (
	"time"

	"cabsim/internal/rules"
	"cabsim/internal/school/readiness"
	"cabsim/internal/text"
	"cabsim/saves"
)

// History is how a class stands.
type History struct {
	Trainees []Readiness // in the order of the register
	Breaches []Breach    // the most often broken first
	LeftOut  int         // files that are damaged, edited or duplicates
}

// Readiness is how one trainee stands.
type Readiness struct {
	readiness.Report
	Trainee   saves.Trainee
	LastDrive time.Time // zero if there has been none
}

// Breach is how often the class broke one rule.
type Breach struct {
	Rule                      rules.Rule
	Times, Attempts, Trainees int
}

// History reckons readiness from every record, whichever lessons and dates the options ask for.
func (r *Results) History(options Options, now time.Time) (History, error) {
	book := r.markbook(options)
	trainees, err := book.readiness(now)
	return History{trainees, book.breaches(), len(r.summarise(book).Faults)}, err
}

func (b *markbook) readiness(now time.Time) ([]Readiness, error) {
	syllabus, err := readiness.ReadSyllabus()
	if err != nil {
		return nil, err
	}
	drives, last := map[saves.Trainee][]readiness.Drive{}, map[saves.Trainee]time.Time{}
	for _, p := range b.papers { // the oldest first
		if p.fault == nil {
			drives[p.Trainee] = append(drives[p.Trainee], readiness.Drive{Summary: p.Summary, Identity: p.identity, Doubts: p.doubts, Marks: p.marks, Errors: p.errors})
			last[p.Trainee] = p.Started
		}
	}
	all := make([]Readiness, len(b.trainees))
	for i, trainee := range b.trainees {
		all[i] = Readiness{syllabus.Reckon(drives[trainee], now), trainee, last[trainee]}
	}
	return all, nil
}

func (t tabler) readinessTable(now time.Time) (*table, error) {
	all, err := t.readiness(now)
	made := t.byTrainee("ready.sheet")
	made.Columns = append(made.Columns, t.numberHeading(text.Of("ready.ready_subjects")))
	for _, subject := range rules.InOrder {
		made.Columns = append(made.Columns, heading{Title: subject.Title().In(t.lang), Width: 19})
	}
	made.Columns = append(made.Columns, t.wordsHeading("ready.last_drive", 17))
	for i, one := range all {
		row := append(made.Rows[i], number(one.Ready()))
		for _, s := range one.Subjects {
			row = append(row, cell{Text: text.Of("ready.cell", s.Level.Text(), s.Have, s.Need).In(t.lang), Bad: s.Level == readiness.Weak})
		}
		var last cell
		if !one.LastDrive.IsZero() {
			last.Text = one.LastDrive.Local().Format(toTheMinute)
		}
		made.Rows[i] = append(row, last)
	}
	return made, err
}
