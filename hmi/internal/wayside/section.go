package wayside

import (
	"strconv"

	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
	"cabsim/signalling/block"
	"cabsim/signalling/track"
)

// Where things are in a column. The supply feeds the far end, so that the train's first axle takes the current.
const (
	nearRailY, farRailY = 78, 56
	relayX, supplyX     = 14, columnW - 14
	breakX              = 150
	boxesY              = 98
	rackY               = 126
	rowH                = 22
)

func (p pen) section(b *section) {
	if !b.shown {
		return
	}
	p.heading(b)
	p.rails(b)
	p.train(b.other, orange)
	p.train(b.own, ownBlue)
	p.ends(&b.circuit)
	rack := paint.XYWH(4, rackY, columnW-8, blocksH-rackY-1)
	p.Round(rack, 6, paint.Flat(panel))
	if b.signal {
		p.rack(rack.Inset(7), b)
	} else {
		p.sender(rack.Inset(7), b)
	}
}

// lenses is a signal's four lamps, as the windscreen has them from the top.
var lenses = map[track.Aspect][4]paint.Colour{
	track.G: {2: flowing}, track.YG: {0: lamp, 2: flowing}, track.Y: {3: lamp}, track.YY: {0: lamp, 3: lamp},
	track.R1: {1: 0xff3b30ff}, track.R0: {1: 0xff3b30ff},
}

func (p pen) heading(b *section) {
	name, x := b.id, 6.0
	if b.signal {
		p.Line(paint.Pt(2, 13), paint.Pt(2, farRailY-8), 2, paint.Flat(quiet))
		p.Line(paint.Pt(2, 13), paint.Pt(10, 13), 2, paint.Flat(quiet))
		p.Round(paint.XYWH(8, 3, 68, 20), 10, paint.Flat(0x000000ff))
		p.Outline(paint.XYWH(8, 3, 68, 20), 10, 1, paint.Flat(dead))
		for i, colour := range lenses[b.aspect] {
			if colour == 0 {
				colour = 0x232a33ff
			}
			p.Circle(paint.Pt(66-16*float64(i), 13), 6, paint.Flat(colour))
		}
		shows := b.aspect.String()
		if b.aspect == track.Dark {
			shows = p.say("dark")
		}
		p.Text(shows, paint.Pt(82, 13), paint.Bold(14, bright).Left())
		name, x = text.Of("scene.signal_"+b.kind.String()).In(p.lang)+" "+b.id, 122
	}
	p.Fit(name, paint.XYWH(x, 3, columnW-x-6, 20), paint.Bold(12, bright).Left())
	p.Fit(p.say("circuit_"+b.circuit.Kind.String()), paint.XYWH(8, 27, columnW-14, 16), paint.Plain(11, quiet).Left())
}

// feed is how far from the supply the current gets, and whether it finds a way back there.
func feed(b *section) (toX float64, colour paint.Colour) {
	axleX := float64(max(b.own.To, b.other.To))
	switch c := &b.circuit; {
	case c.SupplyLost:
		return supplyX, dead
	case c.RailBroken && axleX < breakX:
		return breakX, reached
	case c.Shunted:
		return min(max(axleX, relayX), supplyX), flowing
	case c.Failed:
		return relayX, reached
	}
	return relayX, flowing
}

func (p pen) rails(b *section) {
	toX, colour := feed(b)
	for _, y := range [...]float64{farRailY, nearRailY} {
		p.Rect(paint.XYWH(0, y-1.5, columnW, 3), paint.Flat(dead))
		p.Rect(paint.XYWH(toX, y-1.5, supplyX-toX, 3), paint.Flat(colour))
		if b.circuit.Kind == track.DoubleRail || (b.circuit.Kind == track.SingleRail && y == nearRailY) {
			p.Rect(paint.XYWH(0, y-2, 7, 4), paint.Flat(night)) // an insulated joint
			p.Rect(paint.XYWH(2, y-6, 3, 12), paint.Flat(bright))
		}
	}
	if b.circuit.Kind == track.Jointless { // the rails run on, and only the frequency changes
		for y := farRailY - 6.0; y < nearRailY+8; y += 6 {
			p.Rect(paint.XYWH(1, y, 1.5, 3), paint.Flat(quiet))
		}
	}
	if b.circuit.RailBroken {
		at := paint.Pt(breakX, nearRailY)
		p.Rect(at.Around(12, 5), paint.Flat(night))
		p.Line(at.Add(-5, -5), at.Add(5, 5), 2, paint.Flat(fault))
		p.Line(at.Add(-5, 5), at.Add(5, -5), 2, paint.Flat(fault))
	}
	atRelay := dead
	if toX == relayX && !b.circuit.Shunted {
		atRelay = colour
	}
	p.leads(relayX, 1, atRelay)
	p.leads(supplyX, -1, colour)
}

