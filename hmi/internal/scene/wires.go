package scene

import "math"

const (
	spanM      = 48 // between masts
	contactUpM = 5.2
	hangerUpM  = 6.3 // of the messenger wire, at a mast
	railUpM    = 4.9 // of the rigid conductor in tunnels
	galvanised = 0x8f969b
	wireColour = 0x23272b
)

// wires paints the overhead line and its masts.
type wires struct{ *pen }

func (c wires) addWires() {
	sl := c.slice
	if sl.near.s-c.eye.s > 520 || len(sl.lanes) == 0 {
		return
	}
	for i := range sl.lanes {
		if sl.near.s-c.eye.s < 260 {
			c.add(thing{draw: by(wires.wire), s: sl.near.s, lat: sl.lanes[i].near, index: i})
		}
	}
	for s := sl.firstOf(spanM); s < sl.far.s && sl.roof == openAir; s += spanM {
		c.add(thing{draw: by(wires.mast), s: s, lat: sl.wall[0].at(sl.share(s)) - 0.6, index: 0})
		if len(sl.lanes) > 1 || len(sl.platforms) > 0 {
			c.add(thing{draw: by(wires.mast), s: s, lat: sl.wall[1].at(sl.share(s)) + 0.6, index: 1})
		}
	}
}

// stagger is how far the contact wire zigzags from the middle of the track.
func stagger(s float64) float64 { return 0.4 * (math.Abs(s/spanM-2*math.Round(s/spanM/2)) - 0.5) }

func sag(s float64) float64 {
	part := s/spanM - math.Floor(s/spanM)
	return hangerUpM - 3*part*(1-part)
}

func (c wires) wire(t *thing) {
	sl := c.slice
	along := sl.lanes[t.index].run
	if sl.roof != openAir {
		c.conductor(along)
		return
	}
	from, to := along.near+stagger(sl.near.s), along.far+stagger(sl.far.s)
	c.rod(&sl.near, point{from, sag(sl.near.s)}, &sl.far, point{to, sag(sl.far.s)}, 0.022, wireColour)
	c.rod(&sl.near, point{from, contactUpM}, &sl.far, point{to, contactUpM}, 0.026, wireColour)
	for s := sl.firstOf(6); s < sl.far.s && s-c.eye.s < 70; s += 6 {
		at, lat := sl.at(s), lerp(from, to, sl.share(s))
		c.bar(&at, point{lat, contactUpM}, point{lat, sag(s)}, 0.012, wireColour)
	}
	c.insulators(run{from, to}, contactUpM)
}

// conductor is the rigid bar that takes the place of the wires in a tunnel.
func (c wires) conductor(along run) {
	sl := c.slice
	c.rod(&sl.near, point{along.near, railUpM}, &sl.far, point{along.far, railUpM}, 0.08, 0xa9adb0)
	for s := sl.firstOf(8); s < sl.far.s && s-c.eye.s < 90; s += 8 {
		at, lat := sl.at(s), along.at(sl.share(s))
		c.bar(&at, point{lat, railUpM + 0.05}, point{lat, railUpM + 0.4}, 0.13, 0xd5d0c4)
		c.bar(&at, point{lat, railUpM + 0.4}, point{lat, ceilingM}, 0.05, 0x55575a)
	}
	c.insulators(along, railUpM)
}

// insulators marks a neutral section: the wire gives way to a thick pale rod with red bands.
func (c wires) insulators(along run, h float64) {
	sl := c.slice
	if !sl.neutral {
		return
	}
	c.rod(&sl.near, point{along.near, h}, &sl.far, point{along.far, h}, 0.13, 0xf5eed2)
	for s := sl.firstOf(4); s < sl.far.s; s += 4 {
		at, lat := sl.at(s), along.at(sl.share(s))
		c.bar(&at, point{lat - 0.3, h}, point{lat + 0.3, h}, 0.14, 0xe0402a)
	}
}

// mast holds the wire over the nearest track on an arm, or with its fellow carries a beam over many. Index is its side.
func (c wires) mast(t *thing) {
	sl := c.slice
	at, share := sl.at(t.s), sl.share(t.s)
	c.pole(&at, t.lat, groundM, 8.2, 0.3, galvanised)
	if c.detailed() {
		c.crate(t.s-0.35, 0.7, t.lat-0.35, t.lat+0.35, groundM, groundM+0.35, 0xb0ada4)
	}
	if len(sl.lanes) > 2 || len(sl.platforms) > 0 {
		if t.index == 0 {
			c.beam(&at, t.lat, sl.wall[1].at(share)+0.6)
		}
		return
	}
	wire := [2]run{sl.left, sl.right}[t.index].at(share) + stagger(t.s)
	top, heel := point{wire, hangerUpM}, point{t.lat, 5.1}
	c.bar(&at, point{t.lat, hangerUpM + 0.25}, top, 0.055, galvanised)
	c.bar(&at, heel, top, 0.065, galvanised)
	if c.detailed() {
		along := func(from point, share float64) point {
			return point{lerp(from.lat, top.lat, share), lerp(from.h, top.h, share)}
		}
		c.bar(&at, along(heel, 0.3), point{wire, contactUpM}, 0.035, galvanised)
		for _, from := range [2]point{heel, {t.lat, hangerUpM + 0.25}} {
			c.bar(&at, along(from, 0.08), along(from, 0.22), 0.16, 0x6b4034)
		}
	}
}

func (c wires) beam(at *section, left, right float64) {
	const lowM, highM = 7.3, 8.0
	c.bar(at, point{left, lowM}, point{right, lowM}, 0.09, galvanised)
	c.bar(at, point{left, highM}, point{right, highM}, 0.09, galvanised)
	if !c.detailed() {
		return
	}
	bays := 2 * math.Ceil((right-left)/2.2)
	for i := 0.0; i < bays; i++ {
		up := math.Mod(i, 2)
		c.bar(at, point{lerp(left, right, i/bays), lerp(lowM, highM, up)}, point{lerp(left, right, (i+1)/bays), lerp(highM, lowM, up)}, 0.05, galvanised)
	}
	for _, l := range c.slice.lanes {
		lat := l.at(c.slice.share(at.s))
		c.bar(at, point{lat + 1.1, lowM}, point{lat + 1.1, 5.5}, 0.07, galvanised)
		c.bar(at, point{lat + 1.1, 5.5}, point{lat + stagger(at.s), contactUpM}, 0.04, galvanised)
		c.bar(at, point{lat + 1.1, 6.7}, point{lat + stagger(at.s), hangerUpM}, 0.05, galvanised)
	}
}
