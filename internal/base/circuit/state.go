package circuit

import (
	"math/bits"
	"slices"
)

// mostPasses bounds the settling of a net. Each contact that lies later in the list than its coil can cost a pass.
const mostPasses = 200

// Word is the state of 64 parts, a bit for each.
type Word struct {
	Up      uint64
	Settled uint64 // Up, as the last settling left it
	timing  uint64 // its delay is running
	stirred uint64 // it must be worked again
	stuck   uint64
	stuckUp uint64
}

// Clock is the time of a state's delays. It runs only while one of them does.
type Clock struct {
	now, due uint32 // due is the tick at which a delay may next end, or 0 for never
	moves    uint32
	stirred  uint32 // not 0 if there is work to do; a word wide, so that a Clock has no padding to slow a comparison
}

// Idle reports whether neither a delay nor any other work is waiting.
func (c *Clock) Idle() bool { return c.due|c.stirred == 0 }

// Stirred reports whether there is work for Settle.
func (c *Clock) Stirred() bool { return c.stirred != 0 }

// Moves changes whenever a part has moved, stuck or come free, so that what follows from the parts need be worked out only then.
func (c *Clock) Moves() uint32 { return c.moves }

// State is where a net's parts stand. It is a view of its memory: NewState makes that, and a caller that needs a
// plain value lays one over arrays of its own.
type State struct {
	Net    *Net
	Words  []Word
	Since  []uint32   // when each delay began
	Causes [][2]Cause // of each part's last drop, and of its last pick-up
	*Clock
}

// NewState returns a state with every part down, which the first settling works.
func NewState(n *Net) State {
	s := State{n, make([]Word, (len(n.Parts)+63)/64), make([]uint32, n.Timers()), make([][2]Cause, len(n.Parts)), &Clock{}}
	s.StirAll()
	return s
}

// Clone returns a snapshot.
func (s *State) Clone() State {
	clock := *s.Clock
	return State{s.Net, slices.Clone(s.Words), slices.Clone(s.Since), slices.Clone(s.Causes), &clock}
}

func (s *State) at(id ID) (*Word, uint64) { return &s.Words[id/64], 1 << (id % 64) }

func put(set *uint64, bit uint64, on bool) {
	*set &^= bit
	if on {
		*set |= bit
	}
}

// Up reports whether a part is energised.
func (s *State) Up(id ID) bool { return s.Words[id/64].Up&(1<<(id%64)) != 0 }

func (s *State) wasUp(id ID) bool { return s.Words[id/64].Settled&(1<<(id%64)) != 0 }

// Set works an input, or knocks a relay over once. The others answer at the next Settle or Step.
func (s *State) Set(id ID, on bool) {
	if s.Up(id) != on {
		w, bit := s.at(id)
		w.Up ^= bit
		s.stirred = 1
	}
}

// Stick holds a part up or down, whatever works it, from the next Settle or Step.
func (s *State) Stick(id ID, up bool) {
	w, bit := s.at(id)
	if w.stuck&bit == 0 || (w.stuckUp&bit != 0) != up {
		w.stuck |= bit
		put(&w.stuckUp, bit, up)
		s.Causes[id] = [2]Cause{}
		s.moves++
		s.stir(id)
	}
}

// Free lets a stuck part answer its wiring again. An input stays as it is until it is set.
func (s *State) Free(id ID) {
	if s.Stuck(id) {
		w, bit := s.at(id)
		w.stuck, w.stuckUp = w.stuck&^bit, w.stuckUp&^bit
		s.moves++
		s.stir(id)
	}
}

// Stuck reports whether a part is held.
func (s *State) Stuck(id ID) bool {
	w, bit := s.at(id)
	return w.stuck&bit != 0
}

// Timer reports for how many ticks a part's delay has run, and how many it lasts. Both are 0 if none is running.
func (s *State) Timer(id ID) (run, of uint32) {
	w, bit := s.at(id)
	if w.timing&bit == 0 {
		return 0, 0
	}
	p := &s.Net.Parts[id]
	return s.now - s.Since[p.timer], p.delay(s.Up(id))
}

