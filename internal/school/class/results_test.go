package class

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

func theSet(t testing.TB) []*lessons.Lesson {
	set, err := ReadSet("../../training/record/testdata/lesson.toml")
	must(t, err)
	return set
}

// driven is the model answer or a careless drive, given again as a person's commands.
func driven(t testing.TB, mode lessons.Mode, careless bool) *record.Record {
	lesson := theSet(t)[0]
	a, runner := attempt.New(lesson, mode), attempt.NewDemo(lesson)
	if careless {
		lines, err := lesson.ReadScript("../../training/record/testdata/careless.drive")
		must(t, err)
		runner = attempt.NewRunner(lines)
	}
	must(t, runner.Run(a))
	return byHand(a)
}

func byHand(a *attempt.Attempt) *record.Record {
	a.Log = slices.DeleteFunc(a.Log, func(l attempt.Logged) bool { return !l.Command.IsDrivers() })
	for i := range a.Log {
		a.Log[i].By = attempt.Person
	}
	return record.New(a.Replay().End(), saves.Trainee{})
}

// classroom is a folder that records are handed in to, a minute apart.
type classroom struct {
	testing.TB
	folder string
	count  int
}

func (c *classroom) handIn(r *record.Record, name, number string) (path string) {
	return c.handInAs(r, saves.Trainee{Name: name, Number: number})
}

func (c *classroom) handInAs(r *record.Record, trainee saves.Trainee) (path string) {
	c.count++
	own := *r
	own.Trainee, own.Started = trainee, time.Date(2026, 3, 2, 9, c.count, 0, 0, time.UTC)
	own.ID = saves.NewID(own.Started)
	path = filepath.Join(c.folder, fmt.Sprint("PC ", c.count%3), fmt.Sprint(c.count, saves.Extension))
	must(c, os.MkdirAll(filepath.Dir(path), 0o755))
	must(c, own.Write(path))
	return path
}

// results returns the path that the files begin with.
func (c *classroom) results(options Options) (*Results, string) {
	calls := 0
	results, err := Gather(c.Context(), c.folder, func(done, _ int) { calls = done })
	must(c, err)
	if calls != len(results.papers) {
		c.Errorf("progress stopped at %d", calls)
	}
	base := filepath.Join(c.TempDir(), "out")
	_, err = results.Write(base, options, text.English)
	must(c, err)
	return results, base
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantIn(t *testing.T, path string, parts ...string) {
	t.Helper()
	data, _ := os.ReadFile(path)
	for _, part := range parts {
		if !strings.Contains(string(data), part) {
			t.Errorf("%s lacks %q:\n%s", filepath.Base(path), part, data)
		}
	}
}

func TestWhichAttemptGivesTheMark(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	good, bad, guided := driven(t, lessons.Exam, false), driven(t, lessons.Exam, true), driven(t, lessons.Guided, false)
	c.handIn(bad, "가", "1")
	c.handIn(good, "가", "") // the same trainee, who left the number out
	c.handIn(guided, "가", "1")
	const passed, failed = "1,가,1,1,0,100,,100,,100,,,100,Passed,3\r", "1,가,1,0,0,76,,75,,77,,,76,Failed,3\r"
	for take, want := range map[Take]string{Best: passed, First: failed, Last: passed} {
		_, base := c.results(Options{Set: theSet(t), Take: take, Roster: []saves.Trainee{{Name: "나", Number: "2"}}})
		wantIn(t, base+".csv", "\uFEFFStudent number,Name,", `"Caution, then a stop",Outcome,Tries`, want, "2,나,0,0,0,,")
		wantIn(t, base+"-rules.csv", "Overspeed,1,1,1,")
	}
	c.handIn(guided, "다", "3")
	_, base := c.results(Options{})
	wantIn(t, base+".csv", `100,"Passed, to be checked · Guided · same commands as another trainee`)
	_, base = c.results(Options{ExamsOnly: true})
	wantIn(t, base+".csv", "3,다,0,0,0,,")
}

func TestBadFilesAreListedAndLeftOut(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	r := driven(t, lessons.Exam, true)
	data, _ := os.ReadFile(c.handIn(r, "가", "1"))
	must(t, os.WriteFile(filepath.Join(c.folder, "a longer name.CABSIM"), data, 0o644))
	must(t, os.WriteFile(filepath.Join(c.folder, "cut.cabsim"), data[:len(data)/2], 0o644))
	forged, easier := *r, *r
	forged.Score, forged.Passed = 100, true
	easier.Sources.Lesson.Text += "# edited\n"
	c.handIn(&forged, "나", "2")
	c.handIn(&easier, "가", "1")
	results, base := c.results(Options{})
	if summary := results.Summarise(Options{}); summary.Headline != text.Of("class.summary", 2, 3) {
		t.Errorf("got %+v", summary)
	}
	for _, file := range []string{".html", "-records.csv"} {
		wantIn(t, base+file, "cut.cabsim: the file is damaged", "name.CABSIM: it is a copy", "it says 100 (Passed)")
	}
	wantIn(t, base+".csv", "["+r.Edition()+"]", "["+easier.Edition()+"]")
	if marks, _ := os.ReadFile(base + ".csv"); strings.Contains(string(marks), "나") {
		t.Error("a forged mark is in the table")
	}
}

func TestNamesStayText(t *testing.T) {
	c := &classroom{TB: t, folder: t.TempDir()}
	r := driven(t, lessons.Exam, false)
	c.handIn(r, "=1+1", "007")
	c.handIn(r, "<b>", "@8;＝9")
	_, base := c.results(Options{})
	wantIn(t, base+".csv", "007,'=1+1,", "'@8;'＝9,<b>,")
	wantIn(t, base+".html", ">&lt;b&gt;</td>")
	book, err := excelize.OpenFile(base + ".xlsx")
	must(t, err)
	defer book.Close()
	for at, want := range map[string]string{"A2": "007", "B2": "=1+1", "B3": "<b>", "F2": "100"} {
		value, _ := book.GetCellValue("Marks", at)
		formula, _ := book.GetCellFormula("Marks", at)
		kind, _ := book.GetCellType("Marks", at)
		if value != want || formula != "" || (kind == excelize.CellTypeInlineString) != (at != "F2") {
			t.Errorf("%s is %q of type %v, with the formula %q", at, value, kind, formula)
		}
	}
}

func BenchmarkResultsOf1000Records(b *testing.B) {
	c := &classroom{TB: b, folder: b.TempDir()}
	drives := []*record.Record{driven(b, lessons.Exam, false), driven(b, lessons.Exam, true)}
	for i := range 1000 {
		c.handIn(drives[i%2], fmt.Sprint("교육생 ", i/25), fmt.Sprint(i/25))
	}
	for b.Loop() {
		c.results(Options{})
	}
	b.ReportMetric((drives[0].DurationS+drives[1].DurationS)/2, "driven-s/record")
}
