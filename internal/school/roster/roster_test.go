package roster

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"

	"cabsim/internal/text"
	"cabsim/saves"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func rosterFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "명단.csv")
	must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func TestRostersAsPeopleSaveThem(t *testing.T) {
	const both, names = "[가나 (007) 다라 (2026002)]", "[가나 다라]"
	cp949, _ := korean.EUCKR.NewEncoder().String("학번,이름\r\n007,가나\r\n2026002,다라\r\n")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("반\t성 명\t학번\r\n\t가나\t007\r\n\t다라\t2026002")
	for content, want := range map[string]string{
		cp949: both,
		utf16: both,
		"교육생,,\n,,\n번호,성명(한글),학번\n1,가나,007\n\n2,다라,2026002\n3,,\n합계,2,\n※ 비고,x,":            both,
		"sep=;\nClass 1, spring\nNAME; Student No.\n\"가나\"; \"=\"\"007\"\"\"\n다라;2026002.0": both,
		"name,id\n가나,'007\nname,id\n다라,\"2,026,002\"\n가나,００７":                               both,
		"학번,이름\n-,\n007,가나\n2 026 002,다라\n2.026.002,다라\n2.026002E+06,다라":                    both,
		"No,이름\n1,가나\n2,다라":                    names,
		"이름\n가나\n\n다라\n":                       names,
		"성,이름\n가,나\n다,라":                       names,
		"Last name,First name\nB,A":            "[A B]",
		"Name\n=1+1\n<b>\n\"B, A\"":            "[=1+1 <b> B, A]",
		"가나,007":                               "[가나 (007)]",
		"이름,학번\n":                              ":1: No trainees were found",
		"이름,학번\n\n,007":                        ":3: Number 007 has no name",
		"이름,학번\n가나,2.02601E+11":                ":2: The student number was rounded",
		"이름,학번\n가나,1\n다라,1":                    ":3: Number 1 belongs to somebody else in row 2",
		"이름\n가나\n가나":                           ":3: 가나 is also in row 2",
		"Name\n???":                            ":2: The name \"???\" lost",
		"이름,학번\n\"가나,1\n다라,2\n":                ":2: The \" opened",
		"이름" + strings.Repeat("\n가", mostRows): ":10001: The roster is too large",
		"<html><table>":                        ":1: This is an old-style",
		"PK\x03\x04 cut short":                 ":1: This cannot be read as an xlsx",
		"\xD0\xCF\x11\xE0":                     ":1: This is an old-style",
	} {
		got, err := Read(rosterFile(t, content))
		if !strings.Contains(fmt.Sprint(got, err), want) {
			t.Errorf("%.80q gave %v, %v; want %s", content, got, err, want)
		}
	}
}

func TestImportingAWorkbookTwiceAddsNobodyTwice(t *testing.T) {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "명단.xlsx")
	zeros, _ := book.NewStyle(&excelize.Style{CustomNumFmt: new("000")})
	must(t, book.SetCellStr("Sheet1", "B1", "2026학년도 1반"))
	must(t, book.MergeCell("Sheet1", "B1", "C1"))
	must(t, book.SetSheetRow("Sheet1", "B3", &[]any{"학번", "성명"}))
	must(t, book.SetSheetRow("Sheet1", "B4", &[]any{7, "가나"}))
	must(t, book.SetCellStyle("Sheet1", "B4", "B4", zeros))
	must(t, book.SetSheetRow("Sheet1", "B6", &[]any{2026010203041, "다라"}))
	for sheet, name := range map[string]string{"2반": "마바", "hidden": "사아"} {
		_, _ = book.NewSheet(sheet)
		must(t, book.SetSheetCol(sheet, "A1", &[]any{"Name", name}))
	}
	must(t, book.SetSheetVisible("hidden", false))
	must(t, book.SaveAs(path))
	store := saves.At(t.TempDir())
	for _, want := range []int{3, 0} {
		listed, err := Read(path)
		must(t, err)
		said, err := Import(store, listed)
		if fmt.Sprint(listed) != "[가나 (007) 다라 (2026010203041) 마바 (2반)]" || said != text.Of("roster.imported", 3, want) {
			t.Errorf("got %v, %s, %v", listed, said.En, err)
		}
	}
}

func TestAWorkbookOfFarFlungCellsIsRefused(t *testing.T) {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "a.xlsx")
	sheet, err := book.NewStreamWriter("Sheet1")
	must(t, err)
	for row := range 300 {
		must(t, sheet.SetRow(fmt.Sprint("XFD", row+1), []any{1}))
	}
	must(t, sheet.Flush())
	must(t, book.SaveAs(path))
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
}
