package desk

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"cabsim/internal/school/room"
	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

// rogue is a cab that joins the test's own desk as any does, and then sends what it likes.
type rogue struct {
	*nats.Conn
	s        *school
	key      room.Key
	seal     room.Seal
	stamp    room.Stamp
	attempt  string
	refusals chan error
}

func (s *school) rogue(number string) *rogue {
	r := &rogue{s: s, key: room.NewKey(), refusals: make(chan error, 100)}
	var err error
	r.Conn, err = room.Connect(s.Code(), r.key, room.Options{})
	must(s.t, err)
	s.t.Cleanup(r.Close)
	r.SetErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { r.refusals <- err })
	welcome, err := (&room.Caller{Conn: r.Conn, Code: s.Code(), Key: r.key}).Join(s.t.Context(), saves.Trainee{Number: number})
	must(s.t, err)
	r.seal, err = room.NewSeal(welcome.Secret)
	must(s.t, err)
	r.stamp.Life = welcome.Life
	r.attempt = s.tile(TraineeID(number), "it has a lesson", func(t *Tile) bool { return t.Steps > 0 }).Attempt
	return r
}

func (r *rogue) subject(topic room.Topic) string { return r.s.Code().Room.Subject(topic, r.key.Seat()) }

func (r *rogue) sealed(topic room.Topic, message any) []byte {
	data, err := r.seal.Close(topic, message)
	must(r.s.t, err)
	return data
}

func (r *rogue) next() room.Stamp {
	r.stamp.Number++
	return r.stamp
}

func (r *rogue) report(progress room.Progress, lines ...room.Line) {
	must(r.s.t, r.Publish(r.subject(room.ReportTopic), r.sealed(room.ReportTopic, room.Report{Stamp: r.next(), Progress: progress, Lines: lines})))
}

func (r *rogue) beat(beat room.Beat) {
	beat.Stamp = r.next()
	_, err := r.Request(r.subject(room.BeatTopic), r.sealed(room.BeatTopic, beat), patience)
	must(r.s.t, err)
}

func (r *rogue) isRefused(what string) {
	r.s.t.Helper()
	select {
	case err := <-r.refusals:
		if !errors.Is(err, nats.ErrPermissionViolation) {
			r.s.t.Errorf("%s: %v", what, err)
		}
	case <-time.After(patience):
		r.s.t.Fatalf("%s was allowed", what)
	}
}

// examRoom is a sitting with an honest cab as trainee 1, which must pass whatever the others do.
func examRoom(t *testing.T, changes ...func(*school)) (*school, *testCab) {
	s := newSchool(t, append(changes, func(s *school) { s.options.Roster = nil }, unattended(1))...)
	honest := s.join("1")
	honest.Begin()
	return s, honest
}

func (s *school) goesOn(honest *testCab) {
	s.t.Helper()
	honest.passes()
	if tile := s.Snapshot().Tile("1"); !tile.Flag.IsZero() {
		s.t.Errorf("the honest cab is flagged: %s", tile.Flag.En)
	}
}

func TestACabCanUseNoSubjectButItsOwn(t *testing.T) {
	s, honest := examRoom(t)
	r, name, victim := s.rogue("2"), s.Code().Room, honest.Key.Seat()
	for _, subject := range []string{
		">", name.Subject(room.OrderTopic, victim), name.Subject(room.ReportTopic, room.AnySeat), name.Subject(room.InboxTopic, victim) + ".>", "_INBOX.>",
	} {
		_, err := r.SubscribeSync(subject)
		must(t, err)
		r.isRefused("reading " + subject)
	}
	for _, subject := range append(seatSubjects(name, victim),
		name.Subject(room.OrderTopic, victim), r.subject(room.OrderTopic), name.Subject(journalTopic, "desk"),
		"$JS.API.STREAM.DELETE."+name.Stream(journalTopic), room.OwnServerAPI+"STREAM.DELETE."+name.Stream(journalTopic),
	) {
		must(t, r.Publish(strings.ReplaceAll(subject, ">", "1"), nil))
		r.isRefused("writing to " + subject)
	}
	s.goesOn(honest)
}

