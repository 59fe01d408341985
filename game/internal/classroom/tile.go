package classroom

import (
	"math"
	"strconv"

	"cabsim/cab"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/paint"
	"cabsim/internal/school/desk"
	"cabsim/internal/text"
)

// showTile draws one cab, and returns the corner that chooses it. A tile that wants the instructor has a frame, and a
// solid band with a sign and words, so that it stands out in grey too.
func showTile(c *ui.Context, r ui.Rect, t *desk.Tile, s status, chosen, hover bool) (box ui.Rect) {
	ground := ui.Raised
	switch {
	case chosen:
		ground = ui.Selected
	case t.Link == desk.Absent:
		ground = ui.Surface
	}
	if hover {
		ground = ground.Mix(ui.Ink, 0.06)
	}
	c.Box(r, ui.Radius, ground)
	if s.loud {
		c.Outline(r, ui.Radius, 2, s.colour)
	}
	box = ui.Rect{X: r.X, Y: r.Y, W: 28, H: 28}
	showBand(c, r.CutBottom(19), s)
	r = r.Inset(7, 0)
	r.CutTop(3)
	showTileHead(c, r.CutTop(20), t, chosen)
	row := r.CutTop(16)
	if t.Steps > 0 {
		step := text.Of("room.step_of", stepOf(t), t.Steps)
		c.Label(row.CutRight(math.Ceil(c.TextWidth(step, tileNote()))+6), step, tileNote().In(ui.Ink).Aligned(ui.Right))
	}
	c.Label(row, t.Lesson, tileNote().Elided())
	if unmarked(t) {
		showMotion(c, &r, t)
	}
	if t.Lost > 0 {
		c.Label(r, text.Of("room.lost", t.Lost), ui.Small.Bold().In(ui.Bad).Aligned(ui.Right).Elided())
	}
	return box
}

func tileNote() ui.Style { return ui.Note.Sized(12) }

// stepOf is the step in hand, or the last once all are done.
func stepOf(t *desk.Tile) int {
	if t.Step == 0 {
		return t.Steps
	}
	return t.Step
}

func showTileHead(c *ui.Context, row ui.Rect, t *desk.Tile, chosen bool) {
	tick := row.CutLeft(14).Centred(14, 14)
	if chosen {
		c.Box(tick, 3, ui.Accent)
		c.Icon(tick, ui.Tick, 12, ui.Backdrop)
	} else {
		c.Outline(tick, 3, 1, ui.Faint)
	}
	row.CutLeft(6)
	showBars(c, row.CutRight(14), t.Link)
	if !t.Hand.IsZero() {
		c.Picture(row.CutRight(24).Centred(18, 18), hand{}, 0)
	}
	style := ui.Small.Bold().Elided()
	if t.Link == desk.Absent {
		style = style.In(ui.Muted)
	}
	row.CutRight(2)
	c.Label(row.CutLeft(min(row.W, math.Ceil(c.TextWidth(nameOf(t), style))+5)), nameOf(t), style)
	if number := numberOf(t); c.TextWidth(number, tileNote()) <= row.W {
		c.Label(row, number, tileNote())
	}
}

// showBars is the link, as a telephone shows its signal.
func showBars(c *ui.Context, r ui.Rect, link desk.Link) {
	if link != desk.Up {
		showLink(c, r, link, 14)
		return
	}
	r = r.Centred(13, 11)
	for _, height := range [...]float64{4, 7.5, 11} {
		bar := r.CutLeft(3)
		c.Fill(bar.CutBottom(height), ui.Good)
		r.CutLeft(2)
	}
}

// showMotion is the speed against the limit, and the brake or else the power. A brake that the equipment applied is lit.
func showMotion(c *ui.Context, row *ui.Rect, t *desk.Tile) {
	speed := ui.Heading.Sized(18).Aligned(ui.Right)
	if t.SpeedKmh > t.LimitKmh+overKmh {
		speed = speed.In(ui.Bad)
	}
	c.Label(row.CutLeft(33), whole(t.SpeedKmh), speed)
	c.Label(row.CutLeft(42), text.Plain(" / "+whole(t.LimitKmh).En), ui.Note.Sized(13))
	notch, face, ink := t.Handle, ui.Backdrop, ui.Ink
	if t.Brake > cab.N {
		notch = t.Brake
	}
	if t.SystemBrake > max(t.Handle, cab.N) {
		face, ink = ui.Bad, ui.Backdrop
	}
	chip := row.CutLeft(36).Centred(32, 17)
	c.Box(chip, 3, face)
	c.Label(chip, text.Plain(notch.String()), ui.Small.Sized(12).Bold().In(ink).Aligned(ui.Centre))
}

func whole(kmh float64) text.Text { return text.Plain(strconv.Itoa(int(math.Round(math.Abs(kmh))))) }

func showBand(c *ui.Context, band ui.Rect, s status) {
	style := tileNote().In(s.colour).Elided()
	if s.loud {
		c.Box(band, ui.Radius, s.colour)
		c.Picture(band.CutLeft(24).Centred(13, 13), alarm{s.colour}, 0)
		style = style.Bold().In(ui.Backdrop)
	} else {
		band.CutLeft(7)
	}
	band.CutRight(4)
	c.Label(band, s.words, style)
}

// alarm is a dark warning sign on a band of the given colour.
type alarm struct{ ground ui.Colour }

// Paint implements ui.Picture.
func (a alarm) Paint(c *paint.Canvas, box paint.Box) {
	c.Scale *= box.W / 20
	c.Polygon(paint.Flat(ui.Backdrop), paint.Pt(10, 0), paint.Pt(20, 19), paint.Pt(0, 19))
	c.Round(paint.XYWH(8.7, 6.5, 2.6, 10.5), 1, paint.Flat(a.ground))
	c.Rect(paint.XYWH(8, 13, 4, 1.6), paint.Flat(ui.Backdrop))
}

// hand is a raised hand.
type hand struct{}

// Paint implements ui.Picture.
func (hand) Paint(c *paint.Canvas, box paint.Box) {
	c.Scale *= box.W / 20
	ink := paint.Flat(ui.Caution)
	for finger, top := range [...]float64{2.5, 0.5, 1.5, 4} {
		c.Round(paint.XYWH(5.5+3.3*float64(finger), top, 2.6, 12), 1.3, ink)
	}
	c.Round(paint.XYWH(5.5, 9, 12.5, 10.5), 4, ink)
	c.Line(paint.Pt(2, 10), paint.Pt(7.5, 16.5), 2.8, ink)
}
