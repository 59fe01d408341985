package desk

import (
	"crypto/rand"
	"encoding/binary"
	"math"
	"slices"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// All of these are our own choice.
const (
	// clockSlack is how far a cab may be ahead of the time since the start, and catchUpSlack how much it may make
	// up at once of time that it had let go by, as a busy PC does.
	clockSlack   = 2 * time.Second
	catchUpSlack = 10 * time.Second
	// A cab that has taken an instructor's command may drive this far without giving it at all, or before it does.
	omittedTicks = state.TicksPerS
	lateTicks    = 5 * state.TicksPerS
	// deafFor is how long a cab may be in touch and still say that an instructor's command has not come.
	deafFor = 30 * time.Second
	// endPatience is how long an ended drive waits for a cab that is out of touch.
	endPatience = 10 * time.Minute

	spareLines      = 1000 // beyond two for each tick of the clock
	mostDriverBytes = 120  // of a driver's command
	mostNotes       = 50
	mostGiven       = 1000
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

	heardAt   time.Time
	origin    time.Time // when tick 0 would have been, had the cab never stood still
	resumedAt int       // a tick
	fileable  bool      // the journal knows that it is closed
	foreign   bool      // another version of the program drove it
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

	stored  bool          // the stream has it
	unheard time.Duration // in touch, since then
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
		Seat: b.Seat, Life: b.Life, Clock: p.Clock, Sent: c.now, heardAt: c.now, resumedAt: -1,
	}
	if d.Clock == room.Running {
		d.Started = c.now
	}
	c.drives[d.ID], c.unloaded = d, append(c.unloaded, d)
	p.Due, p.Drive, p.Tries = false, d.ID, d.Try
	c.savePlace(p)
	c.saveDrive(d)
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
	return t != nil && p.Clock != room.Ended && (t.Tries == 0 || p.Tries < t.Tries)
}

// again makes another attempt due, if the trainee has a try left.
func (c *class) again(p *place) {
	if !p.Due && c.hasTry(p) {
		p.Due = true
		c.savePlace(p)
	}
}

