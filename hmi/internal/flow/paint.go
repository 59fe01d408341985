package flow

import (
	"strings"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

const (
	high     paint.Colour = 0x4be37fff
	low      paint.Colour = 0x55b8ffff
	dead     paint.Colour = 0x4a525dff
	broken   paint.Colour = 0xffa91fff
	quiet    paint.Colour = 0x9aa4b1ff
	ink      paint.Colour = 0x0e1216ff
	stripe   paint.Colour = 0x1a2027ff
	headingW              = 104
	boxH                  = 20
)

// levels is how far down each stage is, as a share of the height. The wire is at wireLevel.
var levels = [equipment.Stages]float64{
	equipment.AtPantograph: 0.19, equipment.AtMCB: 0.30, equipment.AtTransformer: 0.41, equipment.AtConverter: 0.56,
	equipment.AtLineBreaker: 0.56, equipment.AtInverter: 0.71, equipment.AtSIV: 0.71, equipment.AtMotors: 0.83,
	equipment.AtAux: 0.95, equipment.AtTie: 0.95,
}

const wireLevel = 0.10

var shortNames = [equipment.Stages]string{"Pan", "MCB", "MT", "CONV", "L1", "INV", "M", "SIV", "440 V", "ESK"}

// diagram is a train's diagram in its place.
type diagram struct {
	*paint.Canvas
	look
	own   equipment.View
	lang  text.Lang
	area  paint.Box
	pitch float64
}

// Lay adds the diagram to a sheet, and its legend in a foot.
func Lay[In any](l sheet.Layer[In], area, foot paint.Box, lang text.Lang, in *In, stateOf func(*In) *state.State) {
	type shown struct {
		look
		front int
	}
	sheet.Live(l, area.Inset(-4), func(in *In) shown { return shown{read(stateOf(in)), stateOf(in).Equipment.Front()} },
		func(c *paint.Canvas, s shown) {
			own := stateOf(in).Equipment
			d := diagram{c, s.look, own, lang, area, (area.W - headingW) / float64(len(own.Model().Cars))}
			d.draw()
		})
	at := paint.Pt(foot.X, foot.Centre().Y)
	style := paint.Plain(11.5, quiet).Left()
	for i, colour := range [...]paint.Colour{high, low, dead, broken} {
		words := text.Of("display.flow_" + [...]string{"high", "low", "dead", "break"}[i]).In(lang)
		l.Rect(at.Add(10, 0).Around(20, 3), paint.Flat(colour))
		l.Text(words, at.Add(26, 0), style)
		at.X += l.Width(words, style) + 48
	}
	l.Fit(text.Of("display.flow_legend").In(lang), paint.XYWH(at.X, foot.Y, foot.Right()-at.X, foot.H), style.Right())
}

func (d *diagram) y(level float64) float64 { return d.area.Y + level*d.area.H }

// at is the middle of a node. A tie stands between two cars, and an SIV beside its car's inverter if there is one.
func (d *diagram) at(stage equipment.Stage, car int) paint.Point {
	place := float64(d.own.FromFront(car))
	if stage == equipment.AtTie {
		place = (place + float64(d.own.FromFront(car-1))) / 2
	}
	if stage == equipment.AtSIV && d.nodes[car][equipment.AtInverter] != absent {
		place += 0.45
	}
	return paint.Pt(d.area.X+headingW+d.pitch*(place+0.5), d.y(levels[stage]))
}

func (d *diagram) draw() {
	m := d.own.Model()
	for car := range m.Cars {
		d.column(car)
	}
	d.heading("wire", wireLevel)
	for _, n := range m.Nodes {
		d.feed(&n, false)
	}
	for _, n := range m.Nodes { // where two share a wire, the live one shows
		d.feed(&n, true)
	}
	headed := map[float64]bool{}
	for _, n := range m.Nodes {
		if d.nodes[n.Car][n.Stage] != absent {
			d.node(&n)
			headed[levels[n.Stage]] = true
		}
	}
	for stage := range equipment.AtTie {
		if stage != equipment.AtSIV && d.onTheWay(stage) && headed[levels[stage]] {
			d.heading(stage.String(), levels[stage])
		}
	}
}

func (d *diagram) heading(word string, level float64) {
	d.Fit(text.Of("display.flow_"+word).In(d.lang), paint.XYWH(d.area.X, d.y(level)-9, headingW-8, 18), paint.Plain(12.5, quiet).Left())
}

// column is a car's ground, its name and the wire over it.
func (d *diagram) column(car int) {
	x, wireY := d.at(equipment.AtMCB, car).X, d.y(wireLevel)
	d.Round(paint.XYWH(x-d.pitch/2+1, d.area.Y, d.pitch-2, d.area.H), 4, paint.Flat(stripe))
	name := text.Of("part.car", car).In(d.lang) + "  " + d.own.Model().Class(car)
	d.Fit(name, paint.XYWH(x-d.pitch/2+3, d.area.Y+2, d.pitch-6, 16), paint.Bold(12.5, paint.White))
	colour := dead
	if d.wire[car] != track.Dead {
		colour = high
	}
	d.wireOf(colour, paint.Pt(x-d.pitch/2, wireY), paint.Pt(x+d.pitch/2, wireY))
	if d.nodes[car][equipment.AtPantograph] != absent && colour == high {
		d.Text(strings.ToUpper(d.wire[car].String()), paint.Pt(x+d.pitch/2-6, wireY+9), paint.Bold(10.5, high).Right())
	}
}

// wireOf joins points that lie straight across or down from one another.
func (d *diagram) wireOf(colour paint.Colour, points ...paint.Point) {
	for i, b := range points[1:] {
		a := points[i]
		d.Rect(paint.XYWH(min(a.X, b.X), min(a.Y, b.Y), max(a.X-b.X, b.X-a.X), max(a.Y-b.Y, b.Y-a.Y)).Inset(-1.25), paint.Flat(colour))
	}
}

// feed draws the wires that lead to a node, if they are live or if they are dead.
func (d *diagram) feed(n *equipment.Node, lit bool) {
	now, to := d.nodes[n.Car][n.Stage], d.at(n.Stage, n.Car)
	draw := func(isLit bool, colour paint.Colour, points ...paint.Point) {
		if !lit {
			colour = dead
		}
		if isLit == lit {
			d.wireOf(colour, points...)
		}
	}
	stage, car, fed := d.feeder(n)
	switch {
	case now == absent || n.Stage == equipment.AtTie:
	case n.Stage == equipment.AtAux:
		draw(now == live, low, to.Add(-d.pitch/2, 0), to.Add(d.pitch/2, 0))
	case !fed:
		draw(d.wire[n.Car] != track.Dead, high, paint.Pt(to.X, d.y(wireLevel)), to)
	default:
		from, turnY := d.at(stage, car), to.Y-0.075*d.area.H
		draw(d.nodes[car][stage] == live, high, from, paint.Pt(from.X, turnY), paint.Pt(to.X, turnY), to)
		if from.X != to.X && (d.nodes[car][stage] == live) == lit { // a dot tells a joint from a crossing
			d.Circle(paint.Pt(from.X, turnY), 4, paint.Flat(colourOf(lit, high)))
		}
	}
	if n.Stage == equipment.AtSIV {
		draw(now == live, low, to, paint.Pt(to.X, d.y(levels[equipment.AtAux])))
	}
}

func colourOf(lit bool, colour paint.Colour) paint.Colour {
	if lit {
		return colour
	}
	return dead
}

func (d *diagram) node(n *equipment.Node) {
	now, name := d.nodes[n.Car][n.Stage], shortNames[n.Stage]
	if !n.Label.IsZero() {
		name = n.Label.In(d.lang)
	}
	b, radius, colour := d.at(n.Stage, n.Car).Around(min(d.pitch*0.44, 54), boxH), 4.0, high
	switch n.Stage {
	case equipment.AtAux:
		d.Circle(b.Centre(), 5, paint.Flat(colourOf(now == live, low)))
		return
	case equipment.AtMotors:
		b, radius = b.Centre().Around(boxH+4, boxH+4), boxH/2+2
	case equipment.AtSIV, equipment.AtTie:
		colour = low
	}
	fill, rim, words := ink, dead, quiet
	switch now {
	case live:
		fill, rim, words = colour, colour, ink
	case closed:
		fill, words = dead, paint.White
	case stopped:
		rim, words = broken, broken
	}
	d.Round(b, radius, paint.Flat(fill))
	d.Outline(b, radius, 1.5, paint.Flat(rim))
	d.Fit(name, b.Inset(2), paint.Bold(12, words))
}
