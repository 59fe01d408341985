package settings_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/game/internal/audio"
	"cabsim/game/internal/input"
	"cabsim/game/internal/input/inputtest"
	"cabsim/game/internal/settings"
	"cabsim/game/internal/ui/uitest"
	"cabsim/internal/text"
	"cabsim/saves"
)

type rig struct {
	uitest.User
	controls *input.Controls
	device   inputtest.Device
	store    *saves.Store
	failure  error
}

func open(t *testing.T) *rig {
	r := &rig{store: saves.At(t.TempDir())}
	current := r.store.Settings()
	r.controls = input.New(&r.device)
	r.User = uitest.Open(t, text.English, settings.New(settings.Env{
		Settings: &current, Controls: r.controls, Speaker: audio.New(),
		Save: func() error { return errors.Join(r.failure, r.store.SaveSettings(current)) },
	}))
	return r
}

func (r *rig) saved() saves.Settings { return saves.At(r.store.Folder()).Settings() }

func (r *rig) plug(pads ...input.Pad) {
	r.device.Plugged = pads
	r.controls.Update(uitest.Frame)
	r.Wait(uitest.Frame)
}

const tab, enter, left, right = ebiten.KeyTab, ebiten.KeyEnter, ebiten.KeyArrowLeft, ebiten.KeyArrowRight

func TestGeneralSettingsByKeyboardAlone(t *testing.T) {
	r := open(t)
	r.CheckFit("general")
	r.Expect(text.Of("settings.no_device"))
	r.Press(tab, right, tab, tab, enter, tab, left, left, tab, tab, right, tab, tab, enter)
	got := r.saved()
	if r.Lang != text.Korean || got.Language != "ko" || !got.ColourBlind || got.FullScreen || got.Captions ||
		got.WarningVolume != 0.7 || got.BackgroundVolume != 0.65 {
		t.Errorf("saved %+v", got)
	}
	if r.Press(ebiten.KeyEscape); r.Top() != nil {
		t.Error("Escape did not leave")
	}
}

func TestFailureToSaveIsShown(t *testing.T) {
	r := open(t)
	r.failure = errors.New("the disk is full")
	r.Click(text.Of("settings.captions"))
	r.Expect(text.Plain("the disk is full"))
}

func TestSharedFolder(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "1반 기록")
	file := filepath.Join(folder, "file")
	if err := errors.Join(os.Mkdir(folder, 0o755), os.WriteFile(file, nil, 0o644)); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ typed, saved, status string }{
		{`"` + folder + `"`, folder, "settings.folder_works"},
		{folder + "x", folder + "x", "settings.folder_missing"},
		{file, file, "settings.folder_unwritable"},
		{"records", "", "settings.folder_relative"},
		{" ", "", "settings.folder_none"},
	} {
		r := open(t)
		r.Click(text.Of("settings.folder_hint"))
		r.Type(c.typed)
		for r.Press(enter); r.Sees(text.Of("settings.folder_trying")); r.Wait(0) {
			time.Sleep(time.Millisecond)
		}
		r.Expect(text.Of(c.status))
		r.CheckFit(c.status)
		if got := r.saved().SharedFolder; got != c.saved {
			t.Errorf("%q was saved as %q", c.typed, got)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("the check left %v", left)
	}
}

func TestLeavingKeepsATypedFolderOrSaysWhyNot(t *testing.T) {
	r, folder := open(t), t.TempDir()
	r.Click(text.Of("settings.folder_hint"))
	r.Type(folder)
	if r.Press(ebiten.KeyEscape); r.saved().SharedFolder != folder {
		t.Error("the folder was lost")
	}
	r = open(t)
	r.Click(text.Of("settings.folder_hint"))
	r.Type("records")
	r.Press(ebiten.KeyEscape)
	r.Expect(text.Of("settings.folder_relative"))
	if r.Press(ebiten.KeyEscape); r.Top() != nil {
		t.Error("a second Escape did not leave")
	}
}

