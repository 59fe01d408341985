package roster

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"cabsim/internal/base/lazy"
	"cabsim/internal/text"
	"cabsim/saves"
)

// Reread makes the rows anew from the Roles.
func (l *List) Reread() {
	l.Rows = nil
	if l.Roles.Name == None {
		return
	}
	reader := l.newReader()
	first, last := l.extent()
	for _, r := range l.body {
		r = r.between(l.Columns[first].at, l.Columns[last].at+1)
		if read, isRow := reader.read(r); isRow {
			l.Rows = append(l.Rows, read)
		}
	}
}

// extent is the first and last columns that speak of the people. What lies beyond an empty column is something else,
// unless the list's own columns are that far apart, as merged ones are.
func (l *List) extent() (first, last int) {
	used := slices.DeleteFunc([]int{l.Roles.Name, l.Roles.Family, l.Roles.Number, l.Roles.Class}, func(c int) bool { return c == None })
	first, last = slices.Min(used), slices.Max(used)
	if l.Columns[last].at-l.Columns[first].at > last-first {
		return 0, len(l.Columns) - 1
	}
	for first > 0 && l.Columns[first-1].at == l.Columns[first].at-1 {
		first--
	}
	for last+1 < len(l.Columns) && l.Columns[last+1].at == l.Columns[last].at+1 {
		last++
	}
	return first, last
}

func (l *List) cell(r row, column int) string {
	if column == None {
		return ""
	}
	return r.cell(l.Columns[column].at)
}

func (l *List) person(r row) saves.Trainee {
	name, number := splitName(l.cell(r, l.Roles.Name))
	if l.Roles.Number != None {
		number = studentNumber(l.cell(r, l.Roles.Number))
	}
	return saves.Trainee{Name: fullName(name, l.cell(r, l.Roles.Family)), Number: number, Class: l.cell(r, l.Roles.Class)}
}

// reader goes down a list. What a row is depends on the rows above it, and on what most rows are like.
type reader struct {
	*List
	numbered   bool  // most rows have a student number
	dated      bool  // which looks like a date, as 2026-01-07 does
	count      int   // the column that counts the rows, or None
	mergedDown bool  // a class is written once for all of its rows
	standing   []int // the columns that may say that somebody is staff

	class    string
	lastLine int  // of the last person
	ended    bool // a total or "end of list" has been passed
}

func (l *List) newReader() *reader {
	r := &reader{List: l, mergedDown: true}
	var numbers []string
	for i, row := range l.body {
		who := l.person(row)
		if who.Name != "" && !isRemark(who.Name) {
			numbers = append(numbers, who.Number)
		}
		if i > 0 && who.Class != "" && who.Class == l.cell(l.body[i-1], l.Roles.Class) {
			r.mergedDown = false
		}
	}
	r.numbered = share(numbers, hasDigit) >= 0.5
	r.dated = share(numbers, longDate.MatchString) > 0.5
	first, _ := l.extent()
	r.count = None
	if first != l.Roles.Name && l.Columns[first].countsRows(mostRows) && !l.Columns[first].holds(looksLikeNumber) {
		r.count = first
	}
	for i, c := range l.Columns {
		if i != l.Roles.Name && !titled(c.Title, staffWord) { // under 담당교수 is the trainee's teacher
			r.standing = append(r.standing, i)
		}
	}
	return r
}

var (
	ditto   = whole(`["〃″”]|상동`)
	example = whole(`\(?(?:예시|(?i:example))\)?|\(?예시?\).*`)
)

func (r *reader) read(from row) (read Row, isRow bool) {
	who, cells := r.person(from), from.filled()
	if len(cells) == 0 {
		return Row{}, false
	}
	if len(cells) == 1 && classLabel.MatchString(cells[0]) {
		r.class, r.ended, r.lastLine = classIn(cells[0]), false, 0
		return Row{}, false
	}
	if ditto.MatchString(who.Class) || who.Class == "" && r.mergedDown {
		who.Class = r.class
	}
	if slices.ContainsFunc(cells, example.MatchString) {
		return Row{Place: from.Place, Trainee: who, LeftOut: text.Of("roster.remark")}, true
	}
	if !hasDigit(who.Number) && isRemark(who.Number) { // a dash, or a label
		who.Number = ""
	}
	ends := slices.ContainsFunc(cells, func(cell string) bool { return endWord.MatchString(plain(cell)) })
	read = Row{Place: from.Place, Trainee: who, LeftOut: r.whyNot(from, who, ends)}
	if read.LeftOut != text.Of("roster.remark") {
		r.class, r.lastLine = cmp.Or(who.Class, r.class), from.Line
	} else if ends {
		r.ended = true
	}
	return read, who.Name != "" || read.LeftOut.IsZero()
}

// whyNot is the reason to leave a row out, or zero.
func (r *reader) whyNot(from row, who saves.Trainee, ends bool) text.Text {
	says := func(pattern lazy.Pattern) bool {
		return slices.ContainsFunc(r.standing, func(column int) bool { return titled(r.cell(from, column), pattern) })
	}
	switch {
	case !r.isPerson(from, who, ends):
		return text.Of("roster.remark")
	case from.hidden:
		return text.Of("roster.hidden")
	case says(goneWord):
		return text.Of("roster.not_attending")
	case says(staffWord):
		return text.Of("roster.staff")
	}
	return text.Text{}
}

func (r *reader) isPerson(from row, who saves.Trainee, ends bool) bool {
	number := hasDigit(who.Number) && !isRemark(who.Number) && (r.dated || !longDate.MatchString(who.Number)) &&
		(!strings.Contains(who.Number, " ") || looksLikeName(who.Name))
	counted := r.count != None && hasDigit(r.cell(from, r.count)) && !isRemark(r.cell(from, r.count))
	switch {
	case strings.HasPrefix(from.filled()[0], "※"), ends && !looksLikeNumber(who.Number):
		return false
	case who.Name == "":
		return number && numberShape.MatchString(who.Number) && !r.ended && !ends
	case strings.Contains(who.Name, "??"): // its letters were lost, which must be reported
		return true
	case looksLikeNumber(who.Number) && shortName.MatchString(who.Name) && !tallyWord.MatchString(who.Name): // 이상 is a name too
		return true
	case number && strings.ContainsRune("*[(#", rune(who.Name[0])) && looksLikeName(strings.Trim(who.Name, "*[]()# ")):
		return true // marked for some reason of the school's
	case isRemark(who.Name), !strings.ContainsFunc(who.Name, unicode.IsLetter) && !r.headed:
		return false
	case number:
		return true
	case counted:
		return r.headed || looksLikeName(who.Name)
	case r.ended || r.count != None && r.count != r.Roles.Number:
		return false
	case r.numbered: // somebody who has no number yet, if the row is like the others in every other way
		return looksLikeName(who.Name) && who.Number == "" && (r.headed && r.lastLine == 0 || from.Line == r.lastLine+1 && r.lastLine > 0)
	}
	return looksLikeName(who.Name) || r.headed && !longDate.MatchString(who.Name) || hangulName.MatchString(who.Name) && r.lastLine > 0
}

var longDate = lazy.Compile(`\d{4}\s?(?:년|[./-]\s?\d\d?[./-]\s?\d\d?\b)`)
