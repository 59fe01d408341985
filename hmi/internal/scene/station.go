package scene

import (
	"math"
	"slices"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/signalling/track"
)

const (
	platformEdgeM = 1.65 // from the middle of the track
	platformUpM   = 1.1
	platformWideM = 6
	canopyUpM     = 4.75
	bayM          = 16 // between columns
	lineBlue      = 0x1c9ad6

	// A platform is drawn this much longer at its head, or a driver who has stopped would see none of it.
	apronM = 11
)

// stations paints platforms and what stands on them.
type stations struct{ *pen }

// platform is the part of one that lies in a slice.
type platform struct {
	along   stretch
	edge    run
	side    float64 // 1 if it lies to the right of its track
	wideM   float64
	island  bool // it has a track behind it, and no wall
	station int
	track   int
}

func (p *platform) out(m float64) run { return p.edge.plus(p.side * m) }
func (p *platform) back() run         { return p.out(p.wideM) }

// platformAlong reports whether the left or the right wall is the back of a platform.
func (sl *slice) platformAlong(right int) bool {
	return slices.ContainsFunc(sl.platforms, func(p platform) bool { return p.back() == sl.wall[right] })
}

// deck is where a station's platform is drawn.
func (w *world) deck(station *track.Station) stretch {
	along := w.stretchOf(station.Platform())
	if station.Direction == w.direction {
		return stretch{along.from, along.to + apronM}
	}
	return stretch{along.from - apronM, along.to}
}

// addPlatform gives a slice a station's platform, and one for the scenic track unless that shares it.
func (w *world) addPlatform(sl *slice, f feature) {
	station := &w.layout.Stations[f.index]
	own := sl.lane(w.layout.TrackIndex(station.Track))
	if own == nil {
		return
	}
	side := w.sideOf(station.Side)
	sl.addPlatform(f, own, side)
	if scenic := sl.scenicLane(); scenic != nil && side < 0 {
		sl.addPlatform(f, scenic, 1)
	}
}

func (sl *slice) addPlatform(f feature, beside *lane, side float64) {
	p := platform{along: f.stretch, edge: beside.plus(side * platformEdgeM), side: side, wideM: platformWideM, station: f.index, track: beside.track}
	for _, l := range sl.lanes {
		if room := (l.near-p.edge.near)*side - platformEdgeM; room > -platformEdgeM && room < platformWideM+1 {
			p.wideM, p.island = max(0.6, min(p.wideM, room)), true
		}
	}
	for _, other := range sl.platforms {
		if other.edge == p.edge {
			return
		}
	}
	sl.platforms = append(sl.platforms, p)
}

func (c stations) addPlatforms() {
	sl := c.slice
	for i := range sl.platforms {
		p := &sl.platforms[i]
		c.add(thing{draw: by(stations.platform), s: sl.far.s, lat: p.back().near, index: i})
		if c.world.layout.Stations[p.station].PlatformDoors || c.failedDoors(p.station) {
			c.add(thing{draw: by(stations.platformDoors), s: sl.far.s, lat: p.out(0.2).near, index: i})
			hazards(c).addDoorBoard(p)
		}
		for s := sl.firstOf(bayM / 2); s < sl.far.s && p.wideM > 3 && s-c.eye.s < 300; s += bayM / 2 {
			c.furnish(p, i, s)
		}
	}
}

// furnish puts a column at each bay, a name board at every third, and people between.
func (c stations) furnish(p *platform, index int, s float64) {
	if !p.along.grown(-6).holds(s) {
		return
	}
	half, lat := int(math.Round(s/(bayM/2))), p.out(p.wideM/2).at(c.slice.share(s))
	switch {
	case half%2 == 0:
		c.add(thing{draw: by(stations.column), s: s, lat: lat + p.side*0.6, index: index})
	case (half%6+6)%6 == 1:
		c.add(thing{draw: by(stations.nameBoard), s: s, lat: lat - p.side*0.9, index: p.station})
	}
	if art.Chance(half, index) < 0.55 && s-c.eye.s < 200 && p.along.grown(-14).holds(s) {
		c.add(thing{draw: by(stations.passenger), s: s, lat: lat + (art.Chance(half, 9+index)-0.6)*p.side*(p.wideM-3), index: half + index})
	}
}

func (c stations) platform(t *thing) {
	sl := c.slice
	p := &sl.platforms[t.index]
	if !p.island {
		c.backWall(p)
	}
	if p.wideM > 3 {
		c.canopy(p)
	}
	face := p.edge
	if (sl.eyeLat-p.back().near)*p.side > 0 {
		face = p.back()
	}
	// Walls, floor and roof meet edge to edge, with nothing drawn behind them, so only what lies on top is smoothed.
	c.strip(edge{face, floorM}, edge{face, platformUpM}, plain(0x45433f), mesh.SmoothA)
	c.upright(face, platformUpM-0.22, platformUpM, plain(0x98958d))
	c.strip(edge{p.edge, platformUpM}, edge{p.back(), platformUpM}, plain(0xaeaaa1), mesh.Butted)
	c.seams(p, platformUpM, 2, 0x96928a)
	c.edgeLines(p.edge, p.side, p.wideM)
	if p.island && p.wideM > 3 {
		c.edgeLines(p.back(), -p.side, p.wideM)
	}
	if sl.near.s-p.along.from < 0.02 {
		c.face(&sl.near, p.edge.near, p.back().near, groundM, platformUpM, 0x8f8c85)
		c.face(&sl.near, p.edge.near, p.back().near, platformUpM-0.22, platformUpM, 0xb5b2a9)
		if p.wideM > 3 {
			c.face(&sl.near, p.out(0.3).near, p.back().near, canopyUpM, c.canopyTop(), 0x3f6f9a)
		}
	}
}