func TestRebindingAKey(t *testing.T) {
	r := open(t)
	r.Press(right)
	r.CheckFit("keys")
	r.Press(tab, enter)
	r.Press(ebiten.KeyAltRight)
	r.Expect(text.Of("settings.reserved"))
	r.CheckFit("capture")
	r.Press(ebiten.KeyW)
	r.Expect(text.Of("settings.swapped", input.SwitchASOS.Name(), "↑"))
	r.Press(enter, ebiten.KeyEscape, ebiten.KeyArrowDown, enter, ebiten.KeyDelete)
	if keys := r.saved().Keys; len(keys) != 3 || keys["handle_up"] != "W" || keys["asos"] != "ArrowUp" || r.controls.Label(input.HandleDown) != "" {
		t.Errorf("saved %v", keys)
	}
	r.Click(text.Of("settings.reset"))
	r.CheckFit("reset")
	r.Click(text.Of("settings.reset_yes"))
	if len(r.saved().Keys) != 0 || r.controls.Label(input.HandleUp) != "↑" {
		t.Errorf("after the reset: %v", r.saved().Keys)
	}
}

func TestEveryKeyAndButtonFitsItsCell(t *testing.T) {
	r := open(t)
	r.Press(right)
	for first := range 3 {
		for a := range input.FullScreen + 1 {
			if key := input.Key(first*int(input.FullScreen) + int(a)); key <= input.Key(ebiten.KeyMax) && key.Bindable() {
				r.controls.Keys.Bind(a, key)
			}
			r.controls.Buttons.Bind(a, input.Button(int(a)+first))
		}
		r.CheckFit("keys")
	}
}

func TestBindingTheButtonThatMenusTakeForEscape(t *testing.T) {
	r := open(t)
	r.Press(right, tab, tab, enter)
	r.Expect(text.Of("settings.no_controller"))
	r.CheckFit("no controller")
	r.device.Plugged = []input.Pad{{HasStandard: true, Standard: 1 << input.ButtonB}}
	r.controls.Update(uitest.Frame)
	r.Press(ebiten.KeyEscape)
	if pad := r.saved().Pad; pad["handle_up"] != "B" || pad["emergency"] != "Up" || r.Top() == nil {
		t.Errorf("saved %v", pad)
	}
}

func TestTeachingALever(t *testing.T) {
	r := open(t)
	r.Press(right, right)
	r.CheckFit("no controllers")
	at := func(n cab.Notch) input.Pad {
		return input.Pad{Model: "m", Name: "Throttle", Axes: []float64{0, float64(n)/6 - 1}}
	}
	r.plug(at(cab.EB))
	r.CheckFit("an unknown controller")
	r.Click(text.Of("settings.teach"))
	r.Wait(uitest.Frame)
	r.Wait(uitest.Frame)
	r.Press(enter, enter)
	r.Expect(text.Of("input.same_notch", "EB", "B7"))
	r.CheckFit("teaching")
	r.plug()
	r.Expect(text.Of("settings.plug_again"))
	for _, n := range slices.Backward([]cab.Notch{cab.P4, cab.P3, cab.P2, cab.P1, cab.N, cab.B1, cab.B2, cab.B3, cab.B4, cab.B5, cab.B6, cab.B7}) {
		r.plug(at(n))
		r.Expect(text.Of("settings.put_at", n.String()))
		if n == cab.B6 {
			r.Click(text.Of("settings.skip"))
		} else {
			r.Click(text.Of("settings.take"))
		}
	}
	r.plug(at(cab.B2), input.Pad{Slot: 1, Name: "MasCon", Axes: []float64{0, 0}}, input.Pad{Slot: 2, HasStandard: true})
	r.CheckFit("three controllers")
	if notch, _ := r.controls.Controllers()[0].Notch(); notch != cab.B2 || len(r.saved().Levers[0].Notches) != 12 {
		t.Errorf("it reads %s, and saved %v", notch, r.saved().Levers)
	}
	r.plug()
	r.Expect(text.Of("settings.unplugged"))
	if r.Click(text.Of("settings.forget")); len(r.saved().Levers) != 0 {
		t.Error("the lever was not forgotten")
	}
}
