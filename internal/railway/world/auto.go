package world

import (
	"math"
	"math/rand/v2"
	"slices"

	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atp"
	"cabsim/signalling/cbtc"
	"cabsim/signalling/track"
)

// wheelErrorShare is the most by which a train's wheel miscounts. Each train draws its own.
const wheelErrorShare = 0.015

// protection is the equipment of the systems that give an authority. It is empty where nothing needs it.
type protection struct {
	zone    cbtc.Zone
	onboard []onboard // of each train
	balises []atp.Balises
	wayside bool // some of the line gives authorities
	reachM  float64
	bySight bool // other drivers heed only the signals that they can see
}

// onboard is one train's ATP, with its wheel and its radio.
type onboard struct {
	atp.Unit
	direction track.Direction
	placed    bool
	trueM     float64 // along its way. Only the sensors know it.
	wasM      float64
	wheel     float64 // metres counted for each metre run

	up           cbtc.Channel[cbtc.Report]
	down         cbtc.Channel[float64]
	radio        cbtc.Quality
	mute, parted bool
	parked       bool // it has not been told to move since it was placed
	system       track.System
	signal       int  // under ETCS, the next
	blind        bool // it has missed a balise
	stale        bool // the curves must be worked out again
}

func (w *World) startProtection() {
	l, p := w.setup.Layout, &w.protection
	w.s.Auto.Guards = guards{w}
	p.wayside, p.reachM = l.Uses(track.CBTC) || l.Uses(track.ATP) || l.Uses(track.ETCS), atp.ReachM(l)
	switch {
	case p.wayside:
		p.onboard, p.zone, p.balises = make([]onboard, len(w.line.Trains)), cbtc.NewZone(l, len(w.line.Trains)), atp.Overlay(l)
	case w.setup.Train.Cab.ATO:
		p.onboard = make([]onboard, 1)
	}
	random := rand.NewPCG(w.setup.Seed, 0xa70)
	for i := range p.onboard {
		p.onboard[i] = onboard{
			wheel: 1 + float64(wheelErrorShare*spread(random)),
			up:    cbtc.NewChannel[cbtc.Report](random.Uint64(), 1), down: cbtc.NewChannel[float64](random.Uint64(), 2),
		}
	}
	w.operation.random = *rand.NewPCG(random.Uint64(), 3)
}

// spread draws a number from -1 to 1.
func spread(random *rand.PCG) float64 { return float64(random.Uint64()%2001)/1000 - 1 }

func (w *World) cloneProtection(c *World) {
	c.protection.zone, c.protection.onboard = w.protection.zone.Clone(), slices.Clone(w.protection.onboard)
	c.s.Auto.Guards = guards{c}
}

// motion is a train's physics and its type.
func (w *World) motion(train int) (*physics.Train, *physics.Spec) {
	if train == player {
		return &w.train, &w.setup.Train.Spec
	}
	return &w.traffic[train-1].train, &w.setup.TrafficTrain.Spec
}

// stepProtection lets one tick pass in the wayside and in every train's ATP, and then in the driver's ATO.
func (w *World) stepProtection() {
	p := &w.protection
	if len(p.onboard) == 0 {
		return
	}
	// Every train is found before any is given an authority.
	for train := range p.onboard {
		w.locate(train)
	}
	for train := range p.onboard {
		if !w.line.Trains[train].Gone {
			w.communicate(train)
			w.supervise(train)
		}
	}
	if p.wayside && w.s.Tick%thinkTicks == 0 {
		p.zone.Release(w.line)
	}
	if w.setup.Train.Cab.ATO && !w.line.Trains[player].Gone {
		w.operate()
	}
}

// locate turns a train's wheel and takes it over the position balises.
func (w *World) locate(train int) {
	p, t := &w.protection, &w.line.Trains[train]
	o := &p.onboard[train]
	if t.Gone {
		if o.placed = false; p.wayside && !o.parted && !o.mute {
			p.zone.Forget(train)
		}
		return
	}
	o.system = w.setup.Layout.Pieces[t.Front.Piece].System
	o.wasM, o.trueM = o.trueM, float64(t.Front.AtM*t.Direction.Sign())
	const liftedM = 2 // more than any train runs in a tick
	if !o.placed || o.direction != t.Direction || math.Abs(o.trueM-o.wasM) > liftedM {
		w.place(train)
		return
	}
	o.Run(float64((o.trueM - o.wasM) * o.wheel))
	if o.system.GivesAuthority() && w.readsBalises(train) &&
		math.Floor(o.trueM/atp.BaliseEveryM) != math.Floor(o.wasM/atp.BaliseEveryM) {
		o.fix()
	}
}

