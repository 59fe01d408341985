package scene

import (
	"math"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/signalling/track"
)

const (
	plotM     = 80  // each plot beside the line may have one building
	shopsM    = 520 // how far off low buildings are drawn
	treeM     = 12
	yardLampM = 96
	fenceOutM = 3.6
)

// scenery paints what lies beyond the fence.
type scenery struct{ *pen }

// addScenery lines the open railway with fences, trees and flats, and a depot with sheds and floodlights. The index
// of each is its plot, doubled, plus one on the right.
func (c scenery) addScenery() {
	sl := c.slice
	if sl.roof != openAir {
		return
	}
	for right := range 2 {
		side := float64(2*right - 1)
		if c.walledIn(c.slice, right) {
			continue
		}
		if sl.near.s-c.eye.s < 240 && len(sl.platforms) == 0 && !sl.depot {
			c.add(thing{draw: by(scenery.fence), s: sl.far.s, lat: sl.wall[right].near + side*fenceOutM, index: right})
		}
		for plot := math.Floor(sl.near.s / plotM); plot*plotM < sl.far.s; plot++ {
			c.addBuilding(plot*plotM, 2*int(plot)+right, side)
		}
		if !sl.depot {
			c.addTrees(right, side)
			c.addShops(right, side)
			continue
		}
		for s := sl.firstOf(yardLampM); s < sl.far.s; s += yardLampM {
			c.add(thing{draw: by(scenery.floodlight), s: s, lat: sl.wall[right].at(sl.share(s)) + side*2.2})
		}
	}
}

// inside reports whether a side is the inside of a curve near s. That is kept open, so that signals can be seen across it.
func (w *world) inside(s, side float64) bool {
	return (w.heading(s+300)-w.heading(s-300))*side > 0.04 || (w.heading(s+60)-w.heading(s-60))*side > 0.02
}

// outermost is how far to a side the railway reaches anywhere near s, so that scenery keeps clear of it.
func (w *world) outermost(s, side float64) float64 {
	reach := max(0, side*w.offset(track.None, s))
	for _, f := range w.near(s) {
		if f.kind == isTrack {
			reach = max(reach, side*w.sign*w.layout.Tracks[f.index].OffsetM)
		}
	}
	return reach
}

func (c scenery) addTrees(right int, side float64) {
	sl := c.slice
	for s := sl.firstOf(treeM); s < sl.far.s && s-c.eye.s < 620; s += treeM {
		seed := 2*int(s/treeM) + right
		wooded := 0.15 + 0.6*art.Chance(2*int(math.Floor(s/150))+right, 20)
		if art.Chance(seed, 21) < wooded && !c.world.inside(s, side) {
			lat := side * (c.world.outermost(s, side) + 12 + 16*square(art.Chance(seed, 22)))
			c.add(thing{draw: by(scenery.tree), s: s, lat: lat, index: seed})
		}
	}
}

func (c scenery) tree(t *thing) {
	at := c.slice.at(t.s)
	p := c.spot(&at, t.lat, groundM)
	p.pxPerM *= 0.6 + 0.6*art.Chance(t.index, 23)
	p.opacity = 1 - ease(480, 620, t.s-c.eye.s)
	c.stand(p, art.Picture{Kind: art.Tree, Variant: uint8(3 * art.Chance(t.index, 24))})
}

// fence is posts and rails, or here and there a noise barrier.
func (c scenery) fence(t *thing) {
	const panelM, lengthM, postM, green = 8, 256, 4, 0x35684c
	sl := c.slice
	lat := sl.wall[t.index].plus(float64(2*t.index-1) * fenceOutM)
	if art.Chance(2*int(math.Floor(sl.near.s/lengthM))+t.index, 30) < 0.3 {
		barrier := wallOf(art.Picture{Kind: art.Barrier}, stretch{math.Floor(sl.near.s/panelM) * panelM, sl.far.s}, lat, groundM)
		barrier.opacity = 1 - ease(170, 240, sl.near.s-c.eye.s)
		c.hang(barrier)
		return
	}
	for _, h := range [...]float64{0, 0.55, 1.1} {
		c.rod(&sl.near, point{lat.near, h}, &sl.far, point{lat.far, h}, 0.035, green)
	}
	for s := sl.firstOf(postM); s < sl.far.s && s-c.eye.s < 130; s += postM {
		at := sl.at(s)
		c.pole(&at, lat.at(sl.share(s)), groundM, 1.25, 0.08*(1-ease(80, 130, at.z)), green)
	}
}

