package attempt

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"

	"cabsim/lessons"
)

var update = flag.Bool("update", false, "write "+marksFile+" again")

// marksFile has a line for each case, and for each lesson's model and wrong answers. Each of those checks only what
// it is about. This shows every other mark that a change moves, to be read before the change is kept.
const marksFile = "testdata/marks.txt"

func markLine(name string, lesson *lessons.Lesson, runner *Runner) string {
	a := New(lesson, lessons.Practice)
	_ = runner.Run(a) // other tests hold a script to its conditions
	s, result := a.State(), a.Result()
	line := fmt.Sprintf("%s: %.2f s, %.1f m, score %v", name, s.TimeS, s.Train.TravelledM, result.Score)
	if !result.Passed {
		line += ", not passed"
	}
	for _, e := range result.Errors {
		line += fmt.Sprintf("; %s %v at %v s", e.Rule, e.Points, e.TimeS)
		if e.Fails {
			line += " (fails)"
		}
	}
	return line + "\n"
}

func TestNoMarkMovesUnseen(t *testing.T) {
	var marks strings.Builder
	for _, c := range scriptCases(t) {
		lesson := load(t, c.lesson)
		marks.WriteString(markLine(c.name, lesson, NewRunner(parse(t, lesson, c.drive))))
	}
	for _, id := range lessons.LessonFile.Names() {
		lesson, err := lessons.Read(id, 1)
		if err != nil {
			t.Fatal(err)
		}
		marks.WriteString(markLine(id+", model", lesson, NewDemo(lesson)))
		for i, wrong := range lesson.Wrong {
			marks.WriteString(markLine(fmt.Sprintf("%s, wrong %d", id, i+1), lesson, NewRunner(wrong.Drive)))
		}
	}
	now := []byte(marks.String())
	if *update {
		if err := os.WriteFile(marksFile, now, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	kept, err := os.ReadFile(marksFile)
	if err != nil {
		t.Fatal(err)
	}
	if moved := diff.Diff(marksFile, kept, "now", now); moved != nil {
		t.Errorf("%s\nIf every one of these is meant, run: go test ./internal/training/attempt -run Unseen -update", moved)
	}
}
