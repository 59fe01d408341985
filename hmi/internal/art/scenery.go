package art

import (
	"math"
	"strconv"

	"cabsim/internal/base/paint"
)

// tree is a crown on a trunk, shaped by Variant.
func tree(p Picture, c *paint.Canvas, b paint.Box) {
	seed := int(p.Variant) * 5000
	c.Line(paint.Pt(350, b.H), paint.Pt(345, 450), 30, paint.Flat(0x40362cff))
	for bough := range 30 {
		s := seed + bough*100
		at := paint.Pt(0, 0).Polar(math.Sqrt(Chance(s, 1)), 360*Chance(s, 2))
		foliage(c, paint.Pt(350+at.X*(215+35*at.Y), 430+at.Y*310), 92, s, int(p.Variant), -0.2*at.Y-0.1*at.X)
	}
}

const leafShade paint.Colour = 0x263c22ff

// foliage is a cluster of leaves, lit from the upper left.
func foliage(c *paint.Canvas, centre paint.Point, radius float64, seed, species int, sunny float64) {
	light := []paint.Colour{0x86a552ff, 0x6b9150ff, 0x9aa957ff}[species%3]
	c.Circle(centre, radius*0.7, paint.Flat(leafShade))
	for leaf := range 80 {
		off := paint.Pt(0, 0).Polar(math.Sqrt(Chance(seed+leaf, 3)), 360*Chance(seed+leaf, 4))
		sun := 0.38 + sunny - 0.3*off.Y - 0.14*off.X + 0.3*(Chance(seed+leaf, 5)-0.5)
		c.Circle(centre.Add(off.X*radius, off.Y*radius*0.87), radius*(0.07+0.1*Chance(seed+leaf, 6)), paint.Flat(leafShade.Mix(light, sun)))
	}
}

// woods is a strip of hillside, with treetops for a skyline.
func woods(_ Picture, c *paint.Canvas, b paint.Box) {
	const across = 7
	c.Rect(row(b, 260, b.H, 0), paint.Flat(leafShade))
	for i := range across * 18 {
		at := paint.Pt((float64(i%across)+Chance(i, 1))*b.W/across, 190+150*float64(i/across)+90*Chance(i, 2))
		for _, copyX := range []float64{0, math.Copysign(b.W, b.W/2-at.X)} { // what leaves one side enters the other
			foliage(c, at.Add(copyX, 0), 130+60*Chance(i, 3), 100*i, int(3*Chance(i, 4)), 0.2*Chance(i, 5)-0.08)
		}
	}
}

// shops is a low building with signboards, coloured by Variant.
func shops(p Picture, c *paint.Canvas, b paint.Box) {
	dim := func(colour paint.Colour) paint.Colour {
		if p.Night {
			return colour.Mix(0x05070cff, 0.88)
		}
		return colour
	}
	wall := dim([]paint.Colour{0x9c6250ff, 0xcfc8baff, 0xa9adb0ff, 0xbfa184ff}[p.Variant%4])
	c.Rect(paint.XYWH(950, 0, 380, 220), paint.Flat(wall.Mix(paint.Black, 0.12)))
	c.Round(paint.XYWH(240, 70, 150, 150), 30, paint.Flat(dim(0xb9b28eff))) // the water tank
	c.Rect(row(b, 200, b.H, 0), paint.Down(b, wall, wall.Mix(paint.Black, 0.25)))
	c.Rect(row(b, 200, 40, 0), paint.Flat(dim(0xdedcd4ff)))
	for i := range 12 {
		luck, glass := Chance(i, int(p.Variant)), dim(0x465866ff)
		if p.Night && luck < 0.35 {
			glass = 0xd9c58cff
		}
		framed(c, paint.XYWH(110+340*float64(i%4), 330+290*float64(i/4), 260, 150), 10, glass, dim(0xdedcd4ff))
	}
	for i, sign := range []paint.Colour{0x3d6a9cff, 0xdedcd4ff, 0x5c6268ff} {
		c.Rect(paint.XYWH(60+470*float64((i+int(p.Variant))%3), 1110, 440, 90), paint.Flat(dim(sign)))
	}
}

