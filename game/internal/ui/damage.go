package ui

import (
	"image"
	"slices"
)

// visible is the pixels that the op may touch.
func (o *op) visible() image.Rectangle {
	if o.kind == opText {
		return o.area.Inset(-2).Intersect(o.clip) // glyphs reach a little past their advance
	}
	return o.area.Intersect(o.clip)
}

// hides reports whether nothing under the op shows in r.
func (o *op) hides(r image.Rectangle) bool {
	return o.kind == opCanvas && r.In(o.area) ||
		o.kind == opBox && o.stroke == 0 && o.style&0xff == 0xff && r.In(o.area.Inset(o.radius).Intersect(o.clip))
}

// damage is the areas that must be drawn from the bottom up. They do not overlap.
type damage []image.Rectangle

func (d *damage) add(r image.Rectangle) {
	if r.Empty() {
		return
	}
	for {
		at := slices.IndexFunc(*d, r.Overlaps)
		if at < 0 {
			*d = append(*d, r)
			return
		}
		r = r.Union((*d)[at])
		*d = slices.Delete(*d, at, at+1)
	}
}

func (d damage) touches(r image.Rectangle) bool { return slices.ContainsFunc(d, r.Overlaps) }

// compare finds what differs between two frames. It returns the indexes of the canvases that have moved on with
// nothing over them: those may draw just their own changes.
func (d *damage) compare(old, now []op, canvases []int) []int {
	*d = (*d)[:0]
	matched := 0
	for i := range now {
		o := &now[i]
		found := o.find(old[matched:])
		if found < 0 {
			d.add(o.visible())
			continue
		}
		for j := range found {
			d.add(old[matched+j].visible())
		}
		if matched += found + 1; old[matched-1].version != o.version {
			if slices.ContainsFunc(now[i+1:], func(above op) bool { return above.visible().Overlaps(o.area) }) {
				d.add(o.area)
			} else {
				canvases = append(canvases, i)
			}
		}
	}
	for j := range old[matched:] {
		d.add(old[matched+j].visible())
	}
	d.takeInCanvases(now)
	return slices.DeleteFunc(canvases, func(i int) bool { return d.touches(now[i].area) })
}

// find returns the index of the op in a list, taking a canvas at any version.
func (o *op) find(in []op) int {
	for i := range in {
		other := &in[i]
		if other.area == o.area && (*other == *o || o.kind == opCanvas && other.canvas == o.canvas) {
			return i
		}
	}
	return -1
}

// takeInCanvases widens the damage to the whole of each canvas that it touches, as a canvas cannot draw a part.
func (d *damage) takeInCanvases(ops []op) {
	for grown := true; grown; {
		grown = false
		for i := range ops {
			if o := &ops[i]; o.kind == opCanvas && d.touches(o.area) && !slices.ContainsFunc(*d, o.area.In) {
				d.add(o.area)
				grown = true
			}
		}
	}
}
