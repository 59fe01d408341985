package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/text"
	"cabsim/lessons"
)

// example matches a fenced block, with any comment above it that says where it goes, and any text block below it
// that gives the problem which it must cause.
var example = regexp.MustCompile("(?s)(?:<!-- (file|in place of): ([^\n]*) -->\n)?```(\\w*)\n(.*?)\n```(?:\n\n```text\n(.*?)\n```)?")

// reader follows a guide from the top, as an instructor would.
type reader struct {
	*testing.T
	lang text.Lang
}

func (r reader) cabsim(want status, args ...string) string {
	r.Helper()
	var out strings.Builder
	if got := Main(append(args, "--lang", r.lang.String()), &out, &out); got != int(want) {
		r.Errorf("%q exits with %d:\n%s", args, got, out.String())
	}
	return out.String()
}

// check saves a file among the user's lessons. It must have that problem, or else not even a note.
func (r reader) check(name, source, problem string) {
	if err := os.WriteFile(filepath.Join("home", "lessons", name), []byte(source), 0o666); err != nil {
		r.Fatal(err)
	}
	want := statusDone
	if problem != "" {
		want = statusFailed
	}
	if out := r.cabsim(want, "check", name); strings.Count(out, "\n") != 1 || !strings.Contains(out, problem) {
		r.Errorf("%s gives %s\n%s", name, out, source)
	}
}

func (r reader) typeIn(line string) {
	var args []string
	for _, word := range regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(line, -1)[1:] {
		args = append(args, strings.Trim(word, `"`))
	}
	if args[0] == "play" { // with no window
		args = append([]string{"run", "--demo"}, slices.DeleteFunc(args[1:], func(arg string) bool { return arg == "--demo" })...)
	}
	r.cabsim(statusDone, args...)
}

func (r reader) follow(guide string) {
	saved, _ := os.ReadFile(strings.SplitN(r.cabsim(statusDone, "new"), "\n", 2)[0])
	starter := string(saved)
	examples := example.FindAllStringSubmatch(guide, -1)
	for _, m := range examples {
		how, where, language, block, problem := m[1], m[2], m[3], m[4], m[5]
		switch {
		case language == "console":
			for line := range strings.Lines(block) {
				r.typeIn(line)
			}
		case language != "toml":
			r.Errorf("this example is not checked: %s", block)
		case how == "file":
			r.check(where, block, problem)
		case how == "":
			r.check("example.toml", starter+"\n"+block, problem)
		case !strings.Contains(starter, "\n"+where):
			r.Errorf("the starter has no line %s", where)
		default:
			r.check("example.toml", strings.Replace(starter, "\n"+where, "\n"+block, 1), problem)
		}
	}
	r.markTheWorkedExample(guide, starter)
	if len(examples) < 10 {
		r.Errorf("only %d examples were found", len(examples))
	}
	lesson, err := lessons.Read(filepath.Join("home", "lessons", "my-lesson.toml"), 1)
	if err != nil {
		r.Fatal(err)
	}
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z][^`]*)` \\|").FindAllStringSubmatch(guide, -1) {
		if _, err := lesson.Vocabulary.Names.Parse(row[1]); err != nil {
			r.Errorf("the condition %s: %v", row[1], err)
		}
	}
}

// markTheWorkedExample makes the two errors that the section on marking reckons up.
func (r reader) markTheWorkedExample(guide, starter string) {
	const errors = "handle P4\nuntil speed_kmh > 81\ndrive until position_m > 1000\nhandle EB\nuntil stopped\nhandle B7\nwait 3\ndrive until doors.open"
	marking := regexp.MustCompile("(?s)```toml\n(\\[marking\\].*?)```").FindStringSubmatch(guide)[1]
	source := strings.Replace(starter, "\ndrive until doors.open", "\n"+errors, 1) + "\n" + marking
	if err := os.WriteFile("marked.toml", []byte(source), 0o666); err != nil {
		r.Fatal(err)
	}
	if out := r.cabsim(statusFailed, "run", "marked.toml", "--demo"); !strings.Contains(out, "83.7") || !strings.Contains(guide, "83.75") {
		r.Errorf("the worked example gives\n%s", out)
	}
}

func TestTheGuidesExamplesWork(t *testing.T) {
	for lang, name := range []string{text.English: "instructor.md", text.Korean: "instructor.ko.md"} {
		t.Run(name, func(t *testing.T) {
			guide, err := os.ReadFile(filepath.Join("..", "..", "docs", name))
			if err != nil {
				t.Fatal(err)
			}
			t.Chdir(t.TempDir())
			t.Setenv("CABSIM_HOME", "home")
			reader{t, text.Lang(lang)}.follow(strings.ReplaceAll(string(guide), "\r\n", "\n"))
		})
	}
}
