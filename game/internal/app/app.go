// Package app is what all screens share: the data folder, the settings, the trainee, the controls and the sound.
package app

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/audio"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/settings"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/crash"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

// App is the running program.
type App struct {
	Store    *saves.Store
	Settings saves.Settings
	Trainee  saves.Trainee
	Controls *input.Controls
	Speaker  *audio.Speaker
	Cab      *cabview.View

	notices []text.Text
	writing sync.WaitGroup
	filed   atomic.Int32
	unsaved atomic.Pointer[error]
}

// New reads the settings, and keeps whatever a crash left behind. Its speaker is not yet connected.
func New(store *saves.Store, device input.Device) *App {
	store.Recover()
	a := &App{Store: store, Settings: store.Settings(), Controls: input.New(device), Speaker: audio.New()}
	a.Cab = cabview.New(a.Controls)
	a.Report(a.Controls.Configure(a.Settings))
	a.Speaker.SetVolumes(a.Settings.WarningVolume, a.Settings.BackgroundVolume)
	trainees := store.Trainees()
	if at := slices.IndexFunc(trainees, func(t saves.Trainee) bool { return t.ID == a.Settings.Trainee }); at >= 0 {
		a.Trainee = trainees[at]
	}
	return a
}

// Report shows an error, if there is one, without stopping anything.
func (a *App) Report(err error) {
	if err != nil {
		a.notices = append(a.notices, text.From(err))
	}
}

// SaveSettings saves the settings. If it cannot, they still hold until the window closes.
func (a *App) SaveSettings() { a.Report(a.Store.SaveSettings(a.Settings)) }

// Choose makes somebody the trainee who drives.
func (a *App) Choose(trainee saves.Trainee) {
	a.Trainee, a.Settings.Trainee = trainee, trainee.ID
	a.SaveSettings()
}

// Key is the cap of an action's key.
func (a *App) Key(action input.Action) text.Text { return text.Plain(a.Controls.Label(action)) }

// Filing notes that an attempt is on its way to the disk.
func (a *App) Filing(keeper *record.Keeper) {
	a.Later(func() {
		<-keeper.Filed()
		a.filed.Add(1)
		if err := keeper.Wait(); err != nil {
			a.unsaved.Store(&err)
		}
	})
}

// Later does in the background what a frame must not wait for, and the program's exit must.
func (a *App) Later(work func()) {
	a.writing.Go(func() {
		defer crash.Guard()
		work()
	})
}

// Filed counts the attempts that have reached the disk, so that a list of them knows when it is out of date.
func (a *App) Filed() int { return int(a.filed.Load()) }

// SettingsScreen returns the screen that changes the settings.
func (a *App) SettingsScreen() ui.Screen {
	return settings.New(settings.Env{
		Settings: &a.Settings, Controls: a.Controls, Speaker: a.Speaker,
		Save: func() error { return a.Store.SaveSettings(a.Settings) },
	})
}

// Wait returns when every attempt has reached the disk, or with the reason why one has not.
func (a *App) Wait() error {
	a.writing.Wait()
	if err := a.unsaved.Load(); err != nil {
		return *err
	}
	return nil
}

// KeyTaker is a screen that has a use of its own for some keys of the cab just now.
type KeyTaker interface{ TakenKeys() []ebiten.Key }

// Attendant is a Holder with work to do before each frame, also while other screens lie over it.
type Attendant interface{ Attend(c *ui.Context) }

// Step runs one frame of the program.
func (a *App) Step(w *ui.Window, in ui.Input) {
	if attendant, ok := Holding(&w.Context).(Attendant); ok {
		attendant.Attend(&w.Context)
	}
	var taken []ebiten.Key
	if taker, ok := w.Top().(KeyTaker); ok {
		taken = taker.TakenKeys()
	}
	a.Controls.Update(in.Elapsed, taken...)
	if change := a.Speaker.Change(); !change.IsZero() {
		w.Toast(change, ui.Caution)
	}
	for _, notice := range append(a.notices, a.Store.Notices()...) {
		w.Toast(notice, ui.Caution)
	}
	a.notices = nil
	a.Speaker.SetSpeech(a.Settings.Speech, w.Lang)
	w.Update(in)
	a.Speaker.Update(in.Elapsed)
}
