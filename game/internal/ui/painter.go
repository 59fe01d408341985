package ui

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/assets/fonts"
	"cabsim/internal/base/paint"
)

// painter turns ops into pixels.
type painter struct {
	drawn    []op
	damage   damage
	canvases []int
	corners  map[[2]int]*ebiten.Image // rings by radius and stroke
	pictures []*kept
	white    *ebiten.Image
	fonts    fonts.Cache
}

type kept struct {
	picture Picture
	version int
	image   *ebiten.Image
}

// Pictures that have left the screen are kept up to this many, as icons soon come back.
const sparePictures = 48

func (p *painter) reset() {
	for _, corner := range p.corners {
		corner.Deallocate()
	}
	for _, k := range p.pictures {
		k.image.Deallocate()
	}
	*p = painter{white: p.white, corners: map[[2]int]*ebiten.Image{}}
}

// Redraw makes the next Draw draw everything.
func (w *Window) Redraw() { w.painter.drawn = w.painter.drawn[:0] }

// Draw draws what changed since the last call. The screen must not be cleared between frames.
func (w *Window) Draw(screen *ebiten.Image) {
	p := &w.painter
	if p.white == nil {
		p.white = ebiten.NewImage(3, 3)
		p.white.Fill(color.White)
		p.white = p.white.SubImage(image.Rect(1, 1, 2, 2)).(*ebiten.Image)
	}
	p.canvases = p.damage.compare(p.drawn, w.ops, p.canvases[:0])
	for _, i := range p.canvases {
		w.ops[i].canvas.Draw(screen, w.ops[i].area, false)
	}
	for _, area := range p.damage {
		from := 0
		for i := range w.ops {
			if w.ops[i].hides(area) {
				from = i
			}
		}
		for i := from; i < len(w.ops); i++ {
			w.drawOp(screen, &w.ops[i], area)
		}
	}
	p.drawn = append(p.drawn[:0], w.ops...)
	p.forget()
}

func (w *Window) drawOp(screen *ebiten.Image, o *op, within image.Rectangle) {
	if !o.visible().Overlaps(within) {
		return
	}
	if o.kind == opCanvas {
		o.canvas.Draw(screen, o.area, true)
		return
	}
	dst := screen.RecyclableSubImage(within.Intersect(o.clip))
	defer dst.Recycle()
	switch o.kind {
	case opBox:
		w.painter.box(dst, o)
	case opText:
		w.typeset.draw(dst, o)
	case opPicture:
		var options ebiten.DrawImageOptions
		options.GeoM.Translate(float64(o.area.Min.X), float64(o.area.Min.Y))
		dst.DrawImage(w.painter.picture(o, w.scale), &options)
	}
}

func (p *painter) picture(o *op, scale float64) *ebiten.Image {
	size := o.area.Size()
	at := slices.IndexFunc(p.pictures, func(k *kept) bool { return k.picture == o.picture && k.image.Bounds().Size() == size })
	if at >= 0 && p.pictures[at].version == o.version {
		return p.pictures[at].image
	}
	if at < 0 {
		at = len(p.pictures)
		p.pictures = append(p.pictures, &kept{picture: o.picture, image: ebiten.NewImage(size.X, size.Y)})
	}
	pixels := image.NewRGBA(image.Rectangle{Max: size})
	canvas := paint.On(pixels, scale)
	canvas.Fonts = &p.fonts
	o.picture.Paint(canvas, paint.XYWH(0, 0, float64(size.X)/scale, float64(size.Y)/scale))
	p.pictures[at].version = o.version
	p.pictures[at].image.WritePixels(pixels.Pix)
	return p.pictures[at].image
}

// forget frees the pictures that are not showing: large ones at once, small ones when there are many.
func (p *painter) forget() {
	crowded := len(p.pictures) > sparePictures
	p.pictures = slices.DeleteFunc(p.pictures, func(k *kept) bool {
		size := k.image.Bounds().Size()
		if !crowded && size.X*size.Y < 128*128 ||
			slices.ContainsFunc(p.drawn, func(o op) bool { return o.picture == k.picture && o.area.Size() == size }) {
			return false
		}
		k.image.Deallocate()
		return true
	})
}

// box draws four corners cut from one ring, and plain rectangles between them.
func (p *painter) box(dst *ebiten.Image, o *op) {
	a, r, colour := o.area, o.radius, o.style.colour()
	edge := r
	if o.stroke == 0 {
		p.fill(dst, image.Rect(a.Min.X, a.Min.Y+r, a.Max.X, a.Max.Y-r), colour)
	} else {
		edge = o.stroke
		p.fill(dst, image.Rect(a.Min.X, a.Min.Y+r, a.Min.X+edge, a.Max.Y-r), colour)
		p.fill(dst, image.Rect(a.Max.X-edge, a.Min.Y+r, a.Max.X, a.Max.Y-r), colour)
	}
	if r <= 0 {
		return
	}
	p.fill(dst, image.Rect(a.Min.X+r, a.Min.Y, a.Max.X-r, a.Min.Y+edge), colour)
	p.fill(dst, image.Rect(a.Min.X+r, a.Max.Y-edge, a.Max.X-r, a.Max.Y), colour)
	corner := p.corner(r, edge)
	for _, flip := range [...]image.Point{{1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
		var options ebiten.DrawImageOptions
		options.GeoM.Scale(float64(flip.X), float64(flip.Y))
		options.GeoM.Translate(float64(a.Min.X+a.Dx()*(1-flip.X)/2), float64(a.Min.Y+a.Dy()*(1-flip.Y)/2))
		options.ColorScale = tint(colour)
		dst.DrawImage(corner, &options)
	}
}

func (p *painter) fill(dst *ebiten.Image, r image.Rectangle, colour Colour) {
	if r = r.Intersect(dst.Bounds()); r.Empty() {
		return
	}
	var options ebiten.DrawImageOptions
	options.GeoM.Scale(float64(r.Dx()), float64(r.Dy()))
	options.GeoM.Translate(float64(r.Min.X), float64(r.Min.Y))
	options.ColorScale = tint(colour)
	dst.DrawImage(p.white, &options)
}

func tint(c Colour) (s ebiten.ColorScale) {
	r, g, b, a := c.RGBA()
	s.Scale(float32(r)/0xffff, float32(g)/0xffff, float32(b)/0xffff, float32(a)/0xffff)
	return s
}

// corner is the upper left quarter of a white ring. A stroke as wide as the radius makes it a disc.
func (p *painter) corner(radius, stroke int) *ebiten.Image {
	key := [2]int{radius, stroke}
	if p.corners[key] == nil {
		pixels := image.NewAlpha(image.Rect(0, 0, radius, radius))
		for i := range pixels.Pix {
			in := float64(radius) - math.Hypot(float64(radius-i%radius)-0.5, float64(radius-i/radius)-0.5)
			cover := min(1, in+0.5)
			if stroke < radius {
				cover = min(cover, float64(stroke)-in+0.5)
			}
			pixels.Pix[i] = uint8(255 * max(0, cover))
		}
		p.corners[key] = ebiten.NewImageFromImage(pixels)
	}
	return p.corners[key]
}