func (o *onboard) fix() {
	o.Fix(o.trueM)
	o.stale = true
}

func (w *World) readsBalises(train int) bool {
	return train != player || !w.s.Faults[state.BaliseReader]
}

// place starts a train's equipment where it stands: at the start, after a change of ends, or when it has been lifted.
func (w *World) place(train int) {
	p := &w.protection
	o := &p.onboard[train]
	motion, spec := w.motion(train)
	o.parked = train != player && motion.SpeedMS == 0
	o.Unit = atp.New(spec, pick(train == player, w.setup.Start.Load, trafficLoad), o.trueM)
	o.direction, o.wasM, o.placed, o.stale, o.signal, o.blind = w.line.Trains[train].Direction, o.trueM, true, true, unknownSignal, false
	o.up.Drop()
	o.down.Drop()
	if train == player {
		w.placeATO()
	}
	if p.wayside {
		p.zone.Forget(train)
		report := w.report(train)
		p.zone.Hear(train, &report)
	}
}

// supervise lets a train's ATP judge its speed.
func (w *World) supervise(train int) {
	o := &w.protection.onboard[train]
	motion, _ := w.motion(train)
	in := atp.Inputs{SpeedMS: motion.SpeedMS, DriveMS2: motion.DriveMS2(), Unanswered: o.unanswered()}
	ceilingKmh, works := noLimit, o.system.GivesAuthority()
	in.OnSight = !works
	if train == player {
		k := &w.cab.Controls
		in.Powering, in.Reverse, ceilingKmh = k.Notch() < cab.N, k.Reverser == cab.Reverse, k.Mode.LimitKmh()
		in.OnSight = in.OnSight || k.Mode == cab.StopAndProceed || (k.Mode == cab.YardMode && w.frontPiece().Yard)
		works = w.cab.ATPWorks() && (works || ceilingKmh < noLimit)
		o.stale = o.stale || k.Mode != w.s.Controls.Mode
	}
	if o.stale || w.thinks(train) {
		span := &w.line.Trains[train].Span
		o.Survey(&atp.Chart{
			Layout: w.setup.Layout, Way: w.line, Piece: span.Rear.Piece, Direction: span.Direction,
			GripMS2: motion.GripMS2(w.conditions.Rail), RunsOff: train != player,
		}, pick(in.OnSight, noLimit, o.AuthorityM), ceilingKmh)
		o.stale = false
	}
	if works && train != w.coupled {
		o.Step(&in)
	} else {
		o.Rest()
	}
}

// thinks reports whether it is a train's turn for the work that is not done at every tick.
func (w *World) thinks(train int) bool { return (w.s.Tick+train)%thinkTicks == 0 }

func (o *onboard) unanswered() atp.Cause {
	switch {
	case o.system == track.CBTC && o.down.Lost():
		return atp.NoRadio
	case o.system == track.ETCS && o.blind:
		return atp.NoBalise
	}
	return atp.NoCause
}

// protected is a train's ATP if the line gives it an authority, and otherwise nil.
func (w *World) protected(train int) *onboard {
	if p := &w.protection; p.wayside && p.onboard[train].placed && p.onboard[train].system.GivesAuthority() &&
		(train != player || w.cab.ATPWorks()) {
		return &p.onboard[train]
	}
	return nil
}

// trafficDemand is what another train's driver asks for, or its ATP if that has stepped in.
func (w *World) trafficDemand(t *traffic, train int) *physics.Demand {
	if !w.protection.wayside || w.protection.onboard[train].Level < atp.Service {
		return &t.demand
	}
	t.setNotch(pick(w.protection.onboard[train].Level == atp.Emergency, cab.EB, cab.B7))
	return &t.demand
}
