// Package trains is everything that moves: the driver's own train, the fleet of other trains, and the ATP and ATO
// that watch over them. Each part owns its state, and holds pointers only to the parts that it reads.
package trains

import (
	"slices"

	"cabsim/cab"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/conductor"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atc"
	"cabsim/signalling/track"
)

// Own is the driver's train.
type Own struct {
	Cab        cab.Cab
	Equipment  *equipment.State // what its files declare, or nil
	Motion     physics.Train
	Conditions physics.Conditions
	Faults     state.Faults // of the train; the way has the rest
	Tried      [cab.HCRN + 1]bool
	Seen       View
	Coupled    int // the train that it is coupled to, or track.None
	Crash      state.Crash
	TravelledM float64

	Trip       track.Aspect // the stop aspect that ATS has tripped on, or AutoAspect
	LastBeacon int          // the signal whose beacon was last passed under ATS, or track.None
	Passes     []state.Pass // in this tick
	PilotMet   bool         // it has stopped for the pilot

	way      *way.Way
	fleet    *Fleet
	atp      *ATP
	marker   bool // the front has passed a stop marker in this tick
	n2ByHand bool
	beacon   lastBeacon
	pointing state.Pointing
	ahead    obstacle
	shown    shown
	overhead overhead
	rescue   rescue
	away     bool // the driver has left the front cab
	misfed   bool // the front has met a supply that the AC/DC switch is not set for, with an MCB closed
}

// View is what the driver's train finds on the line. It changes only when the line's version does.
type View struct {
	version   int
	Signal    int
	Aspect    track.Aspect
	Beacon    track.Aspect
	Station   int // the next stop marker
	Block     int
	Code      track.Code
	LimitKmh  float64
	InNeutral bool
}

func newOwn() Own {
	return Own{
		Coupled: track.None, LastBeacon: track.None, Seen: View{version: -1},
		Passes: make([]state.Pass, 0, state.MostPasses), pointing: state.Pointing{Signal: track.None},
	}
}

func (o *Own) clone() Own {
	c := *o
	c.Equipment = o.Equipment.Clone()
	c.Passes = slices.Grow(slices.Clone(o.Passes), state.MostPasses)
	return c
}

func (o *Own) start(automatic cab.Automatic) {
	train, start := o.way.Setup.Train, &o.way.Setup.Start
	selector := cab.SelectATC
	if system := o.way.Front(way.Own).System; system == track.ATS || (system == track.ETCS && !train.Cab.ATO) {
		selector = cab.SelectATS
	}
	if start.Selector != nil {
		selector = *start.Selector
	}
	o.Motion = physics.NewTrain(&train.Spec, start.Load, start.SpeedKmh, physics.Demand{})
	senses := cab.Senses{Auto: automatic}
	o.sense(&senses)
	o.Cab = cab.New(train.Cab, cab.Start{Readiness: start.Cab, Selector: selector, ATS: start.ATS, Yard: start.Yard}, &senses)
	o.startEquipment(&senses)
	o.Motion = physics.NewTrain(&train.Spec, start.Load, start.SpeedKmh, o.Cab.Demand)
	if start.Cab == cab.Cold {
		o.Motion.Drain()
	}
}

func (o *Own) span() *track.Span { return o.way.Span(way.Own) }

// sense fills in what the cab learns from the train and the line.
func (o *Own) sense(s *cab.Senses) {
	wire := o.way.Front(way.Own).Supply
	if wire == track.Dead && o.Motion.SpeedKmh() < state.CreepKmh {
		// A train that has stalled in a neutral section can still draw on its rear pantograph.
		wire = o.way.Layout.Pieces[o.span().Rear.Piece].Supply
	}
	if o.way.PowerCut {
		wire = track.Dead
	}
	s.SpeedKmh, s.DecelKmhS, s.RateHz = o.Motion.SpeedKmh(), o.Motion.DecelMS2*physics.KmhPerMS, atc.RateHz(o.Seen.Code)
	s.AirLow, s.Wire, s.InNeutral = o.Motion.AirLow, wire, o.Seen.InNeutral
}

func (o *Own) look() {
	w := o.way
	if o.Seen.version == w.Version {
		return
	}
	v := View{version: w.Version, Signal: track.None, Station: track.None, Code: track.NoCode}
	span, front := o.span(), w.Front(way.Own)
	v.LimitKmh, v.InNeutral = w.Beneath(span)
	pushedM := (w.Span(o.Leader()).Front.AtM - span.Front.AtM) * span.Direction.Sign()
	w.Along(span, way.LookM+front.ToM-front.FromM, func(piece int, distanceM float64) bool {
		entry := &w.Layout.Pieces[piece].Entry[span.Direction]
		if v.Signal == track.None && distanceM >= pushedM { // the crew of a pushed train calls the road
			v.Signal = entry.Signal
		}
		if v.Station == track.None {
			v.Station = entry.Stop
		}
		return v.Signal == track.None || v.Station == track.None
	})
	if v.Signal != track.None {
		v.Aspect, v.Beacon = w.Aspect(v.Signal), w.Beacon(v.Signal)
	}
	v.Block = w.BlockUnder(way.Own)
	if v.Block != track.None {
		v.Code = w.CodeFor(v.Block, way.Own)
	}
	o.Seen = v
}

// SignalM is how far off the next signal is, or state.Far.
func (o *Own) SignalM() float64 {
	if o.Seen.Signal == track.None {
		return state.Far
	}
	span := o.span()
	return (o.way.Layout.Signals[o.Seen.Signal].AtM - span.Front.AtM) * span.Direction.Sign()
}

// StopToPass is the signal that 15KS or ASOS would now be for, and its stop aspect: the one that has tripped the
// train, or else the next. The aspect is AutoAspect if that one's beacon gives no stop.
func (o *Own) StopToPass() (signal int, stop track.Aspect) {
	switch {
	case o.Trip != track.AutoAspect && o.SignalM() <= track.BeaconLeadM:
		return o.Seen.Signal, o.Trip
	case o.Trip != track.AutoAspect, o.Seen.Signal == track.None:
		return o.LastBeacon, o.Trip
	case o.Seen.Beacon.IsStop():
		return o.Seen.Signal, o.Seen.Beacon
	}
	return o.Seen.Signal, track.AutoAspect
}

// ATSBrakeOut reports whether the ATS brake is out of use, by the driver's hand or by a fault.
func (o *Own) ATSBrakeOut() bool {
	return o.Cab.Controls.CutOut[cab.ATSCOS] || o.Cab.Controls.Tripped[cab.ATSN2]
}

// DoorsAllowPower reports whether the doors are shut, or their interlock is bypassed.
func (o *Own) DoorsAllowPower() bool { return o.DoorsProved() || o.Cab.Controls.CutOut[cab.DIRS] }

// DoorsProved reports whether the door interlock finds every door shut.
func (o *Own) DoorsProved() bool {
	return o.Equipment.View().Output(equipment.DoorsProved, o.Cab.Doors.Shut())
}

// ForConductor fills in what the conductor can tell of the train.
func (o *Own) ForConductor(t *conductor.Train) {
	t.Stopped, t.PullingAway = o.Motion.SpeedMS == 0, o.Cab.Demand.Power != 0 && o.Motion.SpeedMS >= 0
	t.DoorsOpen, t.Opening, t.DoorsProved = o.Cab.Doors.Open(), o.Cab.Doors.Opening, o.DoorsAllowPower()
	t.NextStation = o.Seen.Station
}
