// Package desk is the instructor's side of a classroom, without its window. It seats cabs, sets lessons, drives each
// attempt again from the cab's commands, and signs and files the records.
//
// Everything that the desk knows is in one state, under one lock. A change to it is written to a journal, which is a
// JetStream stream, before anything comes of it: an order to a cab, a record, an answer to a join. So a desk that is
// killed opens again as it was, and does nothing twice. docs/classroom-protocol.md has the whole design.
//
// No method but Open, Close and Settle waits for the network.
package desk

import (
	"context"
	"crypto/ed25519"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gofrs/flock"

	"cabsim/internal/base/crash"
	"cabsim/internal/base/safefile"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// Options says how a desk is opened.
type Options struct {
	Folder string          // the data folder
	Listen string          // HOST:PORT, HOST or :PORT; by default this PC's address on the school's network
	Server string          // a school's own NATS server, or several with commas between, in place of Listen
	Roster []saves.Trainee // nil keeps the one that the room had; with none, any number may join
	Lang   text.Lang       // of the spreadsheets

	// Unattended is the one sitting of a desk that has no instructor. It goes on if the last desk left it unfinished,
	// and any other is ended. The desk refuses a second cab for a trainee, and a trainee with no try left.
	Unattended  *Exam
	AllowResume bool // a cab that was restarted goes on without the instructor's word

	// These may be nil.
	Opened  func(*Desk)                            // as soon as cabs can join, and before any call of Filed
	Filed   func(*record.Record, *attempt.Attempt) // once for each attempt, whatever kills the desk
	Problem func(text.Text)                        // called under the desk's lock, so it must not wait

	timeNow func() time.Time // a test's, in place of the PC's clock
}

// Desk is an open room.
type Desk struct {
	options Options
	folder  string // its own, within the data folder
	lock    *flock.Flock
	signer  ed25519.PrivateKey
	key     room.Key
	wire    *wire
	journal *journal
	guard   *guard
	lobby   *lobby
	told    *told
	clock   clock

	ctx     context.Context
	stop    context.CancelFunc
	workers sync.WaitGroup
	closing sync.Once

	toCommit, toSend, toLoad, toFile, toTabulate signal

	snapshot  atomic.Pointer[Snapshot]
	journaled atomic.Uint64 // the last report that the journal has taken in

	mu sync.Mutex
	*class
}

// Open starts a desk, and returns once cabs can join. If the last one in this data folder was killed or closed in the
// middle of something, it goes on with that. The context only gives up the opening, which may wait long for a cluster.
func Open(ctx context.Context, o Options) (*Desk, error) {
	if err := checkRoster(o.Roster); err != nil {
		return nil, err
	}
	d := &Desk{
		options: o, folder: filepath.Join(o.Folder, "desk"), guard: newGuard(), lobby: newLobby(),
		toCommit: newSignal(), toSend: newSignal(), toLoad: newSignal(), toFile: newSignal(), toTabulate: newSignal(),
	}
	d.clock.read = time.Now
	if o.timeNow != nil {
		d.clock.read = o.timeNow
	}
	d.ctx, d.stop = context.WithCancel(context.Background())
	inTime := context.AfterFunc(ctx, d.stop)
	err := d.prepare()
	if !inTime() {
		err = text.Error("wire.open_stopped")
	}
	if err != nil {
		d.release()
		return nil, err
	}
	if o.Opened != nil {
		o.Opened(d)
	}
	d.spawn(d.keepFiling)
	return d, nil
}

func (d *Desk) prepare() (err error) {
	if err := d.takeFolder(); err != nil {
		return err
	}
	if d.wire, err = openWire(d.ctx, d.options, d.folder, d.key, d.guard); err != nil {
		return err
	}
	if err := d.recall(); err != nil {
		return err
	}
	if d.told, err = openTold(d.folder, d.unfiled()); err != nil {
		return err
	}
	return d.start()
}

func (d *Desk) start() error {
	if exam := d.options.Unattended; exam != nil {
		if err := d.BeginSitting(*exam); err != nil {
			return err
		}
	}
	d.publish()
	for _, work := range []func(){d.keepJournal, d.keepSending, d.keepLoading, d.keepTime, d.keepReading, d.keepTidy, d.keepTabulating} {
		d.spawn(work)
	}
	ctx, cancel := context.WithTimeout(d.ctx, startPatience)
	defer cancel()
	if !d.committed(ctx) {
		return text.Error("wire.not_opened", d.cannotStore(ctx.Err()))
	}
	return d.listen()
}

func (d *Desk) takeFolder() (err error) {
	if err := safefile.MakeFolder(d.folder); err != nil {
		return err
	}
	lock := flock.New(filepath.Join(d.folder, "desk.lock"))
	taken, err := lock.TryLock()
	if err != nil {
		return safefile.Explain(lock.Path(), err)
	}
	if !taken {
		return text.Error("wire.desk_open")
	}
	d.lock = lock
	if d.signer, err = record.OpenKey(d.options.Folder); err == nil {
		d.key = room.KeyFrom(d.signer.Seed())
	}
	return err
}

// schoolDay is how long a room with no sitting is remembered.
const schoolDay = 8 * time.Hour

// recall rebuilds the state from the journal.
func (d *Desk) recall() (err error) {
	if d.journal, err = newJournal(d.wire, d.key); err != nil {
		return err
	}
	d.class = newClass(d.options)
	if err := d.journal.read(d.ctx, d.apply); err != nil {
		return err
	}
	if d.consumed, err = d.wire.resumeAt(d.ctx, d.consumed); err != nil {
		return err
	}
	d.clock.notBefore(d.lastAlive)
	d.now = d.clock.now()
	d.reopen()
	if !d.wire.notice.IsZero() {
		d.troubles.mention(d.wire.notice)
	}
	return nil
}

func (d *Desk) spawn(work func()) {
	d.workers.Go(func() {
		defer crash.Guard()
		work()
	})
}

// with runs something under the lock, and wakes whoever has work because of it.
func (d *Desk) with(work func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.now = d.clock.now()
	work()
	d.toCommit.raiseIf(d.unsaved.urgent)
	d.toSend.raiseIf(d.canSend())
	d.toLoad.raiseIf(len(d.unloaded) > 0)
}

// act is with for one of the instructor's actions, which shows in the next Snapshot.
func (d *Desk) act(action func() error) (err error) {
	d.with(func() {
		err = action()
		d.unsaved.urgent = true
		d.publish()
	})
	return err
}

// Code is what the class types. It is the same each time for one data folder at one address.
func (d *Desk) Code() room.Code { return d.wire.codes[0] }

// SpareCodes are the codes of the other nodes in Options.Server, for a cab that first joins while a node is down.
func (d *Desk) SpareCodes() []room.Code { return d.wire.codes[1:] }

// Records is the folder under which a data folder's desk keeps each class's records.
func Records(dataFolder string) string { return filepath.Join(dataFolder, "classes") }

// closePatience is how long a desk that is closed waits for its journal.
const closePatience = 3 * time.Second

// Close shuts the room. It ends nothing: cabs drive on, and the next Open takes up where this left off.
func (d *Desk) Close() {
	d.closing.Do(func() {
		ctx, cancel := context.WithTimeout(d.ctx, closePatience)
		defer cancel()
		d.committed(ctx)
		d.release()
	})
}

func (d *Desk) release() {
	d.stop()
	d.workers.Wait()
	if d.wire != nil {
		d.wire.close()
	}
	if d.told != nil {
		d.told.close()
	}
	if d.lock != nil {
		_ = d.lock.Unlock() // the process's end does it too
	}
}

// signal wakes a worker, once however often it is raised meanwhile.
type signal chan struct{}

func newSignal() signal { return make(signal, 1) }

func (s signal) raiseIf(wanted bool) {
	if wanted {
		select {
		case s <- struct{}{}:
		default:
		}
	}
}

// await waits for a signal, which may be nil, or for a time. It reports whether the desk is still open.
func (d *Desk) await(s signal, most time.Duration) bool {
	select {
	case <-s:
	case <-time.After(most):
	case <-d.ctx.Done():
	}
	return d.ctx.Err() == nil
}

// clock is the time of day, except that it never goes back, also from one run of the desk to the next.
type clock struct {
	read func() time.Time
	base time.Time // the time that it was
	at   time.Time // when the PC's own steady clock read this
}

func (c *clock) notBefore(t time.Time) {
	if c.now().Before(t) {
		c.base, c.at = t.Round(0), c.read()
	}
}

func (c *clock) now() time.Time {
	at := c.read()
	steady := c.base.Add(at.Sub(c.at))
	if c.at.IsZero() || at.Round(0).After(steady) { // the PC has slept, or its clock was put forward
		c.base, c.at = at.Round(0), at
		return c.base
	}
	return steady
}
