package ui

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	glyphs "github.com/hajimehoshi/ebiten/v2/text/v2"

	"cabsim/assets/fonts"
)

// typesetter measures and draws text at one scale. Widths are in design units.
type typesetter struct {
	scale   float64
	faces   map[Style]face
	wrapped map[wrapping][]string
}

type face struct {
	*fonts.Face
	drawn *glyphs.GoXFace
}

type wrapping struct {
	text  string
	face  Style
	width float64
}

// maxWrapped bounds the cache, which must not grow over a long drive.
const maxWrapped = 2048

func newTypesetter(scale float64) typesetter {
	return typesetter{scale, map[Style]face{}, map[wrapping][]string{}}
}

func (t typesetter) face(s Style) face {
	f, ok := t.faces[s.face()]
	if !ok {
		weight := fonts.Regular
		if s&bold != 0 {
			weight = fonts.Bold
		}
		f.Face = fonts.New(s.size()*t.scale, weight)
		f.drawn = glyphs.NewGoXFace(f.Face)
		t.faces[s.face()] = f
	}
	return f
}

func (t typesetter) width(line string, s Style) float64 { return t.face(s).Width(line) / t.scale }

func (t typesetter) shorten(line string, s Style, width float64) string {
	return t.face(s).Shorten(line, width*t.scale)
}

// indexAt is the byte of a line at which a distance from its start falls.
func (t typesetter) indexAt(line string, s Style, x float64) int {
	for at, r := range line {
		if x -= t.width(string(r), s); x < 0 {
			return at
		}
	}
	return len(line)
}

func (t typesetter) wrap(whole string, s Style, width float64) []string {
	key := wrapping{whole, s.face(), width}
	lines, ok := t.wrapped[key]
	if !ok && whole != "" {
		if len(t.wrapped) >= maxWrapped {
			clear(t.wrapped)
		}
		lines = t.face(s).Wrap(whole, (width+slack/2)*t.scale)
		for len(lines) > 0 && lines[len(lines)-1] == "" {
			lines = lines[:len(lines)-1]
		}
		t.wrapped[key] = lines
	}
	return lines
}

// draw puts the middle of the capitals on the middle of the op's area.
func (t typesetter) draw(dst *ebiten.Image, o *op) {
	f := t.face(o.style)
	baseline := o.area.Min.Y + int(math.Round((float64(o.area.Dy())+f.Px()*fonts.CapHeight)/2))
	var options glyphs.DrawOptions
	options.GeoM.Translate(float64(o.area.Min.X), float64(baseline-f.Metrics().Ascent.Round()))
	options.ColorScale = tint(o.style.colour())
	glyphs.Draw(dst, o.text, f.drawn, &options)
}
