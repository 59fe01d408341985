package roster

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"
)

// captionRows is how far above a header its caption is looked for.
const captionRows = 5

// band is the rows from one header down to the next. It holds one list, or several side by side.
type band struct {
	above  []row // captions and the upper rows of the header, the nearest first
	titles []string
	body   []row
}

// findLists cuts the sheets into lists, and decides which of them are of trainees.
func findLists(sheets []sheet, path string) []*List {
	var all []*List
	rows := 0
	for _, s := range sheets {
		var lists []*List
		for _, b := range bandsOf(upright(s.rows)) {
			for _, list := range b.lists() {
				list.Sheet = s.name
				list.chooseRoles(rows)
				list.Reread()
				list.Class = list.classNamed(path)
				rows += len(list.body)
				lists = append(lists, list)
			}
		}
		all = append(all, worthShowing(lists)...)
	}
	leaveOutOthers(all)
	return all
}

// worthShowing drops the titles and notes round a sheet's lists. Where nobody was found it keeps the longest part,
// whose columns the instructor can choose.
func worthShowing(lists []*List) []*List {
	sure := slices.ContainsFunc(lists, func(l *List) bool { return l.headed && len(l.Rows) > 0 })
	kept := slices.DeleteFunc(slices.Clone(lists), func(l *List) bool {
		return len(l.Rows) == 0 || sure && !l.headed && (l.Roles.Number == None || l.Taken() < 2)
	})
	if len(kept) > 0 || len(lists) == 0 {
		return kept
	}
	return []*List{slices.MaxFunc(lists, func(a, b *List) int { return len(a.body) - len(b.body) })}
}

// upright turns a sheet that has a trainee to each column.
func upright(rows []row) []row {
	across := func(isTitle, isValue func(string) bool) int {
		return slices.IndexFunc(rows, func(r row) bool {
			cells := r.filled()
			return len(cells) > 2 && isTitle(cells[0]) && share(cells[1:], isValue) > 0.7
		})
	}
	names := across(func(title string) bool { return nameRank(title) != None }, looksLikeName)
	numbers := across(func(title string) bool { return rank(title, numberTitles) != None }, hasDigit)
	if names < 0 || numbers < 0 && len(rows) > 2 {
		return rows
	}
	turned := make([]row, len(rows[names].cells))
	for i := range turned {
		turned[i].Place = rows[names].Place
		for _, r := range rows[:min(len(rows), mostColumns)] {
			if len(r.filled()) > 2 {
				turned[i].cells = append(turned[i].cells, r.cell(i))
			}
		}
	}
	return turned
}

func isHeader(r row) bool {
	cells := r.filled()
	if len(cells) > 1 && share(cells, classLabel.MatchString) == 1 {
		return true // a column of names for each class
	}
	names := slices.ContainsFunc(cells, func(cell string) bool { return !hasDigit(cell) && nameRank(cell) != None })
	numbers := slices.ContainsFunc(cells, func(cell string) bool { return !hasDigit(cell) && rank(cell, numberTitles) != None })
	if names == numbers {
		return names
	}
	// One such word may be a field of a form, "성명 | 홍길동", or a trainee's standing, "홍길동 | 교육생".
	if len(cells) > 2 && share(cells, isTitle) > 0.5 {
		return true
	}
	title := slices.IndexFunc(cells, func(cell string) bool { return nameRank(cell) != None || rank(cell, numberTitles) != None })
	near := cells[:min(title+2, len(cells))]
	return !slices.ContainsFunc(near, looksLikeNumber) && !slices.ContainsFunc(near, func(cell string) bool {
		return len([]rune(cell)) == 3 && looksLikeName(cell)
	})
}

func bandsOf(rows []row) []band {
	bands := []band{{}}
	for i, r := range rows {
		last := &bands[len(bands)-1]
		if !isHeader(r) || last.holdsLike(r) {
			last.body = append(last.body, r)
			continue
		}
		next := band{titles: slices.Clone(r.cells)}
		if len(last.body) == 0 { // the lower row of a header leaves gaps under the cells that span both
			next.titles = make([]string, max(len(r.cells), len(last.titles)))
			for c := range next.titles {
				next.titles[c] = cmp.Or(r.cell(c), row{cells: last.titles}.cell(c))
			}
		}
		for _, above := range slices.Backward(rows[max(0, i-captionRows):i]) {
			if len(bands) > 1 && len(last.body) > 0 && len(above.filled()) > 1 && !isHeader(above) {
				break // the list above
			}
			next.above = append(next.above, above)
		}
		bands = append(bands, next)
	}
	return bands
}

// holdsLike reports whether a row that has a title's word in it is one of the band's people all the same.
func (b *band) holdsLike(r row) bool {
	name := slices.IndexFunc(b.titles, func(title string) bool { return nameRank(title) != None })
	return name >= 0 && len(b.body) > 0 && looksLikeName(r.cell(name)) && share(r.filled(), isTitle) <= 0.5
}

// columns lists those that have a title or something in them.
func (b *band) columns() []Column {
	var columns []Column
	for at := range mostColumns {
		column := Column{Title: row{cells: b.titles}.cell(at), at: at}
		for _, r := range b.body {
			if r.cell(at) != "" {
				column.cells = append(column.cells, r.cell(at))
			}
		}
		if column.Title != "" || len(column.cells) > 0 {
			column.Letter, _ = excelize.ColumnNumberToName(at + 1)
			columns = append(columns, column)
		}
	}
	return columns
}

// lists makes a list round each column of names.
func (b *band) lists() []*List {
	columns := b.columns()
	if len(b.body) == 0 || len(columns) == 0 {
		return nil
	}
	names, headed := nameColumns(columns)
	var lists []*List
	start := 0
	for i, name := range names {
		end, left, right := len(columns), 0, mostColumns
		if i+1 < len(names) {
			end = start + cut(columns[start:names[i+1]+1], name-start)
			right = columns[end].at
		}
		if i > 0 {
			left = columns[start].at
		}
		list := &List{Columns: columns[start:end], Roles: Roles{name - start, None, None, None}, body: b.body, headed: headed}
		for _, r := range b.above {
			list.captions = append(list.captions, r.between(left, right).filled()...)
		}
		lists, start = append(lists, list), end
	}
	return lists
}

// cut finds where the next list begins, given the columns up to its names: after an empty column, or where the
// columns start over.
func cut(columns []Column, name int) int {
	for i := len(columns) - 1; i > name; i-- {
		if columns[i].at > columns[i-1].at+1 {
			return i
		}
	}
	for i := name + 1; i < len(columns); i++ {
		if slices.ContainsFunc(columns[:name+1], columns[i].resembles) {
			return i
		}
	}
	return len(columns) - 1
}

// classNamed finds the class in the title of the names, a caption, or the name of the sheet or the file.
func (l *List) classNamed(path string) string {
	if l.Roles.Name == None {
		return ""
	}
	file := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	for _, caption := range slices.Concat([]string{l.Columns[l.Roles.Name].Title}, l.captions, []string{l.Sheet, file}) {
		if class := classIn(norm.NFC.String(caption)); class != "" {
			return class
		}
	}
	return ""
}
