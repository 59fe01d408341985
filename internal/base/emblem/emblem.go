// Package emblem paints the program's sign, a speedmeter, for the window and for the program's file.
package emblem

import (
	"image"

	"cabsim/internal/base/paint"
)

const (
	blue, sky, night paint.Colour = 0x1470c4ff, 0x4db5ffff, 0x0f1318ff
	white, amber     paint.Colour = 0xecf0f5ff, 0xffc247ff
)

// Paint fills a square canvas of a size.
func Paint(c *paint.Canvas, size float64) {
	c.Scale *= size / 40
	whole, hub := paint.XYWH(0, 0, 40, 40), paint.Pt(20, 22)
	c.Round(whole, 9, paint.Down(whole, blue.Mix(sky, 0.4), blue.Mix(night, 0.3)))
	c.Arc(hub, 13, 3, -120, 50, paint.Flat(white))
	c.Arc(hub, 13, 3, 58, 120, paint.Flat(amber))
	c.Line(hub, hub.Polar(9.5, 30), 2.4, paint.Flat(white))
	c.Circle(hub, 3, paint.Flat(white))
}

// Icons paints it at each size in pixels.
func Icons(sizes ...float64) (icons []image.Image) {
	for _, size := range sizes {
		canvas := paint.New(size, size, 1)
		Paint(canvas, size)
		icons = append(icons, canvas.Image)
	}
	return icons
}
