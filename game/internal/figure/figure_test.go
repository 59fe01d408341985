package figure

import (
	"image"
	"os"
	"path/filepath"
	"testing"

	"cabsim/game/internal/ui"
	"cabsim/internal/base/paint"
	"cabsim/internal/training/picture"
	"cabsim/lessons"
)

func TestTilesStayInTheirAreaAndApart(t *testing.T) {
	area := ui.Rect{X: 700, Y: 90, W: 520, H: 280}
	for _, tiles := range [][]size{
		{{200, 200, 0}},
		{{900, 30, 120}, {40, 70, 190}},
		{{130, 300, 150}, {200, 200, 90}, {40, 70, 190}, {330, 30, 60}},
	} {
		places := arrange(tiles, area)
		for i, p := range places {
			if !area.Inset(-0.01, -0.01).Has(ui.Point{X: p.X, Y: p.Y}) || !area.Inset(-0.01, -0.01).Has(ui.Point{X: p.Right(), Y: p.Bottom()}) {
				t.Errorf("%v lies outside", p)
			}
			if p.W < 0.5*tiles[i].w {
				t.Errorf("%v is shrunk to %v", tiles[i], p)
			}
			for _, q := range places[:i] {
				if p.X < q.Right() && q.X < p.Right() && p.Y < q.Bottom() && q.Y < p.Bottom() {
					t.Errorf("%v lies over %v", p, q)
				}
			}
		}
	}
}

// painted is the first tile of a picture of a lesson, at its own size.
func painted(t *testing.T, lessonName, line string) *image.RGBA {
	t.Helper()
	lesson, err := lessons.Read(lessonName, 1)
	if err != nil {
		t.Fatal(err)
	}
	tiles, err := picture.Take(line, lesson)
	if err != nil {
		t.Fatal(err)
	}
	first := new(Studio).New(tiles).tiles[0]
	first.measure()
	canvas := paint.New(first.size.w, first.size.h, 1)
	first.Paint(canvas, paint.XYWH(0, 0, first.size.w, first.size.h))
	return canvas.Image
}

// strong counts the pixels in which one of red (0), green (1) and blue (2) far outshines another.
func strong(picture *image.RGBA, colour, against int) (count int) {
	for i := 0; i < len(picture.Pix); i += 4 {
		if int(picture.Pix[i+colour]) > int(picture.Pix[i+against])+120 {
			count++
		}
	}
	return count
}

func TestAPictureShowsTheMomentThatItAsksFor(t *testing.T) {
	const red, green = 0, 1
	dark, lit := painted(t, "ats-alarm", "speedmeter"), painted(t, "ats-alarm", "speedmeter when ats.lamp.45")
	if strong(lit, red, green) < strong(dark, red, green)+100 {
		t.Errorf("%d red pixels with the 45 lamp lit, %d without", strong(lit, red, green), strong(dark, red, green))
	}
	down, up := painted(t, "ats-alarm", "relay.abr"), painted(t, "ats-alarm", "relay.abr when relay.abr")
	if strong(up, green, red) < 2*strong(down, green, red) {
		t.Errorf("%d live pixels with ABR up, %d with it down", strong(up, green, red), strong(down, green, red))
	}
}

func TestARungIsCutOutOfEveryKindOfPage(t *testing.T) {
	train, _ := filepath.Abs("../../../internal/equipment/testdata/ten-cars.toml")
	own := filepath.Join(t.TempDir(), "own.toml")
	written := "format = 1\ntitle = 'own'\nroute = 'riverside'\ntrain = '" + train + "'\nstart.at_m = 600\n"
	if err := os.WriteFile(own, []byte(written), 0o666); err != nil {
		t.Fatal(err)
	}
	for line, lesson := range map[string]string{"relay.bmr": "ats-alarm", "relay.ss": "ats-alarm", "relay.dsdr": "ats-alarm", "relay.panr": own} {
		if size := painted(t, lesson, line).Rect.Size(); size.X < 100 || size.X > 700 || size.Y < 20 || size.Y > 200 {
			t.Errorf("%s is %v", line, size)
		}
	}
}

func TestOnlyARungWithOurOwnNamesAsksForTheLegend(t *testing.T) {
	lesson, err := lessons.Read("ats-reset", 1)
	if err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]bool{"relay.bmr": true, "relay.dsd-bz": true, "relay.atsebr": false, "view": false} {
		if tiles, err := picture.Take(line, lesson); err != nil || tiles[0].ShowsOwn() != want {
			t.Errorf("%s: want %v (%v)", line, want, err)
		}
	}
}
