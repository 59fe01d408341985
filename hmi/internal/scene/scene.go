// Package scene draws the view through the windscreen.
//
// The line ahead is cut into about forty slices, short ones near the eye and long ones far off, at places that are
// fixed on the ground so that nothing swims. Working outwards gives each slice its place before the eye, the haze
// in front of it, and the window that crests and tunnels leave for it. Working back, the slices draw their ground,
// and then the things that stand in them, from the sides inwards. So nearer things cover farther ones with no depth
// buffer, and a frame looks only at the next kilometre, however long the line is.
//
// Everything is measured as the driver sees it: s is metres along the line in the direction of travel, lat is metres
// to the right of the main track, and h is metres above the rails.
package scene

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Options is what the trainee and the mode of the lesson change in the view.
type Options struct {
	Lang    text.Lang
	Letters bool // name each signal's aspect beside it
	StopAid bool // give the distance to the stop marker
}

// Scene keeps what lasts from frame to frame. The zero value is ready.
type Scene struct {
	mesh  mesh.Mesh
	world *world

	lastTimeS, frameS float64
	moving            bool

	state   *state.State
	options Options
	eye     eye
	air     air
	slices  []slice
	slice   *slice // the one being drawn
	beyond  *slice // and the next, or nil
	things  []thing
	waiting []enlarged
	trains  []train
}

// thing is something that stands in a slice.
type thing struct {
	draw   func(*Scene, *thing)
	s, lat float64
	index  int     // of whatever list it comes from
	tier   int     // how many other signs stand at the same place
	aside  float64 // how far to the side of the eye it is
}

// Draw covers a box of dst with the view from the driver's seat.
func (c *Scene) Draw(dst *ebiten.Image, box image.Rectangle, s *state.State, options Options) {
	if box.Empty() || s.Layout == nil {
		return
	}
	c.Build(box, s, options)
	c.mesh.Draw(dst, s.Train.SpeedKmh/3.6*c.frameS)
}

// Build makes a frame's triangles without drawing them, and counts them and the draw calls that they need.
func (c *Scene) Build(box image.Rectangle, s *state.State, options Options) (triangles, calls int) {
	if c.world == nil || c.world.layout != s.Layout || c.world.direction != s.Train.Span.Direction {
		c.world = newWorld(s.Layout, s.Train.Span.Direction)
	}
	c.state, c.options, c.air = s, options, airOf(s)
	c.pace()
	c.eye, c.moving = c.world.eyeOf(leading(s), box), s.Train.SpeedKmh > 0
	c.cut()
	c.findTrains()
	if c.compose(box); c.mesh.Spoilt() {
		c.compose(box)
	}
	return c.mesh.Size()
}

// pace follows how much simulated time a frame takes, which says how much the ground must be blurred.
func (c *Scene) pace() {
	const shortestS, longestS = 1.0 / 60, 0.5
	if passed := c.state.TimeS - c.lastTimeS; passed > 0 && passed < longestS {
		c.frameS += (passed - c.frameS) / 8
	}
	c.lastTimeS, c.frameS = c.state.TimeS, max(c.frameS, shortestS)
}

func (c *Scene) compose(box image.Rectangle) {
	c.mesh.Begin(box, c.moving)
	c.waiting = c.waiting[:0]
	c.backdrop()
	for far := len(c.slices) - 1; far >= 0; {
		near := far
		for near > 0 && c.slices[near-1].alike(&c.slices[far]) {
			near--
		}
		c.back(far, near, (*Scene).farLand)
		c.back(far, near, (*Scene).ground)
		c.back(far, near, (*Scene).standThings)
		far = near - 1
	}
	c.showEnlarged(math.Inf(-1))
	c.mesh.Clip = c.eye.box
	c.glass()
}

// back draws one layer of a run of slices, from the far one to the near. Each layer needs only one shader. Within a
// run it is the windows that keep things behind a crest or a tunnel's wall from showing through.
func (c *Scene) back(far, near int, layer func(*Scene)) {
	for i := far; i >= near; i-- {
		c.slice, c.beyond = &c.slices[i], nil
		if i+1 < len(c.slices) {
			c.beyond = &c.slices[i+1]
		}
		c.mesh.Clip = c.slice.window
		layer(c)
	}
}

func (c *Scene) standThings() {
	c.things = c.things[:0]
	c.addPosts()
	c.addPlatforms()
	c.addTrains()
	c.addWires()
	c.addTunnelThings()
	c.addScenery()
	slices.SortStableFunc(c.things, func(a, b thing) int {
		return cmp.Or(cmp.Compare(b.aside, a.aside), cmp.Compare(b.s, a.s), cmp.Compare(b.tier, a.tier))
	})
	for i := range c.things {
		c.things[i].draw(c, &c.things[i])
	}
	c.showEnlarged(c.slice.near.z)
}

func (c *Scene) add(t thing) {
	t.aside = math.Abs(t.lat - c.slice.eyeLat)
	c.things = append(c.things, t)
}

func lerp(a, b, share float64) float64 { return a + (b-a)*share }

// ease goes smoothly from 0 where x is from to 1 where it is to.
func ease(from, to, x float64) float64 {
	t := max(0, min(1, (x-from)/(to-from)))
	return t * t * (3 - 2*t)
}

func square(x float64) float64 { return x * x }
