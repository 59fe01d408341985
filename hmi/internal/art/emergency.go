package art

import (
	"math"

	"cabsim/internal/base/paint"
	"cabsim/internal/text"
)

// What the board at the head of a platform says of its doors, as a DoorBoard's Variant.
const (
	DoorsShut uint8 = iota
	DoorsOpen
	DoorsFaulty
)

// puff is a billow of smoke. Its outline varies with Variant.
func puff(p Picture, c *paint.Canvas, b paint.Box) {
	phase := float64(p.Variant) * 2.1
	shade(c, func(at paint.Point) paint.Colour {
		x, y := 2*at.X/b.W-1, 2*at.Y/b.H-1
		angle := math.Atan2(y, x)
		r := math.Hypot(x, y) / (0.84 + 0.09*math.Sin(3*angle+phase) + 0.06*math.Sin(5*angle-2*phase))
		cover := max(0, 1-r*r)
		mottle := 0.1 * math.Sin(5*x+phase+2*math.Sin(4*y)) * math.Sin(6*y-phase)
		return paint.White.Mix(paint.Black, max(0, 0.22+0.2*y+mottle)).Alpha(cover * cover)
	})
}

// fallen is somebody who sits where they fell, with their head bowed.
func fallen(_ Picture, c *paint.Canvas, b paint.Box) {
	const coat, trousers paint.Colour = 0xd9d2c0ff, 0x2f405cff
	hip := paint.Pt(b.W*0.36, b.H-12)
	c.Line(hip, hip.Add(68, 4), 15, paint.Flat(trousers.Mix(paint.Black, 0.3)))
	c.Line(hip.Add(-2, -54), hip.Add(-30, 7), 10, paint.Flat(coat.Mix(paint.Black, 0.3)))
	c.Line(hip, hip.Add(32, -28), 17, paint.Flat(trousers))
	c.Line(hip.Add(32, -28), hip.Add(50, 4), 14, paint.Flat(trousers))
	c.Round(hip.Add(56, 7).Around(22, 9), 4, paint.Flat(black))
	c.Line(hip.Add(-2, -8), hip.Add(3, -48), 30, paint.Flat(coat))
	c.Line(hip.Add(6, -50), hip.Add(34, -30), 10, paint.Flat(coat.Mix(paint.Black, 0.15)))
	c.Circle(hip.Add(14, -70), 10, paint.Flat(skin))
	c.Circle(hip.Add(10, -74), 11, paint.Flat(0x1d1815ff))
}

// doorBoard is the display that tells the crew how the platform doors stand (승강장 HMI).
func doorBoard(p Picture, c *paint.Canvas, b paint.Box) {
	framed(c, b, 4, black, steel)
	colour := [...]paint.Colour{DoorsShut: 0x35d07fff, DoorsOpen: yellow, DoorsFaulty: 0xff5144ff}[p.Variant]
	word := [...]string{DoorsShut: "shut", DoorsOpen: "open", DoorsFaulty: "faulty"}[p.Variant]
	write(c, text.Of("emergency.board_doors").In(p.Lang), row(b, 9, 20, 9), white)
	write(c, text.Of("emergency.board_"+word).In(p.Lang), row(b, 35, 34, 9), colour)
}

// stopSign is the plate under a platform's emergency stop lamp.
func stopSign(p Picture, c *paint.Canvas, b paint.Box) {
	c.Round(paint.XYWH(b.W/2-24, 0, 48, 48), 8, paint.Flat(black))
	c.Circle(paint.Pt(b.W/2, 24), 17, paint.Flat(0x4a1210ff))
	plate := row(b, 50, b.H-50, 0)
	framed(c, plate, 2, red, white)
	write(c, text.Of("emergency.board_stop").In(p.Lang), plate.Inset(5), white)
}
