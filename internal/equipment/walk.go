package equipment

import "cabsim/signalling/relay"

// WalkS is how long the driver takes to walk through one car. The figure is our own.
const WalkS = 15

const carTicks = WalkS * relay.TicksPerS

// walker is where the driver is and is going, in ticks of walking from car 0.
type walker struct{ at, to int }

// Walk sends the driver towards a car, from wherever they have got to.
func (s *State) Walk(car int) {
	s.walker.to = car * carTicks
	if s.walker.to != s.walker.at {
		s.stand(NoCar)
	} else if s.driver == NoCar {
		s.stand(car)
	}
}

func (s *State) stepWalker() {
	w := &s.walker
	if w.at < w.to {
		w.at++
	} else {
		w.at--
	}
	if w.at == w.to {
		s.stand(w.at / carTicks)
	}
}

// MoveDriver puts the driver in a car at once.
func (s *State) MoveDriver(car int) {
	s.walker = walker{car * carTicks, car * carTicks}
	s.stand(car)
}

// stand puts the driver in a car, or with NoCar on the way. The buttons of the car that is left spring back.
func (s *State) stand(car int) {
	s.driver = car
	for id := range s.model.Parts {
		if s.model.Parts[id].Kind == Button {
			s.put(ID(id), 0)
		}
	}
}

// Walking is how far along the train the driver is, in cars from car 0, and the car that they are making for.
func (v View) Walking() (at float64, to int) {
	if v.s == nil {
		return 0, 0
	}
	return float64(v.s.walker.at) / carTicks, v.s.walker.to / carTicks
}

// Away reports whether the driver has left the front cab.
func (v View) Away() bool { return v.Driver() != v.Front() }

// InRearCab reports whether the driver stands in the other cab.
func (v View) InRearCab() bool { return v.Away() && v.Driver() == len(v.s.model.Cars)-1-v.s.front }
