package class

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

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
	cells []string
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

type sheet []row

func (s *sheet) add(at problem.Place, cells []string) error {
	if at.Line > mostRows {
		return refuse(at, "class.too_many_rows", mostRows)
	}
	kept := make([]string, min(len(cells), mostColumns))
	for i := range kept {
		kept[i] = strings.TrimSpace(cells[i])
	}
	if strings.Join(kept, "") != "" {
		*s = append(*s, row{at, kept})
	}
	return nil
}

func refuse(at problem.Place, key string, args ...any) error {
	var problems problem.List
	problems.Add(at, key, args...)
	return problems
}

// readSheets goes by what is in a file, because its name often says otherwise.
func readSheets(path string) ([]sheet, error) {
	data, err := textfile.Bytes(path, textfile.MostBytes)
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(data, []byte("PK")) && len(data) > 2 && data[2] < ' ':
		return readWorkbook(path, data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, refuse(problem.Place{File: path, Line: 1}, "class.old_workbook")
	}
	source, err := textfile.Decode(path, data)
	if err != nil {
		return nil, err
	}
	// The separator is the one that makes the most sense of the header.
	var best sheet
	bestScore := -1
	for _, separator := range ",\t;|" {
		rows, rowsErr := readSeparated(path, source, separator)
		if score := findHeader(rows).score(); score > bestScore {
			best, bestScore, err = rows, score, rowsErr
		}
	}
	return []sheet{best}, err
}

func readSeparated(path, source string, separator rune) (rows sheet, err error) {
	reader := csv.NewReader(strings.NewReader(source))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	if strings.Count(source, string(separator)) > mostRows*mostColumns {
		return nil, refuse(problem.Place{File: path, Line: 1}, "class.too_many_rows", mostRows)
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
		if err := rows.add(at, cells); err != nil {
			return rows, err
		}
	}
}

func readWorkbook(path string, data []byte) (sheets []sheet, err error) {
	unreadable := refuse(problem.Place{File: path, Line: 1}, "class.bad_workbook", mostUnzippedBytes>>20)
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
	reader, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	for at.Line = 1; reader.Next(); at.Line++ {
		cells, err := reader.Columns()
		if *cellsLeft -= 1 + len(cells); *cellsLeft < 0 {
			return nil, refuse(at, "class.too_many_rows", mostRows)
		}
		if err == nil && len(cells) > 0 {
			err = rows.add(at, cells)
		}
		if err != nil {
			return nil, err
		}
	}
	return rows, reader.Error()
}
