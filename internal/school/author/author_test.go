package author

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/school/check"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

func must[T any](t *testing.T) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func TestTheStartersPassTheCheckAndSuitNotepad(t *testing.T) {
	folder := t.TempDir()
	for lang, name := range []string{"my-lesson.toml", "my-lesson-2.toml"} {
		path := must[string](t)(Starter(text.Lang(lang)).SaveIn(folder, ""))
		if r := check.File(path); filepath.Base(path) != name || len(r.Problems)+len(r.Notes) > 0 {
			t.Errorf("%s: %v %v", path, r.Problems, r.Notes)
		}
		saved, _ := os.ReadFile(path)
		if !bytes.HasPrefix(saved, []byte("\uFEFF#")) || bytes.Count(saved, []byte("\n")) != bytes.Count(saved, []byte("\r\n")) {
			t.Errorf("%s lacks the mark or CRLF", path)
		}
	}
}

func TestNothingIsReplaced(t *testing.T) {
	folder := t.TempDir()
	taken := filepath.Join(folder, norm.NFD.String("Exam 한글.toml"))
	if err := os.WriteFile(taken, []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"Exam 한글": "already", "exam 한글": "already", "ATS-R1-15KS": "built-in", "a?": "will not do", "NUL": "will not do", " ": "will not do",
	} {
		if _, err := Starter(text.English).SaveIn(folder, name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v", name, err)
		}
	}
	if files, _ := os.ReadDir(folder); len(files) != 1 || string(must[[]byte](t)(os.ReadFile(taken))) != "mine" {
		t.Errorf("the folder holds %v", files)
	}
}

