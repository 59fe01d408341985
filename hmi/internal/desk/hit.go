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

	// Of a full cab:
	Touch equipment.MonitorKey
	Train bool             // the button that turns to the side of the train
	Car   command.CarNamed // there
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
	touch   equipment.MonitorKey
	train   bool
	car     command.CarNamed
}

func (l layer) zone(c control.Control, box paint.Box, act action) {
	l.desk.zones = append(l.desk.zones, zone{control: c, area: l.Pixels(box), canvas: l.Canvas, act: act})
}

func (d *Desk) hit(z zone, pixel image.Point) Hit {
	hit := Hit{Control: z.control, Part: z.part, Touch: z.touch, Train: z.train, Car: z.car}
	if z.act != nil {
		hit.Command, hit.Acts = z.act(&d.view, z.canvas.PointAt(pixel)), true
	}
	return hit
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
	if c == control.None && p == nil {
		return zone{}
	}
	return d.first(func(z *zone) bool { return z.control == c && z.part == p })
}

func (d *Desk) first(matches func(*zone) bool) zone {
	for i := range d.zones {
		if matches(&d.zones[i]) {
			return d.zones[i]
		}
	}
	return zone{}
}

func (d *Desk) carZone(car command.CarNamed) zone {
	return d.first(func(z *zone) bool { return z.car == car && car != 0 })
}

// pointedAt is what a lesson points to, or if that is out of view whatever leads to it.
func (d *Desk) pointedAt(v *view) zone {
	own, p := v.Equipment, v.pointedTo
	if p == nil && !v.highlight.Fitted(v.Fit, own.Model().HasFullCab()) {
		return zone{}
	}
	there := d.find(v.highlight, p)
	if p != nil && p.Key() == control.Reverser.String() && there.area.Empty() && p.Car == own.Front() {
		there = d.find(control.Reverser, nil)
	}
	car := own.Front()
	if p != nil && p.Car != equipment.NoCar {
		car = p.Car
	}
	switch {
	case !there.area.Empty():
		return there
	case d.built.scene == SideScene && car != own.Driver():
		return d.carZone(command.InCar(car))
	case car != own.Front():
		return d.first(func(z *zone) bool { return z.train })
	case d.built.panel && own.Model().HasFullCab(): // the wall is in view too
		return zone{}
	}
	return d.find(control.Panel, nil) // the driver must turn first
}

// marks adds the frames round the control under the pointer and the one that a lesson points to.
func marks(l layer) {
	d := l.desk
	boxOf := func(z zone) paint.Box {
		area := z.area.Sub(l.Origin)
		return paint.XYWH(float64(area.Min.X)/l.Scale, float64(area.Min.Y)/l.Scale,
			float64(area.Dx())/l.Scale, float64(area.Dy())/l.Scale)
	}
	sheet.Moving(l.Layer, func(b paint.Box) paint.Box { return b }, func(v *view) paint.Box {
		if v.hoverCar != 0 {
			return boxOf(d.carZone(v.hoverCar))
		}
		return boxOf(d.find(v.hover, v.hoverPart))
	}, func(c *paint.Canvas, b paint.Box) { c.Outline(b, 6, 1, flat(paint.White.Alpha(0.5))) })

	type pulse struct {
		box    paint.Box
		bright bool
	}
	sheet.Moving(l.Layer, func(p pulse) paint.Box { return p.box }, func(v *view) pulse {
		z := d.pointedAt(v)
		if z.area.Empty() {
			return pulse{}
		}
		return pulse{boxOf(z).Inset(-2), math.Mod(v.nowS, 1) < 0.6}
	}, func(c *paint.Canvas, p pulse) {
		colour := pick(p.bright, guide, guide.Mix(paint.Black, 0.4))
		c.Outline(p.box, 8, 5, flat(colour.Alpha(0.25)))
		c.Outline(p.box, 8, 2.5, flat(colour))
	})
}
