package headway

import (
	"math"
	"slices"
	"strconv"

	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// System is one way of signalling the route.
type System struct {
	ID      string
	system  track.System
	aspects track.Sequence
	infill  track.Infill
	layout  int
	warning int // the blocks from the first warning to the occupied one; 0 where a curve does the warning
}

// Title is the system's name.
func (s System) Title() text.Text { return text.Of("headway.system_" + s.ID) }

// Systems lists those that are compared, oldest first.
func Systems() []System {
	return []System{
		{ID: "aspects_3", aspects: track.ThreeAspect, warning: 1},
		{ID: "aspects_4", aspects: track.FourAspect, warning: 3},
		{ID: "aspects_5", aspects: track.FiveAspect, warning: 3},
		{ID: "aspects_metro", aspects: track.Metro, warning: 3},
		{ID: "atc", system: track.ATC, warning: 4},
		{ID: "distance_to_go", system: track.ATP},
		{ID: "etcs", system: track.ETCS, aspects: track.FiveAspect, warning: 3},
		{ID: "etcs_infill_balise", system: track.ETCS, aspects: track.FiveAspect, warning: 3, infill: track.InfillBalise},
		{ID: "etcs_infill_loop", system: track.ETCS, aspects: track.FiveAspect, warning: 3, infill: track.InfillLoop},
		{ID: "cbtc_1", system: track.CBTC, layout: 1},
		{ID: "cbtc_2", system: track.CBTC, layout: 2},
		{ID: "cbtc_3", system: track.CBTC, layout: 3},
		{ID: "cbtc_4", system: track.CBTC, layout: 4},
	}
}

// Our own figures for the trial line.
const (
	// MostM is how much of a long route is measured.
	MostM = 30000
	// Plain line is laid before the route, so that trains arrive at speed, and after it, so that the leader is still
	// there when the follower finishes.
	leadInM  = 4000
	runOutM  = 8000
	closestM = 100 // boundaries any nearer to one another count as one
)

// line is a route's main track in the up direction, with its signalling stripped to the block boundaries.
type line struct {
	plan       track.Plan // moved along by leadInM
	lengthM    float64    // of the route
	boundaries []float64
	blockM     float64 // their mean spacing
}

func newLine(route *track.Layout) *line {
	l := &line{lengthM: min(route.LengthM, MostM)}
	l.plan = track.Plan{LengthM: leadInM + l.lengthM + runOutM, LineSpeedKmh: route.LineSpeedKmh}
	l.copyGround(route)
	own := l.ownBoundaries(route)
	if len(own) < 2 {
		own = l.laidBoundaries()
	}
	l.blockM = (own[len(own)-1] - own[0]) / float64(len(own)-1)
	for atM := own[0] - l.blockM; atM > track.BeaconLeadM; atM -= l.blockM {
		l.boundaries = append(l.boundaries, atM)
	}
	slices.Reverse(l.boundaries)
	l.boundaries = append(l.boundaries, own...)
	for atM := own[len(own)-1] + l.blockM; atM < l.plan.LengthM; atM += l.blockM {
		l.boundaries = append(l.boundaries, atM)
	}
	return l
}

func isMain(id string) bool { return id == "" || id == track.Main }

// copyGround takes over what a train's running depends on.
func (l *line) copyGround(route *track.Layout) {
	p := &l.plan
	move := func(s *track.Stretch) bool {
		*s = track.Stretch{FromM: leadInM + s.FromM, ToM: leadInM + min(s.ToM, l.lengthM)}
		return s.FromM < s.ToM
	}
	for _, g := range route.Gradients {
		if g.AtM < l.lengthM {
			p.Gradients = append(p.Gradients, track.Gradient{AtM: leadInM + g.AtM, Permille: g.Permille})
		}
	}
	if len(p.Gradients) > 0 {
		p.Gradients = append(p.Gradients, track.Gradient{AtM: leadInM + l.lengthM})
	}
	for _, c := range route.Curves {
		if move(&c.Stretch) {
			p.Curves = append(p.Curves, c)
		}
	}
	for _, t := range route.Tunnels {
		if move(&t.Stretch) {
			p.Tunnels = append(p.Tunnels, t)
		}
	}
	for _, limit := range route.Limits {
		if isMain(limit.Track) && move(&limit.Stretch) {
			p.Limits = append(p.Limits, limit)
		}
	}
	for _, s := range route.Stations {
		if isMain(s.Track) && s.Direction == track.Up && s.StopM <= l.lengthM {
			s.StopM += leadInM
			p.Stations = append(p.Stations, s)
		}
	}
}

func (l *line) ownBoundaries(route *track.Layout) []float64 {
	var all []float64
	add := func(p track.Post) {
		if isMain(p.Track) && p.Direction == track.Up && p.AtM <= l.lengthM {
			all = append(all, leadInM+p.AtM)
		}
	}
	for _, s := range route.Signals {
		add(s.Post)
	}
	for _, b := range route.Blocks {
		add(b.Post)
	}
	return apart(all)
}

// laidBoundaries is for a route with no blocks: each platform is one, and those between are half a stopping distance.
func (l *line) laidBoundaries() []float64 {
	const roomM = 25 // at each end of a platform
	fixed := []float64{leadInM, leadInM + l.lengthM + closestM}
	for _, s := range l.plan.Stations {
		fixed = append(fixed, s.Platform().FromM-roomM, s.Platform().ToM+roomM)
	}
	fixed = apart(fixed)
	all, blockM := fixed[:1:1], max(2*closestM, Plan(l.plan.LineSpeedKmh, 0).WithMarginM/2)
	for i, toM := range fixed[1:] {
		count := max(1, math.Floor((toM-fixed[i])/blockM))
		for n := 1.0; n <= count; n++ {
			all = append(all, fixed[i]+(toM-fixed[i])*n/count)
		}
	}
	return all
}

func apart(places []float64) (kept []float64) {
	slices.Sort(places)
	for _, atM := range places {
		if len(kept) == 0 || atM-kept[len(kept)-1] >= closestM {
			kept = append(kept, atM)
		}
	}
	return kept
}

// signalled lays a system over the line, and returns its mean block too. Where a train could not stop within the
// blocks that the system gives it, boundaries are left out until it can.
func (l *line) signalled(s System) (layout *track.Layout, blockM float64) {
	p := l.plan
	p.System, p.Aspects, p.Infill, p.CBTCLayout = s.system, s.aspects, s.infill, s.layout
	needM := Plan(p.LineSpeedKmh, 0).WithMarginM
	var kept []float64
	for _, atM := range l.boundaries {
		if s.warning > 0 && len(kept) >= s.warning && atM-kept[len(kept)-s.warning] < needM {
			continue
		}
		kept = append(kept, atM)
		if post := (track.Post{ID: strconv.Itoa(len(kept)), AtM: atM}); s.system == track.ATS || s.system == track.ETCS {
			p.Signals = append(p.Signals, track.Signal{Post: post})
		} else {
			p.Blocks = append(p.Blocks, track.Block{Post: post})
		}
	}
	if s.system == track.ATC && kept[0] > 0 { // a code is needed from the entry on
		p.Blocks = append(p.Blocks, track.Block{Post: track.Post{ID: "0"}})
	}
	return track.Build(p), (kept[len(kept)-1] - kept[0]) / float64(max(1, len(kept)-1))
}
