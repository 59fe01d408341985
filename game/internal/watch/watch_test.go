package watch

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func write(t *testing.T, path string) {
	t.Helper()
	if err := os.WriteFile(path, []byte("format = 1\n"), 0o666); err != nil {
		t.Fatal(err)
	}
}

func savedWithin(f *Files, limit time.Duration) bool {
	const frame = 5 * time.Millisecond
	for range limit / frame {
		if time.Sleep(frame); f.Saved(frame) {
			return true
		}
	}
	return false
}

func TestEveryWayOfSavingIsSeen(t *testing.T) {
	folder, lessons := t.TempDir(), t.TempDir()
	file := filepath.Join(folder, "주의 신호.toml")
	write(t, file)
	f := New(file, lessons)
	replace := func() {
		write(t, file+"~")
		if err := os.Rename(file+"~", file); err != nil {
			t.Fatal(err)
		}
	}
	for i, save := range []func(){
		func() { write(t, file) }, replace, replace, func() { write(t, filepath.Join(lessons, "New.TOML")) },
	} {
		if save(); !savedWithin(f, 10*time.Second) {
			t.Fatalf("save %d was missed", i)
		}
	}
	write(t, filepath.Join(folder, "other.toml"))
	write(t, filepath.Join(lessons, "notes.txt"))
	if savedWithin(f, 4*lookEvery) {
		t.Error("another file counted as a save")
	}
}

func TestADriveThatComesAndGoesIsNoSave(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "share")
	file := filepath.Join(folder, "lesson.toml")
	must(t, os.Mkdir(folder, 0o777))
	write(t, file)
	f := New(file, folder)
	for _, move := range [][2]string{{folder, folder + " away"}, {folder + " away", folder}} {
		must(t, os.Rename(move[0], move[1]))
		if savedWithin(f, 4*lookEvery) {
			t.Errorf("moving %s counted as a save", move[0])
		}
	}
	must(t, os.Remove(file))
	if !savedWithin(f, 10*time.Second) {
		t.Error("deleting the file was missed")
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
