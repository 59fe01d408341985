package hmi

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

// uploader copies the changed areas of a picture that was painted on the CPU to the screen. Writing pixels runs no
// shader, which makes it the cheapest way to draw where there is no graphics card.
type uploader struct {
	dst    *ebiten.Image // nil when the screen no longer shows the picture
	box    image.Rectangle
	packed []byte
}

func (u *uploader) upload(dst *ebiten.Image, box image.Rectangle, picture *image.RGBA, changed []image.Rectangle) {
	if dst != u.dst || box != u.box {
		u.dst, u.box = dst, box
		u.write(picture, picture.Rect)
		return
	}
	for _, area := range changed {
		u.write(picture, area)
	}
}

func (u *uploader) write(picture *image.RGBA, area image.Rectangle) {
	if area = area.Intersect(u.dst.Bounds().Sub(u.box.Min)); area.Empty() {
		return
	}
	pixels := picture.Pix
	if area != picture.Rect {
		u.packed = u.packed[:0]
		for y := area.Min.Y; y < area.Max.Y; y++ {
			u.packed = append(u.packed, picture.Pix[picture.PixOffset(area.Min.X, y):][:4*area.Dx()]...)
		}
		pixels = u.packed
	}
	part := u.dst.RecyclableSubImage(area.Add(u.box.Min))
	part.WritePixels(pixels)
	part.Recycle()
}
