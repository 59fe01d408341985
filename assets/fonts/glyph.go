package fonts

import (
	"image"
	"math"
	"unicode"

	"github.com/hajimehoshi/bitmapfont/v4"
	"golang.org/x/image/draw"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

const (
	phases       = 4  // positions within a pixel at which a small letter is drawn
	phasedUpToPx = 28 // above this, whole pixels space letters evenly enough
	bitmapPx     = 12 // the bitmap font's own size
)

type glyph struct {
	r       rune
	font    *sfnt.Font // nil for the bitmap font
	index   sfnt.GlyphIndex
	advance fixed.Int26_6
	phased  bool
	masks   [phases]*image.Alpha // each placed about the origin
}

func (f *Face) glyph(r rune) *glyph {
	g := f.glyphs[r]
	if g != nil {
		return g
	}
	g = &glyph{r: r}
	f.glyphs[r] = g
	switch {
	case unicode.IsControl(r):
		f.take(g, latin()[f.weight], ' ')
	case f.take(g, latin()[f.weight], r):
		g.phased = f.px <= phasedUpToPx
	case f.take(g, f.hangul()[f.weight], r):
	default:
		advance, _ := bitmapfont.Face.GlyphAdvance(r)
		g.advance = fixed.Int26_6(float64(advance) * f.px / bitmapPx)
	}
	return g
}

// take fills a glyph in from a font, if the font has it.
func (f *Face) take(g *glyph, from *sfnt.Font, r rune) bool {
	if from == nil {
		return false
	}
	index, err := from.GlyphIndex(&f.buffer, r)
	if err != nil || index == 0 {
		return false
	}
	advance, err := from.GlyphAdvance(&f.buffer, index, f.em(), font.HintingNone)
	if err != nil {
		return false
	}
	g.font, g.index, g.advance = from, index, advance
	return true
}

func (f *Face) em() fixed.Int26_6 { return fixed.Int26_6(f.px * 64) }

func (f *Face) mask(g *glyph, phase int) *image.Alpha {
	if g.masks[phase] == nil {
		if g.font == nil {
			g.masks[phase] = enlarge(g.r, f.px/bitmapPx)
		} else {
			g.masks[phase] = f.outline(g, fixed.Int26_6(phase*64/phases))
		}
	}
	return g.masks[phase]
}

func (f *Face) outline(g *glyph, shift fixed.Int26_6) *image.Alpha {
	segments, err := g.font.LoadGlyph(&f.buffer, g.index, f.em(), nil)
	if err != nil || len(segments) == 0 {
		return &image.Alpha{}
	}
	if g.r == '0' {
		segments = unslashed(segments)
	}
	b := segments.Bounds()
	box := image.Rect((b.Min.X + shift).Floor(), b.Min.Y.Floor(), (b.Max.X + shift).Ceil(), b.Max.Y.Ceil())
	pen := vector.NewRasterizer(box.Dx(), box.Dy())
	for _, s := range segments {
		var x, y [3]float32
		for i, p := range s.Args {
			x[i], y[i] = float32(p.X+shift)/64-float32(box.Min.X), float32(p.Y)/64-float32(box.Min.Y)
		}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			pen.ClosePath()
			pen.MoveTo(x[0], y[0])
		case sfnt.SegmentOpLineTo:
			pen.LineTo(x[0], y[0])
		case sfnt.SegmentOpQuadTo:
			pen.QuadTo(x[0], y[0], x[1], y[1])
		case sfnt.SegmentOpCubeTo:
			pen.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	pen.ClosePath()
	mask := image.NewAlpha(box)
	pen.Draw(mask, box, image.Opaque, image.Point{})
	thicken(mask)
	return mask
}

// unslashed replaces the two counters of the Go fonts' slashed zero by a smaller copy of its outside, wound the
// other way. On a dial, a slashed zero reads as an 8.
func unslashed(zero sfnt.Segments) sfnt.Segments {
	end := 1
	for end < len(zero) && zero[end].Op != sfnt.SegmentOpMoveTo {
		end++
	}
	outside := zero[:end:end]
	outer, inner := outside.Bounds(), zero[end:].Bounds()
	if outer.Empty() || inner.Empty() {
		return zero
	}
	w, h := outer.Max.X-outer.Min.X, outer.Max.Y-outer.Min.Y
	plain := outside
	for _, s := range outside {
		for i, p := range s.Args {
			s.Args[i].X = inner.Max.X - (p.X-outer.Min.X)*(inner.Max.X-inner.Min.X)/w // mirrored, to reverse the winding
			s.Args[i].Y = inner.Min.Y + (p.Y-outer.Min.Y)*(inner.Max.Y-inner.Min.Y)/h
		}
		plain = append(plain, s)
	}
	return plain
}

// thicken lifts partly covered pixels. Blending without gamma makes thin light strokes on a dark ground fade.
func thicken(mask *image.Alpha) {
	for i, a := range mask.Pix {
		mask.Pix[i] = a + uint8(int(a)*(255-int(a))/640)
	}
}

func enlarge(r rune, by float64) *image.Alpha {
	box, small, at, _, ok := bitmapfont.Face.Glyph(fixed.Point26_6{}, r)
	if !ok {
		return &image.Alpha{}
	}
	scaled := func(v int) int { return int(math.Round(float64(v) * by)) }
	mask := image.NewAlpha(image.Rect(scaled(box.Min.X), scaled(box.Min.Y), scaled(box.Max.X), scaled(box.Max.Y)))
	draw.CatmullRom.Scale(mask, mask.Rect, small, image.Rectangle{Min: at, Max: at.Add(box.Size())}, draw.Src, nil)
	thicken(mask)
	return mask
}
