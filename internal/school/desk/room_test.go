package desk

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"cabsim/internal/command"
	"cabsim/internal/school/room"
	"cabsim/internal/school/room/roomtest"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// shortLesson is over once the horn has sounded, and then asks a question.
const shortLesson = `format = 1
title = "Sound the horn"
[route]
length_m = 3000
line_speed_kmh = 80
system = "ats"
signal = [{ id = "S1", at_m = 800 }]
[start]
at_m = 300
[[step]]
say = "Release the brake a little."
done = 'handle == "B4"'
[[question]]
ask = "Which?"
choices = ["This", "That"]
answer = 2
why = "A secret reason."
[model]
drive = "handle B4 # the secret way"
`

const patience = roomtest.Patience

// slowClock runs at a fifth of the speed, so that a busy machine does not pass for a link that is down.
func slowClock() func() time.Time {
	began := time.Now()
	return func() time.Time { return began.Add(time.Since(began) / 5) }
}

// school is a desk on the loopback address, with its folders.
type school struct {
	*Desk
	t       *testing.T
	options Options
	lesson  string

	filedMu sync.Mutex
	records []*record.Record
}

func trainees(numbers ...string) (roster []saves.Trainee) {
	for _, number := range numbers {
		roster = append(roster, saves.Trainee{Name: "Trainee " + number, Number: number, Class: "1"})
	}
	return roster
}

func newSchool(t *testing.T, changes ...func(*school)) *school {
	t.Parallel()
	s := &school{t: t, lesson: filepath.Join(t.TempDir(), "horn.toml")}
	must(t, os.WriteFile(s.lesson, []byte(shortLesson), 0o666))
	s.options = Options{Folder: t.TempDir(), Listen: roomtest.Address(t), Roster: trainees("1", "2", "3"), timeNow: slowClock()}
	s.options.Filed = func(r *record.Record, _ *attempt.Attempt) {
		s.filedMu.Lock()
		defer s.filedMu.Unlock()
		s.records = append(s.records, r)
	}
	for _, change := range changes {
		change(s)
	}
	s.open()
	t.Cleanup(func() { s.Close() })
	return s
}

func unattended(tries int) func(*school) {
	return func(s *school) { s.options.Unattended = &Exam{Lesson: s.lesson, Tries: tries} }
}

func (s *school) open() {
	s.t.Helper()
	var err error
	s.Desk, err = Open(s.t.Context(), s.options)
	must(s.t, err)
}

// kill stops the desk without the last entry of its journal.
func (s *school) kill() { s.closing.Do(s.release) }

// pass puts the desk's clock forward.
func (s *school) pass(length time.Duration) {
	s.with(func() { s.clock.notBefore(s.now.Add(length)) })
}

func (s *school) sit(tries int) { must(s.t, s.BeginSitting(Exam{Lesson: s.lesson, Tries: tries})) }

func (s *school) filedRecords() []*record.Record {
	s.filedMu.Lock()
	defer s.filedMu.Unlock()
	return s.records
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refusedWith(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(text.From(err).En, words) || text.From(err).Ko == text.From(err).En {
		t.Fatalf("got %v, and want %q in both languages", err, words)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for began := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(began) > patience {
			t.Fatal("it never came about that ", what)
		}
	}
}

// tile waits until a trainee's tile is as wanted.
func (s *school) tile(id TraineeID, what string, wanted func(*Tile) bool) (tile *Tile) {
	s.t.Helper()
	eventually(s.t, what, func() bool {
		tile = s.Snapshot().Tile(id)
		return tile != nil && wanted(tile)
	})
	return tile
}

// stored waits until the stream has taken so many of a cab's orders.
func (s *school) stored(key room.Key, orders int) {
	s.t.Helper()
	eventually(s.t, "the orders are stored", func() (stored bool) {
		s.with(func() { stored = s.cabs[key.Seat()].stored == orders })
		return stored
	})
}

func (s *school) flagged(id TraineeID, words string) {
	s.t.Helper()
	if tile := s.tile(id, "it is flagged", func(t *Tile) bool { return !t.Flag.IsZero() }); !strings.Contains(tile.Flag.En, words) {
		s.t.Fatalf("the flag is %q, and should have %q", tile.Flag.En, words)
	}
}

// testCab knows the short lesson.
type testCab struct {
	*roomtest.Cab
	t *testing.T
}

func (s *school) tryJoin(number string, key room.Key) (*testCab, error) {
	c, err := roomtest.Join(s.t, s.Code(), number, key)
	return &testCab{c, s.t}, err
}

func (s *school) joinWith(number string, key room.Key) *testCab {
	s.t.Helper()
	c, err := s.tryJoin(number, key)
	must(s.t, err)
	return c
}

func (s *school) join(number string) *testCab {
	s.t.Helper()
	return s.joinWith(number, room.NewKey())
}

func (c *testCab) mark() *room.Mark {
	c.t.Helper()
	return c.Await("a mark", func(o room.Order) bool { return o.Mark != nil && o.Attempt == c.ID }).Mark
}

func parsed(t *testing.T, line string) command.Command {
	t.Helper()
	given, err := command.Parse(line)
	must(t, err)
	return given
}

// complete drives the short lesson to its end.
func (c *testCab) complete() {
	c.Do(attempt.Person, "handle B4", 10)
	c.Do(attempt.Person, "choose 1 2", 0)
	c.Finish(c.ID, c.Attempt)
}

func (c *testCab) passes() *room.Mark {
	c.t.Helper()
	c.complete()
	mark := c.mark()
	if !mark.Passed || mark.Result.Score != 100 {
		c.t.Fatalf("got %+v", mark)
	}
	return mark
}

func notesOf(o Outcome) string {
	var kinds []string
	for _, note := range o.Notes {
		kinds = append(kinds, string(note.Kind))
	}
	return strings.Join(kinds, " ")
}

// outcome waits for the mark of a trainee's first try.
func (s *school) outcome(id TraineeID) Outcome {
	s.t.Helper()
	return s.tile(id, "it is marked", func(t *Tile) bool { return len(t.Marks) > 0 }).Marks[0]
}