func TestACabCannotHaveAnAnswerSentToTheDesksSubjects(t *testing.T) {
	s, honest := examRoom(t)
	r := s.rogue("2")
	target := s.Code().Room.Subject(journalTopic, "planted")
	planted, err := s.wire.conn.SubscribeSync(target)
	must(t, err)
	must(t, s.wire.conn.Flush())
	for _, subject := range seatSubjects(s.Code().Room, r.key.Seat()) {
		must(t, r.PublishRequest(strings.ReplaceAll(subject, ">", "1.1.1.1.0"), target, nil))
	}
	r.beat(room.Beat{})
	s.goesOn(honest)
	if count, _, _ := planted.Pending(); count != 0 {
		t.Errorf("%d answers reached the journal's subject", count)
	}
}

func TestTheCodeIsNotEnoughToBeTheDeskOrASeat(t *testing.T) {
	s, honest := examRoom(t)
	other, err := Open(t.Context(), Options{Folder: t.TempDir(), Listen: "127.0.0.1:0"})
	must(t, err)
	defer other.Close()
	code := s.Code()
	code.Address = other.Code().Address
	_, err = room.Dial(t.Context(), code, room.NewKey(), room.Options{})
	refusedWith(t, err, "not the desk of this code")

	// The permissions go with the key, so naming another's gets nothing.
	r := s.rogue("2")
	for _, claimed := range []room.SeatID{honest.Key.Seat(), s.key.Seat()} {
		options := r.Opts
		options.Nkey = string(claimed)
		if _, err := options.Connect(); !errors.Is(err, nats.ErrAuthorization) {
			t.Errorf("got %v", err)
		}
	}
	_, err = s.tryJoin("1", room.NewKey())
	refusedWith(t, err, "Another PC has the seat")
	honest.passes()
}

func TestADriveThatNoCabCanSendIsVoid(t *testing.T) {
	s, honest := examRoom(t)
	one := func(line room.Line) func(*rogue) {
		return func(r *rogue) { r.report(room.Progress{Attempt: r.attempt, Tick: 1, Count: 1}, line) }
	}
	for i, c := range []struct {
		flag string
		send func(*rogue)
	}{
		{"was not given", one(room.Line{By: attempt.Instructor, Command: "signal S1 G"})},
		{"was not given", one(room.Line{By: attempt.Person, Command: "signal S1 G"})},
		{"was not given", one(room.Line{By: attempt.Script, Command: "signal S1 G"})},
		{"does not send", one(room.Line{Command: "fly"})},
		{"does not send", one(room.Line{By: 200, Command: "handle N"})},
		{"does not send", one(room.Line{Tick: 2, Command: "handle N"})},
		{"does not send", one(room.Line{Command: "handle N" + strings.Repeat(" ", 1000)})},
		{"does not send", func(r *rogue) { r.report(room.Progress{Attempt: r.attempt, Tick: 1 << 60}) }},
		{"does not send", func(r *rogue) { r.report(room.Progress{Attempt: r.attempt, Count: -5}) }},
		{"already driven", one(room.Line{Tick: -1, Command: "handle N"})},
		{"already driven", func(r *rogue) {
			one(room.Line{Command: "handle B6"})(r)
			one(room.Line{Command: "handle B4"})(r)
		}},
		{"already driven", func(r *rogue) {
			r.beat(room.Beat{Progress: room.Progress{Attempt: r.attempt, Tick: 30}})
			one(room.Line{Command: "handle B4"})(r)
		}},
		{"far more", func(r *rogue) {
			for count := 200; count <= 20_000; count += 200 {
				r.report(room.Progress{Attempt: r.attempt, Count: count}, slices.Repeat([]room.Line{{Command: "handle B7"}}, 200)...)
			}
		}},
	} {
		id := TraineeID(rune('a' + i))
		c.send(s.rogue(string(id)))
		s.flagged(id, c.flag)
		if outcome := s.outcome(id); !outcome.Void || outcome.Passed {
			t.Errorf("%d: got %+v", i, outcome)
		}
	}
	s.goesOn(honest)
	for _, r := range s.filedRecords() {
		must(t, r.Verify(t.Context()))
	}
}