// seams draws the joints across a platform's floor or roof, which show how fast it is passing.
func (c stations) seams(p *platform, h, spacingM float64, colour uint32) {
	sl := c.slice
	for s := sl.firstOf(spacingM); s < sl.far.s && s-c.eye.s < 15*spacingM; s += spacingM {
		at, share := sl.at(s+0.1), sl.share(s)
		c.bar(&at, point{p.out(0.3).at(share), h}, point{p.back().at(share), h}, 0.1/(1+at.z/2)*spacingM/2, colour)
	}
}

func (c stations) edgeLines(along run, side, wideM float64) {
	c.flat(along, 0, side*0.16, platformUpM, plain(0xe4e2da))
	if wideM > 1.2 {
		c.flat(along, side*0.6, side*0.95, platformUpM, plain(0xe3b520))
	}
}

func (c stations) backWall(p *platform) {
	picture := art.Picture{Kind: art.StationWall}
	if c.slice.roof == openAir {
		picture.Variant = 1
	}
	for _, h := range [2]float64{platformUpM, canopyUpM - 0.5} { // behind the picture's soft edges
		c.strip(edge{p.back(), h}, edge{p.back(), h + 0.5}, plain(0xb9b6ac), mesh.Butted)
	}
	wall := wallOf(picture, p.along, p.back(), platformUpM-0.1)
	wall.tone, wall.hides = 1, true
	c.hang(wall)
	c.wallBoards(p, p.back())
}

func (c stations) wallBoards(p *platform, back run) {
	if !c.detailed() {
		return
	}
	const spacingM, lengthM = 2 * bayM, 2.6 * 1.4
	for s := c.slice.firstOf(spacingM) - spacingM + 6; s < c.slice.far.s; s += spacingM {
		if r := (stretch{s, s + lengthM}); p.along.contains(r) {
			board := wallOf(c.nameOf(p.station), r, back, 2.3)
			board.scale, board.tone = 1.4, 1
			c.hang(board)
		}
	}
}

func (c stations) canopyTop() float64 {
	if c.slice.roof == openAir {
		return canopyUpM + 0.5
	}
	return ceilingM
}

func (c stations) canopy(p *platform) {
	front, back := p.out(0.3), p.back()
	if p.island {
		back = p.out(p.wideM - 0.3)
	}
	under := uint32(0xd0d2d0)
	if c.slice.roof == openAir {
		under = 0xa4a9ad
	}
	c.strip(edge{front, canopyUpM}, edge{back, canopyUpM}, plain(under), mesh.Butted)
	c.seams(p, canopyUpM, 4, under-0x1c1c1c)
	if (c.slice.eyeLat-back.near)*p.side > 0 {
		front = back
	}
	if c.slice.roof == openAir {
		c.upright(front, canopyUpM, c.canopyTop(), plain(0x3f6f9a))
	} else {
		c.strip(edge{front, canopyUpM}, edge{front, ceilingM}, plain(0x3f6f9a), mesh.Butted)
		c.rod(&c.slice.near, point{front.near, canopyUpM}, &c.slice.far, point{front.far, canopyUpM}, 0.12, 0x3f6f9a)
	}
	c.shining(p.along, edge{p.out(1.1), canopyUpM - 0.04}, edge{p.out(1.32), canopyUpM - 0.04}, 0xffffff)
	c.shining(p.along, edge{p.out(p.wideM - 1.32), canopyUpM - 0.04}, edge{p.out(p.wideM - 1.1), canopyUpM - 0.04}, 0xffffff)
}

func (c stations) column(t *thing) {
	at := c.slice.at(t.s)
	thickM := 0.26
	if c.slice.roof != openAir {
		thickM = 0.7
	}
	c.pole(&at, t.lat, platformUpM, canopyUpM, thickM, 0xdcdcd6)
	c.pole(&at, t.lat, 2.75, 3.05, thickM, lineBlue)
}

func (c stations) nameOf(station int) art.Picture {
	return art.Picture{Kind: art.NameBoard, Name: c.world.layout.Stations[station].Title()}
}

func (c stations) nameBoard(t *thing) {
	const upM = 3.6
	at := c.slice.at(t.s)
	for _, out := range [2]float64{-1, 1} {
		c.bar(&at, point{t.lat + out, upM + 0.6}, point{t.lat + out, canopyUpM}, 0.04, 0x4a4e52)
	}
	p := c.spot(&at, t.lat, upM)
	p.Colour = mesh.RGB{R: 1, G: 1, B: 1} // it is lit from inside
	c.stand(p, c.nameOf(t.index))
}

func (c stations) passenger(t *thing) {
	at := c.slice.at(t.s)
	p := c.spot(&at, t.lat, platformUpM)
	p.pxPerM *= 0.92 + 0.12*art.Chance(t.index, 3)
	c.stand(p, art.Picture{Kind: art.Passenger, Variant: uint8(6 * art.Chance(t.index, 4))})
}

func (c stations) platformDoors(t *thing) {
	p := &c.slice.platforms[t.index]
	picture := art.Picture{Kind: art.PlatformDoors}
	if c.state.Doors.Platform && p.track != track.None && p.station == c.state.Station.Index {
		picture.Variant = 1
	}
	c.hang(wallOf(picture, c.world.stretchOf(c.world.layout.Stations[p.station].Platform()), p.out(0.2), platformUpM))
}
