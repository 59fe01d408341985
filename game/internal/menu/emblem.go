package menu

import (
	"cabsim/game/internal/ui"
	"cabsim/internal/base/paint"
)

// Emblem is the program's sign: a speedmeter with one lamp lit.
type Emblem struct{}

// Paint draws on a grid of 40 by 40.
func (Emblem) Paint(c *paint.Canvas, box paint.Box) {
	c.Scale *= box.W / 40
	whole, hub := paint.XYWH(0, 0, 40, 40), paint.Pt(20, 22)
	c.Round(whole, 9, paint.Down(whole, ui.Action.Mix(ui.Accent, 0.4), ui.Action.Mix(ui.Backdrop, 0.3)))
	c.Arc(hub, 13, 3, -120, 50, paint.Flat(ui.Ink))
	c.Arc(hub, 13, 3, 58, 120, paint.Flat(ui.Caution))
	c.Line(hub, hub.Polar(9.5, 30), 2.4, paint.Flat(ui.Ink))
	c.Circle(hub, 3, paint.Flat(ui.Ink))
}
