package scene

import (
	"slices"

	"cabsim/hmi/internal/mesh"
)

// shower draws a thing with its foot on a spot.
type shower func(posts, *thing, spot)

// enlarged is a sign or a signal drawn larger than life, because a screen has far fewer pixels than an eye.
//
// Drawn in its own slice, the larger picture would be cut by tunnel walls and masts that the real thing is clear
// of. So it waits until the slice in which it would really look so large, and is dropped if any surface drawn
// meanwhile covers the middle of the real thing.
type enlarged struct {
	thing
	show   shower
	foot   spot
	x, y   float64 // the real middle
	depthM float64 // where to draw it
}

// enlarge has t drawn by show, with extraPx more design units to the metre than it really has. The point of it that
// is at fixed from its foot stays in place: signals grow upwards and signs downwards, so that no sign covers a lamp.
func (c *pen) enlarge(t thing, show shower, foot spot, fixed point, middleUpM, extraPx float64) {
	middle := foot.moved(0, middleUpM)
	extraPx *= c.eye.unit
	foot.X, foot.Y = foot.X-fixed.lat*extraPx, foot.Y+fixed.h*extraPx
	foot.pxPerM += extraPx
	now := extraPx < 0.2*foot.pxPerM // so little larger that it can be covered in part like anything else
	if now || c.slice.window.Overlaps(mesh.Rect{Left: middle.X, Top: middle.Y, Right: middle.X, Bottom: middle.Y}) {
		c.waiting = append(c.waiting, enlarged{t, show, foot, middle.X, middle.Y, c.eye.focal / foot.pxPerM})
	}
	if now {
		c.showWaiting(len(c.waiting) - 1)
	}
}

func (c *pen) showWaiting(i int) {
	e := &c.waiting[i]
	e.show(posts{c}, &e.thing, e.foot)
	c.waiting = slices.Delete(c.waiting, i, i+1)
}

// hideBehind drops whatever waits behind a surface.
func (c *pen) hideBehind(q *mesh.Quad) {
	for i := len(c.waiting) - 1; i >= 0; i-- {
		if e := &c.waiting[i]; q.Covers(e.x, e.y) {
			c.waiting = slices.Delete(c.waiting, i, i+1)
		}
	}
}

// showEnlarged draws what is due at a depth or beyond.
func (c *pen) showEnlarged(depthM float64) {
	for i := 0; i < len(c.waiting); {
		if c.waiting[i].depthM >= depthM {
			c.showWaiting(i)
		} else {
			i++
		}
	}
}
