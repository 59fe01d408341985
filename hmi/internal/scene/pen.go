package scene

import (
	"math"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
)

// pen draws shapes in the slice at hand, in the right light and the right order.
type pen struct {
	view
	ahead   *survey
	mesh    mesh.Mesh
	slice   *slice // the one being drawn
	beyond  *slice // and the next, or nil
	things  []thing
	waiting []enlarged
}

// material is what a surface is made of.
type material struct {
	colour uint32
	finish mesh.Finish
}

func plain(colour uint32) material { return material{colour: colour} }

// edge is one side of a strip along a slice.
type edge struct {
	lat run
	h   float64
}

// corner is a lit point of a section.
func (c *pen) corner(at *section, lat, h float64, colour mesh.RGB) mesh.Corner {
	x, y, near := c.eye.project(at, lat, h)
	return mesh.Corner{
		X: x, Y: y, Near: near, U: lat + h, V: at.s - math.Floor(c.eye.s/mesh.RepeatM)*mesh.RepeatM,
		Colour: colour.Times(at.lightOn(lat, h)), Clear: at.clear, Haze: at.haze,
	}
}

func (c *pen) between(near, far *section, a, b edge, colour mesh.RGB) mesh.Quad {
	return mesh.Quad{
		c.corner(near, a.lat.near, a.h, colour), c.corner(far, a.lat.far, a.h, colour),
		c.corner(far, b.lat.far, b.h, colour), c.corner(near, b.lat.near, b.h, colour),
	}
}

// strip draws a surface along the whole slice.
func (c *pen) strip(a, b edge, m material, edges mesh.Edges) {
	q := c.between(&c.slice.near, &c.slice.far, a, b, mesh.Hex(m.colour))
	c.surface(&q, m.finish, edges)
}

// flat is a level strip from one side of a run to the other.
func (c *pen) flat(along run, from, to, h float64, m material) {
	c.strip(edge{along.plus(from), h}, edge{along.plus(to), h}, m, mesh.Smooth)
}

// upright is a strip of wall.
func (c *pen) upright(along run, low, high float64, m material) {
	c.strip(edge{along, low}, edge{along, high}, m, mesh.Smooth)
}

// shining is a strip that gives its own light, from one distance to another.
func (c *pen) shining(r stretch, a, b edge, colour uint32) {
	sl := c.slice
	if r = r.within(sl.along()); r.empty() {
		return
	}
	near, far := sl.at(r.from), sl.at(r.to)
	a.lat = run{a.lat.at(sl.share(r.from)), a.lat.at(sl.share(r.to))}
	b.lat = run{b.lat.at(sl.share(r.from)), b.lat.at(sl.share(r.to))}
	q := c.between(&near, &far, a, b, mesh.RGB{})
	for i := range q {
		q[i].Colour, q[i].Clear = mesh.Hex(colour), math.Sqrt(q[i].Clear)
	}
	c.mesh.Solid(&q, 0, mesh.Smooth, 1)
}

// surface draws something opaque.
func (c *pen) surface(q *mesh.Quad, finish mesh.Finish, edges mesh.Edges) {
	c.hideBehind(q)
	c.mesh.Solid(q, finish, edges, 1)
}

// face draws a rectangle across the line, with smooth sides.
func (c *pen) face(at *section, left, right, low, high float64, colour uint32) {
	q := c.across(at, left, right, low, high, mesh.Hex(colour))
	c.surface(&q, 0, mesh.Smooth)
}

func (c *pen) across(at *section, left, right, low, high float64, colour mesh.RGB) mesh.Quad {
	return mesh.Quad{
		c.corner(at, left, low, colour), c.corner(at, left, high, colour),
		c.corner(at, right, high, colour), c.corner(at, right, low, colour),
	}
}

// point is a place in a section.
type point struct{ lat, h float64 }

// rod draws a bar or a wire between two sections. Thin things fade out before they can clutter a distant signal.
func (c *pen) rod(from *section, a point, to *section, b point, thickM float64, colour uint32) {
	if opacity := 1 - ease(260, 520, from.s-c.eye.s); opacity > 0 {
		p, q := c.corner(from, a.lat, a.h, mesh.Hex(colour)), c.corner(to, b.lat, b.h, mesh.Hex(colour))
		c.mesh.Line(&p, &q, thickM*c.eye.focal*p.Near, thickM*c.eye.focal*q.Near, opacity)
	}
}

// bar is a rod within one section.
func (c *pen) bar(at *section, a, b point, thickM float64, colour uint32) {
	c.rod(at, a, at, b, thickM, colour)
}

// pole is an upright bar, shaded on one side when it is near enough for that to show.
func (c *pen) pole(at *section, lat, low, high, thickM float64, colour uint32) {
	c.bar(at, point{lat, low}, point{lat, high}, thickM, colour)
	if thickM*c.eye.focal > 2.5*at.z {
		lat += thickM / 3
		c.bar(at, point{lat, low}, point{lat, high}, thickM/3, colour>>1&0x7f7f7f+colour>>3&0x1f1f1f)
	}
}

// crate draws a box that is short enough to belong to one slice.
func (c *pen) crate(s, lengthM, left, right, low, high float64, colour uint32) {
	near, far := c.slice.at(s), c.slice.at(s+lengthM)
	tone := mesh.Hex(colour)
	if side := max(left, min(right, c.slice.eyeLat)); side != c.slice.eyeLat {
		q := c.between(&near, &far, edge{level(side), low}, edge{level(side), high}, tone.Scaled(0.66))
		c.mesh.Solid(&q, 0, mesh.Smooth, 1)
	}
	if high < eyeUpM {
		q := c.between(&near, &far, edge{level(left), high}, edge{level(right), high}, tone)
		c.mesh.Solid(&q, 0, mesh.Smooth, 1)
	}
	q := c.across(&near, left, right, low, high, tone.Scaled(0.82))
	c.mesh.Solid(&q, 0, mesh.Smooth, 1)
}

