package desk

import (
	"image"
	"math"
	"slices"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
)

// Hit is what lies under a pixel.
type Hit struct {
	Control control.Control
	Command command.Command // what a click there asks for; for a button, its press
	Acts    bool            // false for an instrument, the radio and the panel button, which have no command

	Part *equipment.Part // in place of a Control, one that the train's files declare
}

// action gives the command for a click at a point of the control's own layer.
type action func(v *view, at paint.Point) command.Command

func always(c command.Command) action { return func(*view, paint.Point) command.Command { return c } }

// zone is where a control is. A control's first zone is the whole of it, and later zones lie over earlier ones.
type zone struct {
	control control.Control
	part    *equipment.Part
	area    image.Rectangle
	canvas  *paint.Canvas
	act     action
}

func (l layer) zone(c control.Control, box paint.Box, act action) {
	l.desk.zones = append(l.desk.zones, zone{c, nil, l.Pixels(box), l.Canvas, act})
}

func (d *Desk) hit(z zone, pixel image.Point) Hit {
	if z.act == nil {
		return Hit{Control: z.control, Part: z.part}
	}
	return Hit{z.control, z.act(&d.view, z.canvas.PointAt(pixel)), true, z.part}
}

// At says what is at a pixel of the picture.
func (d *Desk) At(pixel image.Point) Hit {
	for _, z := range slices.Backward(d.zones) {
		if pixel.In(z.area) {
			return d.hit(z, pixel)
		}
	}
	return Hit{}
}

// Drag says where a lever goes when it is dragged to a pixel.
func (d *Desk) Drag(lever control.Control, pixel image.Point) Hit {
	if lever != control.Handle && lever != control.Power && lever != control.Reverser {
		return Hit{Control: lever}
	}
	return d.hit(d.find(lever, nil), pixel)
}

// Bounds is where a control is. It is empty for one that is not in view.
func (d *Desk) Bounds(c control.Control) image.Rectangle { return d.find(c, nil).area }

// PartBounds is the same for a part that the train's files declare.
func (d *Desk) PartBounds(p *equipment.Part) image.Rectangle { return d.find(control.None, p).area }

func (d *Desk) find(c control.Control, p *equipment.Part) zone {
	for _, z := range d.zones {
		if z.control == c && z.part == p {
			return z
		}
	}
	return zone{}
}

// marks adds the frames round the control under the pointer and the one that a lesson points to.
func marks(l layer) {
	d := l.desk
	boxOf := func(c control.Control, p *equipment.Part) paint.Box {
		area := d.find(c, p).area.Sub(l.Origin)
		return paint.XYWH(float64(area.Min.X)/l.Scale, float64(area.Min.Y)/l.Scale,
			float64(area.Dx())/l.Scale, float64(area.Dy())/l.Scale)
	}
	sheet.Moving(l.Layer, func(b paint.Box) paint.Box { return b },
		func(v *view) paint.Box { return boxOf(v.hover, v.hoverPart) },
		func(c *paint.Canvas, b paint.Box) { c.Outline(b, 6, 1, flat(paint.White.Alpha(0.5))) })

	type pulse struct {
		box    paint.Box
		bright bool
	}
	sheet.Moving(l.Layer, func(p pulse) paint.Box { return p.box }, func(v *view) pulse {
		if !v.highlight.Fitted(v.Fit) {
			return pulse{}
		}
		box := boxOf(v.highlight, nil)
		if box.W == 0 {
			box = boxOf(control.Panel, nil) // the driver must turn first
		}
		return pulse{box.Inset(-2), math.Mod(v.nowS, 1) < 0.6}
	}, func(c *paint.Canvas, p pulse) {
		colour := pick(p.bright, guide, guide.Mix(paint.Black, 0.4))
		c.Outline(p.box, 8, 5, flat(colour.Alpha(0.25)))
		c.Outline(p.box, 8, 2.5, flat(colour))
	})
}
