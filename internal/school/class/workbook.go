package class

import (
	"cmp"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// workbook has a sheet for each table. The footer is printed on every page.
func workbook(footer string, tables ...*table) ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), tables[0].Title); err != nil {
		return nil, err
	}
	styles, err := stylesOf(book)
	if err != nil {
		return nil, err
	}
	for _, t := range tables {
		if _, err := book.NewSheet(t.Title); err != nil {
			return nil, err
		}
		if err := t.setUpPage(book, footer); err != nil {
			return nil, err
		}
		if err := t.fill(book, styles); err != nil {
			return nil, err
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

// look is what a cell's style depends on.
type look struct{ numeric, bad, shaded bool }

// sheetStyles are the workbook's numbers for its styles.
type sheetStyles struct {
	heading int
	cells   map[look]int
}

func stylesOf(book *excelize.File) (styles sheetStyles, err error) {
	styles.cells = map[look]int{}
	for bits := range 8 {
		l := look{bits&1 != 0, bits&2 != 0, bits&4 != 0}
		if styles.cells[l], err = book.NewStyle(l.style()); err != nil {
			return styles, err
		}
	}
	heading := look{}.style()
	heading.Font.Bold, heading.Font.Color, heading.Fill = true, "FFFFFF", solid("14467A")
	heading.Alignment.Horizontal, heading.Alignment.Indent = "center", 0
	styles.heading, err = book.NewStyle(heading)
	return styles, err
}

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func (l look) style() *excelize.Style {
	const asText = 49 // Excel's "@", so that editing a name does not make it a formula either
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 10},
		Alignment: &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true},
	}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		style.Border = append(style.Border, excelize.Border{Type: side, Color: "C5CDD6", Style: 1})
	}
	if !l.numeric {
		style.NumFmt, style.Alignment.Horizontal, style.Alignment.Indent = asText, "left", 1
	}
	if l.bad { // in bold too, for a printer with no colour
		style.Font.Color, style.Font.Bold = "B3261E", l.numeric
	}
	if l.shaded {
		style.Fill = solid("F1F4F7")
	}
	return style
}

func (t *table) fill(book *excelize.File, styles sheetStyles) error {
	sheet, err := book.NewStreamWriter(t.Title)
	if err != nil {
		return err
	}
	values := make([]any, len(t.Columns))
	for i, column := range t.Columns {
		values[i] = excelize.Cell{StyleID: styles.heading, Value: column.Title}
		err = cmp.Or(err, sheet.SetColWidth(i+1, i+1, column.Width))
	}
	corner, _ := excelize.CoordinatesToCellName(t.Fixed+1, 2)
	height := t.rowHeight(func(column int) string { return t.Columns[column].Title })
	err = cmp.Or(err,
		sheet.SetPanes(&excelize.Panes{Freeze: true, XSplit: t.Fixed, YSplit: 1, TopLeftCell: corner}),
		sheet.SetRow("A1", values, excelize.RowOpts{Height: height}))
	for r, row := range t.Rows {
		for i, c := range row {
			values[i] = excelize.Cell{StyleID: styles.cells[look{c.Numeric, c.Bad, r%2 == 1}], Value: c.value()}
		}
		height = t.rowHeight(func(column int) string { return row[column].Text })
		err = cmp.Or(err, sheet.SetRow("A"+strconv.Itoa(r+2), values, excelize.RowOpts{Height: height}))
	}
	return cmp.Or(err, sheet.Flush())
}

func (c cell) value() any {
	if number, err := strconv.ParseFloat(c.Text, 64); c.Numeric && err == nil {
		return number
	}
	if c.Text == "" {
		return nil
	}
	return c.Text
}
