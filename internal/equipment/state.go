package equipment

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/base/circuit"
	"cabsim/signalling/track"
)

// State is a model at work in one drive.
type State struct {
	model    *Model
	board    circuit.State
	controls []control // by ID
	front    int       // the car whose cab the train is driven from
	driver   int       // the car that the driver is in, or NoCar
	walker   walker
	wire     [MostCars]track.Supply
	outside  outside
	bands    [3]band // of Quantities, when their thresholds were last worked
	starting bool

	out      outputs
	answered uint32 // the board's moves when out was gathered
	rested   bool   // the last step changed nothing, and no timer runs
	stale    bool   // out must be gathered and the senses read, whether or not anything has moved
}

// control is what a part has besides its contact.
type control struct {
	position uint8
	failed   bool // by a lasting fault
	tried    bool // the driver has found that it will not reset
}

// New returns equipment with every control at normal. Say what is over each car, and then Start it.
func New(m *Model, start cab.Readiness) *State {
	s := &State{model: m, board: circuit.NewState(m.Net), controls: make([]control, len(m.Parts))}
	s.outside.start = start
	for car := range m.Cars {
		s.wire[car] = track.Dead
	}
	s.lead(0)
	for id := range m.Parts {
		p := &m.Parts[id]
		position, given := p.PositionNamed(p.Ready)
		if !given || start != cab.Ready || p.Car > 0 {
			position = p.Normal()
		}
		if p.Kind.IsControl() {
			s.put(ID(id), position)
		}
	}
	return s
}

// mostSkips bounds the delays that Start waits for, since a flasher's never end.
const mostSkips = 200

// Start brings the equipment to where it would be had it long stood as the drive finds it: each relay whose start
// holds is kept up while every delay runs out.
func (s *State) Start(c *cab.Cab, in *Senses) {
	s.starting = true
	s.Mirror(c)
	s.sense(c, in)
	s.board.StirAll()
	var held []ID
	for id, p := range s.model.Parts {
		if p.start != nil && s.startHolds(p.start) {
			s.board.Stick(ID(id), true)
			held = append(held, ID(id))
		}
	}
	rest := func() {
		s.board.Settle()
		for i := 0; i < mostSkips && s.board.Skip(); i++ {
			s.pull()
		}
	}
	rest()
	for _, id := range held {
		s.board.Free(id)
	}
	s.starting, s.stale = false, true
	s.sense(c, in)
	rest()
	s.answer(c)
}

// startHolds works a start equation on the controls and the senses, before any relay has moved.
func (s *State) startHolds(e *circuit.Expr) bool {
	return e.Closed(func(id ID) bool {
		if s.model.Parts[id].Kind == Joint {
			return s.startHolds(&s.model.Net.Parts[id].Wiring)
		}
		return s.board.Up(id) && !s.model.Parts[id].Kind.HasEquation()
	})
}

// Clone returns a snapshot.
func (s *State) Clone() *State {
	if s == nil {
		return nil
	}
	c := *s
	c.board, c.controls = s.board.Clone(), slices.Clone(s.controls)
	return &c
}

// Step lets one tick pass, after the cab's. It reports whether the cab must work its demand out again.
func (s *State) Step(c *cab.Cab, in *Senses) bool {
	if s.driver == NoCar {
		s.stepWalker()
	}
	s.sense(c, in)
	s.board.Step()
	moved := s.stale || s.board.Moves() != s.answered
	s.rested = !moved && s.board.Idle()
	return moved && s.answer(c)
}

// answer lets the outputs act on the cab, and reports whether any has changed.
func (s *State) answer(c *cab.Cab) bool {
	s.pull()
	before, forced := s.out.up, s.stale
	s.gatherOutputs()
	s.answered, s.stale = s.board.Moves(), false
	s.Mirror(c)
	s.overrule(c, before)
	return forced || s.out.up != before
}

// pull trips each breaker, returns each switch and clears each fault whose until holds. Since a pull only ever
// goes one way, this ends.
func (s *State) pull() {
	for again := true; again; {
		again = false
		s.board.Settle()
		for _, pull := range s.model.pulls {
			id := s.model.Parts[pull].Owner
			if k := s.controls[id]; s.board.Up(pull) && k.position != 0 && !k.failed {
				s.put(id, 0)
				again = true
			}
		}
	}
}

// put moves a control or a fault. Its own contact is made anywhere but in the first position.
func (s *State) put(id ID, position uint8) {
	s.controls[id].position = position
	s.board.Set(id, position != 0)
	for i, contact := range s.model.Parts[id].positions {
		s.board.Set(contact, i == int(position))
	}
	s.stale = true
}

// Work is the driver moving a control.
func (s *State) Work(id ID, position uint8) cab.Hindrance {
	p, k := &s.model.Parts[id], &s.controls[id]
	switch {
	case position == k.position:
	case !s.View().Movable(id) && (p.Kind != Button || position != 0):
		return cab.Interlocked
	case k.failed && p.Kind == Breaker:
		k.tried = true
		return cab.WillNotReset
	default:
		s.put(id, position)
		s.pull()
	}
	return cab.Free
}

// Trip knocks a part over once: a breaker trips, a switch falls back, a relay drops, and a fault is raised until
// something clears it.
func (s *State) Trip(id ID) {
	switch kind := s.model.Parts[id].Kind; {
	case kind == Fault:
		s.put(id, 1)
	case kind.IsControl():
		s.put(id, 0)
	default:
		s.board.Set(id, false)
	}
	s.pull()
}

// Fail sets or ends a lasting fault: a breaker will not reset, nothing clears a fault, and any other part is dead.
func (s *State) Fail(id ID, on bool) {
	k, kind := &s.controls[id], s.model.Parts[id].Kind
	k.failed, k.tried, s.stale = on, false, true
	switch {
	case kind == Fault && !on:
		s.put(id, 0)
	case kind == Fault || kind == Breaker:
		if on {
			s.Trip(id)
		}
	case on:
		s.Stick(id, false)
	default:
		s.Free(id)
	}
	s.pull()
}

// Stick holds a part's contacts, whatever works it. A control's handle still moves.
func (s *State) Stick(id ID, up bool) {
	s.board.Stick(id, up)
	for i, contact := range s.model.Parts[id].positions {
		s.board.Stick(contact, i == int(s.stuckAt(id, up)))
	}
	s.pull()
}

// stuckAt is the position whose contact is made in a switch that is stuck: the first, or up where it stands.
func (s *State) stuckAt(id ID, up bool) uint8 {
	if up {
		return max(s.controls[id].position, 1)
	}
	return 0
}

// Free lets a stuck part go.
func (s *State) Free(id ID) {
	p := &s.model.Parts[id]
	s.board.Free(id)
	for _, contact := range p.positions {
		s.board.Free(contact)
	}
	if !p.Kind.HasEquation() {
		s.put(id, s.controls[id].position)
	}
	s.pull()
}

// Turn makes the other end the front, and puts the driver in its cab.
func (s *State) Turn() { s.lead(len(s.model.Cars) - 1 - s.front) }

func (s *State) lead(front int) {
	s.front, s.stale = front, true
	for car := range s.model.Cars {
		s.board.Set(s.model.carSense(leading, car), car == front)
		s.board.Set(s.model.carSense(trailing, car), car == len(s.model.Cars)-1-front)
	}
	s.MoveDriver(front)
}
