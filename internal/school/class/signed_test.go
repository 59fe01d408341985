package class

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

func TestAnExamAtTheSchoolsDeskOutranksWhateverIsHandedIn(t *testing.T) {
	room, school, home := &classroom{TB: t, folder: t.TempDir()}, t.TempDir(), t.TempDir()
	good, bad := driven(t, lessons.Exam, false), driven(t, lessons.Exam, true)
	sit := func(desk string, drive *record.Record, number string, notes ...record.Note) {
		key, err := record.OpenKey(desk)
		must(t, err)
		replay, err := drive.Replay()
		must(t, err)
		a := replay.End()
		who := saves.Summary{ID: saves.NewID(time.Now()), Trainee: saves.Trainee{Name: "n" + number, Number: number}, Started: time.Now()}
		r, err := record.Sign(a, record.PackModel(a.Lesson), who, record.Witness{Try: 1, Tries: 1, Notes: notes}, key)
		must(t, err)
		must(t, r.Write(filepath.Join(room.folder, r.FileName())))
	}
	sit(school, bad, "1")
	sit(home, good, "1")
	room.handIn(good, "n1", "1")
	sit(school, good, "2", record.Note{Kind: record.NoteVoid})
	room.handIn(good, "n2", "2")
	sit(home, good, "3")
	room.handIn(good, "n4", "4")

	options := Options{Desks: record.OwnDesk(school)}
	results, base := room.results(options)
	read := func(ending string) string {
		data, err := os.ReadFile(base + ending)
		must(t, err)
		return string(data)
	}
	rows := strings.Split(read(".csv"), "\n")
	for i, want := range []string{"Failed · signed", "signed · void at the desk", "signed by an unknown key", "· not signed"} {
		if !strings.Contains(rows[i+1], want) || !strings.Contains(read(".html"), want) {
			t.Errorf("no %q in %s", want, rows[i+1])
		}
	}
	if !strings.Contains(read("-records.csv"), "Signed by this school's desk ("+string(options.Desks[0])+") · try 1 of 1") {
		t.Error(read("-records.csv"))
	}
	options.SignedOnly = true
	for _, line := range results.Lines(options) {
		if line.Taken != (line.Signature == "desk") {
			t.Errorf("%+v", line)
		}
	}
}
