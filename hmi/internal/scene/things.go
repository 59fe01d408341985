package scene

import (
	"cmp"
	"math"
	"slices"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
)

// thing is something that stands in a slice.
type thing struct {
	draw   drawer
	s, lat float64
	index  int     // of whatever list it comes from
	tier   int     // how many other signs stand at the same place
	aside  float64 // how far to the side of the eye it is
}

// painter is any of the types that draw one subject with the pen, such as wires or posts.
type painter interface{ ~struct{ *pen } }

// drawer is a painter's method, kept to be called later. A bound method would do, but would allocate.
type drawer interface{ drawWith(*pen, *thing) }

type drawMethod[P painter] func(P, *thing)

func (method drawMethod[P]) drawWith(c *pen, t *thing) { method(P{c}, t) }

// by names the method that draws a thing, as in by(wires.mast).
func by[P painter](method func(P, *thing)) drawer { return drawMethod[P](method) }

// add stands a thing in the slice.
func (c *pen) add(t thing) {
	t.aside = math.Abs(t.lat - c.slice.eyeLat)
	c.things = append(c.things, t)
}

// drawThings draws what has been added, from the sides inwards.
func (c *pen) drawThings() {
	slices.SortStableFunc(c.things, func(a, b thing) int {
		return cmp.Or(cmp.Compare(b.aside, a.aside), cmp.Compare(b.s, a.s), cmp.Compare(b.tier, a.tier))
	})
	for i := range c.things {
		c.things[i].draw.drawWith(c, &c.things[i])
	}
	c.things = c.things[:0]
	c.showEnlarged(c.slice.near.z)
}

func (c *pen) detailed() bool { return c.slice.near.s-c.eye.s < detailM }

// foot is the height of whatever there is to stand on.
func (c *pen) foot(lat float64) float64 {
	for _, p := range c.slice.platforms {
		if out := (lat - p.edge.near) * p.side; out > -0.1 && out < p.wideM {
			return platformUpM
		}
	}
	if c.slice.roof != openAir {
		return floorM
	}
	return groundM
}

// latOf is where a track is at s, if it can be seen there.
func (c *pen) latOf(index int, s float64) (float64, bool) {
	if l := c.slice.lane(index); l != nil {
		return l.at(c.slice.share(s)), true
	}
	return 0, false
}

// reflective is a spot on a sign, which throws the headlights back and so shows from afar in the dark.
func (c *pen) reflective(at *section, lat, h float64) spot {
	p := c.spot(at, lat, h)
	least := 0.3
	if c.air.headlights {
		least += 0.62 / (1 + square(at.z/260))
	}
	p.Colour = mesh.RGB{R: max(least, min(1, p.Colour.R)), G: max(least, min(1, p.Colour.G)), B: max(least, min(1, p.Colour.B))}
	if c.slice.roof != openAir {
		p.Clear = math.Sqrt(p.Clear)
	}
	return p
}

// lamp draws a lit lens and its glow, which spreads in the dark and in wet air.
func (c *pen) lamp(p spot, radiusM float64, colour uint32, strength float64) {
	if colour == 0 {
		return
	}
	least := leastLamp * c.eye.unit * min(1, 0.35+p.pxPerM/c.eye.unit/13) * min(1, radiusM/0.12)
	radius, tint := max(radiusM*p.pxPerM, least), mesh.Hex(colour)
	spread, glare := 3.0, 0.5
	if c.air.night || !c.air.clear || c.slice.roof != openAir {
		spread, glare = 5, 0.75
	}
	c.shine(p, art.Glow, radius*spread, tint, glare*strength, 0.3*glare*strength)
	c.shine(p, art.Lamp, radius, tint.Scaled(1.12), strength, strength)
	if radius > 3*c.eye.unit {
		c.shine(p, art.Glow, radius*1.2, mesh.Hex(0xffffff), 0.55*strength, 0)
	}
}
