package debrief

import (
	"fmt"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/game/internal/cabview"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/paint"
	"cabsim/internal/school/graph"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// showStrip is the replay's controls, each with its key.
func (p *player) showStrip(c *ui.Context, strip ui.Rect) {
	strip = strip.Inset(4, 0)
	name := ui.Small.Sized(13).Aligned(ui.Centre)
	top, leave := cabview.ToolFace(c, strip.CutLeft(56), "Esc", text.Of("debrief.leave"), ui.Quiet)
	c.Label(top, text.Of("ui.back"), name)
	p.showTransport(c, &strip)

	label, driveOn := text.Of("debrief.drive_on"), false
	c.Disabled(p.attempt.Over() || p.debrief.driveOn == nil, func() {
		top, driveOn = cabview.ToolFace(c, strip.CutRight(math.Ceil(c.TextWidth(label, name.Bold()))+28), "D", text.Of("debrief.drive_on_tip"), ui.Lit)
		c.Label(top, label, name.Bold())
		driveOn = driveOn || c.Key(ebiten.KeyD)
	})
	strip.CutRight(ui.Gap)
	for _, tool := range [...]struct {
		aid   input.Action
		label string
	}{
		{input.LineView, "debrief.tool_line"}, {input.Map, "drive.tool_map"},
		{input.Circuits, "drive.tool_circuits"}, {input.Why, "drive.tool_why"},
	} {
		if p.debrief.Cab.Tool(c, &strip, text.Of(tool.label), tool.aid, ui.Quiet) {
			p.debrief.Cab.Toggle(tool.aid)
		}
	}
	p.showTimeline(c, strip.Inset(ui.Gap, 0))
	switch {
	case driveOn:
		p.driveOn(c)
	case leave || c.Key(ebiten.KeyEscape):
		c.Pop()
	}
}

func (p *player) showTransport(c *ui.Context, strip *ui.Rect) {
	button := func(width float64, icon ui.Icon, key string, tip text.Text, look ui.Look) bool {
		top, clicked := cabview.ToolFace(c, strip.CutLeft(width), key, tip, look)
		c.Icon(top, icon, 16, ui.Ink)
		return clicked
	}
	jump := func(way int, icon ui.Icon, key string, tip text.Text) {
		c.Disabled(p.neighbour(way) < 0, func() {
			if button(36, icon, key, tip, ui.Quiet) {
				p.jump(way)
			}
		})
	}
	jump(-1, ui.Previous, "[", text.Of("debrief.previous"))
	icon := ui.Play
	if p.playing {
		icon = ui.Pause
	}
	if button(54, icon, "Space", text.Of("debrief.play"), ui.Plain) {
		p.playOrPause()
	}
	jump(1, ui.Next, "]", text.Of("debrief.next"))

	look, rate := ui.Lit, fmt.Sprintf("%g×", p.rate())
	if p.speed < 0 {
		rate = fmt.Sprintf("1/%g×", 1/p.rate())
	} else if p.speed == 0 {
		look = ui.Quiet
	}
	top, clicked := cabview.ToolFace(c, strip.CutLeft(54), "↓ ↑", text.Of("debrief.rate"), look)
	c.Label(top, text.Plain(rate), ui.Small.Bold().Aligned(ui.Centre))
	if clicked { // slower each time, and then round from the fastest
		if p.speed--; p.speed < -fastest {
			p.speed = fastest
		}
	}
}

// showTimeline is the whole drive against time, which can be dragged along.
func (p *player) showTimeline(c *ui.Context, r ui.Rect) {
	end := max(p.debrief.record.EndTick, 1)
	figures := r.CutRight(c.TextWidth(text.Plain(clock(end)+" / "+clock(end)), ui.Small)+2*ui.Gap).Inset(0, 4)
	r = r.Inset(0, 7)
	var t ui.Touch
	c.MouseOnly(func() { t = c.Touch(r.Inset(-6, -7)) })
	if p.scrubbing = t.Held; t.Held || t.Pressed {
		if tick := int(float64(end) * max(0, min(1, (c.Cursor().X-r.X)/r.W))); min(tick, p.replay.EndTick) != p.tick() {
			p.seek(tick)
		}
	}
	c.Picture(r, timeline{p.debrief, end}, 0)
	c.Box(ui.Rect{X: r.X + r.W*float64(p.tick())/float64(end) - 1.5, Y: r.Y - 3, W: 3, H: r.H + 6}, 0, ui.Ink)
	c.Tooltip(figures, text.Of("debrief.seek"), text.Of("debrief.seek_keys"), text.Text{})
	c.Label(figures.CutTop(26), text.Plain(clock(p.tick())+" / "+clock(end)), ui.Small.Aligned(ui.Right))
	c.Label(figures.CutTop(13), text.Plain("← →"), ui.Note.Sized(11).Aligned(ui.Right))
}

// timeline is the picture of a drive's speed, its interventions and its errors.
type timeline struct {
	debrief *screen
	endTick int
}

// Paint implements ui.Picture.
func (t timeline) Paint(c *paint.Canvas, box paint.Box) {
	g := t.debrief.chart.graph
	at := func(p graph.Point, kmh float64) paint.Point {
		return paint.Pt(box.W*min(1, float64(p.Tick)/float64(t.endTick)), box.H*(1-kmh/g.TopKmh))
	}
	c.Round(box, 3, paint.Flat(ui.Backdrop))
	spans(g.Points, box.W, at, func(p graph.Point) cab.Notch { return p.SystemBrake }, func(x, width float64, _ cab.Notch) {
		c.Rect(paint.XYWH(x, 0, width, box.H), paint.Flat(ui.Backdrop.Mix(systemInk, 0.3)))
	})
	for x := 0.0; x < box.W; x += 1 / c.Scale {
		top := at(graph.Point{}, g.At(int(x/box.W*float64(t.endTick))).SpeedKmh).Y
		c.Rect(paint.XYWH(x, top, 1/c.Scale, box.H-top), paint.Flat(ui.Backdrop.Mix(speedInk, 0.5)))
	}
	if t.debrief.cutShort() {
		x := at(graph.Point{Tick: t.debrief.redrive.SameUntil}, 0).X
		c.Rect(paint.XYWH(x, 0, box.W-x, box.H), paint.Flat(ui.Backdrop.Mix(ui.Caution, 0.25)))
	}
	for _, m := range t.debrief.moments {
		x := max(4, min(at(graph.Point{Tick: m.Tick}, 0).X, box.W-4))
		c.Rect(paint.XYWH(x-0.75, 4, 1.5, box.H-4), paint.Flat(m.colour()))
		c.Circle(paint.Pt(x, 5), 4, paint.Flat(m.colour()))
	}
}

// showCards tells where a replay stops short, counts down to each error, and then explains it.
func (p *player) showCards(c *ui.Context, column ui.Rect) {
	if p.debrief.cutShort() {
		note := cabview.Note{Title: text.Of("debrief.stops", clock(p.replay.EndTick)), Colour: ui.Caution}
		if p.tick() >= p.replay.EndTick {
			note.Body = text.Of("debrief.stopped")
		}
		note.Show(c, &column)
	}
	const staysFor = 12 * state.TicksPerS
	for _, m := range p.debrief.moments {
		title := m.title()
		if m.number > 0 {
			title = text.Of("debrief.numbered", m.number, title)
		}
		switch toGo := m.Tick - p.tick(); {
		case toGo > leadIn, m.Tick > p.replay.EndTick:
			return
		case toGo > 0:
			seconds := (toGo + state.TicksPerS - 1) / state.TicksPerS
			cabview.Note{Title: text.Of("debrief.coming", m.title(), seconds), Colour: ui.Muted}.Show(c, &column)
			return
		case -toGo < staysFor:
			cabview.Note{Title: title, Body: m.What, Advice: m.Instead, Colour: m.colour()}.Show(c, &column)
		}
	}
}
