package scene

import (
	"math"

	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
)

// air is the weather and the time of day.
type air struct {
	zenith, haze mesh.RGB
	daylight     mesh.RGB
	perM         float64 // the share of light that a metre of it scatters
	farPerM      float64 // and a metre of a tunnel's
	viewM        float64
	sightM       float64
	night, clear bool
	fog, wet     bool
	headlights   bool
}

// clearSightM is how far off a main signal can be read in clear weather.
const clearSightM = 600

func airOf(s *state.State) air {
	out := s.Outside
	a := air{
		zenith: mesh.Hex(0x5b97d8), haze: mesh.Hex(0xcddde9), daylight: mesh.RGB{R: 1.02, G: 1, B: 0.96},
		perM: 1.0 / 1700, farPerM: 1.0 / 170, viewM: viewM, sightM: out.SightM,
		night: out.Night, clear: out.Weather == state.Clear, wet: out.Weather == state.Rain, headlights: s.Electric.Battery,
	}
	if a.sightM <= 0 {
		a.sightM = clearSightM
	}
	a.fog = out.Weather == state.Fog
	switch {
	case a.fog:
		a.zenith, a.haze, a.daylight = mesh.Hex(0xc9cdd0), mesh.Hex(0xc9cdd0), mesh.RGB{R: 0.86, G: 0.88, B: 0.9}
		a.perM, a.viewM = 3/a.sightM, min(viewM, max(60, 2*a.sightM))
	case a.wet:
		a.zenith, a.haze, a.daylight = mesh.Hex(0x6d7782), mesh.Hex(0xa2abb3), mesh.RGB{R: 0.66, G: 0.7, B: 0.75}
		a.perM = 1.3 / a.sightM
	}
	if a.night {
		a.zenith, a.haze, a.daylight = mesh.Hex(0x050914), mesh.Hex(0x1d2436), mesh.RGB{R: 0.11, G: 0.13, B: 0.19}
		if a.fog {
			a.zenith, a.haze = mesh.Hex(0x2a2d33), mesh.Hex(0x2a2d33)
		}
	}
	return a
}

// lighting is the light at a section, and the air between it and the eye.
type lighting struct {
	ambient mesh.RGB
	lamp    float64 // the strength of the fixed lights, which hang at lampLat
	lampLat float64
	beam    float64 // how much the headlights tell against the rest
	clear   float64
	haze    mesh.RGB
}

func (a *lighting) towards(b *lighting, share float64) lighting {
	return lighting{
		ambient: a.ambient.Mix(b.ambient, share), lamp: lerp(a.lamp, b.lamp, share), lampLat: lerp(a.lampLat, b.lampLat, share),
		beam: lerp(a.beam, b.beam, share), clear: lerp(a.clear, b.clear, share), haze: a.haze.Mix(b.haze, share),
	}
}

// light works out the lighting at both ends of a slice, whose near end already has its haze.
func (c *Scene) light(sl *slice) {
	perM, haze := c.air.perM, c.air.haze
	switch {
	case sl.roof == openAir:
	case len(sl.platforms) > 0:
		perM, haze = c.air.farPerM/4, mesh.Hex(0x2a2e31)
	default:
		perM, haze = c.air.farPerM, mesh.Hex(0x040506)
	}
	through := math.Exp(-perM * (sl.far.s - sl.near.s))
	sl.far.clear, sl.far.haze = sl.near.clear*through, sl.near.haze.Plus(haze.Scaled(sl.near.clear*(1-through)))
	c.lightSection(sl, &sl.near, sl.wall[0].near)
	c.lightSection(sl, &sl.far, sl.wall[0].far)
}

func (c *Scene) lightSection(sl *slice, at *section, wallLat float64) {
	at.ambient, at.lamp, at.lampLat = c.air.daylight, 0, wallLat
	if sl.roof != openAir {
		inM := min(at.s-sl.tunnel.whole.from, sl.tunnel.whole.to-at.s)
		at.ambient = mesh.RGB{R: 0.13, G: 0.135, B: 0.145}.Plus(c.air.daylight.Scaled(0.7 / (1 + square(inM/12))))
		at.lamp = c.pools(at.s, tunnelLampM)
	}
	switch {
	case len(sl.platforms) > 0 && sl.roof != openAir:
		at.ambient, at.lamp = mesh.RGB{R: 0.74, G: 0.76, B: 0.76}, 0
	case len(sl.platforms) > 0 && c.air.night:
		at.ambient = mesh.RGB{R: 0.42, G: 0.43, B: 0.44}
	case sl.depot && sl.roof == openAir && c.air.night:
		at.ambient = at.ambient.Plus(mesh.RGB{R: 0.42, G: 0.33, B: 0.18}.Scaled(0.4 + c.pools(at.s, yardLampM)))
	}
	at.beam = 0
	if c.air.headlights {
		at.beam = 1.1 * square(max(0, 1-at.ambient.G))
	}
}

// pools is the light under a row of lamps. It evens out far off, where slices are too long to follow it.
func (c *Scene) pools(s, spacingM float64) float64 {
	const mean = 0.375
	pool := square(0.5 + 0.5*math.Cos(2*math.Pi*s/spacingM))
	return lerp(pool, mean, ease(2.5*spacingM, 5*spacingM, s-c.eye.s))
}

// lightOn is the light that falls on a point.
func (at *section) lightOn(lat, h float64) mesh.RGB {
	light := at.ambient
	if at.lamp > 0 {
		light = light.Plus(mesh.RGB{R: 0.62, G: 0.64, B: 0.58}.Scaled(at.lamp / (1 + (square(lat-at.lampLat)+square(h-tunnelLampUpM))/7)))
	}
	if at.beam > 0 {
		off := (square(at.x+lat*at.cos) + square(h-0.5)) / square(1.2+0.13*at.z)
		light = light.Plus(mesh.RGB{R: 1, G: 0.95, B: 0.82}.Scaled(at.beam / ((1 + square(at.z/55)) * (1 + off))))
	}
	return light
}
