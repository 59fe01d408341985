package mesh

import (
	"image"
	"math/bits"

	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/image/draw"

	"cabsim/assets/fonts"
	"cabsim/hmi/internal/art"
	"cabsim/internal/paint"
)

const (
	atlasSide   = 2080 // two of the largest cells, and some small ones
	largestCell = 1024
	leastMaster = 96   // a smaller picture is painted at this size and shrunk, so that its details average out
	wideBoxPx   = 1600 // a wider windscreen gets twice the room
)

// atlas keeps each picture at the sizes that it has been seen at. Width and height are chosen apart, so a wall seen
// at a grazing angle neither flickers nor blurs. When it is full it is emptied, so its memory is fixed.
type atlas struct {
	image   *ebiten.Image
	size    image.Point
	cells   map[cellKey]image.Rectangle
	shelves []image.Rectangle // what is still free of each row of cells
	full    bool
	fonts   *fonts.Cache
}

type cellKey struct {
	picture art.Picture
	size    image.Point
}

func (a *atlas) begin(boxPx int) {
	size := image.Pt(atlasSide, atlasSide)
	if boxPx > wideBoxPx {
		size.X = 4096
	}
	if size != a.size && a.image != nil {
		a.image.Deallocate()
		a.image = nil
	}
	if a.image == nil {
		a.image = ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
	} else if !a.full {
		return
	}
	*a = atlas{image: a.image, size: size, cells: map[cellKey]image.Rectangle{}, fonts: &fonts.Cache{}}
}

func (a *atlas) write(room image.Rectangle, pixels *image.RGBA) {
	part := a.image.RecyclableSubImage(room)
	part.WritePixels(pixels.Pix)
	part.Recycle()
}

// texels is the power of two at which a picture that many pixels across is kept.
func texels(px float64) int {
	return max(2, 1<<bits.Len(uint(min(px*0.9, largestCell-1))))
}

func (a *atlas) find(picture art.Picture, wPx, hPx float64) (image.Rectangle, bool) {
	finest := picture.FinestPx()
	key := cellKey{picture, image.Pt(min(texels(wPx), finest), min(texels(hPx), finest))}
	if cell, ok := a.cells[key]; ok {
		return cell, true
	}
	room, ok := a.allot(key.size.Add(image.Pt(2, 2)))
	if !ok {
		a.full = true
		return room, false
	}
	a.write(room, a.paint(key))
	a.cells[key] = room.Inset(1)
	return room.Inset(1), true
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

// paint returns a cell with a border of one texel: clear, except where a picture that repeats meets the next.
func (a *atlas) paint(key cellKey) *image.RGBA {
	w, h := key.picture.Size()
	scale := max(float64(key.size.X)/w, float64(key.size.Y)/h, leastMaster/max(w, h))
	master := paint.New(w, h, min(scale, 2*largestCell/max(w, h)))
	master.Fonts = a.fonts
	key.picture.Paint(master)

	cell := image.NewRGBA(image.Rectangle{Max: key.size.Add(image.Pt(2, 2))})
	draw.BiLinear.Scale(cell, cell.Rect.Inset(1), master.Image, master.Image.Rect, draw.Src, nil)
	if key.picture.Repeats() {
		for y := range cell.Rect.Dy() {
			cell.SetRGBA(0, y, cell.RGBAAt(1, y))
			cell.SetRGBA(key.size.X+1, y, cell.RGBAAt(key.size.X, y))
		}
	}
	return cell
}
