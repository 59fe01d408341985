package world

import (
	"math"

	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// guards answers the line view's questions. Nothing here is worked out until it is asked for.
type guards struct{ w *World }

func (g guards) Count() int { return len(g.w.line.Trains) }

func (g guards) Logical(piece int, direction track.Direction) bool {
	return !g.w.protection.wayside || g.w.protection.zone.Logical(piece, direction)
}

func (g guards) Balises(signal int) atp.Balises {
	if !g.w.protection.wayside {
		return atp.Balises{}
	}
	return g.w.protection.balises[signal]
}

func (g guards) Guard(train int, into *state.Guard) bool {
	w := g.w
	t := &w.line.Trains[train]
	motion, _ := w.motion(train)
	*into = state.Guard{
		ID: w.s.Train.Number, Span: t.Span, Gone: t.Gone, SpeedKmh: motion.SpeedKmh(), Curve: into.Curve[:0],
		System: w.setup.Layout.Pieces[t.Front.Piece].System,
	}
	if train != player {
		into.ID = w.traffic[train-1].id
	}
	if into.System == track.CBTC {
		o, record, sign := &w.protection.onboard[train], &w.protection.zone.Trains[train], t.Direction.Sign()
		into.SafeRearM, into.SafeFrontM = record.RearM*sign, record.SafeFrontM(w.s.TimeS)*sign
		into.Silent, into.Parted = o.up.Lost(), !record.Last.Whole
		if t.Gone {
			return record.Known
		}
	} else if t.Gone {
		return false
	} else {
		into.SafeRearM, into.SafeFrontM = w.blockEdge(t.Rear, t.Direction, true), w.blockEdge(t.Front, t.Direction, false)
	}
	if o := w.protected(train); o != nil {
		w.drawCurve(o, into)
	} else {
		w.drawSteps(train, into)
	}
	return true
}

// blockEdge is where the fixed block that holds a spot begins or ends.
func (w *World) blockEdge(at track.Spot, direction track.Direction, behind bool) float64 {
	pieces := w.setup.Layout.Pieces
	begins := func(piece int) bool {
		entry := &pieces[piece].Entry[direction]
		return entry.Block != track.None || (entry.Signal != track.None && pieces[piece].System != track.ATC)
	}
	for piece := at.Piece; ; {
		next, edgeM := w.line.Next(piece, direction), pieces[piece].End(direction)
		if behind {
			next, edgeM = w.line.Next(piece, direction.Opposite()), pieces[piece].Start(direction)
		}
		if next < 0 || begins(pick(behind, piece, next)) || math.Abs(edgeM-at.AtM) > 2*lookM {
			return edgeM
		}
		piece = next
	}
}

// drawCurve samples ATP's permitted speed, more finely towards the end, where it bends most.
func (w *World) drawCurve(o *onboard, g *state.Guard) {
	const samples = 96
	sign, lengthM := o.direction.Sign(), max(0, o.Curves.End.DistanceM)
	g.EndM, g.Ends = o.EndM*sign, o.EndM-o.AtM < 0.9*w.protection.reachM || o.system == track.ETCS
	if o.system == track.ETCS {
		g.EndM = o.AuthorityM * sign
	}
	if o.unanswered() != atp.NoCause {
		return
	}
	open := o.EndM-o.AtM >= w.protection.reachM-1
	curves := o.Curves
	if open {
		lengthM = pick(g.Ends, min(o.AuthorityM-o.AtM, w.setup.Layout.LengthM), lengthM)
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
func (w *World) drawSteps(train int, g *state.Guard) {
	l, span := w.setup.Layout, &w.line.Trains[train].Span
	stepKmh := w.s.LimitKmh()
	switch block := w.line.BlockUnder(train); {
	case g.System == track.ATC && block != track.None:
		stepKmh = w.line.CodeFor(block, train).SpeedKmh()
	case train != player:
		stepKmh = w.traffic[train-1].signalKmh
	case w.s.Limit.Why == state.ByLine && stepKmh > 0:
		stepKmh = noLimit
	}
	kmh := min(stepKmh, l.Pieces[span.Front.Piece].LimitKmh)
	g.Curve = append(g.Curve, state.CurvePoint{AtM: span.Front.AtM, Kmh: kmh})
	g.EndM, g.Ends = span.Front.AtM, kmh == 0
	if g.Ends {
		return
	}
	last, endM := w.along(span, 2*lookM, func(piece int, _ float64) bool {
		p := &l.Pieces[piece]
		if entry := &p.Entry[span.Direction]; p.System == track.ATC && entry.Block != track.None {
			stepKmh = w.line.CodeFor(entry.Block, track.None).SpeedKmh()
		} else if entry.Signal != track.None && p.System != track.ATC {
			aspect := w.line.Meaning(entry.Signal)
			stepKmh = pick(aspect.IsStop(), 0, w.aspectKmh(aspect))
		}
		if next := min(stepKmh, p.LimitKmh); next != kmh {
			g.EndM, g.Ends = p.Start(span.Direction), next == 0
			g.Curve, kmh = append(g.Curve, state.CurvePoint{AtM: g.EndM, Kmh: kmh}, state.CurvePoint{AtM: g.EndM, Kmh: next}), next
		}
		return !g.Ends
	})
	if !g.Ends {
		g.EndM = span.Front.AtM + float64(pick(last == track.None, 2*lookM, endM)*span.Direction.Sign())
		g.Curve = append(g.Curve, state.CurvePoint{AtM: g.EndM, Kmh: kmh})
	}
}
