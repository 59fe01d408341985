package class

import (
	"cmp"
	"strconv"

	"github.com/xuri/excelize/v2"
)

func workbook(tables ...*table) ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), tables[0].Title); err != nil {
		return nil, err
	}
	for _, t := range tables {
		if err := t.addSheet(book); err != nil {
			return nil, err
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

// sheetStyles are the workbook's numbers for its styles.
type sheetStyles struct {
	heading int
	cells   map[[2]bool]int // by whether a cell is numeric, and bad
}

func stylesOf(book *excelize.File) (styles sheetStyles, err error) {
	const asText = 49 // Excel's "@", so that editing a name does not make it a formula either
	styles.cells = map[[2]bool]int{}
	for _, kind := range [][2]bool{{false, false}, {false, true}, {true, false}, {true, true}} {
		style := &excelize.Style{Alignment: &excelize.Alignment{Vertical: "center", WrapText: true}}
		if !kind[0] {
			style.NumFmt, style.Alignment.Horizontal, style.Alignment.Indent = asText, "left", 1
		}
		if kind[1] {
			style.Font = &excelize.Font{Color: "B3261E"}
		}
		if styles.cells[kind], err = book.NewStyle(style); err != nil {
			return styles, err
		}
	}
	styles.heading, err = book.NewStyle(&excelize.Style{
		Font: &excelize.Font{Bold: true, Color: "FFFFFF"}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"14467A"}},
		Alignment: &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true},
	})
	return styles, err
}

func (t *table) addSheet(book *excelize.File) error {
	styles, err := stylesOf(book)
	if err == nil {
		_, err = book.NewSheet(t.Title)
	}
	if err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(t.Title)
	if err != nil {
		return err
	}
	values := make([]any, len(t.Columns))
	for i, column := range t.Columns {
		values[i], err = excelize.Cell{StyleID: styles.heading, Value: column.Title}, cmp.Or(err, sheet.SetColWidth(i+1, i+1, column.Width))
	}
	frozen := min(2, len(t.Columns)-1)
	corner, _ := excelize.CoordinatesToCellName(frozen+1, 2)
	err = cmp.Or(err, sheet.SetPanes(&excelize.Panes{Freeze: true, XSplit: frozen, YSplit: 1, TopLeftCell: corner}), sheet.SetRow("A1", values))
	for r, row := range t.Rows {
		for i, c := range row {
			values[i] = excelize.Cell{StyleID: styles.cells[[2]bool{c.Numeric, c.Bad}], Value: c.value()}
		}
		err = cmp.Or(err, sheet.SetRow("A"+strconv.Itoa(r+2), values))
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
