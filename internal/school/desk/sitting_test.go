package desk

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	results "cabsim/internal/school/class"
	"cabsim/internal/school/room"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
)

func TestASittingEndsInSignedRecordsAndASpreadsheet(t *testing.T) {
	s := newSchool(t)
	first, second := s.join("1"), s.join("2")
	must(t, s.BeginSitting(Exam{Lesson: s.lesson, Candidates: []TraineeID{"1", "2"}, Tries: 1, Held: true}))
	set, other := first.Begin(), second.Begin()
	if set.Seed == other.Seed || set.Try != 1 || set.Clock != room.Ready || strings.Contains(set.Sources.Lesson.Text, "secret") {
		t.Fatalf("got %+v", set)
	}
	s.Start(nil)
	first.Clock(room.Running)
	first.passes()
	second.Clock(room.Running)
	second.Do(attempt.Person, "handle B4", 10)
	second.Do(attempt.Person, "choose 1 1", 0)
	if mark := second.mark(); mark.Result.Score == 100 || !mark.Finished || len(mark.Result.Errors) != 1 || givesAway(mark) {
		t.Errorf("a wrong answer got %+v", mark)
	}

	if tile := s.tile("2", "it is marked", func(t *Tile) bool { return t.Phase == Over }); len(tile.Errors) != 1 || tile.Lost == 0 {
		t.Errorf("the tile lacks the wrong answer: %+v", tile)
	}

	returned, err := record.Decode("r", first.Await("the record", func(o room.Order) bool { return o.Record != nil }).Record)
	must(t, err)
	must(t, returned.Verify(t.Context()))
	if returned.Signing(record.OwnDesk(s.options.Folder)) != record.ByDesk || returned.Doubts() != 0 || returned.Witness().Try != 1 {
		t.Errorf("got %+v", returned.Witness())
	}
	eventually(t, "the spreadsheet is written", func() bool { return s.Snapshot().Sitting.Spreadsheet != "" })
	sitting := s.Snapshot().Sitting
	_, err = os.Stat(sitting.Spreadsheet)
	must(t, err)
	gathered, err := results.Gather(t.Context(), Records(s.options.Folder), func(int, int) {})
	must(t, err)
	if faults := gathered.Summarise(results.Options{}).Faults; len(faults) > 0 || sitting.Clock != room.Ended || len(s.filedRecords()) != 2 {
		t.Errorf("got %v and %+v", faults, sitting)
	}
}

func givesAway(mark *room.Mark) bool {
	sent, _ := json.Marshal(mark)
	return strings.Contains(string(sent), "secret") || strings.Contains(string(sent), "That")
}

func TestTriesAreCountedFromWhenTheLessonIsSent(t *testing.T) {
	s := newSchool(t, unattended(2))
	c := s.join("1")
	c.Begin()
	c.Close() // it has seen the draws, and wants others

	c = s.joinWith("1", c.Key)
	if set := c.Begin(); set.Try != 2 || set.Resumed {
		t.Fatalf("got try %d", set.Try)
	}
	if first := s.outcome("1"); first.Finished || first.Score != 0 {
		t.Errorf("got %+v", first)
	}
	if mark := c.passes(); mark.TriesLeft != 0 {
		t.Errorf("got %+v", mark)
	}
	c.Close()
	s.tile("1", "it has left", func(t *Tile) bool { return t.Link == Absent })
	for _, key := range []room.Key{c.Key, room.NewKey()} {
		_, err := s.tryJoin("1", key)
		refusedWith(t, err, "no try left")
	}
	_, err := s.tryJoin("9", room.NewKey())
	refusedWith(t, err, "not on the roster")
}

func TestAnotherTryComesOnlyWhileOneIsLeft(t *testing.T) {
	s := newSchool(t)
	c := s.join("1")
	s.sit(2)
	c.Begin()
	c.passes()
	c.Again(c.ID)
	c.Begin()
	c.passes()
	c.Again(c.ID)
	c.Hand(true) // it comes in the same beat or a later one
	if tile := s.tile("1", "the hand is up", func(t *Tile) bool { return !t.Hand.IsZero() }); tile.Tries != 2 || tile.Phase != Over {
		t.Errorf("got %+v", tile)
	}
}

