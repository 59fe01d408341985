package scene

import (
	"math"

	"cabsim/hmi/internal/art"
	"cabsim/hmi/internal/mesh"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// sinceS is how long the driver has known of an emergency.
func sinceS(s *state.State, kind state.Emergency) float64 {
	return float64(s.Tick-s.Emergencies.Of[kind].SinceTick) / state.TicksPerS
}

// upset moves the eye as an earthquake sways the cab, or as the cab drops off the rails and rides the sleepers.
func (e *eye) upset(s *state.State) {
	t := s.TimeS
	if s.Emergencies.Of[state.Earthquake].Stage >= state.Going {
		since := sinceS(s, state.Earthquake)
		strength := ease(0, 1.5, since) * (1 - ease(state.TremorS/2, state.TremorS, since))
		e.lat += strength * (0.13*math.Sin(7.1*t) + 0.06*math.Sin(12.7*t))
		e.heading += strength * 0.006 * math.Sin(8.3*t)
		e.pitch += strength * 0.004 * math.Sin(10.9*t)
	}
	if s.Emergencies.On(state.Derailment) {
		off, rough := ease(0, 2.5, sinceS(s, state.Derailment)), min(1, s.Train.SpeedKmh/20)
		e.lat += off*1.25 + rough*0.05*math.Sin(17*t)
		e.heading += off * 0.06
		e.pitch += -off*0.014 + rough*0.007*math.Sin(23*t)*math.Sin(5*t)
	}
}

// findOncoming adds the train that approaches a derailment on the scenic track.
func (c *survey) findOncoming() {
	const lengthM = 200
	o, w := &c.state.Emergencies.Oncoming, c.world
	wreck := &c.state.Emergencies.Of[state.Derailment]
	if from := w.sign * o.AtM; o.Coming && wreck.Sign == w.sign && from < c.eye.s+viewM {
		c.oncoming.Span.Direction = w.direction.Opposite()
		c.trains = append(c.trains, train{stretch{from, from + lengthM}, &c.oncoming, track.None, track.None})
	}
}

// fumes is the smoke that drifts along the cab's ceiling from a fire, and that blinds it inside smoke on the line.
func (c glass) fumes() {
	s, all := c.state, &c.state.Emergencies
	thick, reach := 0.0, 0.2
	for _, kind := range [...]state.Emergency{state.Fire, state.FireStall} {
		if all.On(kind) && (kind == state.FireStall || !all.Of[kind].Done.Has(state.Extinguish)) {
			thick = ease(0, 3, sinceS(s, kind)) * (0.55 + 0.35*ease(0, 60, sinceS(s, kind)))
		}
	}
	if smoke, there := c.stretchOfIncident(state.Smoke); there && smoke.grown(8).holds(c.eye.s) {
		thick, reach = 0.6*(1-ease(0, 8, smoke.outside(c.eye.s))), 1
	}
	half, high := c.eye.extent()
	for i := 0; thick > 0 && i < 14; i++ {
		_, drift := math.Modf(s.TimeS/(26+14*art.Chance(i, 90)) + float64(i)/14)
		x, down := (2.4*drift-1.2)*half, high*(reach*art.Chance(i, 91)-0.06)
		p := spot{Corner: onScreen(c.eye.x+x*c.eye.unit, c.eye.box.Top+down*c.eye.unit, mesh.Hex(0x9a948e))}
		c.puff(p, (110+90*reach+50*art.Chance(i, 92))*c.eye.unit, i, thick)
	}
}
