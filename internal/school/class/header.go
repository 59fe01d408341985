package class

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// headerRows is how far down a header is looked for, past titles and notes.
const headerRows = 30

// header says where a roster's columns are; -1 is none.
type header struct {
	row                  int
	name, family, number int
	vague                int // 번호 or No: a student number, or only a count of the rows
}

func (h header) score() int {
	switch {
	case h.name < 0:
		return 0
	case max(h.number, h.vague, h.family) < 0:
		return 1
	}
	return 2
}

// column finds the first of some titles, whatever its spacing, letter case, punctuation or note in brackets.
func column(cells []string, titles ...string) int {
	plain := make([]string, len(cells))
	for i, cell := range cells {
		cell, _, _ = strings.Cut(norm.NFKC.String(cell[:min(len(cell), 100)]), "(")
		plain[i] = strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return unicode.ToLower(r)
			}
			return -1
		}, cell)
	}
	for _, title := range titles {
		if at := slices.Index(plain, title); at >= 0 {
			return at
		}
	}
	return -1
}

func headerOf(cells []string) header {
	h := header{family: -1}
	h.name = column(cells, "성명", "한글성명", "fullname", "studentname", "traineename", "학생명", "학생이름", "학생성명",
		"교육생명", "교육생이름", "교육생성명", "훈련생명", "수강생명")
	if h.name < 0 {
		h.name = column(cells, "이름", "name", "firstname", "givenname", "교육생", "훈련생", "수강생", "학생", "trainee", "student")
		h.family = column(cells, "성", "lastname", "familyname", "surname")
	}
	h.number = column(cells, "학번", "교번", "교육생번호", "학생번호", "수험번호", "사번", "studentnumber", "studentno", "studentid",
		"traineenumber", "traineeno", "traineeid", "idnumber")
	h.vague = column(cells, "번호", "number", "id", "no")
	return h
}

// findHeader takes the row that looks most like a header, since a title may be the one word 교육생.
func findHeader(rows sheet) header {
	best := header{name: -1}
	for i, r := range rows[:min(len(rows), headerRows)] {
		if h := headerOf(r.cells); h.score() > best.score() {
			best, best.row = h, i
		}
	}
	if best.name >= 0 && best.number < 0 && !countsRows(rows[best.row+1:], best.vague) {
		best.number = best.vague
	}
	return best
}

// countsRows reports whether a column starts 1, 2, 3.
func countsRows(rows sheet, column int) bool {
	for i, r := range rows[:min(len(rows), 3)] {
		if cell := r.cell(column); cell != strconv.Itoa(i+1) && !isTotal(r) {
			return false
		}
	}
	return true
}

func isTotal(r row) bool {
	first := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
	return column(r.cells[first:first+1], "합계", "총계", "계", "소계", "총원", "이하여백", "total", "subtotal", "grandtotal") == 0
}
