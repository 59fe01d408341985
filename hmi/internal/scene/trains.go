package scene

import (
	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

const (
	carHalfM = 1.56

	// The pilot stands beside the failed train's cab, where the flags are still over the sill from 3 m.
	pilotBackM, pilotOutM = 1.5, 2.5
)

// traffic paints other trains, and whatever else is in the way.
type traffic struct{ *pen }

// train is another train within sight.
type train struct {
	stretch
	*state.Other
	branch, through int // the tracks under its two ends
}

func (c *survey) findTrains() {
	w := c.world
	c.trains = c.trains[:0]
	for i := range c.state.Others {
		other := &c.state.Others[i]
		a, b := w.sign*other.Span.Front.AtM, w.sign*other.Span.Rear.AtM
		front, rear := w.layout.Pieces[other.Span.Front.Piece].Track, w.layout.Pieces[other.Span.Rear.Piece].Track
		t := train{stretch{min(a, b), max(a, b)}, other, max(front, rear), min(front, rear)}
		if t.to > c.eye.s && t.from < c.eye.s+viewM {
			c.trains = append(c.trains, t)
		}
	}
}

// laneUnder is the track that a train stands on in the slice. Where it lies over points, both of its tracks may
// be there, and it is on the branch.
func (c traffic) laneUnder(t *train) *lane {
	for _, index := range [...]int{t.branch, t.through} {
		if l := c.slice.lane(index); l != nil {
			return l
		}
	}
	if t.branch != t.through { // from one branch to another
		return c.slice.lane(0)
	}
	return nil
}

func (c traffic) addTrains() {
	sl, s := c.slice, c.state
	for i := range c.ahead.trains {
		t := &c.ahead.trains[i]
		if l := c.laneUnder(t); l != nil && !t.within(sl.along()).empty() {
			c.add(thing{draw: by(traffic.train), s: max(t.from, sl.near.s), lat: l.near, index: i})
		}
	}
	if at := c.eye.s + eyeBackM + s.Ahead.TrainM + pilotBackM; s.Ahead.Pilot != state.NoPilot && sl.along().holds(at) {
		if lat, ok := c.latOf(sl.own, at); ok {
			flag := [...]uint8{state.PilotStop: art.RedFlag, state.PilotCome: art.GreenFlag, state.PilotSlow: art.BothFlags}[s.Ahead.Pilot]
			c.add(thing{draw: by(posts.worker), s: at, lat: lat - pilotOutM, index: int(flag)})
		}
	}
	if spot := s.Outside.Obstruction; s.Outside.Obstructed && sl.along().holds(c.world.sign*spot.AtM) {
		if lat, ok := c.latOf(c.world.layout.Pieces[spot.Piece].Track, c.world.sign*spot.AtM); ok {
			c.add(thing{draw: by(posts.obstruction), s: c.world.sign * spot.AtM, lat: lat})
		}
	}
}

func (c traffic) train(at *thing) {
	sl, t := c.slice, &c.ahead.trains[at.index]
	along := c.laneUnder(t).run
	for _, side := range [2]float64{-1, 1} {
		body := along.plus(side * carHalfM)
		if c.facesEye(body, side) {
			c.carSides(t, body, side)
		}
	}
	if sl.along().holds(t.from) {
		c.trainEnd(t, along.at(sl.share(t.from)))
	}
}

// facesEye reports whether a wall that looks to one side shows its outside.
func (c traffic) facesEye(wall run, side float64) bool {
	near, _, _ := c.eye.project(&c.slice.near, wall.near, 0)
	far, _, _ := c.eye.project(&c.slice.far, wall.far, 0)
	return (far-near)*side > 0
}

func (c traffic) carSides(t *train, body run, side float64) {
	sl, part := c.slice, t.within(c.slice.along())
	near, far := sl.at(part.from), sl.at(part.to)
	lat := run{body.at(sl.share(part.from)), body.at(sl.share(part.to))}
	roof := c.between(&near, &far, edge{lat.plus(-0.45 * side), 3.8}, edge{lat, 3.55}, mesh.Hex(0x8e9397))
	c.surface(&roof, 0, mesh.Smooth)

	cars := wallOf(art.Picture{Kind: art.CarSide}, t.stretch, body, 0)
	cars.hides = true
	c.hang(cars)
	if (c.air.night || sl.roof != openAir) && !t.Failed {
		cars.picture.Night, cars.shines, cars.opacity = true, true, 0.85
		c.hang(cars)
	}
}

func (c traffic) trainEnd(t *train, lat float64) {
	at := c.slice.at(t.from)
	p := c.spot(&at, lat, 0)
	p.Colour = mesh.RGB{R: min(1, p.Colour.R), G: min(1, p.Colour.G), B: min(1, p.Colour.B)}
	q := c.stand(p, art.Picture{Kind: art.TrainEnd, Name: text.Plain(t.ID)})
	c.hideBehind(&q)
	colour, radiusM := uint32(lampRed), 0.11
	if t.Span.Direction != c.world.direction {
		colour, radiusM = 0xfff4d8, 0.14
	}
	for _, side := range [2]float64{-1, 1} {
		c.lamp(p.moved(side*art.TrainLampOutCm/100, art.TrainLampUpCm/100.0), radiusM, colour, c.carries(t.from))
	}
}
