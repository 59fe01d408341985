package join

import (
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/school/desk"
	"cabsim/internal/school/room/roomtest"
	"cabsim/internal/school/seat"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

const lessonText = `format = 1
title = "Ease the brake"
aim = "Ease it by one notch."
[route]
length_m = 3000
line_speed_kmh = 80
system = "ats"
[start]
at_m = 300
[[step]]
say = "Go to B6."
done = 'handle == "B6"'
[[question]]
ask = "Which?"
choices = ["This", "That"]
answer = 2
`

// said is a screen that shows one text.
type said text.Text

func (s said) Frame(c *ui.Context) { c.Label(c.Bounds(), text.Text(s), ui.Body) }

// classroom is a real desk on the loopback address, and one cab's window.
type classroom struct {
	apptest.Rig
	t      *testing.T
	desk   *desk.Desk
	lesson string
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T) *classroom {
	roster := []saves.Trainee{{Name: "교육생 가", Number: "1", Class: "1반"}, {Name: "교육생 나", Number: "2", Class: "1반"}}
	d, err := desk.Open(t.Context(), desk.Options{Folder: t.TempDir(), Listen: "127.0.0.1:0", Roster: roster})
	must(t, err)
	t.Cleanup(d.Close)
	k := &classroom{t: t, desk: d, lesson: apptest.Write(t, t.TempDir(), "ease.toml", lessonText)}
	k.Rig = apptest.Start(t, t.TempDir(), func(*app.App) ui.Screen { return said{} })
	return k
}

func (k *classroom) enter(code, number string) {
	k.Push(New(k.App, Options{Code: code, Trainee: number, Result: func(r *record.Record) ui.Screen { return said(text.Plain(r.ID)) }}))
}

func seated(t *testing.T) *classroom {
	k := open(t)
	k.enter(k.desk.Code().String(), "1")
	k.see("seat.waiting")
	return k
}

func (k *classroom) await(what string, happened func() bool) {
	k.t.Helper()
	if !k.Await(happened) {
		k.t.Fatalf("waited in vain for %s; the screen reads: %s", what, k.Reads())
	}
}

// see waits for a text, and checks that the screen which has it fits.
func (k *classroom) see(key string, args ...any) {
	k.t.Helper()
	k.await(key, func() bool { return k.Sees(text.Of(key, args...)) })
	k.CheckFit(key)
}

func (k *classroom) tile() *desk.Tile { return k.desk.Snapshot().Tile("1") }

func (k *classroom) press(action input.Action) { k.Press(ebiten.Key(k.App.Controls.Keys.Of(action))) }

func (k *classroom) tick() int { return k.Top().(*drive.Screen).Attempt().State().Tick }

func TestEnterDoesNotLeaveTheClass(t *testing.T) {
	k := seated(t)
	k.Press(ebiten.KeyEnter, ebiten.KeySpace)
	k.see("seat.waiting")
	k.Press(ebiten.KeyTab, ebiten.KeyEnter)
	if _, seated := k.Top().(*place); seated {
		t.Error("the keys cannot leave it at all")
	}
}

func TestTheDoorSaysWhatIsWrongAndRemembersTheCode(t *testing.T) {
	k := open(t)
	k.enter("", "")
	k.see("seat.code")
	k.Type("ABCD")
	k.Press(ebiten.KeyEnter)
	k.see("wire.code_length", 4)
	k.Press(ebiten.KeyEscape)
	if k.Sees(text.Of("seat.code")) {
		t.Error("Escape does not go back")
	}

	nowhere := k.desk.Code()
	nowhere.Address = netip.MustParseAddrPort(roomtest.Address(t))
	k.enter(nowhere.String(), "")
	k.see("wire.not_open", nowhere.Address.String())

	k.enter(k.desk.Code().String(), "9")
	k.see("wire.not_on_roster", "9")
	k.Press(ebiten.KeyEnter)
	k.Expect(text.Of("wire.not_on_roster", "9")) // nobody has been chosen
	k.Type("나")
	k.Press(ebiten.KeyEnter)
	k.see("seat.waiting")
	k.Click(text.Of("seat.leave"))
	if got, err := seat.Recall(k.App.Store.Folder()); err != nil || got.Code != k.desk.Code().String() || got.Trainee.Number != "2" {
		t.Errorf("it remembers %+v", got)
	}
}

func TestTheDoorTellsOfADamagedMemoryBeforeItJoins(t *testing.T) {
	k := open(t)
	folder := filepath.Join(k.App.Store.Folder(), "seat")
	must(t, os.Mkdir(folder, 0o700))
	apptest.Write(t, folder, "seat.json", "{")
	k.enter(k.desk.Code().String(), "1")
	k.Wait(0)
	k.Expect(text.Plain("tell the instructor if a drive was under way"))
	k.CheckFit("a damaged memory")
	k.Press(ebiten.KeyEnter)
	k.see("seat.waiting")
}

func TestASittingHasNoAidAndNoPauseOfTheTraineesOwn(t *testing.T) {
	k := seated(t)
	must(t, k.desk.BeginSitting(desk.Exam{Lesson: k.lesson, Tries: 2, Held: true, Time: time.Hour}))
	k.see("seat.held")
	k.desk.Start(nil)
	k.see("seat.starts_in", 3)
	k.Run(3100 * time.Millisecond)
	for _, aid := range []input.Action{input.Instructor, input.Rewind, input.Hint, input.Why, input.Circuits, input.FastForward} {
		k.press(aid)
	}
	k.press(input.Pause)
	k.Expect(text.Of("seat.clock_runs"))
	k.CheckFit("the menu")
	before := k.tick()
	k.Run(500 * time.Millisecond)
	if k.tick() != before+30 || k.App.Cab.Why || k.App.Cab.Diagram() || k.Sees(text.Of("instructor.title")) {
		t.Errorf("%d ticks passed under the menu, which reads: %s", k.tick()-before, k.Reads())
	}
	k.Click(text.Of("seat.raise_hand"))
	k.desk.Pause(nil)
	k.see("seat.paused")
	before = k.tick()
	k.press(input.HandleDown)
	k.await("the hand", func() bool { return !k.tile().Hand.IsZero() })
	must(t, k.desk.Give(nil, command.Command{Verb: command.Remark, ID: "Mind the brake"}))
	k.await("the remark", func() bool { return k.tile().Commands > 0 })
	if k.tick() != before || k.tile().Commands != 1 {
		t.Errorf("the instructor's pause let %d ticks and %d commands by", k.tick()-before, k.tile().Commands)
	}

	k.desk.Start(nil)
	k.see("seat.starts_in", 3)
	k.Run(3100 * time.Millisecond)
	k.Expect(text.Plain("Mind the brake"))
	k.Wait(time.Minute)
	if pauses := k.Top().(*drive.Screen).Attempt().Pauses; len(pauses) != 1 {
		t.Errorf("one stall, and no other pause, was noted as %v", pauses)
	}
	k.press(input.HandleDown)
	k.see("drive.question", 1, 1)
	k.Click(text.Plain("That"))
	k.see("seat.debrief_later")
	k.Expect(text.Of("record.passed"))

	k.Click(text.Of("seat.next_try", 1))
	k.see("signature.try", 2, 2)
	k.desk.End(nil)
	k.await("both records", func() bool { return len(k.Top().(*place).seat.Records) == 2 && len(k.tile().Marks) == 2 })
	k.CheckFit("the records")
	k.Click(text.Of("seat.open_record"))
	if marks := k.tile().Marks; !marks[0].Passed || marks[1].Finished || !slices.ContainsFunc(marks, func(m desk.Outcome) bool { return k.Sees(text.Plain(m.ID)) }) {
		t.Errorf("the desk has %+v, and the cab shows %s", marks, k.Reads())
	}
}

func TestALessonCanBePausedShownAndLeft(t *testing.T) {
	k := seated(t)
	must(t, k.desk.Set(nil, k.lesson, lessons.Guided, false))
	k.see("seat.read_then_begin")
	k.Click(text.Of("seat.begin"))
	k.Run(3500 * time.Millisecond)
	k.Expect(text.Plain("Go to B6."))
	k.CheckFit("the cab")
	k.press(input.Pause)
	before := k.tick()
	k.await("the desk", func() bool { return k.tile().Tick == before })

	must(t, k.desk.ShowReplay("1"))
	k.see("seat.replay", "교육생 가", text.Plain("Ease the brake"))
	k.desk.HideReplay()
	k.see("seat.starts_in", 3)
	if k.tick() != before {
		t.Errorf("%d ticks passed unseen", k.tick()-before)
	}

	app.Holding(&k.Context).AskToQuit(&k.Context)
	k.see("seat.leave_driving")
	k.Click(text.Of("seat.leave"))
	must(t, k.App.Wait())
	for began := time.Now(); len(k.tile().Marks) == 0 && time.Since(began) < roomtest.Patience; {
		time.Sleep(5 * time.Millisecond)
	}
	if marks := k.tile().Marks; len(marks) != 1 || marks[0].Finished || k.Top() != nil {
		t.Errorf("the desk has %+v", marks)
	}
}
