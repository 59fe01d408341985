// Package figure shows the picture of a briefing or a theory question, drawn by the code that draws the cab.
package figure

import (
	"image"
	"image/draw"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/base/paint"
	"cabsim/internal/text"
	"cabsim/internal/training/picture"
)

const (
	captionH = 24
	// measuringScale is small, since measuring a tile paints all of the desk.
	measuringScale = 0.5
)

// Studio draws figures. Keep one, as it holds the pictures that it has painted.
type Studio struct {
	measuring, painting hmi.Details
	glass               *hmi.Windscreen
}

// Figure is some tiles, ready to be shown.
type Figure struct{ tiles []*tile }

// New makes a figure, or nil of no tiles.
func (s *Studio) New(subjects []picture.Tile) *Figure {
	if len(subjects) == 0 {
		return nil
	}
	f := &Figure{}
	for _, subject := range subjects {
		f.tiles = append(f.tiles, &tile{Tile: subject, studio: s})
	}
	return f
}

// Show draws the figure as large as an area allows. A question's has no captions, which could give the answer away.
func (f *Figure) Show(c *ui.Context, r ui.Rect, captioned bool) {
	sizes := make([]size, len(f.tiles))
	for i, t := range f.tiles {
		t.measure(c.Lang)
		sizes[i] = t.size
		if captioned {
			sizes[i].captionW = c.TextWidth(t.Caption, captionStyle)
		}
	}
	for i, place := range arrange(sizes, r) {
		t := f.tiles[i]
		if t.Kind == picture.Signal || t.Kind == picture.View {
			c.Canvas(place, t, int(c.Lang))
		} else {
			c.Picture(place, t, int(c.Lang))
		}
		c.Outline(place.Inset(-1, -1), 2, 1, ui.Rule)
		if captioned {
			under := ui.Rect{X: place.X, Y: place.Bottom() + 2, W: place.W, H: captionH - 2}
			c.Label(under.Centred(sizes[i].captionW+1, under.H), t.Caption, captionStyle)
		}
	}
}

var captionStyle = ui.Note.Sized(13).Aligned(ui.Centre)

// tile is one subject, as a ui.Picture if it is painted on the processor and else as a ui.Canvas.
type tile struct {
	picture.Tile
	studio *Studio
	lang   text.Lang
	size   size
}

// lens is the part of the windscreen that a tile shows, in the windscreen's design units.
func (t *tile) lens() paint.Box {
	if t.Kind == picture.Signal {
		return paint.XYWH(540, 100, 72, 104)
	}
	return paint.XYWH(420, 60, 440, 220)
}

func (t *tile) measure(lang text.Lang) {
	if t.size.w > 0 && lang == t.lang {
		return
	}
	t.lang = lang
	switch t.Kind {
	case picture.Signal:
		t.size = size{w: 2 * t.lens().W, h: 2 * t.lens().H}
	case picture.View:
		t.size = size{w: t.lens().W, h: t.lens().H}
	default:
		pixels := t.cut(&t.studio.measuring, measuringScale).Bounds().Size()
		t.size = size{w: float64(max(pixels.X, 1)) / measuringScale, h: float64(max(pixels.Y, 1)) / measuringScale}
	}
}

func (t *tile) cut(from *hmi.Details, scale float64) image.Image {
	if t.Kind == picture.Rung {
		return from.Rung(t.State, hmi.CircuitPart{Circuit: t.Circuit, ID: t.Relay}, t.lang, scale)
	}
	return from.Control(t.State, t.Control, t.lang, scale)
}

// Paint paints a control or a rung at the size of its place, so that it is as sharp as in the cab.
func (t *tile) Paint(c *paint.Canvas, box paint.Box) {
	const steps = 50 // tiles that share a zoom then share one painting of the desk
	scale := float64(int(steps*c.Scale*box.W/t.size.w)) / steps
	cut := t.cut(&t.studio.painting, max(scale, measuringScale))
	spare := c.Image.Rect.Size().Sub(cut.Bounds().Size()).Div(2)
	draw.Draw(c.Image, c.Image.Rect, image.NewUniform(cut.At(cut.Bounds().Min.X, cut.Bounds().Min.Y)), image.Point{}, draw.Src)
	draw.Draw(c.Image, c.Image.Rect, cut, cut.Bounds().Min.Sub(spare), draw.Src)
}

// Draw draws a windscreen so large that the lens fills the area.
func (t *tile) Draw(screen *ebiten.Image, area image.Rectangle, _ bool) {
	if t.studio.glass == nil {
		t.studio.glass = hmi.NewWindscreen()
	}
	lens := t.lens()
	zoom := float64(area.Dx()) / lens.W
	whole := ebiten.NewImage(int(1280*zoom), int(360*zoom))
	defer whole.Deallocate()
	t.studio.glass.Draw(whole, whole.Bounds(), t.State, hmi.WindscreenOptions{Lang: t.lang})
	var options ebiten.DrawImageOptions
	options.GeoM.Translate(float64(area.Min.X-int(lens.X*zoom)), float64(area.Min.Y-int(lens.Y*zoom)))
	part := screen.RecyclableSubImage(area)
	defer part.Recycle()
	part.DrawImage(whole, &options)
}
