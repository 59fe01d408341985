package scene

import (
	"cmp"
	"slices"
	"sort"

	"cabsim/hmi/internal/art"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// posts paints what stands at one place beside the track: signals, boards, beacons and markers.
type posts struct{ *pen }

// post is a fixed thing at one place. Its lat is from the middle of its track.
type post struct {
	thing
	track int
}

// postOutM is how far beside its track a signal or a board stands.
const postOutM = 2.15

func (w *world) post(draw drawer, on int, atM, lat float64, index int) {
	w.posts = append(w.posts, post{thing{draw: draw, s: w.sign * atM, lat: lat, index: index}, on})
}

func (w *world) placePosts() {
	l := w.layout
	w.placeSigns()
	for i, signal := range l.Signals {
		on := l.TrackIndex(signal.Track)
		if signal.Direction == w.direction {
			w.post(by(posts.signal), on, signal.AtM, -postOutM, i)
		} else {
			w.post(by(posts.signalBack), on, signal.AtM, postOutM, i)
		}
		w.post(by(posts.beacon), on, signal.BeaconM(), -0.28*w.sign*signal.Direction.Sign(), i)
	}
	for i, p := range l.Points {
		_, _, side := w.points(i)
		w.post(by(posts.pointMachine), l.TrackIndex(p.Track), p.AtM, -side*1.95, i)
	}
	for i, t := range l.Tracks {
		for _, end := range []track.Direction{track.Up, track.Down} {
			if l.HasBufferStop(i, end) { // just inside the track, so as to be in one of its slices
				w.post(by(posts.bufferStop), i, t.End(end)-0.05*end.Sign(), 0, i)
			}
		}
	}
	w.placeScenicEnds()
	w.placeStopMarkers()
	w.sortPosts()
	w.linkSignals()
}

func (w *world) sortPosts() {
	slices.SortStableFunc(w.posts, func(a, b post) int { return cmp.Compare(a.s, b.s) })
}

// placeSigns comes first. Signs at one place go left and right of the track in turn, then one above another.
func (w *world) placeSigns() {
	l := w.layout
	for i, b := range l.Boards {
		w.boards = append(w.boards, art.BoardPicture(b))
		if b.Direction == w.direction {
			w.post(by(posts.board), b.Track, b.AtM, 0, i)
		}
	}
	for i, b := range l.Blocks {
		if b.Direction == w.direction {
			w.post(by(posts.blockMarker), l.TrackIndex(b.Track), b.AtM, 0, i)
		}
	}
	w.sortPosts()
	last := map[int]*post{}
	for i := range w.posts {
		p := &w.posts[i]
		if before := last[p.track]; before != nil && p.s-before.s < 12 {
			p.tier = (before.tier + 1) % 6
		}
		p.lat, last[p.track] = postOutM*float64(p.tier%2*2-1), p
	}
	for _, b := range l.Boards {
		if b.Kind == track.NeutralWarningBoard {
			w.post(by(posts.beacon), b.Track, b.AtM, -0.28*w.sign*b.Direction.Sign(), 0)
		}
	}
}

// placeScenicEnds closes the scenic track where it stops short.
func (w *world) placeScenicEnds() {
	for _, s := range w.cuts {
		if before, after := w.hasScenicTrack(s-0.05), w.hasScenicTrack(s+0.05); before && !after {
			w.post(by(posts.bufferStop), track.None, w.sign*(s-0.05), 0, 0)
		} else if after && !before {
			w.post(by(posts.bufferStop), track.None, w.sign*(s+0.05), 0, 0)
		}
	}
}

func (c posts) addPosts() {
	sl, all := c.slice, c.world.posts
	for i := sort.Search(len(all), func(i int) bool { return all[i].s >= sl.near.s }); i < len(all) && all[i].s < sl.far.s; i++ {
		t, on := all[i].thing, all[i].track
		lat, ok := c.latOf(on, t.s)
		if !ok && on == sl.own { // a stop marker can stand beyond the end of its track
			lat, ok = c.world.offset(on, t.s), true
		}
		if t.lat += lat; ok {
			c.add(t)
		}
	}
}

// sign stands a picture on a pole.
func (c posts) sign(t *thing, show shower, halfM float64) {
	at := c.slice.at(t.s)
	h := 1.6 + 1.3*float64(t.tier/2)
	c.pole(&at, t.lat, c.foot(t.lat), h+0.3, 0.07, galvanised)
	c.enlarge(*t, show, c.reflective(&at, t.lat, h), point{halfM * float64(1-t.tier%2*2), 2.4 * halfM}, halfM, c.legible(t.s))
}

// board leaves out the boards of other tracks, which a trainee would take for their own.
func (c posts) board(t *thing) {
	if c.world.layout.Boards[t.index].Track == c.slice.own {
		c.sign(t, posts.showBoard, 0.45)
	}
}

func (c posts) blockMarker(t *thing) { c.sign(t, posts.showBlockMarker, 0.3) }

func (c posts) showBoard(t *thing, foot spot) {
	picture := c.world.boards[t.index]
	picture.Lang = c.options.Lang
	c.stand(foot, picture)
}

func (c posts) showBlockMarker(t *thing, foot spot) {
	c.stand(foot, art.Picture{Kind: art.BlockMarker, Name: text.Plain(c.world.layout.Blocks[t.index].ID)})
}

// beacon is an ATS coil between the rails, with the box that tunes it.
func (c posts) beacon(t *thing) {
	if c.detailed() {
		c.crate(t.s-0.1, 1, t.lat-0.08, t.lat+0.08, bedM, bedM+0.04, 0x33363a)
		c.crate(t.s-0.4, 0.8, t.lat-0.2, t.lat+0.2, bedM+0.03, -0.02, 0xfffbe8)
	}
}

// pointMachine has a sign that shows how its points lie.
func (c posts) pointMachine(t *thing) {
	at := c.slice.at(t.s)
	_, _, side := c.world.points(t.index)
	if c.detailed() {
		c.bar(&at, point{t.lat, bedM + 0.05}, point{t.lat + side*2.6, bedM + 0.05}, 0.06, 0x26282a)
		c.crate(t.s-0.4, 1, t.lat-0.25, t.lat+0.25, groundM+0.1, 0.1, 0xd9b228)
	}
	c.bar(&at, point{t.lat, 0}, point{t.lat, 0.7}, 0.05, 0x26282a)
	c.enlarge(*t, posts.showPointsSign, c.reflective(&at, t.lat, 0.55), point{0, 0.25}, 0.25, c.legible(t.s)/2)
}

func (c posts) showPointsSign(t *thing, foot spot) {
	picture := art.Picture{Kind: art.PointsSign}
	if _, way, side := c.world.points(t.index); c.state.Wayside.Reversed(t.index) {
		picture.Variant = 1
		if way*side > 0 {
			picture.Variant = 2
		}
	}
	c.stand(foot, picture)
}

func (c posts) bufferStop(t *thing) {
	at := c.slice.at(t.s)
	c.stand(c.reflective(&at, t.lat, bedM), art.Picture{Kind: art.BufferFace})
}

func (c posts) obstruction(t *thing) {
	at := c.slice.at(t.s)
	foot := c.reflective(&at, t.lat, bedM)
	c.enlarge(*t, posts.showObstruction, foot, point{}, 0.7, min(c.legible(t.s), 1.4*foot.pxPerM/c.eye.unit))
}

func (c posts) showObstruction(_ *thing, foot spot) { c.stand(foot, art.Picture{Kind: art.Rocks}) }
