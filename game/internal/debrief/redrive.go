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
	ready   bool
	replay  *attempt.Replay // once it is ready; nil if the record cannot be driven
	trouble error           // why not, or how the replay differs from the record

	prepared chan prepared
	verified chan error
	stop     context.CancelFunc
}

type prepared struct {
	replay *attempt.Replay
	err    error
}

func startRedrive(r *record.Record) *redrive {
	ctx, stop := context.WithCancel(context.Background())
	d := &redrive{prepared: make(chan prepared, 1), verified: make(chan error, 1), stop: stop}
	go func() {
		defer crash.Guard()
		p := prepare(ctx, r)
		if d.prepared <- p; p.err == nil {
			d.verified <- r.Verify(ctx)
		}
	}()
	return d
}

// prepare drives to the end once, which leaves the snapshots that make every later seek short.
func prepare(ctx context.Context, r *record.Record) (p prepared) {
	defer func() {
		if caught := recover(); caught != nil { // a record may come from anybody
			p = prepared{err: text.Error("debrief.broke", crash.Note(caught))}
		}
	}()
	replay, err := r.Replay()
	if err != nil {
		return prepared{err: err}
	}
	const stride = 300 * state.TicksPerS
	for tick := stride; ctx.Err() == nil; tick += stride {
		if reached := replay.Seek(tick).State().Tick; reached < tick {
			replay.EndTick = reached // one that has gone another way may end early
			return prepared{replay: replay}
		}
	}
	return prepared{err: ctx.Err()}
}

func (d *redrive) poll() {
	if !d.ready {
		select {
		case p := <-d.prepared:
			d.ready, d.replay, d.trouble = true, p.replay, p.err
		default:
			return
		}
	}
	select {
	case d.trouble = <-d.verified:
	default:
	}
}