// leads joins both rails to the box beneath one end of the block.
func (p pen) leads(x, inwards float64, colour paint.Colour) {
	p.Rect(paint.XYWH(x-1, farRailY, 2, nearRailY-farRailY-4), paint.Flat(colour))
	p.Rect(paint.XYWH(x-1, nearRailY+4, 2, boxesY-nearRailY-4), paint.Flat(colour))
	p.Rect(paint.XYWH(x+14*inwards-1, nearRailY, 2, boxesY-nearRailY), paint.Flat(colour))
}

// train is seen from above, with an axle at each end of what lies in the block.
func (p pen) train(s stretch, colour paint.Colour) {
	if s.To == 0 {
		return
	}
	from, to := float64(s.From), float64(s.To)
	p.Rect(paint.XYWH(from, farRailY-9, to-from, nearRailY-farRailY+18), paint.Flat(colour.Alpha(0.22)))
	for _, x := range [...]float64{from, to} {
		if x == 0 || x == columnW {
			continue
		}
		p.Rect(paint.XYWH(x-1.5, farRailY, 3, nearRailY-farRailY), paint.Flat(colour))
		p.Round(paint.Pt(x, farRailY).Around(14, 6), 2, paint.Flat(colour))
		p.Round(paint.Pt(x, nearRailY).Around(14, 6), 2, paint.Flat(colour))
	}
}

// ends is the track relay, the supply, and between them why the relay stands as it does.
func (p pen) ends(c *state.TrackCircuit) {
	p.chip("TR", paint.XYWH(4, boxesY, 36, 20), c.RelayUp())
	p.chip(p.say("supply"), paint.XYWH(columnW-52, boxesY, 48, 20), !c.SupplyLost)
	why, colour := "tr_up", flowing
	switch {
	case c.SupplyLost:
		why, colour = "tr_supply", fault
	case c.RailBroken:
		why, colour = "tr_broken", fault
	case c.Failed:
		why, colour = "tr_failed", fault
	case c.Shunted:
		why, colour = "tr_shunted", bright
	}
	p.Fit(p.say(why), paint.XYWH(45, boxesY, columnW-100, 20), paint.Bold(11.5, colour).Left())
}

// row cuts a line off the top of a rack, names it, and returns the room beside the name.
func (p pen) row(rack *paint.Box, key string) paint.Box {
	const nameW = 72
	p.Fit(p.say(key), paint.XYWH(rack.X, rack.Y, nameW-2, rowH-2), paint.Plain(11.5, quiet).Left())
	room := paint.XYWH(rack.X+nameW, rack.Y, rack.W-nameW, rowH-2)
	rack.Y += rowH + 4
	return room
}

func (p pen) rack(r paint.Box, b *section) {
	room, sequence := p.row(&r, "control"), block.Sequence(b.sequence)[1:]
	for i, aspect := range sequence {
		w := (room.W + 3) / float64(len(sequence))
		p.chip(aspect.String(), paint.XYWH(room.X+float64(i)*w, room.Y, w-3, room.H), b.rack.Control <= aspect)
	}
	p.Fit(figure(ats.BeaconKHz(b.rack.Beacon))+" kHz", p.row(&r, "beacon"), paint.Bold(14, lamp).Left())
	filament, colour := "filament_whole", flowing
	if b.aspect == track.Dark {
		filament, colour = "filament_both", fault
	} else if !b.rack.Filament {
		filament, colour = "filament_main", fault
	}
	p.Fit(p.say(filament), p.row(&r, "filament"), paint.Bold(11.5, colour).Left())
	if b.rack.TrackTone == 0 {
		p.Fit(p.say("wired"), p.row(&r, "to_station"), paint.Plain(11.5, quiet).Left())
		return
	}
	room = p.row(&r, "sending")
	half := paint.XYWH(room.X, room.Y, room.W/2-1.5, room.H)
	p.chip(p.say("tone_track", strconv.Itoa(int(b.rack.TrackTone))), half, b.rack.TrackSent)
	p.chip(p.say("tone_lamp", strconv.Itoa(int(b.rack.LampTone))), half.Add(half.W+3, 0), b.rack.LampSent)
}

// sender is what an ATC block puts into the rails.
func (p pen) sender(r paint.Box, b *section) {
	trackHz, rate := p.say("none"), p.say("none")
	if !b.circuit.SupplyLost {
		trackHz = figure(b.trackHz) + " Hz"
	}
	code := p.say("code_" + b.code.String())
	if b.code >= track.Code25 {
		code = b.code.String() + " km/h"
	}
	if b.code != track.NoCode {
		rate = p.say("keyed", figure(atc.RateHz(b.code)))
	}
	p.Fit(trackHz, p.row(&r, "detection"), paint.Bold(13, lamp).Left())
	p.Fit(rate, p.row(&r, "carrier"), paint.Bold(13, lamp).Left())
	p.Fit(code, p.row(&r, "code"), paint.Bold(14, bright).Left())
}
