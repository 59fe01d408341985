package roomtest

import (
	"testing"
	"time"

	"cabsim/internal/command"
	"cabsim/internal/school/room"
	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

// Patience is only how long a broken test takes to fail.
const Patience = 2 * time.Minute

// Cab is an honest cab that a test works by hand.
type Cab struct {
	*room.Link
	Key     room.Key
	Welcome room.Welcome
	ID      string // of the attempt
	Attempt *attempt.Attempt

	t testing.TB
}

// Join asks a desk for the seat of a student number.
func Join(t testing.TB, code room.Code, number string, key room.Key) (*Cab, error) {
	link, err := room.Dial(t.Context(), code, key, room.Options{})
	if err != nil {
		return nil, err
	}
	t.Cleanup(link.Close)
	c := &Cab{Link: link, Key: key, t: t}
	c.Welcome, err = link.Join(t.Context(), saves.Trainee{Number: number})
	return c, err
}

// Await takes orders until one is as wanted.
func (c *Cab) Await(what string, wanted func(room.Order) bool) room.Order {
	c.t.Helper()
	for timeout := time.After(Patience); ; {
		select {
		case o := <-c.Orders():
			if wanted(o) {
				return o
			}
		case <-timeout:
			c.t.Fatal("no order came: ", what)
		}
	}
}

// Begin waits for a lesson, and opens it.
func (c *Cab) Begin() *room.Set {
	c.t.Helper()
	o := c.Await("a lesson", func(o room.Order) bool { return o.Set != nil })
	a, err := o.Set.Begin()
	if err != nil {
		c.t.Fatal(err)
	}
	c.ID, c.Attempt = o.Attempt, a
	return o.Set
}

// Clock waits for a start, a pause or an end.
func (c *Cab) Clock(wanted room.Clock) {
	c.t.Helper()
	c.Await(string(wanted), func(o room.Order) bool { return o.Clock == wanted })
}

// Standing waits until the cab is told that it stands so.
func (c *Cab) Standing(wanted room.StandingKind) {
	c.t.Helper()
	c.Await(string(wanted), func(o room.Order) bool { return o.Standing != nil && o.Standing.Kind == wanted })
}

// Given waits for an instructor's command.
func (c *Cab) Given() string {
	c.t.Helper()
	return c.Await("a command", func(o room.Order) bool { return o.Give != "" }).Give
}

// Do gives a command, unless it is empty, and lets some ticks pass.
func (c *Cab) Do(by attempt.Actor, line string, ticks int) {
	c.t.Helper()
	if line != "" {
		given, err := command.Parse(line)
		if err != nil {
			c.t.Fatal(err)
		}
		c.Attempt.Do(by, given)
	}
	for range ticks {
		c.Attempt.Tick()
	}
	c.Drive(c.ID, c.Attempt)
}
