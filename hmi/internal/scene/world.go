package scene

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"cabsim/hmi/internal/art"
	"cabsim/signalling/track"
)

// stretch is a length of the line, the nearer end first.
type stretch struct{ from, to float64 }

func (r stretch) holds(s float64) bool      { return r.from <= s && s < r.to }
func (r stretch) grown(by float64) stretch  { return stretch{r.from - by, r.to + by} }
func (r stretch) within(o stretch) stretch  { return stretch{max(r.from, o.from), min(r.to, o.to)} }
func (r stretch) contains(o stretch) bool   { return r.from <= o.from && o.to <= r.to }
func (r stretch) empty() bool               { return r.to <= r.from }
func (r stretch) outside(s float64) float64 { return max(0, r.from-s, s-r.to) }

type featureKind uint8

const (
	isTrack featureKind = iota
	isTunnel
	isDepot
	isSingleLine
	isPlatform
	isNeutral
	isPoints
	isInTheWay // of the scenic track
)

// feature is something that has a length.
type feature struct {
	stretch
	kind  featureKind
	index int     // of the layout's list of that kind
	whole stretch // of a tunnel, from portal to portal
	lat   float64 // how far out the scenic track must swing
}

// bend is a curve, with the heading at its start. Headings are radians clockwise.
type bend struct {
	stretch
	heading, perM float64
}

// world is a layout as seen from one direction, indexed so that a frame can find what is near.
type world struct {
	layout    *track.Layout
	direction track.Direction
	sign      float64
	line      stretch

	bends  []bend
	cells  map[int][]feature
	cuts   []float64 // where a slice must end
	posts  []post
	boards []art.Picture // of each of the layout's boards
	before []float64     // of each signal, where the one before it on its track stands
	scenic bool          // the layout has no second track of its own, so one is drawn as scenery
}

const (
	cellM       = 128
	trackGapM   = 4.3
	scenicEaseM = 140
)

func newWorld(l *track.Layout, direction track.Direction) *world {
	w := &world{layout: l, direction: direction, sign: direction.Sign(), cells: map[int][]feature{}, scenic: true}
	w.line = w.stretchOf(l.Tracks[0].Stretch)
	w.placeBends()
	w.placeTunnels()
	w.placeTracks()
	for i, d := range l.Depots {
		w.place(feature{stretch: w.stretchOf(d), kind: isDepot, index: i})
	}
	for i, single := range l.SingleLines {
		w.place(feature{stretch: w.stretchOf(single.Stretch), kind: isSingleLine, index: i})
	}
	for i := range l.Neutrals {
		dead, _ := l.NeutralSection(i)
		w.place(feature{stretch: w.stretchOf(dead), kind: isNeutral, index: i})
	}
	for i, station := range l.Stations {
		beside := w.deck(&station)
		w.place(feature{stretch: beside, kind: isPlatform, index: i})
		if w.sideOf(station.Side) > 0 {
			w.clearWay(beside, w.offset(l.TrackIndex(station.Track), beside.from)+2*platformEdgeM+platformWideM)
		}
	}
	w.placePosts()
	slices.Sort(w.cuts)
	return w
}

func (w *world) stretchOf(r track.Stretch) stretch {
	return stretch{w.sign * r.Start(w.direction), w.sign * r.End(w.direction)}
}

// sideOf is 1 for the driver's right and -1 for the left.
func (w *world) sideOf(side track.Side) float64 { return (2*float64(side) - 1) * w.sign }

func cellOf(s float64) int { return int(math.Floor(s / cellM)) }

func (w *world) place(f feature) {
	reach := f.grown(scenicEaseM)
	if f.kind != isInTheWay {
		reach = f.stretch
		w.cuts = append(w.cuts, f.from, f.to)
	}
	for cell := cellOf(reach.from); cell <= cellOf(reach.to); cell++ {
		w.cells[cell] = append(w.cells[cell], f)
	}
}

// near lists the features that may hold s.
func (w *world) near(s float64) []feature { return w.cells[cellOf(s)] }

func (w *world) has(kind featureKind, s float64) bool {
	return slices.ContainsFunc(w.near(s), func(f feature) bool { return f.kind == kind && f.holds(s) })
}

func (w *world) clearWay(r stretch, lat float64) {
	w.place(feature{stretch: r, kind: isInTheWay, lat: lat})
}

