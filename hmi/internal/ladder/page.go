package ladder

import (
	"math"
	"strconv"

	"cabsim/cab"
	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/cite"
	"cabsim/internal/base/paint"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/relay"
)

// The view is always this many design units wide, and as high as its shape makes it.
const (
	width, leastH = 1280, 240
	tabsH, footH  = 30, 26
	margin        = 12
)

type layer = sheet.Layer[input]

func (v *View) say(key string) string { return text.Of(key).In(v.built.lang) }

// lay paints the ground of the page and makes its cells and zones.
func (v *View) lay() {
	h := max(width*float64(v.built.size.Y)/float64(v.built.size.X), leastH)
	l := v.sheet.Begin(v.built.size, width, h, ground)
	l.Overflow, v.zones = v.overflow, nil
	l.Rect(paint.XYWH(0, 0, width, tabsH), paint.Flat(band))
	l.Rect(paint.XYWH(0, h-footH, width, footH), paint.Flat(band))
	right := v.tabs(l)
	spare, area := paint.XYWH(right+margin, 0, width-right-2*margin, tabsH), paint.XYWH(margin, tabsH+5, width-2*margin, h-tabsH-footH-10)
	foot := paint.XYWH(margin, h-footH, width-2*margin, footH)
	if v.pages[v.page].title == flowPage.title {
		v.layFlow(l, area, foot)
		return
	}
	if v.pages[v.page].box == nil {
		v.readout(l, spare)
	} else {
		v.carTabs(l, spare)
		v.boxList(l, paint.XYWH(area.X-4, area.Y, boxListW-margin, area.H))
		area.X, area.W = area.X+boxListW, area.W-boxListW
	}
	if v.atWayside() {
		v.layWayside(l, area, foot)
		return
	}
	v.diagram(l, area)
	v.foot(l, foot)
}

func (v *View) diagram(l layer, area paint.Box) {
	var rungs []rung
	on := &v.pages[v.page]
	for _, id := range on.rungs {
		rungs = append(rungs, newRung(l.Canvas, Part{on.circuit, id}))
	}
	columns, zoom := arrange(rungs, area.W, area.H)
	l = l.At(paint.Pt(area.X, area.Y), zoom)
	for _, c := range columns {
		w := max(math.Round(2*l.Scale), 1) / l.Scale
		rail := paint.XYWH(c.rungs[0].box.X-w, 4, w, area.H/zoom-4)
		l.Rect(rail, paint.Flat(flowing))
		l.Rect(rail.Add(c.w+w, 0), paint.Flat(dead))
		for i := range c.rungs {
			r := &c.rungs[i]
			sheet.Live(l, r.box.Inset(-3), r.reader(on), r.draw)
			v.partZone(l, r.part, r.coil().Inset(-4))
			r.wiring.contacts(r.corner(), func(id relay.ID, b paint.Box) { v.partZone(l, Part{r.part.Circuit, id}, b) })
		}
	}
}

func (v *View) partZone(l layer, p Part, b paint.Box) {
	page := v.sourceOf(p)
	if page < 0 {
		page = v.page
	}
	v.zones = append(v.zones, zone{l.Pixels(b), p, page})
}

// tabs draws a tab for each page, with a dot on those that have marked parts, and returns where they end.
func (v *View) tabs(l layer) (right float64) {
	right = margin - 4
	for i, page := range v.pages {
		title, style, last := v.say(page.title), paint.Bold(12, quiet), i
		if page.box != nil { // one tab stands for all of the train's own equipment
			title, last = v.say("part.tab"), len(v.pages)-1
		}
		tab, under := paint.XYWH(right, 4, l.Width(title, style)+28, tabsH-8), v.pages[i:last+1]
		if i <= v.page && v.page <= last {
			l.Round(tab, 5, paint.Flat(chosenTab))
			style.Colour = paint.White
		}
		l.Text(title, tab.Centre(), style)
		dot := paint.Pt(tab.Right()-8, tab.Centre().Y)
		sheet.Live(l, dot.Around(9, 9), func(in *input) bool { return hasMarks(under, in) },
			func(c *paint.Canvas, marked bool) {
				if marked {
					c.Circle(dot, 3.5, paint.Flat(marking))
				}
			})
		v.zones = append(v.zones, zone{area: l.Pixels(tab), page: i})
		right = tab.Right() + 2
		if page.box != nil {
			break
		}
	}
	return right
}

func hasMarks(pages []page, in *input) bool {
	for i := range pages {
		if pages[i].marksOn(in) > 0 {
			return true
		}
	}
	return false
}

