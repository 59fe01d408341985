package menu

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"cabsim/internal/text"
	"cabsim/saves"
)

func TestAClassHistoryShowsAndWritesReadiness(t *testing.T) {
	t.Setenv("PATH", "") // so that no spreadsheet opens
	r := start(t, t.TempDir())
	desk := saves.At(t.TempDir())
	var roster []saves.Trainee
	for i := range 30 {
		roster = append(roster, saves.Trainee{Name: fmt.Sprint("교육생", i+1), Number: fmt.Sprint(20260001 + i), Class: "1반"})
	}
	r.Push(NewHistory(r.App, desk.Folder(), roster, "1반"))
	r.await(t, text.Of("ready.no_records"))
	r.Pop()

	fileAs(t, desk, *sat(t, "hill-start"), roster[1], time.Hour)
	copied := sat(t, "fog") // two trainees with the very same commands prove nothing
	fileAs(t, desk, *copied, roster[2], time.Hour)
	fileAs(t, desk, *copied, roster[3], time.Hour)
	r.Push(NewHistory(r.App, desk.Folder(), roster, "1반"))
	r.await(t, text.Of("ready.class_ready", 30, 0))
	r.CheckFit("a class's history")
	r.Click(text.Plain("교육생2"))
	r.Expect(text.Of("ready.level_underway"))
	if r.Sees(text.Of("ready.drive")) {
		t.Error("the instructor is offered a trainee's drive")
	}
	r.Click(text.Of("ui.back"))

	r.Click(text.Of("menu.marks_open"))
	r.await(t, text.Plain("Saved: "))
	written, _ := filepath.Glob(filepath.Join(exportsFolder(r.App), "*.xlsx"))
	book, err := excelize.OpenFile(written[0])
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows("Readiness")
	if err != nil || len(rows) != 31 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	braking := slices.Index(rows[0], "Braking")
	for i, want := range []string{"No pass yet (0/", "Under way (1/", "No pass yet (0/", "No pass yet (0/"} {
		if got := rows[i+1][braking]; got[:len(want)] != want {
			t.Errorf("trainee %d has %q in braking", i+1, got)
		}
	}
}
