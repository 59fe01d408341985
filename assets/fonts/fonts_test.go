package fonts

import (
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

func drawn(f *Face, line string) *image.Alpha {
	img := image.NewAlpha(image.Rect(0, 0, int(f.Width(line))+1, int(f.Px()*2)))
	(&font.Drawer{Dst: img, Src: image.Opaque, Face: f, Dot: fixed.P(0, int(f.Px()*1.5))}).DrawString(line)
	return img
}

func TestHangulIsDrawnWithOrWithoutASystemFont(t *testing.T) {
	for _, px := range []float64{12, 37} {
		system, bitmap := New(px, Bold), New(px, Bold)
		bitmap.hangul = func() [2]*sfnt.Font { return [2]*sfnt.Font{} }
		for _, f := range []*Face{system, bitmap} {
			if w := f.Width("제"); w < 0.8*px || w > 1.1*px {
				t.Errorf("at %v px a syllable is %v wide", px, w)
			}
			if slices.Equal(drawn(f, "제").Pix, drawn(f, "동").Pix) {
				t.Errorf("at %v px two syllables look the same", px)
			}
		}
	}
}

func TestWidthIsWhatADrawerMeasures(t *testing.T) {
	f, line := New(15.5, Regular), "ATS 경보 45 km/h"
	if got, want := f.Width(line), float64(font.MeasureString(f, line))/64; got != want || got < 80 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestZeroHasNoSlash(t *testing.T) {
	for _, weight := range []Weight{Regular, Bold} {
		img := drawn(New(100, weight), "0")
		middle, y := img.Rect.Dx()/2, 150-36
		if img.AlphaAt(middle, y).A != 0 || img.AlphaAt(middle, 150-3).A != 255 {
			t.Errorf("weight %v: the zero is not an empty ring", weight)
		}
	}
}

func TestWrap(t *testing.T) {
	f := New(16, Regular)
	for _, c := range []struct{ text, widest, want string }{
		{"stop before the signal", "stop before", "stop before|the signal"},
		{"신호기 앞에 정차하고 관제에 보고한다", "정차하고 관제에", "신호기 앞에|정차하고 관제에|보고한다"},
		{"one\n\ntwo\r\n", "one two", "one||two|"},
		{"at 45\u00a0km/h", "45\u00a0km/h", "at|45\u00a0km/h"},
		{"stop at 45 km/h", "stop at 45 k", "stop at|45 km/h"},
		{"stop at 45 more", "stop at 45 m", "stop at 45|more"},
		{"0000000", "000", "000|000|0"},
		{"ab c", "", "a|b|c"},
		{"\u1112\u1161\u11ab", "한", "한"},
		{"", "a", ""},
	} {
		if got := strings.Join(f.Wrap(c.text, f.Width(c.widest)), "|"); got != c.want {
			t.Errorf("%q wraps as %q, want %q", c.text, got, c.want)
		}
	}
}

func TestShorten(t *testing.T) {
	f := New(16, Regular)
	if got := f.Shorten("Namtaeryeong", f.Width("Namt…")); got != "Namt…" {
		t.Errorf("got %q", got)
	}
	if got := f.Shorten("산본", f.Width("산본")); got != "산본" {
		t.Errorf("got %q", got)
	}
}

func TestAFileThatCannotDrawHangulIsPassedOver(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string][]byte{"latin.ttf": goregular.TTF, "cut.ttf": goregular.TTF[:500], "empty.ttf": nil} {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		if firstOf([]files{{path, path}, {path + ".missing", ""}})[Regular] != nil {
			t.Errorf("%s was taken", name)
		}
	}
}

func BenchmarkFindingTheSystemFont(b *testing.B) {
	for b.Loop() {
		firstOf(wellKnown())
	}
}
