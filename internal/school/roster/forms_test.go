package roster

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/xuri/excelize/v2"

	"cabsim/saves"
)

const four = "0012 가나다, 0013 라마바, 0014 사아자, 0107 차카타"

func listed(trainees []saves.Trainee) string {
	var people []string
	for _, t := range trainees {
		people = append(people, strings.Join(strings.Fields(t.Number+" "+t.Name+" "+t.Class), " "))
	}
	slices.Sort(people)
	return strings.Join(people, ", ")
}

// form is one roster of testdata/forms.txtar, which explains the notation.
type form struct {
	want   string
	names  []string
	sheets [][][]string
}

func parseForm(source string) form {
	f := form{want: four}
	for line := range strings.Lines(source) {
		line = strings.TrimSuffix(line, "\n")
		if want, ok := strings.CutPrefix(line, "= "); ok {
			f.want = want
			continue
		}
		if name, ok := strings.CutPrefix(line, "@ "); ok {
			f.names, f.sheets = append(f.names, name), append(f.sheets, nil)
			continue
		}
		if f.sheets == nil {
			f.names, f.sheets = []string{"Sheet1"}, make([][][]string, 1)
		}
		last := &f.sheets[len(f.sheets)-1]
		*last = append(*last, strings.Split(strings.ReplaceAll(line, `\n`, "\n"), "|"))
	}
	return f
}

// save writes the form as xlsx and, if it has one sheet, as CSV.
func (f form) save(t *testing.T) []string {
	book, base := excelize.NewFile(), filepath.Join(t.TempDir(), "roster")
	must(t, book.SetSheetName("Sheet1", f.names[0]))
	for i, name := range f.names {
		_, err := book.NewSheet(name)
		must(t, err)
		for r, cells := range f.sheets[i] {
			must(t, book.SetSheetRow(name, fmt.Sprint("A", r+1), &cells))
		}
	}
	must(t, book.SaveAs(base+".xlsx"))
	if len(f.sheets) > 1 {
		return []string{base + ".xlsx"}
	}
	var separated strings.Builder
	must(t, csv.NewWriter(&separated).WriteAll(f.sheets[0]))
	must(t, os.WriteFile(base+".csv", []byte(separated.String()), 0o644))
	return []string{base + ".xlsx", base + ".csv"}
}

func TestOrdinaryForms(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/forms.txtar")
	must(t, err)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			f := parseForm(string(file.Data))
			for _, path := range f.save(t) {
				if got, err := Read(path); listed(got) != f.want {
					t.Fatalf("%s gave %s %v", filepath.Ext(path), listed(got), err)
				}
			}
		})
	}
}

func TestWhatIsLeftOutIsSaid(t *testing.T) {
	path := parseForm("@ 명단\n학번|성명|비고\n0012|가나다\n0013|라마바\n0015|김철수|자퇴\n|총 3명\n@ 강사\n성명\n파하가\n").save(t)[0]
	book, err := excelize.OpenFile(path)
	must(t, err)
	must(t, book.SetRowVisible("명단", 3, false))
	must(t, book.Save())
	r, err := Open(path)
	must(t, err)
	want := []string{
		"명단 A2:C5: names: column B (성명); student numbers: column A (학번); class: none.",
		`  Row 3, "라마바": left out (a hidden row).`,
		`  Row 4, "김철수": left out (not attending).`,
		`  Row 5, "총 3명": left out (not a trainee's row).`,
		"강사 A2:A2: left out (seems to be staff).",
	}
	var got []string
	for _, note := range r.Notes() {
		got = append(got, note.En)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func FuzzAnyTextIsReadOrRefused(f *testing.F) {
	f.Add("반,학번,성명,,학번,성명\n1반,0012,가나다,,0013,라마바\n합계,2")
	f.Add("성명,가나다,라마바\n학번,12,13")
	f.Fuzz(func(t *testing.T, content string) {
		if r, err := Open(rosterFile(t, content)); err == nil {
			trainees, err := r.Trainees()
			if len(r.Notes()) == 0 || (err == nil) == (len(trainees) == 0) {
				t.Errorf("got %v, %v", trainees, err)
			}
		}
	})
}
