package classroom

import (
	"net"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/school/desk"
	wire "cabsim/internal/school/room"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

func TestTheClassIsAskedForOnceAndThenRemembered(t *testing.T) {
	folder := t.TempDir()
	r := start(t, folder, append(classOfSize(2, "1반"), classOfSize(3, "2반")[2])...)
	r.pressDesk()
	r.CheckFit("opening")
	if _, err := os.Stat(filepath.Join(folder, "desk")); err == nil {
		t.Fatal("the desk opened before the instructor asked")
	}
	r.Click(text.Plain("2반"))
	r.Press(ebiten.KeyTab, ebiten.KeyTab, ebiten.KeyEnter) // from the list, past the roster's path, in the address
	r.await(text.Of("room.joined_of", 0, 1))
	code := r.room().desk.Code()
	r.Click(text.Of("room.close"))
	must(t, r.App.Wait()) // for the settings to be saved

	r = start(t, folder)
	r.pressDesk()
	r.await(text.Plain(code.String()))
	r.Expect(text.Plain("Trainee 3"))
	r.join("3")
	r.await(text.Of("room.joined_of", 1, 1))
	r.CheckFit("code")

	r.Click(text.Plain("2반"))
	r.Click(text.Of("room.change_class"))
	r.Click(text.Of("room.no_roster"))
	r.CheckFit("no roster")
	r.Click(text.Of("room.open"))
	r.await(text.Of("room.how_to_join"))
	r.join("77")
	r.await(text.Plain("77"))
}

func TestAServerIsRememberedWithoutItsPassword(t *testing.T) {
	for typed, want := range map[string]string{
		"":                                      "",
		"nats://127.0.0.1:4222":                 "nats://127.0.0.1:4222",
		"nats://desk:se@cret@127.0.0.1":         "nats://127.0.0.1",
		"desk:secret@127.0.0.1":                 "127.0.0.1",
		"tls://token@127.0.0.1:1,tls://a:b@c:2": "tls://127.0.0.1:1,tls://c:2",
	} {
		r := start(t, t.TempDir())
		s := newOpening(r.env)
		s.server.SetText(typed)
		d, err := desk.Open(t.Context(), desk.Options{Folder: t.TempDir(), Listen: loopback}) // stands for the one on that server
		must(t, err)
		s.arriving, s.giveUp = make(chan opened, 1), func() {}
		s.arriving <- opened{desk: d}
		r.Push(s)
		if r.await(text.Of("room.how_to_join")); r.App.Settings.DeskServer != want {
			t.Errorf("%q is remembered as %q", typed, r.App.Settings.DeskServer)
		}
	}
}

func TestTheLiveCabNamesAnEmergency(t *testing.T) {
	r := open(t, 1)
	driver := r.teach("room.set", "room.send", "1")[0]
	given, err := command.Parse("emergency earthquake on")
	must(t, err)
	must(t, r.room().desk.Give(nil, given))
	driver.obey()
	driver.do(attempt.Person, "handle EB", 40)
	r.Wait(doubleClick)
	r.Click(text.Plain("Trainee 1"))
	r.await(text.Of("emergency.shows_earthquake"))
	r.CheckFit("an emergency")
}

func TestWhatKeepsTheDeskFromOpeningIsSaid(t *testing.T) {
	taken, err := net.Listen("tcp4", loopback)
	must(t, err)
	defer taken.Close()
	twins := append(classOfSize(1, "A"), classOfSize(1, "B")...)
	twins[1].Name = "Another"
	r := start(t, t.TempDir(), twins...)
	Open(&r.Context, r.env, Options{Listen: taken.Addr().String()})
	r.Wait(0)
	r.Click(text.Of("room.everybody"))
	r.Click(text.Of("room.open"))
	r.await(text.Of("room.shared_number", twins[0].String(), twins[1].String()))
	r.Click(text.Plain("A"))
	r.Click(text.Of("room.open"))
	r.await(text.Plain("Another program is using port " + strconv.Itoa(taken.Addr().(*net.TCPAddr).Port)))
	r.CheckFit("a port in use")
	if r.App.Settings.DeskClass != "" {
		t.Error("a desk that never opened is remembered")
	}
}

func TestALessonIsTaughtFromTheCodeToTheSpreadsheet(t *testing.T) {
	r := open(t, 3)
	cabs := r.teach("room.set", "room.send", "1", "2")
	cabs[0].do(attempt.Person, "handle P4", 12*state.TicksPerS)
	r.await(rules.Overspeed.Title())
	r.await(text.Of("room.worst"))
	r.CheckFit("tiles")

	r.Click(text.Of("room.pause"))
	cabs[1].Clock(wire.Paused)
	r.Click(text.Of("room.start"))
	cabs[1].Clock(wire.Running)

	r.Click(text.Of("room.fault"))
	r.Expect(text.Of("room.gives_to_many", 2))
	r.Click(text.Of("instructor.page_outside"))
	r.Click(text.Of("instructor.weather_fog"))
	r.CheckFit("panel")
	for _, c := range cabs {
		if given := c.obey(); given != "weather fog" {
			t.Errorf("a cab was given %q", given)
		}
	}
	r.Press(ebiten.KeyEscape)

	r.Click(text.Of("room.page_failing"))
	r.Expect(text.Of("room.step_figures", 1, 2))
	r.CheckFit("errors")
	r.Click(text.Of("room.rule_figures", 1, 1))
	if who := r.room().who(); !reflect.DeepEqual(who, []desk.TraineeID{"1"}) {
		t.Errorf("the rule chose %v", who)
	}
	r.Click(text.Of("room.end"))
	r.CheckFit("ending")
	r.Click(text.Of("room.end_drives"))
	cabs[0].Clock(wire.Ended)
	cabs[0].do(attempt.Person, "finish", 1)
	r.awaitTile("1", marked)
	if r.Sees(text.Of("room.written")) || !driving(r.room().now.Tile("2")) {
		t.Fatalf("ending one drive ended more: %s", r.Reads())
	}

	cabs[1].do(attempt.Person, "handle B6", 20)
	r.await(text.Of("room.written"))
	r.Click(text.Of("room.see_marks"))
	r.Expect(text.Of("room.outcome", text.Of("record.passed"), 100.0))
	r.Expect(text.Of("record.abandoned"))
	r.Expect(text.Of("room.progress", 2, 3, 1))
	r.CheckFit("marks")
	r.Click(text.Of("room.open_spreadsheet"))
	if _, err := os.Stat(*r.revealed); err != nil || filepath.Ext(*r.revealed) != ".xlsx" || !r.Sees(text.Plain(filepath.Dir(*r.revealed))) {
		t.Errorf("the spreadsheet is %q: %v", *r.revealed, err)
	}

	r.Click(text.Plain("Trainee 1 1"))
	r.CheckFit("trainee")
	r.Click(text.Of("room.show_replay"))
	if shown := cabs[1].Await("a replay", func(o wire.Order) bool { return o.Show != nil }); shown.Show.Trainee != "Trainee 1" {
		t.Errorf("the replay is of %q", shown.Show.Trainee)
	}
	r.Click(text.Of("room.debrief"))
	r.Expect(text.Of("debrief.replay_all"))
	r.Press(ebiten.KeyEscape, ebiten.KeyEscape)
	r.Click(text.Of("room.stop_showing"))
	cabs[1].Await("its end", func(o wire.Order) bool { return o.Hide })
}

func TestOneCabIsWatchedAndAnsweredWithoutAPause(t *testing.T) {
	r := open(t, 2)
	cabs := r.teach("room.set", "room.send", "1", "2")
	cabs[1].Hand(true)
	r.await(text.Plain("Trainee 2: Hand raised"))
	r.Click(text.Plain("Trainee 1"))
	r.Press(ebiten.KeyArrowRight)
	watching := r.Top().(*live)
	cabs[1].do(attempt.Person, "handle B2", 40)
	if !r.Await(func() bool { return watching.shown.State().Tick == 40 }) || watching.shown.State().Train != cabs[1].Attempt.State().Train {
		t.Fatalf("the desk shows %+v", watching.shown.State().Train)
	}
	r.CheckFit("live")
	r.Click(text.Of("room.seen_to"))
	r.awaitGone(text.Of("room.hand"))
	r.Click(text.Of("drive.tool_circuits"))
	if !r.App.Cab.Circuits {
		t.Error("the circuits are not shown")
	}

	r.Click(text.Of("room.tool_radio"))
	r.Expect(text.Of("room.gives_to_one"))
	r.Click(text.Of("instructor.policy_manual"))
	cabs[1].obey()
	r.Press(ebiten.KeyEscape, ebiten.KeyEscape)
	cabs[1].do(attempt.Person, "ask "+state.Report.Words()[state.Report], 1)
	r.await(text.Plain("Trainee 2: Calling control"))
	r.Wait(doubleClick)
	r.Click(text.Of("room.answer"))
	r.Click(text.Of("instructor.refuse"))
	if given := cabs[1].obey(); given != command.Switched(command.Answer, false).String() {
		t.Errorf("control answered %q", given)
	}
	if r.room().now.Tile("1").Commands != 0 || count(r.room().now.Tiles, driving) != 2 {
		t.Errorf("watching one cab touched the room: %+v", r.room().now.Tiles)
	}
}

func TestASittingIsGuardedAndResumed(t *testing.T) {
	r := open(t, 3)
	r.Click(text.Of("room.page_tiles"))
	r.tick("Trainee 1")
	r.tick("Trainee 2")
	r.room().lessons.minutes = 30
	cabs := r.teach("room.sitting", "room.begin", "1", "2")
	r.Expect(text.Of("room.sitting_running"))
	r.Expect(text.Of("room.progress", 0, 2, 0))
	cabs[0].do(attempt.Person, "handle B1", 30)
	r.awaitTile("1", func(t *desk.Tile) bool { return t.Tick == 30 })

	// Neither Escape, a dropped file, nor the close button and then Enter ends it.
	r.Press(ebiten.KeyEscape)
	r.room().Drop(&r.Context, "class.xlsx")
	r.Click(text.Plain("Trainee 1"))
	r.room().AskToQuit(&r.Context)
	r.Wait(0)
	r.Expect(text.Of("room.close_sitting"))
	r.CheckFit("closing")
	r.Press(ebiten.KeyEnter)
	r.Click(text.Of("room.close"))
	r.Click(text.Of("room.close"))
	if r.room() != nil {
		t.Fatal("the desk did not close when asked twice")
	}

	r.pressDesk()
	r.await(text.Of("room.resumed"))
	r.CheckFit("resumed")
	cabs[0].do(attempt.Person, "handle B6", 20)
	r.await(text.Of("room.progress", 1, 2, 1))
	cabs[1].Close()
	r.Click(text.Of("room.end"))
	r.Click(text.Of("room.end_sitting"))
	r.await(text.Of("room.awaited_about"))
	r.Click(text.Of("room.mark_now"))
	r.await(text.Of("room.written"))
	r.Expect(text.Of("room.sitting_ended"))
	r.CheckFit("over")
}

func TestASecondPCAndARestartedOneAreSettledFromTheSide(t *testing.T) {
	r := open(t, 2)
	cabs := r.teach("room.sitting", "room.begin", "1", "2")
	rival := r.join("1")
	cabs[1].do(attempt.Person, "handle B1", 20)
	r.awaitTile("2", func(t *desk.Tile) bool { return t.Tick == 20 })
	cabs[1].Close()
	restarted := r.joinWith("2", cabs[1].Key)
	r.await(text.Of("room.two_cabs"))
	r.await(text.Of("room.allow"))
	r.CheckFit("needs")
	r.Click(text.Of("room.keep_first"))
	rival.Standing(wire.Dismissed)
	r.Click(text.Of("room.allow")) // as the second half of a double click
	if r.Wait(doubleClick); !r.room().now.Tile("2").AsksResume {
		t.Fatal("a double click answered the next card too")
	}
	r.Click(text.Of("room.allow"))
	if set := restarted.Begin(); !set.Resumed || set.Tick != 20 {
		t.Errorf("it goes on from %d", set.Tick)
	}

	cabs[0].do(attempt.Instructor, "weather fog", 5) // which nobody gave
	r.await(text.Of("room.flagged_about"))
	r.CheckFit("flag")
	r.Wait(doubleClick)
	r.Click(text.Of("room.clear_flag"))
	r.await(text.Of("room.no_needs"))
}

func TestASpreadsheetThatCannotBeWrittenIsSaidUntilItIs(t *testing.T) {
	r := open(t, 2)
	cabs := r.teach("room.set", "room.send", "1", "2")
	cabs[0].do(attempt.Person, "handle B6", 20)
	r.awaitTile("1", marked)
	inTheWay := filepath.Join(filepath.Dir(r.room().now.Tile("1").Marks[0].File), "results.xlsx", "a folder")
	must(t, os.MkdirAll(inTheWay, 0o777))
	cabs[1].do(attempt.Person, "handle B6", 20)
	r.await(text.Of("room.problem"))
	r.Expect(text.Plain("The spreadsheet is not written yet"))
	if r.Sees(text.Of("room.written")) {
		t.Error("it is said to be ready")
	}
	must(t, os.RemoveAll(filepath.Dir(inTheWay)))
	r.await(text.Of("room.written"))
	r.Expect(text.Of("room.no_needs"))
}

func TestAMarkReadsAsTheSpreadsheetCountsIt(t *testing.T) {
	try := func(score float64, passed bool, doubts ...record.Doubt) desk.Outcome {
		o := desk.Outcome{Score: score, Graded: true, Finished: true, Passed: passed}
		for _, doubt := range doubts {
			o.Doubts = o.Doubts.With(doubt, true)
		}
		return o
	}
	tries := []desk.Outcome{try(100, true, record.ByScript), {Graded: true, Score: 90}, try(85, false), try(95, true, record.Interrupted), try(80.59, true)}
	for i, want := range []string{"Not counted, 100", "Abandoned", "Failed, 85", "Pass to check, 95", "Passed, 80.5"} {
		if got := outcomeWords(best(tries[:i+1])).En; got != want {
			t.Errorf("the best of %d tries is %q, and should be %q", i+1, got, want)
		}
	}
}

func TestThirtyTilesFitAndThreeHundredCanBeReachedByKeys(t *testing.T) {
	r := open(t, 300)
	r.CheckFit("300 names")
	r.Click(text.Of("room.page_tiles"))
	if shown := strings.Count(r.Reads(), text.Of("room.absent").En); shown != 30 {
		t.Errorf("%d tiles show", shown)
	}
	r.CheckFit("300 tiles")
	r.tick("Trainee 1")
	r.Press(ebiten.KeyPageDown, ebiten.KeyArrowDown, ebiten.KeyArrowRight, ebiten.KeySpace)
	r.Expect(text.Of("drive.step", 2, 10))
	r.Click(text.Of("room.search"))
	r.Type("299")
	r.Click(text.Of("room.choose_shown"))
	if who := r.room().who(); !reflect.DeepEqual(who, []desk.TraineeID{"1", "37", "299"}) {
		t.Errorf("chose %v", who)
	}
	r.send("room.set", "room.send")
	if got := count(r.room().now.Tiles, set); got != 3 {
		t.Errorf("%d were set the lesson", got)
	}
}

func TestALessonThatIsDroppedIsOfferedOrExplained(t *testing.T) {
	r := open(t, 1)
	elsewhere := t.TempDir()
	r.room().Drop(&r.Context, apptest.Write(t, elsewhere, "bad.toml", strings.Replace(brakeLesson, "at_m = 300", "at_n = 300", 1)))
	r.Wait(0)
	r.Expect(text.Plain("bad.toml:9"))
	r.room().Drop(&r.Context, apptest.Write(t, elsewhere, "good.toml", strings.Replace(brakeLesson, `"Brake"`, `"From a stick"`, 1)))
	r.Wait(0)
	r.Click(text.Of("room.send"))
	if set := r.join("1").Begin(); set.Sources.ID != "good" || set.Clock != wire.Ready {
		t.Errorf("one who came late got %q, %v", set.Sources.ID, set.Clock)
	}
}

func TestTheCopyMovesEvenlyAndEndsAsTheDesksRun(t *testing.T) {
	lesson, err := lessons.Read(apptest.Write(t, t.TempDir(), "brake.toml", brakeLesson), 1)
	must(t, err)
	run, f := attempt.New(lesson, lessons.Practice), follower{}
	f.learn(run.Clone(), "a")
	for frame := range 300 {
		if frame%50 == 7 {
			run.Do(attempt.Person, command.Command{Verb: command.Handle, Word: uint8(frame / 50)})
		}
		if run.Tick(); frame%6 == 5 && f.learn(run.Clone(), "a") {
			t.Fatal("the copy was thrown away")
		}
		before := f.shown.State().Tick
		if f.advance(uitest.Frame); f.shown.State().Tick > before+2 {
			t.Fatalf("it leapt from %d to %d", before, f.shown.State().Tick)
		}
	}
	f.advance(time.Second)
	if f.shown.State().Train != run.State().Train || len(f.shown.Log) != len(run.Log) {
		t.Errorf("the copy has %+v, and the run %+v", f.shown.State().Train, run.State().Train)
	}
}

// BenchmarkAFrameOfThirtyTiles is the room's own work in a frame, without the drawing.
func BenchmarkAFrameOfThirtyTiles(b *testing.B) {
	r := open(b, 30)
	var numbers []string
	for _, trainee := range classOfSize(30, "") {
		numbers = append(numbers, trainee.Number)
	}
	for _, c := range r.teach("room.set", "room.send", numbers...) {
		c.do(attempt.Person, "handle P4", 12*state.TicksPerS)
	}
	r.await(text.Of("room.show_loud", 30))
	for b.Loop() {
		r.Update(ui.Input{Elapsed: uitest.Frame})
	}
}