func TestTheTimeEndsASittingAndStandsWhileItIsPaused(t *testing.T) {
	s := newSchool(t)
	c := s.join("1")
	must(t, s.BeginSitting(Exam{Lesson: s.lesson, Tries: 1, Time: time.Hour}))
	c.Begin()
	s.Pause(nil)
	s.pass(2 * time.Hour)
	s.Start(nil)
	if left := s.Snapshot().Sitting.Left; left < 59*time.Minute {
		t.Fatalf("%v is left", left)
	}
	eventually(t, "the cab knows the time", func() bool { return c.Status().Left > 0 })
	s.pass(time.Hour)
	c.Clock(room.Ended)
	c.Do(attempt.Person, "", 4*3600*60) // to the lesson's own limit
	c.Finish(c.ID, c.Attempt)
	if mark := c.mark(); mark.Passed || !strings.Contains(notesOf(s.outcome("1")), "ended") {
		t.Errorf("got %+v", mark)
	}
}

func TestWhatIsDrivenAfterTheEndDoesNotCount(t *testing.T) {
	s := newSchool(t)
	c := s.join("1")
	s.sit(1)
	c.Begin()
	s.End(nil)
	c.Do(attempt.Person, "", 120*60)
	s.pass(2 * time.Minute)
	c.complete()
	if mark := c.mark(); mark.Passed || mark.Finished {
		t.Errorf("got %+v", mark)
	}
}

func TestAKilledDeskGoesOnAndCountsNothingTwice(t *testing.T) {
	s := newSchool(t, unattended(1))
	code, done, driving := s.Code(), s.join("1"), s.join("2")
	done.Begin()
	done.passes()
	driving.Begin()
	driving.Do(attempt.Person, "handle B6", 5)
	s.tile("2", "the command shows", func(t *Tile) bool { return t.Commands == 1 })
	for _, line := range []string{"handle B5", "handle B7"} {
		s.kill()
		driving.Do(attempt.Person, line, 5)
		s.open()
	}
	if s.Code() != code || !s.Snapshot().Sitting.Resumed {
		t.Fatalf("the code was %v and is %v", code, s.Code())
	}
	driving.passes()
	s.kill()
	s.open()
	must(t, s.Settle(t.Context()))
	files, _ := filepath.Glob(filepath.Join(s.Snapshot().Sitting.Folder, "*.cabsim"))
	if len(files) != 2 || len(s.filedRecords()) != 2 {
		t.Fatalf("got %v, and %d were told", files, len(s.filedRecords()))
	}
	tile := s.tile("2", "it is driven again", func(t *Tile) bool { return t.Commands == 5 })
	r, err := record.Read(tile.Marks[0].File)
	must(t, err)
	must(t, r.Verify(t.Context()))
	if tile.Tries != 1 || len(tile.Marks) != 1 {
		t.Errorf("got %+v", tile)
	}
}

func TestAKilledCabResumesIfTheInstructorAllows(t *testing.T) {
	s := newSchool(t)
	allowed, refused := s.join("1"), s.join("2")
	s.sit(1)
	for _, c := range []*testCab{allowed, refused} {
		c.Begin()
		c.Do(attempt.Person, "handle B6", 30)
		must(t, c.Flush(t.Context()))
		c.Close()
	}
	allowed, refused = s.joinWith("1", allowed.Key), s.joinWith("2", refused.Key)
	if allowed.Welcome.Standing.Kind != room.Waiting {
		t.Fatalf("got %+v", allowed.Welcome)
	}
	s.tile("1", "it asks", func(t *Tile) bool { return t.AsksResume })
	s.AllowResume("1", true)
	s.AllowResume("2", false)
	if set := allowed.Begin(); !set.Resumed || set.Try != 1 || allowed.Attempt.State().Tick != 30 || len(allowed.Attempt.Log) != 1 {
		t.Fatalf("got %+v", set)
	}
	allowed.passes()
	refused.Standing(room.Seated)
	if got := notesOf(s.outcome("1")); !strings.Contains(got, "resumed") || s.outcome("2").Finished {
		t.Errorf("got %q", got)
	}
}

