package scene

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"cabsim/internal/drill"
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
		s := &stage{State: *drill.New(lesson, lessons.Guided).State()}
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
