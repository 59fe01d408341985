// Package figure shows the picture of a briefing or a theory question, drawn by the code that draws the cab.
package figure

import (
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/image/draw"

	"cabsim/cab"
	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/base/paint"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
	"cabsim/internal/training/picture"
)

const (
	captionH  = 24
	legendH   = 18
	rungScale = 2
)

// Studio draws figures. Keep one, as it holds the pictures that it has painted.
type Studio struct {
	details hmi.Details
	sizes   map[fitting]size // kept, since measuring a control paints all of the desk
	glass   *hmi.Windscreen
}

// fitting is a control of one kind of cab.
type fitting struct {
	fit     cab.Fit
	control control.Control
	model   *equipment.Model
	part    *equipment.Part
}

func (s *Studio) controlSize(t *tile) size {
	key := fitting{t.State.Fit, t.Control, t.State.Equipment.Model(), t.Part}
	if s.sizes == nil {
		s.sizes = map[fitting]size{}
	}
	if _, known := s.sizes[key]; !known {
		s.sizes[key] = sizeOf(t.cut(1), 1)
	}
	return s.sizes[key]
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
	if slices.ContainsFunc(f.tiles, (*tile).ShowsOwn) {
		c.Label(r.CutBottom(legendH), text.Join(" ", text.Plain("*"), text.Of("part.own_legend")), ui.Note.Sized(12).Aligned(ui.Right))
	}
	sizes := make([]size, len(f.tiles))
	for i, t := range f.tiles {
		t.lang = c.Lang
		if t.size.w == 0 {
			t.measure()
		}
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
	rung   image.Image
}

// lens is the part of the windscreen that a tile shows, in the windscreen's design units.
func (t *tile) lens() paint.Box {
	if t.Kind == picture.Signal {
		return paint.XYWH(555, 108, 56, 84)
	}
	return paint.XYWH(420, 60, 440, 220)
}

func (t *tile) measure() {
	switch t.Kind {
	case picture.Signal:
		t.size = size{w: 2.4 * t.lens().W, h: 2.4 * t.lens().H}
	case picture.View:
		t.size = size{w: t.lens().W, h: t.lens().H}
	case picture.Rung:
		marking := hmi.CircuitOptions{Lang: t.lang, MarkedDeclared: t.Declared}
		if t.Circuit != nil {
			marking.Marked = []hmi.CircuitPart{{Circuit: t.Circuit, ID: t.Relay}}
		}
		t.rung = t.studio.details.Rung(t.State, &marking, rungScale)
		t.size = sizeOf(t.rung, rungScale)
	case picture.Wayside:
		t.rung = t.studio.details.Wayside(t.State, t.lang, rungScale)
		t.size = sizeOf(t.rung, rungScale)
	default:
		t.size = t.studio.controlSize(t)
	}
}

// cut is a control as the cab shows it.
func (t *tile) cut(scale float64) image.Image {
	if t.Part != nil {
		return t.studio.details.Part(t.State, t.Part, t.lang, scale)
	}
	return t.studio.details.Control(t.State, t.Control, t.lang, scale)
}

func sizeOf(cut image.Image, scale float64) size {
	return size{w: float64(max(cut.Bounds().Dx(), 1)) / scale, h: float64(max(cut.Bounds().Dy(), 1)) / scale}
}

// Paint paints a control at the size of its place, so that it is as sharp as in the cab. A rung is only scaled,
// since its page is laid out afresh for each size.
func (t *tile) Paint(c *paint.Canvas, box paint.Box) {
	if t.rung != nil {
		draw.CatmullRom.Scale(c.Image, c.Image.Rect, t.rung, t.rung.Bounds(), draw.Src, nil)
		return
	}
	const steps = 50 // tiles that share a zoom then share one painting of the desk
	scale := math.Ceil(steps*c.Scale*box.W/t.size.w) / steps
	cut := t.cut(scale)
	spare := cut.Bounds().Size().Sub(c.Image.Rect.Size()).Div(2)
	draw.Draw(c.Image, c.Image.Rect, cut, cut.Bounds().Min.Add(spare), draw.Src)
}

// Draw draws a windscreen so large that the lens fills the area.
func (t *tile) Draw(screen *ebiten.Image, area image.Rectangle, _ bool) {
	if t.studio.glass == nil {
		t.studio.glass = hmi.NewWindscreen()
	}
	lens := t.lens()
	zoom := float64(area.Dx()) / lens.W
	corner := area.Min.Sub(image.Pt(int(lens.X*zoom), int(lens.Y*zoom)))
	whole := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(int(1280*zoom), int(360*zoom)))}
	part := screen.RecyclableSubImage(area)
	defer part.Recycle()
	t.studio.glass.Draw(part, whole, t.State, hmi.WindscreenOptions{Lang: t.lang})
}
