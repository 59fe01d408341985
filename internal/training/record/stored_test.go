package record

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/saves"
)

var update = flag.Bool("update", false, "make again the stored records of the current revision that no longer verify")

// revisions has a folder of records for each revision, named ENGINE-MARKING.
const revisions = "testdata/revisions/"

// released seals the folder of each revision that users have had, by the checksum of its files.
var released = map[string]string{
	"1-1": "873ca843ae439659",
}

// storedDrives are built-in lessons, or lessons in testdata/recipes. A .drive file there replaces the model answer.
var storedDrives = []string{
	"ats-caution", "ats-r1-15ks", "ats-change-ends", "atc-code-drops", "atc-stop-and-proceed", "ato-supervise", "cbtc-integrity",
	"etcs-fallback", "two-handle", "cold-start", "neutral-ac-dc", "changeover-to-atc", "single-line", "rescue", "low-air", "wet-rail",
	"drill-red-signal", "own-base-train", "own-whole-train", "failed-collision", "scripted-instructor", "reckless",
	"token-block", "licence-ac-dc", "licence-seized-brake", "drill-diagnosis", "metro-reds", "calls-boards",
}

func storedIn(t *testing.T, folder string) []string {
	paths, err := filepath.Glob(revisions + folder + "/*" + saves.Extension)
	must(t, err)
	return paths
}

func TestStoredRecordsOfThisRevisionKeepEveryDigit(t *testing.T) {
	folder := Current().String()
	remedy := "If the change is meant, run: go test ./internal/training/record -run Stored -update"
	if released[folder] != "" {
		remedy = "This revision has been released. If the change is meant, raise it in revision.go."
	}
	for _, name := range storedDrives {
		path := revisions + folder + "/" + name + saves.Extension
		err := verifyCurrent(t, path)
		if err != nil && *update && released[folder] == "" {
			must(t, os.MkdirAll(filepath.Dir(path), 0o750))
			must(t, driveRecipe(t, name).Write(path))
			err = verifyCurrent(t, path)
		}
		if err != nil {
			t.Errorf("%v\n%s", err, remedy)
		}
	}
}

func verifyCurrent(t *testing.T, path string) error {
	r, err := Read(path)
	if err != nil {
		return err
	}
	if r.Revision != Current() {
		return fmt.Errorf("%s is of revision %v", path, r.Revision)
	}
	return r.Check(t.Context()).Why
}

func driveRecipe(t *testing.T, name string) *Record {
	recipe, source := "testdata/recipes/"+name, name
	if _, err := os.Stat(recipe + ".toml"); err == nil {
		source = recipe + ".toml"
	}
	lesson, err := lessons.Read(source, 41)
	must(t, err)
	runner := attempt.NewDemo(lesson)
	if _, err := os.Stat(recipe + ".drive"); err == nil {
		lines, err := lesson.ReadScript(recipe + ".drive")
		must(t, err)
		runner = attempt.NewRunner(lines)
	}
	a := attempt.New(lesson, lesson.Modes[0])
	must(t, runner.Run(a))
	return of(a, saves.Summary{ID: "stored-" + name, Started: time.Date(2026, 3, 2, 9, 0, 0, 0, time.UTC)}, nil)
}

func TestStoredRecordsOfEarlierRevisionsStillHold(t *testing.T) {
	list, err := os.ReadFile(revisions + "changed.txt")
	must(t, err)
	changed := map[string]string{}
	for line := range strings.Lines(string(list)) {
		if words := strings.Fields(line); len(words) > 2 && words[0] != "#" {
			changed[words[0]] = words[1]
		}
	}
	for _, path := range storedIn(t, "*") {
		folder := filepath.Base(filepath.Dir(path))
		if folder == Current().String() {
			continue
		}
		r, err := Read(path)
		must(t, err)
		if r.Revision.String() != folder {
			t.Errorf("%s is of revision %v", path, r.Revision)
		}
		if _, err := r.Replay(); err != nil {
			t.Errorf("its lesson and commands must always be read: %v", err)
		}
		found, name := r.Check(t.Context()), folder+"/"+strings.TrimSuffix(filepath.Base(path), saves.Extension)
		if got := change(r, found); got != changed[name] {
			t.Errorf("%s is %q, but %schanged.txt has %q. %v", name, got, revisions, changed[name], found.Why)
		}
	}
}

// change is the word that changed.txt needs for a finding. The first three are no words, so no line can excuse them.
func change(r *Record, found Finding) string {
	switch {
	case found.Agreement == Altered:
		return "taken for a forgery"
	case found.Agreement == Unrepeatable && r.Revision.Engine == engineRevision:
		return "driven otherwise by the same engine revision"
	case found.Agreement == Remarked && r.Revision.Marking == markingRevision:
		return "marked otherwise by the same marking revision"
	case found.Agreement == Unrepeatable:
		return "unrepeatable"
	case !found.Holds:
		return "verdict"
	}
	return ""
}

func TestStoredRecordsAreNeverMadeAgainOnceReleased(t *testing.T) {
	for folder, want := range released {
		sum := sha256.New()
		for _, path := range storedIn(t, folder) {
			data, err := os.ReadFile(path)
			must(t, err)
			sum.Write(data)
		}
		if got := fmt.Sprintf("%.8x", sum.Sum(nil)); got != want {
			t.Errorf("the records in %s have the checksum %s, and were released with %s", folder, got, want)
		}
	}
	folders, err := filepath.Glob(revisions + "*-*")
	must(t, err)
	folders = slices.DeleteFunc(folders, func(path string) bool {
		return released[filepath.Base(path)] != "" || filepath.Base(path) == Current().String()
	})
	if len(folders) > 0 {
		t.Errorf("%v is neither released nor current", folders)
	}
}

func TestStoredListHasTheBuiltInFilesOfEachRelease(t *testing.T) {
	for revision := range released {
		if !strings.Contains(releasedFiles, "\n"+revision+" ") && revision != Current().String() {
			t.Errorf("released.txt has no files of revision %s", revision)
		}
	}
	if released[Current().String()] == "" {
		return
	}
	catalogue, err := ReadCatalogue()
	must(t, err)
	var missing []string
	for file, name := range catalogue.names {
		line := fmt.Sprintln(file.revision, file.checksum, name)
		if !strings.Contains(releasedFiles, line) {
			missing = append(missing, line)
		}
	}
	slices.Sort(missing)
	if *update {
		must(t, os.WriteFile("released.txt", []byte(releasedFiles+strings.Join(missing, "")), 0o600))
	} else if len(missing) > 0 {
		t.Errorf("released.txt lacks %d built-in files. Run: go test ./internal/training/record -run Stored -update", len(missing))
	}
}
