package scene

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"testing"

	"cabsim/internal/training/attempt"
	"cabsim/lessons"
	"cabsim/signalling/track"
)

// Every track of every built-in route is seen both ways. With -gallery this also gives a tour of them.
func TestBuiltInRoutesLeaveNoHoles(t *testing.T) {
	c := newCamera(t, designW**galleryScale/2, designH**galleryScale/2)
	for route, stepM := range map[string]float64{"sanbon": 683, "depot": 471, "hillside": 1283, "riverside": 1283} {
		path := filepath.Join(t.TempDir(), "lesson.toml")
		if err := os.WriteFile(path, fmt.Appendf(nil, "format = 1\ntitle = \"Tour\"\nroute = %q\nstart = { at_m = 400 }\n", route), 0o644); err != nil {
			t.Fatal(err)
		}
		lesson, err := lessons.Read(path, 1)
		if err != nil {
			t.Fatal(err)
		}
		s := &stage{State: *attempt.New(lesson, lessons.Guided).State()}
		for i, along := range s.Layout.Tracks {
			for atM := along.FromM + 21; atM < along.ToM; atM += stepM {
				for _, direction := range []track.Direction{track.Up, track.Down} {
					s.Train.Span = s.span(i, atM, direction)
					checkCover(t, fmt.Sprintf("%s_%v_%s_%05.0f", route, direction, along.ID, atM), c.shoot(s))
				}
			}
		}
	}
}

// The limits of a route file: the tightest curves, the steepest gradients, the widest yard, and both ends of the line.
func TestExtremeRoutesAndBoxes(t *testing.T) {
	plan := depot()
	plan.Tracks[2].OffsetM, plan.Tracks[3].OffsetM = 60, -60
	plan.Curves = []track.Curve{{Stretch: span(0, 700), RadiusM: 100}, {Stretch: span(700, 3000), RadiusM: 100, Side: track.Right}}
	plan.Gradients = []track.Gradient{{AtM: 0, Permille: 60}, {AtM: 600, Permille: -60}, {AtM: 1300, Permille: 60}}
	plan.Tunnels = []track.Tunnel{{Stretch: span(800, 900)}, {Stretch: span(1500, 1501), Bore: track.SingleBore}, {Stretch: span(5000, 6000)}}
	plan.Stations = []track.Station{stationAt(10), stationAt(940), stationAt(1600), stationAt(6000)}
	s := on(plan, 0)
	for _, size := range []image.Point{{640, 180}, {300, 400}, {1, 1}} {
		c := newCamera(t, size.X, size.Y)
		for _, atM := range []float64{0, 480, 590, 790, 850, 1290, 1480, 1550, 2000, 5990, 6000} {
			for _, direction := range []track.Direction{track.Up, track.Down} {
				s.Train.Span = s.span(0, atM, direction)
				checkCover(t, fmt.Sprintf("extreme_%d_%v_%04.0f", size.X, direction, atM), c.shoot(s))
			}
		}
	}
}

func TestNothingIsDrawnOutsideTheBox(t *testing.T) {
	c, box := newCamera(t, 800, 300), image.Rect(90, 50, 730, 230)
	s := on(surfaceLine(), 1590).with(rain)
	c.Draw(c.film, box, &s.State, s.options)
	for p := (image.Point{}); p.Y < 300; p.Y++ {
		for p.X = 0; p.X < 800; p.X++ {
			if _, _, _, alpha := c.film.At(p.X, p.Y).RGBA(); alpha > 0 != p.In(box) {
				t.Fatalf("pixel %v has alpha %d", p, alpha)
			}
		}
	}
}

// A long drive meets more names than the atlas has room for.
func TestPicturesSurviveAFullAtlas(t *testing.T) {
	c, s := newCamera(t, designW, designH), on(track.Plan{}, 100).withTrain(0, 302, track.Up)
	before := c.shoot(s)
	for i := range 6 {
		s.Others[0].ID = fmt.Sprint(i)
		c.shoot(s)
	}
	s.Others[0].ID = "K4512"
	if after := c.shoot(s); !samePicture(before, after) {
		t.Error("the picture has changed")
	}
}

// samePicture allows for rounding, which depends on where in the atlas a picture lies.
func samePicture(a, b *image.RGBA) bool {
	for i, level := range a.Pix {
		if d := int(level) - int(b.Pix[i]); d > 2 || d < -2 {
			return false
		}
	}
	return true
}
