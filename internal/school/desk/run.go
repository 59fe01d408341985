package desk

import (
	"slices"
	"sync"
	"time"

	"cabsim/internal/base/crash"
	"cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

const (
	frameGap = 40 * time.Millisecond
	// mostWork is how many ticks and commands one drive gets at a turn, so that one that catches up holds up no other.
	mostWork   = 10 * state.TicksPerS
	mostErrors = 2000
	// lull is how long no lesson has been sent before the model answers are begun.
	lull = 2 * time.Second
)

// run is the desk's own drive of an attempt.
type run struct {
	attempt *attempt.Attempt // nil until the lesson is loaded
	applied int              // how many of the cab's commands it has had

	model func() record.PackedModel // for the record. Whoever first calls it drives it

	errors     []examiner.Entry
	errorsAt   int   // the tick as of which they are worded
	final      bool  // they are the mark's, with what was left undone and the questions
	errorSteps []int // the step that was in hand at each, from 1
}

// keepLoading does for each attempt what takes too long to do under the lock. It loads the lesson with the attempt's
// own seed. Once cabs have stopped coming it drives the model answers, so that a room that ends together is
// signed at once.
func (d *Desk) keepLoading() {
	var models []func() record.PackedModel
	var restUntil time.Time
	for d.ctx.Err() == nil {
		var next *drive
		var t *task
		d.with(func() {
			if len(d.unloaded) > 0 {
				next, d.unloaded = d.unloaded[0], d.unloaded[1:]
				t = d.tasks[next.Task]
			}
		})
		switch {
		case t != nil:
			if model := d.load(next, t); model != nil {
				models = append(models, model)
			}
			restUntil = time.Now().Add(lull)
		case len(models) == 0:
			d.await(d.toLoad, time.Minute)
		case time.Now().Before(restUntil):
			d.await(d.toLoad, time.Until(restUntil))
		default:
			began := time.Now()
			models[0]()
			models = slices.Delete(models, 0, 1)
			restUntil = time.Now().Add(time.Since(began)) // half a core at most, and the live room comes first
		}
	}
}

// load begins the desk's run of an attempt, and gives its model if a record is still to be made.
func (d *Desk) load(next *drive, t *task) (model func() record.PackedModel) {
	begun, err := begin(t, next.Seed)
	d.with(func() {
		next.attempt = begun
		switch {
		case err != nil:
			d.discard(next, err)
		case next.foreign:
			d.discard(next, text.Error("wire.desk_changed"))
		case !next.Filed:
			lesson := begun.Lesson
			model = sync.OnceValue(func() record.PackedModel { return record.PackModel(lesson) })
			next.model = model
		}
	})
	return model
}

func begin(t *task, seed uint64) (a *attempt.Attempt, err error) {
	defer recoverAs(&err)
	var lesson *lessons.Lesson
	if lesson, err = t.Sources.Load(seed); err != nil {
		return nil, err
	}
	return attempt.New(lesson, t.Mode), nil
}

// recoverAs keeps a fault in one attempt from closing the room.
func recoverAs(err *error) {
	if caught := recover(); caught != nil {
		*err = crash.Note(caught)
	}
}

// discard gives up an attempt that the desk cannot drive. That is not the trainee's doing, so it is not a try.
func (c *class) discard(d *drive, why error) {
	if !d.Filed {
		c.troubles.mention(text.Of("wire.discarded", d.Trainee.String(), why))
	}
	c.setClock(d, room.Ended, c.now)
	if p := c.places[IDOf(d.Trainee)]; p != nil && p.Drive == d.ID && p.Task == d.Task && !d.Marked {
		p.Tries--
		c.unsaved.place(p)
		notes := []text.Text{text.Of("wire.not_counted")}
		c.order(c.driver(d), order{Order: room.Order{Attempt: d.ID, Mark: &room.Mark{Void: true, Notes: notes, TriesLeft: c.triesLeft(p)}}})
	}
	d.Done, d.Closed, d.Marked, d.Filed, d.attempt = true, true, true, true, nil
	c.unsaved.drive(d)
}

// keepTime drives every attempt on as far as its cab has got, and shows the room.
func (d *Desk) keepTime() {
	ready := false // no time limit acts before the reports that were waiting have been read
	d.spawn(func() {
		for !d.caughtUp(d.ctx) && d.await(nil, retryGap) {
		}
		d.with(func() { ready = true })
	})
	for gap := frameGap; d.await(nil, gap); {
		var drives []*drive
		d.with(func() {
			if ready {
				d.keepLimits()
			}
			for _, one := range d.drives {
				if one.hasWork() {
					drives = append(drives, one)
				}
			}
			d.troubles.suspectFirewall(d.Code(), d.openedAt)
		})
		gap = frameGap
		for _, one := range drives {
			d.with(func() {
				if d.witness(one).advance() {
					gap = time.Millisecond
				}
				d.toFile.raiseIf(one.readyToFile())
			})
		}
		d.with(d.publish)
	}
}

// keepLimits does what falls due with time.
func (c *class) keepLimits() {
	for _, d := range c.drives {
		if d.Clock == room.Ended && !d.Done && c.now.Sub(d.Ended) > endPatience && c.now.Sub(c.openedAt) > time.Minute {
			c.cutShort(d)
		}
	}
	c.keepSitting()
}

// hasWork is false for a run that has caught up and waits for its cab, as most do at any moment.
func (d *drive) hasWork() bool {
	a := d.attempt
	if a == nil || d.final {
		return d.readyToFile()
	}
	return d.applied < len(d.lines) || a.State().Tick < d.tick || d.Done || a.Over()
}

// advance gives a drive its turn, and reports whether it is still behind.
func (w witness) advance() (behind bool) {
	d := w.drive
	if d.attempt == nil {
		return false
	}
	behind, err := w.step(min(d.tick, d.allowed(w.now)))
	if err != nil {
		w.discard(d, err)
		return false
	}
	if !behind && !d.Closed && d.finished() {
		w.close()
	}
	switch {
	case d.final:
	case d.Closed && !behind:
		d.errors, d.final = d.attempt.Result().Errors, true
	default:
		d.wordErrors()
	}
	return behind
}

func (w witness) step(toTick int) (behind bool, err error) {
	d := w.drive
	defer recoverAs(&err)
	a := d.attempt
	for range mostWork {
		_, step := a.Step()
		switch {
		case d.applied < len(d.lines) && d.lines[d.applied].Tick == a.State().Tick:
			w.give(d.lines[d.applied])
		case a.State().Tick >= min(toTick, d.tick) || a.Over():
			return false, nil
		default:
			a.Tick()
		}
		for len(d.errorSteps) < a.ErrorCount() {
			d.errorSteps = append(d.errorSteps, step)
		}
		if a.ErrorCount() > mostErrors && !d.Closed { // a record could not hold many more
			d.Done, d.lines, d.tick = true, d.lines[:d.applied], a.State().Tick
		}
	}
	return true, nil
}

// give applies a cab's command. At one that no cab can give, the drive ends.
func (w witness) give(line room.Line) {
	d := w.drive
	logged, err := line.Logged(d.attempt.Lesson)
	switch {
	case err != nil:
		w.spoil(text.Of("wire.flag_malformed"))
	case logged.By != attempt.Instructor && !logged.Command.IsDrivers():
		w.spoil(text.Of("wire.flag_not_given", label(line.Command)))
	default:
		d.attempt.Do(logged.By, logged.Command)
		d.applied++
		return
	}
	d.lines, d.tick = d.lines[:d.applied], d.attempt.State().Tick
}

// wordErrors keeps the errors in words up to date. One grows with its worst moment, so that is done each second.
func (r *run) wordErrors() {
	tick := r.attempt.State().Tick
	if count := r.attempt.ErrorCount(); count != len(r.errors) || (count > 0 && tick != r.errorsAt && (tick-r.errorsAt >= state.TicksPerS || r.attempt.Over())) {
		r.errors, r.errorsAt = r.attempt.Errors(), tick
	}
}

// finished reports whether a run that has caught up has nothing more to wait for.
func (d *drive) finished() bool {
	a := d.attempt
	if question, _ := a.Question(); a.Over() && (question == nil || d.Done) {
		return true
	}
	return (d.Done && a.State().Tick >= d.tick) || (d.Clock == room.Ended && d.tick > d.Cap && a.State().Tick >= d.Cap)
}

// close fixes what the record will say.
func (w witness) close() {
	d := w.drive
	d.lines, d.tick = d.lines[:d.applied], d.attempt.State().Tick
	if d.Clock == room.Ended && d.attempt.Ending() != attempt.Completed && !d.noted(record.NoteVoid) {
		w.note(d, record.NoteEnded, 0)
	}
	w.judgeGiven()
	d.Pauses = slices.DeleteFunc(d.Pauses, func(tick int) bool { return tick > d.tick })
	slices.Sort(d.Pauses)
	d.Done, d.Closed = true, true
	w.unsaved.drive(d)
	w.unsaved.then(func() { d.fileable = true })
	if p := w.places[IDOf(d.Trainee)]; p != nil && p.Drive == d.ID && w.driver(d) == nil { // a cab may be waiting to resume it
		w.tellStanding(w.cabs[p.Seat])
	}
}

func (d *drive) readyToFile() bool {
	return d.fileable && !d.Filed && d.attempt != nil && d.applied == len(d.lines) && (d.attempt.State().Tick == d.tick || d.attempt.Over())
}
