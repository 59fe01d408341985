package scene

import (
	"fmt"
	"image"
	"os"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// inLoop runs the tests inside Ebitengine's loop, the only place where pixels can be read back.
type inLoop struct {
	tests *testing.M
	code  int
}

func (g *inLoop) Update() error            { g.code = g.tests.Run(); return ebiten.Termination }
func (*inLoop) Draw(*ebiten.Image)         {}
func (*inLoop) Layout(_, _ int) (int, int) { return 64, 64 }

func TestMain(m *testing.M) {
	if os.Getenv("DISPLAY") == "" {
		os.Exit(m.Run())
	}
	loop := &inLoop{tests: m}
	ebiten.SetWindowSize(64, 64)
	if err := ebiten.RunGame(loop); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(loop.code)
}

// stage is a railway whose wayside shows whatever a test sets.
type stage struct {
	state.State
	aspect   track.Aspect
	callOn   bool
	hand     track.HandSignal
	reversed []bool
	options  Options
}

// wayside answers only what can be seen from the cab.
type wayside struct {
	state.Wayside
	*stage
}

func (s wayside) Aspect(int) track.Aspect   { return s.aspect }
func (s wayside) CallOn(int) bool           { return s.callOn }
func (s wayside) Hand(int) track.HandSignal { return s.hand }
func (s wayside) Reversed(points int) bool  { return s.reversed[points] }
func (s wayside) Next(piece int, direction track.Direction) int {
	return s.Layout.Next(piece, direction, s.reversed)
}

// on stands the train on the main track of a plan, facing up.
func on(plan track.Plan, atM float64) *stage {
	plan.LengthM, plan.LineSpeedKmh = max(plan.LengthM, 6000), 100
	s := &stage{aspect: track.G, reversed: make([]bool, len(plan.Points))}
	s.Layout, s.Wayside = track.Build(plan), wayside{stage: s}
	s.Electric.Battery, s.Outside.SightM, s.Station.Index = true, clearSightM, track.None
	s.Train.Span = s.span(0, atM, track.Up)
	return s
}

func (s *stage) span(on int, frontM float64, direction track.Direction) track.Span {
	spot := func(atM float64) track.Spot {
		return track.Spot{Piece: s.Layout.PieceAt(on, atM, direction), AtM: atM}
	}
	return track.Span{Front: spot(frontM), Rear: spot(frontM - 200*direction.Sign()), Direction: direction}
}

func (s *stage) with(change func(*stage)) *stage { change(s); return s }

func (s *stage) withTrain(on int, frontM float64, direction track.Direction) *stage {
	s.Others = append(s.Others, state.Other{ID: "K4512", Span: s.span(on, frontM, direction)})
	return s
}

func night(s *stage) { s.Outside.Night = true }
func rain(s *stage)  { s.Outside.Weather, s.TimeS = state.Rain, 0.2 }
func fog(s *stage)   { s.Outside.Weather, s.Outside.SightM = state.Fog, 150 }

func pushing(s *stage) { s.Train.Coupled, s.Others[0].Failed = true, true }

func span(fromM, toM float64) track.Stretch { return track.Stretch{FromM: fromM, ToM: toM} }

func signalAt(atM float64) track.Signal {
	return track.Signal{Post: track.Post{ID: fmt.Sprint("S", atM/100), AtM: atM}}
}

func stationAt(stopM float64) track.Station {
	return track.Station{ID: "A", Name: text.Text{Ko: "정부과천청사", En: "Gov't Complex Gwacheon"}, StopM: stopM}
}

// camera draws stages and reads the pixels back.
type camera struct {
	Scene
	film *ebiten.Image
}

func newCamera(t testing.TB, w, h int) *camera {
	if os.Getenv("DISPLAY") == "" {
		t.Skip("needs a display")
	}
	c := &camera{film: ebiten.NewImage(w, h)}
	t.Cleanup(c.film.Deallocate)
	return c
}

func (c *camera) shoot(s *stage) *image.RGBA {
	c.film.Clear()
	c.Draw(c.film, c.film.Bounds(), &s.State, s.options)
	photo := image.NewRGBA(c.film.Bounds())
	c.film.ReadPixels(photo.Pix)
	return photo
}
