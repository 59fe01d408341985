package attempt

import (
	"slices"
	"sort"

	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/lessons"
)

// snapshotTicks is how far apart a replay's snapshots are, and so the most that a seek has to drive.
const snapshotTicks = 30 * state.TicksPerS

// rewindTicks is how far before a mistake a rewind goes: time enough to avoid it.
const rewindTicks = 20 * state.TicksPerS

// Replay drives a logged attempt again, and can go to any moment of it.
type Replay struct {
	EndTick int

	log       []Logged
	snapshots []*Attempt // made as far as has been sought
}

// NewReplay takes a log in the order of its ticks.
func NewReplay(lesson *lessons.Lesson, mode lessons.Mode, log []Logged, endTick int) *Replay {
	return &Replay{EndTick: endTick, log: log, snapshots: []*Attempt{New(lesson, mode)}}
}

// Replay is this attempt so far, to be driven again.
func (a *Attempt) Replay() *Replay { return NewReplay(a.Lesson, a.Mode, a.Log, a.State().Tick) }

// Seek returns the attempt as it was at a tick, before the commands of that tick. It is the caller's, to step on
// with Advance or to drive on from.
func (r *Replay) Seek(tick int) *Attempt {
	tick = max(0, min(tick, r.EndTick))
	a := r.snapshots[min(tick/snapshotTicks, len(r.snapshots)-1)].Clone()
	for a.State().Tick < tick && r.advance(a) {
		if a.State().Tick == len(r.snapshots)*snapshotTicks {
			r.snapshots = append(r.snapshots, a.Clone())
		}
	}
	return a
}

// Advance gives an attempt from Seek the commands of its tick, and steps it. It returns false at the end.
func (r *Replay) Advance(a *Attempt) bool {
	a.world.Lend()
	return r.advance(a)
}

func (r *Replay) advance(a *Attempt) bool {
	if a.Over() || a.State().Tick >= r.EndTick {
		return false
	}
	r.give(a, a.State().Tick)
	a.tick()
	return true
}

func (r *Replay) give(a *Attempt, tick int) {
	for i := sort.Search(len(r.log), func(i int) bool { return r.log[i].Tick >= tick }); i < len(r.log) && r.log[i].Tick == tick; i++ {
		a.Do(r.log[i].By, r.log[i].Command)
	}
}

// End returns the whole attempt, with what was done at its last tick, such as the answers to its questions.
func (r *Replay) End() *Attempt {
	a := r.Seek(r.EndTick)
	if a.State().Tick == r.EndTick {
		r.give(a, r.EndTick)
	}
	return a
}

// Rewind returns a new attempt that stands a little before this one's last error, or a little before now if
// there has been none of late.
func (a *Attempt) Rewind() *Attempt {
	tick := a.State().Tick
	if entries := a.Errors(); len(entries) > 0 && tick-entries[len(entries)-1].Tick < 6*rewindTicks {
		tick = entries[len(entries)-1].Tick
	}
	earlier := a.Replay().Seek(tick - rewindTicks)
	earlier.Skips = nil
	for _, skip := range a.Skips {
		if now := earlier.State().Tick; skip.FromTick < now {
			earlier.Skips = append(earlier.Skips, Skip{skip.FromTick, min(skip.ToTick, now)})
		}
	}
	earlier.Rewinds, earlier.Pauses = a.Rewinds+1, slices.Clone(a.Pauses[:sort.SearchInts(a.Pauses, earlier.State().Tick)])
	return earlier
}

// Preview is a copy of the railway one tick on. It shows what the commands given during a pause will do, and
// leaves the drive as its replay will find it.
func (a *Attempt) Preview() *world.World {
	next := a.world.Clone()
	next.Step()
	authority := a.examiner.Authority
	authority.Step(next)
	return next
}
