package debrief

import (
	"math"
	"sort"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/ui"
	"cabsim/internal/school/graph"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
)

// chart is the graph, with a cursor that can be moved along the drive.
type chart struct {
	view
	moments []moment
	stops   []stop
	endTick int
	cursor  int // a tick

	plot ui.Rect // where the curves were last drawn
}

// view is the part of the drive that is shown, against distance or against time. Against time, what was done while
// the train stood still has room of its own.
type view struct {
	graph    *graph.Graph
	byTime   bool
	from, to float64 // in metres or in seconds
}

// stop is a time for which the train stood still.
type stop struct {
	graph.Point
	seconds int
}

func newChart(r *record.Record, moments []moment) chart {
	g := graph.Of(r)
	ch := chart{view: view{graph: &g}, moments: moments, endTick: r.EndTick}
	const shortestStopS, hardlyMovedM = 5, 10
	for i := 0; i < len(g.Points); i++ {
		first := g.Points[i]
		for i+1 < len(g.Points) && g.Points[i].SpeedKmh == 0 {
			i++
		}
		if seconds := (g.Points[i].Tick - first.Tick) / state.TicksPerS; seconds >= shortestStopS {
			ch.stops = append(ch.stops, stop{first, seconds})
		}
	}
	ch.byTime = g.At(r.EndTick).X < hardlyMovedM
	ch.to = ch.length()
	return ch
}

// x is a point's place along the axis.
func (v view) x(p graph.Point) float64 {
	if v.byTime {
		return float64(p.Tick) / state.TicksPerS
	}
	return p.X
}

// part is how far across the view a place lies, from 0 to 1 if it is in view.
func (v view) part(x float64) float64 { return (x - v.from) / (v.to - v.from) }

func (ch *chart) length() float64 {
	if ch.byTime {
		return max(5, 1.02*float64(ch.endTick)/state.TicksPerS)
	}
	return ch.graph.LengthM
}

// tickAtM is when the train first got so far.
func (ch *chart) tickAtM(travelledM float64) int {
	return sort.Search(ch.endTick, func(tick int) bool { return ch.graph.At(tick).X >= travelledM })
}

// tickAt is the moment under a place on the screen.
func (ch *chart) tickAt(screenX float64) int {
	x := ch.from + (ch.to-ch.from)*max(0, min(1, (screenX-ch.plot.X)/ch.plot.W))
	if ch.byTime {
		return min(int(x*state.TicksPerS), ch.endTick)
	}
	return ch.tickAtM(x)
}

// across is a point's place on the screen, and whether that is in view.
func (ch *chart) across(p graph.Point) (x float64, shown bool) {
	part := ch.part(ch.x(p))
	return ch.plot.X + part*ch.plot.W, part >= 0 && part <= 1
}

// moveTo puts the cursor at a tick, and slides the view if that is out of it.
func (ch *chart) moveTo(tick int) {
	ch.cursor = max(0, min(tick, ch.endTick))
	x, span := ch.x(ch.graph.At(ch.cursor)), ch.to-ch.from
	if x < ch.from || x > ch.to {
		ch.show(x-span/2, span)
	}
}

func (ch *chart) show(from, span float64) {
	ch.from = max(0, min(from, ch.length()-span))
	ch.to = ch.from + span
}

// zoom doubles or halves the scale for each step, about a tick.
func (ch *chart) zoom(steps float64, about int) {
	least := 50.0 // metres
	if ch.byTime {
		least = 5
	}
	x := ch.x(ch.graph.At(about))
	span := min(ch.length(), max(least, (ch.to-ch.from)/math.Pow(2, steps)))
	ch.show(x-span*max(0.1, min(0.9, ch.part(x))), span)
}

// done is what the user did on the chart.
type done struct {
	opened bool // asked for the replay at the cursor
	pinned bool // chose a moment
	moment int
}

// The chart's rows and its left margin.
const (
	headH, boardsH, axisH = 30, 26, 20
	handleH, laneGap      = 56, 12
	scaleW                = 52
	pinSize               = 20
)

func (ch *chart) frame(c *ui.Context, r ui.Rect, chosen int) (did done) {
	ch.showHead(c, r.CutTop(headH))
	readout, axis := r.CutBottom(22), r.CutBottom(axisH)
	scale := r.CutLeft(scaleW)
	r.CutRight(ui.Gap)
	whole, boards := r, r.CutTop(boardsH)
	ch.plot = r
	t := c.Touch(whole)
	at := ch.work(c, t, &did)

	c.Picture(r, curves{ch.view}, 0)
	ch.showScale(c, scale)
	title := ch.showAxis(c, axis)
	ch.showBoards(c, boards)
	ch.showStops(c)
	ch.showCursor(c, at, ui.Faint)
	ch.showCursor(c, ch.cursor, ui.Ink)
	ch.showPins(c, chosen, t, &did)
	c.Label(readout.CutRight(c.TextWidth(title, ui.Note)+ui.Gap), title, ui.Note)
	readout.CutLeft(scaleW)
	c.Label(readout, ch.readout(at), ui.Small)
	c.FocusRing(whole.Inset(-4, -1), t)
	return did
}

// work acts on the mouse and the keys, and returns the tick to read out.
func (ch *chart) work(c *ui.Context, t ui.Touch, did *done) int {
	if t.Focused {
		for c.Key(ebiten.KeyArrowLeft) {
			ch.step(-1)
		}
		for c.Key(ebiten.KeyArrowRight) {
			ch.step(1)
		}
		did.opened = c.Key(ebiten.KeyEnter, ebiten.KeyNumpadEnter, ebiten.KeySpace)
	}
	if !t.Hover && !t.Held || len(c.Input().Keys) > 0 {
		return ch.cursor
	}
	at := ch.tickAt(c.Cursor().X)
	if t.Pressed {
		x, _ := ch.across(ch.graph.At(ch.cursor))
		did.opened = math.Abs(x-c.Cursor().X) < 3 // a second click
	}
	if (t.Pressed || t.Held) && !did.opened {
		ch.cursor = at
	}
	if wheel := c.Input().Wheel; wheel != 0 {
		ch.zoom(wheel/2, at)
	}
	return at
}

// step moves the cursor a hundredth of the view.
func (ch *chart) step(way int) {
	x := ch.x(ch.graph.At(ch.cursor)) + float64(way)*(ch.to-ch.from)/100
	if ch.byTime {
		ch.moveTo(int(math.Round(x * state.TicksPerS)))
		return
	}
	tick := ch.tickAtM(x)
	if tick == ch.cursor { // a tick is longer than a step
		tick += way
	}
	ch.moveTo(tick)
}

func (ch *chart) showHead(c *ui.Context, head ui.Rect) {
	head = head.Inset(0, 1)
	out, in := head.CutRight(34).Inset(2, 0), head.CutRight(34).Inset(2, 0)
	head.CutRight(ui.Gap)
	axis := 0
	if ch.byTime {
		axis = 1
	}
	if c.Tabs(head.CutRight(180), &axis, text.Of("debrief.by_distance"), text.Of("debrief.by_time")) {
		ch.byTime = axis == 1
		ch.show(0, ch.length())
	}
	if c.Button(in, text.Plain("+"), ui.Plain) || c.Key(ebiten.KeyEqual, ebiten.KeyNumpadAdd) {
		ch.zoom(1, ch.cursor)
	}
	if c.Button(out, text.Plain("−"), ui.Plain) || c.Key(ebiten.KeyMinus, ebiten.KeyNumpadSubtract) {
		ch.zoom(-1, ch.cursor)
	}
	head.CutLeft(scaleW)
	ch.showLegend(c, head)
}