func TestAnInstructorsCommandMustBeGivenUnlessTheLinkWasDown(t *testing.T) {
	s := newSchool(t)
	obeys, ignores, away := s.join("1"), s.join("2"), s.join("3")
	s.sit(1)
	for _, c := range []*testCab{obeys, ignores, away} {
		c.Begin()
		s.tile(TraineeID(c.Welcome.Trainee.Number), "it is loaded", func(t *Tile) bool { return t.Steps > 0 })
	}
	away.Close()
	s.tile("3", "it has gone", func(t *Tile) bool { return t.Link == Absent })
	must(t, s.Give(nil, parsed(t, "fault weak_brake on")))
	refusedWith(t, s.Give(nil, parsed(t, "signal S9 G")), "not given")

	obeys.Do(attempt.Instructor, obeys.Given(), 1)
	obeys.passes()

	ignores.Given()
	eventually(t, "the desk knows that it was heard", func() (heard bool) {
		s.with(func() { heard = s.drives[ignores.ID].Given[0].Heard })
		return heard
	})
	ignores.Do(attempt.Person, "", 90)
	ignores.complete()
	if mark := ignores.mark(); !mark.Void || mark.Passed {
		t.Errorf("got %+v", mark)
	}
	s.flagged("2", "left it out")

	away = s.joinWith("3", away.Key)
	s.AllowResume("3", true)
	away.Begin()
	away.passes()
	if got := notesOf(s.outcome("3")); !strings.Contains(got, "missed") {
		t.Errorf("got %q", got)
	}
}

func TestACommandThatComesAsTheDriveEndsVoidsNothing(t *testing.T) {
	s := newSchool(t)
	c := s.join("1")
	s.sit(1)
	c.Begin()
	c.Do(attempt.Person, "handle B4", 10)
	s.tile("1", "only the question is left", func(t *Tile) bool { return t.Commands == 1 && t.Step == 0 })
	for _, line := range []string{"fault weak_brake on", "remark Well done"} {
		must(t, s.Give(nil, parsed(t, line)))
		c.Do(attempt.Instructor, c.Given(), 0)
	}
	c.passes()
}

func TestTheDeskDrivesNoFurtherThanTheClock(t *testing.T) {
	s := newSchool(t)
	c := s.join("1")
	s.sit(1)
	c.Begin()
	c.Do(attempt.Person, "", 600*60)
	c.complete()
	tile := s.tile("1", "it is noted", func(t *Tile) bool { return len(t.Notes) > 0 && t.Tick > 0 })
	if tile.Notes[0].Kind != record.NoteFast || tile.Tick > 60*60 || tile.Phase != Driving {
		t.Fatalf("got %+v", tile)
	}
	s.pass(10 * time.Minute)
	if mark := c.mark(); !mark.Finished || len(mark.Notes) == 0 {
		t.Errorf("got %+v", mark)
	}
}

func TestAGapIsNoted(t *testing.T) {
	s := newSchool(t)
	c := s.join("1")
	s.sit(1)
	c.Begin()
	s.pass(time.Minute)
	c.passes()
	if notes := s.outcome("1").Notes; len(notes) != 1 || notes[0].Kind != record.NoteGap || notes[0].Seconds < 60 {
		t.Errorf("got %+v", notes)
	}
}

