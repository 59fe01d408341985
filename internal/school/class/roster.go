// Package class is the instructor's side of a class: the roster that goes in, and the table of marks that comes
// out of a folder of records.
package class

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"cabsim/internal/problem"
	"cabsim/saves"
)

// ImportRoster adds the trainees of a roster to the store: all of them, or none if the file has a problem. It
// returns everybody in the file, and how many of them are new.
func ImportRoster(store *saves.Store, path string) (listed []saves.Trainee, added int, err error) {
	if listed, err = ReadRoster(path); err != nil {
		return nil, 0, err
	}
	before := len(store.Trainees())
	if listed, err = store.AddTrainees(listed...); err != nil {
		return nil, 0, err
	}
	return listed, len(store.Trainees()) - before, nil
}

// ReadRoster reads trainees from CSV or from every visible sheet of an xlsx. The error is a problem.List.
func ReadRoster(path string) ([]saves.Trainee, error) {
	sheets, err := readSheets(path)
	if err != nil {
		return nil, err
	}
	read, headed := roster{seen: map[string]entry{}}, false
	for _, rows := range sheets {
		h := findHeader(rows)
		if h.name < 0 {
			continue
		}
		headed = true
		for _, r := range rows[h.row+1:] {
			if r.cell(h.name) != rows[h.row].cell(h.name) && !isTotal(r) { // long lists repeat their header
				read.add(r, h)
			}
		}
	}
	switch top := (problem.Place{File: path, Line: 1}); {
	case !headed:
		return nil, refuse(top, "class.no_header")
	case len(read.problems) > 0:
		return nil, read.problems.Err()
	case len(read.trainees) == 0:
		return nil, refuse(top, "class.nobody")
	}
	return read.trainees, nil
}

type roster struct {
	trainees []saves.Trainee
	seen     map[string]entry // by identity
	problems problem.List
}

type entry struct {
	name string
	line int
}

// identity is what tells trainees apart across PCs: the student number, or else the name.
func identity(t saves.Trainee) string {
	if t.Number != "" {
		return "number " + t.Number
	}
	return "name " + t.Name
}

var (
	exponent = regexp.MustCompile(`^(\d)[.,]?(\d*)[eE]\+(\d+)$`)
	// What a spreadsheet does to digits: ="007" or '007 to keep the zeros, 7.0, or 1,007.
	dressed  = regexp.MustCompile(`^(?:="(.*)"|'(.*)|(\d+)\.0+|(\d{1,3}(?:[,.'\pZ]\d{3})+))$`)
	notDigit = regexp.MustCompile(`\D`)
)

func studentNumber(cell string) string {
	cell = width.Fold.String(cell)
	if match := dressed.FindStringSubmatch(cell); match != nil {
		return match[1] + match[2] + match[3] + notDigit.ReplaceAllString(match[4], "")
	}
	if match := exponent.FindStringSubmatch(cell); match != nil && strings.TrimLeft(match[3], "0") == strconv.Itoa(len(match[2])) {
		return match[1] + match[2] // every digit is still there
	}
	return cell
}

func fullName(given, family string) string {
	if strings.ContainsFunc(family, func(r rune) bool { return unicode.Is(unicode.Hangul, r) }) {
		return family + given
	}
	return given + " " + family
}

func (l *roster) add(r row, h header) {
	trainee, err := saves.Trainee{Name: fullName(r.cell(h.name), r.cell(h.family)), Number: studentNumber(r.cell(h.number))}.Tidied()
	first, repeated := l.seen[identity(trainee)]
	switch {
	case trainee.Name == "" && (!strings.ContainsFunc(trainee.Number, unicode.IsDigit) || strings.Contains(trainee.Number, " ")): // a note, or an unused row of a form
	case strings.HasPrefix(r.cells[0], "※") || (len(r.cells) == 1 && strings.HasPrefix(r.cells[0], "#")):
	case trainee.Name == "":
		l.problems.Add(r.Place, "class.no_name", trainee.Number)
	case err != nil:
		l.problems.AddError(r.Place, err)
	case strings.Contains(trainee.Name, "??") || strings.ContainsRune(trainee.Name, unicode.ReplacementChar):
		l.problems.Add(r.Place, "class.lost_letters", trainee.Name)
	case exponent.MatchString(trainee.Number):
		l.problems.Add(r.Place, "class.rounded", trainee.Number)
	case repeated && trainee.Number == "":
		l.problems.Add(r.Place, "class.namesake", trainee.Name, first.line)
	case repeated && first.name != trainee.Name:
		l.problems.Add(r.Place, "class.same_number", trainee.Number, first.line)
	case !repeated:
		l.trainees, l.seen[identity(trainee)] = append(l.trainees, trainee), entry{trainee.Name, r.Line}
	}
}