func (w *world) placeBends() {
	for _, curve := range w.layout.Curves {
		w.bends = append(w.bends, bend{stretch: w.stretchOf(curve.Stretch), perM: w.sideOf(curve.Side) / curve.RadiusM})
	}
	slices.SortFunc(w.bends, func(a, b bend) int { return cmp.Compare(a.from, b.from) })
	heading := math.Pi * float64(w.direction)
	for i := range w.bends {
		b := &w.bends[i]
		b.heading, heading = heading, heading+b.perM*(b.to-b.from)
	}
}

// placeTunnels joins tunnels that touch into one, and lets one that reaches the end of the line run on unseen.
func (w *world) placeTunnels() {
	tunnels := w.layout.Tunnels
	for first := 0; first < len(tunnels); {
		last := first
		for last+1 < len(tunnels) && tunnels[last+1].FromM <= tunnels[last].ToM {
			last++
		}
		whole := w.runOn(w.stretchOf(track.Stretch{FromM: tunnels[first].FromM, ToM: tunnels[last].ToM}))
		for i := first; i <= last; i++ {
			own := w.runOn(w.stretchOf(tunnels[i].Stretch))
			w.place(feature{stretch: own, kind: isTunnel, index: i, whole: whole})
			if tunnels[i].Bore == track.SingleBore {
				w.clearWay(own, twinBoreM)
			}
		}
		first = last + 1
	}
}

func (w *world) runOn(r stretch) stretch {
	if r.from <= w.line.from {
		r.from -= viewM
	}
	if r.to >= w.line.to {
		r.to += viewM
	}
	return r
}

func (w *world) placeTracks() {
	for i, t := range w.layout.Tracks {
		along := w.stretchOf(t.Stretch)
		w.place(feature{stretch: along, kind: isTrack, index: i})
		if i > 0 && t.ToM-t.FromM > w.layout.LengthM/2 {
			w.scenic = false
		}
		if lat := w.sign * t.OffsetM; lat > 0 {
			w.clearWay(along, lat+trackGapM)
		}
	}
	for i := range w.layout.Points {
		toe, way, _ := w.points(i)
		w.place(feature{stretch: stretch{toe + min(0, way*bladeM), toe + max(0, way*bladeM)}, kind: isPoints, index: i})
	}
}

// points says where a set of points has its toe, which way along s its blades run, and to which side it branches.
func (w *world) points(index int) (toe, way, side float64) {
	l := w.layout
	p := &l.Points[index]
	branch, through := &l.Tracks[l.TrackIndex(p.Branch)], &l.Tracks[l.TrackIndex(p.Track)]
	way = w.sign
	if branch.ToM == p.AtM {
		way = -way
	}
	return w.sign * p.AtM, way, math.Copysign(1, w.sign*(branch.OffsetM-through.OffsetM))
}

// offset is where a track lies. The scenic one is track.None.
func (w *world) offset(index int, s float64) float64 {
	if index != track.None {
		t := &w.layout.Tracks[index]
		return w.sign * w.layout.OffsetM(index, max(t.FromM, min(t.ToM, w.sign*s)))
	}
	lat := trackGapM
	for _, f := range w.near(s) {
		if f.kind == isInTheWay {
			lat = max(lat, lerp(f.lat, trackGapM, ease(0, scenicEaseM, f.outside(s))))
		}
	}
	return lat
}

func (w *world) heading(s float64) float64 {
	i := sort.Search(len(w.bends), func(i int) bool { return w.bends[i].from > s })
	if i == 0 {
		return math.Pi * float64(w.direction)
	}
	b := &w.bends[i-1]
	return b.heading + b.perM*(min(s, b.to)-b.from)
}

// height rounds off each change of gradient, as a vertical curve does.
func (w *world) height(s float64) (sum float64) {
	for _, d := range [...]float64{-24, -12, 0, 12, 24} {
		sum += w.layout.HeightM(w.sign * (s + d))
	}
	return sum / 5
}

// nextCut is the first place beyond s at which something begins or ends.
func (w *world) nextCut(s float64) float64 {
	if i := sort.SearchFloat64s(w.cuts, s+0.01); i < len(w.cuts) {
		return w.cuts[i]
	}
	return math.Inf(1)
}