func TestAFolderListsLessonsAndNotTheirParts(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"sanbon", "ato", "ats-r1-15ks"} {
		must[string](t)(must[Draft](t)(Copy(name)).SaveIn(folder, ""))
	}
	for _, name := range []string{"broken.toml", "notepad.toml.txt", "notes.txt", "old.toml.bak"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("format = 1"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var listed []string
	for _, own := range Folder(folder) {
		listed = append(listed, own.ID+map[bool]string{true: "!"}[own.Faulty])
	}
	if want := []string{"broken!", "my-ats-r1-15ks", "notepad!"}; !slices.Equal(listed, want) {
		t.Errorf("listed %v, want %v", listed, want)
	}
}

func TestAScriptDrivesAnyDriveAgainExactly(t *testing.T) {
	lesson := must[*lessons.Lesson](t)(lessons.Read(write(t, []byte(head+"route = 'sanbon'\n")), 1))
	for seed := range uint64(20) {
		random, a := rand.New(rand.NewPCG(seed, 0)), attempt.New(lesson, lessons.Practice)
		for range 3000 {
			for random.IntN(25) == 0 { // at times several in one tick
				a.Do(attempt.Person, []command.Command{
					command.With(command.Handle, cab.Notch(random.IntN(12))), command.With(command.Press, cab.Button(random.IntN(5))),
					command.With(command.Release, cab.Button(random.IntN(3))), command.With(command.Call, uint8(random.IntN(4))),
				}[random.IntN(4)])
			}
			a.Tick()
		}
		a.Do(attempt.Person, command.Command{Verb: command.Finish})
		path := write(t, []byte(strings.Join(Script(a), "\n")))
		lines, err := lesson.ReadScript(path)
		again := attempt.New(lesson, lessons.Practice)
		if err != nil || attempt.NewRunner(lines).Run(again) != nil {
			t.Fatal(err)
		}
		if names := lesson.Vocabulary.Names; !bytes.Equal(names.JSON(a.State()), names.JSON(again.State())) ||
			!slices.Equal(a.Trace, again.Trace) || !reflect.DeepEqual(a.Result(), again.Result()) {
			t.Errorf("seed %d drives differently", seed)
		}
	}
}

const (
	head = "format = 1 # 첫 줄\ntitle = '제동'\nstart.at_m = 700\n"
	body = head + "route = 'sanbon'\nstep = { say = 'drive = \"x\"', done = 'handle == \"B5\"' }\n"
	kept = "\"\"\"\nat 0.02 handle B5\nat 0.05 finish\n\"\"\""
)

func write(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "제동 연습.toml")
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func drive(t *testing.T, idOrPath string, by attempt.Actor, first command.Command) *attempt.Attempt {
	a := attempt.New(must[*lessons.Lesson](t)(lessons.Read(idOrPath, 1)), lessons.Guided)
	a.Tick()
	a.Do(by, first)
	for range 5 {
		a.Tick()
	}
	return a
}

var toB5 = command.With(command.Handle, cab.B5)

func TestKeepingADriveChangesNothingElse(t *testing.T) {
	const wrong = "[[model.wrong]]\nrule = 'unfinished'\ndrive = 'wait 1'\n"
	for _, c := range [][2]string{
		{"", "\n[model]\ndrive = " + kept + "\n"},
		{"# 끝", "# 끝\n\n[model]\ndrive = " + kept + "\n"},
		{wrong, wrong + "\n[model]\ndrive = " + kept + "\n"},
		{"[ model ] # 모범\n" + wrong, "[ model ] # 모범\ndrive = " + kept + "\n" + wrong},
		{wrong + "[model]\n  drive='''\nwait 1 # \"\"\"\n''' # 뒤\n", wrong + "[model]\n  drive=" + kept + " # 뒤\n"},
		{"[model]\ndrive = \"\"\"\nuntil handle == \"B5\"\"\"\"\n" + wrong, "[model]\ndrive = " + kept + "\n" + wrong},
		{"model.drive = \"until handle == \\\"B5\\\"\"\n", "model.drive = " + kept + "\n"},
		{"model = { wrong = { rule = 'late', drive = 'show' }, drive = '' }", "model = { wrong = { rule = 'late', drive = 'show' }, drive = " + kept + " }"},
	} {
		for name, saved := range map[string]func(string) string{
			"LF":        func(s string) string { return s },
			"NFD":       norm.NFD.String,
			"UTF-8 BOM": notepad(unicode.UTF8BOM), "CP949": notepad(korean.EUCKR),
			"UTF-16LE": notepad(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
			"UTF-16BE": notepad(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		} {
			path := write(t, []byte(saved(body+c[0])))
			backup, err := KeepModel(drive(t, path, attempt.Person, toB5))
			got, _ := os.ReadFile(path)
			before, _ := os.ReadFile(backup)
			if err != nil || string(got) != saved(body+c[1]) || string(before) != saved(body+c[0]) {
				t.Errorf("%s, %q: %v\n%q", name, c[0], err, got)
			}
		}
	}
}

func notepad(as encoding.Encoding) func(string) string {
	return func(s string) string {
		encoded, _ := as.NewEncoder().String(strings.ReplaceAll(s, "\n", "\r\n"))
		return encoded
	}
}

func TestASecondKeepingKeepsTheFirstBackup(t *testing.T) {
	path := write(t, []byte(body))
	first, second := must[string](t)(KeepModel(drive(t, path, attempt.Person, toB5))), must[string](t)(KeepModel(drive(t, path, attempt.Person, toB5)))
	if original, _ := os.ReadFile(first); first == second || string(original) != body {
		t.Errorf("the backups are %s and %s", first, second)
	}
	if r := check.File(path); len(r.Problems)+len(r.Notes) > 0 {
		t.Errorf("the check found %v %v", r.Problems, r.Notes)
	}
}

func TestWhatCannotBeKeptLeavesTheFileAlone(t *testing.T) {
	for want, prepare := range map[string]func(path string) *attempt.Attempt{
		"built-in": func(string) *attempt.Attempt { return drive(t, "ats-r1-15ks", attempt.Person, toB5) },
		"passes": func(path string) *attempt.Attempt {
			return drive(t, path, attempt.Person, command.With(command.Handle, cab.EB))
		},
		"has changed": func(path string) *attempt.Attempt {
			defer os.WriteFile(path, []byte(strings.Replace(body, "700", "701", 1)), 0o666) //nolint:errcheck // then nothing is refused
			return drive(t, path, attempt.Person, toB5)
		},
		"instructor gave": func(path string) *attempt.Attempt {
			return drive(t, path, attempt.Instructor, command.Switched(command.Light, true))
		},
		"read-only": func(path string) *attempt.Attempt {
			defer os.Chmod(path, 0o444) //nolint:errcheck // then nothing is refused
			return drive(t, path, attempt.Person, toB5)
		},
	} {
		path := write(t, []byte(body))
		a := prepare(path)
		before, _ := os.ReadFile(path)
		_, err := KeepModel(a)
		after, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(filepath.Dir(path)); err == nil || !strings.Contains(err.Error(), want) || !bytes.Equal(before, after) || len(files) != 1 {
			t.Errorf("want %q, got %v, with %v", want, err, files)
		}
	}
}
