package scene

import (
	"math"
	"strconv"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

const (
	// The stop marker stands on the platform's edge, this far beyond where the front of the train should stop,
	// so that the driver still sees it from there.
	markerBeyondM = 2
	markerOutM    = 1.62

	// A rescuer stops this far from the failed train, whose sides are then at the inner ends of the sight marks.
	couplerCheckM = 3
)

func (w *world) placeStopMarkers() {
	for i, station := range w.layout.Stations {
		if station.Direction != w.direction {
			continue
		}
		on, lat := w.layout.TrackIndex(station.Track), w.sideOf(station.Side)*markerOutM
		w.post(by(posts.stopMarker), on, station.StopM+w.sign*markerBeyondM, lat, i)
		for _, toGoM := range []int{100, 50, 20, 10, 5} {
			w.post(by(posts.countdown), on, station.StopM+w.sign*float64(markerBeyondM-toGoM), lat, toGoM)
		}
	}
}

// stopMarker has a striped pole, which the driver lines up with the sight mark on the sill.
func (c posts) stopMarker(t *thing) {
	const upM = 2.3
	at := c.slice.at(t.s)
	at.ambient = c.reflective(&at, t.lat, upM).Colour
	c.bar(&at, point{t.lat, platformUpM}, point{t.lat, upM + 0.1}, 0.035, 0xf4f4f0)
	for h := platformUpM; h < upM && c.detailed(); h += 0.3 {
		c.bar(&at, point{t.lat, h}, point{t.lat, h + 0.15}, 0.035, 0xd8261c)
	}
	c.enlarge(*t, posts.showStopMarker, c.reflective(&at, t.lat, upM), point{0, 0.5}, 0.3, 1.6*c.legible(t.s))
}

func (c posts) showStopMarker(_ *thing, foot spot) {
	c.stand(foot, art.Picture{Kind: art.StopMarker, Lang: c.options.Lang})
}

// countdown is a plate that passes the sight mark when index metres are left.
func (c posts) countdown(t *thing) {
	const upM = 2
	at := c.slice.at(t.s)
	c.bar(&at, point{t.lat, platformUpM}, point{t.lat, upM + 0.1}, 0.025, 0x3a3d40)
	c.stand(c.reflective(&at, t.lat, upM), art.Picture{Kind: art.Countdown, Number: t.index})
}

// sightX is how many design units from the middle the stop marker's pole is, when the train is shortM short of it.
func sightX(shortM float64) float64 {
	return focalUnits * markerOutM / (eyeBackM + markerBeyondM + shortM)
}

// sightMarks draws the tape on each side of the sill: it spans a metre either way, with a pointer for dead on.
func (c glass) sightMarks() {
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
	next, ahead := &c.state.Station, &c.state.Ahead
	switch {
	case !c.options.StopAid:
	case ahead.Pilot != state.NoPilot:
		c.stopAid(1, ahead.TrainM, couplerCheckM) // clear of the pilot and the captions
	case next.Index != track.None && next.ToGoM < 150 && next.ToGoM > -20 && !next.Cleared:
		c.stopAid(c.world.sideOf(c.world.layout.Stations[next.Index].Side), next.ToGoM, 0)
	}
}

// stopAid writes a distance beside the sight marks on one side. It is green within a metre of the aim.
func (c glass) stopAid(side, toGoM, aimM float64) {
	const pitch = 10.5
	var room [16]byte
	decimals := 0
	if toGoM < 9.95 {
		decimals = 1
	}
	figures := append(strconv.AppendFloat(room[:0], math.Round(toGoM*10)/10+0, 'f', decimals, 64), " m"...)
	x, colour := side*(sightX(1)-52), mesh.Hex(0xffffff)
	if math.Abs(toGoM-aimM) <= 1 {
		colour = mesh.Hex(0x6cf0a0)
	}
	c.stroke(x-44, 27, x+44, 27, 26, 0x0b0e12, 0.82)
	for i, figure := range figures {
		at := x + pitch*(float64(i)-float64(len(figures)-1)/2)
		p := spot{Corner: onScreen(c.eye.x+at*c.eye.unit, c.eye.box.Bottom-18*c.eye.unit, colour), pxPerM: 18 * c.eye.unit, opacity: 1}
		c.stand(p, art.Picture{Kind: art.Glyph, Number: int(figure)})
	}
}
