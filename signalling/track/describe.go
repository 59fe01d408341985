package track

// Figures of the line from the driving rules and the resistance formulas.
const (
	YardKmh    = 25
	acdcKmh    = 60
	acdcDeadM  = 66
	acacDeadM  = 22
	newtonsKgf = 9.80665
	curveKgfM  = 700 // divided by the radius, in kgf/t
)

var tunnelNPerT = [...]float64{DoubleBore: 9.8, SingleBore: 19.6}

// limitKmh is the speed allowed round the curve, or 0 for no limit. A radius between two rows of the rule book's
// table takes the tighter one.
func (c Curve) limitKmh() float64 {
	for _, row := range [...]struct{ belowM, kmh float64 }{
		{250, 50}, {300, 55}, {350, 60}, {400, 65}, {500, 75}, {700, 80}, {800, 100},
	} {
		if c.RadiusM < row.belowM {
			return row.kmh
		}
	}
	return 0
}

func turnoutLimitKmh(number int) float64 {
	switch {
	case number >= 15:
		return 55
	case number >= 12:
		return 45
	case number >= 10:
		return 35
	}
	return 25
}

// NeutralSection is the dead stretch of Neutrals[i], and whether the supply differs on its two sides.
func (l *Layout) NeutralSection(i int) (dead Stretch, acdc bool) {
	before, n := l.Supply, l.Neutrals[i]
	if i > 0 {
		before = l.Neutrals[i-1].To
	}
	if before != n.To {
		return Stretch{n.AtM, n.AtM + acdcDeadM}, true
	}
	return Stretch{n.AtM, n.AtM + acacDeadM}, false
}

func (l *Layout) limit(track int, s Stretch, kmh float64) {
	pieces := l.within(track, s)
	for i := range pieces {
		if kmh > 0 {
			pieces[i].LimitKmh = min(pieces[i].LimitKmh, kmh)
		}
	}
}

// describePieces gives each piece its gradient, resistance, limit, system and supply.
func (l *Layout) describePieces() {
	for track := range l.Tracks {
		l.describeTrack(track)
	}
	for _, limit := range l.Limits {
		l.limit(l.TrackIndex(limit.Track), limit.Stretch, limit.SpeedKmh)
	}
	for i := range l.Pieces {
		p := &l.Pieces[i]
		if p.Yard {
			p.LimitKmh = min(p.LimitKmh, YardKmh)
		}
		if i == 0 {
			continue
		}
		// Heights and sums run along Main, and the other tracks read theirs off it.
		from := &l.Pieces[i-1]
		if p.Track != 0 {
			from = &l.Pieces[l.PieceAt(0, p.FromM, Up)]
		}
		p.heightM = from.height(p.FromM)
		p.dragSum = from.dragSum + float64((p.FromM-from.FromM)*from.dragNPT)
	}
}

func (l *Layout) describeTrack(track int) {
	each := func(s Stretch, change func(*Piece)) {
		pieces := l.within(track, s)
		for i := range pieces {
			change(&pieces[i])
		}
	}
	each(Stretch{0, l.LengthM}, func(p *Piece) { p.System, p.Supply = l.System, l.Supply })
	for i, g := range l.Gradients {
		toM := l.LengthM
		if i+1 < len(l.Gradients) {
			toM = l.Gradients[i+1].AtM
		}
		each(Stretch{g.AtM, toM}, func(p *Piece) { p.permille = g.Permille })
	}
	for _, c := range l.Curves {
		each(c.Stretch, func(p *Piece) { p.dragNPT += curveKgfM * newtonsKgf / c.RadiusM })
		l.limit(track, c.Stretch, c.limitKmh())
	}
	for _, t := range l.Tunnels {
		each(t.Stretch, func(p *Piece) { p.dragNPT += tunnelNPerT[t.Bore] })
	}
	for _, d := range l.Depots {
		each(d, func(p *Piece) { p.Yard = true })
	}
	for _, c := range l.Changeovers {
		each(Stretch{c.AtM, l.LengthM}, func(p *Piece) { p.System = c.To })
	}
	for i, n := range l.Neutrals {
		dead, acdc := l.NeutralSection(i)
		each(Stretch{dead.ToM, l.LengthM}, func(p *Piece) { p.Supply = n.To })
		each(dead, func(p *Piece) { p.Supply = Dead })
		if acdc {
			l.limit(track, dead, acdcKmh)
		}
	}
}