const storeyCm = 290

func plaster(p Picture) paint.Colour {
	day := []paint.Colour{0xe6e2d8ff, 0xd9dde0ff, 0xe3d5c2ff}[p.Variant%3]
	if p.Night {
		return day.Mix(0x05070cff, 0.9)
	}
	return day
}

// flats is the long face of an apartment block. At Night it is painted dark, with some windows lit.
func flats(p Picture, c *paint.Canvas, b paint.Box) {
	wall := plaster(p)
	c.Rect(row(b, 260, b.H, 0), paint.Down(b, wall, wall.Mix(paint.Black, 0.16)))
	for stair := range 3 {
		c.Rect(paint.XYWH(480+1400*float64(stair), 0, 440, b.H), paint.Flat(wall.Mix(paint.Black, 0.14)))
	}
	for i := range 15 * 12 {
		floor, bay := float64(i/12), i%12
		x := 1400*float64(bay/4) + []float64{50, 270, 950, 1170}[bay%4]
		luck := Chance(i, int(p.Variant))
		glass := paint.Colour(0x4d6070ff).Mix(0x9fb0baff, luck*luck)
		if p.Night {
			glass = []paint.Colour{0x0a0d13ff, 0x0a0d13ff, 0x10141cff, 0xd9b574ff, 0xa9bcc4ff}[int(luck*5)]
		}
		c.Rect(paint.XYWH(x, 420+floor*storeyCm, 185, 165), paint.Flat(glass))
	}
}

// gable is the blind end of an apartment block, with its number.
func gable(p Picture, c *paint.Canvas, b paint.Box) {
	wall := plaster(p)
	c.Rect(row(b, 260, b.H, 0), paint.Down(b, wall, wall.Mix(paint.Black, 0.16)))
	if p.Night {
		return
	}
	accent := []paint.Colour{0x6d8fa8ff, 0x7d9a7aff, 0xb07f66ff}[p.Variant%3]
	c.Rect(row(b, 260, 170, 0), paint.Flat(accent))
	c.Rect(paint.XYWH(160, 1300, 220, b.H), paint.Flat(accent))
	write(c, strconv.Itoa(101+int(p.Variant)), row(b, 620, 420, 200), 0x47525cff)
}

func cladding(c *paint.Canvas, b paint.Box) {
	c.Rect(b, paint.Down(b, 0xc9cfd2ff, 0xaab1b5ff))
	for x := b.X; x < b.Right(); x += 50 {
		c.Rect(paint.XYWH(x, b.Y, 8, b.H), paint.Flat(0x00000016))
	}
	c.Rect(row(b, 0, 70, 0), paint.Flat(0x2d64a0ff))
	c.Rect(row(b, b.H-110, 110, 0), paint.Flat(0x85878aff))
}

func shedFront(p Picture, c *paint.Canvas, b paint.Box) {
	c.Polygon(paint.Flat(0x2d64a0ff), paint.Pt(0, 252), paint.Pt(1200, 0), paint.Pt(2400, 252))
	c.Polygon(paint.Flat(0xc9cfd2ff), paint.Pt(240, 252), paint.Pt(1200, 50), paint.Pt(2160, 252))
	cladding(c, row(b, 250, 850, 0))
	write(c, p.say("shed"), row(b, 120, 110, 800), 0x1f4673ff)
	for i := range 4 {
		door := paint.XYWH(130+565*float64(i), 480, 445, 620)
		c.Rect(door.Inset(-18), paint.Flat(0xd8b02aff))
		c.Rect(door, paint.Down(door, 0x101317ff, 0x30353aff))
		c.Rect(row(door, 0, []float64{620, 90, 620, 260}[i], 0), paint.Down(door, 0x6f8598ff, 0x8499abff))
		write(c, strconv.Itoa(i+1), row(door, -130, 100, 0), black)
	}
}

