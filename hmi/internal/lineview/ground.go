package lineview

import (
	"fmt"
	"math"
	"strconv"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// words is the texts that are painted with the trains, looked up once for each page.
type words struct{ silent, parted string }

func newWords(lang text.Lang) words {
	return words{text.Of("lineview.silent").In(lang), text.Of("lineview.parted").In(lang)}
}

func (v *View) say(key string) string { return text.Of(key).In(v.page.lang) }

// header names the system, and gives the key to the picture from the right.
func (v *View) header(c *paint.Canvas) {
	fill(c, paint.XYWH(0, 0, width, 30), panel)
	title, style := v.say("lineview.title"), paint.Bold(15, ink).Left()
	c.Text(title, paint.Pt(16, 15), style)
	c.Text(v.say("lineview.system_"+v.page.system.String()), paint.Pt(30+c.Width(title, style), 15), paint.Bold(13, own).Left())
	x, small := float64(right), paint.Plain(12, faint).Right()
	key := func(name string, draw func(at paint.Point)) {
		c.Text(name, paint.Pt(x, 15), small)
		x -= c.Width(name, small) + 20
		draw(paint.Pt(x, 15))
		x -= 32
	}
	if v.page.system == track.ETCS {
		key(v.say("lineview.balise"), func(at paint.Point) { balise(c, at.Add(6, -4)) })
	}
	key(v.say("lineview.line_limit"), func(at paint.Point) { fill(c, at.Around(26, 1.5), steel) })
	key(v.say("lineview.permitted"), func(at paint.Point) { fill(c, at.Around(26, 2.5), own) })
	key(v.say("lineview.authority"), func(at paint.Point) { arrow(c, at.X-13, at.X+13, at.Y, own, true) })
	key(v.say("lineview.safe_span"), func(at paint.Point) { safeSpan(c, at.Around(26, 14), own) })
}

func (v *View) axes(c *paint.Canvas) {
	label := paint.Plain(11, faint)
	for kmh := 0.0; kmh <= v.topKmh(); kmh += 20 {
		fill(c, paint.XYWH(left, v.y(kmh), right-left, 1), rule)
		name := strconv.Itoa(int(kmh))
		if kmh == v.topKmh() {
			name = "km/h"
		}
		c.Text(name, paint.Pt(left-8, v.y(kmh)), label.Right())
	}
	stepM := v.page.lengthM / 12
	for i := range 13 {
		atM := (v.page.fromM + float64(i)*stepM) * v.page.direction.Sign()
		fill(c, paint.XYWH(v.x(atM), graphTop, 1, graphBottom-graphTop), rule.Alpha(0.55))
		if atM >= 0 && atM <= v.page.layout.LengthM && i < 12 {
			c.Text(fmt.Sprintf("%.0f m", math.Abs(atM)), paint.Pt(v.x(atM), scaleY), label)
		}
	}
}

// railway is what does not change: rails, limits, platforms and blocks.
func (v *View) railway(c *paint.Canvas) {
	l := v.page.layout
	for i := range l.Pieces {
		p := &l.Pieces[i]
		b := v.across(p.FromM, p.ToM, 0, 1.5)
		if b.W <= 0 {
			continue
		}
		if p.Track == 0 {
			fill(c, b.Add(0, v.y(p.LimitKmh)-0.75), steel)
			if i > 0 && v.shows(p.FromM, 0) {
				y, before := v.y(p.LimitKmh), v.y(l.Pieces[i-1].LimitKmh)
				fill(c, paint.XYWH(v.x(p.FromM), min(y, before), 1, math.Abs(y-before)), steel)
			}
			v.blockUnder(c, i, b)
		}
		from, to := p.FromM, p.ToM
		if v.page.direction == track.Down {
			from, to = to, from
		}
		c.Line(paint.Pt(b.X, v.railY(p.Track, from)), paint.Pt(b.Right(), v.railY(p.Track, to)), 2, paint.Flat(steel))
	}
	for _, s := range l.Stations {
		if b := v.across(s.Platform().FromM, s.Platform().ToM, stationY-9, 18); b.W > 0 && s.Direction == v.page.direction {
			c.Round(b, 2, paint.Flat(rule))
			name, style := s.Title().In(v.page.lang), paint.Plain(11.5, ink)
			half := c.Width(name, style) / 2
			c.Text(name, paint.Pt(max(left+half, min(right-half, b.Centre().X)), stationY), style)
		}
	}
}

// blockUnder draws a piece into the strip of blocks: a bar for a block that admits one train, dots for a moving one.
func (v *View) blockUnder(c *paint.Canvas, piece int, b paint.Box) {
	p, direction := &v.page.layout.Pieces[piece], v.page.direction
	if !v.state.Auto.Guards.Logical(piece, direction) {
		for x := 8 * math.Ceil(b.X/8); x < b.Right(); x += 8 {
			fill(c, paint.XYWH(x, blocksY+4, 2, 2), steel)
		}
		return
	}
	fill(c, paint.XYWH(b.X, blocksY-2, b.W, 14), rule)
	entry := &p.Entry[direction]
	begins := entry.Block != track.None || (entry.Signal != track.None && p.System != track.ATC && p.System != track.CBTC)
	if begins && v.shows(p.Start(direction), 0) {
		fill(c, paint.XYWH(b.X, blocksY-2, 2, 14), faint)
	}
}

// footer says what sets this system apart, beside the driver's own figures.
func (v *View) footer(l sheet.Layer[state.State]) {
	fill(l.Canvas, paint.XYWH(0, footY, width, height-footY), panel)
	key := "lineview.about_" + v.page.system.String()
	l.Fit(v.say(key), paint.XYWH(16, footY, 880, height-footY), paint.Plain(13, ink).Left())
	for i, figure := range []struct {
		name string
		read func(*state.State) float64
	}{
		{v.say("lineview.to_end"), v.toEndM},
		{v.say("lineview.to_train"), func(s *state.State) float64 { return s.Ahead.TrainM }},
	} {
		b := paint.XYWH(right-180*float64(2-i), footY, 180, height-footY)
		l.Fit(figure.name, paint.XYWH(b.X+4, b.Y, 106, b.H), paint.Plain(12, faint).Right())
		read := func(s *state.State) int { return int(min(figure.read(s), state.Far)) }
		sheet.Live(l, paint.XYWH(b.X+112, b.Y, 70, b.H), read, func(c *paint.Canvas, m int) {
			value := "–"
			if m < state.Far {
				value = strconv.Itoa(m) + " m"
			}
			c.Text(value, paint.Pt(b.X+118, b.Centre().Y), paint.Bold(15, own).Left())
		})
	}
}

func (v *View) toEndM(s *state.State) float64 {
	if s.Auto.Supervising {
		return s.Auto.AuthorityM
	}
	if !s.Auto.Guards.Guard(0, &v.guard) || !v.guard.Ends {
		return state.Far
	}
	return math.Abs(v.guard.EndM - s.Train.Span.Front.AtM)
}
