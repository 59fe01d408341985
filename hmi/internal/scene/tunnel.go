package scene

import (
	"math"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
)

const (
	floorM        = -0.3
	ceilingM      = 5.7
	boreRadiusM   = 3.4
	boreMiddleM   = ceilingM - boreRadiusM
	twinBoreM     = 9 // between the tracks of two single bores
	trackBed      = 0x605e59
	tunnelLampM   = 16
	tunnelLampUpM = 3.3
)

// tunnels paints linings, portals and what hangs on the walls.
type tunnels struct{ *pen }

// profile is the inside of a tunnel, from the foot of its left wall over to the foot of its right.
type profile [12]point

func (sl *slice) profile(far bool) profile {
	share := 0.0
	if far {
		share = 1
	}
	if sl.roof == roundTunnel {
		return bore(sl.left.at(share))
	}
	const haunchM = 0.6
	left, right := sl.wall[0].at(share), sl.wall[1].at(share)
	return profile{
		{left, floorM}, {left, 1.5}, {left, tunnelLampUpM}, {left, ceilingM - haunchM}, {left + haunchM, ceilingM},
		{lerp(left, right, 0.35), ceilingM}, {lerp(left, right, 0.65), ceilingM},
		{right - haunchM, ceilingM}, {right, ceilingM - haunchM}, {right, tunnelLampUpM}, {right, 1.5}, {right, floorM},
	}
}

func bore(lat float64) (p profile) {
	sweep := math.Acos((floorM - boreMiddleM) / boreRadiusM)
	for i := range p {
		sin, cos := math.Sincos(sweep * (2*float64(i)/float64(len(p)-1) - 1))
		p[i] = point{lat + boreRadiusM*sin, boreMiddleM + boreRadiusM*cos}
	}
	return p
}

// lining draws a slice's floor, walls and ceiling, and what is fixed to them.
func (c tunnels) lining() {
	sl := c.slice
	if len(sl.platforms) > 0 {
		c.hall()
		return
	}
	near, far := sl.profile(false), sl.profile(true)
	side := func(i int) edge { return edge{run{near[i].lat, far[i].lat}, near[i].h} }
	c.strip(side(0), side(len(near)-1), material{trackBed, 2*mesh.Grain + 5*mesh.Stain}, mesh.Butted)
	finish := mesh.Grain + 4*mesh.Stain + 5*mesh.Stripe + jointed + 4*mesh.Period
	if sl.roof == roundTunnel {
		finish -= mesh.Period
	}
	for i := range len(near) - 1 {
		q := c.between(&sl.near, &sl.far, side(i), side(i+1), mesh.Hex(0x9b988f))
		for k := range q { // soot and damp darken the crown and the foot
			p := near[i+k/2]
			q[k].Colour = q[k].Colour.Scaled(1 - 0.035*square(p.h-2.4))
			q[k].U = float64(i+k/2) * 0.9
		}
		c.surface(&q, finish, mesh.Butted)
	}
	if c.detailed() {
		c.fittings(0)
		c.fittings(1)
	}
}

// hall is the lining of a station, less what its platforms will cover.
func (c tunnels) hall() {
	const coveredM = 3.6
	sl := c.slice
	sides := sl.wall
	for right := range sides {
		if sl.platformAlong(right) {
			sides[right] = [2]run{sl.left.plus(-coveredM), sl.right.plus(coveredM)}[right]
			continue
		}
		c.strip(edge{sides[right], floorM}, edge{sides[right], platformUpM}, material{0x6f6d68, smooth}, mesh.Butted)
		c.strip(edge{sides[right], platformUpM}, edge{sides[right], ceilingM}, material{0xbfbdb5, mesh.Stain + 3*mesh.Stripe + jointed + 3*mesh.Period}, mesh.Butted)
		c.upright(sides[right], 2.75, 3.05, plain(lineBlue))
	}
	c.strip(edge{sides[0], floorM}, edge{sides[1], floorM}, material{trackBed, 2*mesh.Grain + 5*mesh.Stain}, mesh.Butted)
	c.strip(edge{sides[0], ceilingM}, edge{sides[1], ceilingM}, material{0x55575a, smooth + 6*mesh.Stripe + jointed + 5*mesh.Period}, mesh.Butted)
}