// resume hands a drive to a new life of a cab.
func (c *class) resume(d *drive, b *visit) {
	if !d.Started.IsZero() {
		c.noteGap(d)
		c.note(d, record.NoteResumed, 0)
	}
	d.Seat, d.Life, d.heardAt, d.resumedAt = b.Seat, b.Life, c.now, d.tick
	c.saveDrive(d)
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
	c.saveDrive(d)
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
	c.saveDrive(d)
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

// accept takes in a report's commands.
func (c *class) accept(d *drive, r room.Report) {
	from := r.Count - len(r.Lines)
	if from < 0 || len(r.Lines) > room.MostReportLines || len(r.Pauses) > room.MostPauses {
		c.spoil(d, text.Of("wire.flag_malformed"))
		return
	}
	if from > len(d.lines) { // the next pulse asks for what is missing
		return
	}
	c.noteGap(d) // the drive's end may come before any beat tells of the link's return
	for i, line := range r.Lines {
		if why := c.addLine(d, from+i, line, r.Tick); !why.IsZero() {
			c.spoil(d, why)
			return
		}
	}
	for _, tick := range r.Pauses {
		if tick >= 0 && tick <= r.Tick && len(d.Pauses) < room.MostPauses && !slices.Contains(d.Pauses, tick) {
			d.Pauses = append(d.Pauses, tick)
			c.saveDrive(d)
		}
	}
	c.claim(d, r.Progress)
}

// addLine puts a command in its place, or says why no cab can have sent it.
func (c *class) addLine(d *drive, at int, line room.Line, upToTick int) text.Text {
	switch {
	case at < len(d.lines) && d.lines[at] == line:
		return text.Text{}
	case at < len(d.lines) || line.Tick < d.tick:
		return text.Of("wire.flag_rewritten")
	case line.Tick > min(upToTick, room.MostTicks) || (line.By != attempt.Instructor && len(line.Command) > mostDriverBytes):
		return text.Of("wire.flag_malformed")
	case at >= min(room.MostLines, spareLines+2*ticksIn(c.now.Sub(d.Sent))):
		c.note(d, record.NoteFlood, 0)
		return text.Of("wire.flag_flood")
	case line.By == attempt.Instructor && !c.take(d, line):
		return text.Of("wire.flag_not_given", label(line.Command))
	}
	d.lines, d.tick = append(d.lines, line), line.Tick
	return text.Text{}
}

// take finds an instructor's command among those that were given and come after any that is taken.
func (c *class) take(d *drive, line room.Line) bool {
	from := 0
	for i, g := range d.Given {
		if g.Taken {
			from = i + 1
		}
	}
	same := func(g given) bool { return g.Command == line.Command }
	i := slices.IndexFunc(d.Given[from:], func(g given) bool { return same(g) && g.Life == d.Life })
	if i < 0 { // a cab that has resumed may bring one from its earlier life
		i = slices.IndexFunc(d.Given[from:], same)
	}
	if i < 0 {
		return false
	}
	d.Given[from+i].Taken, d.Given[from+i].TakenAt = true, line.Tick
	c.saveDrive(d)
	return true
}

// claim moves a drive on to the tick that its cab has reached, unless commands before that are missing. It then
// gives the first of those, from 1.
func (c *class) claim(d *drive, p room.Progress) (lacks int) {
	switch {
	case p.Tick < 0 || p.Tick > room.MostTicks:
		c.spoil(d, text.Of("wire.flag_malformed"))
		return 0
	case p.Count > len(d.lines):
		return len(d.lines) + 1
	case p.Count == len(d.lines):
		d.tick = max(d.tick, p.Tick)
	}
	if p.Done && p.Count == len(d.lines) {
		d.Done = true
		c.saveDrive(d)
	}
	ahead := lengthOf(d.tick)
	if !d.Started.IsZero() {
		ahead -= c.now.Sub(d.Started)
	}
	if madeUp := lengthOf(d.tick) - c.now.Sub(d.origin); !d.origin.IsZero() && madeUp > catchUpSlack {
		ahead = max(ahead, madeUp)
	}
	if ahead > clockSlack {
		c.note(d, record.NoteFast, ahead)
	}
	return 0
}

// watch notes what a beat shows about the link and the clock.
func (c *class) watch(d *drive, beat room.Beat) {
	silence := c.now.Sub(d.heardAt)
	c.noteGap(d)
	if beat.Attempt != d.ID {
		beat.Tick = 0
	}
	// The beat left the cab after the pulse that it echoes, however long it then took to come.
	if origin := beat.Echo.Add(-lengthOf(beat.Tick)); beat.Tick > d.resumedAt && origin.After(d.origin) && beat.Echo.Before(c.now) && !beat.Echo.IsZero() {
		d.origin = origin
	}
	for i := range d.Given {
		g := &d.Given[i]
		switch {
		case g.Heard || g.Life != d.Life:
		case beat.Heard >= g.Order || g.unheard > deafFor:
			g.Heard, g.HeardAt = true, beat.Tick
			c.saveDrive(d)
		case silence >= room.Silence:
			g.unheard = 0
		case g.stored:
			g.unheard += silence
		}
	}
}

func (c *class) noteGap(d *drive) {
	if silence := c.now.Sub(d.heardAt); silence >= room.Silence && !d.Started.IsZero() && !d.heardAt.IsZero() {
		c.note(d, record.NoteGap, min(silence, c.now.Sub(d.Started)))
	}
	d.heardAt = c.now
}

// judgeGiven is for a drive's end. It voids one whose cab had an instructor's command and drove on without it.
func (c *class) judgeGiven(d *drive) {
	for i, g := range d.Given {
		passedOver := slices.ContainsFunc(d.Given[i+1:], func(later given) bool { return later.Taken && later.Life == g.Life })
		switch {
		case g.Taken && (!g.Heard || g.TakenAt-g.HeardAt <= lateTicks):
		case g.Taken || passedOver || (g.Heard && g.Life == d.Life && d.tick-g.HeardAt > omittedTicks):
			c.void(d, text.Of("wire.flag_left_out", g.Command))
		case len(d.Notes) < mostNotes:
			d.Notes = append(d.Notes, record.Note{Kind: record.NoteMissed, Tick: min(g.Tick, d.tick)})
		}
	}
}

// spoil voids a drive, and takes no more of it.
func (c *class) spoil(d *drive, why text.Text) {
	c.void(d, why)
	d.Done, d.tick = true, min(d.tick, d.allowed(c.now))
}

func (c *class) void(d *drive, why text.Text) {
	c.note(d, record.NoteVoid, 0)
	c.flag(c.places[IDOf(d.Trainee)], why)
}

// note adds to the notes of a drive, which may be nil. Gaps and resumptions are listed one by one while there is
// room. Of any other kind there is one, with the worst figure.
func (c *class) note(d *drive, kind record.NoteKind, length time.Duration) {
	if d == nil {
		return
	}
	seconds := math.Round(length.Seconds())
	i := slices.IndexFunc(d.Notes, func(n record.Note) bool { return n.Kind == kind })
	listed := kind == record.NoteGap || kind == record.NoteResumed
	switch {
	case i < 0 || (listed && len(d.Notes) < mostNotes):
		d.Notes = append(d.Notes, record.Note{Kind: kind, Tick: min(d.tick, d.allowed(c.now)), Seconds: seconds})
	case listed:
		d.Notes[i].Seconds += seconds
	case seconds > d.Notes[i].Seconds:
		d.Notes[i].Seconds = seconds
	default:
		return
	}
	c.saveDrive(d)
}

func (d *drive) noted(kind record.NoteKind) bool {
	return slices.ContainsFunc(d.Notes, func(n record.Note) bool { return n.Kind == kind })
}