func (c scenery) addBuilding(s float64, index int, side float64) {
	w := c.world
	switch {
	case w.has(isTunnel, s) || w.has(isTunnel, s+plotM):
	case w.has(isDepot, s) && w.has(isDepot, s+plotM):
		if art.Chance(index, 40) < 0.45 {
			lat := side * (max(w.outermost(s, side), w.outermost(s+plotM, side)) + 20)
			c.add(thing{draw: by(scenery.shed), s: s, lat: lat, index: index})
		}
	case art.Chance(index, 40) < 0.2+0.5*art.Chance(index>>3, 41) && !w.inside(s, side):
		c.add(thing{draw: by(scenery.flats), s: s, lat: side * (w.outermost(s, side) + 75 + 110*art.Chance(index, 42)), index: index})
	}
}

// building draws the side that looks onto the line, and in its first slice the front. t.lat is their corner.
func (c scenery) building(t *thing, front art.Picture, flank wall) {
	flank.opacity *= 1 - ease(0.75*c.air.viewM, 0.95*c.air.viewM, t.s-c.eye.s)
	flank.tone = 0.74
	flank.shines = front.Night
	c.hang(flank)
	if !c.slice.along().holds(t.s) {
		return
	}
	at := c.slice.at(t.s)
	wCm, hCm := front.Size()
	wideM, highM := wCm/100*flank.scale, hCm/100*flank.scale
	left := min(t.lat, t.lat+math.Copysign(wideM, t.lat))
	q := c.across(&at, left, left+wideM, flank.low, flank.low+highM, mesh.RGB{R: 1, G: 1, B: 1})
	for i, uv := range [4][2]float64{{0, 1}, {0, 0}, {1, 0}, {1, 1}} {
		q[i].U, q[i].V = uv[0], uv[1]
		if front.Night {
			q[i].Colour = mesh.RGB{R: 1, G: 1, B: 1}
		}
	}
	if max(q[0].Near, q[3].Near) < 0.5 {
		c.mesh.Sprite(&q, front, math.Abs(q[3].X-q[0].X), q[0].Y-q[1].Y, flank.opacity, flank.opacity)
	}
}

// flats stands a block with either its face or its gable to the line.
func (c scenery) flats(t *thing) {
	front := art.Picture{Kind: art.Flats, Variant: uint8(6 * art.Chance(t.index>>2, 43)), Night: c.air.night}
	flank := front
	flank.Kind = art.Gable
	if art.Chance(t.index, 44) < 0.35 {
		front, flank = flank, front
	}
	scale := 0.7 + 0.45*art.Chance(t.index, 45)
	wCm, _ := flank.Size()
	side := wallOf(flank, stretch{t.s, t.s + wCm/100*scale}, level(t.lat), groundM)
	side.scale = scale
	c.building(t, front, side)
}

// addShops puts runs of low buildings between the trees and the flats.
func (c scenery) addShops(right int, side float64) {
	const frontageM = 20
	sl, w := c.slice, c.world
	for s := math.Floor(sl.near.s/frontageM) * frontageM; s < sl.far.s && s-c.eye.s < shopsM; s += frontageM {
		seed := 2*int(s/frontageM) + right
		built := art.Chance(2*int(math.Floor(s/200))+right, 46) > 0.45 && art.Chance(seed, 47) < 0.6
		if built && !w.inside(s, side) && !w.has(isTunnel, s) && !w.has(isDepot, s) {
			c.add(thing{draw: by(scenery.shops), s: s, lat: side * (w.outermost(s, side) + 36 + 8*art.Chance(seed, 48)), index: seed})
		}
	}
}

func (c scenery) shops(t *thing) {
	picture := art.Picture{Kind: art.Shops, Variant: uint8(4 * art.Chance(t.index, 49)), Night: c.air.night}
	scale := 0.7 + 0.35*art.Chance(t.index, 45)
	side := wallOf(picture, stretch{t.s, t.s + 15*scale}, level(t.lat), groundM)
	side.scale, side.opacity = scale, 1-ease(0.8*shopsM, shopsM, t.s-c.eye.s)
	c.building(t, picture, side)
}

func (c scenery) shed(t *thing) {
	side := wallOf(art.Picture{Kind: art.ShedSide}, stretch{t.s, t.s + 60}, level(t.lat), groundM)
	c.building(t, art.Picture{Kind: art.ShedFront, Lang: c.options.Lang}, side)
}

func (c scenery) floodlight(t *thing) {
	const highM = 15
	at := c.slice.at(t.s)
	c.pole(&at, t.lat, groundM, highM, 0.3, 0xa9afb3)
	c.bar(&at, point{t.lat - 1.3, highM}, point{t.lat + 1.3, highM}, 0.5, 0x5b6064)
	if !c.air.night {
		return
	}
	p := c.spot(&at, t.lat, highM)
	c.shine(p, art.Glow, 7*p.pxPerM, mesh.Hex(0xffd9a0), 0.7*p.Clear, 0)
	for _, out := range [3]float64{-0.9, 0, 0.9} {
		c.shine(p.moved(out, 0), art.Lamp, 0.3*p.pxPerM, mesh.Hex(0xfff3dc), p.Clear, p.Clear)
	}
}
