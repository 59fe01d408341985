package atp

import (
	"math"

	"cabsim/physics"
	"cabsim/signalling/track"
)

// shortM is how far before the end of authority the curves come down to nothing.
const shortM = 2

// Way says how the points lie.
type Way interface {
	// Next is the piece that follows; it is negative where there is no way on.
	Next(piece int, direction track.Direction) int
}

// Chart is the on-board map of the line, opened at the train.
type Chart struct {
	Layout    *track.Layout
	Way       Way
	Piece     int // under the rear of the train
	Direction track.Direction
	GripMS2   float64 // the most brake that the rail is said to take
	RunsOff   bool    // the end of the main track is no buffer stop
}

// ReachM is how far ahead ATP looks on a line, and so the longest authority that is of any use.
func ReachM(l *track.Layout) float64 {
	return max(2000, physics.Curve{DelayS: 10, DecelMS2: 0.25}.DistanceM(l.LineSpeedKmh/physics.KmhPerMS, 0))
}

// Survey works the curves out afresh, to the nearer of endM and the end of the track. A limit holds from the
// furthest that the front can be until the hindmost that the rear can be has left it.
func (u *Unit) Survey(chart *Chart, endM, ceilingKmh float64) {
	c, sign := &u.Curves, chart.Direction.Sign()
	c.setBraking(&u.spec.Brake, u.load, chart.GripMS2)
	c.CeilingMS, c.count = ceilingKmh/physics.KmhPerMS, 0
	frontM, hereM := u.AtM+u.DoubtM(), u.heightM(chart, u.AtM)
	target := func(atM, speedMS float64) Target {
		runM := max(atM-u.AtM, u.spec.LengthM/10)
		rise := (u.heightM(chart, u.AtM+runM) - hereM) / runM
		return Target{atM - frontM, speedMS, physics.Gravity * rise / (1 + u.spec.RotatingPercent/100)}
	}
	horizonM := frontM + ReachM(chart.Layout)
	for piece := chart.Piece; ; {
		p := &chart.Layout.Pieces[piece]
		fromM, toM := float64(p.Start(chart.Direction)*sign), float64(p.End(chart.Direction)*sign)
		if limitMS := p.LimitKmh / physics.KmhPerMS; fromM <= frontM {
			c.CeilingMS = min(c.CeilingMS, limitMS)
		} else if limitMS < c.lowestMS() {
			c.add(target(fromM, limitMS))
		}
		if toM > horizonM {
			break
		}
		if piece = chart.Way.Next(piece, chart.Direction); piece < 0 {
			if !chart.RunsOff || p.Track != 0 || piece != track.BufferStop {
				endM = min(endM, toM)
			}
			break
		}
	}
	u.EndM = min(endM, horizonM)
	c.End = target(u.EndM-shortM, 0)
}

// heightM is the mean height of the train with its front at a place. The work that gravity does on the way to a
// target depends on nothing else.
func (u *Unit) heightM(chart *Chart, frontM float64) float64 {
	if len(chart.Layout.Gradients) == 0 {
		return 0
	}
	const samples = 5
	sum := 0.0
	for i := range samples {
		atM := frontM - u.spec.LengthM*(float64(i)+0.5)/samples
		sum += chart.Layout.HeightM(math.Max(0, atM*chart.Direction.Sign()))
	}
	return sum / samples
}
