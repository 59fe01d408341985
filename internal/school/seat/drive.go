package seat

import (
	"cabsim/internal/command"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// Script makes the driver of a lesson that has been set, in place of a person.
type Script func(*lessons.Lesson) (*attempt.Runner, error)

// Drive is an attempt that the desk has set. Whoever holds the seat gives it the driver's commands and its ticks.
type Drive struct {
	Attempt    *attempt.Attempt
	Runner     *attempt.Runner // nil if a person drives
	Clock      room.Clock
	Try, Tries int // 0 outside a sitting

	id   string
	done bool
}

// Sitting reports whether the drive is an exam that counts.
func (d *Drive) Sitting() bool { return d.Try > 0 }

// Runs reports whether time may pass.
func (d *Drive) Runs() bool { return d.Clock == room.Running && !d.done }

// Done reports whether the drive has been handed in, after which nothing may be added to it.
func (d *Drive) Done() bool { return d.done }

// Finish ends the drive where it is, and has it handed in.
func (d *Drive) Finish() {
	if !d.done {
		d.Attempt.Do(attempt.Person, command.Command{Verb: command.Finish})
		d.done = true
	}
}

func begin(id string, set room.Set, script Script) (*Drive, error) {
	a, err := set.Begin()
	if err != nil {
		return nil, text.Error("seat.cannot_open", err)
	}
	d := &Drive{Attempt: a, Clock: set.Clock, Try: set.Try, Tries: set.Tries, id: id}
	if script == nil {
		return d, nil
	}
	if d.Runner, err = script(a.Lesson); err != nil {
		return nil, err
	}
	return d, d.catchUp()
}

// catchUp drives the script again as far as a resumed attempt has got, which finds the line that it was on.
func (d *Drive) catchUp() error {
	resumed, again := d.Attempt, attempt.New(d.Attempt.Lesson, d.Attempt.Mode)
	show := d.Runner.Show
	d.Runner.Show = nil // it has been shown
	defer func() { d.Runner.Show = show }()
	for len(again.Log) < len(resumed.Log) || again.State().Tick < resumed.State().Tick {
		if len(again.Log) < len(resumed.Log) {
			next := resumed.Log[len(again.Log)]
			if next.Tick == again.State().Tick && next.By != attempt.Script {
				again.Do(next.By, next.Command)
				continue
			}
		}
		if ended, _ := d.Runner.Tick(again); ended { // an unmet line is met again when the drive goes on
			break
		}
	}
	if !startsWith(room.Lines(again.Log), room.Lines(resumed.Log)) ||
		(len(again.Log) > len(resumed.Log) && again.Log[len(resumed.Log)].Tick < resumed.State().Tick) {
		return text.Error("seat.other_script")
	}
	d.Attempt = again
	return nil
}
