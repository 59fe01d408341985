package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cabsim/internal/training/record"
)

func TestFromADriveToTheClassResults(t *testing.T) {
	lesson, _ := filepath.Abs("../training/record/testdata/lesson.toml")
	t.Chdir(t.TempDir())
	t.Setenv("CABSIM_HOME", "home")
	expect := func(exit status, want string, args ...string) {
		t.Helper()
		var out strings.Builder
		if got := Main(append(args, "--lang", "en"), &out, &out); got != int(exit) || !strings.Contains(out.String(), want) {
			t.Fatalf("%v gave %d, want %d and %q:\n%s", args, got, exit, want, out.String())
		}
	}
	if err := os.WriteFile("class.csv", []byte("학번,이름\n7,가나\n8,다라\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	expect(statusDone, "Newly added: 2", "roster", "class.csv")
	expect(statusBadInput, "holds no records", "results", ".")
	expect(statusBadInput, "not replaced", "run", lesson, "--demo", "--record", "class.csv")
	expect(statusDone, "passed", "run", lesson, "--demo", "--record", "a.cabsim", "--trainee", "가나")
	expect(statusDone, "a.cabsim: verified. 가나", "verify", "a.cabsim")
	expect(statusBadInput, "not a cabsim record", "verify", "class.csv")
	expect(statusDone, "Wrote a.html", "report", "a.cabsim")
	expect(statusBadInput, "not replaced", "report", "a.cabsim", "-o", "a.cabsim")
	expect(statusBadInput, "not replaced", "results", ".", "--roster", "class.csv", "-o", "class")
	expect(statusDone, "does not prove who drove", "results", ".", "--roster", "class.csv", "-o", "marks.xlsx")
	if marks, _ := os.ReadFile("marks.csv"); !strings.Contains(string(marks), "7,가나,0,0,0,,") || !strings.Contains(string(marks), "driven by a script") {
		t.Errorf("the marks are %s", marks)
	}
	expect(statusBadInput, "is not a date", "results", ".", "--from", "yesterday")
	expect(statusBadInput, "Swap them", "results", ".", "--from", "2026-03-02", "--to", "2026-03-01")
	expect(statusBadInput, "holds no lesson", "results", ".", "--lesson", ".")
	expect(statusDone, "outside the class, lessons, dates or mode asked for: 1", "results", ".", "--lesson", "first-drive")
	expect(statusDone, "class.csv: passed over", "results", ".", "--lesson", lesson)

	forged, err := record.Read("a.cabsim")
	if err == nil {
		forged.Score = 99
		err = forged.Write("b.cabsim")
	}
	if err != nil {
		t.Fatal(err)
	}
	expect(statusFailed, "b.cabsim: it says 99", "verify", "a.cabsim", "b.cabsim")
	expect(statusFailed, "Records verified: 1. Files left out: 1.", "results", ".")
}

func TestARunIsNeverAPersonsEvenWithNoCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("CABSIM_HOME", "home")
	lesson := "format = 1\ntitle = 'Wait'\nroute = 'riverside'\nstart.at_m = 600\nstep = [{ say = 'Wait.', done = 'time_s > 1' }]\n"
	if err := os.WriteFile("wait.toml", []byte(lesson), 0o644); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	Main([]string{"run", "wait.toml", "--record", "a.cabsim", "--trainee", "가나"}, &out, &out)
	r, err := record.Read("a.cabsim")
	if err != nil || !r.Passed || !r.Scripted || r.Verify(t.Context()) != nil {
		t.Errorf("got %+v, %v:\n%s", r, err, out.String())
	}
}
