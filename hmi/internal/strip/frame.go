package strip

import (
	"math"

	"cabsim/internal/base/paint"
	"cabsim/signalling/track"
)

const (
	captionW = 62
	marginW  = 14 // so that what stands at either end of the range shows whole
	rowH     = 18
	laneH    = 72 // between tracks, where there is room for signals and codes on both sides
)

// frame says where everything goes, in design units. A row that there is no room for has no height.
type frame struct {
	plot       paint.Box
	fromM, toM float64

	flagRow, nameRow, yard                   paint.Box
	limitRow, heightRow, curveRow, systemRow paint.Box
	axisRow                                  paint.Box
	lanes
	pitch float64 // between lanes
}

func newFrame(l *track.Layout, w, h, fromM, toM float64, marked bool) frame {
	f := frame{plot: paint.XYWH(captionW, 0, max(w-captionW, 2*marginW+1), h), fromM: fromM, toM: toM}
	f.lanes = lanesOf(l)

	top, bottom := 2.0, h
	fromTop := func(high float64) paint.Box { top += high; return paint.XYWH(f.plot.X, top-high, f.plot.W, high) }
	fromBottom := func(high float64) paint.Box {
		if bottom-top-high < laneH {
			return paint.Box{}
		}
		bottom -= high
		return paint.XYWH(f.plot.X, bottom, f.plot.W, high)
	}
	if marked {
		f.flagRow = fromTop(2 * rowH)
	}
	f.nameRow = fromTop(rowH)
	f.axisRow = fromBottom(rowH + 2)
	f.systemRow = fromBottom(rowH)
	f.curveRow = fromBottom(rowH)
	f.heightRow = fromBottom(max(rowH, min(64, h/7)))
	f.limitRow = fromBottom(rowH)
	f.yard = fromTop(max(0, bottom-top))
	f.pitch = min(laneH, max(0, f.yard.H-laneH+rowH)/(f.last-f.first+0.001))
	return f
}

func (f *frame) perM() float64            { return (f.plot.W - 2*marginW) / (f.toM - f.fromM) }
func (f *frame) x(atM float64) float64    { return f.plot.X + marginW + (atM-f.fromM)*f.perM() }
func (f *frame) metres(x float64) float64 { return f.fromM + (x-f.plot.X-marginW)/f.perM() }

// seen is the part of the line that is in the plot.
func (f *frame) seen() track.Stretch {
	return track.Stretch{FromM: f.metres(f.plot.X), ToM: f.metres(f.plot.Right())}
}

func (f *frame) shows(s track.Stretch) bool {
	return s.ToM >= f.seen().FromM && s.FromM <= f.seen().ToM
}

// over is the part of a row that a stretch takes up, cut a little outside the plot.
func (f *frame) over(row paint.Box, s track.Stretch) paint.Box {
	left, right := max(f.x(s.FromM), f.plot.X-8), min(f.x(s.ToM), f.plot.Right()+8)
	return paint.XYWH(left, row.Y, right-left, row.H)
}

func (f *frame) inPlot(b paint.Box) paint.Box {
	left, right := max(b.X, f.plot.X), min(b.Right(), f.plot.Right())
	return paint.XYWH(left, b.Y, max(0, right-left), b.H)
}

// y is the height of a track.
func (f *frame) y(index int) float64 {
	return math.Round(f.yard.Centre().Y + (f.lane[index]-(f.first+f.last)/2)*f.pitch)
}

func swingM(t *track.Track) float64 { return min(track.TurnoutM, (t.ToM-t.FromM)/2) }

// on is a place on a track, which runs on a straight diagonal to meet its points.
func (m *Map) on(index int, atM float64) paint.Point {
	t := &m.layout.Tracks[index]
	y := m.y(index)
	for end, through := range m.joins[index] {
		if through != track.None {
			y += (m.y(through) - m.y(index)) * max(0, 1-math.Abs(atM-t.End(track.Direction(end)))/swingM(t))
		}
	}
	return paint.Pt(m.x(atM), y)
}

func (m *Map) nearestTrack(atM, y float64) (nearest int) {
	for i, t := range m.layout.Tracks {
		if t.Holds(atM) && math.Abs(m.on(i, atM).Y-y) < math.Abs(m.on(nearest, atM).Y-y) {
			nearest = i
		}
	}
	return nearest
}

// trace draws part of a track as a line that bends where it swings to meet points.
func (m *Map) trace(c *paint.Canvas, index int, s track.Stretch, width float64, colour paint.Colour) {
	t, seen := &m.layout.Tracks[index], m.seen()
	fromM, toM := max(s.FromM, seen.FromM), min(s.ToM, seen.ToM)
	for _, bendM := range [...]float64{t.FromM + swingM(t), t.ToM - swingM(t), t.ToM} {
		if bendM = min(bendM, toM); bendM > fromM {
			c.Line(m.on(index, fromM), m.on(index, bendM), width, paint.Flat(colour))
			fromM = bendM
		}
	}
}
