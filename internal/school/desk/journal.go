package desk

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

const (
	partBytes       = 512 << 10 // a part is sealed as JSON, and must stay under a server's 1 MB
	mostChangeBytes = 1 << 30
	// mostJournalBytes is how much is written before the whole state is written again, and the rest dropped.
	mostJournalBytes = 16 << 20
	// commitGap is how long a change that nothing waits for is put off. The reports that made it stay in their stream.
	commitGap = time.Second
)

// change is one entry of the journal: each thing that has changed since the last, whole.
type change struct {
	Format   int             `json:"format"`
	Revision record.Revision `json:"revision"`
	Time     time.Time       `json:"time"`
	Consumed uint64          `json:"consumed"`
	Whole    bool            `json:"whole,omitzero"` // it has everything, so the entries before it do not count

	Plan      *plan                  `json:"plan,omitzero"`
	Tasks     map[string]*task       `json:"tasks,omitempty"`
	Places    map[TraineeID]*place   `json:"places,omitempty"`
	Cabs      map[room.SeatID]*visit `json:"cabs,omitempty"`
	Drives    map[string]*drive      `json:"drives,omitempty"`
	Stretches map[string]stretch     `json:"stretches,omitempty"`
}

// stretch is how a drive has gone on: its commands from one of them, and its tick.
type stretch struct {
	From  int         `json:"from,omitzero"`
	Lines []room.Line `json:"lines,omitempty"`
	Tick  int         `json:"tick"`
}

func (ch *change) empty() bool {
	return ch.Plan == nil && len(ch.Tasks)+len(ch.Places)+len(ch.Cabs)+len(ch.Drives)+len(ch.Stretches) == 0
}

// takeChange gives what the journal lacks, and what waits for it. The change shares the state, so it must be encoded
// under the same lock.
func (c *class) takeChange() (ch change, after []func()) {
	ch, after = c.unsaved.take(&c.plan)
	if ch.Whole {
		ch.Tasks, ch.Places, ch.Cabs, ch.Drives = c.tasks, c.places, c.cabs, c.drives
	}
	for id, d := range c.drives {
		if ch.Whole {
			d.savedLines, d.savedTick = 0, -1
		}
		if d.savedLines != len(d.lines) || d.savedTick != d.tick {
			from := min(d.savedLines, len(d.lines))
			ch.Stretches[id], d.savedLines, d.savedTick = stretch{from, d.lines[from:], d.tick}, len(d.lines), d.tick
		}
	}
	ch.Format, ch.Revision, ch.Time, ch.Consumed = format, record.Current(), c.now, c.consumed
	return ch, after
}

// apply takes in one entry of the journal.
func (c *class) apply(ch change) {
	if ch.Whole {
		c.clear()
	}
	if ch.Plan != nil {
		c.plan = *ch.Plan
	}
	maps.Copy(c.tasks, ch.Tasks)
	maps.Copy(c.places, ch.Places)
	maps.Copy(c.cabs, ch.Cabs)
	for id, d := range ch.Drives {
		if was := c.drives[id]; was != nil {
			d.lines, d.tick = was.lines, was.tick
		}
		c.drives[id] = d
	}
	for id, s := range ch.Stretches {
		if d := c.drives[id]; d != nil {
			d.lines, d.tick = append(d.lines[:min(s.From, len(d.lines))], s.Lines...), s.Tick
		}
	}
	c.lastAlive, c.consumed = ch.Time, ch.Consumed
}

// journal is the stream of changes. Only the desk's key can read or write it, so it is safe on a shared server.
type journal struct {
	wire   *wire
	seal   room.Seal
	number int64 // of the last entry
}

// part is a piece of an entry. An entry counts only once its last part is stored.
type part struct {
	Number int64  `json:"number"`
	Index  int    `json:"index"`
	Last   bool   `json:"last"`
	Data   []byte `json:"data"`
}

const entryTopic room.Topic = "entry"

func newJournal(w *wire, key room.Key) (*journal, error) {
	seal, err := room.NewSeal(key.Secret("journal"))
	return &journal{wire: w, seal: seal}, err
}

// read gives every entry. It passes over whatever somebody else has put in the stream, and copies of its own.
func (j *journal) read(ctx context.Context, apply func(change)) error {
	state, err := j.wire.extent(ctx, journalTopic)
	var entry part
	var refusal error
	read := max(state.FirstSeq, 1) - 1
	take := func(sequence uint64, m jetstream.Msg) bool {
		var p part
		if j.seal.Open(journalTopic, m.Data(), 2*partBytes, &p) == nil && p.Number > j.number && entry.add(p) {
			j.number, refusal = p.Number, j.open(entry.Data, apply)
		}
		read = sequence
		return refusal == nil && read < state.LastSeq
	}
	if err == nil && state.Msgs > 0 {
		err = j.wire.persist(ctx, func(ctx context.Context) error { return j.wire.follow(ctx, journalTopic, read, take) })
	}
	if err != nil {
		return text.Error("wire.no_jetstream", j.wire.codes[0].Address.String(), err)
	}
	return refusal
}

