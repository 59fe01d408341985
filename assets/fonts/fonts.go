// Package fonts gives the program's one typeface at any size, and measures and wraps text set in it.
//
// Latin letters and digits come from the Go fonts, so figures look the same on every machine. Hangul comes from
// the system's font, which is read from its file glyph by glyph because a CJK collection can be 100 MB. A machine
// with no Korean font gets an enlarged bitmap font: plain, but never an empty box.
package fonts

import (
	"image"
	"math"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Weight is how heavy the strokes are.
type Weight uint8

// The weights.
const (
	Regular Weight = iota
	Bold
)

// Proportions of the size, which are the same whichever fonts the system has.
const (
	ascent     = 0.95
	descent    = 0.25
	CapHeight  = 0.72
	LineHeight = 1.35
)

var latin = sync.OnceValue(func() (pair [2]*sfnt.Font) {
	pair[Regular], _ = sfnt.Parse(goregular.TTF) // embedded, and known to parse
	pair[Bold], _ = sfnt.Parse(gobold.TTF)
	return pair
})

// Face is the typeface at one size and weight. It is a font.Face, and keeps the glyphs that it has drawn. Like any
// font.Face it is for one goroutine at a time.
type Face struct {
	px     float64
	weight Weight
	hangul func() [2]*sfnt.Font
	buffer sfnt.Buffer
	glyphs map[rune]*glyph
}

// New returns a face whose em is px pixels high.
func New(px float64, weight Weight) *Face {
	return &Face{px: max(px, 1), weight: weight, hangul: systemHangul, glyphs: map[rune]*glyph{}}
}

// Px is the face's size.
func (f *Face) Px() float64 { return f.px }

// Close does nothing.
func (f *Face) Close() error { return nil }

// Kern is always 0: neither the Go fonts nor Hangul use it.
func (f *Face) Kern(_, _ rune) fixed.Int26_6 { return 0 }

// Metrics gives whole pixels, so that baselines stay sharp.
func (f *Face) Metrics() font.Metrics {
	of := func(share float64) fixed.Int26_6 { return fixed.I(int(math.Round(f.px * share))) }
	return font.Metrics{
		Height: of(LineHeight), Ascent: of(ascent), Descent: of(descent), CapHeight: of(CapHeight), XHeight: of(0.53),
		CaretSlope: image.Pt(0, 1),
	}
}

// GlyphAdvance implements font.Face.
func (f *Face) GlyphAdvance(r rune) (fixed.Int26_6, bool) { return f.glyph(r).advance, true }

// GlyphBounds implements font.Face.
func (f *Face) GlyphBounds(r rune) (fixed.Rectangle26_6, fixed.Int26_6, bool) {
	g := f.glyph(r)
	b := f.mask(g, 0).Rect
	return fixed.R(b.Min.X, b.Min.Y, b.Max.X, b.Max.Y), g.advance, true
}

// Glyph implements font.Face. The mask is an *image.Alpha, which the caller must not change.
func (f *Face) Glyph(dot fixed.Point26_6, r rune) (image.Rectangle, image.Image, image.Point, fixed.Int26_6, bool) {
	g := f.glyph(r)
	x, phase := dot.X.Round(), 0
	if g.phased {
		x, phase = dot.X.Floor(), int(dot.X&63)*phases/64
	}
	mask := f.mask(g, phase)
	return mask.Rect.Add(image.Pt(x, dot.Y.Round())), mask, mask.Rect.Min, g.advance, true
}

// Cache hands out faces and keeps them. The zero value is ready. Drop it when the window changes size.
type Cache struct{ faces map[cacheKey]*Face }

type cacheKey struct {
	quarterPx int
	weight    Weight
}

// Face returns the face of a size, rounded down to a quarter of a pixel.
func (c *Cache) Face(px float64, weight Weight) *Face {
	key := cacheKey{int(px*4 + 1e-6), weight}
	face := c.faces[key]
	if face == nil {
		if c.faces == nil {
			c.faces = map[cacheKey]*Face{}
		}
		face = New(float64(key.quarterPx)/4, weight)
		c.faces[key] = face
	}
	return face
}
