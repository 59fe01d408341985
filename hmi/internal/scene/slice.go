package scene

import (
	"math"
	"slices"

	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

const (
	firstM = 1    // from the eye to the first slice
	viewM  = 1000 // and to the end of the last
)

// run is a lat at the near end of a slice and at its far end.
type run struct{ near, far float64 }

func level(lat float64) run            { return run{lat, lat} }
func (r run) plus(lat float64) run     { return run{r.near + lat, r.far + lat} }
func (r run) at(share float64) float64 { return lerp(r.near, r.far, share) }
func (r run) least(o run) run          { return run{min(r.near, o.near), min(r.far, o.far)} }
func (r run) most(o run) run           { return run{max(r.near, o.near), max(r.far, o.far)} }

// lane is a track within a slice.
type lane struct {
	run
	track int    // or track.None for the scenic one
	open  [2]run // how far an open point blade moves its left and right rails
}

// roof says what a slice has over it.
type roof uint8

const (
	openAir roof = iota
	boxTunnel
	roundTunnel
)

// slice is a length of the line along which nothing begins or ends.
type slice struct {
	near, far section
	window    mesh.Rect // what nearer crests and tunnels leave of the screen
	eyeLat    float64

	roof           roof
	tunnel         feature
	singleBore     bool
	depot, neutral bool
	own            int // the track that the train will be on
	lanes          []lane
	platforms      []platform
	left, right    run // the outermost tracks
	wall           [2]run
}

func (sl *slice) along() stretch          { return stretch{sl.near.s, sl.far.s} }
func (sl *slice) share(s float64) float64 { return (s - sl.near.s) / (sl.far.s - sl.near.s) }
func (sl *slice) at(s float64) section    { return sl.near.towards(&sl.far, sl.share(s)) }

func (sl *slice) lane(index int) *lane {
	for i := range sl.lanes {
		if sl.lanes[i].track == index {
			return &sl.lanes[i]
		}
	}
	return nil
}

// alike reports whether two slices have the same kind of walls, or none.
func (sl *slice) alike(o *slice) bool {
	return sl.roof == o.roof && (sl.roof == openAir || len(sl.platforms) == len(o.platforms))
}

// firstOf is the first multiple of a spacing that lies in the slice or beyond it.
func (sl *slice) firstOf(spacingM float64) float64 { return math.Ceil(sl.near.s/spacingM) * spacingM }

// survey is what lies ahead of the eye in this frame. It draws nothing.
type survey struct {
	*view
	slices []slice
	trains []train

	oncoming state.Other // stands for the train that approaches a derailment
}

// cut slices the line ahead until it is out of sight.
func (c *survey) cut() {
	const turnedAway = 0.25 // the cosine of a heading at which the line has long left the screen
	c.slices = c.slices[:0]
	start := c.underEye()
	from := c.advance(&start, c.eye.s+firstM)
	from.clear = 1
	window, piece := c.eye.pane(), c.eye.piece
	for from.s < c.eye.s+c.air.viewM && from.cos > turnedAway && !window.Empty() {
		sl := c.nextSlice()
		sl.near, sl.far = from, c.advance(&from, c.endOfSlice(from.s))
		sl.eyeLat = sl.near.z*sl.near.sin - sl.near.x*sl.near.cos
		piece = c.follow(piece, (sl.near.s+sl.far.s)/2)
		sl.own = c.world.layout.Pieces[piece].Track
		c.describe(sl)
		c.light(sl)
		if sl.roof != openAir && len(c.slices) > 1 {
			window = window.Within(c.opening(sl, false))
		}
		sl.window = window
		if sl.roof != openAir {
			window = window.Within(c.opening(sl, true))
		} else {
			window.Bottom = min(window.Bottom, c.groundY(sl)+1)
			window = c.betweenWalls(sl, window)
		}
		from = sl.far
	}
}

// nextSlice appends an empty slice that keeps the room of its lists.
func (c *survey) nextSlice() *slice {
	if len(c.slices) == cap(c.slices) {
		c.slices = append(c.slices, slice{})
	} else {
		c.slices = c.slices[:len(c.slices)+1]
	}
	sl := &c.slices[len(c.slices)-1]
	*sl = slice{lanes: sl.lanes[:0], platforms: sl.platforms[:0]}
	return sl
}

func (c *survey) endOfSlice(s float64) float64 {
	step := 2.0
	for step < 64 && step*8 <= s-c.eye.s {
		step *= 2
	}
	if step > 2 && s-c.eye.s < detailM && slices.ContainsFunc(c.world.near(s), func(f feature) bool { return f.kind == isPoints }) {
		step /= 2 // tracks swing sharply here
	}
	return min((math.Floor((s+0.01)/step)+1)*step, c.world.nextCut(s))
}

// follow goes on from a piece to the one at s, as the points lie.
func (c *survey) follow(piece int, s float64) int {
	w := c.world
	for w.sign*w.layout.Pieces[piece].End(w.direction) < s {
		next := c.state.Wayside.Next(piece, w.direction)
		if next < 0 {
			break
		}
		piece = next
	}
	return piece
}

// describe finds what a slice holds.
func (c *survey) describe(sl *slice) {
	w, middle := c.world, (sl.near.s+sl.far.s)/2
	features := w.near(middle)
	for _, f := range features {
		if f.kind == isTunnel && f.holds(middle) {
			sl.roof, sl.tunnel, sl.singleBore = boxTunnel, f, w.layout.Tunnels[f.index].Bore == track.SingleBore
		}
	}
	sl.depot, sl.neutral = w.has(isDepot, middle), w.has(isNeutral, middle)
	for _, f := range features {
		if f.kind == isTrack && f.holds(middle) && !w.inAnotherBore(sl, f) {
			sl.lanes = append(sl.lanes, w.laneOf(sl, f.index))
		}
	}
	if w.hasScenicTrack(middle) && !sl.singleBore {
		sl.lanes = append(sl.lanes, w.laneOf(sl, track.None))
	}
	for _, f := range features {
		switch {
		case !f.holds(middle):
		case f.kind == isPoints:
			c.setBlades(sl, f.index)
		case f.kind == isPlatform:
			w.addPlatform(sl, f)
		}
	}
	w.measure(sl)
}

func (w *world) hasScenicTrack(s float64) bool {
	return w.scenic && w.line.holds(s) && !w.has(isSingleLine, s) && !w.has(isDepot, s)
}

func (w *world) laneOf(sl *slice, index int) lane {
	return lane{run: run{w.offset(index, sl.near.s), w.offset(index, sl.far.s)}, track: index}
}

// inAnotherBore reports whether a track runs right through a single-bore tunnel, apart from the train's.
func (w *world) inAnotherBore(sl *slice, t feature) bool {
	bore := sl.tunnel.within(w.line)
	return sl.singleBore && t.index != sl.own && t.contains(bore) && w.stretchOf(w.layout.Tracks[sl.own].Stretch).contains(bore)
}

// measure finds how wide the railway is.
func (w *world) measure(sl *slice) {
	own := w.laneOf(sl, sl.own)
	sl.left, sl.right = own.run, own.run
	for i := range sl.lanes {
		sl.left, sl.right = sl.left.least(sl.lanes[i].run), sl.right.most(sl.lanes[i].run)
	}
	sl.wall = [2]run{sl.left.plus(-wallM), sl.right.plus(wallM)}
	for _, p := range sl.platforms {
		sl.wall = [2]run{sl.wall[0].least(p.back()), sl.wall[1].most(p.back())}
	}
	if sl.roof != openAir && sl.scenicLane() != nil { // room for the mouth of its own bore, as it swings out to that
		sl.wall[1] = sl.wall[1].most(sl.right.plus(boreRadiusM + 0.2))
	}
	if sl.singleBore && len(sl.lanes) <= 1 && len(sl.platforms) == 0 {
		sl.roof = roundTunnel
	}
}

// setBlades draws one of the two inner rails of a set of points away from its stock rail.
func (c *survey) setBlades(sl *slice, index int) {
	const throwM = 0.3
	l := c.world.layout
	toe, _, side := c.world.points(index)
	open := sl.lane(l.TrackIndex(l.Points[index].Branch))
	if c.state.Wayside.Reversed(index) {
		open, side = sl.lane(l.TrackIndex(l.Points[index].Track)), -side
	}
	if open != nil {
		gap := func(s float64) float64 { return side * throwM * (1 - math.Abs(s-toe)/bladeM) }
		open.open[int(1-side)/2] = run{gap(sl.near.s), gap(sl.far.s)}
	}
}
