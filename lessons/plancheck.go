package lessons

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"cabsim/internal/command"
	"cabsim/internal/text"
	"cabsim/internal/tomlfile"
	"cabsim/signalling/track"
)

// planChecker finds what cannot be built: ids that clash or name nothing, and things off their track or on top of
// one another.
type planChecker struct {
	checker
	tracks   map[string]track.Stretch
	trackIDs []string
	taken    map[place]string // by the id of what stands there
}

// place is somewhere that only one thing of a kind can be.
type place struct {
	list, track string
	direction   track.Direction
	atM         float64
}

func (c checker) checkPlan(p *track.Plan) {
	whole := track.Stretch{ToM: p.LengthM}
	pc := planChecker{c, map[string]track.Stretch{"": whole, track.Main: whole}, []string{track.Main}, map[place]string{}}
	pc.checkTracks(p)
	pc.checkPoints(p)
	pc.checkPosts(p)
	pc.checkStretches(p)
	pc.checkSections(p)
	pc.checkAutomatic(p)
}

// ids checks the ids of a list, and returns them.
func ids[T any](c checker, list string, items []T, idOf func(T) string) []string {
	all, seen := make([]string, len(items)), map[string]bool{}
	for i, it := range items {
		all[i] = idOf(it)
		path := item(list, i, "id")
		switch id := all[i]; {
		case id == "" && c.node(path).Kind != tomlfile.String: // left out, which has been said
		case id == "" || len(id) > 100 || strings.ContainsAny(id, `"'“”#()<>=!&|`) || id != strings.Join(strings.Fields(id), " "):
			c.add(path, "lesson.bad_id", id)
		case seen[id]:
			c.add(path, "lesson.same_id", id)
		}
		seen[all[i]] = true
	}
	return all
}

// refers checks that an id names something.
func (c checker) refers(path, thing, id string, known []string) bool {
	found := slices.Contains(known, id)
	if !found && id != "" && !c.full() {
		c.problems.AddError(c.root.At(path), command.NoSuch(text.Of("script.thing_"+thing), id, known))
	}
	return found
}

func trackName(id string) string { return cmp.Or(id, track.Main) }

// onTrack checks that a distance lies on the track that an item names.
func (c planChecker) onTrack(list string, i int, key, trackID string, atM float64) bool {
	if !c.refers(item(list, i, "track"), "track", trackName(trackID), c.trackIDs) {
		return false
	}
	on := c.tracks[trackID]
	if !on.Holds(atM) {
		c.add(item(list, i, key), "lesson.off_track", key, atM, trackName(trackID), on.FromM, on.ToM)
	}
	return on.Holds(atM)
}

func (c planChecker) stretch(list string, i int, trackID string, s track.Stretch) {
	if s.ToM <= s.FromM {
		c.add(item(list, i, "to_m"), "lesson.backwards", s.ToM, s.FromM)
	} else if c.onTrack(list, i, "from_m", trackID, s.FromM) {
		c.onTrack(list, i, "to_m", trackID, s.ToM)
	}
}

// alone checks that nothing else of an item's list stands at its place.
func (c planChecker) alone(i int, key, id string, at place) {
	at.track = trackName(at.track)
	if other, taken := c.taken[at]; taken {
		c.add(item(at.list, i, key), "lesson.same_place", at.list, at.atM, other)
	}
	c.taken[at] = cmp.Or(id, c.root.At(item(at.list, i, key)).String())
}

// trackGapM is the least that two tracks can lie apart.
const trackGapM = 3

func (c *planChecker) checkTracks(p *track.Plan) {
	ids(c.checker, "track", p.Tracks, func(t track.Track) string { return t.ID })
	laid := []track.Track{{ID: track.Main, Stretch: c.tracks[""]}}
	for i, t := range p.Tracks {
		if t.ID == track.Main || t.ID == "" {
			c.add(item("track", i, "id"), "lesson.same_id", track.Main)
			continue
		}
		c.stretch("track", i, "", t.Stretch)
		for _, other := range laid {
			// A crossover lies between the tracks that it joins.
			isLink := min(t.ToM-t.FromM, other.ToM-other.FromM) <= 3*track.TurnoutM
			if t.FromM < other.ToM && other.FromM < t.ToM && math.Abs(t.OffsetM-other.OffsetM) < trackGapM && !isLink {
				c.add(item("track", i, "offset_m"), "lesson.tracks_overlap", t.ID, other.ID, trackGapM)
			}
		}
		c.tracks[t.ID], c.trackIDs, laid = t.Stretch, append(c.trackIDs, t.ID), append(laid, t)
	}
}

func (c planChecker) checkPoints(p *track.Plan) {
	ids(c.checker, "points", p.Points, func(p track.Points) string { return p.ID })
	for i, points := range p.Points {
		if !slices.Contains([]int{8, 10, 12, 15}, points.Number) {
			c.add(item("points", i, "number"), "lesson.turnout_number")
		}
		if !c.onTrack("points", i, "at_m", points.Track, points.AtM) ||
			!c.refers(item("points", i, "branch"), "track", points.Branch, c.trackIDs[1:]) {
			continue
		}
		through, branch := c.tracks[points.Track], c.tracks[points.Branch]
		switch {
		case points.Branch == points.Track || points.AtM == through.FromM || points.AtM == through.ToM:
			c.add(item("points", i, "at_m"), "lesson.points_through", points.ID, trackName(points.Track))
		case points.AtM != branch.FromM && points.AtM != branch.ToM:
			c.add(item("points", i, "at_m"), "lesson.points_nowhere", points.ID, points.Branch, branch.FromM, branch.ToM)
		default:
			c.alone(i, "at_m", points.ID, place{list: "points", track: points.Track, atM: points.AtM})
			c.alone(i, "at_m", points.ID, place{list: "points", track: points.Branch, atM: points.AtM})
		}
	}
}

