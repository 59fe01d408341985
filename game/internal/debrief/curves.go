package debrief

import (
	"math"
	"sort"

	"cabsim/cab"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/paint"
	"cabsim/internal/school/graph"
)

// The inks differ in lightness and in shape too, for those who cannot tell their hues apart.
const (
	speedInk  = ui.Accent
	limitInk  = ui.Caution
	modelInk  = ui.Muted
	powerInk  = ui.Colour(0x3f9c6dff)
	brakeInk  = ui.Colour(0x7f8fa6ff)
	systemInk = ui.Colour(0xf0453aff)
)

// notchDepth is how far down the handle's lane a notch lies. Power is above N, and brake below.
func notchDepth(n cab.Notch) float64 { return handleH * float64(n) / float64(cab.EB) }

// curves is the picture of a view: the speeds above, and the handle's lane below.
type curves struct{ view }

// Paint implements ui.Picture.
func (v curves) Paint(c *paint.Canvas, box paint.Box) {
	speeds, lane := paint.XYWH(0, 0, box.W, box.H-handleH-laneGap), paint.XYWH(0, box.H-handleH, box.W, handleH)
	c.Rect(speeds, paint.Flat(ui.Backdrop))
	c.Rect(lane, paint.Flat(ui.Backdrop))
	at := func(p graph.Point, kmh float64) paint.Point {
		// Far outside the view the slope no longer shows, and a line that long would be slow to draw.
		return paint.Pt(box.W*max(-2, min(3, v.part(v.x(p)))), speeds.H*(1-kmh/v.graph.TopKmh))
	}
	points := v.visible(v.graph.Points)
	spans(points, box.W, at, func(p graph.Point) cab.Notch { return p.SystemBrake }, func(x, width float64, _ cab.Notch) {
		c.Rect(paint.XYWH(x, 0, max(width, 2), speeds.H), paint.Flat(ui.Backdrop.Mix(systemInk, 0.22)))
	})
	v.grid(c, speeds, lane)
	bar := func(ink func(cab.Notch) ui.Colour) func(x, width float64, n cab.Notch) {
		return func(x, width float64, n cab.Notch) {
			from, to := notchDepth(min(n, cab.N)), notchDepth(max(n, cab.N))
			c.Rect(paint.XYWH(x, lane.Y+from, width, to-from), paint.Flat(ink(n)))
		}
	}
	// The driver's brake lies over the equipment's, which shows where it was the stronger.
	spans(points, box.W, at, func(p graph.Point) cab.Notch { return p.SystemBrake }, bar(func(cab.Notch) ui.Colour { return systemInk }))
	spans(points, box.W, at, func(p graph.Point) cab.Notch { return p.Handle }, bar(handleInk))

	limit := pen{c: c, ink: paint.Flat(limitInk), width: 1.5}
	for i, p := range points {
		if was := points[max(i-1, 0)].LimitKmh; i == 0 || i == len(points)-1 || was != p.LimitKmh {
			limit.to(at(p, was))
			limit.to(at(p, p.LimitKmh))
		}
	}
	limit.lift()
	speed := func(points []graph.Point, line pen) {
		for i, p := range points {
			if i > 0 && points[i-1].SpeedKmh == 0 { // a standing train has no samples
				line.to(at(p, 0))
			}
			line.to(at(p, p.SpeedKmh))
		}
		line.lift()
	}
	speed(v.visible(v.graph.Model), pen{c: c, ink: paint.Flat(modelInk), width: 1.3, dashed: true})
	speed(points, pen{c: c, ink: paint.Flat(speedInk), width: 2.4})
}

func handleInk(n cab.Notch) ui.Colour {
	if n < cab.N {
		return powerInk
	}
	return brakeInk
}

// visible is the points in view, and one beyond each edge.
func (v view) visible(points []graph.Point) []graph.Point {
	first := sort.Search(len(points), func(i int) bool { return v.x(points[i]) >= v.from })
	last := sort.Search(len(points), func(i int) bool { return v.x(points[i]) > v.to })
	return points[max(first-1, 0):min(last+1, len(points))]
}

func (v view) grid(c *paint.Canvas, speeds, lane paint.Box) {
	faint := paint.Flat(ui.Rule.Alpha(0.55))
	for kmh := v.graph.StepKmh; kmh < v.graph.TopKmh; kmh += v.graph.StepKmh {
		c.Rect(paint.XYWH(0, speeds.H*(1-kmh/v.graph.TopKmh), speeds.W, 1), faint)
	}
	_, ticks := v.ticks()
	for _, tick := range ticks {
		x := speeds.W * v.part(tick.X)
		c.Rect(paint.XYWH(x, 0, 1, speeds.H), faint)
		c.Rect(paint.XYWH(x, lane.Y, 1, lane.H), faint)
	}
	c.Rect(paint.XYWH(0, lane.Y+notchDepth(cab.N), lane.W, 1), paint.Flat(ui.Rule))
}

// spans calls draw for each stretch over which a demand stays at one notch other than N.
func spans(points []graph.Point, width float64, at func(graph.Point, float64) paint.Point,
	demand func(graph.Point) cab.Notch, draw func(x, width float64, n cab.Notch),
) {
	for first, i := 0, 1; first < len(points); i++ {
		if i < len(points) && demand(points[i]) == demand(points[first]) {
			continue
		}
		from, to := max(at(points[first], 0).X, 0), min(at(points[min(i, len(points)-1)], 0).X, width)
		if n := demand(points[first]); n != cab.N && to >= from {
			draw(from, to-from, n)
		}
		first = i
	}
}

// pen draws a line through points. It passes over those too close together to see, of which a long drive has
// thousands.
type pen struct {
	c      *paint.Canvas
	ink    paint.Ink
	width  float64
	dashed bool

	drawn, last paint.Point
	down        bool
	length      float64
}

func (p *pen) to(next paint.Point) {
	if !p.down {
		p.drawn, p.last, p.down = next, next, true
	}
	const shortest = 1.5
	if math.Hypot(next.X-p.last.X, next.Y-p.last.Y) >= shortest {
		p.lift() // or a long stroke would start from beside its corner
	}
	if p.last = next; math.Hypot(next.X-p.drawn.X, next.Y-p.drawn.Y) >= shortest {
		p.lift()
	}
}

// lift draws as far as the last point.
func (p *pen) lift() {
	from, to := p.drawn, p.last
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	if !p.down || length == 0 {
		return
	}
	if p.drawn = to; !p.dashed {
		p.c.Line(from, to, p.width, p.ink)
		return
	}
	const dash, period = 5, 9
	along := func(d float64) paint.Point { return from.Add((to.X-from.X)*d/length, (to.Y-from.Y)*d/length) }
	for start := -math.Mod(p.length, period); start < length; start += period {
		if start+dash > 0 {
			p.c.Line(along(max(start, 0)), along(min(start+dash, length)), p.width, p.ink)
		}
	}
	p.length += length
}
