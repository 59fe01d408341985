package menu

import (
	"path/filepath"

	"cabsim/game/internal/classroom"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/roster"
	"cabsim/saves"
)

// OpenDesk shows the instructor's desk.
func (s *Course) OpenDesk(c *ui.Context, o classroom.Options) {
	history := func(folder string, roster []saves.Trainee, class string) ui.Screen {
		return NewHistory(s.App, folder, roster, class)
	}
	classroom.Open(c, classroom.Env{App: s.App, History: history, Review: s.reviewForDesk, Reveal: reveal}, o)
}

func (s *Course) reviewForDesk(path string) ui.Screen {
	read, err := roster.Open(path)
	if err != nil {
		return &refusedRoster{problem: err}
	}
	review := newRosterReview(s.App, filepath.Base(path), read)
	review.goesBack = true
	return review
}
