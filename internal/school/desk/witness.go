package desk

import (
	"math"
	"slices"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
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

// witness is the desk at one drive: it takes in what the cab sends, drives that again, and notes what it sees.
type witness struct {
	*class
	drive *drive
}

func (c *class) witness(d *drive) witness { return witness{c, d} }

// accept takes in a report's commands.
func (w witness) accept(r room.Report) {
	d := w.drive
	from := r.Count - len(r.Lines)
	if from < 0 || len(r.Lines) > room.MostReportLines || len(r.Pauses) > room.MostPauses {
		w.spoil(text.Of("wire.flag_malformed"))
		return
	}
	if from > len(d.lines) { // the next pulse asks for what is missing
		return
	}
	w.touch() // the drive's end may come before any beat tells of the link's return
	for i, line := range r.Lines {
		if why := w.addLine(from+i, line, r.Tick); !why.IsZero() {
			w.spoil(why)
			return
		}
	}
	for _, tick := range r.Pauses {
		if tick >= 0 && tick <= r.Tick && len(d.Pauses) < room.MostPauses && !slices.Contains(d.Pauses, tick) {
			d.Pauses = append(d.Pauses, tick)
			w.unsaved.drive(d)
		}
	}
	w.claim(r.Progress)
}

// addLine puts a command in its place, or says why no cab can have sent it.
func (w witness) addLine(at int, line room.Line, upToTick int) text.Text {
	d := w.drive
	switch {
	case at < len(d.lines) && d.lines[at] == line:
		return text.Text{}
	case at < len(d.lines) || line.Tick < d.tick:
		return text.Of("wire.flag_rewritten")
	case line.Tick > min(upToTick, room.MostTicks) || (line.By != attempt.Instructor && len(line.Command) > mostDriverBytes):
		return text.Of("wire.flag_malformed")
	case at >= min(room.MostLines, spareLines+2*ticksIn(w.now.Sub(d.Sent))):
		w.note(d, record.NoteFlood, 0)
		return text.Of("wire.flag_flood")
	case line.By == attempt.Instructor && !w.take(line):
		return text.Of("wire.flag_not_given", label(line.Command))
	}
	d.lines, d.tick = append(d.lines, line), line.Tick
	return text.Text{}
}

// take finds an instructor's command among those that were given. Those of one life must come in their order, and a
// cab that has resumed may bring some from an earlier life.
func (w witness) take(line room.Line) bool {
	d := w.drive
	found := -1
	for i, g := range d.Given {
		open := g.Command == line.Command && !g.Taken && !d.passedOver(i, room.MostTicks+1)
		if open && (found < 0 || (g.Life == d.Life && d.Given[found].Life != d.Life)) {
			found = i
		}
	}
	if found >= 0 {
		d.Given[found].Taken, d.Given[found].TakenAt = true, line.Tick
		w.unsaved.drive(d)
	}
	return found >= 0
}

// passedOver reports whether, before some tick, a cab gave a command that it got after this one.
func (d *drive) passedOver(i, tick int) bool {
	return slices.ContainsFunc(d.Given[i+1:], func(later given) bool { return later.Taken && later.TakenAt < tick && later.Life == d.Given[i].Life })
}

// claim moves a drive on to the tick that its cab has reached, unless commands before that are missing. It then
// gives the first of those, from 1.
func (w witness) claim(p room.Progress) (lacks int) {
	d := w.drive
	switch {
	case p.Tick < 0 || p.Tick > room.MostTicks:
		w.spoil(text.Of("wire.flag_malformed"))
		return 0
	case p.Count > len(d.lines):
		return len(d.lines) + 1
	case p.Count == len(d.lines):
		d.tick = max(d.tick, p.Tick)
	}
	if p.Done && p.Count == len(d.lines) {
		d.Done = true
		w.unsaved.drive(d)
	}
	ahead := lengthOf(d.tick)
	if !d.Started.IsZero() {
		ahead -= w.now.Sub(d.Started)
	}
	if madeUp := lengthOf(d.tick) - w.now.Sub(d.origin); !d.origin.IsZero() && madeUp > catchUpSlack {
		ahead = max(ahead, madeUp)
	}
	if ahead > clockSlack {
		w.note(d, record.NoteFast, ahead)
	}
	return 0
}

// watch notes what a beat shows about the link and the clock.
func (w witness) watch(beat room.Beat) {
	d := w.drive
	w.touch()
	if beat.Attempt != d.ID {
		beat.Tick = 0
	}
	// The beat left the cab after the pulse that it echoes, however long it then took to come.
	if origin := beat.Echo.Add(-lengthOf(beat.Tick)); beat.Tick > d.ResumedAt && origin.After(d.origin) && beat.Echo.Before(w.now) && !beat.Echo.IsZero() {
		d.origin = origin
	}
	for i, g := range d.Given {
		if !g.Heard && g.Life == d.Life && beat.Heard >= g.Order {
			d.Given[i].Heard, d.Given[i].HeardAt = true, beat.Tick
			w.unsaved.drive(d)
		}
	}
}

// touch notes that a drive's cab is there, and how long it has been so without owning to the next of the instructor's
// commands. Those behind that one do not count, since a slow link takes them one at a time.
func (w witness) touch() {
	d := w.drive
	silence, b := w.now.Sub(d.heardAt), w.driver(d)
	w.noteGap(d)
	next := slices.IndexFunc(d.Given, func(g given) bool { return !g.Heard && !g.Taken && g.Life == d.Life })
	if next < 0 {
		return
	}
	g := &d.Given[next]
	if b == nil || g.Order > b.stored || silence >= room.Silence {
		g.unheard = 0
		return
	}
	g.unheard += silence
	if g.unheard <= deafFor {
		return
	}
	w.flag(w.places[b.Place], text.Of("wire.flag_deaf", g.Command))
	if w.rules.Server == "" { // on a shared server, somebody else may be taking its orders
		g.Heard, g.HeardAt = true, d.tick
		w.unsaved.drive(d)
	}
}

func (c *class) noteGap(d *drive) {
	if silence := c.now.Sub(d.heardAt); silence >= room.Silence && !d.Started.IsZero() && !d.heardAt.IsZero() {
		c.note(d, record.NoteGap, min(silence, c.now.Sub(d.Started)))
	}
	d.heardAt = c.now
}

// judgeGiven is for a drive's end. It voids one whose cab had an instructor's command and drove on without it.
func (w witness) judgeGiven() {
	d := w.drive
	for i, g := range d.Given {
		passedOver := d.passedOver(i, d.tick) // at the last tick the drive may be over, and then takes only remarks
		switch {
		case g.Taken && (!g.Heard || g.TakenAt-g.HeardAt <= lateTicks):
		case g.Taken || passedOver || (g.Heard && g.Life == d.Life && d.tick-g.HeardAt > omittedTicks):
			w.void(text.Of("wire.flag_left_out", g.Command))
		case len(d.Notes) < mostNotes && (i == 0 || d.Given[i-1].Taken): // one note for a run of them
			d.Notes = append(d.Notes, record.Note{Kind: record.NoteMissed, Tick: min(g.Tick, d.tick)})
		}
	}
}

// spoil voids a drive, and takes no more of it.
func (w witness) spoil(why text.Text) {
	d := w.drive
	w.void(why)
	d.Done, d.tick = true, min(d.tick, d.allowed(w.now))
}

func (w witness) void(why text.Text) {
	d := w.drive
	w.note(d, record.NoteVoid, 0)
	w.flag(w.places[IDOf(d.Trainee)], why)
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
	c.unsaved.drive(d)
}

func (d *drive) noted(kind record.NoteKind) bool {
	return slices.ContainsFunc(d.Notes, func(n record.Note) bool { return n.Kind == kind })
}
