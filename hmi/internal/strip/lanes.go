package strip

import (
	"cmp"
	"math"
	"slices"

	"cabsim/signalling/track"
)

// lanes says in which row each track is drawn. Main's is 0. The rows are evenly spaced whatever the real distances,
// and tracks that never lie side by side share one.
type lanes struct {
	lane        []float64
	first, last float64
	joins       [][2]int // of each track, the one that it meets going up, and down; or track.None
}

func lanesOf(l *track.Layout) lanes {
	ls := lanes{lane: make([]float64, len(l.Tracks)), joins: make([][2]int, len(l.Tracks))}
	outwards := make([]int, len(l.Tracks))
	for i := range l.Tracks {
		ls.joins[i], outwards[i] = [2]int{track.None, track.None}, i
	}
	for _, p := range l.Points {
		branch, end := l.TrackIndex(p.Branch), track.Down
		if l.Tracks[branch].ToM == p.AtM {
			end = track.Up
		}
		ls.joins[branch][end] = l.TrackIndex(p.Track)
	}
	slices.SortStableFunc(outwards, func(a, b int) int {
		return cmp.Compare(math.Abs(l.Tracks[a].OffsetM), math.Abs(l.Tracks[b].OffsetM))
	})
	for n, i := range outwards {
		t, side := &l.Tracks[i], math.Copysign(1, l.Tracks[i].OffsetM)
		for _, inner := range outwards[:n] {
			if o := &l.Tracks[inner]; o.FromM < t.ToM && t.FromM < o.ToM && !ls.isCrossover(l, i) {
				ls.lane[i] = side * max(side*ls.lane[i], side*ls.lane[inner]+1)
			}
		}
		ls.first, ls.last = min(ls.first, ls.lane[i]), max(ls.last, ls.lane[i])
	}
	for i, ends := range ls.joins {
		if ls.isCrossover(l, i) {
			ls.lane[i] = (ls.lane[ends[0]] + ls.lane[ends[1]]) / 2
		}
	}
	return ls
}

// isCrossover reports whether a track is only a short link from one to another, which needs no row of its own.
func (ls *lanes) isCrossover(l *track.Layout, index int) bool {
	ends, t := ls.joins[index], &l.Tracks[index]
	return ends[0] != ends[1] && min(ends[0], ends[1]) != track.None && t.ToM-t.FromM <= 3*track.TurnoutM
}
