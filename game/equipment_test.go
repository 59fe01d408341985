package game

import (
	"fmt"
	"image"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/hmi"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/problem"
	"cabsim/internal/school/reference"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// seatedIn is a drive that has begun, of a train in internal/equipment/testdata.
func seatedIn(t *testing.T, train string) (r apptest.Rig, a *attempt.Attempt, expect func(condition string)) {
	path, err := filepath.Abs(filepath.Join("..", "internal", "equipment", "testdata", train))
	must(t, err)
	source := drive.Open(apptest.Write(t, t.TempDir(), "lesson.toml", fmt.Sprintf(
		"format = 1\ntitle = 'x'\ntrain = %q\nroute = { length_m = 900, line_speed_kmh = 80, system = 'ats' }\nstart.at_m = 300", path)), 1)
	must(t, source.Problem)
	r = apptest.Start(t, t.TempDir(), func(a *app.App) ui.Screen { return drive.New(a, drive.Plan{Source: source, Mode: lessons.Practice}) })
	r.Press(ebiten.KeyEnter)
	a = r.Top().(*drive.Screen).Attempt()
	return r, a, func(condition string) {
		t.Helper()
		r.Run(time.Second / 5)
		c, err := a.Lesson.Vocabulary.Names.Parse(condition)
		must(t, err)
		if !c.Holds(a.State()) {
			t.Fatalf("%s does not hold: %s", condition, c.Values(a.State()))
		}
	}
}

// wiper.toml is the standard train with a breaker, its lamp and its fault, and no Go code knows of them.
func TestOneFileAddsABreakerItsLampAndItsFault(t *testing.T) {
	r, a, expect := seatedIn(t, "wiper.toml")
	model := a.Lesson.Setup.Train.Equipment
	breaker, lamp := &model.Parts[model.Named("WPN")[0]], &model.Parts[model.Named("lamp.wiper")[0]]

	lines, problems := a.Lesson.Vocabulary.Parse(`expect breaker.wpn and not lamp.wiper
		fault wiper on
		breaker wpn on
		expect lamp.wiper and not car0.breaker.wpn and car9.breaker.wpn
		fault wiper off
		breaker wpn on
		expect not lamp.wiper`, func(i int) problem.Place { return problem.Place{File: "script", Line: i + 1} })
	must(t, problems.Err())
	must(t, attempt.NewRunner(lines).Run(a.Clone()))

	r.Press(ebiten.KeyF9)
	r.Click(text.Of("instructor.page_equipment"))
	r.Expect(text.Plain("Wiper short"))
	r.CheckFit("the instructor's faults")
	r.Click(text.Of("part.failure_once"))
	var row image.Rectangle
	for _, shown := range r.Texts() {
		if shown.Text == "Wiper short" {
			row = shown.Area
		} else if at := middle(shown.Area); shown.Text == "0" && at.Y > row.Min.Y && at.Y < row.Max.Y { // its button for car 0
			r.Step(ui.Input{Elapsed: uitest.Frame, Cursor: at, Down: true, Pressed: true})
			r.Step(ui.Input{Elapsed: uitest.Frame, Cursor: at})
			break
		}
	}
	r.Press(ebiten.KeyEscape)
	expect("not breaker.wpn and lamp.wiper")

	r.Press(ebiten.KeyTab)
	r.Press(ebiten.KeyTab)
	r.Press(ebiten.KeyDigit1)
	expect("fault.wiper and not breaker.wpn")
	a.Do(attempt.Instructor, command.Command{Verb: command.PartFault, ID: "wiper"})
	r.Press(ebiten.KeyDigit1)
	expect("breaker.wpn and not lamp.wiper and breaker.atsn1")

	page := reference.Train("wiper", model, text.Korean)
	for _, want := range []string{"`carN.breaker.wpn`", "`carN.lamp.wiper`", "와이퍼 전동기가 단락되어", "`stopped`"} {
		if !strings.Contains(page, want) {
			t.Errorf("the reference lacks %s:\n%s", want, page)
		}
	}

	needDisplay(t)
	screen, desk, circuits := ebiten.NewImage(ui.Width, ui.Height), hmi.NewDesk(), hmi.NewCircuits()
	r.Draw(screen)
	desk.Draw(screen, image.Rect(0, 412, ui.Width, ui.Height), a.State(), &hmi.DeskOptions{Panel: true, Page: 1})
	r.Step(ui.Input{Elapsed: uitest.Frame, Cursor: middle(desk.PartBounds(breaker)), Pressed: true})
	expect("not breaker.wpn and lamp.wiper")
	circuits.Draw(screen, image.Rect(0, 0, ui.Width, 360), a.State(), &hmi.CircuitOptions{MarkedDeclared: model.Named("lamp.wiper")[:1]})
	for _, p := range []*equipment.Part{breaker, lamp} {
		if desk.PartBounds(p).Empty() || circuits.PartBounds(p).Empty() {
			t.Errorf("%s is at %v on the panel and at %v in the circuit view", p.Name, desk.PartBounds(p), circuits.PartBounds(p))
		}
	}
}

func TestAKeyHoldsADeclaredButtonUntilItIsLetGoOrTheDrivePauses(t *testing.T) {
	r, _, expect := seatedIn(t, "ten-cars.toml")
	r.Press(ebiten.KeyTab)
	r.Press(ebiten.KeyTab)
	r.Press(ebiten.KeyDigit5)
	expect("lamp.mcb_off and not held.mcbos and breaker.hcrn")
	r.Device.Down(ebiten.KeyDigit4)
	expect("held.mcbcs")
	r.Press(ebiten.KeyEscape)
	r.Press(ebiten.KeyEscape)
	expect("not held.mcbcs")
}
