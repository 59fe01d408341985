package classroom

import (
	"context"
	"fmt"
	"image"
	"strconv"
	"testing"
	"time"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/ui"
	"cabsim/internal/command"
	"cabsim/internal/school/desk"
	wire "cabsim/internal/school/room"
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

const (
	loopback = "127.0.0.1:0"
	patience = 20 * time.Second // only how long a broken test takes to fail
)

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
	r.App.Settings.DeskListen = loopback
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

// testCab is a trainee's PC, worked by hand.
type testCab struct {
	*wire.Link
	t       testing.TB
	key     wire.Key
	id      string
	attempt *attempt.Attempt
}

func (r rig) join(number string) *testCab { return r.joinWith(number, wire.NewKey()) }

func (r rig) joinWith(number string, key wire.Key) *testCab {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(r.t.Context(), patience)
	defer cancel()
	link, err := wire.Dial(ctx, r.room().desk.Code(), key, wire.Options{})
	must(r.t, err)
	r.t.Cleanup(link.Close)
	_, err = link.Join(ctx, saves.Trainee{Number: number})
	must(r.t, err)
	return &testCab{Link: link, t: r.t, key: key}
}

// await takes orders until one is as wanted.
func (c *testCab) await(wanted func(wire.Order) bool) wire.Order {
	c.t.Helper()
	for timeout := time.After(patience); ; {
		select {
		case order := <-c.Orders():
			if wanted(order) {
				return order
			}
		case <-timeout:
			c.t.Fatal("the order never came")
		}
	}
}

func (c *testCab) begin() *wire.Set {
	c.t.Helper()
	order := c.await(func(o wire.Order) bool { return o.Set != nil })
	begun, err := order.Set.Begin()
	must(c.t, err)
	c.id, c.attempt = order.Attempt, begun
	return order.Set
}

func (c *testCab) clock(wanted wire.Clock) {
	c.t.Helper()
	c.await(func(o wire.Order) bool { return o.Clock == wanted })
}

// obey waits for an instructor's command, gives it, and returns it.
func (c *testCab) obey() string {
	c.t.Helper()
	given := c.await(func(o wire.Order) bool { return o.Give != "" }).Give
	c.do(attempt.Instructor, given, 1)
	return given
}

func (c *testCab) do(by attempt.Actor, line string, ticks int) {
	c.t.Helper()
	given, err := command.Parse(line)
	must(c.t, err)
	c.attempt.Do(by, given)
	for range ticks {
		c.attempt.Tick()
	}
	if c.Drive(c.id, c.attempt); c.attempt.Over() {
		c.Finish(c.id, c.attempt)
	}
}

// teach has some cabs join, and starts them on the brake lesson.
func (r rig) teach(button, send string, numbers ...string) (cabs []*testCab) {
	r.t.Helper()
	for _, number := range numbers {
		cabs = append(cabs, r.join(number))
	}
	r.send(button, send)
	r.await(text.Of("room.held"))
	r.Click(text.Of("room.start"))
	for _, c := range cabs {
		c.begin()
		c.clock(wire.Running)
	}
	return cabs
}