// addTunnelThings adds what hangs on the walls. The index of each is its side.
func (c tunnels) addTunnelThings() {
	sl := c.slice
	for right, wall := range sl.wall {
		switch {
		case sl.roof == openAir || sl.platformAlong(right):
		case len(sl.platforms) > 0:
			c.add(thing{draw: by(tunnels.hallBoards), lat: wall.near, index: right})
		case right == 0 || sl.roof == boxTunnel:
			c.add(thing{draw: by(tunnels.tubes), lat: wall.near, index: right})
		}
	}
}

func (c tunnels) hallBoards(t *thing) {
	stations(c).wallBoards(&c.slice.platforms[0], c.slice.wall[t.index])
}

// wallAt is where the left or the right wall is at a height.
func (sl *slice) wallAt(right int, h float64) run {
	if sl.roof != roundTunnel {
		return sl.wall[right]
	}
	const facetM = 0.07 // how far the flat facets cut inside the circle
	return sl.left.plus(float64(2*right-1) * (math.Sqrt(square(boreRadiusM)-square(h-boreMiddleM)) - facetM))
}

// fittings draws the walkway and the cables along one wall.
func (c tunnels) fittings(right int) {
	const walkwayM = 0.35
	sl, inwards := c.slice, float64(1-2*right)
	foot := sl.wallAt(right, walkwayM)
	kerb := foot.plus(0.85 * inwards)
	c.upright(kerb, floorM, walkwayM, material{0x66645f, smooth})
	c.strip(edge{foot, walkwayM}, edge{kerb, walkwayM}, material{0x93918a, smooth + 8*mesh.Stripe + jointed + 3*mesh.Period}, mesh.Smooth)
	for i, colour := range [...]uint32{0x1c1c1e, 0x24262b, 0x5a2a22} {
		h := 1.45 + 0.2*float64(i)
		c.upright(sl.wallAt(right, h).plus(0.08*inwards), h, h+0.06, plain(colour))
	}
	c.brackets(sl.wallAt(right, 1.3).plus(0.1 * inwards))
}

// tubes draws the lamps along one wall.
func (c tunnels) tubes(t *thing) {
	right := t.index
	sl, inwards := c.slice, float64(1-2*right)
	lat := sl.wallAt(right, tunnelLampUpM).plus(0.1 * inwards)
	for s := sl.firstOf(tunnelLampM); s < sl.far.s && s-c.eye.s < 450; s += tunnelLampM {
		c.shining(stretch{s, s + 1.3}, edge{lat, tunnelLampUpM - 0.05}, edge{lat.plus(0.05 * inwards), tunnelLampUpM + 0.05}, 0xf4ffee)
		at := sl.at(s + 0.6)
		p := c.spot(&at, lat.at(sl.share(s))+0.1*inwards, tunnelLampUpM)
		c.shine(p, art.Glow, 0.6*p.pxPerM+1.6*c.eye.unit, mesh.Hex(0xf0f8f0), 0.7*p.Clear, 0)
	}
}

func (c tunnels) brackets(lat run) {
	const spacingM = 4
	sl := c.slice
	for s := sl.firstOf(spacingM); s < sl.far.s && s-c.eye.s < 60; s += spacingM {
		at := sl.at(s)
		c.bar(&at, point{lat.at(sl.share(s)), 1.3}, point{lat.at(sl.share(s)), 2.1}, 0.05*(1-ease(30, 60, s-c.eye.s)), 0x55575a)
	}
}

// closeFarEnd draws what stands across the far end of a slice: a portal, the wall where a tunnel narrows, or the dark.
func (c tunnels) closeFarEnd() {
	sl, next := c.slice, c.beyond
	if next == nil {
		if sl.roof != openAir {
			q := c.across(&sl.far, sl.wall[0].far-1, sl.wall[1].far+1, floorM, ceilingM, mesh.RGB{})
			c.surface(&q, 0, mesh.Butted)
		}
		return
	}
	if next.roof == openAir {
		if sl.roof != openAir || next.left.near != sl.left.far || next.right.near != sl.right.far { // the end of a bed of ballast
			c.face(&sl.far, next.left.near-shoulderM, next.right.near+shoulderM, groundM-0.1, bedM, 0x76716b)
		}
		return
	}
	mouth := next.profile(false)
	if sl.roof == openAir {
		c.portal(&mouth)
	} else if mouth != sl.profile(true) || !sl.alike(next) {
		c.headwall(&mouth, min(sl.wall[0].far, next.wall[0].near)-1, max(sl.wall[1].far, next.wall[1].near)+1, ceilingM+2, 0x6f6d68)
	}
	for _, l := range sl.lanes { // the mouths of the other bores
		if next.singleBore && next.lane(l.track) == nil && (l.far < next.wall[0].near-wallM || l.far > next.wall[1].near+wallM) {
			c.darkMouth(bore(l.far))
		}
	}
}

