package menu

import (
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

// suggest finds the first lesson not yet passed, and the one for the weakest rule.
func (s *Course) suggest(attempts []saves.Summary) {
	s.next, s.weakest = nil, nil
	var course []lessons.Summary
	for _, chapter := range s.shelf.builtIn() {
		for i := range chapter.entries {
			e := &chapter.entries[i]
			if course = append(course, e.Summary); s.next == nil && !e.Free && !s.standing[e.ID].Passed {
				s.next = e
			}
		}
	}
	if suggestion, ok := record.Suggest(attempts, course); ok && suggestion.Weak {
		chapter, row := s.shelf.find(suggestion.Lesson.ID)
		s.weakest, s.weakRule = &s.shelf[chapter].entries[row], suggestion.Rule
	}
}
