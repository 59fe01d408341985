// Package apptest runs the whole program with no display, on a clock that the test turns.
package apptest

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"cabsim/game/internal/app"
	"cabsim/game/internal/input/inputtest"
	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/internal/text"
	"cabsim/saves"
)

// Rig is the program with a user at it. The user's keys reach both the widgets and the cab's controls.
type Rig struct {
	uitest.User
	App    *app.App
	Device *inputtest.Device
}

// Start runs the program on a data folder, showing the screen that first returns.
func Start(t testing.TB, folder string, first func(*app.App) ui.Screen) Rig {
	r := Rig{Device: &inputtest.Device{}}
	r.App = app.New(saves.At(folder), r.Device)
	window := ui.NewWindow(text.English, first(r.App))
	r.User = uitest.Use(t, window)
	r.Step = func(in ui.Input) {
		r.Device.Tap(in.Keys...)
		r.App.Step(window, in)
		r.Device.EndFrame()
	}
	r.Wait(uitest.Frame)
	t.Cleanup(func() {
		window.PopTo(nil)
		_ = r.App.Wait() // a test that cares asks for itself
	})
	return r
}

// Run lets time pass, at ten frames a second.
func (r Rig) Run(d time.Duration) {
	const frame = 100 * time.Millisecond
	for range d / frame {
		r.Wait(frame)
	}
}

// Await runs frames until something that comes from the disk has happened, and reports whether it did.
func (r Rig) Await(happened func() bool) bool {
	for deadline := time.Now().Add(2 * time.Minute); !happened(); time.Sleep(2 * time.Millisecond) {
		if r.Wait(uitest.Frame); time.Now().After(deadline) {
			return false
		}
	}
	return true
}

// Write writes a file in a folder, and returns its path.
func Write(t testing.TB, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}
