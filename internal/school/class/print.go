package class

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/width"
)

// A sheet is set up for A4 on its side. The marks of many lessons are printed in strips, each with the names, and
// any other sheet is shrunk to the width of a page.
const (
	paperA4     = 9
	marginIn    = 0.4
	stripScale  = 70  // per cent
	stripWidth  = 196 // what fits across at that scale, in characters
	lineHeight  = 13.5
	rowPadding  = 3.5
	mostHeight  = 409 // Excel's limit
	cellPadding = 2   // characters
)

// setUpPage must come before the sheet's rows are written.
func (t *table) setUpPage(book *excelize.File, footer string) error {
	breaks := t.strips()
	fit := len(breaks) == 0
	layout := &excelize.PageLayoutOptions{Size: new(paperA4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}
	if !fit {
		layout.AdjustTo = new(uint(stripScale))
	}
	side, foot := marginIn, 1.5*marginIn
	repeated := fmt.Sprintf("'%s'!$1:$1", t.Title)
	if t.Fixed > 0 {
		last, _ := excelize.ColumnNumberToName(t.Fixed)
		repeated = fmt.Sprintf("'%s'!$A:$%s,%s", t.Title, last, repeated)
	}
	err := cmp.Or(
		book.SetPageLayout(t.Title, layout),
		book.SetSheetProps(t.Title, &excelize.SheetPropsOptions{FitToPage: &fit}),
		book.SetPageMargins(t.Title, &excelize.PageLayoutMarginsOptions{Left: &side, Right: &side, Top: &side, Bottom: &foot, Header: new(0.2), Footer: new(0.3)}),
		book.SetHeaderFooter(t.Title, &excelize.HeaderFooterOptions{OddFooter: "&L " + strings.ReplaceAll(footer, "&", "&&") + " · &A&R&P / &N"}),
		book.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: repeated, Scope: t.Title}),
	)
	for _, column := range breaks {
		cell, _ := excelize.CoordinatesToCellName(column+1, 1)
		err = cmp.Or(err, book.InsertPageBreak(t.Title, cell))
	}
	return err
}

// strips lists the columns that begin a new page, if the table needs several across. A mark stays with its note.
func (t *table) strips() (breaks []int) {
	widthOf := func(columns []heading) (sum float64) {
		for _, column := range columns {
			sum += column.Width
		}
		return sum
	}
	start := t.Fixed
	for i := t.Fixed; i < len(t.Columns); i++ {
		if t.Columns[i].Noted && widthOf(t.Columns[:t.Fixed])+widthOf(t.Columns[start:i+1+notedColumns]) > stripWidth {
			breaks, start = append(breaks, i), i
		}
	}
	return breaks
}

// rowHeight is enough for the cell that wraps the most. Spreadsheets differ in whether they work it out themselves.
func (t *table) rowHeight(textOf func(column int) string) float64 {
	lines := 1
	for i, column := range t.Columns {
		lines = max(lines, wrappedLines(textOf(i), column.Width-cellPadding))
	}
	return min(mostHeight, float64(lines)*lineHeight+rowPadding)
}

// wrappedLines estimates how many lines a text takes, breaking at spaces where it can.
func wrappedLines(words string, room float64) int {
	lines, used := 1, 0.0
	for word := range strings.FieldsSeq(words) {
		needs := textWidth(word)
		if used > 0 && used+needs > room {
			lines, used = lines+1, 0
		}
		spilt := math.Ceil(needs/room) - 1
		lines += int(spilt)
		used += needs - spilt*room + textWidth(" ")
	}
	return lines
}

// textWidth is in the widths of a digit, as columns are measured.
func textWidth(word string) (digits float64) {
	for _, r := range word {
		switch {
		case width.LookupRune(r).Kind() == width.EastAsianWide:
			digits += 1.8
		case strings.ContainsRune(" .,:;·()[]'/-ijlft", r):
			digits += 0.55
		default:
			digits++
		}
	}
	return digits
}
