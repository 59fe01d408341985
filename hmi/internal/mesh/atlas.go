package mesh

import (
	"image"
	"math/bits"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/assets/fonts"
	"cabsim/hmi/internal/art"
	"cabsim/internal/base/crash"
	"cabsim/internal/base/paint"
)

const (
	atlasSide   = 2048 // Ebitengine rounds a side up to a power of two, so one texel more would take four times the memory
	largestCell = 1024
	leastMaster = 96        // a smaller picture is painted at this size and shrunk, so that its details average out
	quickPixels = 128 * 128 // a picture of up to so many pixels is painted within the frame
	wideBoxPx   = 1600      // a wider windscreen gets twice the room
)

// MostHalvings is how often the largest pictures can be made smaller to fit a frame in.
const MostHalvings = 3

// atlas keeps each picture at the sizes that it has been seen at. Width and height are chosen apart, so a wall seen
// at a grazing angle neither flickers nor blurs. When it is full it is emptied, so its memory is fixed.
type atlas struct {
	image   *ebiten.Image
	size    image.Point
	cells   map[cellKey]image.Rectangle
	shelves []image.Rectangle // what is still free of each row of cells
	full    bool
	fonts   *fonts.Cache

	// If one frame's pictures overfill an empty atlas, the largest are kept smaller until it is next emptied.
	fresh    bool // it was emptied for this frame
	halvings int

	// A large picture takes longer than a frame to paint. While the view moves, that is done aside, one at a time,
	// and the largest size so far stands in.
	moving   bool
	largest  map[art.Picture]image.Rectangle
	painting chan painted // nil when nothing is under way
}

type painted struct {
	key    cellKey
	pixels *image.RGBA
}

type cellKey struct {
	picture art.Picture
	size    image.Point
}

func (a *atlas) begin(boxPx int, moving bool) {
	size := image.Pt(atlasSide, atlasSide)
	if boxPx > wideBoxPx {
		size.X *= 2
	}
	if size != a.size {
		if a.image != nil {
			a.image.Deallocate()
		}
		a.image = ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
	}
	halvings := 0
	if a.full && a.fresh {
		halvings = min(a.halvings+1, MostHalvings)
	}
	a.fresh = false
	if size != a.size || a.full {
		*a = atlas{
			image: a.image, size: size, fonts: &fonts.Cache{}, painting: a.painting, fresh: true, halvings: halvings,
			cells: map[cellKey]image.Rectangle{}, largest: map[art.Picture]image.Rectangle{},
		}
	}
	a.moving = moving
	select {
	case done := <-a.painting:
		a.painting = nil
		a.keep(done.key, done.pixels)
	default:
	}
}

// texels is the size at which a picture that many pixels across is kept. It is a power of two, less the border for
// a large picture, so that large cells fill the atlas exactly.
func texels(px float64) int {
	n := max(2, 1<<bits.Len(uint(min(px*0.9, largestCell-1))))
	if n >= largestCell/4 {
		n -= 2
	}
	return n
}

func (a *atlas) find(picture art.Picture, wPx, hPx float64) (image.Rectangle, bool) {
	finestW, finestH := picture.FinestPx()
	most := float64(int(largestCell) >> a.halvings)
	key := cellKey{picture, image.Pt(texels(min(wPx, finestW, most)), texels(min(hPx, finestH, most)))}
	if cell, ok := a.cells[key]; ok {
		return cell, true
	}
	if a.full {
		return image.Rectangle{}, false
	}
	if standIn, ok := a.largest[picture]; ok && a.moving && key.work() > quickPixels {
		a.paintAside(key)
		return standIn, true
	}
	return a.keep(key, key.paint(a.fonts))
}

func (a *atlas) paintAside(key cellKey) {
	if a.painting != nil {
		return
	}
	done := make(chan painted, 1)
	a.painting = done
	go func() {
		defer crash.Guard()
		done <- painted{key, key.paint(&fonts.Cache{})}
	}()
}

func (a *atlas) keep(key cellKey, pixels *image.RGBA) (image.Rectangle, bool) {
	room, ok := a.allot(pixels.Rect.Size())
	if !ok {
		a.full = true
		return room, false
	}
	part := a.image.RecyclableSubImage(room)
	part.WritePixels(pixels.Pix)
	part.Recycle()
	cell := room.Inset(1)
	a.cells[key] = cell
	if before := a.largest[key.picture]; cell.Dx()*cell.Dy() > before.Dx()*before.Dy() {
		a.largest[key.picture] = cell
	}
	return cell, true
}

func (a *atlas) allot(size image.Point) (image.Rectangle, bool) {
	bottom := 0
	for i := range a.shelves {
		free := &a.shelves[i]
		if free.Dy() == size.Y && free.Dx() >= size.X {
			room := image.Rectangle{Min: free.Min, Max: free.Min.Add(size)}
			free.Min.X += size.X
			return room, true
		}
		bottom = free.Max.Y
	}
	if bottom+size.Y > a.size.Y {
		return image.Rectangle{}, false
	}
	a.shelves = append(a.shelves, image.Rect(0, bottom, a.size.X, bottom+size.Y))
	return a.allot(size)
}

// scale is that at which the picture is painted before it is shrunk into its cell.
func (key cellKey) scale() float64 {
	w, h := key.picture.Size()
	return max(float64(key.size.X)/w, float64(key.size.Y)/h, leastMaster/max(w, h))
}

// work is how many pixels that takes.
func (key cellKey) work() float64 {
	w, h := key.picture.Size()
	return w * h * key.scale() * key.scale()
}

// paint returns a cell with a border of one texel: clear, except where a picture that repeats meets the next.
func (key cellKey) paint(faces *fonts.Cache) *image.RGBA {
	w, h := key.picture.Size()
	scale := key.scale()
	// Rounded as shapes are, or a clear last column would show as a seam in a wall.
	master := paint.On(image.NewRGBA(image.Rect(0, 0, int(w*scale+0.5), int(h*scale+0.5))), scale)
	master.Fonts = faces
	key.picture.Paint(master)

	cell := image.NewRGBA(image.Rectangle{Max: key.size.Add(image.Pt(2, 2))})
	shrink(cell, cell.Rect.Inset(1), master.Image)
	if key.picture.Repeats() {
		for y := range cell.Rect.Dy() {
			cell.SetRGBA(0, y, cell.RGBAAt(1, y))
			cell.SetRGBA(key.size.X+1, y, cell.RGBAAt(key.size.X, y))
		}
	}
	return cell
}
