package desk

import (
	"math"

	"cabsim/internal/base/paint"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// partner is the other train of a rescue. The zero value is none.
type partner struct {
	way    float64 // from the driver's train on the side view: -1 ahead, 1 behind
	failed bool
}

// partnerCars is how many cars' room the side view leaves for it.
const partnerCars = 2

func partnerOf(s *state.State) partner {
	rescue := &s.Train.Rescue
	switch {
	case rescue.Rescuer >= state.RescuerComing && math.Abs(s.Ahead.TrainM-rescue.RescuerM) < 1: // the driver has changed ends
		return partner{way: -1}
	case rescue.Rescuer != state.NoRescuer:
		return partner{way: 1}
	case s.Train.Coupled || s.Ahead.Pilot != state.NoPilot:
		return partner{way: -1, failed: true}
	}
	return partner{}
}

func rescued(v *view) bool { return v.Train.Rescue.Rescuer == state.RescuerCoupled }

func (p partner) name(l layer) string {
	return l.say(pick(p.failed, "display.failed_train", "display.rescuer"))
}

// gapM is how far off it is, if it can be seen.
func (p partner) gapM(v *view) (gapM float64, seen bool) {
	if v.Train.Coupled {
		return 0, true
	}
	gapM = pick(p.failed, v.Ahead.TrainM, v.Train.Rescue.RescuerM)
	return gapM, gapM > 0 && gapM <= v.Outside.SightM // a rescuer has no distance until it is on its way
}

// between is a box from one x to another, in either order.
func between(x0, x1, y, h float64) paint.Box { return box(min(x0, x1), y, math.Abs(x1-x0), h) }

// partnerTrain draws the other train beyond the end of the driver's, which is the layer's origin. The last metres are
// about to scale, and the rest of the way is squeezed into the room that there is.
func partnerTrain(l layer, pitch, roomW float64) {
	const couplersW, halfwayM = 8, 35
	p := l.desk.built.partner
	type look struct {
		gapW         float64
		seen, joined bool
	}
	live(l, between(-p.way*4, p.way*roomW, -2, railY+2), func(v *view) look {
		gapM, seen := p.gapM(v)
		return look{math.Round((roomW - 30) * gapM / (gapM + halfwayM)), seen, v.Train.Rescue.Joined}
	}, func(c *paint.Canvas, k look) {
		c.Rect(between(-p.way*2, p.way*couplersW/2, bodyH-5, 5), flat(soot))
		if !k.seen {
			return
		}
		nose := k.gapW + couplersW
		c.Rect(between(p.way*(nose-couplersW/2), p.way*(nose+2), bodyH-5, 5), flat(soot))
		for x := nose; x < roomW; x += pitch {
			body := between(p.way*(x+2), p.way*(x+pitch-2), 0, bodyH)
			carBody(c, body, x == nose && p.way > 0, x == nose && p.way < 0)
			carDoors(c, body, false)
			c.Rect(box(body.X, 50, body.W, 4), flat(amber))
		}
		c.Circle(pt(p.way*(nose+4), 45), 3, flat(pick(p.failed, red, ivory)))
		if k.joined {
			sag(c, pt(-p.way*3, 40), pt(p.way*(nose+3), 40), 9, 2, flat(amber))
		}
	})
	partnerLabel(l, between(p.way*8, p.way*(roomW-8), railY+22, 18))
}

func partnerLabel(l layer, name paint.Box) {
	p, lang := l.desk.built.partner, l.desk.built.lang
	l.Fit(p.name(l), name, paint.Bold(15, yellow))
	type look struct {
		metres  int
		coupled bool
	}
	line := box(name.X, name.Y+17, name.W, 18)
	live(l, line, func(v *view) look {
		gapM, seen := p.gapM(v)
		return look{pick(seen, whole(gapM), dark), v.Train.Coupled}
	}, func(c *paint.Canvas, k look) {
		words := text.Of("display.metres_off", k.metres)
		if k.coupled {
			words = text.Of("display.coupled")
		} else if k.metres == dark {
			words = text.Of("display.not_in_sight")
		}
		c.Fit(words.In(lang), line, paint.Plain(13, paint.White))
	})
}

// sag is a cable that hangs between two points.
func sag(c *paint.Canvas, from, to paint.Point, dropH, width float64, ink paint.Ink) {
	const steps = 10
	last := from
	for step := 1.0; step <= steps; step++ {
		share := step / steps
		next := from.Add((to.X-from.X)*share, (to.Y-from.Y)*share+4*dropH*share*(1-share))
		c.Line(last, next, width, ink)
		last = next
	}
}

// The close view of the two cab ends. It fits between the cards and the radio.
const (
	closeW, closeH = 388, 148
	closeEndW      = 128 // of the driver's own cab end, which carries the names
	closeReachW    = 50  // of a coupler
	closeNameW     = 110 // the least of the other cab end that holds its name
	closeMetreW    = 15
)

// joint is something at a cab end that joins it to another train.
type joint struct {
	id   equipment.ID
	part *equipment.Part
	name string
}

// jointsOf is the cocks and plugs on the outside of a car.
func jointsOf(l layer, car int) (joints []joint) {
	m := l.desk.built.model
	for _, page := range m.PagesAt(equipment.Outside, car) {
		for _, id := range page.Controls {
			if p := &m.Parts[id]; p.Look == equipment.Cock || p.Look == equipment.Plug {
				joints = append(joints, joint{id, p, p.Title().In(l.desk.built.lang)})
			}
		}
	}
	return joints
}

// closeView is what a driver who stands in the end car sees between the two trains.
func closeView(l layer, car int) {
	p, joints, frame := l.desk.built.partner, jointsOf(l, car), box(0, 0, closeW, closeH)
	if joints == nil {
		return
	}
	name := p.name(l)
	x := func(out float64) float64 { return pick(p.way > 0, out, closeW-out) }
	type look struct {
		there bool
		gapW  float64
		moved uint64 // a bit for each joint
	}
	live(l, frame, func(v *view) (k look) {
		if v.Equipment.Driver() != car {
			return k
		}
		gapM, seen := p.gapM(v)
		k.there, k.gapW = true, pick(seen, min(math.Round(gapM*closeMetreW), closeW), closeW)
		for i, j := range joints {
			k.moved |= uint64(min(v.Equipment.Position(j.id), 1)) << i
		}
		return k
	}, func(c *paint.Canvas, k look) {
		if !k.there {
			return
		}
		farEnd, rowH := closeEndW+2*closeReachW+k.gapW, min((closeH-20)/float64(len(joints)), 36)
		c.Rect(frame, flat(0x55677dff))
		for _, end := range [...]paint.Box{between(x(0), x(closeEndW), 0, closeH), between(x(farEnd), x(farEnd+closeW), 0, closeH)} {
			c.Rect(end, paint.Down(end, carSteel, darker(carSteel, 0.2)))
		}
		c.Rect(between(x(0), x(closeEndW), closeH-9, 5), flat(carBand))
		c.Rect(between(x(farEnd), x(farEnd+closeW), closeH-9, 5), flat(amber))
		if farEnd+closeNameW <= closeW {
			c.Fit(name, between(x(farEnd+10), x(closeW-4), closeH/2-12, 18), paint.Bold(12.5, soot))
		}
		for i, j := range joints {
			y := 8 + rowH*(float64(i)+0.5)
			c.Fit(j.name, between(x(8), x(closeEndW-12), y-9, 18), paint.Bold(12.5, soot))
			j.draw(c, pt(x(closeEndW), y), pt(x(farEnd), y), k.moved>>i&1 != 0, k.gapW == 0)
		}
		c.Outline(frame, 0, 2, flat(soot))
	})
}

// draw shows a joint between its places on the two cab ends. The other crew keeps step with the driver.
func (j joint) draw(c *paint.Canvas, own, other paint.Point, moved, touching bool) {
	reach := math.Copysign(closeReachW, other.X-own.X)
	halves := func(from, to, h float64, colour paint.Colour) {
		c.Rect(between(own.X+reach*from, own.X+reach*to, own.Y-h/2, h), flat(colour))
		c.Rect(between(other.X-reach*from, other.X-reach*to, own.Y-h/2, h), flat(colour))
	}
	switch {
	case j.part.Look == equipment.Cock:
		open := cockOpen(j.part, moved)
		halves(0, 1, 8, pick(open && touching, lighter(blue, 0.3), 0x2b2e34ff))
		cock(c, own.Add(reach*0.45, -5), open)
	case j.part.Positions[0] == "in": // a stopper in the coupler's face
		halves(0, 0.7, 12, 0x2b2e34ff)
		halves(0.65, 0.99, 24, soot)
		if !moved {
			c.Round(own.Add(reach, 0).Around(12, 14), 3, flat(amber))
		}
	default:
		c.Circle(own, 7, flat(soot))
		c.Circle(other, 7, flat(soot))
		if moved {
			sag(c, own, other, 10, 4.5, flat(amber))
		}
	}
}