// post checks something that a train passes on its way: there must be track beyond it.
func (c planChecker) post(list string, i int, key string, p track.Post) {
	if !c.onTrack(list, i, key, p.Track, p.AtM) {
		return
	}
	if p.AtM == c.tracks[p.Track].End(p.Direction) {
		c.add(item(list, i, key), "lesson.at_the_end", p.ID, trackName(p.Track))
	}
	c.alone(i, key, p.ID, place{list, p.Track, p.Direction, p.AtM})
}

func (c planChecker) checkPosts(p *track.Plan) {
	signals := ids(c.checker, "signal", p.Signals, func(s track.Signal) string { return s.ID })
	for i, s := range p.Signals {
		c.post("signal", i, "at_m", s.Post)
		if on, known := c.tracks[s.Track]; known && on.Holds(s.AtM) && !on.Holds(s.BeaconM()) && trackName(s.Track) != track.Main {
			c.add(item("signal", i, "at_m"), "lesson.no_room_for_beacon", s.ID, track.BeaconLeadM)
		}
	}
	ids(c.checker, "block", p.Blocks, func(b track.Block) string { return b.ID })
	for i, b := range p.Blocks {
		c.post("block", i, "at_m", b.Post)
	}
	ids(c.checker, "station", p.Stations, func(s track.Station) string { return s.ID })
	for i, s := range p.Stations {
		c.post("station", i, "stop_m", track.Post{ID: s.ID, AtM: s.StopM, Track: s.Track, Direction: s.Direction})
	}
	var points []string
	for _, p := range p.Points {
		points = append(points, p.ID)
	}
	ids(c.checker, "path", p.Paths, func(p track.Path) string { return p.ID })
	for i, path := range p.Paths {
		c.refers(item("path", i, "signal"), "signal", path.Signal, signals)
		if path.Signal == "" {
			c.add(item("path", i, "signal"), "lesson.bad_id", "")
		}
		if at := slices.Index(signals, path.Signal); path.Shunt && at >= 0 && p.Signals[at].Kind == track.ShuntSignal {
			c.add(item("path", i, "shunt"), "single.shunt_path", path.Signal)
		}
		for _, id := range path.Reverse {
			c.refers(item("path", i, "reverse"), "points", id, points)
		}
	}
}

// apart checks the stretches of a list, no two of which may overlap on one track.
func apart[T any](c planChecker, list string, items []T, where func(T) (string, track.Stretch)) {
	for i, it := range items {
		on, s := where(it)
		c.stretch(list, i, on, s)
		for _, earlier := range items[:i] {
			if otherOn, other := where(earlier); trackName(on) == trackName(otherOn) && s.FromM < other.ToM && other.FromM < s.ToM {
				c.add(item(list, i, "from_m"), "lesson.overlap", list, other.FromM, other.ToM)
				break
			}
		}
	}
}

func (c planChecker) checkStretches(p *track.Plan) {
	apart(c, "curve", p.Curves, func(v track.Curve) (string, track.Stretch) { return "", v.Stretch })
	apart(c, "tunnel", p.Tunnels, func(t track.Tunnel) (string, track.Stretch) { return "", t.Stretch })
	apart(c, "depot", p.Depots, func(s track.Stretch) (string, track.Stretch) { return "", s })
	apart(c, "single_line", p.SingleLines, func(s track.SingleLine) (string, track.Stretch) { return s.Track, s.Stretch })
	ids(c.checker, "single_line", p.SingleLines, func(s track.SingleLine) string { return s.ID })
	for i, s := range p.SingleLines {
		if s.Working != track.AutomaticWorking && !allUnderATS(p, s.Stretch) {
			c.add(item("single_line", i, "working"), "single.needs_ats", s.Working.String())
		}
	}
	for i, limit := range p.Limits {
		c.stretch("limit", i, limit.Track, limit.Stretch)
	}
}

// allUnderATS reports whether ATS governs the whole of a stretch.
func allUnderATS(p *track.Plan, s track.Stretch) bool {
	system, sinceM := p.System, -1.0
	for _, change := range p.Changeovers {
		if change.AtM > s.FromM && change.AtM < s.ToM && change.To != track.ATS {
			return false
		}
		if change.AtM <= s.FromM && change.AtM > sinceM {
			system, sinceM = change.To, change.AtM
		}
	}
	return system == track.ATS
}

// neutralRoomM is the length that a neutral section needs to itself.
const neutralRoomM = 100

func (c planChecker) checkSections(p *track.Plan) {
	for i, g := range p.Gradients {
		c.onTrack("gradient", i, "at_m", "", g.AtM)
		c.alone(i, "at_m", "", place{list: "gradient", atM: g.AtM})
	}
	for i, change := range p.Changeovers {
		c.onTrack("changeover", i, "at_m", "", change.AtM)
		c.alone(i, "at_m", "", place{list: "changeover", atM: change.AtM})
	}
	apart(c, "neutral", p.Neutrals, func(n track.Neutral) (string, track.Stretch) {
		return "", track.Stretch{FromM: n.AtM, ToM: n.AtM + neutralRoomM}
	})
}
