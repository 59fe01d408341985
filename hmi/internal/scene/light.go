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
	viewM        float64
	sightM       float64
	night, clear bool
	fog, wet     bool
	headlights   bool
}

// clearSightM is how far off a main signal can be read in clear weather.
const clearSightM = 600

const tunnelPerM = 1.0 / 300

func airOf(s *state.State) air {
	out := s.Outside
	a := air{
		zenith: mesh.Hex(0x5b97d8), haze: mesh.Hex(0xcddde9), daylight: mesh.RGB{R: 1.02, G: 1, B: 0.96},
		perM: 1.0 / 1700, viewM: viewM, sightM: out.SightM,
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
	afield  mesh.RGB   // what takes its place away from the railway
	lamp    float64    // the strength of a tunnel's lights
	lampLat [2]float64 // where they hang: on the two sides of the railway
	beam    float64    // how much the headlights tell against the rest
	clear   float64
	haze    mesh.RGB
}

func (a *lighting) towards(b *lighting, share float64) lighting {
	return lighting{
		ambient: a.ambient.Mix(b.ambient, share), afield: a.afield.Mix(b.afield, share),
		lamp: lerp(a.lamp, b.lamp, share), lampLat: a.lampLat,
		beam: lerp(a.beam, b.beam, share), clear: lerp(a.clear, b.clear, share), haze: a.haze.Mix(b.haze, share),
	}
}

// light works out the lighting at both ends of a slice, whose near end already has its haze.
func (c *survey) light(sl *slice) {
	perM, haze := c.air.perM, c.air.haze
	switch {
	case sl.roof == openAir:
	case len(sl.platforms) > 0:
		perM, haze = tunnelPerM/3, mesh.Hex(0x3a3e41)
	default:
		perM, haze = tunnelPerM, mesh.Hex(0x040506)
	}
	through := math.Exp(-perM * (sl.far.s - sl.near.s))
	sl.far.clear, sl.far.haze = sl.near.clear*through, sl.near.haze.Plus(haze.Scaled(sl.near.clear*(1-through)))
	c.lightSection(sl, &sl.near, 0)
	c.lightSection(sl, &sl.far, 1)
}

func (c *survey) lightSection(sl *slice, at *section, share float64) {
	at.ambient, at.lamp, at.lampLat = c.air.daylight, 0, [2]float64{sl.wall[0].at(share), sl.wall[1].at(share)}
	if sl.roof == roundTunnel {
		at.lampLat[1] = at.lampLat[0]
	}
	if sl.roof != openAir {
		inM := min(at.s-sl.tunnel.whole.from, sl.tunnel.whole.to-at.s)
		at.ambient = mesh.RGB{R: 0.15, G: 0.16, B: 0.18}.Plus(c.air.daylight.Scaled(0.7 / (1 + square(inM/12))))
		at.lamp = c.pools(at.s, tunnelLampM)
	}
	switch {
	case len(sl.platforms) > 0 && sl.roof != openAir:
		at.ambient, at.lamp = mesh.RGB{R: 0.92, G: 0.94, B: 0.94}, 0
	case len(sl.platforms) > 0 && c.air.night:
		at.ambient = mesh.RGB{R: 0.62, G: 0.63, B: 0.62}
	case sl.depot && sl.roof == openAir && c.air.night:
		at.ambient = at.ambient.Plus(mesh.RGB{R: 0.42, G: 0.33, B: 0.18}.Scaled(0.4 + c.pools(at.s, yardLampM)))
	}
	at.afield, at.beam = at.ambient, 0
	if len(sl.platforms) > 0 && sl.roof == openAir {
		at.afield = c.air.daylight
	}
	if c.air.headlights {
		at.beam = 1.1 * square(max(0, 1-at.ambient.G))
	}
}

// pools is the light under a row of lamps. It evens out far off, where slices are too long to follow it.
func (c *survey) pools(s, spacingM float64) float64 {
	const mean = 0.375
	pool := square(0.5 + 0.5*math.Cos(2*math.Pi*s/spacingM))
	return lerp(pool, mean, ease(2.5*spacingM, 5*spacingM, s-c.eye.s))
}

// lightOn is the light that falls on a point.
func (at *section) lightOn(lat, h float64) mesh.RGB {
	light := at.ambient
	if lat < at.lampLat[0]-1 || lat > at.lampLat[1]+1 {
		light = at.afield
	}
	if at.lamp > 0 {
		light = light.Plus(mesh.RGB{R: 0.52, G: 0.55, B: 0.52}.Scaled(at.lamp / (1 + (min(square(lat-at.lampLat[0]), square(lat-at.lampLat[1]))+square(h-tunnelLampUpM))/7)))
	}
	if at.beam > 0 {
		off := (square(at.x+lat*at.cos) + square(h-0.5)) / square(1.2+0.13*at.z)
		light = light.Plus(mesh.RGB{R: 1, G: 0.95, B: 0.82}.Scaled(at.beam / ((1 + square(at.z/55)) * (1 + off))))
	}
	return light
}
