package menu

import (
	"cabsim/game/internal/join"
	"cabsim/game/internal/ui"
	"cabsim/internal/training/record"
)

// Join opens the way into a class. It asks for the code and the student number unless they are given.
func (s *Course) Join(c *ui.Context, code, number string) {
	c.Push(join.New(s.App, join.Options{Code: code, Trainee: number, Result: func(r *record.Record) ui.Screen { return newResult(s, r) }}))
}