// add joins a part to those before it, and reports whether the entry is then whole.
func (entry *part) add(p part) bool {
	switch {
	case p.Index == 0 && p.Number > entry.Number:
		*entry = p
	case p.Number == entry.Number && p.Index == entry.Index+1:
		entry.Index, entry.Data = p.Index, append(entry.Data, p.Data...)
	default:
		return false
	}
	return p.Last
}

func (j *journal) open(data []byte, apply func(change)) error {
	var ch change
	err := j.seal.Open(entryTopic, data, mostChangeBytes, &ch)
	name := j.wire.name.Stream(journalTopic)
	switch {
	case ch.Format > format:
		return text.Error("saves.newer", name, ch.Format)
	case err != nil:
		return text.Error("saves.damaged", name)
	}
	for _, d := range ch.Drives {
		d.foreign = ch.Revision != record.Current()
	}
	apply(ch)
	return nil
}

// write stores an entry, and returns the place of its first part, or 0 if the context ends first.
func (j *journal) write(ctx context.Context, at time.Time, entry []byte, failed func(error)) (first uint64) {
	j.number = max(j.number+1, at.UnixMicro()) // beyond any that a killed desk may still have had on its way
	pieces := slices.Collect(slices.Chunk(entry, partBytes))
	for i, piece := range pieces {
		data, _ := j.seal.Close(journalTopic, part{j.number, i, i == len(pieces)-1, piece}) // these are always JSON
		sequence := room.Store(ctx, j.wire.js, j.wire.name.Subject(journalTopic, "desk"), data, failed)
		if sequence == 0 {
			return 0
		}
		if i == 0 {
			first = sequence
		}
	}
	return first
}

// keepJournal writes the changes, and then lets what waits for them go ahead.
func (d *Desk) keepJournal() {
	written, consumed := 0, uint64(0)
	for open := true; open; open = d.await(d.toCommit, commitGap) {
		var ch change
		var entry []byte
		var after []func()
		var err error
		d.with(func() {
			d.unsaved.Whole = d.unsaved.Whole || written > mostJournalBytes
			ch, after = d.takeChange()
			if !ch.empty() || ch.Consumed != consumed {
				entry, err = d.journal.seal.Close(entryTopic, ch)
			}
		})
		if err != nil {
			panic(err) // the state is plain data
		}
		if entry != nil && !d.store(ch, entry) {
			return
		}
		if written, consumed = written+len(entry), ch.Consumed; ch.Whole {
			written = 0
		}
		d.with(func() {
			for _, then := range after {
				then()
			}
		})
		d.journaled.Store(consumed)
	}
}

func (d *Desk) store(ch change, entry []byte) bool {
	began := time.Now()
	first := d.journal.write(d.ctx, ch.Time, entry, func(err error) {
		if time.Since(began) > callPatience && d.ctx.Err() == nil {
			d.with(func() { d.troubles.complain(storeTrouble, d.cannotStore(err)) })
		}
	})
	if first == 0 {
		return false
	}
	if ch.Whole && first > 1 {
		d.wire.purge(d.ctx, journalTopic, first-1)
	}
	d.with(func() { d.troubles.solved(storeTrouble) })
	return true
}

func (d *Desk) cannotStore(err error) text.Text {
	if d.wire.server != nil {
		return text.Of("wire.cannot_store", d.folder)
	}
	return text.Of("wire.server_lost", d.Code().Address.String(), err)
}

// committed waits until the journal has all that has happened so far, and reports whether it has.
func (d *Desk) committed(ctx context.Context) bool {
	done := make(chan struct{})
	d.with(func() { d.unsaved.then(func() { close(done) }) })
	select {
	case <-done:
		return true
	case <-ctx.Done():
		return false
	}
}

// keepTidy drops the reports that the journal has taken in, and the cabs that have gone.
func (d *Desk) keepTidy() {
	for purged := uint64(0); d.await(nil, commitGap); {
		if upTo := d.journaled.Load(); upTo > purged && d.wire.purge(d.ctx, room.ReportTopic, upTo) {
			purged = upTo
		}
		var gone []room.SeatID
		d.with(func() {
			d.collect()
			gone = d.forgetCabs()
		})
		for _, seat := range gone {
			d.wire.dropInbox(d.ctx, seat)
		}
		d.guard.forget()
	}
}
