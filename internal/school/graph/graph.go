// Package graph prepares a record's graph of speed against distance, for the debrief and the printed report
// alike. It draws nothing.
//
// X is the distance travelled in metres, whichever way, so a drive that turns back stays readable. Where the
// train went only one way, the axis is labelled with places on the line instead.
package graph

import (
	"math"
	"sort"
	"strconv"

	"cabsim/cab"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/record"
	"cabsim/signalling/track"
)

// Graph is what there is to draw, each list in the order of X.
type Graph struct {
	Points, Model []Point
	Signals       []Signal
	Stations      []Station
	Errors        []Error
	XTicks        []Tick
	XTitle        text.Text
	LengthM       float64 // X runs from 0 to this
	TopKmh        float64 // and speed to this, in steps of StepKmh
	StepKmh       float64
}

// Point is one sample. The limit, the handle and the brake hold until the next.
type Point struct {
	Tick                int
	X, PositionM        float64
	SpeedKmh, LimitKmh  float64   // the limit is at most TopKmh
	Handle, SystemBrake cab.Notch // the equipment's own demand is N for none
}

// Signal is a signal as it was when the train passed it.
type Signal struct {
	X      float64
	ID     string
	Aspect track.Aspect
}

// Station is a stop marker.
type Station struct {
	X    float64
	Name text.Text
}

// Error is where an entry of the result lies on the trace.
type Error struct {
	X, SpeedKmh float64
	Tick        int
	Index       int // of Result.Errors
}

// Tick is a label of the X axis.
type Tick struct {
	X     float64
	Label string
}

const shortestM, mostTicks = 50, 10

// Of prepares a record's graph.
func Of(r *record.Record) Graph {
	g := Graph{LengthM: shortestM}
	g.scale(r)
	g.Points, g.Model = g.points(r.Trace), g.points(r.Model)
	for _, s := range r.Trace {
		if s.Aspect != track.AutoAspect {
			g.Signals = append(g.Signals, Signal{s.TravelledM, s.Signal, s.Aspect})
		}
	}
	for _, station := range r.Stations {
		g.Stations = append(g.Stations, Station{max(0, min(station.TravelledM, g.LengthM)), station.Name})
	}
	for i, entry := range r.Result.Errors {
		at := g.At(entry.Tick)
		g.Errors = append(g.Errors, Error{at.X, at.SpeedKmh, entry.Tick, i})
	}
	sort.SliceStable(g.Errors, func(i, j int) bool { return g.Errors[i].X < g.Errors[j].X })
	g.XTitle, g.XTicks = g.Axis(0, g.LengthM)
	return g
}

// scale leaves room for the model answer, unless that would squeeze a drive that ended early into a corner.
func (g *Graph) scale(r *record.Record) {
	drivenM, topKmh := 0.0, 25.0
	for _, s := range r.Trace {
		drivenM, topKmh = s.TravelledM, max(topKmh, s.SpeedKmh, min(s.LimitKmh, 160))
	}
	g.LengthM = max(g.LengthM, drivenM)
	for _, s := range r.Model {
		if s.TravelledM <= max(2*drivenM, 500) {
			g.LengthM, topKmh = max(g.LengthM, s.TravelledM), max(topKmh, s.SpeedKmh)
		}
	}
	g.LengthM *= 1.02
	g.StepKmh = max(10, roundStep(topKmh/7))
	g.TopKmh = math.Ceil((topKmh+3)/g.StepKmh) * g.StepKmh
}

func (g *Graph) points(trace []attempt.Sample) []Point {
	points := make([]Point, 0, len(trace))
	for _, s := range trace {
		if s.TravelledM <= g.LengthM {
			points = append(points, Point{s.Tick, s.TravelledM, s.PositionM, min(s.SpeedKmh, g.TopKmh), min(s.LimitKmh, g.TopKmh), s.Handle, s.SystemBrake})
		}
	}
	return points
}

// At is the drive at a tick, between its samples.
func (g *Graph) At(tick int) Point {
	if len(g.Points) == 0 {
		return Point{}
	}
	next := sort.Search(len(g.Points), func(i int) bool { return g.Points[i].Tick > tick })
	at := g.Points[max(0, next-1)]
	if next > 0 && next < len(g.Points) && at.SpeedKmh > 0 { // a standing train has no samples
		to := g.Points[next]
		part := float64(tick-at.Tick) / float64(to.Tick-at.Tick)
		at.X += part * (to.X - at.X)
		at.PositionM += part * (to.PositionM - at.PositionM)
		at.SpeedKmh += part * (to.SpeedKmh - at.SpeedKmh)
	}
	at.Tick = tick
	return at
}

// roundStep is the smallest 1, 2 or 5 times a power of ten that is at least the one given.
func roundStep(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, times := range []float64{1, 2, 5} {
		if times*power >= least {
			return times * power
		}
	}
	return 10 * power
}

// Axis labels a part of the X axis, for a graph that has been enlarged.
func (g *Graph) Axis(fromM, toM float64) (_ text.Text, ticks []Tick) {
	startM, sign, title := 0.0, 1.0, "report.axis_travelled"
	if n := len(g.Points); n > 0 {
		first, last := g.Points[0], g.Points[n-1]
		if netM := last.PositionM - first.PositionM; math.Abs(math.Abs(netM)-last.X) <= g.LengthM/200 {
			startM, sign, title = first.PositionM, math.Copysign(1, netM), "report.axis_position"
		}
	}
	stepM, unitM, unit := roundStep((toM-fromM)/mostTicks), 1.0, "m"
	if stepM >= 1000 {
		unitM, unit = 1000, "km"
	}
	for steps := math.Ceil((sign*startM + fromM) / stepM); steps*stepM-sign*startM <= toM; steps++ {
		ticks = append(ticks, Tick{steps*stepM - sign*startM, strconv.Itoa(int(sign * steps * stepM / unitM))})
	}
	return text.Of(title, unit), ticks
}
