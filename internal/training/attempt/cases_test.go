package attempt

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"cabsim/internal/problem"
	"cabsim/internal/script"
	"cabsim/lessons"
)

// scriptCase is one NAME.drive of a file in testdata, driven on the nearest .toml above it. Besides its expect
// lines, the comments that claimLine matches check how it is marked.
type scriptCase struct {
	name, lesson, drive string
}

func scriptCases(t testing.TB) []scriptCase {
	files, _ := filepath.Glob("testdata/*.txtar")
	var cases []scriptCase
	for _, file := range files {
		archive, err := txtar.ParseFile(file)
		if err != nil {
			t.Fatal(err)
		}
		lesson := ""
		for _, f := range archive.Files {
			if name, isScript := strings.CutSuffix(f.Name, ".drive"); isScript {
				cases = append(cases, scriptCase{name, lesson, string(f.Data)})
			} else {
				lesson = string(f.Data)
			}
		}
	}
	return cases
}

func load(t testing.TB, source string) *lessons.Lesson {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lesson.toml")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	return lesson
}

type failer interface{ Fatal(...any) }

func parse(t failer, lesson *lessons.Lesson, source string) script.Script {
	lines, problems := lesson.Vocabulary.Parse(source, func(i int) problem.Place { return problem.Place{File: "drive", Line: i + 1} })
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return lines
}

// drive runs a script to its end on a new attempt.
func drive(t testing.TB, lesson *lessons.Lesson, source string) *Attempt {
	t.Helper()
	a := New(lesson, lessons.Practice)
	if err := NewRunner(parse(t, lesson, source)).Run(a); err != nil {
		t.Fatal(err)
	}
	return a
}

func broken(a *Attempt) (names []string) {
	for _, entry := range a.Result().Errors {
		names = append(names, entry.Rule.String())
	}
	return names
}

func TestCases(t *testing.T) {
	for _, c := range scriptCases(t) {
		t.Run(c.name, func(t *testing.T) {
			claims := claimLine.FindAllStringSubmatch(c.drive, -1)
			if claims == nil && !strings.Contains(c.drive, "expect ") {
				t.Fatal("the case checks nothing")
			}
			result := drive(t, load(t, c.lesson), c.drive).Result()
			for _, claim := range claims {
				if holds, err := claimHolds(claim[1], claim[2], result); err != nil {
					t.Errorf("%s: %v", claim[0], err)
				} else if !holds {
					t.Errorf("%s: but passed is %v, the score %v and the errors%s", claim[0], result.Passed, result.Score, inBrief(result.Errors))
				}
			}
		})
	}
}

func TestEveryEquipmentRuleHasACase(t *testing.T) {
	var names []string
	for _, c := range scriptCases(t) {
		names = append(names, c.name)
	}
	all := " " + strings.Join(names, " ")
	for family, last := range map[string]int{"cab": 7, "ats": 12, "atc": 9, "way": 7, "trn": 20} {
		for n := 1; n <= last; n++ {
			if rule := fmt.Sprintf(" %s-%d-", family, n); !strings.Contains(all, rule) {
				t.Errorf("no case is named after%s", rule)
			}
		}
	}
}
