package scene

import (
	"math"

	"cabsim/hmi/internal/mesh"
	"cabsim/signalling/track"
)

// The permanent way, in metres from the middle of a track and from the top of its rails.
const (
	railM     = 0.752
	sleeperM  = 1.22
	bedM      = -0.17
	groundM   = -0.5
	shoulderM = 2.35
	wallM     = 2.8 // to a tunnel's wall, or the edge of the formation
	bladeM    = 12
	grassM    = 48  // beyond this, the land has no finish
	detailM   = 160 // beyond this, what is under a pixel high is left out
)

// Finishes. A stripe every 0.6 m is 2*mesh.Period.
const (
	stony    = 9*mesh.Grain + 3*mesh.Stain
	grassy   = 5*mesh.Grain + 5*mesh.Stain
	smooth   = mesh.Grain + 2*mesh.Stain
	sleepers = 10*mesh.Grain + 3*mesh.Stain + 9*mesh.Stripe + 6*mesh.Duty + 2*mesh.Period
	blocks   = 2*mesh.Grain + 4*mesh.Stain + 8*mesh.Stripe + 7*mesh.Duty + 2*mesh.Period
	jointed  = 15 * mesh.Duty // with a Stripe and a Period: thin dark lines
)

// ground paints the land, the ballast and the rails.
type ground struct{ *pen }

// draw lays what everything else in the slice stands on or in.
func (c ground) draw() {
	sl := c.slice
	tunnels(c).closeFarEnd()
	if sl.roof == openAir {
		if sl.near.z < grassM {
			c.skirts()
		}
		c.ballast()
	} else {
		tunnels(c).lining()
		c.slab()
	}
	for i := range sl.lanes {
		c.rail(sl.lanes[i].plus(-railM), sl.lanes[i].open[0])
		c.rail(sl.lanes[i].plus(railM), sl.lanes[i].open[1])
	}
	hazards(c).water()
}

// farLand draws the skirts that are too far off to need a finish.
func (c ground) farLand() {
	if c.slice.roof == openAir && c.slice.near.z >= grassM {
		c.skirts()
	}
}

func (c ground) skirts() {
	for right, toX := range [2]float64{c.eye.box.Left, c.eye.box.Right} {
		// It reaches in under the track, so that the smooth edges of the ballast have something to blend with.
		from := [2]run{c.slice.left, c.slice.right}[right]
		if !c.walledIn(c.slice, right) {
			c.skirt(from, toX)
		}
	}
}

// skirt is the land from the railway's edge to the side of the screen. It runs level across the screen, not square
// to the line, so the skirts of neighbouring slices meet exactly however the line curves, and a crest hides what it should.
func (c ground) skirt(from run, toX float64) {
	var q mesh.Quad
	for i, at := range [2]*section{&c.slice.near, &c.slice.far} {
		lat := from.at(float64(i))
		dry := 0.5 + 0.3*math.Sin(at.s/41+toX) + 0.2*math.Sin(at.s/97)
		grass := mesh.Hex(0x5b7440).Mix(mesh.Hex(0x7c8450), dry)
		if c.slice.depot {
			grass = mesh.Hex(0x787b76)
		}
		in := c.corner(at, lat, groundM, grass)
		out := in
		outM := (toX - in.X) / (c.eye.focal * in.Near)
		out.X, out.U, out.V = toX, in.U+outM*at.cos, in.V+outM*at.sin
		out.Colour = grass.Times(at.afield).Scaled(0.85)
		if len(c.slice.platforms) > 0 {
			in.Colour = out.Colour
		}
		q[i], q[3-i] = in, out
	}
	for i := range q { // the finish fades as if in haze, so that no line shows where it ends
		fade := 0.8 * ease(0.4*grassM, grassM, 1/q[i].Near)
		q[i].Haze, q[i].Clear = q[i].Haze.Plus(q[i].Colour.Scaled(q[i].Clear*fade)), q[i].Clear*(1-fade)
	}
	if c.slice.near.z < grassM {
		c.mesh.Solid(&q, grassy, mesh.Butted, 1)
	} else {
		c.mesh.Fill(&q, mesh.Butted, 1)
	}
}

func (c ground) ballast() {
	sl := c.slice
	formation := material{0x7d766a, 6*mesh.Grain + 4*mesh.Stain}
	left, right := sl.wall[0].plus(-0.9), sl.wall[1].plus(0.9)
	if c.walledIn(c.slice, 0) {
		left = sl.left.plus(-shoulderM)
	}
	if c.walledIn(c.slice, 1) {
		right = sl.right.plus(shoulderM)
	}
	if !c.detailed() {
		c.strip(edge{left, groundM}, edge{right, groundM}, formation, mesh.Butted)
	} else {
		c.strip(edge{left, groundM}, edge{sl.left.plus(-1.5), groundM}, formation, mesh.SmoothA)
		c.strip(edge{sl.right.plus(1.5), groundM}, edge{right, groundM}, formation, mesh.SmoothB)
		c.flat(left, 0.45, 0.85, groundM+0.05, material{0xa5a39b, smooth + 7*mesh.Stripe + jointed + 3*mesh.Period}) // the cable trough
		c.strip(edge{sl.left.plus(-shoulderM), groundM}, edge{sl.left.plus(-1.7), bedM}, material{0x76716b, stony}, mesh.Smooth)
		c.strip(edge{sl.right.plus(shoulderM), groundM}, edge{sl.right.plus(1.7), bedM}, material{0x76716b, stony}, mesh.Smooth)
		c.strip(edge{sl.left.plus(-1.75), bedM}, edge{sl.right.plus(1.75), bedM}, material{0x857f78, stony}, mesh.Butted)
	}
	for i := range sl.lanes {
		c.flat(sl.lanes[i].run, -sleeperM, sleeperM, bedM, material{0x8b8073, sleepers})
	}
}

func (c ground) slab() {
	sl := c.slice
	if !c.detailed() {
		return
	}
	for i := range sl.lanes {
		c.flat(sl.lanes[i].run, -1.2, 1.2, bedM, material{0x77736c, blocks})
		c.flat(sl.lanes[i].run, -0.3, 0.3, bedM, material{0x4a4844, 2*mesh.Grain + 8*mesh.Stain}) // the drain
	}
}

// rail draws the rusty web of a rail, then its polished head, which mirrors whatever light there is.
func (c ground) rail(along, open run) {
	along = run{along.near + open.near, along.far + open.far}
	sl := c.slice
	if c.detailed() {
		side := math.Copysign(1, sl.eyeLat-along.near)
		c.strip(edge{along.plus(0.1 * side), bedM}, edge{along.plus(-0.05 * side), 0}, plain(0x3f3028), mesh.Smooth)
	}
	q := c.between(&sl.near, &sl.far, edge{along.plus(-0.034), 0}, edge{along.plus(0.034), 0}, mesh.Hex(0xb4bcc4))
	for i := range q {
		q[i].Colour = q[i].Colour.Plus(mesh.RGB{R: 0.12, G: 0.13, B: 0.14})
	}
	c.mesh.Solid(&q, 0, mesh.Smooth, 1)
}

// scenicLane is the track that is only scenery, or nil.
func (sl *slice) scenicLane() *lane { return sl.lane(track.None) }
