package track

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// Build lays out a plan whose ids and distances have been checked.
func Build(plan Plan) *Layout {
	l := &Layout{Plan: plan, trackIndex: map[string]int{"": 0}}
	l.Tracks = append([]Track{{ID: Main, Stretch: Stretch{0, plan.LengthM}}}, plan.Tracks...)
	for i, t := range l.Tracks {
		l.trackIndex[t.ID] = i
		l.joints = append(l.joints, [2]int{None, None})
	}
	l.Gradients = sorted(plan.Gradients, func(g Gradient) float64 { return g.AtM })
	l.Curves = sorted(plan.Curves, func(c Curve) float64 { return c.FromM })
	l.Tunnels = sorted(plan.Tunnels, func(t Tunnel) float64 { return t.FromM })
	l.Changeovers = sorted(plan.Changeovers, func(c Changeover) float64 { return c.AtM })
	l.Neutrals = sorted(plan.Neutrals, func(n Neutral) float64 { return n.AtM })

	l.placeBoards()
	l.cut()
	l.describePieces()
	l.joinPoints()
	l.placePosts()
	return l
}

func sorted[T any](list []T, atM func(T) float64) []T {
	list = slices.Clone(list)
	slices.SortStableFunc(list, func(a, b T) int { return cmp.Compare(atM(a), atM(b)) })
	return list
}

// cuts lists where something changes on every track, and on each track alone.
func (l *Layout) cuts() (all []float64, own [][]float64) {
	own = make([][]float64, len(l.Tracks))
	on := func(id string, atM ...float64) { own[l.TrackIndex(id)] = append(own[l.TrackIndex(id)], atM...) }
	for _, g := range l.Gradients {
		all = append(all, g.AtM)
	}
	for _, c := range l.Curves {
		all = append(all, c.FromM, c.ToM)
	}
	for _, t := range l.Tunnels {
		all = append(all, t.FromM, t.ToM)
	}
	for _, d := range l.Depots {
		all = append(all, d.FromM, d.ToM)
	}
	for _, c := range l.Changeovers {
		all = append(all, c.AtM)
	}
	for i := range l.Neutrals {
		dead, _ := l.NeutralSection(i)
		all = append(all, dead.FromM-neutralWarningM, dead.FromM, dead.ToM, dead.ToM+neutralWarningM)
	}
	for _, limit := range l.Limits {
		on(limit.Track, limit.FromM, limit.ToM)
	}
	for _, single := range l.SingleLines {
		on(single.Track, single.FromM, single.ToM)
	}
	for _, p := range l.Points {
		on(p.Track, p.AtM-1, p.AtM, p.AtM+1, p.AtM-TurnoutM, p.AtM+TurnoutM) // the toe is a short piece
		on(p.Branch, p.AtM-TurnoutM, p.AtM+TurnoutM)
	}
	for _, s := range l.Signals {
		on(s.Track, s.AtM, s.BeaconM())
	}
	for _, b := range l.Blocks {
		on(b.Track, b.AtM)
	}
	for _, s := range l.Stations {
		on(s.Track, s.StopM)
	}
	return all, own
}

// BeaconM is where the signal's ATS beacon lies.
func (s Signal) BeaconM() float64 { return s.AtM - float64(BeaconLeadM*s.Direction.Sign()) }

func (l *Layout) cut() {
	all, own := l.cuts()
	nothing := Entry{Signal: None, Beacon: None, Block: None, Stop: None}
	for i, t := range l.Tracks {
		cuts := slices.DeleteFunc(slices.Concat(all, own[i], []float64{t.FromM, t.ToM}),
			func(atM float64) bool { return !t.Holds(atM) })
		slices.Sort(cuts)
		cuts = slices.Compact(cuts)
		first := len(l.Pieces)
		l.firstPiece = append(l.firstPiece, first)
		for j := range len(cuts) - 1 {
			l.Pieces = append(l.Pieces, Piece{
				Stretch: Stretch{cuts[j], cuts[j+1]}, Track: i, Yard: t.Yard, LimitKmh: l.LineSpeedKmh,
				Entry: [2]Entry{nothing, nothing},
				exit:  [2]exit{Up: {points: None, to: [2]int{first + j + 1}}, Down: {points: None, to: [2]int{first + j - 1}}},
			})
		}
		l.Pieces[first].exit[Down].to[0] = BufferStop
		l.Pieces[len(l.Pieces)-1].exit[Up].to[0] = BufferStop
	}
	l.firstPiece = append(l.firstPiece, len(l.Pieces))
}

