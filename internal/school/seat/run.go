package seat

import (
	"context"
	"errors"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/saves"
)

const (
	// frame is three ticks, since a link sends no more often than that.
	frame = 3 * time.Second / state.TicksPerS
	// mostMadeUp is how many ticks one frame may drive. After a longer stall the train has stood still, or the desk
	// would take an honest cab for one that runs fast.
	mostMadeUp = state.TicksPerS
	// retryGap is between tries to reach a desk.
	retryGap = 500 * time.Millisecond
)

// Options is a cab with no window.
type Options struct {
	Folder  string // its data folder
	Code    room.Code
	Trainee string // the student number
	Script  Script

	Patience time.Duration // how long to keep trying a desk that cannot be reached
	Frame    func(*Seat)   // is called after each frame, if it is set
}

// Outcome is a drive that the desk has marked.
type Outcome struct {
	Mark  room.Mark
	Drive *Drive // nil if it had ended before the cab joined
	Unmet error  // the script's expect or until
}

// Run joins a class, drives the first lesson that is set in real time, and returns with the desk's mark.
func Run(ctx context.Context, o Options) (Outcome, error) {
	s, err := o.sit(ctx)
	if err != nil {
		return Outcome{}, err
	}
	defer s.Close()
	frames := time.NewTicker(frame)
	defer frames.Stop()
	var driver scripted
	for {
		s.Update()
		if o.Frame != nil {
			o.Frame(s)
		}
		switch {
		case s.Mark != nil:
			return Outcome{*s.Mark, s.Drive, driver.unmet}, nil
		case s.Standing.Kind == room.Dismissed:
			return Outcome{}, room.Refused{Why: s.Standing.Why}
		case s.Problem != nil && s.Drive == nil:
			return Outcome{}, s.Problem
		}
		select {
		case <-frames.C:
			driver.follow(s.Drive, time.Now())
		case <-ctx.Done():
			return Outcome{}, text.Error("seat.interrupted")
		}
	}
}

func isUnreachable(err error) bool {
	_, is := errors.AsType[room.Unreachable](err)
	return is
}

func (o Options) sit(ctx context.Context) (s *Seat, err error) {
	err = o.persist(ctx, func() (err error) {
		s, err = Connect(ctx, o.Folder, o.Code)
		return err
	})
	if err != nil {
		return nil, err
	}
	s.Script = o.Script
	if err := o.persist(ctx, func() error { return s.Sit(ctx, saves.Trainee{Number: o.Trainee}) }); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// persist tries again while the desk cannot be reached, for as long as the cab has patience.
func (o Options) persist(ctx context.Context, try func() error) error {
	err := try()
	for until := time.Now().Add(o.Patience); isUnreachable(err) && time.Now().Before(until) && ctx.Err() == nil; {
		time.Sleep(retryGap)
		err = try()
	}
	return err
}

// scripted keeps a script to the clock.
type scripted struct {
	running *Drive    // nil while time may not pass
	zero    time.Time // when its first tick would have been, had it never stopped
	unmet   error
}

func (p *scripted) follow(d *Drive, now time.Time) {
	if d == nil || !d.Runs() {
		p.running = nil
		return
	}
	tick := d.Attempt.State().Tick
	due := int(now.Sub(p.zero) * state.TicksPerS / time.Second)
	switch {
	case p.running != d:
		p.running, p.zero, due = d, zeroOf(tick, now), tick
	case due > tick+mostMadeUp:
		due = tick + mostMadeUp
		p.zero = zeroOf(due, now)
	}
	for !d.done && (d.Attempt.State().Tick < due || d.Attempt.Over()) {
		d.done, p.unmet = d.Runner.Tick(d.Attempt)
	}
}

func zeroOf(tick int, now time.Time) time.Time {
	return now.Add(-time.Duration(tick) * time.Second / state.TicksPerS)
}
