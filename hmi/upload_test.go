package hmi

import (
	"image"
	"image/color"
	"log"
	"os"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/desk"
	"cabsim/internal/control"
	"cabsim/internal/state"
)

// oneFrame is a game whose only frame is the test run, because pixels can be read back only inside a game.
type oneFrame func()

func (run oneFrame) Update() error          { run(); return ebiten.Termination }
func (oneFrame) Draw(*ebiten.Image)         {}
func (oneFrame) Layout(w, h int) (int, int) { return w, h }

func TestMain(m *testing.M) {
	if os.Getenv("DISPLAY") == "" {
		m.Run()
	} else if err := ebiten.RunGame(oneFrame(func() { m.Run() })); err != nil {
		log.Fatal(err)
	}
}

func newScreen(t *testing.T) *ebiten.Image {
	if os.Getenv("DISPLAY") == "" {
		t.Skip("no display")
	}
	screen := ebiten.NewImage(1400, 720)
	screen.Fill(color.White)
	return screen
}

func TestTheScreenShowsTheDeskAfterEachChange(t *testing.T) {
	screen, d := newScreen(t), NewDesk()
	box := image.Rect(60, 430, 1340, 738) // its foot is off the screen
	s, options := &state.State{}, &DeskOptions{}
	check := func(when string) {
		t.Helper()
		d.Draw(screen, box, s, options)
		want, _ := new(desk.Desk).Update(box.Size(), s, options)
		got := image.NewRGBA(screen.Bounds())
		screen.ReadPixels(got.Pix)
		for y := range got.Rect.Dy() {
			for x := range got.Rect.Dx() {
				expected := color.RGBA{255, 255, 255, 255}
				if image.Pt(x, y).In(box) {
					expected = want.RGBAAt(x-box.Min.X, y-box.Min.Y)
				}
				if got.RGBAAt(x, y) != expected {
					t.Fatalf("%s: pixel %d, %d is %v, want %v", when, x, y, got.RGBAAt(x, y), expected)
				}
			}
		}
	}
	check("at first")
	s.ATS.LampR0, s.Electric.Battery, s.Controls.Key = true, true, true
	check("after a change")
	screen.Fill(color.White)
	d.Invalidate()
	check("after being drawn over")
	horn := d.Bounds(control.Horn)
	if hit := d.At(horn.Min); !horn.Overlaps(box) || hit.Command.String() != "press horn" {
		t.Errorf("the horn is at %v, where a click gives %v", horn, hit)
	}
}
