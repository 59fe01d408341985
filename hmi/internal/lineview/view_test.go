package lineview

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"cabsim/internal/base/paint"
	"cabsim/internal/railway/world"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/authority"
	"cabsim/internal/training/model"
	"cabsim/lessons"
)

var size = image.Pt(width, height)

// scenes has the driver's train behind another under each system.
var scenes = map[string]string{
	"ats":    `route = "sanbon"` + "\nstart.at_m = 900\ntraffic = [{ at_m = 2800 }]",
	"atc":    `route = { base = "metro", system = "atc" }` + "\nstart.at_m = 700\ntraffic = [{ at_m = 2500 }]",
	"atp":    `route = { base = "metro", system = "atp" }` + "\nstart.at_m = 700\ntraffic = [{ at_m = 2200, drives = true }]",
	"etcs":   `route = { base = "mainline", infill = "loop" }` + "\nstart.at_m = 700\ntraffic = [{ at_m = 4400 }]",
	"cbtc":   `route = { base = "metro", cbtc_layout = 3 }` + "\nstart.at_m = 700\ntraffic = [{ at_m = 1400, drives = true }, { at_m = 2700 }]",
	"parted": `route = "metro"` + "\nstart = { at_m = 700, do = [\"fault integrity 1 on\"] }\ntraffic = [{ at_m = 2000, drives = true }]",
	"trip":   `route = "sanbon"` + "\nstart = { at_m = 1090, speed_kmh = 40, do = \"signal 4 R1\" }",
	"down":   `route = "depot"` + "\nstart = { at_m = 1200, direction = \"down\" }",
}

func railway(t testing.TB, scene string, seconds int) *world.World {
	path := filepath.Join(t.TempDir(), "lesson.toml")
	if err := os.WriteFile(path, []byte("format = 1\ntitle = \"t\"\ntrain = \"ato\"\n"+scenes[scene]), 0o600); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	w := world.New(lesson.Setup)
	for _, c := range lesson.Opening {
		w.Apply(c)
	}
	drive(w, seconds*state.TicksPerS)
	return w
}

func drive(w *world.World, ticks int) {
	allowed := authority.New(w)
	for range ticks {
		if c, ok := model.Advise(w, &allowed); ok {
			w.Apply(c)
		}
		w.Step()
		allowed.Step(w)
	}
}

// With CABSIM_PICTURES set to a folder, this also leaves the pictures there.
func TestEverySystemFitsInBothLanguages(t *testing.T) {
	for scene := range scenes {
		s := railway(t, scene, 25).State()
		for _, lang := range []text.Lang{text.Korean, text.English} {
			for zoom := -2; zoom <= 2; zoom++ {
				v := View{overflow: func(words string) { t.Errorf("%s, %v, zoom %d: %q does not fit", scene, lang, zoom, words) }}
				v.Zoom(zoom)
				picture, _ := v.Update(size, s, &Options{lang})
				if folder := os.Getenv("CABSIM_PICTURES"); folder != "" && zoom == 0 {
					var file bytes.Buffer
					if err := png.Encode(&file, picture); err != nil {
						t.Fatal(err)
					}
					if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("line-%s-%v.png", scene, lang)), file.Bytes(), 0o600); err != nil {
						t.Fatal(err)
					}
				}
			}
		}
	}
}

func TestTheAuthorityIsDrawnToWhereEachSystemEndsIt(t *testing.T) {
	for scene, endM := range map[string]float64{"atc": 2010, "atp": 1730, "etcs": 4000} {
		var v View
		picture, _ := v.Update(size, railway(t, scene, 0).State(), &Options{})
		is := func(atM float64, colour paint.Colour) bool {
			return picture.RGBAAt(int(v.x(atM)), trackY) == color.RGBAModel.Convert(colour)
		}
		if !is(endM-60, own) || is(endM+30, own) {
			t.Errorf("%s: the driver's authority does not end at %v m", scene, endM)
		}
	}
}

func TestATrippedTrainHasNoAuthority(t *testing.T) {
	s := railway(t, "trip", 5).State()
	var guard state.Guard
	s.Auto.Guards.Guard(0, &guard)
	if !guard.Ends || guard.EndM != s.Train.Span.Front.AtM || guard.Curve[0].Kmh != 0 {
		t.Errorf("it may go on: %+v", guard)
	}
}

func TestAnUpdatedPictureIsAsGoodAsAFreshOne(t *testing.T) {
	w := railway(t, "cbtc", 0)
	var kept View
	for range 40 {
		drive(w, 20*refreshTicks)
		var fresh View
		updated, _ := kept.Update(size, w.State(), &Options{})
		if painted, _ := fresh.Update(size, w.State(), &Options{}); !bytes.Equal(updated.Pix, painted.Pix) {
			t.Fatalf("the picture is stale at %v s", w.State().TimeS)
		}
		if _, changed := kept.Update(size, w.State(), &Options{}); len(changed) > 0 {
			t.Fatalf("%v was painted again with nothing changed", changed)
		}
	}
}

func BenchmarkFrame(b *testing.B) {
	w := railway(b, "cbtc", 10)
	var v View
	for b.Loop() {
		w.Step()
		v.Update(size, w.State(), &Options{})
	}
}
