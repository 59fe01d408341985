package classroom

import (
	"fmt"
	"image"
	"strconv"
	"testing"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/desk"
	wire "cabsim/internal/school/room"
	"cabsim/internal/school/room/roomtest"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/saves"
)

// brakeLesson is passed by a handle at B6, and coasts too fast for as long as that has not come.
const brakeLesson = `format = 1
title = "Brake"
[route]
length_m = 30000
line_speed_kmh = 60
system = "ats"
signal = [{ id = "S1", at_m = 25000 }]
[start]
at_m = 300
speed_kmh = 55
ats = "free"
[[step]]
say = "Go to B6."
done = 'handle == "B6"'
`

const loopback = "127.0.0.1:0"

// rig is an instructor at the window.
type rig struct {
	apptest.Rig
	t        testing.TB
	env      Env
	revealed *string
}

// course stands for the screen that the desk is opened from.
type course struct{}

func (course) Frame(*ui.Context) {}

func classOfSize(size int, class string) (trainees []saves.Trainee) {
	for i := 1; i <= size; i++ {
		trainees = append(trainees, saves.Trainee{Name: fmt.Sprint("Trainee ", i), Number: strconv.Itoa(i), Class: class})
	}
	return trainees
}

// start runs the program on a data folder whose desk listens on the loopback address.
func start(t testing.TB, folder string, trainees ...saves.Trainee) rig {
	r := rig{Rig: apptest.Start(t, folder, func(*app.App) ui.Screen { return course{} }), t: t, revealed: new(string)}
	if r.App.Settings.DeskListen == "" {
		r.App.Settings.DeskListen = roomtest.Address(t)
	}
	_, err := r.App.Store.AddTrainees(trainees...)
	must(t, err)
	apptest.Write(t, r.App.Store.LessonsFolder(), "brake.toml", brakeLesson)
	r.env = Env{App: r.App, Reveal: func(path string) error {
		*r.revealed = path
		return nil
	}}
	return r
}

// open starts with the desk open for one class.
func open(t testing.TB, size int) rig {
	r := start(t, t.TempDir(), classOfSize(size, "1")...)
	r.pressDesk()
	r.Click(text.Of("room.open"))
	r.await(text.Of("room.how_to_join"))
	return r
}

func (r rig) pressDesk() {
	Open(&r.Context, r.env, Options{})
	r.Wait(0)
}

func (r rig) room() *room {
	found, _ := app.Holding(&r.Context).(*room)
	return found
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (r rig) await(want text.Text) {
	r.t.Helper()
	if !r.Await(func() bool { return r.Sees(want) }) {
		r.Expect(want)
	}
}

func (r rig) awaitGone(unwanted text.Text) {
	r.t.Helper()
	if !r.Await(func() bool { return !r.Sees(unwanted) }) {
		r.t.Fatalf("%q stays in: %s", unwanted.En, r.Reads())
	}
}

func (r rig) awaitTile(id desk.TraineeID, wanted func(*desk.Tile) bool) {
	r.t.Helper()
	if !r.Await(func() bool { return wanted(r.room().now.Tile(id)) }) {
		r.t.Fatalf("the tile stays %+v", r.room().now.Tile(id))
	}
}

// send sets the brake lesson, by the button for a lesson or for an exam.
func (r rig) send(button, send string) {
	r.t.Helper()
	r.Click(text.Of(button))
	r.Click(text.Of("menu.own_lessons"))
	r.CheckFit(button)
	r.Click(text.Of(send))
}

// tick clicks the box before a name on its tile.
func (r rig) tick(name string) {
	for _, shown := range r.Texts() {
		if shown.Text == name {
			at := shown.Area.Min.Add(image.Pt(-12, 8))
			r.Step(ui.Input{Cursor: at, Down: true, Pressed: true})
			r.Step(ui.Input{Cursor: at})
			return
		}
	}
	r.t.Fatalf("no tile of %s in: %s", name, r.Reads())
}

// testCab hands in its drive as soon as it is over.
type testCab struct{ *roomtest.Cab }

func (r rig) join(number string) testCab { return r.joinWith(number, wire.NewKey()) }

func (r rig) joinWith(number string, key wire.Key) testCab {
	r.t.Helper()
	c, err := roomtest.Join(r.t, r.room().desk.Code(), number, key)
	must(r.t, err)
	return testCab{c}
}

// obey waits for an instructor's command, gives it, and returns it.
func (c testCab) obey() string {
	given := c.Given()
	c.do(attempt.Instructor, given, 1)
	return given
}

func (c testCab) do(by attempt.Actor, line string, ticks int) {
	c.Do(by, line, ticks)
	if c.Attempt.Over() {
		c.Finish(c.ID, c.Attempt)
	}
}

// teach has some cabs join, and starts them on the brake lesson.
func (r rig) teach(button, send string, numbers ...string) (cabs []testCab) {
	r.t.Helper()
	for _, number := range numbers {
		cabs = append(cabs, r.join(number))
	}
	r.send(button, send)
	r.await(text.Of("room.held"))
	r.Click(text.Of("room.start"))
	for _, c := range cabs {
		c.Begin()
		c.Clock(wire.Running)
	}
	return cabs
}