// headwall fills a rectangle, all but a tunnel's mouth.
func (c tunnels) headwall(mouth *profile, left, right, top float64, colour uint32) {
	at, tone := &c.slice.far, mesh.Hex(colour)
	outer := func(i int) point {
		switch {
		case i < 4:
			return point{left, lerp(groundM, top, float64(i)/3)}
		case i > 7:
			return point{right, lerp(groundM, top, float64(11-i)/3)}
		}
		return point{mouth[i].lat, top}
	}
	for i := range len(mouth) - 1 {
		var q mesh.Quad
		for k, p := range [4]point{mouth[i], mouth[i+1], outer(i + 1), outer(i)} {
			q[k] = c.corner(at, p.lat, p.h, tone)
			q[k].U, q[k].V = p.lat*0.6, p.h
		}
		c.surface(&q, 2*mesh.Stain, mesh.Butted)
		c.bar(at, mouth[i], mouth[i+1], max(0.25, 1.5*at.z/c.eye.focal), colour-0x181818)
	}
}

func (c tunnels) darkMouth(p profile) {
	at, dark := &c.slice.far, mesh.Hex(0x0b0c0d)
	for i := range len(p)/2 - 1 {
		var q mesh.Quad
		for k, j := range [4]int{i, i + 1, len(p) - 2 - i, len(p) - 1 - i} {
			q[k] = c.corner(at, p[j].lat, p[j].h, dark)
		}
		c.mesh.Solid(&q, 0, mesh.Smooth, 1)
	}
}

// portal draws a tunnel's mouth in a wall, under a wooded hill.
func (c tunnels) portal(mouth *profile) {
	const topM = 8
	sl := c.slice
	at := &sl.far
	left, right := min(sl.wall[0].far, mouth[2].lat)-2, max(sl.wall[1].far, mouth[9].lat)+2
	c.hill(left, right, topM)
	c.headwall(mouth, left, right, topM, 0xaaa79e)
	for _, wing := range [2][2]float64{{left + 0.05, left - 9}, {right - 0.05, right + 9}} {
		q := c.across(at, wing[0], wing[1], groundM, topM, mesh.Hex(0x908e86))
		q[2] = c.corner(at, wing[1], 0.4, mesh.Hex(0x908e86))
		c.surface(&mesh.Quad{q[1], q[2], q[3], q[0]}, 0, mesh.SmoothA)
	}
	c.bar(at, point{left - 0.3, topM - 0.35}, point{right + 0.3, topM - 0.35}, 0.2, 0x615f5a)
	c.bar(at, point{left - 0.3, topM}, point{right + 0.3, topM}, 0.55, 0xc2bfb6)
}

// hill rises out of the haze as it is neared, so that it does not appear all at once.
func (c tunnels) hill(left, right, portalM float64) {
	const steps, stepM, highM = 10, 17.0, 26.0
	at := &c.slice.far
	grown := 1 - ease(0.6*c.air.viewM, c.air.viewM, at.s-c.eye.s)
	top := func(lat float64) float64 {
		outM := max(0, left-lat, lat-right)
		return groundM + highM*grown*(1-ease(0, steps*stepM, outM))*(0.93+0.07*math.Cos(outM/9))
	}
	part := func(a, b, low float64) {
		woods := art.Picture{Kind: art.Woods}
		_, hCm := woods.Size()
		var q mesh.Quad
		for k, p := range [4]point{{a, max(low, top(a))}, {b, max(low, top(b))}, {b, low}, {a, low}} {
			q[k] = c.corner(at, p.lat, p.h, mesh.RGB{R: 1, G: 1, B: 1})
			q[k].U, q[k].V = (p.lat-a)/(b-a), max(0, top(p.lat)-p.h)/hCm*100
		}
		c.hideBehind(&q)
		if max(q[0].Near, q[1].Near) < 0.5 {
			pxPerM := c.eye.focal * q[0].Near
			c.mesh.Sprite(&q, woods, stepM*pxPerM, hCm/100*pxPerM, 1, 1)
		}
	}
	over := math.Ceil((right - left) / stepM)
	for i := range int(over) {
		part(lerp(left, right, float64(i)/over), lerp(left, right, float64(i+1)/over), portalM-0.1)
	}
	for i := range steps {
		outM := stepM * float64(i)
		part(left-outM-stepM, left-outM, groundM-1)
		part(right+outM, right+outM+stepM, groundM-1)
	}
}
