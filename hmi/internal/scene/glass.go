package scene

import (
	"math"
	"strconv"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/signalling/track"
)

const (
	sillUnits = 12
	wipeS     = 2.4 // there and back
)

// glass draws what is on the windscreen itself, and the frame round it.
func (c *Scene) glass() {
	if c.air.wet && c.slices[0].roof == openAir {
		c.rain()
		c.drops()
		c.wiper()
	}
	c.frame()
	c.sightMarks()
}

// stroke draws a line between two points given in design units from the middle of the sill's foot.
func (c *Scene) stroke(x0, up0, x1, up1, width float64, colour uint32, opacity float64) {
	e := &c.eye
	a := onScreen(e.x+x0*e.unit, e.box.Bottom-up0*e.unit, mesh.Hex(colour))
	b := onScreen(e.x+x1*e.unit, e.box.Bottom-up1*e.unit, mesh.Hex(colour))
	c.mesh.Line(&a, &b, width*e.unit, width*e.unit, opacity)
}

// extent is half the windscreen's width, and its height, in design units.
func (e *eye) extent() (half, high float64) {
	return (e.box.Right - e.x) / e.unit, (e.box.Bottom - e.box.Top) / e.unit
}

// rain falls straight past a standing train, and streams outwards from a moving one.
func (c *Scene) rain() {
	half, high := c.eye.extent()
	for i := range 110 {
		fall := c.state.TimeS*(2+art.Chance(i, 80)) + art.Chance(i, 81)
		seed, part := i+1000*int(fall), fall-math.Floor(fall)
		x, up := half*(2*art.Chance(seed, 82)-1), high*(1.1-1.2*part)
		lean := x / half * min(c.state.Train.SpeedKmh/50, 1.5)
		x += lean * part * 120
		c.stroke(x, up, x+lean*9, up-22, 0.9, 0xc8d2dc, 0.22)
	}
}

// drops gather on the glass, and last about as long as a sweep of the wiper.
func (c *Scene) drops() {
	half, high := c.eye.extent()
	for i := range 70 {
		life := c.state.TimeS/wipeS + art.Chance(i, 83)
		seed, age := i+1000*int(life), life-math.Floor(life)
		x := half * (2*art.Chance(seed, 84) - 1)
		if math.Abs(x) < 70 { // where distant signals are
			continue
		}
		p := spot{Corner: onScreen(c.eye.x+x*c.eye.unit, c.eye.box.Top+(high*art.Chance(seed, 85)+14*age*age)*c.eye.unit, c.air.haze.Plus(mesh.Hex(0x404040)))}
		p.pxPerM, p.opacity = (2.5+5*square(art.Chance(seed, 86)))*c.eye.unit, 1-ease(0.7, 1, age)
		c.stand(p, art.Picture{Kind: art.Drop})
	}
}

func (c *Scene) wiper() {
	const pivotX, armUnits, bladeUnits = 130, 235, 95
	sin, cos := math.Sincos(0.35 + 1.1*math.Cos(2*math.Pi*c.state.TimeS/wipeS))
	at := func(out, aside float64) (float64, float64) { return pivotX + out*sin + aside*cos, out*cos - aside*sin }
	x, up := at(armUnits, 0)
	c.stroke(pivotX, 0, x, up, 5, 0x15171a, 1)
	x0, up0 := at(armUnits-bladeUnits, -9)
	x1, up1 := at(armUnits+bladeUnits, 3)
	c.stroke(x0, up0, x1, up1, 4, 0x0b0c0d, 1)
}

func (c *Scene) frame() {
	half, high := c.eye.extent()
	sill := c.eye.box
	sill.Top = sill.Bottom - sillUnits*c.eye.unit
	c.block(sill.Grown(1), mesh.Hex(0x15181b))
	for _, side := range [2]float64{-1, 1} {
		c.stroke(side*(half+14), -10, side*(half-6), high+10, 44, 0x181b1f, 1)
		c.stroke(side*(half-9), -10, side*(half-29), high+10, 5, 0x060708, 1)
		c.stroke(side*(half-2), -10, side*(half-22), high+10, 1.2, 0x3a4047, 1)
	}
	c.stroke(-half, high, half, high, 7, 0x0b0c0e, 1)
	c.stroke(-half, sillUnits, half, sillUnits, 2, 0x060708, 1)
}

// sightX is how many design units from the middle the stop marker's pole is, when the train is shortM short of it.
func sightX(shortM float64) float64 {
	return focalUnits * markerOutM / (eyeBackM + markerBeyondM + shortM)
}

// sightMarks draws the tape on each side of the sill: it spans a metre either way, with a pointer for dead on.
func (c *Scene) sightMarks() {
	const tape = 0xffc81e
	for _, side := range [2]float64{-1, 1} {
		c.stroke(side*sightX(1), 5, side*sightX(-1), 5, 1.5, tape, 0.55)
		for _, shortM := range [...]float64{1, 0.5, -0.5, -1} {
			c.stroke(side*sightX(shortM), 2, side*sightX(shortM), 5+6*math.Abs(shortM), 2, tape, 0.8)
		}
		x, y, u := c.eye.x+side*sightX(0)*c.eye.unit, c.eye.box.Bottom, c.eye.unit
		tip, colour := y-19*u, mesh.Hex(tape)
		c.mesh.Solid(&mesh.Quad{
			onScreen(x-7*u, y-2*u, colour), onScreen(x-0.3*u, tip, colour), onScreen(x+0.3*u, tip, colour), onScreen(x+7*u, y-2*u, colour),
		}, 0, mesh.Smooth, 1)
	}
	if next := c.state.Station; c.options.StopAid && next.Index != track.None && next.ToGoM < 150 && next.ToGoM > -20 && !next.Cleared {
		c.stopAid(c.world.sideOf(c.world.layout.Stations[next.Index].Side), next.ToGoM)
	}
}

// stopAid writes the distance to go beside the sight marks on the platform's side; it is green within a metre.
func (c *Scene) stopAid(side, toGoM float64) {
	const pitch = 10.5
	var room [16]byte
	decimals := 0
	if toGoM < 9.95 {
		decimals = 1
	}
	figures := append(strconv.AppendFloat(room[:0], math.Round(toGoM*10)/10+0, 'f', decimals, 64), " m"...)
	x, colour := side*(sightX(1)-52), mesh.Hex(0xffffff)
	if math.Abs(toGoM) <= 1 {
		colour = mesh.Hex(0x6cf0a0)
	}
	c.stroke(x-44, 27, x+44, 27, 26, 0x0b0e12, 0.82)
	for i, figure := range figures {
		at := x + pitch*(float64(i)-float64(len(figures)-1)/2)
		p := spot{Corner: onScreen(c.eye.x+at*c.eye.unit, c.eye.box.Bottom-18*c.eye.unit, colour), pxPerM: 18 * c.eye.unit, opacity: 1}
		c.stand(p, art.Picture{Kind: art.Glyph, Number: int(figure)})
	}
}

// pane is the box less what the frame covers anyway.
func (e *eye) pane() mesh.Rect {
	r := e.box
	return mesh.Rect{Left: r.Left + 6*e.unit, Top: r.Top + 2*e.unit, Right: r.Right - 6*e.unit, Bottom: r.Bottom - (sillUnits-1)*e.unit}
}
