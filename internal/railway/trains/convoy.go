package trains

import (
	"cabsim/internal/railway/conductor"
	"cabsim/internal/railway/way"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Convoy is a railway with no driver's train: a leader and a follower, both with careful drivers, enter it one after
// the other at the same place and speed.
type Convoy struct {
	way    way.Way
	trains Trains
	entry  track.Span
}

// Member is one of a convoy's two trains.
type Member int

// The members.
const (
	Leader Member = iota + 1
	Follower
)

// NewConvoy returns an empty line on which a train fits at the entry.
func NewConvoy(layout *track.Layout, train *sim.Train, entry sim.Position) *Convoy {
	plain := *train
	plain.Cab.ATO = false
	waiting := sim.Traffic{Position: entry, Drives: true}
	c := &Convoy{way: way.New(&sim.Setup{Layout: layout, Train: &plain, TrafficTrain: train, Start: sim.Start{Position: entry}, Traffic: []sim.Traffic{waiting, waiting}})}
	c.trains.Start(&c.way, &conductor.Conductor{})
	c.entry = *c.way.Span(way.Own) // the others, which would stand in it, were not placed
	c.way.Remove(way.Own)
	c.trains.Fleet.bySight = true
	for i := range c.trains.ATP.onboard {
		c.trains.ATP.onboard[i].wheel = 1 // so that no system is lucky in its draw
	}
	return c
}

// Enter puts a train on the line, and reports whether there was room.
func (c *Convoy) Enter(m Member) bool {
	if c.way.Overlapping(&c.entry, int(m)) != track.None {
		return false
	}
	c.way.Put(int(m), c.entry)
	return true
}

// Step lets one tick pass.
func (c *Convoy) Step() {
	c.way.Tick++
	c.way.Step()
	c.trains.ATP.timeS = c.way.TimeS()
	c.trains.ATP.step()
	c.trains.Fleet.step()
}

// Where is a train's front and its speed.
func (c *Convoy) Where(m Member) (atM, speedKmh float64) {
	return c.way.Trains[m].Front.AtM, c.trains.Fleet.traffic[m-1].train.SpeedKmh()
}

// SeesRestriction reports whether a train's next signal is in sight and shows anything but G. One that stands
// beyond a station at which the train has yet to call does not count.
func (c *Convoy) SeesRestriction(m Member) (sees bool) {
	span := &c.way.Trains[m].Span
	if c.trains.Fleet.traffic[m-1].dwellTicks > 0 {
		return false
	}
	c.way.Along(span, way.ClearSightM, func(piece int, _ float64) bool {
		entry := &c.way.Layout.Pieces[piece].Entry[span.Direction]
		if entry.Stop != track.None && entry.Stop != c.trains.Fleet.traffic[m-1].served {
			return false
		}
		sees = entry.Signal != track.None && c.way.Meaning(entry.Signal) != track.G
		return entry.Signal == track.None
	})
	return sees && !c.calling(m)
}

// calling reports whether a train is making its last few metres past a marker.
func (c *Convoy) calling(m Member) bool {
	atM, _ := c.Where(m)
	for i, s := range c.way.Layout.Stations {
		if past := atM - s.StopM; past >= 0 && past < state.LeftM && i != c.trains.Fleet.traffic[m-1].served {
			return true
		}
	}
	return false
}
