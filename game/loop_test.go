package game

import (
	"image"
	"path/filepath"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/input/inputtest"
	"cabsim/game/internal/menu"
	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/internal/base/crash"
	"cabsim/internal/text"
	"cabsim/saves"
)

func TestTheLanguageIsTheFlagsThenTheSavedOneThenTheSystems(t *testing.T) {
	for _, c := range []struct {
		saved  string
		chosen bool
		want   text.Lang
	}{{"", false, text.English}, {"ko", false, text.Korean}, {"ko", true, text.English}} {
		a := app.New(saves.At(t.TempDir()), &inputtest.Device{})
		a.Settings.Language = c.saved
		if got := newLoop(a, Options{Lang: text.English, LangChosen: c.chosen}, time.Now).window.Lang; got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestAFaultKeepsTheDriveAndComesBackToTheCourse(t *testing.T) {
	device := &inputtest.Device{}
	l := newLoop(app.New(saves.At(t.TempDir()), device), Options{}, time.Now)
	u := uitest.Use(t, l.window)
	u.Step = func(in ui.Input) { l.Step(l.window, in) }
	l.course.Brief(&l.window.Context, warnings)
	u.Wait(0)
	u.Press(ebiten.KeyEnter, ebiten.KeyEnter)
	u.Wait(time.Second)

	faults := t.TempDir()
	crash.Use(crash.Program{Folder: faults})
	fault := func() { panic("out of order") }
	l.guard(fault)
	u.Wait(0)
	files, _ := filepath.Glob(filepath.Join(faults, "*"))
	if len(files) != 1 {
		t.Fatalf("the fault left %v", files)
	}
	u.Expect(text.Of("menu.fault", text.Of("crash.kept", "out of order", files[0])))
	u.CheckFit("fault")
	if must(t, l.Wait()); len(l.Store.Attempts("")) != 1 || l.fatal != nil {
		t.Errorf("kept %d attempts; %v", len(l.Store.Attempts("")), l.fatal)
	}
	l.guard(fault)
	if l.guard(fault); l.fatal == nil {
		t.Error("it would go on for ever")
	}
	must(t, l.close())
}

func TestDrawingOnlyWhatChangedGivesTheSamePicture(t *testing.T) {
	needDisplay(t)
	r := apptest.Start(t, t.TempDir(), func(a *app.App) ui.Screen { return menu.NewCourse(a) })
	size := image.Pt(1600, 950)
	r.Resize(size)
	apart := &ebiten.NewImageOptions{Unmanaged: true} // an offset in an atlas changes the rounding
	screen, fresh := ebiten.NewImageWithOptions(image.Rectangle{Max: size}, apart), ebiten.NewImageWithOptions(image.Rectangle{Max: size}, apart)
	for i, keys := range [][]ebiten.Key{
		{ebiten.KeyArrowLeft, ebiten.KeyArrowDown, ebiten.KeyArrowLeft, ebiten.KeyArrowRight},
		{ebiten.KeyEnter, ebiten.KeyArrowLeft, ebiten.KeyArrowRight},
		{ebiten.KeyEnter, ebiten.KeyEnter, ebiten.KeyR, ebiten.KeyY, ebiten.KeyR},
		{ebiten.KeyF2, ebiten.KeyI, ebiten.KeyI, ebiten.KeyTab},
		{ebiten.KeyF4, ebiten.KeyPageUp},
		{ebiten.KeyF3, ebiten.KeyEscape, ebiten.KeyArrowDown},
		{ebiten.KeyEscape, ebiten.KeyY},
	} {
		for _, key := range keys {
			r.Press(key)
			r.Draw(screen)
		}
		r.Redraw()
		r.Draw(fresh)
		got, want, stale := pixelsOf(screen), pixelsOf(fresh), 0
		for at := 0; at < len(got.Pix); at += 4 {
			if [4]byte(got.Pix[at:]) != [4]byte(want.Pix[at:]) {
				stale++
			}
		}
		if stale > 100 { // a few along the scenery's seams blend with what was there; one stale word is more
			t.Errorf("after keys %d, %d pixels differ", i, stale)
		}
		r.Redraw()
	}
}
