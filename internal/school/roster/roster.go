// Package roster finds the trainees in a school's own spreadsheet.
//
// Such a file is made for people to read. It may have a cover, a sheet of staff, lists side by side or one under
// another, a header of two rows or of none, and totals and signatures at the foot. So it is cut into lists, each
// list's columns are told by their titles and by what they hold, and each row is taken or left out with a reason.
// All of that is a guess, which the instructor sees and may change before anybody is added.
package roster

import (
	"cmp"
	"strings"
	"unicode"

	"cabsim/internal/problem"
	"cabsim/internal/text"
	"cabsim/saves"
)

// None is a column that a list does not have.
const None = -1

// Roster is what was understood of a file.
type Roster struct {
	Lists []*List
	file  string
}

// List is one table of people.
type List struct {
	Sheet   string // empty in a CSV file
	Columns []Column
	Roles   Roles
	Class   string    // of those whose row does not say
	LeftOut text.Text // why none of it is taken; zero if it is
	Rows    []Row

	body     []row
	captions []string // what is written above it, the nearest first
	headed   bool     // a title says which column has the names
}

// Column is a column of a list that has a title or something in it.
type Column struct {
	Letter, Title string
	cells         []string // those that are not empty
	at            int      // in the sheet
}

// Roles says which of a list's Columns holds what.
type Roles struct{ Name, Family, Number, Class int }

// Row is a row of a list that has a name or a number.
type Row struct {
	problem.Place
	Trainee saves.Trainee
	LeftOut text.Text // why it is not taken; zero if it is
	Problem text.Text // what must be mended before anybody is added; set by Trainees
}

// Open reads CSV or every visible sheet of an xlsx. The error is a problem.List.
func Open(path string) (*Roster, error) {
	sheets, err := readSheets(path)
	if err != nil {
		return nil, err
	}
	r := &Roster{file: path, Lists: findLists(sheets, path)}
	if len(r.Lists) == 0 {
		return nil, refuse(problem.Place{File: path, Line: 1}, "roster.nobody")
	}
	return r, nil
}

// Read returns the trainees of a file as it was understood. The error is a problem.List.
func Read(path string) ([]saves.Trainee, error) {
	r, err := Open(path)
	if err != nil {
		return nil, err
	}
	return r.Trainees()
}

// Trainees returns everybody who is taken, once each, or else the problems. It marks the rows that have one.
func (r *Roster) Trainees() ([]saves.Trainee, error) {
	var problems problem.List
	all := gathering{byName: map[string][]entry{}, byNumber: map[string][]entry{}}
	for _, list := range r.Lists {
		for i := range list.Rows {
			row := &list.Rows[i]
			row.Problem = text.Text{}
			if list.LeftOut.IsZero() && row.LeftOut.IsZero() {
				row.Problem = all.add(list, row)
			}
			if !row.Problem.IsZero() {
				problems = append(problems, problem.Problem{Place: row.Place, Text: row.Problem})
			}
		}
	}
	if len(problems) == 0 && len(all.trainees) == 0 {
		problems.Add(problem.Place{File: r.file, Line: 1}, "roster.nobody")
	}
	if len(problems) > 0 {
		return nil, problems.Err()
	}
	return all.trainees, nil
}

// Trainee is the person of one of the list's rows, in the list's class unless the row has its own.
func (l *List) Trainee(row Row) saves.Trainee {
	if row.Trainee.Class == "" {
		row.Trainee.Class = l.Class
	}
	return row.Trainee
}

// Taken is how many of the list's rows are taken.
func (l *List) Taken() int {
	count := 0
	for _, row := range l.Rows {
		if l.LeftOut.IsZero() && row.LeftOut.IsZero() {
			count++
		}
	}
	return count
}

// gathering is the trainees of all lists. A person may be in several, as on a sheet for each day's attendance.
type gathering struct {
	trainees         []saves.Trainee
	byName, byNumber map[string][]entry
}

type entry struct {
	index, line int
	list        *List
}

// add returns the row's problem, if it has one.
func (g *gathering) add(list *List, row *Row) text.Text {
	trainee, err := list.Trainee(*row).Tidied()
	switch {
	case trainee.Name == "":
		return text.Of("roster.no_name", trainee.Number)
	case err != nil:
		return text.From(err)
	case strings.Contains(trainee.Name, "??") || strings.ContainsRune(trainee.Name, unicode.ReplacementChar):
		return text.Of("roster.lost_letters", trainee.Name)
	case exponent.MatchString(trainee.Number):
		return text.Of("roster.rounded", trainee.Number)
	}
	for _, earlier := range g.byNumber[trainee.Number] {
		other := g.trainees[earlier.index]
		if other.Name != trainee.Name && !other.ClassDiffers(trainee) { // some schools number each class from 01
			return text.Of("roster.same_number", trainee.Number, earlier.line)
		}
	}
	at := entry{len(g.trainees), row.Line, list}
	for _, earlier := range g.byName[trainee.Name] {
		other := &g.trainees[earlier.index]
		numbered := other.Number != "" && trainee.Number != ""
		switch {
		case numbered && other.Number != trainee.Number, !numbered && other.ClassDiffers(trainee):
			continue
		case !numbered && (earlier.list == list || earlier.list.Sheet == list.Sheet && other.Number == trainee.Number):
			return text.Of("roster.namesake", trainee.Name, earlier.line)
		}
		other.Number, other.Class = cmp.Or(other.Number, trainee.Number), cmp.Or(other.Class, trainee.Class)
		return text.Text{}
	}
	g.trainees = append(g.trainees, trainee)
	g.byName[trainee.Name] = append(g.byName[trainee.Name], at)
	if trainee.Number != "" {
		g.byNumber[trainee.Number] = append(g.byNumber[trainee.Number], at)
	}
	return text.Text{}
}
