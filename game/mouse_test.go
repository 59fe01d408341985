package game

import (
	"image"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/lessons"
)

// seated is a drive that has been drawn once, which is when the desk learns where its controls are.
func seated(t *testing.T, mode lessons.Mode) (apptest.Rig, *state.State) {
	needDisplay(t)
	source := drive.Open(warnings, 1)
	r := apptest.Start(t, t.TempDir(), func(a *app.App) ui.Screen { return drive.New(a, drive.Plan{Source: source, Mode: mode}) })
	r.Draw(ebiten.NewImage(ui.Width, ui.Height))
	return r, r.Top().(*drive.Screen).Attempt().State()
}

func TestTheMouseDragsRollsAndHolds(t *testing.T) {
	r, s := seated(t, lessons.Practice)
	desk, _ := foresee(t, image.Rect(0, 0, ui.Width, ui.Height))
	mouse := func(in ui.Input) {
		in.Elapsed = uitest.Frame
		r.Step(in)
	}
	handle := middle(desk.Bounds(control.Handle))
	mouse(ui.Input{Cursor: handle, Pressed: true, Down: true})
	if mouse(ui.Input{Down: true}); s.HandleTo != cab.EB {
		t.Errorf("dragged to the top of the window, the handle goes to %v", s.HandleTo)
	}
	mouse(ui.Input{})
	if mouse(ui.Input{Cursor: handle, Wheel: -2}); s.HandleTo != cab.B6 {
		t.Errorf("two notches of the wheel lead to %v", s.HandleTo)
	}
	if mouse(ui.Input{Cursor: middle(desk.Bounds(control.Horn)), Pressed: true}); !s.Controls.Held[cab.ButtonHorn] {
		t.Error("a click within one frame did not sound the horn")
	}
	mouse(ui.Input{Cursor: middle(desk.Bounds(control.Deadman)), Pressed: true, Down: true})
	if s.Controls.Held[cab.ButtonDeadman] || s.Controls.Held[cab.ButtonHorn] {
		t.Errorf("with the mouse on the deadman, the buttons held are %v", s.Controls.Held)
	}
	if mouse(ui.Input{}); !s.Controls.Held[cab.ButtonDeadman] {
		t.Error("the deadman was not taken again")
	}
}

func TestPointingExplainsAControlExceptInAnExam(t *testing.T) {
	for _, mode := range []lessons.Mode{lessons.Practice, lessons.Exam} {
		r, s := seated(t, mode)
		desk, _ := foresee(t, image.Rect(0, 0, ui.Width, ui.Height))
		for c := control.Handle; c < control.Count; c++ {
			at := middle(desk.Bounds(c))
			if !c.Fitted(s.Fit, false) || c.OnPanel() || desk.At(at).Control != c {
				continue
			}
			r.Step(ui.Input{Cursor: at})
			if r.Wait(time.Second); r.Sees(c.Purpose()) != (mode != lessons.Exam) {
				t.Errorf("in %v, pointing at %v shows: %s", mode, c, r.Reads())
			}
			r.CheckFit("the tooltip of " + c.String())
		}
	}
}
