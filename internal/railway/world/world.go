// Package world is the railway for one tick. It only steps its parts, each of which owns its state: the way, the
// trains, the conductor, the dispatcher and any incidents. Commands go in through Apply, and a state comes out after each Step.
//
// It is deterministic. It reads no clock and no map order, starts no goroutine, and allocates nothing in a step,
// so the same commands at the same ticks always give the same drive. It judges nothing.
package world

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/railway/conductor"
	"cabsim/internal/railway/dispatcher"
	"cabsim/internal/railway/incident"
	"cabsim/internal/railway/trains"
	"cabsim/internal/railway/way"
	"cabsim/internal/sim"
	"cabsim/internal/state"
)

// World is one drive's railway. Others may read its parts, and change them only by Apply.
type World struct {
	Way way.Way
	trains.Trains
	Conductor  conductor.Conductor
	Crew       conductor.Crew
	Dispatcher dispatcher.Dispatcher
	Incidents  incident.Incidents

	out     state.State // written at each tick, and never read
	wayside state.Wayside
	guards  state.Guards

	quietTicks int  // in a row, at which the train only ran on
	lent       bool // out may have been written to since the last tick
}

// New starts a drive from a setup whose trains all fit.
func New(setup *sim.Setup) *World {
	w := &World{Way: way.New(setup), Conductor: conductor.New(setup), Crew: conductor.NewCrew(setup.Crew.Conductor), Dispatcher: dispatcher.New(setup)}
	w.out.Book = setup.Book
	w.out.Passes = make([]state.Pass, 0, state.MostPasses)
	w.Start(&w.Way, &w.Conductor)
	w.link()
	w.follow()
	return w
}

// Clone returns a snapshot that shares nothing that changes.
func (w *World) Clone() *World {
	c := &World{Way: w.Way.Clone(), Conductor: w.Conductor, Crew: w.Crew, Dispatcher: w.Dispatcher, Incidents: w.Incidents, out: w.out}
	w.CloneInto(&c.Trains, &c.Way, &c.Conductor)
	c.link()
	c.out.Wayside, c.out.Auto.Guards = c.wayside, c.guards
	c.out.Equipment = c.Own.Equipment.View()
	c.out.Others, c.out.Passes = slices.Clone(w.out.Others), slices.Grow(slices.Clone(w.out.Passes), state.MostPasses)
	return c
}

func (w *World) link() {
	w.Dispatcher.Link(&w.Way, &w.Trains, &w.Conductor)
	w.Dispatcher.LinkFacts(&w.Crew, &w.Incidents.Emergencies)
	w.Incidents.Link(&w.Way, &w.Trains, &w.Dispatcher)
	w.wayside, w.guards = wayside{&w.Way, &w.Own}, trains.Guards{ATP: &w.ATP, State: &w.out}
}

// State is the railway as of the last step. It changes with the next. Whoever passes it on calls Lend.
func (w *World) State() *state.State { return &w.out }

// Step lets one tick pass.
func (w *World) Step() {
	w.Way.Tick++
	w.Way.Step()
	w.Move()
	w.countQuiet()
	if w.Steady() {
		w.runOn()
		return
	}
	w.Work()
	w.follow()
}

// follow lets the people round the train keep up with it.
func (w *World) follow() {
	w.stepConductor()
	w.Dispatcher.Step()
	w.observe()
}

func (w *World) stepConductor() {
	var train conductor.Train
	w.Own.ForConductor(&train)
	if w.Incidents.Live {
		w.Incidents.Step()
		w.Incidents.ForConductor(&train)
	}
	w.Conductor.Step(&w.Way, &train)
	if w.Crew.Conductor {
		w.stepCrew(&train)
	}
}

// Refresh brings the state up to date with the commands given, with no time passing.
func (w *World) Refresh() {
	w.Way.Step()
	w.Trains.Refresh()
	w.observe()
}

// observe and what it calls write each field in place. A struct that is built and then copied costs several times as much.
func (w *World) observe() {
	s := &w.out
	w.lent = false
	w.observeMotion()
	w.Observe(s)
	w.Way.Observe(s)
	if w.Incidents.Live {
		w.Incidents.Observe(s)
	}
	s.Layout, s.Wayside, s.Auto.Guards = w.Way.Layout, w.wayside, w.guards
	s.Radio = w.Dispatcher.Radio
	if w.Dispatcher.Attentive {
		w.observeTalk()
	}
}

// observeMotion writes all that can change at a steady tick.
func (w *World) observeMotion() {
	s := &w.out
	s.Tick, s.TimeS = w.Way.Tick, w.Way.TimeS()
	s.ClockS = s.TimeS + float64(w.Way.Setup.Start.Hour*3600)
	w.ObserveMotion(s)
	s.Station, s.Token = w.Conductor.Call, w.Way.Token()
	s.Limit = state.Limit{Kmh: w.Own.Seen.LimitKmh} // until the examiner's authority adds the rule book's
}

// Apply carries a command out, and says what kept a control from moving. Its effect shows after the next Step.
// A command whose id names nothing does nothing.
func (w *World) Apply(c command.Command) cab.Hindrance {
	w.Stir()
	if hindrance, taken := w.Incidents.Apply(c); taken {
		return hindrance
	}
	w.Dispatcher.Facts.Strike(c)
	if hindrance, taken := w.Own.WorkPart(c); taken {
		return hindrance
	}
	if hindrance, taken := w.speak(c); taken {
		return hindrance
	}
	switch c.Verb {
	case command.Call, command.Ask, command.ReadBack, command.ReadBackAs, command.Control, command.Answer, command.Substitute:
		w.Dispatcher.Hear(c)
	case command.Token:
		return w.passToken(c.On)
	case command.Point, command.PointSpeed, command.PointDevice:
		w.Own.Point(c.Called())
	case command.ChangeEnds:
		hindrance := w.Own.ChangeEnds()
		if hindrance == cab.Free {
			w.Conductor.Turn()
		}
		return hindrance
	case command.Fault:
		w.Own.SetFault(state.Fault(c.Word), c.On)
		w.Way.Alter(c)
	case command.Trip:
		w.Own.Cab.Controls.Tripped[c.Word] = true
	case command.Path:
		w.Way.WorkPath(c, w.ATP.ApproachTo)
	case command.Traffic, command.MoveTraffic:
		w.Fleet.Order(c)
	case command.TrafficFault:
		w.ATP.FailTraffic(c)
	default:
		if c.IsDrivers() {
			return w.Own.Work(c)
		}
		w.Way.Alter(c)
	}
	return cab.Free
}
