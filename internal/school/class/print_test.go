package class

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestWideMarksPrintInStripsThatAllHaveTheNames(t *testing.T) {
	marks := &table{Title: "성적", Fixed: 2, Columns: []heading{{Title: "학번", Width: 13}, {Title: "이름", Width: 14}}}
	for range 7 {
		marks.Columns = append(marks.Columns, heading{Title: "운전실 선택과 ATS 초기설정", Width: 15, Noted: true}, heading{Width: 31}, heading{Width: 7})
	}
	marks.Rows = [][]cell{make([]cell, len(marks.Columns))}
	marks.Rows[0][3].Text = strings.Repeat("확인 필요 ", 9)
	if got := marks.strips(); !slices.Equal(got, []int{11, 20}) {
		t.Errorf("pages begin at the columns %v", got)
	}
	data, err := workbook("R&D", marks)
	must(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(data))
	must(t, err)
	if names := book.GetDefinedName(); len(names) != 1 || names[0].RefersTo != "'성적'!$A:$B,'성적'!$1:$1" {
		t.Errorf("each page repeats %v", names)
	}
	layout, err := book.GetPageLayout("성적")
	must(t, err)
	footer, err := book.GetHeaderFooter("성적")
	must(t, err)
	if *layout.Orientation != "landscape" || *layout.AdjustTo != stripScale || !strings.Contains(footer.OddFooter, "R&&D") {
		t.Errorf("%+v, %+v", layout, footer)
	}
	for row, lines := range map[int]float64{1: 2, 2: 3} {
		if height, _ := book.GetRowHeight("성적", row); height < lines*lineHeight {
			t.Errorf("row %d is %g high", row, height)
		}
	}
}
