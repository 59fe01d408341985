package lineview

import (
	"math"

	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/signalling/atp"
	"cabsim/signalling/track"
)

// wayside is the signals, codes and balises that face the driver.
func (v *View) wayside(c *paint.Canvas) {
	l, s := v.page.layout, v.state
	for i := range l.Signals {
		signal := &l.Signals[i]
		if signal.Direction != v.page.direction {
			continue
		}
		y := v.railY(l.TrackIndex(signal.Track), signal.AtM)
		if v.shows(signal.AtM, 34) {
			signalHead(c, paint.Pt(v.x(signal.AtM), y), s.Wayside.Aspect(i))
		}
		if l.Pieces[l.SignalPiece[i]].System == track.ETCS {
			v.balises(c, s.Auto.Guards.Balises(i), y+14)
		}
	}
	for i := range l.Blocks {
		b := &l.Blocks[i]
		if piece := &l.Pieces[l.BlockPiece[i]]; b.Direction == v.page.direction && piece.System == track.ATC && piece.Track == 0 &&
			v.shows(b.AtM, 0) && v.x(b.AtM) < right-34 && v.page.lengthM <= lengthsM[usualZoom+1] {
			name, colour := s.Wayside.Code(i).String(), ink
			if s.Wayside.Code(i).SpeedKmh() == 0 {
				name, colour = "0", red
			}
			c.Text(name, paint.Pt(v.x(b.AtM)+6, blocksY+5), paint.Bold(10.5, colour).Left())
		}
	}
}

// signalHead draws a signal with its aspect in letters too, since colour alone does not tell Y from YY or R1 from R0.
func signalHead(c *paint.Canvas, foot paint.Point, aspect track.Aspect) {
	colour := [...]paint.Colour{
		track.G: green, track.YG: green.Mix(yellow, 0.55), track.Y: yellow, track.YY: yellow, track.R1: red, track.R0: red, track.Dark: steel,
	}[aspect]
	head := foot.Add(0, -25)
	c.Line(foot, head, 1.2, paint.Flat(steel))
	c.Circle(head, 4.5, paint.Flat(colour))
	c.Text(aspect.String(), head.Add(8, 0), paint.Bold(10.5, colour).Left())
}

func (v *View) balises(c *paint.Canvas, b atp.Balises, y float64) {
	sign := v.page.direction.Sign()
	if v.shows(b.MainM*sign, 5) {
		balise(c, paint.Pt(v.x(b.MainM*sign), y))
	}
	if b.Infill == track.InfillLoop {
		fill(c, v.across(b.InfillM*sign, b.SignalM*sign, y+3, 2), yellow)
	} else if b.Infill == track.InfillBalise && v.shows(b.InfillM*sign, 5) {
		balise(c, paint.Pt(v.x(b.InfillM*sign), y))
	}
}

func balise(c *paint.Canvas, top paint.Point) {
	c.Polygon(paint.Flat(yellow), top, top.Add(4.5, 8), top.Add(-4.5, 8))
}

// trains draws the driver's train last, so that it lies on top.
func (v *View) trains(c *paint.Canvas) {
	guards, g := v.state.Auto.Guards, &v.guard
	for train := guards.Count() - 1; train >= 0; train-- {
		if !guards.Guard(train, g) || (v.across(g.SafeRearM, g.EndM, 0, 0).W <= 0 && v.across(g.SafeRearM, g.SafeFrontM, 0, 0).W <= 0) {
			continue
		}
		colour := own
		if train > 0 {
			colour = others[(train-1)%len(others)]
		}
		v.curve(c, g, colour, train == 0)
		v.train(c, g, colour)
	}
}

func (v *View) curve(c *paint.Canvas, g *state.Guard, colour paint.Colour, drivers bool) {
	for i := 1; i < len(g.Curve); i++ {
		from, to := g.Curve[i-1], g.Curve[i]
		for i+1 < len(g.Curve) && from.Kmh == to.Kmh && g.Curve[i+1].Kmh == to.Kmh { // one stroke for a level run
			i++
			to = g.Curve[i]
		}
		a, b := paint.Pt(v.x(from.AtM), v.y(from.Kmh)), paint.Pt(v.x(to.AtM), v.y(to.Kmh))
		if max(a.X, b.X) >= left && min(a.X, b.X) <= right {
			a.X, b.X = max(left-9, min(right+9, a.X)), max(left-9, min(right+9, b.X))
			if drivers {
				c.Line(a, b, 2.6, paint.Flat(colour))
			} else {
				c.Line(a, b, 1.6, paint.Flat(colour.Mix(ground, 0.2)))
			}
		}
	}
	if g.Gone || !v.shows(g.Span.Front.AtM, 0) {
		return
	}
	at := paint.Pt(v.x(g.Span.Front.AtM), v.y(g.SpeedKmh))
	fill(c, paint.XYWH(at.X, at.Y, 1, trackY-12-at.Y), colour.Alpha(0.4))
	c.Circle(at, 5.5, paint.Flat(ground))
	c.Circle(at, 4, paint.Flat(colour))
}

func (v *View) train(c *paint.Canvas, g *state.Guard, colour paint.Colour) {
	y := v.railY(v.page.layout.Pieces[g.Span.Front.Piece].Track, g.Span.Front.AtM)
	warning, spanColour := "", colour
	if g.Parted {
		warning, spanColour = v.words.parted, red
	} else if g.Silent {
		warning, spanColour = v.words.silent, red
	}
	span := v.across(g.SafeRearM, g.SafeFrontM, y-11, 22)
	safeSpan(c, span, spanColour)
	if style := paint.Bold(11, red).Left(); warning != "" && span.W > 0 {
		c.Text(warning, paint.Pt(max(left+2, min(span.X, right-2-c.Width(warning, style))), y+19), style)
	}
	if g.Gone {
		return
	}
	if (g.EndM-g.Span.Front.AtM)*g.Span.Direction.Sign() > 1 {
		arrow(c, v.x(g.Span.Front.AtM), v.x(g.EndM), y, colour, g.Ends)
	}
	if g.Ends && v.shows(g.EndM, 0) && len(g.Curve) > 0 {
		fill(c, paint.XYWH(v.x(g.EndM), graphBottom, 1, y-graphBottom), colour.Alpha(0.4))
	}
	body := v.across(g.Span.Rear.AtM, g.Span.Front.AtM, y-7, 14)
	if body.W <= 0 {
		return
	}
	c.Round(body, min(4, body.W/2), paint.Flat(colour))
	if style := paint.Bold(10.5, ground); c.Width(g.ID, style)+6 < body.W {
		c.Text(g.ID, body.Centre(), style)
	}
}

func safeSpan(c *paint.Canvas, b paint.Box, colour paint.Colour) {
	if b.W > 0 {
		fill(c, b, colour.Alpha(0.2))
		c.Outline(b, 0, 1, paint.Flat(colour.Alpha(0.7)))
	}
}

// arrow is an authority. One that ends has a bar across its point.
func arrow(c *paint.Canvas, fromX, toX, y float64, colour paint.Colour, ends bool) {
	a, b := max(left, min(fromX, toX)), min(right, max(fromX, toX))
	fill(c, paint.XYWH(a, y-1.5, b-a, 3), colour)
	if toX < left || toX > right {
		return
	}
	back := math.Copysign(min(9, b-a), fromX-toX)
	c.Polygon(paint.Flat(colour), paint.Pt(toX, y), paint.Pt(toX+back, y-5), paint.Pt(toX+back, y+5))
	if ends {
		fill(c, paint.Pt(toX, y).Around(2.5, 18), colour)
	}
}