func TestARecordWaitsForADiskThatWillTakeIt(t *testing.T) {
	s := newSchool(t)
	c, folder := s.join("1"), filepath.Join(t.TempDir(), "out")
	must(t, s.BeginSitting(Exam{Lesson: s.lesson, Tries: 1, Folder: folder}))
	must(t, os.Remove(folder))
	must(t, os.WriteFile(folder, nil, 0o666))
	c.Begin()
	c.passes()
	eventually(t, "the instructor is told", func() bool { return len(s.Snapshot().Problems) == 1 })
	must(t, os.Remove(folder))
	eventually(t, "it is filed", func() bool { return len(s.filedRecords()) == 1 && len(s.Snapshot().Problems) == 0 })
}

func TestTwoTraineesWithOneNumberAreNotGivenOneSeat(t *testing.T) {
	roster := trainees("1", "1")
	roster[1].Name, roster[1].Class = "Another", "B"
	d, err := Open(t.Context(), Options{Folder: t.TempDir(), Listen: "127.0.0.1:0", Roster: roster})
	if err == nil {
		d.Close()
	}
	refusedWith(t, err, "have the same student number")
}

func TestACabWhoseConsumerWasLostInAKillStillGetsItsMark(t *testing.T) {
	s, key := newSchool(t, unattended(1)), room.NewKey()
	cab := s.joinWith("1", key)
	cab.Begin()
	s.wire.dropInbox(t.Context(), key.Seat())
	s.kill()
	s.open()
	cab.passes()
}

func TestTheModelAnswerIsTheSameWheneverItWasDriven(t *testing.T) {
	s := newSchool(t, unattended(1))
	c := s.join("1")
	c.Begin()
	c.passes()
	filed, err := record.Read(s.outcome("1").File)
	must(t, err)
	replay, err := filed.Replay()
	must(t, err)
	a := replay.End()
	again, err := record.Sign(a, record.PackModel(a.Lesson), filed.Summary, filed.Witness(), s.signer)
	must(t, err)
	got, err := filed.Encode()
	must(t, err)
	if want, _ := again.Encode(); len(filed.Model) == 0 || !bytes.Equal(got, want) {
		t.Errorf("got\n%s\nand want\n%s", got, want)
	}
}

func TestACabThatIsWorkingThroughItsOrdersIsNotDeaf(t *testing.T) {
	s, _ := examRoom(t)
	r := s.rogue("2")
	const commands = 4
	for i := range commands {
		must(t, s.Give([]TraineeID{"2"}, parsed(t, fmt.Sprint("remark ", i))))
	}
	s.stored(r.key, 1+commands)
	for heard := 1; heard <= commands; heard++ {
		for range 10 {
			r.beat(room.Beat{Heard: heard})
			s.pass(2 * time.Second)
		}
	}
	s.with(s.publish)
	if flag := s.Snapshot().Tile("2").Flag; !flag.IsZero() {
		t.Error(flag.En)
	}
}

func TestAJoinThatWasAnsweredTooLateCostsNoTry(t *testing.T) {
	s, key := newSchool(t, unattended(1)), room.NewKey()
	link, err := room.Dial(t.Context(), s.Code(), key, room.Options{})
	must(t, err)
	defer link.Close()
	brief, giveUp := context.WithCancel(t.Context())
	defer giveUp()
	for range mostJoining {
		s.lobby.turns <- struct{}{}
	}
	go func() { // the cab gives up once its request is waiting
		for waiting := 0; waiting == 0 && brief.Err() == nil; time.Sleep(time.Millisecond) {
			s.lobby.mu.Lock()
			waiting = len(s.lobby.waiting)
			s.lobby.mu.Unlock()
		}
		giveUp()
	}()
	_, err = link.Join(brief, trainees("1")[0])
	refusedWith(t, err, "did not give a seat in time")
	for range mostJoining {
		<-s.lobby.turns
	}
	first := s.tile("1", "the try is dealt", func(t *Tile) bool { return t.Tries == 1 }).Attempt

	_, err = link.Join(t.Context(), trainees("1")[0])
	must(t, err)
	if o := <-link.Orders(); o.Set == nil || o.Set.Resumed || o.Attempt != first {
		t.Errorf("got %+v", o)
	}
}
