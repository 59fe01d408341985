// Package world is the railway for one tick: the driver's train, the line, the other trains, the control centre
// and whatever has been broken. Commands go in through Apply, and a state comes out after each Step.
//
// It is deterministic. It reads no clock and no map order, starts no goroutine, and allocates nothing in a step,
// so the same commands at the same ticks always give the same drive.
package world

import (
	"math"
	"slices"

	"cabsim/cab"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/block"
	"cabsim/signalling/track"
)

// player is the driver's train among the line's trains. Traffic i is train i+1.
const player = 0

// World is one drive's railway.
type World struct {
	setup *sim.Setup
	line  *block.Line
	s     state.State // also holds what has no other home: the radio, the faults, the weather

	cab        cab.Cab
	train      physics.Train
	conditions physics.Conditions
	traffic    []traffic
	coupled    int // the train that the driver's is coupled to, or track.None

	protection protection
	operation  operation

	seen     view
	beacon   lastBeacon
	book     ruleBook
	calls    calls
	control  control
	pilotMet bool // the train has stopped for the pilot
}

// New starts a drive from a setup whose trains all fit.
func New(setup *sim.Setup) *World {
	w := &World{setup: setup, coupled: track.None}
	w.line, _ = setup.Place()
	w.s = state.State{
		Fit: setup.Train.Cab, Layout: setup.Layout, Wayside: wayside{w}, Passes: make([]state.Pass, 0, mostPasses),
		Pointing: state.Pointing{Signal: track.None}, Auto: state.Auto{Destination: track.None},
		Train: state.Train{Number: setup.Start.Number, LengthM: setup.Train.LengthM, Load: setup.Start.Load},
	}
	w.control = newControl(setup)
	w.book = newRuleBook()
	w.calls = newCalls(setup)
	w.startTraffic()
	w.seen.version = -1
	w.look()
	w.startProtection()
	w.startCab()
	w.stepProtection()
	w.follow()
	return w
}

func (w *World) startCab() {
	start := &w.setup.Start
	selector := cab.SelectATC
	if system := w.frontPiece().System; system == track.ATS || (system == track.ETCS && !w.setup.Train.Cab.ATO) {
		selector = cab.SelectATS
	}
	if start.Selector != nil {
		selector = *start.Selector
	}
	w.train = physics.NewTrain(&w.setup.Train.Spec, start.Load, start.SpeedKmh, physics.Demand{})
	senses := w.senses()
	w.cab = cab.New(w.setup.Train.Cab, cab.Start{Readiness: start.Cab, Selector: selector, ATS: start.ATS, Yard: start.Yard}, &senses)
	w.train = physics.NewTrain(&w.setup.Train.Spec, start.Load, start.SpeedKmh, w.cab.Demand)
	if start.Cab == cab.Cold {
		w.train.Drain()
	}
}

// Clone returns a snapshot that shares nothing that changes.
func (w *World) Clone() *World {
	c := *w
	c.line, c.traffic = w.line.Clone(), slices.Clone(w.traffic)
	c.s.Wayside = wayside{&c}
	w.cloneProtection(&c)
	c.s.Others = append(make([]state.Other, 0, cap(w.s.Others)), w.s.Others...)
	c.s.Passes = append(make([]state.Pass, 0, mostPasses), w.s.Passes...)
	return &c
}

// State is the railway as of the last step. It changes with the next.
func (w *World) State() *state.State { return &w.s }

// HandleMoving reports whether a handle is still on its way to the notch that was asked for.
func (w *World) HandleMoving() bool { return w.cab.HandleMoving() }

// Step lets one tick pass. After a crash nothing moves.
func (w *World) Step() {
	w.s.Tick++
	w.s.Passes = w.s.Passes[:0]
	w.line.Step()
	if w.s.Crash == state.NoCrash {
		w.stepTraffic()
		w.move()
	}
	w.look()
	w.stepProtection()
	senses := w.senses()
	w.cab.Step(&senses)
	w.follow()
}

// follow lets the people round the train keep up with it, and writes the state.
func (w *World) follow() {
	w.observe()
	w.stepStation()
	w.observeAuto()
	w.stepControl()
	w.stepPilot()
	w.stepRuleBook()
}

func (w *World) span() *track.Span        { return &w.line.Trains[player].Span }
func (w *World) frontPiece() *track.Piece { return &w.setup.Layout.Pieces[w.span().Front.Piece] }

func (w *World) move() {
	w.conditions.Permille, w.conditions.DragNPerT = w.setup.Layout.Forces(w.span())
	movedM := w.train.Step(&w.cab.Demand, &w.conditions)
	if movedM == 0 {
		return
	}
	w.s.Train.TravelledM += math.Abs(movedM)
	leader := player
	if w.coupled != track.None {
		w.hitEnd(w.line.Move(w.coupled, movedM, nil))
		if movedM > 0 {
			leader = w.coupled
		}
	}
	w.hitEnd(w.line.Move(player, movedM, crossing{w}))
	w.hitAnything(leader, movedM)
}

func (w *World) senses() cab.Senses {
	wire := w.frontPiece().Supply
	if wire == track.Dead && w.train.SpeedKmh() < creepKmh {
		// A train that has stalled in a neutral section can still draw on its rear pantograph.
		wire = w.setup.Layout.Pieces[w.span().Rear.Piece].Supply
	}
	if w.s.Faults[state.LinePower] {
		wire = track.Dead
	}
	return cab.Senses{
		SpeedKmh: w.train.SpeedKmh(), DecelKmhS: w.train.DecelMS2 * physics.KmhPerMS, RateHz: atc.RateHz(w.seen.code),
		AirLow: w.train.AirLow, Wire: wire, InNeutral: w.seen.inNeutral, Auto: w.automatic(),
	}
}

// creepKmh is walking pace, and what a relay takes for stopped.
const creepKmh = 5

// Refresh brings what the state shows of the line up to date with the commands given, with no time passing.
func (w *World) Refresh() {
	w.line.Step()
	w.look()
	w.observe()
}
