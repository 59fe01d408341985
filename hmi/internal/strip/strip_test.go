package strip

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"

	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

var galleryDir = flag.String("gallery", "", "a folder to write a picture of each map to")

const (
	onSanbon = `route = "sanbon"
start = { at_m = 700 }
traffic = [{ at_m = 2300, drives = true }, { at_m = 5600 }]`
	inDepot = `route = "depot"
start = { at_m = 400, track = "road2", yard = true }`
)

func begin(t testing.TB, body string, commands ...string) *attempt.Attempt {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lesson.toml")
	if err := os.WriteFile(path, []byte("format = 1\ntitle = \"Map\"\n"+body), 0o644); err != nil {
		t.Fatal(err)
	}
	lesson, err := lessons.Read(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	a := attempt.New(lesson, lessons.Practice)
	do(t, a, commands...)
	return a
}

func do(t testing.TB, a *attempt.Attempt, commands ...string) {
	t.Helper()
	for _, line := range commands {
		c, err := command.Parse(line)
		if err != nil {
			t.Fatal(err)
		}
		a.Do(attempt.Instructor, c)
	}
	for range 10 * state.TicksPerS {
		a.Tick()
	}
}

func (m *Map) pixelOf(p paint.Point) image.Point { return m.layer.Pixels(p.Around(0, 0)).Min }

func TestHits(t *testing.T) {
	var m Map
	s := begin(t, onSanbon).State()
	l := s.Layout
	m.Update(image.Pt(2400, 520), s, View{FromM: 300, ToM: 6000, Scale: 2, Marks: []Mark{{1000, text.Plain("fog")}}})
	block := l.Blocks[3]
	for name, c := range map[string]struct {
		at    paint.Point
		kind  Kind
		index int
	}{
		"signal":    {m.on(0, l.Signals[1].AtM).Add(0, -16), Signal, 1},
		"block":     {m.on(0, block.AtM+30).Add(0, 18), Block, 3},
		"own train": {m.on(0, 600), OwnTrain, 0},
		"other":     {m.on(0, 5500), Train, 1},
		"station":   {paint.Pt(m.x(2900), m.nameRow.Centre().Y), Station, 1},
		"mark":      {paint.Pt(m.x(1000), m.flagRow.Y+rowH/2), Marked, 0},
		"line":      {m.on(0, 1300), Distance, 0},
		"caption":   {paint.Pt(10, 100), Nothing, 0},
	} {
		if hit := m.At(m.pixelOf(c.at)); hit.Kind != c.kind || hit.Index != c.index {
			t.Errorf("%s: got %+v", name, hit)
		}
	}
	if hit := m.At(m.pixelOf(m.on(0, 1300))); math.Abs(hit.AtM-1300) > 3 {
		t.Errorf("1300 m reads as %.1f m", hit.AtM)
	}

	s = begin(t, inDepot).State()
	m.Update(image.Pt(1200, 400), s, View{FromM: 0, ToM: 1200})
	if hit := m.At(m.pixelOf(m.on(0, 520))); hit.Kind != Points || hit.Index != 0 {
		t.Errorf("points: got %+v", hit)
	}
	if hit := m.At(m.pixelOf(m.on(2, 300).Add(0, -5))); hit.Track != 2 {
		t.Errorf("road3: got %+v", hit)
	}
}

func TestOnlyChangesArePaintedAndNothingIsLeftStale(t *testing.T) {
	var m, fresh Map
	a, size, view := begin(t, onSanbon), image.Pt(1200, 260), View{FromM: 500, ToM: 6000}
	first, _ := m.Update(size, a.State(), view)
	before := bytes.Clone(first.Pix)
	if allocs := testing.AllocsPerRun(5, func() {
		if _, changed := m.Update(size, a.State(), view); len(changed) > 0 {
			t.Errorf("nothing changed, but %v was painted", changed)
		}
	}); allocs > 0 {
		t.Errorf("a still frame allocates %v times", allocs)
	}

	do(t, a, "signal 4 R0", "code "+a.State().Layout.Blocks[2].ID+" 25")
	picture, changed := m.Update(size, a.State(), view)
	painted := 0
	for _, area := range changed {
		painted += area.Dx() * area.Dy()
	}
	if bytes.Equal(before, picture.Pix) || painted > size.X*size.Y/10 {
		t.Errorf("%d pixels were painted for a signal, a code and a train", painted)
	}
	if want, _ := fresh.Update(size, a.State(), view); !bytes.Equal(picture.Pix, want.Pix) {
		t.Error("the updated picture differs from a fresh one")
	}
}

func TestSignalShowsItsAspect(t *testing.T) {
	a := begin(t, onSanbon)
	for aspect, want := range map[string]paint.Colour{"G": green, "Y": yellow, "YY": orange, "R0": red} {
		var m Map
		do(t, a, "signal 4 "+aspect)
		picture, _ := m.Update(image.Pt(1200, 260), a.State(), View{ToM: 3000})
		at := m.pixelOf(m.on(0, 1120).Add(-9, -21))
		if got := picture.RGBAAt(at.X, at.Y); paint.Colour(got.R)<<24|paint.Colour(got.G)<<16|paint.Colour(got.B)<<8|255 != want {
			t.Errorf("%s is drawn in %v", aspect, got)
		}
	}
}

func TestAnyRangeAndSize(t *testing.T) {
	layoutOnly := &state.State{Layout: begin(t, inDepot).State().Layout}
	for _, s := range []*state.State{begin(t, onSanbon).State(), layoutOnly} {
		for _, size := range []image.Point{{1, 1}, {70, 40}, {600, 110}} {
			for _, r := range [][2]float64{{0, 0}, {900, 100}, {-9000, -5000}, {1e6, 2e6}, {699, 701}, {-1e5, 1e6}, {math.NaN(), 5}} {
				var m Map
				if picture, _ := m.Update(size, s, View{FromM: r[0], ToM: r[1]}); picture.Rect.Size() != size {
					t.Errorf("range %v at %v gave %v", r, size, picture.Rect)
				}
				if hit := m.At(size.Sub(image.Pt(1, 1))); hit.AtM < 0 || hit.AtM > s.Layout.LengthM {
					t.Errorf("range %v at %v: the corner is at %v m", r, size, hit.AtM)
				}
			}
		}
	}
}

func TestCaptionsFitInBothLanguages(t *testing.T) {
	marks := []Mark{{1000, text.Plain("fault fog on")}, {1100, text.Plain("signal 2 R0")}, {3300, text.Plain("fault atc1 on")}}
	sanbon, depot := begin(t, onSanbon).State(), begin(t, inDepot, "path road2-out set").State()
	for i, c := range []struct {
		s    *state.State
		high int
		view View
	}{
		{sanbon, 230, View{}},
		{sanbon, 260, View{Lang: text.Korean, FromM: 300, ToM: 6000, Marks: marks}},
		{sanbon, 130, View{FromM: 14000, ToM: 18000}},
		{depot, 300, View{Lang: text.Korean}},
		{depot, 400, View{FromM: 2600, ToM: 3800}},
	} {
		var m Map
		picture, _ := m.Update(image.Pt(1240, c.high), c.s, c.view)
		if *galleryDir != "" {
			var file bytes.Buffer
			if err := png.Encode(&file, picture); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(filepath.Join(*galleryDir, fmt.Sprint("map", i, ".png")), file.Bytes(), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		m.layer.Clip, m.layer.Overflow = picture.Rect, func(line string) { t.Errorf("map %d: %q is cut short", i, line) }
		m.captions()
	}
}

func BenchmarkScroll(b *testing.B) {
	var m Map
	s, fromM := begin(b, onSanbon).State(), 0.0
	for b.Loop() {
		fromM = math.Mod(fromM+7, 12000)
		m.Update(image.Pt(1240, 260), s, View{FromM: fromM, ToM: fromM + 5000})
	}
}
