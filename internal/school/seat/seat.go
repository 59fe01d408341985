// Package seat is a cab's place in a classroom. It takes the desk's orders and tells the desk of the drive, for the
// window and for a script alike.
//
// What a desk sends is opened from memory, and names no file. The seat writes only its own two, in the folder that
// it is given, so one process may hold many seats.
package seat

import (
	"context"
	"slices"
	"time"

	"cabsim/internal/base/crash"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const (
	// Close waits for the last commands to be stored, and asks for more time only while the link is up. The journal
	// has them anyway.
	leavingPatience = 2 * time.Second
	leavingWaits    = 5
	mostRecords     = 20
)

// Seat belongs to one goroutine at a time. Only Connect, Roster, Sit and Close wait for the network.
type Seat struct {
	Script Script // set it before the first Update

	// Update changes these.
	Trainee  saves.Trainee
	Standing room.Standing
	Drive    *Drive           // the last that was set, or nil
	Mark     *room.Mark       // of that drive, once the desk has given it
	Records  []*record.Record // that the desk has signed and sent, the newest first
	Shown    *Shown           // the replay that is up, or nil
	Problem  error            // why the last lesson or replay could not be opened

	folder   string
	memory   memoryFile
	link     *room.Link
	journal  *journal
	marked   string          // the attempt that Mark is of
	recorded map[string]bool // the attempts whose records have come
	opening  chan func()     // gives the change that an order makes, once it has been opened; nil if none is awaited
}

// Shown is somebody's drive, which the instructor has put on every screen.
type Shown struct {
	Trainee string
	Replay  *attempt.Replay
}

// Connect finds the desk of a code, and has the PC remember the code.
func Connect(ctx context.Context, dataFolder string, code room.Code) (*Seat, error) {
	memory, err := readMemory(dataFolder)
	if err != nil {
		return nil, err
	}
	s := &Seat{folder: dataFolder, memory: memory, recorded: map[string]bool{}}
	if s.memory.Code != code.String() {
		s.memory.Code, s.memory.Servers = code.String(), nil
	}
	if s.link, err = room.Dial(ctx, code, s.memory.Key, room.Options{Servers: s.memory.Servers}); err != nil {
		return nil, err
	}
	s.memory.Servers = s.link.Servers()
	if err := s.memory.write(dataFolder); err != nil { // with its key lost, the cab could not resume
		s.link.Close()
		return nil, err
	}
	s.journal = openJournal(dataFolder)
	return s, nil
}

// Roster is whom the desk expects. If it is empty, any number may join.
func (s *Seat) Roster(ctx context.Context) ([]saves.Trainee, error) { return s.link.Roster(ctx) }

// Sit takes the seat of one of the roster, or of a student number. After an error it may be tried again.
func (s *Seat) Sit(ctx context.Context, trainee saves.Trainee) error {
	welcome, err := s.link.Join(ctx, trainee)
	if err != nil {
		return err
	}
	s.Trainee, s.Standing, s.memory.Trainee = welcome.Trainee, welcome.Standing, welcome.Trainee
	_ = s.memory.write(s.folder) // it only saves choosing the name again
	return nil
}

// Update tells the desk how far the drive has got, and takes the desk's orders. Call it between ticks, at every frame.
func (s *Seat) Update() {
	for s.report(); s.takeOne(); {
		s.report()
	}
}

func (s *Seat) report() {
	d := s.Drive
	if d == nil || s.Mark != nil {
		return
	}
	if d.Clock == room.Ended {
		d.Finish()
	}
	s.journal.follow(d.id, d.Attempt)
	if d.done {
		s.link.Finish(d.id, d.Attempt)
	} else {
		s.link.Drive(d.id, d.Attempt)
	}
}

// takeOne keeps the orders in their order, so those after one that is being opened wait for it.
func (s *Seat) takeOne() bool {
	orders := s.link.Orders()
	if s.opening != nil {
		orders = nil
	}
	select {
	case change := <-s.opening:
		s.opening = nil
		change()
	case order := <-orders:
		s.take(order)
	default:
		return false
	}
	return true
}

func (s *Seat) take(order room.Order) {
	d := s.Drive
	inHand := d != nil && d.id == order.Attempt
	switch {
	case order.Standing != nil:
		s.Standing = *order.Standing
	case order.Set != nil:
		s.takeSet(order.Attempt, *order.Set)
	case order.Mark != nil && (inHand || d == nil):
		s.Mark, s.marked = order.Mark, order.Attempt
		if inHand {
			d.done = true
		}
	case order.Record != nil:
		s.recorded[order.Attempt] = true
		open(s, func() (*record.Record, error) { return record.Decode("desk", order.Record) }, s.keep)
	case order.Show != nil:
		open(s, order.Show.Replay, func(replay *attempt.Replay) { s.Shown = &Shown{order.Show.Trainee, replay} })
	case order.Hide:
		s.Shown = nil
	case !inHand || d.done:
	case order.Clock != "":
		d.Clock = order.Clock
	case order.Give != "":
		given, err := d.Attempt.Lesson.Vocabulary.Command(order.Give)
		if err == nil { // the desk has the same lesson, and checks what it gives
			d.Attempt.Do(attempt.Instructor, given)
		}
	}
}

func (s *Seat) takeSet(id string, set room.Set) {
	if s.Drive != nil && s.Drive.id != id {
		s.Drive.Finish()
		s.report()
	}
	s.Drive, s.Mark, s.Shown, s.Problem = nil, nil, nil, nil
	folder, script := s.folder, s.Script
	open(s, func() (*Drive, error) {
		if set.Resumed {
			set = extended(folder, id, set)
		}
		return begin(id, set, script)
	}, func(d *Drive) { s.Drive, s.journal.attempt = d, "" })
}

func (s *Seat) keep(r *record.Record) {
	others := slices.DeleteFunc(s.Records, func(kept *record.Record) bool { return kept.ID == r.ID })
	s.Records = slices.Insert(others[:min(len(others), mostRecords-1)], 0, r)
}

// open does in the background what would take longer than a frame. A later Update uses the outcome.
func open[T any](s *Seat, work func() (T, error), use func(T)) {
	opened := make(chan func(), 1)
	s.opening = opened
	go func() {
		defer func() {
			if caught := recover(); caught != nil { // a desk may be anybody's
				err := text.Error("cli.internal", crash.Note(caught))
				opened <- func() { s.Problem = err }
			}
		}()
		made, err := work()
		if err != nil {
			opened <- func() { s.Problem = err }
			return
		}
		opened <- func() { use(made) }
	}()
}

// HasRecord reports whether the desk has sent the record of the drive that it marked last.
func (s *Seat) HasRecord() bool { return s.recorded[s.marked] }

// Doing is what the seat is doing or waiting for, in words.
func (s *Seat) Doing() text.Text {
	d := s.Drive
	switch {
	case s.Standing.Kind != room.Seated:
		return s.Standing.Why
	case !s.Status().Up:
		return text.Of("seat.link_down")
	case d == nil || s.Mark != nil:
		return text.Of("seat.waiting")
	case d.done:
		return text.Of("seat.handing_in")
	case d.Runs():
		return text.Of("seat.driving", d.Attempt.Lesson.Title)
	case d.Clock == room.Paused:
		return text.Of("seat.paused")
	}
	return text.Of("seat.held")
}

// Status is how the link is doing.
func (s *Seat) Status() room.Status { return s.link.Status() }

// Hand raises or lowers the trainee's hand.
func (s *Seat) Hand(up bool) { s.link.Hand(up) }

// Again asks for another attempt after the one that has been marked.
func (s *Seat) Again() { s.link.Again(s.marked) }

// Close leaves the room. A drive that has not been finished can be resumed.
func (s *Seat) Close() {
	s.report()
	s.journal.close()
	for range leavingWaits {
		ctx, cancel := context.WithTimeout(context.Background(), leavingPatience)
		err := s.link.Flush(ctx)
		cancel()
		if err == nil || !s.Status().Up {
			break
		}
	}
	s.link.Close()
}
