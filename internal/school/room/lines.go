package room

import (
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// Lines writes a log as it is sent.
func Lines(log []attempt.Logged) []Line {
	lines := make([]Line, len(log))
	for i, l := range log {
		lines[i] = Line{l.Tick, l.By, l.Command.String()}
	}
	return lines
}

// Logged reads a line, which must name only what the lesson has.
func (l Line) Logged(lesson *lessons.Lesson) (attempt.Logged, error) {
	if l.By > attempt.Instructor {
		return attempt.Logged{}, text.Error("wire.malformed")
	}
	given, err := lesson.Vocabulary.Command(l.Command)
	return attempt.Logged{Tick: l.Tick, By: l.By, Command: given}, err
}

// Begin loads the lesson, and drives a resumed attempt up to where it was.
func (s *Set) Begin() (*attempt.Attempt, error) {
	replay, err := replayOf(s.Sources, s.Seed, s.Mode, s.Log, s.Tick)
	if err != nil {
		return nil, err
	}
	return replay.End(), nil
}

// Replay loads the drive that is shown.
func (s *Show) Replay() (*attempt.Replay, error) {
	return replayOf(s.Sources, s.Seed, s.Mode, s.Log, s.EndTick)
}

func replayOf(sources lessons.Sources, seed uint64, mode lessons.Mode, lines []Line, endTick int) (*attempt.Replay, error) {
	if mode > lessons.Exam || endTick < 0 || endTick > MostTicks || len(lines) > MostLines {
		return nil, text.Error("wire.malformed")
	}
	lesson, err := sources.Load(seed)
	if err != nil {
		return nil, err
	}
	log, earliest := make([]attempt.Logged, len(lines)), 0
	for i, line := range lines {
		if line.Tick < earliest || line.Tick > endTick {
			return nil, text.Error("wire.malformed")
		}
		if log[i], err = line.Logged(lesson); err != nil {
			return nil, err
		}
		earliest = line.Tick
	}
	return attempt.NewReplay(lesson, mode, log, endTick), nil
}
