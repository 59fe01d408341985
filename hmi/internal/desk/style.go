package desk

import (
	"math"
	"strconv"

	"cabsim/internal/base/paint"
)

// The desk's colours.
const (
	legend  paint.Colour = 0xd5d9dfff // printed on the desk
	faint   paint.Colour = 0x8b929cff
	unlit   paint.Colour = 0x474b52ff // printing that is lit from behind, with the light off
	soot    paint.Colour = 0x15171aff // printed on something light
	glass   paint.Colour = 0x050607ff
	ivory   paint.Colour = 0xfff8e4ff
	red     paint.Colour = 0xff3324ff
	amber   paint.Colour = 0xffa91fff
	yellow  paint.Colour = 0xffd92bff
	green   paint.Colour = 0x35d96bff
	blue    paint.Colour = 0x4aa8ffff
	guide   paint.Colour = 0x2ee6ffff // the lesson's highlight; no lamp has this colour
	steel   paint.Colour = 0xc4c9d0ff
	pewter  paint.Colour = 0x4b5058ff
	shading paint.Colour = 0x000000a0
)

func pt(x, y float64) paint.Point      { return paint.Pt(x, y) }
func box(x, y, w, h float64) paint.Box { return paint.XYWH(x, y, w, h) }
func flat(c paint.Colour) paint.Ink    { return paint.Flat(c) }

func lighter(c paint.Colour, by float64) paint.Colour { return c.Mix(paint.White, by) }
func darker(c paint.Colour, by float64) paint.Colour  { return c.Mix(paint.Black, by) }

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// whole rounds a reading, so that a cell is drawn again only when its figures change.
func whole(v float64) int { return int(math.Round(v)) }

// figure draws a reading given in units of its last decimal, and a suffix, without allocating.
func figure(c *paint.Canvas, units, decimals int, suffix string, at paint.Point, style paint.Style) {
	var buffer [32]byte
	digits := strconv.AppendFloat(buffer[:0], float64(units)/math.Pow10(decimals), 'f', decimals, 64)
	c.Text(string(append(digits, suffix...)), at, style)
}

// clock draws a time of day.
func clock(c *paint.Canvas, seconds int, at paint.Point, style paint.Style) {
	h, m, s := byte(seconds/3600%24), byte(seconds/60%60), byte(seconds%60)
	digits := [...]byte{'0' + h/10, '0' + h%10, ':', '0' + m/10, '0' + m%10, ':', '0' + s/10, '0' + s%10}
	c.Text(string(digits[:]), at, style)
}

// plate is a raised sheet of metal that carries switches.
func plate(c *paint.Canvas, b paint.Box, colour paint.Colour) {
	c.Shadow(b.Add(0, 1), 6, 3, shading)
	c.Round(b, 6, paint.Down(b, lighter(colour, 0.03), darker(colour, 0.14)))
	c.Outline(b, 6, 1, paint.Down(b, 0xffffff2c, 0xffffff08))
}

func screw(c *paint.Canvas, at paint.Point) {
	c.Circle(at, 3, flat(0x08090aff))
	c.Circle(at, 2.2, paint.Down(at.Around(5, 5), 0x737983ff, 0x30333aff))
	c.Line(at.Polar(1.6, 50+at.X), at.Polar(-1.6, 50+at.X), 0.7, flat(0x101113ff))
}

// housing is the case of a display; the glass lies rim units inside it.
func housing(c *paint.Canvas, b paint.Box, rim float64) {
	plate(c, b, 0x30333aff)
	c.Round(b.Inset(rim-1), 4, paint.Down(b, paint.Black, 0x4a4f57ff))
	c.Round(b.Inset(rim), 3, flat(glass))
}

// bezel is a round instrument's metal ring and its face.
func bezel(c *paint.Canvas, centre paint.Point, radius float64) {
	b, ring := centre.Around(2*radius, 2*radius), 1.5+radius/36
	c.Glow(centre.Add(0, 1.5), radius, 4, shading)
	c.Circle(centre, radius, paint.Down(b, 0x9aa1abff, 0x2b2e34ff))
	c.Circle(centre, radius-ring/2, paint.Down(b, 0x24272cff, 0x5d636cff))
	c.Circle(centre, radius-ring, paint.Down(b, 0x020203ff, 0x111316ff))
}

// tile is a lamp behind a square lens with a word on it.
func tile(c *paint.Canvas, b paint.Box, word string, size float64, colour paint.Colour, lit bool) {
	ink := lens(c, b, colour, lit)
	c.Fit(word, b.Inset(1.5), paint.Bold(size, ink))
}

// lens draws a square lamp and returns the colour of its lettering.
func lens(c *paint.Canvas, b paint.Box, colour paint.Colour, lit bool) paint.Colour {
	if !lit {
		c.Round(b, 2.5, paint.Down(b, colour.Mix(0x15171aff, 0.9), colour.Mix(0x08090aff, 0.94)))
		return colour.Mix(0x45494fff, 0.84)
	}
	c.Round(b, 2.5, paint.Radial(b.Centre(), max(b.W, b.H)*0.65, lighter(colour, 0.15), darker(colour, 0.1)))
	return pick(colour == red, paint.White, soot)
}

// bulb is a round lamp with its name on it. Its glow reaches bulbGlow beyond its radius.
func bulb(c *paint.Canvas, at paint.Point, radius float64, name string, lit bool) {
	size := pick(len(name) > 2, 0.92, 1.08) * radius
	if !lit {
		c.Circle(at, radius, paint.Down(at.Around(0, 2*radius), 0x101113ff, 0x4a4e56ff))
		c.Circle(at, radius-1, paint.Down(at.Around(0, 2*radius), 0x2c1614ff, 0x170b0aff))
		c.Text(name, at, paint.Bold(size, 0x8f7774ff))
		return
	}
	c.Glow(at, radius+1, 2*bulbGlow-3, red.Alpha(0.85))
	c.Circle(at, radius, paint.Radial(at, radius, lighter(red, 0.2), darker(red, 0.05)))
	c.Text(name, at, paint.Bold(size, paint.White))
}

const bulbGlow = 6

// keycap prints a key in the middle of a box, after a word that says what it does.
func keycap(c *paint.Canvas, b paint.Box, word, key string) {
	if key == "" {
		return
	}
	wordStyle, keyStyle := paint.Bold(9.5, faint).Left(), paint.Bold(10.5, 0xe9edf2ff)
	lead := pick(word == "", 0, c.Width(word, wordStyle)+3)
	w := min(max(c.Width(key, keyStyle)+9, 17), b.W-lead)
	face := box(b.Centre().X-(w-lead)/2, b.Centre().Y-8, w, 15)
	c.Text(word, pt(face.X-lead, face.Centre().Y), wordStyle)
	c.Round(face.Add(0, 1.5), 3.5, flat(0x07080aff))
	c.Round(face, 3.5, paint.Down(face, 0x4c5563ff, 0x39404bff))
	c.Fit(key, face.Inset(1.5), keyStyle)
}