// readout says what the page's equipment is receiving.
func (v *View) readout(l layer, b paint.Box) {
	none := v.say("relay.none")
	show := func(unit string, firstKey, secondKey string, read func(*input) [2]float64) {
		names := [2]string{v.say(firstKey), v.say(secondKey)}
		sheet.Live(l, b, read, func(c *paint.Canvas, values [2]float64) {
			for i, value := range values {
				at, words := paint.Pt(b.Right()-76-200*float64(1-i), b.Centre().Y), none
				if value > 0 {
					words = strconv.FormatFloat(value, 'f', -1, 64) + unit
				}
				c.Text(names[i], at, paint.Plain(12, quiet).Right())
				c.Text(words, at.Add(8, 0), paint.Bold(14, lamp).Left())
			}
		})
	}
	switch v.pages[v.page].circuit {
	case ats.Circuit:
		show(" kHz", "relay.oscillator", "relay.beacon", func(in *input) [2]float64 { return [2]float64{in.ATS.KHz, in.ATS.BeaconKHz} })
	case atc.Circuit:
		show(" Hz", "relay.code_rate", "relay.track", func(in *input) [2]float64 { return [2]float64{in.ATC.RateHz, in.ATC.TrackHz} })
	case cab.Circuit:
		closedWords, openWords := v.say("relay.closed"), v.say("relay.open")
		sheet.Live(l, b, func(in *input) bool { return in.Loop.Up(cab.EMR) }, func(c *paint.Canvas, closed bool) {
			if closed {
				c.Fit(closedWords, b.Inset(2), paint.Bold(13, flowing).Right())
			} else {
				c.Fit(openWords, b.Inset(2), paint.Bold(13, marking).Right())
			}
		})
	}
}

// foot explains the part that is pointed at, or else the symbols.
func (v *View) foot(l layer, b paint.Box) {
	type pointed struct {
		part Part
		up   bool
	}
	sheet.Live(l, b.Inset(-3), func(in *input) pointed {
		on := &v.pages[v.page]
		if in.pointed.Circuit != on.circuit {
			return pointed{}
		}
		return pointed{in.pointed, in.isUp(on, in.pointed.ID)}
	}, func(c *paint.Canvas, p pointed) {
		if p.part.Circuit == nil {
			v.legend(c, b)
			return
		}
		state, colour := v.say("relay.down"), quiet
		if p.up {
			state, colour = v.say("relay.up"), flowing
		}
		at := paint.Pt(b.X, b.Centre().Y)
		at = run(c, p.part.Name(), at, paint.Bold(13, pointer), 10)
		at = run(c, state, at, paint.Bold(12, colour), 14)
		if p.part.Circuit.Parts[p.part.ID].Own {
			at = run(c, "* "+v.say("part.own_legend"), at, paint.Plain(12, ourOwn), 14)
		}
		c.Fit(v.purpose(p.part).In(v.built.lang), paint.XYWH(at.X, b.Y, b.Right()-at.X, b.H), paint.Plain(13, bright).Left())
	})
}

func (v *View) purpose(p Part) text.Text {
	ids := v.pages[v.page].ids
	if ids == nil {
		return p.Purpose()
	}
	declared := &v.model.Parts[ids[p.ID]]
	if declared.Source == "" {
		return declared.About
	}
	return text.Join("  ", declared.About, cite.Line([]text.Text{text.Plain(declared.Source)}))
}

// run draws text from a point and returns where the next can begin.
func run(c *paint.Canvas, words string, at paint.Point, style paint.Style, gap float64) paint.Point {
	c.Text(words, at, style.Left())
	return at.Add(c.Width(words, style)+gap, 0)
}

func (v *View) legend(c *paint.Canvas, b paint.Box) {
	p, at, style := pen{Canvas: c}, paint.Pt(b.X, b.Centre().Y), paint.Plain(11.5, quiet)
	for _, shape := range [...]relay.Shape{relay.Front, relay.Back} {
		p.look.up.Set(0, shape == relay.Back) // both are drawn open
		p.contact(relay.Expr{Shape: shape}, paint.XYWH(at.X, at.Y-wireY, 24, rowH), false, false)
		at = run(c, v.say([...]string{"relay.legend_front", "relay.legend_back"}[shape]), at.Add(30, 0), style, 20)
	}
	p.across(at.X, at.X+20, at.Y, flowing)
	at = run(c, v.say("relay.legend_flowing"), at.Add(26, 0), style, 20)
	p.across(at.X, at.X+20, at.Y, reached)
	at = run(c, v.say("relay.legend_reached"), at.Add(26, 0), style, 20)
	at = run(c, "* "+v.say("part.own_legend"), at, paint.Plain(11.5, ourOwn), 20)
	c.Fit(v.say("relay.legend_point"), paint.XYWH(at.X, b.Y, b.Right()-at.X, b.H), paint.Plain(11.5, pointer).Right())
}
