package menu

import (
	"cabsim/game/internal/debrief"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
)

func (s *Course) debrief(c *ui.Context, rec *record.Record) {
	c.Push(debrief.New(s.App, rec, func(c *ui.Context, from *attempt.Attempt) {
		s.drive(c, drive.Plan{From: from, Mode: from.Mode, Circumstances: rec.ContinuedBy(s.Trainee)})
	}))
}
