package art

import (
	"strconv"
	"strings"

	"cabsim/internal/base/paint"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

// BoardPicture is the face of a lineside board.
func BoardPicture(b track.Board) Picture {
	p := Picture{Kind: Board, Variant: uint8(b.Kind), Number: int(b.SpeedKmh)}
	switch b.Kind {
	case track.ChangeoverWarningBoard, track.ChangeoverBoard:
		p.Name = text.Plain(strings.ToUpper(b.System.String()))
	case track.NeutralWarningBoard, track.NeutralBoard:
		p.Name = text.Of("scene.acac")
		if b.ACDC {
			p.Name = text.Of("scene.acdc")
		}
	}
	return p
}

// board is a square face over a small plate that spells it out.
func board(p Picture, c *paint.Canvas, b paint.Box) {
	face, kind := row(b, 0, b.W, 0), track.BoardKind(p.Variant)
	var caption string
	switch kind {
	case track.LimitBoard, track.LimitEndBoard:
		caption = limitFace(p, c, face)
	case track.TemporaryWarningBoard, track.TemporaryBoard, track.TemporaryEndBoard:
		caption = temporaryFace(p, c, face)
	case track.ChangeoverWarningBoard, track.ChangeoverBoard:
		caption = changeoverFace(p, c, face)
	default:
		caption = neutralFace(p, c, face)
	}
	under := row(b, b.W+3, b.H-b.W-3, 0)
	framed(c, under, 1.5, white, black)
	write(c, caption, row(under, 5, 21, 5), black)
}

func limitFace(p Picture, c *paint.Canvas, b paint.Box) string {
	framed(c, b, 4, white, black)
	if track.BoardKind(p.Variant) == track.LimitBoard {
		write(c, strconv.Itoa(p.Number), row(b, 12, 66, 8), black)
		return p.say("limit")
	}
	in := b.Inset(3)
	c.Polygon(paint.Flat(black), paint.Pt(in.X, in.Y), b.Centre(), paint.Pt(in.X, in.Bottom()))
	c.Polygon(paint.Flat(black), paint.Pt(in.Right(), in.Y), b.Centre(), paint.Pt(in.Right(), in.Bottom()))
	return p.say("limit_end")
}

func temporaryFace(p Picture, c *paint.Canvas, b paint.Box) string {
	mid := b.Centre()
	switch track.BoardKind(p.Variant) {
	case track.TemporaryWarningBoard: // three black triangles in a white one
		top, left, right := paint.Pt(45, 8), paint.Pt(0, 89), paint.Pt(90, 89)
		c.Polygon(paint.Flat(white), top, left, right)
		for _, tip := range []paint.Point{{X: 45, Y: 16}, {X: 25, Y: 52}, {X: 65, Y: 52}} {
			c.Polygon(paint.Flat(black), tip, tip.Add(-18, 33), tip.Add(18, 33))
		}
		return p.say("slow_ahead") + " " + strconv.Itoa(p.Number)
	case track.TemporaryBoard:
		c.Circle(mid, 45, paint.Flat(white))
		c.Circle(mid, 38, paint.Flat(orange))
		write(c, strconv.Itoa(p.Number), mid.Around(62, 50), black)
		return p.say("slow")
	}
	c.Circle(mid, 45, paint.Flat(white))
	c.Circle(mid, 38, paint.Flat(green))
	return p.say("slow_end")
}

func changeoverFace(p Picture, c *paint.Canvas, b paint.Box) string {
	ground, ink, key := blue, white, "changeover"
	if track.BoardKind(p.Variant) == track.ChangeoverWarningBoard {
		ground, ink, key = yellow, black, "changeover_ahead"
	}
	framed(c, b, 3, ground, ink)
	c.Polygon(paint.Flat(ink), paint.Pt(45, 10), paint.Pt(63, 32), paint.Pt(27, 32))
	write(c, p.Name.En, row(b, 40, 40, 7), ink)
	return p.say(key)
}

func neutralFace(p Picture, c *paint.Canvas, b paint.Box) string {
	mid := b.Centre()
	switch track.BoardKind(p.Variant) {
	case track.CoastBoard:
		c.Circle(mid, 45, paint.Flat(red))
		c.Circle(mid, 36, paint.Flat(white))
		c.Rect(mid.Around(54, 15), paint.Flat(black))
		return p.say("coast")
	case track.PowerBoard:
		c.Circle(mid, 45, paint.Flat(blue))
		c.Circle(mid, 36, paint.Flat(white))
		c.Rect(mid.Around(15, 54), paint.Flat(black))
		return p.say("power")
	}
	ground, stripe, key := white, red, "neutral"
	if track.BoardKind(p.Variant) == track.NeutralWarningBoard {
		ground, stripe, key = yellow, black, "neutral_ahead"
	}
	framed(c, b, 4, ground, stripe)
	for _, x := range []float64{14, 42} {
		c.Polygon(paint.Flat(stripe), paint.Pt(x, 54), paint.Pt(x+20, 11), paint.Pt(x+34, 11), paint.Pt(x+14, 54))
	}
	write(c, p.Name.In(p.Lang), row(b, 59, 23, 8), black)
	return p.say(key)
}

// glyph is the character Number, for figures that change too often to be painted whole.
func glyph(p Picture, c *paint.Canvas, b paint.Box) { write(c, string(rune(p.Number)), b, paint.White) }

// blockMarker stands where a track circuit begins. Name is its id.
func blockMarker(p Picture, c *paint.Canvas, b paint.Box) {
	framed(c, b, 2, blue, white)
	c.Polygon(paint.Flat(yellow), paint.Pt(12, 6), paint.Pt(48, 6), paint.Pt(30, 31))
	c.Rect(row(b, 35, 25, 2), paint.Flat(white))
	write(c, p.Name.In(p.Lang), row(b, 37, 21, 4), black)
}

func stopMarker(p Picture, c *paint.Canvas, b paint.Box) {
	mid := paint.Pt(20, 20)
	diamond := func(r float64, colour paint.Colour) {
		c.Polygon(paint.Flat(colour), mid.Add(0, -r), mid.Add(r, 0), mid.Add(0, r), mid.Add(-r, 0))
	}
	diamond(20, white)
	diamond(18.5, red)
	diamond(12.5, white)
	c.Rect(mid.Around(12, 3.4), paint.Flat(black))
	c.Rect(mid.Around(3.4, 12), paint.Flat(black))
	framed(c, row(b, 41, 13, 4), 0.8, red, white)
	write(c, p.say("stop"), row(b, 43, 9, 6), paint.White)
}

// countdown gives Number, the metres left to the stop marker.
func countdown(p Picture, c *paint.Canvas, b paint.Box) {
	framed(c, b, 1.2, yellow, black)
	write(c, strconv.Itoa(p.Number), row(b, 2, 20, 3), black)
}

// nameBoard has Name in Korean over English, whatever the trainee's language, as real ones do.
func nameBoard(p Picture, c *paint.Canvas, b paint.Box) {
	framed(c, b, 2, white, 0x30363cff)
	c.Rect(row(b, 60, 8, 2), paint.Flat(lineBlue))
	korean, english := p.Name.In(text.Korean), p.Name.In(text.English)
	if korean == english {
		write(c, korean, row(b, 10, 44, 12), black)
		return
	}
	write(c, korean, row(b, 5, 35, 12), black)
	write(c, english, row(b, 42, 16, 12), 0x30363cff)
}

// lookout says that the view is not from the trainee's own cab.
func lookout(p Picture, c *paint.Canvas, b paint.Box) {
	framed(c, b, 1.5, 0x101418ff, yellow)
	write(c, p.say("lookout"), row(b, 7, 16, 10), yellow)
}
