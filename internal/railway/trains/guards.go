package trains

import (
	"math"

	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// Guards answers the line view's questions. Nothing here is worked out until it is asked for.
type Guards struct {
	*ATP
	State *state.State // for the limit that the driver's train is under
}

// Count is how many trains there are.
func (p Guards) Count() int { return len(p.way.Trains) }

// Logical reports whether a piece is part of a block that admits one train.
func (p Guards) Logical(piece int, direction track.Direction) bool {
	return !p.wayside || p.zone.Logical(piece, direction)
}

// Balises is where a signal's aspect can be read under ETCS.
func (p Guards) Balises(signal int) atp.Balises {
	if !p.wayside {
		return atp.Balises{}
	}
	return p.balises[signal]
}

// Guard fills in one train's protection.
func (p Guards) Guard(train int, into *state.Guard) bool {
	t := &p.way.Trains[train]
	motion, _ := p.motion(train)
	*into = state.Guard{
		ID: p.way.Setup.Start.Number, Span: t.Span, Gone: t.Gone, SpeedKmh: motion.SpeedKmh(), Curve: into.Curve[:0],
		System: p.way.Layout.Pieces[t.Front.Piece].System,
	}
	if train != way.Own {
		into.ID = p.fleet.traffic[train-1].id
	}
	if into.System == track.CBTC {
		o, record, sign := &p.onboard[train], &p.zone.Trains[train], t.Direction.Sign()
		into.SafeRearM, into.SafeFrontM = record.RearM*sign, record.SafeFrontM(p.timeS)*sign
		into.Silent, into.Parted = o.up.Lost(), !record.Last.Whole
		if t.Gone {
			return record.Known
		}
	} else if t.Gone {
		return false
	} else {
		into.SafeRearM, into.SafeFrontM = p.blockEdge(t.Rear, t.Direction, true), p.blockEdge(t.Front, t.Direction, false)
	}
	if o := p.protected(train); o != nil {
		p.drawCurve(o, into)
	} else {
		p.drawSteps(train, into)
	}
	return true
}

// blockEdge is where the fixed block that holds a spot begins or ends.
func (p Guards) blockEdge(at track.Spot, direction track.Direction, behind bool) float64 {
	pieces := p.way.Layout.Pieces
	begins := func(piece int) bool {
		entry := &pieces[piece].Entry[direction]
		return entry.Block != track.None || (entry.Signal != track.None && pieces[piece].System != track.ATC)
	}
	for piece := at.Piece; ; {
		next, edgeM := p.way.Next(piece, direction), pieces[piece].End(direction)
		if behind {
			next, edgeM = p.way.Next(piece, direction.Opposite()), pieces[piece].Start(direction)
		}
		if next < 0 || begins(pick(behind, piece, next)) || math.Abs(edgeM-at.AtM) > 2*way.LookM {
			return edgeM
		}
		piece = next
	}
}

// drawCurve samples ATP's permitted speed, more finely towards the end, where it bends most.
func (p Guards) drawCurve(o *onboard, g *state.Guard) {
	const samples = 96
	sign, lengthM := o.direction.Sign(), max(0, o.Curves.End.DistanceM)
	g.EndM, g.Ends = o.EndM*sign, o.EndM-o.AtM < 0.9*p.reachM || o.system == track.ETCS
	if o.system == track.ETCS {
		g.EndM = o.AuthorityM * sign
	}
	if o.unanswered() != atp.NoCause {
		return
	}
	open := o.EndM-o.AtM >= p.reachM-1
	curves := o.Curves
	if open {
		lengthM = pick(g.Ends, min(o.AuthorityM-o.AtM, p.way.Layout.LengthM), lengthM)
		curves.End.DistanceM = pick(g.Ends, o.AuthorityM-o.AtM, 2*lengthM)
	}
	for i := range samples + 1 {
		left := 1 - float64(i)/samples
		furtherM := float64(lengthM * (1 - float64(left*(0.25+float64(0.75*left)))))
		g.Curve = append(g.Curve, state.CurvePoint{
			AtM: (o.trueM + furtherM) * sign, Kmh: curves.SpeedMS(atp.Warning, furtherM) * physics.KmhPerMS,
		})
	}
}

// drawSteps follows the speeds that signals or codes allow, as far as the first that says stop.
func (p Guards) drawSteps(train int, g *state.Guard) {
	l, span := p.way.Layout, &p.way.Trains[train].Span
	stepKmh := p.State.LimitKmh()
	switch block := p.way.BlockUnder(train); {
	case g.System == track.ATC && block != track.None:
		stepKmh = p.way.CodeFor(block, train).SpeedKmh()
	case train != way.Own:
		stepKmh = p.fleet.traffic[train-1].signalKmh
	case p.State.Limit.Why == state.ByLine && stepKmh > 0:
		stepKmh = way.NoLimit
	}
	kmh := min(stepKmh, l.Pieces[span.Front.Piece].LimitKmh)
	g.Curve = append(g.Curve, state.CurvePoint{AtM: span.Front.AtM, Kmh: kmh})
	g.EndM, g.Ends = span.Front.AtM, kmh == 0
	if g.Ends {
		return
	}
	last, endM := p.way.Along(span, 2*way.LookM, func(piece int, _ float64) bool {
		at := &l.Pieces[piece]
		if entry := &at.Entry[span.Direction]; at.System == track.ATC && entry.Block != track.None {
			stepKmh = p.way.CodeFor(entry.Block, track.None).SpeedKmh()
		} else if entry.Signal != track.None && at.System != track.ATC {
			aspect := p.way.Meaning(entry.Signal)
			stepKmh = pick(aspect.IsStop(), 0, p.way.AspectKmh(aspect))
		}
		if next := min(stepKmh, at.LimitKmh); next != kmh {
			g.EndM, g.Ends = at.Start(span.Direction), next == 0
			g.Curve, kmh = append(g.Curve, state.CurvePoint{AtM: g.EndM, Kmh: kmh}, state.CurvePoint{AtM: g.EndM, Kmh: next}), next
		}
		return !g.Ends
	})
	if !g.Ends {
		g.EndM = span.Front.AtM + float64(pick(last == track.None, 2*way.LookM, endM)*span.Direction.Sign())
		g.Curve = append(g.Curve, state.CurvePoint{AtM: g.EndM, Kmh: kmh})
	}
}
