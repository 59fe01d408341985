package roster

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"cabsim/internal/base/lazy"
	"cabsim/internal/base/textfile"
	"cabsim/internal/problem"
)

// A roster may be far larger than any class, but a spreadsheet can claim a million rows in a few bytes.
const (
	mostRows          = 10_000
	mostColumns       = 100
	mostCells         = 3_000_000 // empty ones and empty rows included
	mostUnzippedBytes = 16 << 20
)

// row is a row of a spreadsheet that has something in it.
type row struct {
	problem.Place
	cells  []string
	hidden bool
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// filled is the cells that are not empty.
func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

// between empties the cells outside some columns.
func (r row) between(left, right int) row {
	r.cells = slices.Clone(r.cells[:min(right, len(r.cells))])
	clear(r.cells[:min(left, len(r.cells))])
	return r
}

type sheet struct {
	name string
	rows []row
}

func (s *sheet) add(at problem.Place, cells []string, hidden bool) error {
	if at.Line > mostRows {
		return refuse(at, "roster.too_many_rows", mostRows)
	}
	kept := make([]string, min(len(cells), mostColumns))
	for i := range kept {
		kept[i] = norm.NFC.String(strings.TrimFunc(cells[i], func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }))
	}
	if strings.Join(kept, "") != "" {
		s.rows = append(s.rows, row{at, kept, hidden})
	}
	return nil
}

func refuse(at problem.Place, key string, args ...any) error {
	var problems problem.List
	problems.Add(at, key, args...)
	return problems
}

var webPage = lazy.Compile(`(?i)^\s*<(?:\?xml|!doctype|html|table|meta)`)

// readSheets goes by what is in a file, because its name often says otherwise.
func readSheets(path string) ([]sheet, error) {
	data, err := textfile.Bytes(path, textfile.MostBytes)
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(data, []byte("PK")) && len(data) > 2 && data[2] < ' ':
		return readWorkbook(path, data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, refuse(problem.Place{File: path, Line: 1}, "roster.old_workbook")
	}
	source, err := textfile.Decode(path, data)
	if err != nil {
		return nil, err
	}
	if webPage.MatchString(source) { // what many school systems export as .xls
		return nil, refuse(problem.Place{File: path, Line: 1}, "roster.old_workbook")
	}
	// The separator is the one that splits the most rows.
	var best sheet
	bestScore := -1
	for _, separator := range "\t;|," {
		rows, rowsErr := readSeparated(path, source, separator)
		score := 0
		for _, r := range rows.rows {
			score += min(len(r.cells)-1, 1)
		}
		if score > bestScore || score == 0 && bestScore == 0 {
			best, bestScore, err = rows, score, rowsErr
		}
	}
	return []sheet{best}, err
}

func readSeparated(path, source string, separator rune) (rows sheet, err error) {
	reader := csv.NewReader(strings.NewReader(source))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	if strings.Count(source, string(separator)) > mostRows*mostColumns {
		return rows, refuse(problem.Place{File: path, Line: 1}, "roster.too_many_rows", mostRows)
	}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, refuse(problem.Place{File: path, Line: 1}, "file.unreadable", err)
		}
		at := problem.Place{File: path}
		at.Line, _ = reader.FieldPos(0)
		// A quote that is never closed swallows every row below it.
		if last := cells[len(cells)-1]; reader.InputOffset() == int64(len(source)) && strings.Contains(last, "\n") &&
			!strings.HasSuffix(strings.TrimSpace(source), `"`) {
			return rows, refuse(at, "file.unclosed", `"`, `"`)
		}
		if err := rows.add(at, cells, false); err != nil {
			return rows, err
		}
	}
}

func readWorkbook(path string, data []byte) (sheets []sheet, err error) {
	unreadable := refuse(problem.Place{File: path, Line: 1}, "roster.bad_workbook", mostUnzippedBytes>>20)
	defer func() {
		if recover() != nil { // the library trusts a workbook's indexes
			sheets, err = nil, unreadable
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: mostUnzippedBytes, UnzipXMLSizeLimit: mostUnzippedBytes})
	if err != nil {
		return nil, unreadable
	}
	defer book.Close()
	names, cellsLeft := book.GetSheetList(), mostCells
	for _, name := range names {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		at := problem.Place{File: path}
		if len(names) > 1 {
			at.File += " [" + name + "]"
		}
		rows, err := readWorksheet(book, name, at, &cellsLeft)
		if _, explained := errors.AsType[problem.List](err); explained {
			return nil, err
		} else if err != nil {
			return nil, unreadable
		}
		sheets = append(sheets, rows)
	}
	return sheets, nil
}

func readWorksheet(book *excelize.File, name string, at problem.Place, cellsLeft *int) (rows sheet, err error) {
	rows.name = name
	reader, err := book.Rows(name)
	if err != nil {
		return rows, err
	}
	defer reader.Close()
	for at.Line = 1; reader.Next(); at.Line++ {
		hidden := reader.GetRowOpts().Hidden
		cells, err := reader.Columns()
		if *cellsLeft -= 1 + len(cells); *cellsLeft < 0 {
			return rows, refuse(at, "roster.too_many_rows", mostRows)
		}
		if err == nil && len(cells) > 0 {
			err = rows.add(at, cells, hidden)
		}
		if err != nil {
			return rows, err
		}
	}
	return rows, reader.Error()
}
