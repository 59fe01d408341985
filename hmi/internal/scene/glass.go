package scene

import (
	"math"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
)

const (
	sillUnits = 12
	wipeS     = 2.4 // there and back
)

// glass paints what is on the windscreen itself.
type glass struct{ *pen }

// draw adds the rain, the frame and the marks on the sill.
func (c glass) draw() {
	if c.air.wet && c.ahead.slices[0].roof == openAir {
		c.rain()
		c.drops()
		c.wiper()
	}
	c.fumes()
	c.frame()
	if c.eye.s+eyeBackM < c.world.sign*c.state.Train.Span.Front.AtM+1 {
		c.sightMarks()
		return
	}
	e := &c.eye
	foot := spot{Corner: onScreen(e.x+330*e.unit, e.box.Bottom-20*e.unit, mesh.Hex(0xffffff)), pxPerM: 100 * e.unit, opacity: 1}
	c.stand(foot, art.Picture{Kind: art.Lookout, Lang: c.options.Lang})
}

// stroke draws a line between two points given in design units from the middle of the sill's foot.
func (c glass) stroke(x0, up0, x1, up1, width float64, colour uint32, opacity float64) {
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
func (c glass) rain() {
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
func (c glass) drops() {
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

func (c glass) wiper() {
	const pivotX, armUnits, bladeUnits = 130, 235, 95
	sin, cos := math.Sincos(0.35 + 1.1*math.Cos(2*math.Pi*c.state.TimeS/wipeS))
	at := func(out, aside float64) (float64, float64) { return pivotX + out*sin + aside*cos, out*cos - aside*sin }
	x, up := at(armUnits, 0)
	c.stroke(pivotX, 0, x, up, 5, 0x15171a, 1)
	x0, up0 := at(armUnits-bladeUnits, -9)
	x1, up1 := at(armUnits+bladeUnits, 3)
	c.stroke(x0, up0, x1, up1, 4, 0x0b0c0d, 1)
}

func (c glass) frame() {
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

// pane is the box less what the frame covers anyway.
func (e *eye) pane() mesh.Rect {
	r := e.box
	return mesh.Rect{Left: r.Left + 6*e.unit, Top: r.Top + 2*e.unit, Right: r.Right - 6*e.unit, Bottom: r.Bottom - (sillUnits-1)*e.unit}
}
