package desk

import (
	"cmp"
	"crypto/rand"
	"encoding/binary"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// drive is one attempt as the desk hears of it.
type drive struct {
	ID      string        `json:"id"` // its record's too
	Trainee saves.Trainee `json:"trainee"`
	Task    string        `json:"task"`
	Seed    uint64        `json:"seed"`
	Try     int           `json:"try"`
	Seat    room.SeatID   `json:"seat"`
	Life    room.Life     `json:"life"`

	Clock   room.Clock `json:"clock"`
	Sent    time.Time  `json:"sent"`
	Started time.Time  `json:"started,omitzero"`
	Ended   time.Time  `json:"ended,omitzero"`
	Cap     int        `json:"cap,omitzero"` // the last tick that counts, once it has been ended

	ResumedAt int `json:"resumed_at"` // a tick, or -1. The cab's own journal may take it far beyond that at once

	Given  []given       `json:"given,omitzero"`
	Pauses []int         `json:"pauses,omitzero"`
	Notes  []record.Note `json:"notes,omitzero"`

	// The stages of its end, in order.
	Done   bool `json:"done,omitzero"`   // nothing more is taken from the cab
	Closed bool `json:"closed,omitzero"` // the desk's run is over, and lines and tick are what it drove
	Marked bool `json:"marked,omitzero"`
	Filed  bool `json:"filed,omitzero"`

	lines                 []room.Line // these two are kept as stretches
	tick                  int
	savedLines, savedTick int

	heardAt  time.Time
	origin   time.Time // when tick 0 would have been, had the cab never stood still
	fileable bool      // the journal knows that it is closed
	foreign  bool      // another version of the program drove it
	run
}

// given is one of the instructor's commands.
type given struct {
	Command string    `json:"command"`
	Life    room.Life `json:"life"`
	Order   int       `json:"order"`
	Heard   bool      `json:"heard,omitzero"` // the cab has said that it has it
	HeardAt int       `json:"heard_at,omitzero"`
	Taken   bool      `json:"taken,omitzero"` // it is among the cab's commands
	TakenAt int       `json:"taken_at,omitzero"`
	Tick    int       `json:"tick"`

	unheard time.Duration // in touch, since the stream took it
}

func ticksIn(length time.Duration) int { return int(length.Seconds() * state.TicksPerS) }

func lengthOf(ticks int) time.Duration { return time.Duration(ticks) * time.Second / state.TicksPerS }

// deal sends a trainee the attempt that is due, if there is a cab to take it. The try counts from here.
func (c *class) deal(p *place) {
	b := c.cabs[p.Seat]
	if !p.Due || !c.up(b) {
		return
	}
	d := &drive{
		ID: saves.NewID(c.now), Trainee: p.Trainee, Task: p.Task, Seed: drawSeed(), Try: p.Tries + 1,
		Seat: b.Seat, Life: b.Life, Clock: p.Clock, Sent: c.now, heardAt: c.now, ResumedAt: -1,
	}
	if d.Clock == room.Running {
		d.Started = c.now
	}
	c.drives[d.ID], c.unloaded = d, append(c.unloaded, d)
	p.Due, p.Drive, p.Tries = false, d.ID, d.Try
	c.unsaved.place(p)
	c.unsaved.drive(d)
	c.order(b, order{Order: room.Order{Attempt: d.ID, Set: &room.Set{Clock: d.Clock}}})
}

// drawSeed is never 0, which means no seed, and is small enough for any reader of JSON.
func drawSeed() uint64 {
	var drawn [8]byte
	_, _ = rand.Read(drawn[:]) // it never fails
	return binary.BigEndian.Uint64(drawn[:])>>12 + 1
}

func (c *class) hasTry(p *place) bool {
	t := c.tasks[p.Task]
	return t != nil && p.Clock != room.Ended && p.Tries < cmp.Or(t.Tries, MostTries)
}

// again makes another attempt due, if the trainee has a try left.
func (c *class) again(p *place) {
	if !p.Due && c.hasTry(p) {
		p.Due = true
		c.unsaved.place(p)
	}
}

// resume hands a drive to a new life of a cab.
func (c *class) resume(d *drive, b *visit) {
	if !d.Started.IsZero() {
		c.noteGap(d)
		c.note(d, record.NoteResumed, 0)
	}
	d.Seat, d.Life, d.heardAt, d.ResumedAt = b.Seat, b.Life, c.now, d.tick
	c.unsaved.drive(d)
	c.order(b, order{Order: room.Order{Attempt: d.ID, Set: &room.Set{Clock: d.Clock, Resumed: true}}})
}

// setClock starts, pauses or ends a drive, as of some time.
func (c *class) setClock(d *drive, clock room.Clock, at time.Time) {
	if d == nil || d.Closed || d.Clock == clock || d.Clock == room.Ended || (clock == room.Paused && d.Clock == room.Ready) {
		return
	}
	switch {
	case clock == room.Ended:
		d.Ended, d.Cap = at, d.allowed(at)
		if !d.origin.IsZero() {
			d.Cap = max(0, min(d.Cap, ticksIn(at.Sub(d.origin)+catchUpSlack)))
		}
	case d.Started.IsZero():
		d.Started = at
	}
	d.Clock = clock
	c.unsaved.drive(d)
	c.order(c.driver(d), order{Order: room.Order{Attempt: d.ID, Clock: clock}})
}

// cutShort ends a drive, which may be nil, with what the desk has of it.
func (c *class) cutShort(d *drive) {
	if d == nil || d.Closed {
		return
	}
	c.setClock(d, room.Ended, c.now)
	if !d.Done {
		c.noteGap(d)
	}
	d.Done = true
	c.unsaved.drive(d)
}

// allowed is the last tick that the clock can have reached. The desk never drives beyond it, whatever a cab claims.
func (d *drive) allowed(now time.Time) int {
	switch {
	case d.Closed:
		return d.tick
	case d.Clock == room.Ended:
		return d.Cap
	case d.Started.IsZero():
		return 0
	}
	return ticksIn(now.Sub(d.Started) + clockSlack)
}
