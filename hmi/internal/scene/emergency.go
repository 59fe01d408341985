package scene

import (
	"math"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// hazards paints the emergencies on the line, and what the crew has put out to protect it.
type hazards struct{ *pen }

const (
	puffGapM   = 8
	flagOutM   = 200 // a stop hand signal is shown this far from the obstruction
	clipAheadM = 19
)

// stretchOfIncident is the length of line that an emergency covers, if it is there to be seen.
func (c *view) stretchOfIncident(kind state.Emergency) (stretch, bool) {
	in := &c.state.Emergencies.Of[kind]
	a, b := c.world.sign*in.AtM, c.world.sign*(in.AtM+kind.LengthM()*in.Sign)
	return stretch{min(a, b), max(a, b)}, in.Afoot()
}

// water lies over the ground that has just been drawn. At its shallowest the heads of the rails stand out of it.
func (c hazards) water() {
	for _, kind := range [...]state.Emergency{state.Flood, state.DeepFlood} {
		pool, there := c.stretchOfIncident(kind)
		part := pool.within(c.slice.along())
		if !there || part.empty() {
			continue
		}
		if kind == state.DeepFlood {
			c.pool(pool, 0.2)
			return
		}
		c.pool(pool, -0.02)
		for _, l := range c.slice.lanes {
			c.flat(l.plus(-railM), -0.04, 0.04, 0, plain(0xd4dade))
			c.flat(l.plus(railM), -0.04, 0.04, 0, plain(0xd4dade))
		}
	}
}

func (c hazards) pool(whole stretch, h float64) {
	const shoreM = 6 // over which it deepens
	sl, part := c.slice, whole.within(c.slice.along())
	near, far := sl.at(part.from), sl.at(part.to)
	side := func(r run) edge { return edge{run{r.at(sl.share(part.from)), r.at(sl.share(part.to))}, h} }
	left, right, mirrored := sl.wall[0].plus(-7), sl.wall[1].plus(7), c.air.haze.Scaled(0.62)
	if sl.roof != openAir || len(sl.platforms) > 0 {
		left, right = sl.left.plus(-platformEdgeM), sl.right.plus(platformEdgeM)
	}
	if sl.roof != openAir {
		mirrored = mesh.Hex(0x27343b)
	}
	q := c.between(&near, &far, side(left), side(right), mesh.Hex(0x4c4634))
	for i := range q { // water mirrors more, the flatter it is seen
		q[i].Colour = q[i].Colour.Scaled(0.7).Plus(mirrored.Scaled(0.45 + 0.55*ease(6, 70, 1/q[i].Near)))
	}
	c.mesh.Solid(&q, 0, mesh.Butted, lerp(0.25, 1, ease(0, shoreM, (part.from+part.to)/2-whole.from)))
	for s := math.Ceil(part.from); s < part.to && s-c.eye.s < 110; s++ {
		at, share := sl.at(s), sl.share(s)
		for i := range 3 {
			sway := math.Sin(c.state.TimeS*1.3 + 9*art.Chance(int(s), i))
			lat := lerp(left.at(share)+0.6, right.at(share)-0.6, art.Chance(int(s), 20+i)) + 0.1*sway
			a, b := c.corner(&at, lat-0.4, h, mesh.RGB{}), c.corner(&at, lat+0.4, h, mesh.RGB{})
			a.Colour = mirrored.Scaled(1.5).Plus(mesh.Hex(0x202424))
			b.Colour = a.Colour
			c.mesh.Line(&a, &b, c.eye.unit, c.eye.unit, 0.3+0.25*sway)
		}
	}
}

func (c hazards) addHazards() {
	sl, all := c.slice, &c.state.Emergencies
	own, _ := c.latOf(sl.own, sl.near.s)
	if smoke, there := c.stretchOfIncident(state.Smoke); there {
		for s := sl.firstOf(puffGapM); s < sl.far.s; s += puffGapM {
			if smoke.holds(s) {
				c.add(thing{draw: by(hazards.smoke), s: s, lat: own, index: int(s / puffGapM)})
			}
		}
	}
	if at, there := c.stretchOfIncident(state.Person); there && sl.along().holds(at.from) && !all.Of[state.Person].Done.Has(state.FirstAid) {
		if lat, ok := c.latOf(all.Of[state.Person].Track, at.from); ok {
			c.add(thing{draw: by(hazards.person), s: at.from, lat: lat})
		}
	}
	for i := range sl.platforms {
		c.addStopLamps(&sl.platforms[i])
	}
	c.addProtection()
	c.addEvacuees(own)
}

// smoke is one slab of billows, which roll upwards. The fire beneath lights the first of them.
func (c hazards) smoke(t *thing) {
	at, tunnel := c.slice.at(t.s), c.slice.roof != openAir
	whole, _ := c.stretchOfIncident(state.Smoke)
	highM, fade := 12.0, ease(2, 14, t.s-c.eye.s)
	if tunnel {
		highM = 4.6
	}
	for i := range 5 {
		seed := 5*t.index + i
		_, rise := math.Modf(c.state.TimeS/9 + art.Chance(seed, 1))
		p := c.spot(&at, t.lat+(art.Chance(seed, 2)-0.4)*(3+highM/2*rise), 0.6+rise*highM)
		p.Colour = p.Colour.Scaled(0.42).Plus(mesh.Hex(0x1c1b1a))
		if tunnel || c.air.night {
			p.Colour, p.Clear = p.Colour.Plus(mesh.Hex(0x46403a).Mix(mesh.Hex(0x8a4a1c), square(1-rise))), math.Sqrt(p.Clear)
		}
		c.puff(p, (2+highM/4*rise)*p.pxPerM, seed, 0.85*fade*ease(0, 0.15, rise)*(1-ease(0.75, 1, rise)))
	}
	if t.s-whole.from < puffGapM {
		flicker := 0.6 + 0.12*math.Sin(c.state.TimeS*7) + 0.08*math.Sin(c.state.TimeS*11.3)
		p := c.spot(&at, t.lat+1.4, 0.3)
		c.shine(p, art.Glow, max(2.6*p.pxPerM, 12*c.eye.unit), mesh.Hex(0xff7a1e), flicker*fade*c.carries(t.s), 0)
	}
}

func (c *pen) puff(p spot, radiusPx float64, seed int, opacity float64) {
	q := p.around(2*radiusPx, 2*radiusPx)
	c.mesh.Sprite(&q, art.Picture{Kind: art.Puff, Variant: uint8(seed & 3)}, 2*radiusPx, 2*radiusPx, opacity, opacity)
}

func (c hazards) person(t *thing) {
	at := c.slice.at(t.s)
	c.enlarge(*t, func(c posts, _ *thing, feet spot) { c.stand(feet, art.Picture{Kind: art.Fallen}) },
		c.reflective(&at, t.lat, bedM), point{0, 0.5}, 0.5, 9*ease(20, 160, t.s-c.eye.s))
}

// failedDoors reports whether a station's platform doors have a fault. Such a station is drawn with them, whatever
// the route says.
func (c *view) failedDoors(station int) bool {
	all := &c.state.Emergencies
	dead, jam := &all.Of[state.PlatformDoors], &all.Of[state.PlatformJam]
	return all.Live && ((dead.Stage != state.NotSet && dead.Station == station) || (jam.Stage != state.NotSet && jam.Station == station))
}

// standOn puts a thing on a platform, if its place is in this slice.
func (c hazards) standOn(p *platform, draw drawer, s, outM float64, index int) {
	if sl := c.slice; p.track != track.None && sl.along().holds(s) {
		c.add(thing{draw: draw, s: s, lat: p.out(outM).at(sl.share(s)), index: index})
	}
}

func (c hazards) addStopLamps(p *platform) {
	if stop := &c.state.Emergencies.Of[state.PlatformStop]; stop.Stage != state.NotSet && stop.Station == p.station {
		for i := range 4 {
			c.standOn(p, by(hazards.stopLamp), lerp(p.along.from+0.5, p.along.to-2, float64(i)/3), 0.1, 0)
		}
	}
}

// addDoorBoard adds what stands at the head of a platform that has doors.
func (c hazards) addDoorBoard(p *platform) {
	jam, shows := &c.state.Emergencies.Of[state.PlatformJam], art.DoorsShut
	switch {
	case jam.Stage == state.Going && jam.Station == p.station:
		shows = art.DoorsFaulty
	case c.state.Doors.Platform && (p.station == c.state.Station.Index || c.failedDoors(p.station)):
		shows = art.DoorsOpen
	}
	c.standOn(p, by(hazards.doorBoard), p.along.to-7, 1.2, int(shows))
	if shows == art.DoorsFaulty && jam.Instructed {
		c.standOn(p, by(posts.worker), p.along.to-3, 0.5, int(art.GreenFlag))
	}
}

// stopLamp flashes once a second.
func (c hazards) stopLamp(t *thing) {
	const upM = 2.7
	at := c.slice.at(t.s)
	c.pole(&at, t.lat, platformUpM, upM, 0.07, 0x8b9196)
	foot := c.reflective(&at, t.lat, upM)
	c.stand(foot, art.Picture{Kind: art.StopSign, Lang: c.options.Lang})
	if _, part := math.Modf(c.state.TimeS); part < 0.55 && c.state.Emergencies.Of[state.PlatformStop].Afoot() {
		c.lamp(foot.moved(0, 0.56), 0.17, lampRed, c.carries(t.s))
		c.shine(foot.moved(0, 0.56), art.Glow, 22*c.eye.unit, mesh.Hex(lampRed), 0.7*c.carries(t.s), 0)
	}
}

func (c hazards) doorBoard(t *thing) {
	const upM = 2.6
	at := c.slice.at(t.s)
	c.pole(&at, t.lat, platformUpM, upM, 0.07, 0x8b9196)
	p := c.spot(&at, t.lat, upM)
	p.Colour = mesh.RGB{R: 1, G: 1, B: 1} // it is lit from inside
	c.stand(p, art.Picture{Kind: art.DoorBoard, Variant: uint8(t.index), Lang: c.options.Lang})
}

// nextLane is the track nearest to the train's own, or nil.
func (sl *slice) nextLane() (next *lane) {
	own := sl.lane(sl.own)
	for i := range sl.lanes {
		l := &sl.lanes[i]
		if own != nil && l != own && (next == nil || math.Abs(l.near-own.near) < math.Abs(next.near-own.near)) {
			next = l
		}
	}
	return next
}

func (c hazards) addProtection() {
	sl, out := c.slice, c.state.Emergencies.Standing
	next := sl.nextLane()
	if next == nil || c.state.Train.SpeedKmh > 0 {
		return
	}
	if s := c.eye.s + clipAheadM; out.Has(state.Clip) && sl.along().holds(s) {
		c.add(thing{draw: by(hazards.clip), s: s, lat: next.at(sl.share(s))})
	}
	if s := c.eye.s + flagOutM; out.Has(state.FlagNextLine) && sl.along().holds(s) {
		c.add(thing{draw: by(posts.worker), s: s, lat: next.at(sl.share(s)) + 2, index: int(art.RedFlag)})
	}
}

func (c hazards) clip(t *thing) {
	at := c.slice.at(t.s)
	for _, side := range [2]float64{-1, 1} {
		rail := t.lat + side*railM
		c.bar(&at, point{rail, 0.04}, point{t.lat + side*0.2, -0.08}, 0.035, 0xff8a3c)
		c.bar(&at, point{rail, -0.04}, point{rail, 0.12}, 0.12, 0xffd21e)
	}
	c.bar(&at, point{t.lat - 0.2, -0.08}, point{t.lat + 0.2, -0.08}, 0.035, 0xff8a3c)
}

// addEvacuees files the passengers away from the cab's end door, between the rails.
func (c hazards) addEvacuees(lat float64) {
	const people, gapM, walkMS = 24, 2.6, 1.1
	all := &c.state.Emergencies
	if all.TaskS == 0 || all.Task != state.Evacuate || all.Platform != track.None {
		return
	}
	for i := range people {
		s := c.eye.s + 6 + math.Mod(c.state.TimeS*walkMS+gapM*float64(i), people*gapM)
		if c.slice.along().holds(s) {
			c.add(thing{draw: by(hazards.evacuee), s: s, lat: lat, index: i})
		}
	}
}

func (c hazards) evacuee(t *thing) {
	at := c.slice.at(t.s)
	p := c.spot(&at, t.lat+1.1*(art.Chance(t.index, 5)-0.5), bedM+0.02*math.Sin(c.state.TimeS*9+float64(t.index)))
	p.opacity = ease(6, 8, t.s-c.eye.s) * (1 - ease(50, 68, t.s-c.eye.s))
	c.stand(p, art.Picture{Kind: art.Passenger, Variant: uint8(t.index%6) + art.Leaving})
}