// spot is a place on the screen from which flat things are laid out in metres.
type spot struct {
	mesh.Corner
	pxPerM  float64
	opacity float64
}

func (c *pen) spot(at *section, lat, h float64) spot {
	p := spot{Corner: c.corner(at, lat, h, mesh.RGB{R: 1, G: 1, B: 1}), opacity: 1}
	p.pxPerM = c.eye.focal * p.Near
	return p
}

// moved is so many metres to the right and up.
func (p spot) moved(rightM, upM float64) spot {
	p.X, p.Y = p.X+rightM*p.pxPerM, p.Y-upM*p.pxPerM
	return p
}

// around is a quadrilateral for a picture of a size in pixels, with the spot in its middle.
func (p *spot) around(w, h float64) (q mesh.Quad) {
	mu, mv := 0.5+mesh.Margin(w), 0.5+mesh.Margin(h)
	for i, to := range [4][2]float64{{-mu, -mv}, {mu, -mv}, {mu, mv}, {-mu, mv}} {
		q[i] = p.Corner
		q[i].X, q[i].Y, q[i].U, q[i].V, q[i].Near = p.X+to[0]*w, p.Y+to[1]*h, 0.5+to[0], 0.5+to[1], 1
	}
	return q
}

// stand draws a picture that faces the eye, with the middle of its foot on the spot.
func (c *pen) stand(p spot, picture art.Picture) mesh.Quad {
	w, h := picture.Size()
	w, h = w/100*p.pxPerM, h/100*p.pxPerM
	p.Y -= h / 2
	q := p.around(w, h)
	c.mesh.Sprite(&q, picture, w, h, p.opacity, p.opacity)
	return q
}

// shine draws a round light: a lens, or with no opacity a glow. Haze is for the caller to judge.
func (c *pen) shine(p spot, kind art.Kind, radiusPx float64, colour mesh.RGB, strength, opacity float64) {
	if strength <= 0.004 {
		return
	}
	p.Colour, p.Clear, p.Haze = colour, 1, mesh.RGB{}
	q := p.around(2*radiusPx, 2*radiusPx)
	c.mesh.Sprite(&q, art.Picture{Kind: kind}, 2*radiusPx, 2*radiusPx, strength, opacity)
}

// wall is a picture repeated along the line.
type wall struct {
	picture art.Picture
	along   stretch // the first copy starts at its near end
	lat     run
	low     float64
	scale   float64 // of the picture's own size
	tone    float64
	opacity float64
	shines  bool // it is its own light
	hides   bool // a signal behind it cannot be seen
}

func wallOf(picture art.Picture, along stretch, lat run, low float64) wall {
	return wall{picture: picture, along: along, lat: lat, low: low, scale: 1, tone: 0.88, opacity: 1}
}

// hang draws the part of a wall that lies in the slice.
func (c *pen) hang(w wall) {
	wCm, _ := w.picture.Size()
	lengthM, seen := wCm/100*w.scale, w.along.within(c.slice.along())
	for start := seen.from - math.Mod(seen.from-w.along.from, lengthM); start < seen.to-0.01; start += lengthM {
		c.hangCopy(&w, stretch{start, start + lengthM}, seen)
	}
}

func (c *pen) hangCopy(w *wall, whole, seen stretch) {
	sl, part := c.slice, whole.within(seen)
	_, hCm := w.picture.Size()
	near, far := sl.at(part.from), sl.at(part.to)
	lat, heightM := run{w.lat.at(sl.share(part.from)), w.lat.at(sl.share(part.to))}, hCm/100*w.scale
	hPx := heightM * c.eye.focal / max(far.z-lat.far*far.sin, 1)
	margin := mesh.Margin(hPx)
	q := c.between(&near, &far, edge{lat, w.low - margin*heightM}, edge{lat, w.low + (1+margin)*heightM}, mesh.RGB{R: w.tone, G: w.tone, B: w.tone})
	from, to := (part.from-whole.from)/(whole.to-whole.from), (part.to-whole.from)/(whole.to-whole.from)
	if part.empty() {
		return
	}
	wPx := math.Abs(q[1].X-q[0].X) / (to - from)
	if lat.near > sl.eyeLat { // so that it reads from left to right
		from, to = 1-from, 1-to
	}
	for i, uv := range [4][2]float64{{from, 1 + margin}, {to, 1 + margin}, {to, -margin}, {from, -margin}} {
		q[i].U, q[i].V = uv[0], uv[1]
		if w.shines {
			q[i].Colour = mesh.RGB{R: w.tone, G: w.tone, B: w.tone}
		}
	}
	if w.hides {
		c.hideBehind(&q)
	}
	c.mesh.Sprite(&q, w.picture, wPx, hPx, w.opacity, w.opacity)
}

func (c *pen) block(r mesh.Rect, colour mesh.RGB) {
	c.mesh.Fill(&mesh.Quad{
		onScreen(r.Left, r.Bottom, colour), onScreen(r.Left, r.Top, colour), onScreen(r.Right, r.Top, colour), onScreen(r.Right, r.Bottom, colour),
	}, mesh.Smooth, 1)
}
