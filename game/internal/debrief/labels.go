package debrief

import (
	"math"
	"slices"
	"strconv"

	"cabsim/cab"
	"cabsim/game/internal/ui"
	"cabsim/internal/school/graph"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

func small() ui.Style { return ui.Note.Sized(12) }

func (ch *chart) showLegend(c *ui.Context, row ui.Rect) {
	for _, key := range [...]struct {
		name   string
		colour ui.Colour
		height float64
	}{
		{"debrief.speed", speedInk, 3}, {"debrief.limit", limitInk, 2}, {"debrief.model", modelInk, 2},
		{"debrief.power", powerInk, 10}, {"debrief.brake", brakeInk, 10}, {"debrief.system", systemInk, 10},
	} {
		if key.colour == modelInk && len(ch.graph.Model) == 0 {
			continue
		}
		name := text.Of(key.name)
		swatch := row.CutLeft(24).Centred(18, key.height)
		if c.Fill(swatch, key.colour); key.colour == modelInk {
			c.Fill(swatch.Centred(4, 4), ui.Surface) // it is dashed
		}
		row.CutLeft(3)
		c.Label(row.CutLeft(c.TextWidth(name, ui.Note)+16), name, ui.Note)
	}
}

// speedY is the height on the screen of a speed.
func (ch *chart) speedY(kmh float64) float64 {
	return ch.plot.Y + (ch.plot.H-handleH-laneGap)*(1-kmh/ch.graph.TopKmh)
}

func (ch *chart) showScale(c *ui.Context, scale ui.Rect) {
	label := func(y float64, t text.Text) {
		c.Label(ui.Rect{X: scale.X, Y: y - 7, W: scale.W - ui.Gap, H: 14}, t, small().Aligned(ui.Right))
	}
	label(scale.Y+8, text.Plain("km/h"))
	for kmh := 0.0; kmh <= ch.graph.TopKmh; kmh += ch.graph.StepKmh {
		label(ch.speedY(kmh), text.Plain(strconv.Itoa(int(kmh))))
	}
	for _, notch := range [...]cab.Notch{cab.P4, cab.N, cab.EB} {
		label(ch.plot.Bottom()-handleH+max(4, min(notchDepth(notch), handleH-5)), text.Plain(notch.String()))
	}
}

// ticks labels the axis that is in view.
func (v view) ticks() (title text.Text, ticks []graph.Tick) {
	if !v.byTime {
		return v.graph.Axis(v.from, v.to)
	}
	stepS := 7200
	for _, step := range slices.Backward([]int{1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600}) {
		if float64(step) >= (v.to-v.from)/12 {
			stepS = step
		}
	}
	for s := stepS * int(math.Ceil(v.from/float64(stepS))); float64(s) <= v.to; s += stepS {
		ticks = append(ticks, graph.Tick{X: float64(s), Label: clock(s * state.TicksPerS)})
	}
	return text.Of("debrief.axis_time"), ticks
}

func (ch *chart) showAxis(c *ui.Context, axis ui.Rect) text.Text {
	title, ticks := ch.ticks()
	for _, tick := range ticks {
		axis.X, axis.W = ch.plot.X+ch.part(tick.X)*ch.plot.W-40, 80
		c.Label(axis, text.Plain(tick.Label), small().Aligned(ui.Centre))
	}
	return title
}

// shelf places things side by side in a row, and refuses one that would overlap another.
type shelf struct {
	row   ui.Rect
	taken []ui.Rect
}

func (s *shelf) place(x, width float64) (ui.Rect, bool) {
	r := ui.Rect{X: max(s.row.X, min(x-width/2, s.row.Right()-width)), Y: s.row.Y, W: width, H: s.row.H}
	if slices.ContainsFunc(s.taken, func(o ui.Rect) bool { return r.X < o.Right()+2 && o.X < r.Right()+2 }) {
		return r, false
	}
	s.taken = append(s.taken, r)
	return r, true
}

// acrossM is where on the screen the train got to a distance.
func (ch *chart) acrossM(travelledM float64) (x float64, shown bool) {
	p := graph.Point{X: travelledM}
	if ch.byTime {
		p.Tick = ch.tickAtM(travelledM - 0.5)
	}
	return ch.across(p)
}

func aspectInk(aspect track.Aspect) ui.Colour {
	switch aspect {
	case track.G:
		return ui.Good
	case track.YG, track.Y, track.YY:
		return ui.Caution
	case track.Dark:
		return ui.Muted
	}
	return ui.Bad
}

// showBoards names the stations and the aspects above the curves. Where there is no room for an aspect's letters,
// its colour stays.
func (ch *chart) showBoards(c *ui.Context, row ui.Rect) {
	names := shelf{row: row.Inset(0, 4)}
	board := func(x float64, name text.Text, face, ink ui.Colour) {
		style := small().Bold().In(ink).Aligned(ui.Centre).Elided()
		c.Fill(ui.Rect{X: x - 1, Y: row.Bottom() - 4, W: 2, H: 8}, face)
		if r, free := names.place(x, min(c.TextWidth(name, style), 90)+10); free {
			c.Box(r, 4, face)
			c.Label(r.Inset(4, 0), name, style)
		}
	}
	for _, station := range ch.graph.Stations {
		if x, shown := ch.acrossM(station.X); shown {
			board(x, station.Name, ui.Hovered, ui.Ink)
		}
	}
	for _, green := range [...]bool{false, true} { // those that restrict get the room first
		for _, signal := range ch.graph.Signals {
			if x, shown := ch.acrossM(signal.X); shown && (signal.Aspect == track.G) == green {
				board(x, text.Plain(signal.Aspect.String()), aspectInk(signal.Aspect), ui.Backdrop)
			}
		}
	}
}

// showStops says for how long the train stood, which a graph against distance would hide.
func (ch *chart) showStops(c *ui.Context) {
	labels := shelf{row: ui.Rect{X: ch.plot.X, Y: ch.speedY(0) - 19, W: ch.plot.W, H: 16}}
	for _, stop := range ch.stops {
		if x, shown := ch.across(stop.Point); shown && !ch.byTime {
			label := text.Of("debrief.stood", stop.seconds)
			width := c.TextWidth(label, small()) + 8
			if x += width/2 + 12; x+width/2 > ch.plot.Right() { // at the edge it goes before the stop, clear of a pin there
				x -= width + 24
			}
			if r, free := labels.place(x, width); free {
				c.Box(r, 4, ui.Raised)
				c.Label(r, label, small().Aligned(ui.Centre))
			}
		}
	}
}

func (ch *chart) showCursor(c *ui.Context, tick int, colour ui.Colour) {
	if x, shown := ch.across(ch.graph.At(tick)); shown {
		c.Fill(ui.Rect{X: x - 0.5, Y: ch.plot.Y, W: 1, H: ch.plot.H}, colour)
	}
}

// showPins numbers the errors on the curve. Those at one place are stacked, as far as there is room.
func (ch *chart) showPins(c *ui.Context, chosen int, t ui.Touch, did *done) {
	const mostPins = 200
	var placed []ui.Point
	tried := 0
	for i, m := range ch.moments {
		p := ch.graph.At(m.Tick)
		x, shown := ch.across(p)
		if !shown || tried >= mostPins && i != chosen {
			continue
		}
		tried++
		at, free := ch.freePlace(ui.Point{X: x, Y: ch.speedY(p.SpeedKmh)}, placed)
		if !free && i != chosen {
			continue
		}
		placed = append(placed, at)
		m.pin(c, at, i == chosen)
		if (ui.Rect{X: at.X, Y: at.Y}).Centred(pinSize+2, pinSize+2).Has(c.Cursor()) && (t.Pressed || t.Held) {
			did.pinned, did.moment, did.opened = true, i, t.Pressed && i == chosen && did.opened
		}
	}
}

func (ch *chart) freePlace(wanted ui.Point, placed []ui.Point) (ui.Point, bool) {
	const apart = pinSize + 3
	for _, way := range [...]float64{-apart, apart} {
		for at := wanted; at.Y > ch.plot.Y && at.Y <= ch.speedY(0); at.Y += way {
			if !slices.ContainsFunc(placed, func(p ui.Point) bool { return math.Hypot(p.X-at.X, p.Y-at.Y) < apart-1 }) {
				return at, true
			}
		}
	}
	return wanted, false
}

// readout gives the figures at a tick.
func (ch *chart) readout(tick int) text.Text {
	p := ch.graph.At(tick)
	line := text.Join(" · ", text.Of("debrief.where", clock(tick), p.PositionM), text.Of("debrief.at", p.SpeedKmh, p.LimitKmh, p.Handle.String()))
	if p.SystemBrake != cab.N {
		line = text.Join(" · ", line, text.Of("debrief.at_system", p.SystemBrake.String()))
	}
	return line
}