// within returns the pieces of a track that lie in a stretch whose ends are cuts.
func (l *Layout) within(track int, s Stretch) []Piece {
	pieces := l.Pieces[l.firstPiece[track]:l.firstPiece[track+1]]
	from := sort.Search(len(pieces), func(i int) bool { return pieces[i].FromM >= s.FromM })
	to := sort.Search(len(pieces), func(i int) bool { return pieces[i].ToM > s.ToM })
	return pieces[from:max(from, to)]
}

func (l *Layout) joinPoints() {
	for i, p := range l.Points {
		through, branch := l.TrackIndex(p.Track), l.TrackIndex(p.Branch)
		facing := Up
		if l.Tracks[branch].ToM == p.AtM {
			facing = Down
		}
		trailing := facing.Opposite()
		toe, straight, turned := l.PieceAt(through, p.AtM, facing), l.PieceAt(through, p.AtM, trailing), l.PieceAt(branch, p.AtM, facing)
		l.Pieces[toe].exit[facing] = exit{i, [2]int{straight, turned}}
		l.Pieces[straight].exit[trailing] = exit{i, [2]int{toe, PointsSet}}
		l.Pieces[turned].exit[trailing] = exit{i, [2]int{PointsSet, toe}}
		l.joints[branch][trailing] = i
		turnout := Stretch{p.AtM - TurnoutM, p.AtM + TurnoutM}
		l.limit(branch, turnout, turnoutLimitKmh(p.Number))
		fouling := []int{toe}
		for _, piece := range []int{straight, turned} {
			for on := l.Pieces[piece].Track; l.firstPiece[on] <= piece && piece < l.firstPiece[on+1] &&
				turnout.Holds(l.Pieces[piece].End(facing)); piece += int(facing.Sign()) {
				fouling = append(fouling, piece)
			}
		}
		l.PointsPieces = append(l.PointsPieces, fouling)
	}
}

// entry returns what is met on passing a place, with the piece beyond it. Off the track it returns a spare.
func (l *Layout) entry(track int, atM float64, direction Direction) (*Entry, int) {
	piece := l.PieceAt(track, atM, direction.Opposite())
	if l.Pieces[piece].Start(direction) != atM {
		return &Entry{}, None
	}
	return &l.Pieces[piece].Entry[direction], piece
}

func (l *Layout) placePosts() {
	for i, s := range l.Signals {
		entry, piece := l.entry(l.TrackIndex(s.Track), s.AtM, s.Direction)
		entry.Signal, l.SignalPiece = i, append(l.SignalPiece, piece)
		entry, _ = l.entry(l.TrackIndex(s.Track), s.BeaconM(), s.Direction)
		entry.Beacon = i
	}
	l.firstBlockM = [2]float64{Up: math.Inf(1), Down: math.Inf(-1)}
	for i, b := range l.Blocks {
		if first := &l.firstBlockM[b.Direction]; (b.AtM-*first)*b.Direction.Sign() < 0 {
			*first = b.AtM
		}
		entry, piece := l.entry(l.TrackIndex(b.Track), b.AtM, b.Direction)
		entry.Block, l.BlockPiece = i, append(l.BlockPiece, piece)
	}
	for i, s := range l.Stations {
		entry, _ := l.entry(l.TrackIndex(s.Track), s.StopM, s.Direction)
		entry.Stop = i
	}
	for _, b := range l.Boards {
		if b.Kind == NeutralWarningBoard {
			entry, _ := l.entry(b.Track, b.AtM, b.Direction)
			entry.NeutralBeacon = true
		}
	}
}
