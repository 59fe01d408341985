package scene

import (
	"math"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
)

// sky paints the sky, the hills and the far city.
type sky struct{ *pen }

// outlook finds where the open air can be seen, if anywhere, and the row and distance at which the nearest skirts
// give out: the backdrop's land must reach down to there.
func (c sky) outlook() (window mesh.Rect, landY, landM float64) {
	landY, landM = c.eye.horizonY(), c.air.viewM
	for i := len(c.ahead.slices) - 1; i >= 0; i-- {
		sl := &c.ahead.slices[i]
		if sl.roof != openAir {
			continue
		}
		window = sl.window
		if last := i+1 == len(c.ahead.slices) || c.ahead.slices[i+1].roof != openAir; last && c.groundY(sl) > landY {
			landY, landM = c.groundY(sl), sl.far.z
		}
	}
	return window, landY, landM
}

// backdrop draws what is too far off to move as the train does: it only turns with the line.
func (c sky) backdrop() {
	window, landY, landM := c.outlook()
	if window.Empty() {
		return
	}
	c.mesh.Clip = window
	e, a := &c.eye, &c.air
	y := e.horizonY()
	c.band(e.box.Top, y-170*e.unit, a.zenith, a.zenith)
	c.band(y-170*e.unit, y-70*e.unit, a.zenith, a.zenith.Mix(a.haze, 0.45))
	c.band(y-70*e.unit, y, a.zenith.Mix(a.haze, 0.45), a.haze)
	land := mesh.Hex(0x5c6c3e).Times(a.daylight)
	c.band(y, landY+2, land.Mix(a.haze, 1-math.Exp(-a.perM*viewM)), land.Mix(a.haze, 1-math.Exp(-a.perM*landM)))
	if a.fog {
		return
	}
	c.clouds()
	thick := 1 - math.Exp(-a.perM*viewM)
	green := mesh.Hex(0x3d5f5c).Times(a.daylight)
	c.ridge(46, 0, green.Mix(a.haze, lerp(0.5, 1, thick)))
	c.ridge(24, 2.1, green.Mix(a.haze, lerp(0.15, 1, thick)))
	c.skyline(mesh.Hex(0xd8dde0).Times(a.daylight), lerp(0.25, 1, thick))
}

// band fills rows of the screen from one colour down to another.
func (c sky) band(top, bottom float64, upper, lower mesh.RGB) {
	if box := c.eye.box; bottom > top {
		c.mesh.Fill(&mesh.Quad{
			onScreen(box.Left, top, upper), onScreen(box.Right, top, upper), onScreen(box.Right, bottom, lower), onScreen(box.Left, bottom, lower),
		}, mesh.Butted, 1)
	}
}

// bearings gives the first and last of n points round the compass that can be on the screen.
func (c sky) bearings(n int) (first, last int) {
	half := math.Atan((c.eye.box.Right - c.eye.x) / c.eye.focal)
	step := 2 * math.Pi / float64(n)
	return int(math.Floor((c.eye.heading - half) / step)), int(math.Ceil((c.eye.heading + half) / step))
}

// bearingX is the column of a point that is i nths of the way round the compass.
func (c sky) bearingX(i float64, n int) float64 {
	return c.eye.x + c.eye.focal*math.Tan(max(-1.5, min(1.5, 2*math.Pi*i/float64(n)-c.eye.heading)))
}

func onScreen(x, y float64, colour mesh.RGB) mesh.Corner {
	return mesh.Corner{X: x, Y: y, Near: 1, Colour: colour, Clear: 1}
}

// ridge draws a range of hills of about a height in design units.
func (c sky) ridge(high, phase float64, colour mesh.RGB) {
	const n = 240
	y, foot := c.eye.horizonY(), colour.Mix(c.air.haze, 0.4)
	top := func(i int) mesh.Corner {
		a := 2 * math.Pi * float64(i) / n
		rise := 1 + 0.42*math.Sin(5*a+phase+2.6) + 0.3*math.Sin(11*a+3*phase) + 0.14*math.Sin(23*a+phase) + 0.06*math.Sin(53*a)
		return onScreen(c.bearingX(float64(i), n), y-high*rise*c.eye.unit, colour)
	}
	first, last := c.bearings(n)
	for i, from := first, top(first); i < last; i++ {
		to := top(i + 1)
		c.mesh.Fill(&mesh.Quad{from, to, onScreen(to.X, y+1, foot), onScreen(from.X, y+1, foot)}, mesh.SmoothA, 1)
		from = to
	}
}

// skyline draws the towers of a far city, some of them lit at night.
func (c sky) skyline(colour mesh.RGB, hazy float64) {
	const n = 520
	y := c.eye.horizonY() + 1
	first, last := c.bearings(n)
	for i := first; i <= last; i++ {
		seed := (i%n + n) % n
		if art.Chance(seed, 50) > 0.1+art.Chance(seed/9, 51) {
			continue
		}
		tone := colour.Scaled(0.6+0.4*art.Chance(seed, 52)).Mix(c.air.haze, hazy)
		left, right := c.bearingX(float64(i), n), c.bearingX(float64(i)+0.5+0.45*art.Chance(seed, 53), n)
		top := y - (6+15*square(art.Chance(seed, 54)))*c.eye.unit
		c.block(mesh.Rect{Left: left, Top: top, Right: right, Bottom: y}, tone)
		for k := 0; k < 2 && c.air.night; k++ {
			x, y := lerp(left, right, 0.6*art.Chance(seed, 55+k)), lerp(top, y, 0.1+0.7*art.Chance(seed, 57+k))
			c.block(mesh.Rect{Left: x, Top: y, Right: x + 2*c.eye.unit, Bottom: y + c.eye.unit}, mesh.Hex(0xd8bf8a).Mix(tone, hazy))
		}
	}
}

func (c sky) clouds() {
	const n = 16
	if c.air.night {
		return
	}
	tint := mesh.RGB{R: 1, G: 1, B: 1}
	if c.air.wet {
		tint = c.air.haze
	}
	first, last := c.bearings(n)
	for i := first - 1; i <= last; i++ {
		seed := (i%n + n) % n
		up := 55 + 85*art.Chance(seed, 60)
		p := spot{Corner: onScreen(c.bearingX(float64(i)+0.7*art.Chance(seed, 61), n), c.eye.horizonY()-up*c.eye.unit, tint)}
		p.pxPerM, p.opacity = (15+0.42*up)*c.eye.unit, 0.8
		c.stand(p, art.Picture{Kind: art.Cloud, Variant: uint8(seed % 4)})
	}
}
