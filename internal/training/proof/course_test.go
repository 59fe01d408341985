package proof

import (
	"strconv"
	"testing"

	"cabsim/internal/script"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
)

// eachLesson runs a test on every lesson of the course, whatever has been added to it.
func eachLesson(t *testing.T, test func(t *testing.T, draw func(seed uint64) *lessons.Lesson)) {
	chapters, err := lessons.Course()
	if err != nil {
		t.Fatal(err)
	}
	for _, chapter := range chapters {
		for _, summary := range chapter.Lessons {
			t.Run(summary.ID, func(t *testing.T) {
				t.Parallel()
				test(t, func(seed uint64) *lessons.Lesson {
					lesson, err := lessons.Read(summary.ID, seed)
					if err != nil {
						t.Fatal(err)
					}
					return lesson
				})
			})
		}
	}
}

// modelLines is a model answer as plain lines, with its draws made and its checks left out.
func modelLines(lesson *lessons.Lesson) []string {
	var lines []string
	for _, line := range lesson.Model {
		seconds := strconv.FormatFloat(float64(line.Ticks)/state.TicksPerS, 'f', 2, 64)
		switch line.Kind {
		case script.Do:
			lines = append(lines, line.Command.String())
		case script.At:
			lines = append(lines, "at "+seconds+" "+line.Command.String())
		case script.Wait:
			lines = append(lines, "wait "+seconds)
		case script.Until:
			lines = append(lines, "until "+line.Condition.Source)
		case script.Drive:
			lines = append(lines, "drive until "+line.Condition.Source)
		}
	}
	return lines
}

// finish ends a drive and answers its questions rightly, since only the driving is on trial here.
func finish(a *attempt.Attempt) examiner.Result {
	_ = attempt.NewRunner(nil).Run(a) // an empty script has nothing to go wrong
	for q, number := a.Question(); q != nil; q, number = a.Question() {
		a.Do(attempt.Script, attempt.Choice(number, q.Answer))
	}
	return a.Result()
}
