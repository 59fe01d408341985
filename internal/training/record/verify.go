package record

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"cabsim/internal/base/crash"
	"cabsim/internal/command"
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

// Replay drives the record again with today's engine. Only as far as Check's SameUntil is that the recorded drive.
func (r *Record) Replay() (*attempt.Replay, error) {
	s, err := r.script()
	if err != nil {
		return nil, err
	}
	return attempt.NewReplay(s.lesson, s.mode, s.log, r.EndTick), nil
}

// Agreement is how a record compares with its commands, driven again today.
type Agreement uint8

// The agreements. The middle two are open only to a record of another revision.
const (
	Same         Agreement = iota
	Remarked               // the same drive, which today's rules mark otherwise
	Unrepeatable           // today's engine does not give that drive
	Altered                // the program did not write this
)

// Finding is what driving a record again has shown.
type Finding struct {
	Agreement Agreement
	Today     saves.Summary // how the drive is marked today, if it is Same or Remarked
	SameUntil int           // the last tick at which the drive is known to be the recorded one
	Why       error         // what differs, in words; nil if nothing does
	Holds     bool          // the drive and the verdict, pass or fail, are the same
	Doubts    Doubts        // the record's own, and those of its revision
}

// Verify says why the record does not hold, if it does not.
func (r *Record) Verify(ctx context.Context) error {
	if found := r.Check(ctx); !found.Holds {
		return found.Why
	}
	return nil
}

// Check drives the record's commands again through its lesson, and compares. That can prove that the commands earn
// the mark. It cannot prove who gave them, when, or on which try.
func (r *Record) Check(ctx context.Context) Finding {
	found := r.driveAgain(ctx)
	if err := r.inconsistency(); err != nil && (found.Agreement != Altered || r.desk != nil) {
		found = Finding{Agreement: Altered, SameUntil: found.SameUntil, Why: err}
	}
	found.Doubts |= r.Doubts().With(Unverified, found.Agreement == Unrepeatable).
		With(LessToday, found.Agreement == Remarked && r.Finished && (found.Today.Score < r.Score || (r.Passed && !found.Today.Passed)))
	return found
}

// inconsistency finds what no revision has ever written, so that claiming another is no excuse.
func (r *Record) inconsistency() error {
	if r.Signing(nil) == Falsified {
		return text.Error("signature.falsified", r.file)
	}
	if r.Score != r.Result.Score || r.Passed != (r.Finished && r.Graded && r.Result.Passed) || r.Lesson != r.Sources.ID {
		return text.Error("record.inconsistent", r.file)
	}
	for by, what := range r.given {
		if by == attempt.Script.String() && !r.Scripted {
			return text.Error("record.inconsistent", r.file)
		}
		if by != attempt.Person.String() {
			continue
		}
		given, err := command.Parse(what)
		if err == nil && !given.IsDrivers() {
			return text.Error("record.disguised", r.file, fmt.Sprintf("%.60s", given))
		}
	}
	return nil
}

func (r *Record) driveAgain(ctx context.Context) (found Finding) {
	defer func() {
		if caught := recover(); caught != nil { // one bad record must not stop a class's results
			found = r.otherDrive(0, text.Error("record.undrivable", r.file, crash.Note(caught)))
		}
	}()
	s, err := r.script()
	if err != nil {
		return r.otherDrive(0, err)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	a, log := attempt.New(s.lesson, s.mode), s.log
	motion := follower{ahead: r.Trace}
	motion.follow(a)
	for work := 0; ; work++ {
		if work%256 == 0 && (ctx.Err() != nil || len(a.Trace) > mostLines || a.ErrorCount() > mostErrors) {
			return r.otherDrive(motion.sameUntil, text.Error("record.too_slow", r.file))
		}
		tick := a.State().Tick
		switch {
		case len(log) > 0 && (log[0].Tick == tick || a.Over()): // other rules may end it before the answers are given
			a.Do(log[0].By, log[0].Command)
			log = log[1:]
		case tick < r.EndTick && !a.Over():
			a.Tick()
			motion.follow(a)
		default:
			motion.finish(a, r.EndTick)
			return r.compare(a, motion)
		}
	}
}

func (r *Record) otherDrive(sameUntil int, why error) Finding {
	if r.Revision == Current() {
		return Finding{Agreement: Altered, SameUntil: sameUntil, Why: why}
	}
	return Finding{Agreement: Unrepeatable, SameUntil: sameUntil, Why: why}
}

func (r *Record) compare(a *attempt.Attempt, motion follower) Finding {
	result := a.Result()
	today := summarise(a, result, r.Scripted)
	marksAgree := sameMarks(r.Result, result) && sameOutcome(r.Summary, today)
	found := Finding{Today: today, SameUntil: motion.sameUntil}
	found.Doubts = found.Doubts.With(UnknownSeed, a.Lesson.Drawn && !r.Scripted && r.Revision.Engine == 1) // release 1 did not note it
	partedS := float64(motion.sameUntil) / state.TicksPerS
	switch {
	case r.Revision == Current():
		found.Why = r.alteration(a, today, marksAgree)
		if found.Why != nil {
			found.Agreement = Altered
		}
	case motion.parted:
		found.Agreement, found.Why = Unrepeatable, text.Error("record.unrepeatable", r.file, r.Maker(), partedS, r.Score, Verdict(r.Summary))
	case !marksAgree:
		found.Agreement, found.Why = Remarked, text.Error("record.remarked", r.file, r.Maker(), r.Score, Verdict(r.Summary), today.Score, Verdict(today))
	}
	found.Holds = found.Agreement <= Remarked && r.Passed == today.Passed
	return found
}

// alteration allows a record of today's revision no difference at all.
func (r *Record) alteration(a *attempt.Attempt, today saves.Summary, marksAgree bool) error {
	if r.Score != today.Score || Verdict(r.Summary) != Verdict(today) {
		return text.Error("record.other_mark", r.file, r.Score, Verdict(r.Summary), today.Score, Verdict(today))
	}
	if !marksAgree {
		return text.Error("record.other_details", r.file)
	}
	var was, is []byte
	for i := range max(len(r.Trace), len(a.Trace)) {
		recorded, driven := r.Trace[min(i, len(r.Trace)-1)], a.Trace[min(i, len(a.Trace)-1)]
		was, is = appendSample(was[:0], recorded), appendSample(is[:0], driven)
		if !bytes.Equal(was, is) {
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