func TestAnothersDriveCannotBeJoinedOrPlayedAgain(t *testing.T) {
	s, honest := examRoom(t)
	meddler, copier, parrot := s.rogue("2"), s.rogue("3"), s.rogue("4")
	meddler.report(room.Progress{Attempt: honest.ID, Count: 1}, room.Line{Command: "handle P4"})
	s.flagged("2", "drive of 1")

	sent := meddler.sealed(room.ReportTopic, room.Report{Stamp: meddler.next(), Progress: room.Progress{Attempt: meddler.attempt, Done: true}})
	must(t, parrot.Publish(parrot.subject(room.ReportTopic), sent))
	s.flagged("4", "does not send")

	s.pass(20 * time.Second)
	for _, line := range []string{"handle B6", "handle B5", "handle B6", "handle B7"} {
		honest.Do(attempt.Person, line, 120)
	}
	honest.complete()
	honest.mark()
	copier.report(room.Progress{Attempt: copier.attempt, Tick: honest.Attempt.State().Tick, Count: len(honest.Attempt.Log), Done: true}, room.Lines(honest.Attempt.Log)...)
	s.flagged("3", "very same as those of 1")
}

func TestAFloodShutsOutOnlyItsSender(t *testing.T) {
	s, honest := examRoom(t)
	for i := range seatSubjects("", "") {
		id := TraineeID(rune('a' + i))
		r := s.rogue(string(id))
		subject := strings.ReplaceAll(seatSubjects(s.Code().Room, r.key.Seat())[i], ">", "1.1.1.1.0")
		data := r.sealed(room.BeatTopic, room.Beat{})
		if subject == r.subject(room.ReportTopic) {
			data = r.sealed(room.ReportTopic, room.Report{})
		}
		eventually(t, "the flood of "+subject+" is flagged", func() bool {
			for range 100 {
				_ = r.Publish(subject, data) // it fails once the cab is shut out
			}
			return !s.Snapshot().Tile(id).Flag.IsZero()
		})
		s.flagged(id, "far more")
		_, err := room.Connect(s.Code(), r.key, room.Options{})
		refusedWith(t, err, "shut this PC out")
	}
	s.goesOn(honest)
}

func TestOversizedAndMalformedMessagesAreRefused(t *testing.T) {
	s, honest := examRoom(t)
	for i, send := range []func(r *rogue) error{
		func(r *rogue) error { return r.Publish(r.subject(room.BeatTopic), []byte("{")) },
		func(r *rogue) error { return r.Publish(r.subject(room.ReportTopic), nil) },
		func(r *rogue) error { return r.Publish(r.subject(room.BeatTopic), r.sealed(room.BeatTopic, []int{1})) },
		func(r *rogue) error { // small, until it is unpacked
			return r.Publish(r.subject(room.BeatTopic), r.sealed(room.BeatTopic, room.Beat{Again: strings.Repeat("x", 8<<20)}))
		},
	} {
		id := TraineeID(rune('a' + i))
		must(t, send(s.rogue(string(id))))
		s.flagged(id, "does not send")
	}
	r := s.rogue("2")
	must(t, r.Publish(r.subject(room.JoinTopic), []byte(`{"from":7}`)))
	err := r.Publish(r.subject(room.ReportTopic), bytes.Repeat([]byte{1}, room.MostCabBytes+1))
	eventually(t, "the large message is refused", func() bool { return errors.Is(err, nats.ErrMaxPayload) || r.IsClosed() || r.Stats().Reconnects > 0 })
	s.goesOn(honest)
}

func TestACabThatPlaysDeafIsVoid(t *testing.T) {
	s, _ := examRoom(t)
	r := s.rogue("2")
	must(t, s.Give([]TraineeID{"2"}, parsed(t, "fault weak_brake on")))
	eventually(t, "it is flagged", func() bool {
		r.beat(room.Beat{Heard: 1})
		s.pass(2 * time.Second)
		return !s.Snapshot().Tile("2").Flag.IsZero()
	})
	s.flagged("2", "has not come")
	r.report(room.Progress{Attempt: r.attempt, Tick: 600, Count: 1, Done: true}, room.Line{Tick: 500, Command: "handle B4"})
	if outcome := s.outcome("2"); !outcome.Void {
		t.Errorf("got %+v", outcome)
	}
}
