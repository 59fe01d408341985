package record

import (
	"cmp"
	"slices"

	"cabsim/internal/rules"
	"cabsim/lessons"
	"cabsim/saves"
)

// Standing is how far a trainee has got with one lesson.
type Standing struct {
	Attempts   int
	Passed     bool
	ExamPassed bool
	Best       float64 // of the attempts that were finished
}

// Progress gives each lesson's standing, by its id. What a script or somebody else drove does not count.
func Progress(attempts []saves.Summary) map[string]Standing {
	progress := map[string]Standing{}
	for _, attempt := range attempts {
		if attempt.Scripted || attempt.Borrowed {
			continue
		}
		standing := progress[attempt.Lesson]
		standing.Attempts++
		standing.Passed = standing.Passed || attempt.Passed
		standing.ExamPassed = standing.ExamPassed || (attempt.Passed && attempt.Mode == lessons.Exam.String())
		if attempt.Finished && attempt.Graded {
			standing.Best = max(standing.Best, attempt.Score)
		}
		progress[attempt.Lesson] = standing
	}
	return progress
}

// Suggestion is the lesson to drive next.
type Suggestion struct {
	Lesson lessons.Summary
	Weak   bool       // it is suggested for Rule, and not just as the next in the course
	Rule   rules.Rule // the trainee's weakest
}

// An error counts for this much less with each later attempt, and is forgotten below the floor. Both are our
// own choice.
const fading, floorPoints = 0.8, 4

// Suggest takes a trainee's attempts, the newest first, and the lessons in the order of the course. It picks a
// lesson that teaches the weakest rule, or else the first not yet passed. It is false when all is well.
func Suggest(attempts []saves.Summary, course []lessons.Summary) (Suggestion, bool) {
	progress := Progress(attempts)
	for _, rule := range weaknesses(attempts, course) {
		teaching := slices.DeleteFunc(slices.Clone(course), func(l lessons.Summary) bool { return l.Free || !slices.Contains(l.Teaches, rule) })
		// Best is the lesson in which it last went wrong, then one not yet passed.
		last := slices.IndexFunc(attempts, func(a saves.Summary) bool { return !a.Scripted && a.Broken[rule.String()] > 0 })
		at := slices.IndexFunc(teaching, func(l lessons.Summary) bool { return l.ID == attempts[last].Lesson })
		if at < 0 {
			at = slices.IndexFunc(teaching, func(l lessons.Summary) bool { return !progress[l.ID].Passed })
		}
		if len(teaching) > 0 {
			return Suggestion{teaching[max(0, at)], true, rule}, true
		}
	}
	for _, lesson := range course {
		if !lesson.Free && !progress[lesson.ID].Passed {
			return Suggestion{Lesson: lesson}, true
		}
	}
	return Suggestion{}, false
}

// weaknesses lists the rules that have lately cost the most. A clean pass of a lesson that teaches a rule
// clears the errors before it.
func weaknesses(attempts []saves.Summary, course []lessons.Summary) []rules.Rule {
	teaches := map[string][]rules.Rule{}
	for _, lesson := range course {
		teaches[lesson.ID] = lesson.Teaches
	}
	var weak []rules.Rule
	points := map[rules.Rule]float64{}
	for i, word := range rules.Rule(0).Words() {
		rule, weight := rules.Rule(i), 1.0
		for _, attempt := range attempts {
			if attempt.Scripted {
				continue
			}
			if weight < 0.01 || (attempt.Passed && attempt.Broken[word] == 0 && slices.Contains(teaches[attempt.Lesson], rule)) {
				break
			}
			points[rule] += weight * float64(attempt.Broken[word]) * rule.Standard().Points
			weight *= fading
		}
		if points[rule] >= floorPoints && rule != rules.Unfinished {
			weak = append(weak, rule)
		}
	}
	slices.SortStableFunc(weak, func(a, b rules.Rule) int { return cmp.Compare(points[b], points[a]) })
	return weak
}
