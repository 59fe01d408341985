package room

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"cabsim/internal/base/crash"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

// Link is a cab's end of the wire. Once it has joined, it keeps in touch by itself: it connects again after a break,
// and sends whatever the desk has missed. Only the methods that take a context wait for the network.
type Link struct {
	caller  Caller
	streams jetstream.JetStream
	life    Life
	seal    Seal

	orders             chan Order
	toReport, toBeat   chan struct{}
	ctx                context.Context
	stop               context.CancelFunc
	workers            sync.WaitGroup
	dismissed, closing sync.Once

	mu      sync.Mutex
	drives  []*drive // those not yet marked, the newest last
	beat    Beat
	raised  int // how often the hand has been
	pulse   Pulse
	pulseAt time.Time
}

// drive is an attempt as the desk is to hear of it.
type drive struct {
	id           string
	lines        []Line
	pauses       []int
	tick         int
	done         bool
	stored       extent
	lacks        int // as the desk last said, and since when
	lackingSince time.Time
}

// extent is how much of a drive the server has stored.
type extent struct {
	lines, pauses int
	done          bool
}

func (d *drive) extent() extent { return extent{len(d.lines), len(d.pauses), d.done} }

// Dial finds the desk of a code, and makes sure of it. An error is in plain words; it may be an Unreachable.
func Dial(ctx context.Context, code Code, key Key, o Options) (*Link, error) {
	conn, err := Connect(code, key, o)
	if err != nil {
		return nil, err
	}
	l := &Link{caller: Caller{Conn: conn, Code: code, Key: key}, orders: make(chan Order), toReport: make(chan struct{}, 1), toBeat: make(chan struct{}, 1)}
	api := OwnServerAPI
	if code.Shared {
		api = jetstream.DefaultAPIPrefix
	}
	if l.streams, err = jetstream.NewWithAPIPrefix(conn, api); err == nil {
		_, _, err = l.caller.Hello(ctx)
	}
	if err != nil {
		conn.Close()
		return nil, err
	}
	l.ctx, l.stop = context.WithCancel(context.Background())
	return l, nil
}

// Roster is whom the desk expects. If it is empty, any number may join.
func (l *Link) Roster(ctx context.Context) ([]saves.Trainee, error) {
	welcome, err := l.caller.Join(ctx, saves.Trainee{})
	return welcome.Roster, err
}

// Join takes a trainee's seat: one of the roster, or else a number. After an error it may be called again, but not
// once it has succeeded. Whatever the desk has for the trainee follows as Orders.
func (l *Link) Join(ctx context.Context, trainee saves.Trainee) (Welcome, error) {
	if trainee.Number == "" && trainee.Name == "" {
		return Welcome{}, Refused{text.Of("wire.no_trainee")}
	}
	welcome, err := l.caller.Join(ctx, trainee)
	if err != nil {
		return welcome, err
	}
	if l.seal, err = NewSeal(welcome.Secret); err != nil {
		return Welcome{}, text.Error("wire.malformed")
	}
	l.mu.Lock()
	l.life, l.pulseAt = welcome.Life, time.Now()
	l.mu.Unlock()
	for _, work := range []func(){l.keepBeating, l.keepReporting, l.keepListening} {
		l.workers.Go(func() {
			defer crash.Guard()
			work()
		})
	}
	return welcome, nil
}

// Orders gives what the desk says, in order and once each. To take one is to tell the desk that the cab has it, so
// give an instructor's command before any more time passes.
func (l *Link) Orders() <-chan Order { return l.orders }

// Drive tells the desk how far an attempt has got. Call it whenever the attempt has changed. The attempt is never
// rewound, and runs no faster than the clock.
func (l *Link) Drive(id string, a *attempt.Attempt) { l.follow(id, a, false) }

// Finish is Drive for the last time. The desk answers with a Mark.
func (l *Link) Finish(id string, a *attempt.Attempt) { l.follow(id, a, true) }

func (l *Link) follow(id string, a *attempt.Attempt, done bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	d := l.drive(id)
	if d == nil || d.done {
		return
	}
	d.lines = append(d.lines, Lines(a.Log[min(len(d.lines), len(a.Log)):])...)
	d.pauses, d.tick, d.done = a.Pauses[:min(len(a.Pauses), MostPauses)], a.State().Tick, done
	if d.extent() != d.stored {
		wake(l.toReport)
	}
}

func (l *Link) drive(id string) *drive {
	i := slices.IndexFunc(l.drives, func(d *drive) bool { return d.id == id })
	if i < 0 {
		return nil
	}
	return l.drives[i]
}

func wake(worker chan struct{}) {
	select {
	case worker <- struct{}{}:
	default:
	}
}

// Hand raises or lowers the trainee's hand. The instructor may lower it too.
func (l *Link) Hand(up bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.beat.Hand = 0; up {
		l.raised++
		l.beat.Hand = l.raised
	}
	wake(l.toBeat)
}

// Again asks for another attempt after one that has been marked. A Set follows, if a try is left.
func (l *Link) Again(marked string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.beat.Again = marked
	wake(l.toBeat)
}

// Status is how a link is doing.
type Status struct {
	Up     bool          // the desk has answered of late
	Unsent int           // commands that the server has not stored yet
	Hand   bool          // it is raised
	Left   time.Duration // of a sitting's time; 0 if there is no limit
}

// Status is cheap enough for every frame.
func (l *Link) Status() Status {
	l.mu.Lock()
	defer l.mu.Unlock()
	s := Status{Up: time.Since(l.pulseAt) < Silence, Hand: l.beat.Hand > l.pulse.Lowered, Left: l.pulse.Left}
	if !s.Up && s.Left > 0 {
		s.Left = max(s.Left-time.Since(l.pulseAt), time.Nanosecond)
	}
	for _, d := range l.drives {
		s.Unsent += len(d.lines) - d.stored.lines
	}
	return s
}

// Flush waits until the server has stored all that the cab has to tell.
func (l *Link) Flush(ctx context.Context) error {
	for {
		if d, _ := l.nextReport(); d == nil {
			return nil
		}
		if !rest(ctx, reportGap) {
			return ctx.Err()
		}
	}
}

// Servers is the nodes of a school's cluster, for Options.
func (l *Link) Servers() []string {
	if !l.caller.Code.Shared {
		return nil
	}
	return l.caller.Conn.Servers()
}

// Close leaves the room. What has not been flushed is lost, as it is when the cab is killed.
func (l *Link) Close() {
	l.closing.Do(func() {
		l.stop()
		l.workers.Wait()
		if l.life != 0 {
			l.leave()
		}
		l.caller.Conn.Close()
	})
}

// rest waits, and reports whether the work is to go on.
func rest(ctx context.Context, length time.Duration) bool {
	select {
	case <-time.After(length):
		return true
	case <-ctx.Done():
		return false
	}
}
