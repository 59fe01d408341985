package classroom

import (
	"time"

	"cabsim/internal/school/desk"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
)

// follower drives a copy of one cab's attempt a little behind the desk's own run. That run moves in jerks, as the
// cab's reports come, and this one moves with the window's frames.
type follower struct {
	shown *attempt.Attempt // nil until the desk has a run
	id    string

	known *attempt.Attempt // the desk's run, when it was last asked for
	since time.Duration
	owed  float64 // ticks
}

const (
	askEvery = 40 * time.Millisecond
	lagTicks = 9 // three of a watched cab's reports
	// leapTicks is how far behind the copy may be before it is thrown away for the desk's run.
	leapTicks = 5 * state.TicksPerS
)

// follow reports whether shown is another attempt than before.
func (f *follower) follow(d *desk.Desk, who desk.TraineeID, elapsed time.Duration) (fresh bool) {
	if f.since += elapsed; f.known == nil || f.since >= askEvery {
		f.since = 0
		fresh = f.learn(d.Attempt(who))
	}
	f.advance(elapsed)
	return fresh
}

func (f *follower) learn(known *attempt.Attempt, id string) (fresh bool) {
	if known == nil {
		fresh, *f = f.shown != nil, follower{}
		return fresh
	}
	f.known = known
	if f.shown != nil && id == f.id && f.behind() >= 0 && f.behind() <= leapTicks && len(f.shown.Log) <= len(known.Log) {
		return false
	}
	f.shown, f.id, f.owed = known.Clone(), id, 0
	return true
}

func (f *follower) behind() int { return f.known.State().Tick - f.shown.State().Tick }

// advance goes at the clock's speed, and faster the further it has fallen behind.
func (f *follower) advance(elapsed time.Duration) {
	if f.shown == nil {
		return
	}
	behind := float64(f.behind())
	f.owed = min(behind, f.owed+elapsed.Seconds()*state.TicksPerS*max(1, behind/lagTicks))
	for f.give(); f.owed >= 1; f.owed-- {
		f.shown.Tick()
		f.give()
	}
}

// give gives the commands of the tick in hand.
func (f *follower) give() {
	for _, logged := range f.known.Log[len(f.shown.Log):] {
		if logged.Tick > f.shown.State().Tick {
			return
		}
		f.shown.Do(logged.By, logged.Command)
	}
}
