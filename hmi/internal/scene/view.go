package scene

import (
	"math"
	"slices"

	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
)

// view is what holds for a whole frame: what there is to see, from where, and through what air.
type view struct {
	world   *world
	state   *state.State
	options Options
	eye     eye
	air     air
}

// advance follows the line on to s.
func (c *view) advance(from *section, s float64) section {
	w, e := c.world, &c.eye
	next := section{s: s, y: w.height(s) - e.height}
	end := w.heading(s)
	chord := (w.heading(from.s)+4*w.heading((from.s+s)/2)+end)/6 - e.heading
	sin, cos := math.Sincos(chord)
	next.x, next.z = from.x+sin*(s-from.s), from.z+cos*(s-from.s)
	next.sin, next.cos = math.Sincos(end - e.heading)
	return next
}

// underEye is the section that the eye is in.
func (c *view) underEye() section {
	e := &c.eye
	sin, cos := math.Sincos(c.world.heading(e.s) - e.heading)
	return section{s: e.s, x: -e.lat * cos, y: -eyeUpM, z: e.lat * sin, sin: sin, cos: cos, lighting: lighting{clear: 1}}
}

// groundY is the row of the ground at the far end of a slice, on whichever side it is lower.
func (c *view) groundY(sl *slice) float64 {
	_, left, _ := c.eye.project(&sl.far, sl.wall[0].far, groundM)
	_, right, _ := c.eye.project(&sl.far, sl.wall[1].far, groundM)
	return max(left, right)
}

// walledIn reports whether the land on one side is out of sight, behind a platform that the train is already beside.
func (c *view) walledIn(sl *slice, right int) bool {
	return slices.ContainsFunc(sl.platforms, func(p platform) bool {
		return p.back() == sl.wall[right] && !p.island && p.along.from < c.eye.s+firstM && math.Abs(sl.far.sin) < 0.05
	})
}

// betweenWalls narrows a window to what such platforms leave.
func (c *view) betweenWalls(sl *slice, window mesh.Rect) mesh.Rect {
	if x, _, _ := c.eye.project(&sl.far, sl.wall[0].far-1, 0); c.walledIn(sl, 0) {
		window.Left = max(window.Left, x)
	}
	if x, _, _ := c.eye.project(&sl.far, sl.wall[1].far+1, 0); c.walledIn(sl, 1) {
		window.Right = min(window.Right, x)
	}
	return window
}

// opening is the part of the screen that one end of a slice of tunnel takes up.
func (c *view) opening(sl *slice, far bool) mesh.Rect {
	at := &sl.near
	if far {
		at = &sl.far
	}
	r := mesh.Rect{Left: math.Inf(1), Top: math.Inf(1), Right: math.Inf(-1), Bottom: math.Inf(-1)}
	for _, p := range sl.profile(far) {
		x, y, _ := c.eye.project(at, p.lat, p.h)
		r = r.With(mesh.Rect{Left: x, Top: y, Right: x, Bottom: y})
	}
	return r.Grown(1)
}

// carries is how much of a signal lamp's light reaches the driver from s. In fog it is none beyond the sighting distance.
func (c *view) carries(s float64) float64 {
	awayM, sightM := s-c.eye.s-eyeBackM, c.air.sightM
	if c.air.fog || sightM < clearSightM {
		return (1 - 0.3*ease(0.4*sightM, sightM, awayM)) * (1 - ease(0.96*sightM, sightM, awayM))
	}
	return 1 - ease(sightM, 1.5*sightM, awayM)
}

// legible is how many design units to the metre a sign gains, so that it can be read from about as far as a real one.
func (c *view) legible(s float64) float64 {
	awayM := s - c.eye.s
	return 13 * ease(12, 90, awayM) * (1 - ease(90, 480, awayM))
}
