package debrief

import (
	"context"

	"cabsim/internal/base/crash"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
)

// redrive drives a record again in the background, so that the graph shows at once however long the drive was.
type redrive struct {
	ready bool
	prepared

	done chan prepared
	stop context.CancelFunc
}

type prepared struct {
	record.Finding
	replay *attempt.Replay // as far as it is the recorded drive; nil if none of it is
}

func startRedrive(r *record.Record) *redrive {
	ctx, stop := context.WithCancel(context.Background())
	d := &redrive{done: make(chan prepared, 1), stop: stop}
	go func() {
		defer crash.Guard()
		d.done <- prepare(ctx, r)
	}()
	return d
}

// prepare checks the record, and then seeks to the end once, which leaves the snapshots that make later seeks short.
func prepare(ctx context.Context, r *record.Record) (p prepared) {
	defer func() {
		if caught := recover(); caught != nil { // a record may come from anybody
			p.replay, p.Why = nil, text.Error("debrief.broke", crash.Note(caught))
		}
	}()
	p.Finding = r.Check(ctx)
	replay, err := r.Replay()
	if err != nil || (p.SameUntil == 0 && p.Why != nil) {
		return p
	}
	replay.EndTick = p.SameUntil
	const stride = 300 * state.TicksPerS
	for tick := 0; tick < replay.EndTick && ctx.Err() == nil; tick += stride {
		replay.Seek(tick + stride)
	}
	p.replay = replay
	return p
}

func (d *redrive) poll() {
	select {
	case d.prepared = <-d.done:
		d.ready = true
	default:
	}
}
