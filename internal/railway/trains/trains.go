package trains

import (
	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/conductor"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
)

// thinkTicks is how often a driver or an ATP looks ahead. The trains take turns, which keeps the steps even.
const thinkTicks = 12

// Trains is every train on the line. It must not be copied except by CloneInto.
type Trains struct {
	Own   Own
	Fleet Fleet
	ATP   ATP
	ATO   ATO
}

// Start readies the trains of a way's setup.
func (t *Trains) Start(w *way.Way, c *conductor.Conductor) {
	t.Own = newOwn()
	t.link(w, c)
	t.Fleet.start()
	if w.Setup.Train.Equipment.Has(equipment.Joined) {
		t.Fleet.addRescuer()
	}
	t.Own.look()
	t.ATO.random = t.ATP.start()
	t.Own.start(t.ATO.demands())
	t.protect()
	t.Own.notice()
}

// CloneInto makes a snapshot that shares nothing that changes, on snapshots of the way and the conductor.
func (t *Trains) CloneInto(into *Trains, w *way.Way, c *conductor.Conductor) {
	*into = Trains{t.Own.clone(), t.Fleet.clone(), t.ATP.clone(), t.ATO}
	into.link(w, c)
}

func (t *Trains) link(w *way.Way, c *conductor.Conductor) {
	t.Own.way, t.Own.fleet, t.Own.atp = w, &t.Fleet, &t.ATP
	t.Fleet.way, t.Fleet.own, t.Fleet.atp = w, &t.Own, &t.ATP
	t.ATP.way, t.ATP.own, t.ATP.fleet, t.ATP.ato = w, &t.Own, &t.Fleet, &t.ATO
	t.ATO.way, t.ATO.own, t.ATO.atp, t.ATO.conductor = w, &t.Own, &t.ATP, c
}

// Move is the first half of a tick. After a crash nothing moves.
func (t *Trains) Move() {
	own := &t.Own
	own.Passes, own.marker, own.misfed = own.Passes[:0], false, false
	if own.Crash == state.NoCrash {
		t.Fleet.step()
		own.move()
	}
}

// Work is the second half: the equipment answers where the trains now are.
func (t *Trains) Work() {
	own := &t.Own
	own.look()
	t.protect()
	senses := cab.Senses{Auto: t.ATO.demands()}
	own.sense(&senses)
	own.Cab.Step(&senses)
	if own.Equipment != nil {
		own.stepEquipment(&senses)
	}
	own.notice()
}

// protect lets one tick pass in every train's ATP, and then in the driver's ATO.
func (t *Trains) protect() {
	t.ATP.step()
	if t.Own.way.Setup.Train.Cab.ATO {
		t.ATO.step()
	}
}

// Refresh looks at the line again, with no time passing.
func (t *Trains) Refresh() {
	t.Own.look()
	t.Own.notice()
}

// ObserveMotion writes into the state what changes as the trains run.
func (t *Trains) ObserveMotion(s *state.State) {
	t.Own.observeMotion(s)
	t.Fleet.observe(s)
}

// Observe writes the rest.
func (t *Trains) Observe(s *state.State) {
	t.Own.observe(s)
	t.ATO.observe(s)
}

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
