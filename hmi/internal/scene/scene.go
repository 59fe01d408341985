// Package scene draws the view through the windscreen.
//
// The line ahead is cut into about forty slices, short ones near the eye and long ones far off, at places that are
// fixed on the ground so that nothing swims. Working outwards gives each slice its place before the eye, the haze
// in front of it, and the window that crests and tunnels leave for it. Working back, the slices draw their ground,
// and then the things that stand in them, from the sides inwards. So nearer things cover farther ones with no depth
// buffer, and a frame looks only at the next kilometre, however long the line is.
//
// The view holds what is fixed for a frame, the survey what lies ahead, and the pen the triangles. Each subject has
// a painter, such as sky, posts or wires, which draws with the pen and keeps nothing of its own.
//
// Everything is measured as the driver sees it: s is metres along the line in the direction of travel, lat is metres
// to the right of the main track, and h is metres above the rails.
package scene

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// Options is what the trainee and the mode of the lesson change in the view.
type Options struct {
	Lang    text.Lang
	Letters bool // name each signal's aspect beside it
	StopAid bool // give the distance to the stop marker, or to a failed train
}

// Scene keeps what lasts from frame to frame. The zero value is ready.
type Scene struct {
	ahead survey
	pen   pen
	pace  pace
}

// Draw covers a box of dst with the view from the driver's seat.
func (c *Scene) Draw(dst *ebiten.Image, box image.Rectangle, s *state.State, options Options) {
	if box.Empty() || s.Layout == nil {
		return
	}
	c.Build(box, s, options)
	c.pen.mesh.Draw(dst, s.Train.SpeedKmh/3.6*c.pace.frameS)
}

// Build makes a frame's triangles without drawing them, and counts them and the draw calls that they need.
func (c *Scene) Build(box image.Rectangle, s *state.State, options Options) (triangles, calls int) {
	w := c.pen.world
	if w == nil || w.layout != s.Layout || w.direction != s.Train.Span.Direction {
		w = newWorld(s.Layout, s.Train.Span.Direction)
	}
	c.pen.view = view{world: w, state: s, options: options, eye: w.eyeOf(leading(s), box), air: airOf(s)}
	c.pen.eye.upset(s)
	c.pen.ahead, c.ahead.view = &c.ahead, &c.pen.view
	c.pace.follow(s.TimeS)
	c.ahead.cut()
	c.ahead.findTrains()
	c.ahead.findOncoming()
	c.compose(box)
	for again := 0; again <= mesh.MostHalvings && c.pen.mesh.Spoilt(); again++ {
		c.compose(box)
	}
	return c.pen.mesh.Size()
}

// pace is how much simulated time a frame takes, which says how much the ground must be blurred.
type pace struct{ lastTimeS, frameS float64 }

func (p *pace) follow(timeS float64) {
	const shortestS, longestS = 1.0 / 60, 0.5
	passed := timeS - p.lastTimeS
	if passed > 0 && passed < longestS {
		p.frameS += (passed - p.frameS) / 8
	}
	p.lastTimeS, p.frameS = timeS, max(p.frameS, shortestS)
}

func (c *Scene) compose(box image.Rectangle) {
	p, all := &c.pen, c.ahead.slices
	p.mesh.Begin(box, p.state.Train.SpeedKmh > 0)
	p.things, p.waiting = p.things[:0], p.waiting[:0]
	sky{p}.backdrop()
	for far := len(all) - 1; far >= 0; {
		near := far
		for near > 0 && all[near-1].alike(&all[far]) {
			near--
		}
		c.back(far, near, ground{p}.farLand)
		c.back(far, near, ground{p}.draw)
		c.back(far, near, c.standThings)
		far = near - 1
	}
	p.showEnlarged(math.Inf(-1))
	p.mesh.Clip = p.eye.box
	glass{p}.draw()
}

// back draws one layer of a run of slices, from the far one to the near. Each layer needs only one shader. Within a
// run it is the windows that keep things behind a crest or a tunnel's wall from showing through.
func (c *Scene) back(far, near int, layer func()) {
	p, all := &c.pen, c.ahead.slices
	for i := far; i >= near; i-- {
		p.slice, p.beyond = &all[i], nil
		if i+1 < len(all) {
			p.beyond = &all[i+1]
		}
		p.mesh.Clip = p.slice.window
		layer()
	}
}

func (c *Scene) standThings() {
	p := &c.pen
	posts{p}.addPosts()
	stations{p}.addPlatforms()
	traffic{p}.addTrains()
	wires{p}.addWires()
	tunnels{p}.addTunnelThings()
	scenery{p}.addScenery()
	if p.state.Emergencies.Live {
		hazards{p}.addHazards()
	}
	p.drawThings()
}

func lerp(a, b, share float64) float64 { return a + (b-a)*share }

// ease goes smoothly from 0 where x is from to 1 where it is to.
func ease(from, to, x float64) float64 {
	t := max(0, min(1, (x-from)/(to-from)))
	return t * t * (3 - 2*t)
}

func square(x float64) float64 { return x * x }
