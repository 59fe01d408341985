package record

import (
	"bytes"
	"context"
	"maps"
	"slices"
	"time"

	"cabsim/internal/base/crash"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/lessons"
	"cabsim/saves"
)

// patience is how long one record may take to drive again. The whole training line takes a fraction of a second.
const patience = 30 * time.Second

// script is all that is needed to drive a record again.
type script struct {
	lesson *lessons.Lesson
	mode   lessons.Mode
	log    []attempt.Logged
}

func (r *Record) script() (s script, err error) {
	mode := slices.Index(s.mode.Words(), r.Mode)
	if s.mode = lessons.Mode(mode); mode < 0 {
		return s, text.Error("saves.damaged", r.file)
	}
	if s.lesson, err = r.Sources.Load(r.Seed); err == nil {
		s.log, err = r.log(s.lesson)
	}
	if err != nil {
		return s, text.Error("record.undrivable", r.file, err)
	}
	return s, nil
}

// Replay drives the record again with today's physics. Verify says whether that is the drive that was recorded.
func (r *Record) Replay() (*attempt.Replay, error) {
	s, err := r.script()
	if err != nil {
		return nil, err
	}
	return attempt.NewReplay(s.lesson, s.mode, s.log, r.EndTick), nil
}

// Verify drives the record's commands again through its lesson, and says what comes out differently, if anything.
// It proves that the commands earn the mark. It cannot prove who gave them, when, or on which try.
func (r *Record) Verify(ctx context.Context) (err error) {
	defer func() {
		if caught := recover(); caught != nil { // one bad record must not stop a class's results
			err = text.Error("record.undrivable", r.file, crash.Note(caught))
		}
	}()
	s, err := r.script()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	a := attempt.New(s.lesson, s.mode)
	for log, work := s.log, 0; ; work++ {
		if work%256 == 0 && (ctx.Err() != nil || len(a.Trace) > mostLines || a.ErrorCount() > mostErrors) {
			return text.Error("record.too_slow", r.file)
		}
		switch tick := a.State().Tick; {
		case len(log) > 0 && log[0].Tick == tick:
			a.Do(log[0].By, log[0].Command)
			log = log[1:]
		case tick < r.EndTick && !a.Over():
			a.Tick()
		default:
			return r.compare(a)
		}
	}
}

func (r *Record) compare(a *attempt.Attempt) error {
	result := a.Result()
	summary := summarise(a, result)
	if !sameMarks(r.Result, result) || !sameOutcome(r.Summary, summary) {
		if r.Score != summary.Score || Verdict(r.Summary) != Verdict(summary) {
			return text.Error("record.other_mark", r.file, r.Score, Verdict(r.Summary), summary.Score, Verdict(summary))
		}
		return text.Error("record.other_details", r.file)
	}
	var was, is []byte
	for i := range max(len(r.Trace), len(a.Trace)) {
		recorded, driven := r.Trace[min(i, len(r.Trace)-1)], a.Trace[min(i, len(a.Trace)-1)]
		if was, is = appendSample(was[:0], recorded), appendSample(is[:0], driven); !bytes.Equal(was, is) {
			return text.Error("record.other_trace", r.file, float64(min(recorded.Tick, driven.Tick))/state.TicksPerS)
		}
	}
	return nil
}

// sameMarks leaves out the wording, which a later version may improve.
func sameMarks(a, b examiner.Result) bool {
	return a.Passed == b.Passed && a.Score == b.Score && a.PassEach == b.PassEach && a.PassAverage == b.PassAverage &&
		slices.Equal(a.Marks, b.Marks) && slices.EqualFunc(a.Errors, b.Errors, func(a, b examiner.Entry) bool {
		return a.Rule == b.Rule && a.Tick == b.Tick && a.Subject == b.Subject && a.Points == b.Points && a.Fails == b.Fails
	})
}

func sameOutcome(a, b saves.Summary) bool {
	return a.Lesson == b.Lesson && a.Title == b.Title && a.DurationS == b.DurationS && a.Scripted == b.Scripted &&
		a.Finished == b.Finished && a.Graded == b.Graded && a.Passed == b.Passed && a.Score == b.Score && maps.Equal(a.Broken, b.Broken)
}

// Editions is the edition of each built-in lesson, by id.
type Editions map[string]string

// BuiltInEditions reads the course.
func BuiltInEditions() (Editions, error) {
	chapters, err := lessons.Course()
	editions := Editions{}
	for _, chapter := range chapters {
		for _, lesson := range chapter.Lessons {
			sources, err := lessons.Open(lesson.ID)
			if err != nil {
				return nil, err
			}
			editions[lesson.ID] = edition(sources)
		}
	}
	return editions, err
}

// Origin says whether a record's lesson is the built-in one. A record brings its own lesson, which its driver
// could have made easier.
func (e Editions) Origin(r *Record) text.Text {
	switch builtIn, ok := e[r.Lesson]; {
	case !ok:
		return text.Of("record.origin_own")
	case builtIn != r.Edition():
		return text.Of("record.origin_changed")
	}
	return text.Of("record.origin_built_in")
}
