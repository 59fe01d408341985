package menu

import (
	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/internal/record"
	"cabsim/lessons"
)

func (s *Course) debrief(c *ui.Context, rec *record.Record) { s.driveFrom(c, rec, 0) }

// driveFrom takes over a recorded drive at a tick. Whatever its mode was, what follows is practice.
func (s *Course) driveFrom(c *ui.Context, rec *record.Record, tick int) {
	replay, err := rec.Replay()
	if s.Report(err); err != nil {
		return
	}
	attempt := replay.Seek(min(tick, replay.EndTick-1))
	attempt.Mode, attempt.Rewinds = lessons.Practice, rec.Rewinds+1
	s.drive(c, drive.Plan{From: attempt, Mode: lessons.Practice})
}
