package desk

import (
	"os"
	"strings"
	"testing"
	"time"

	"cabsim/internal/rules"
	"cabsim/internal/school/room"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

func TestALessonGoesToThoseChosenAndRunsByTheDesksClock(t *testing.T) {
	s := newSchool(t)
	first, second := s.join("1"), s.join("2")
	if roster, err := first.Roster(t.Context()); err != nil || len(roster) != 3 {
		t.Fatalf("got %v, %v", roster, err)
	}
	must(t, s.Set(nil, s.lesson, lessons.Guided, true))
	must(t, s.Set([]TraineeID{"2"}, lessons.LessonFile.Names()[0], lessons.Guided, false))
	must(t, os.Remove(s.lesson)) // the desk sends the instructor's own file
	if set := first.Begin(); set.Clock != room.Ready || set.Try != 0 || !strings.Contains(set.Sources.Lesson.Text, "secret") {
		t.Errorf("got %+v", set)
	}
	second.Clock(room.Ended)
	if set := second.Begin(); set.Clock != room.Running || !set.Sources.Lesson.BuiltIn {
		t.Errorf("got %+v", set)
	}
	s.Start(nil)
	first.Clock(room.Running)
	s.Pause(nil)
	first.Clock(room.Paused)
	late := s.join("3")
	if set := late.Begin(); set.Clock != room.Paused {
		t.Errorf("one who came late got %v", set.Clock)
	}
	s.Start(nil)
	first.Clock(room.Running)
	first.passes()
	_, err := record.Decode("r", first.Await("its record", func(o room.Order) bool { return o.Record != nil }).Record)
	must(t, err)
	s.End(nil)
	second.Clock(room.Ended)
	second.Finish(second.ID, second.Attempt)
	if mark := second.mark(); mark.Finished || mark.TriesLeft != 0 {
		t.Errorf("got %+v", mark)
	}
	s.MarkNow(nil)
	eventually(t, "a spreadsheet is written", func() bool { return s.Snapshot().Spreadsheet != "" })
}

func TestTheRoomShowsWhatTheClassIsFailing(t *testing.T) {
	s := newSchool(t)
	must(t, os.WriteFile(s.lesson, []byte(strings.Replace(shortLesson, "at_m = 300", "at_m = 300\nspeed_kmh = 100\nats = \"free\"", 1)), 0o666))
	cabs := []*testCab{s.join("1"), s.join("2")}
	must(t, s.Set(nil, s.lesson, lessons.Practice, false))
	for _, c := range cabs {
		c.Begin()
	}
	s.pass(10 * time.Second)
	cabs[0].Do(attempt.Person, "handle P4", 300)
	tile := s.tile("1", "the drive shows", func(t *Tile) bool { return t.Tick == 300 })
	if !tile.InTrouble() || tile.Lost == 0 || tile.SpeedKmh != cabs[0].Attempt.State().Train.SpeedKmh || tile.LimitKmh != 80 || tile.Step != 1 {
		t.Errorf("got %+v", tile)
	}
	s.tile("2", "it is loaded", func(t *Tile) bool { return t.Steps == 1 })
	broken, steps := s.Snapshot().FailingRules(), s.Snapshot().FailingSteps()
	if broken[0].Rule != rules.Overspeed || len(broken[0].Who) != 1 || len(steps) != 1 || len(steps[0].At) != 2 || len(steps[0].Failed) != 1 {
		t.Errorf("got %+v and %+v", broken, steps)
	}
	if live, id := s.Attempt("1"); id != cabs[0].ID || live.State().Train != cabs[0].Attempt.State().Train {
		t.Errorf("the desk's run of %s is not the cab's", id)
	}

	refusedWith(t, s.ShowReplay("3"), "not driven")
	must(t, s.ShowReplay("1"))
	replay, err := cabs[1].Await("a replay", func(o room.Order) bool { return o.Show != nil }).Show.Replay()
	must(t, err)
	if replay.End().State().Train != cabs[0].Attempt.State().Train {
		t.Error("the replay is of another drive")
	}
	s.sit(1)
	cabs[1].Await("its end", func(o room.Order) bool { return o.Hide })
	refusedWith(t, s.ShowReplay("1"), "during a sitting")
	refusedWith(t, s.Set(nil, s.lesson, lessons.Guided, false), "during a sitting")
}

func TestAHandIsRaisedAndLowered(t *testing.T) {
	s := newSchool(t)
	c := s.join("1")
	for range 2 {
		c.Hand(true)
		s.tile("1", "it is up", func(t *Tile) bool { return !t.Hand.IsZero() })
		s.LowerHand("1")
		eventually(t, "it is down", func() bool { return !c.Status().Hand && s.Snapshot().Tile("1").Hand.IsZero() })
	}
}

func TestTheInstructorChoosesBetweenTwoCabs(t *testing.T) {
	s := newSchool(t)
	first := s.join("1")
	s.sit(1)
	first.Begin()
	second := s.join("1")
	if second.Welcome.Standing.Kind != room.Waiting {
		t.Fatalf("got %+v", second.Welcome)
	}
	s.flagged("1", "claimed this trainee")
	_, err := s.tryJoin("1", room.NewKey())
	refusedWith(t, err, "Another PC has the seat")
	s.ChooseCab("1", false)
	second.Standing(room.Dismissed)

	third := s.join("1")
	s.ChooseCab("1", true)
	first.Standing(room.Dismissed)
	s.AllowResume("1", true)
	if set := third.Begin(); set.Try != 1 || !set.Resumed {
		t.Errorf("got try %d", set.Try)
	}
	third.passes()
	if got := notesOf(s.outcome("1")); !strings.Contains(got, "two_cabs") {
		t.Errorf("got %q", got)
	}
}

func TestSeatsFollowTheRoster(t *testing.T) {
	s := newSchool(t, func(s *school) { s.options.Roster = nil })
	stays, goes, freed := s.join("10"), s.join("9"), s.join("11")
	s.tile("11", "it shows", func(t *Tile) bool { return t.Link == Up })
	if tiles := s.Snapshot().Tiles; len(tiles) != 3 || tiles[0].ID != "9" {
		t.Fatalf("got %+v", tiles)
	}
	s.FreeSeat("11")
	freed.Standing(room.Dismissed)
	s.Close()
	s.options.Roster = trainees("10")
	s.open()
	goes.Standing(room.Dismissed)
	s.joinWith("10", stays.Key)
	stays.Standing(room.Dismissed)

	s.Close()
	s.options.Roster = nil
	s.open()
	if tiles := s.Snapshot().Tiles; len(tiles) != 1 || tiles[0].Trainee.Name != "Trainee 10" {
		t.Errorf("got %+v", tiles)
	}
}