func (s *State) stir(id ID) {
	w, bit := s.at(id)
	w.stirred |= bit
	s.stirred = 1
}

// StirAll takes the parts as they have been set, and has the next settling work every one.
func (s *State) StirAll() {
	for i := range s.Words {
		s.Words[i].Settled = s.Words[i].Up
	}
	for i := range s.Net.Parts {
		s.stir(ID(i))
	}
}

// Step lets one tick pass.
func (s *State) Step() {
	if !s.Idle() {
		s.Tick()
		s.Settle()
	}
}

// Tick is Step without the settling.
func (s *State) Tick() {
	if s.due != 0 {
		s.now++
		if s.now >= s.due {
			s.endDelays()
		}
	}
}

// Skip lets time pass to the end of the next delay, and reports whether one was running.
func (s *State) Skip() bool {
	if s.due == 0 {
		return false
	}
	s.now = s.due - 1
	s.Step()
	return true
}

// endDelays stirs the parts whose time is up, and finds when the next one's is.
func (s *State) endDelays() {
	s.due = 0
	for _, id := range s.Net.timed {
		run, of := s.Timer(id)
		switch {
		case of == 0:
		case run >= of:
			s.stir(id)
		default:
			s.wakeAt(s.now + of - run)
		}
	}
}

func (c *Clock) wakeAt(tick uint32) {
	if c.due == 0 || tick < c.due {
		c.due = tick
	}
}

// Settle lets the parts answer what has been set, with no time passing.
func (s *State) Settle() {
	if s.stirred != 0 {
		s.Rework()
	}
}

// Rework is Settle for a caller that has written Word.Up itself. It reports whether the parts came to rest.
func (s *State) Rework() (rested bool) {
	for i := range s.Words {
		w := &s.Words[i]
		w.Up = w.Up&^w.stuck | w.stuckUp
		for moved := w.Up ^ w.Settled; moved != 0; moved &= moved - 1 {
			id := ID(i*64 + bits.TrailingZeros64(moved))
			s.stir(id)
			s.moved(id)
		}
	}
	for pass := 0; pass < mostPasses && s.stirred != 0; pass++ {
		s.pass()
	}
	rested, s.stirred = s.stirred == 0, 0
	for i := range s.Words {
		s.Words[i].Settled = s.Words[i].Up
	}
	return rested
}

func (s *State) moved(id ID) {
	s.moves++
	for _, fed := range s.Net.Parts[id].feeds {
		s.stir(fed)
	}
}

// pass works the stirred parts in order. One that is stirred by a part after it waits for the next pass.
func (s *State) pass() {
	s.stirred = 0
	for i := range s.Words {
		w := &s.Words[i]
		for ahead := ^uint64(0); w.stirred&ahead != 0; {
			place := bits.TrailingZeros64(w.stirred & ahead)
			ahead = ^uint64(1) << place
			w.stirred &^= 1 << place
			s.work(ID(i*64 + place))
		}
	}
}

func (s *State) work(id ID) {
	p, up := &s.Net.Parts[id], s.Up(id)
	w, bit := s.at(id)
	wasTiming := w.timing&bit != 0
	w.timing &^= bit
	if p.Input || w.stuck&bit != 0 {
		return
	}
	fed := p.Fed.Closed(s.Up)
	if (fed && p.Wiring.Closed(s.Up)) == up {
		return
	}
	if !wasTiming {
		s.blame(id, !up)
	}
	delay := p.delay(up)
	if fed && delay > 0 {
		if !wasTiming {
			s.Since[p.timer] = s.now
		}
		if s.now-s.Since[p.timer] < delay {
			w.timing |= bit
			s.wakeAt(s.Since[p.timer] + delay)
			return
		}
	}
	w.Up ^= bit
	s.moved(id)
}