func shedSide(_ Picture, c *paint.Canvas, b paint.Box) {
	cladding(c, b)
	for _, x := range []float64{90, 590} {
		framed(c, paint.XYWH(x, 220, 320, 150), 10, 0x4b6272ff, white)
	}
	c.Rect(paint.XYWH(0, 70, 30, b.H), paint.Flat(0x7d858bff))
}

// barrier is a wall that keeps the noise of trains from the houses.
func barrier(_ Picture, c *paint.Canvas, b paint.Box) {
	for y := 0.0; y < b.H; y += 44 {
		plank := row(b, y, 44, 0)
		c.Rect(plank, paint.Down(plank, 0xbab8aeff, 0xa3a198ff))
	}
	c.Rect(row(b, 0, 44, 0), paint.Flat(0x6f9a8cff))
	for x := 200.0; x < b.W; x += 400 {
		c.Rect(paint.XYWH(x, 0, 18, b.H), paint.Flat(0x596066ff))
	}
}

// stationWall is the tiled back of a platform. Variant 1, for the surface, has windows along the top.
func stationWall(p Picture, c *paint.Canvas, b paint.Box) {
	const grout paint.Colour = 0xb9b6acff
	c.Rect(b, paint.Down(b, 0xeceae2ff, 0xcfccc2ff))
	for x := 50.0; x < b.W; x += 100 {
		c.Rect(paint.XYWH(x, 0, 3, b.H), paint.Flat(grout))
	}
	for y := 30.0; y < b.H; y += 50 {
		c.Rect(row(b, y, 1.5, 0), paint.Flat(grout))
	}
	c.Rect(row(b, 180, 30, 0), paint.Flat(lineBlue))
	c.Rect(row(b, 352, 33, 0), paint.Flat(0x55585cff))
	for x := 10.0; x < b.W && p.Variant == 1; x += 200 {
		pane := paint.XYWH(x, 24, 180, 100)
		c.Rect(pane, paint.Down(pane, 0x86a7bcff, 0x5d7b8cff))
	}
}

// rocks is a fall of stone on the line.
func rocks(_ Picture, c *paint.Canvas, b paint.Box) {
	for i := range 26 {
		x := 45 + 210*Chance(i, 1)
		r := 22 + 20*Chance(i, 2)
		at := paint.Pt(x, b.H-r*0.6-(1-math.Abs(x-150)/120)*115*(1-float64(i)/25))
		var corners [7]paint.Point
		for k := range corners {
			corners[k] = at.Polar(r*(0.8+0.3*Chance(i, k+3)), 51*float64(k)+40*Chance(i, 12))
		}
		c.Polygon(paint.Linear(at.Add(-r/2, -r), at.Add(r/2, r), 0xcfc8baff, 0x0e0c0aff), corners[:]...)
	}
}

// cloud is a heap of soft puffs on a flat base, shaped by Variant.
func cloud(p Picture, c *paint.Canvas, b paint.Box) {
	for i := range 190 {
		seed := int(p.Variant)*200 + i
		x := Chance(seed, 1) + Chance(seed, 2) - 1
		rise := Chance(seed, 3) * (1 - math.Abs(x)) * (0.65 + 0.35*math.Sin(9*x+float64(p.Variant)*2))
		r := 7 + 9*Chance(seed, 4)*(1-math.Abs(x))
		colour := paint.Colour(0xdbe3edff).Mix(paint.White, rise*3)
		c.Glow(paint.Pt(b.W/2+x*175, 86-r-rise*50), r, r*1.5, colour.Alpha(0.42*(1.1-math.Abs(x))))
	}
}

// drop is rain on the glass: it shows the sky upside down.
func drop(_ Picture, c *paint.Canvas, b paint.Box) {
	c.Circle(b.Centre(), 46, paint.Down(b, 0x20262c90, 0xe8f0f8a0))
	c.Glow(b.Centre().Add(8, 20), 12, 14, 0xffffffc0)
}
