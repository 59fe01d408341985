// Package flow paints the way from the wire to the motors and to 440 V through all the cars, as the train's files declare
// it. A column is a car and a row is a stage, so the place where the supply stops is seen at a glance.
package flow

import (
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// condition is how a node stands.
type condition uint8

const (
	absent  condition = iota
	idle              // open or stopped, and not fed
	closed            // but not fed
	stopped           // the supply gets this far and no further
	live
)

// look is all that the picture depends on.
type look struct {
	dc    bool
	wire  [equipment.MostCars]track.Supply
	nodes [equipment.MostCars][equipment.Stages]condition
}

// onTheWay reports whether a stage carries the supply that the train is set for.
func (k *look) onTheWay(stage equipment.Stage) bool {
	switch stage {
	case equipment.AtTransformer, equipment.AtConverter:
		return !k.dc
	case equipment.AtLineBreaker:
		return k.dc
	}
	return true
}

// feeder is the stage and the car that a node takes its supply from: the nearest above it in its own car, or else in
// the car that feeds it. It is not ok for one that hangs on the wire or on nothing.
func (k *look) feeder(n *equipment.Node) (stage equipment.Stage, car int, ok bool) {
	below := n.Stage
	if below == equipment.AtSIV {
		below = equipment.AtInverter
	}
	for stage := below; stage > 0; {
		stage--
		for _, car := range [...]int{n.Car, n.FedBy} {
			if k.nodes[car][stage] != absent {
				return stage, car, true
			}
		}
	}
	return 0, 0, false
}

func read(s *state.State) (k look) {
	own := s.Equipment
	m := own.Model()
	k.dc = s.Controls.Supply == track.DC
	for car := range m.Cars {
		k.wire[car] = own.Wire(car)
	}
	for stage := range equipment.Stages { // from the top, so that each feeder is known in time
		for i := range m.Nodes {
			if n := &m.Nodes[i]; n.Stage == stage && k.onTheWay(stage) {
				k.nodes[n.Car][stage] = k.conditionOf(n, own.Holds(&n.Signal))
			}
		}
	}
	return k
}

func (k *look) conditionOf(n *equipment.Node, holds bool) condition {
	fed := k.wire[n.Car] != track.Dead
	if stage, car, ok := k.feeder(n); ok {
		fed = k.nodes[car][stage] == live
	}
	switch {
	case holds && (fed || n.Stage >= equipment.AtSIV):
		return live
	case holds:
		return closed
	case fed && n.Stage != equipment.AtMotors && n.Stage < equipment.AtAux: // motors at rest and an open tie are normal
		return stopped
	}
	return idle
}
