package trains

import (
	"math"
	"math/rand/v2"
	"slices"

	"cabsim/cab"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/physics"
	"cabsim/signalling/atp"
	"cabsim/signalling/cbtc"
	"cabsim/signalling/track"
)

// wheelErrorShare is the most by which a train's wheel miscounts. Each train draws its own.
const wheelErrorShare = 0.015

// ATP is the equipment of the systems that give an authority. It is empty where nothing needs it.
type ATP struct {
	zone    cbtc.Zone
	onboard []onboard // of each train
	balises []atp.Balises
	wayside bool // some of the line gives authorities
	reachM  float64
	timeS   float64  // of the last step that is over, which is as much as the wayside knows
	mode    cab.Mode // that the driver's curves were worked out for

	way   *way.Way
	own   *Own
	fleet *Fleet
	ato   *ATO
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

// start fits the trains, and returns the chance that is left for ATO.
func (p *ATP) start() rand.PCG {
	l := p.way.Layout
	p.wayside, p.reachM = l.Uses(track.CBTC) || l.Uses(track.ATP) || l.Uses(track.ETCS), atp.ReachM(l)
	switch {
	case p.wayside:
		p.onboard, p.zone, p.balises = make([]onboard, len(p.way.Trains)), cbtc.NewZone(l, len(p.way.Trains)), atp.Overlay(l)
	case p.way.Setup.Train.Cab.ATO:
		p.onboard = make([]onboard, 1)
	}
	random := rand.NewPCG(p.way.Setup.Seed, 0xa70)
	for i := range p.onboard {
		p.onboard[i] = onboard{
			wheel: 1 + float64(wheelErrorShare*spread(random)),
			up:    cbtc.NewChannel[cbtc.Report](random.Uint64(), 1), down: cbtc.NewChannel[float64](random.Uint64(), 2),
		}
	}
	return *rand.NewPCG(random.Uint64(), 3)
}

// spread draws a number from -1 to 1.
func spread(random *rand.PCG) float64 { return float64(random.Uint64()%2001)/1000 - 1 }

func (p *ATP) clone() ATP {
	c := *p
	c.zone, c.onboard = p.zone.Clone(), slices.Clone(p.onboard)
	return c
}

// motion is a train's physics and its type.
func (p *ATP) motion(train int) (*physics.Train, *physics.Spec) {
	if train == way.Own {
		return &p.own.Motion, &p.way.Setup.Train.Spec
	}
	return &p.fleet.traffic[train-1].train, &p.way.Setup.TrafficTrain.Spec
}

// step lets one tick pass in the wayside and in every train's ATP.
func (p *ATP) step() {
	if len(p.onboard) == 0 {
		return
	}
	// Every train is found before any is given an authority.
	for train := range p.onboard {
		p.locate(train)
	}
	for train := range p.onboard {
		if !p.way.Trains[train].Gone {
			p.communicate(train)
			p.supervise(train)
		}
	}
	if p.wayside && p.way.Tick%thinkTicks == 0 {
		p.zone.Release(p.way.Line)
	}
	p.timeS = p.way.TimeS()
}

// locate turns a train's wheel and takes it over the position balises.
func (p *ATP) locate(train int) {
	t := &p.way.Trains[train]
	o := &p.onboard[train]
	if t.Gone {
		o.placed = false
		if p.wayside && !o.parted && !o.mute {
			p.zone.Forget(train)
		}
		return
	}
	o.system = p.way.Layout.Pieces[t.Front.Piece].System
	o.wasM, o.trueM = o.trueM, float64(t.Front.AtM*t.Direction.Sign())
	const liftedM = 2 // more than any train runs in a tick
	if !o.placed || o.direction != t.Direction || math.Abs(o.trueM-o.wasM) > liftedM {
		p.place(train)
		return
	}
	o.Run(float64((o.trueM - o.wasM) * o.wheel))
	if o.system.GivesAuthority() && p.readsBalises(train) &&
		math.Floor(o.trueM/atp.BaliseEveryM) != math.Floor(o.wasM/atp.BaliseEveryM) {
		o.fix()
	}
}

func (o *onboard) fix() {
	o.Fix(o.trueM)
	o.stale = true
}

func (p *ATP) readsBalises(train int) bool {
	return train != way.Own || !p.own.Faults[state.BaliseReader]
}

// place starts a train's equipment where it stands: at the start, after a change of ends, or when it has been lifted.
func (p *ATP) place(train int) {
	o := &p.onboard[train]
	motion, spec := p.motion(train)
	o.parked = train != way.Own && motion.SpeedMS == 0
	o.Unit = atp.New(spec, pick(train == way.Own, p.way.Setup.Start.Load, trafficLoad), o.trueM)
	o.direction, o.wasM, o.placed, o.stale, o.signal, o.blind = p.way.Trains[train].Direction, o.trueM, true, true, unknownSignal, false
	o.up.Drop()
	o.down.Drop()
	if train == way.Own {
		p.ato.place()
	}
	if p.wayside {
		p.zone.Forget(train)
		report := p.report(train)
		p.zone.Hear(train, &report)
	}
}

// supervise lets a train's ATP judge its speed.
func (p *ATP) supervise(train int) {
	o := &p.onboard[train]
	motion, _ := p.motion(train)
	in := atp.Inputs{SpeedMS: motion.SpeedMS, DriveMS2: motion.DriveMS2(), Unanswered: o.unanswered()}
	ceilingKmh, works := way.NoLimit, o.system.GivesAuthority()
	in.OnSight = !works
	if train == way.Own {
		k := &p.own.Cab.Controls
		in.Powering, in.Reverse, ceilingKmh = k.Notch() < cab.N, k.Reverser == cab.Reverse, k.Mode.LimitKmh()
		in.OnSight = in.OnSight || k.Mode == cab.StopAndProceed || (k.Mode == cab.YardMode && p.way.Front(way.Own).Yard)
		works = p.own.Cab.ATPWorks() && (works || ceilingKmh < way.NoLimit)
		o.stale, p.mode = o.stale || k.Mode != p.mode, k.Mode
	}
	if o.stale || p.thinks(train) {
		span := &p.way.Trains[train].Span
		o.Survey(&atp.Chart{
			Layout: p.way.Layout, Way: p.way.Line, Piece: span.Rear.Piece, Direction: span.Direction,
			GripMS2: motion.GripMS2(p.way.Rail()), RunsOff: train != way.Own,
		}, pick(in.OnSight, way.NoLimit, o.AuthorityM), ceilingKmh)
		o.stale = false
	}
	if works && train != p.own.Coupled {
		o.Step(&in)
	} else {
		o.Rest()
	}
}

// thinks reports whether it is a train's turn for the work that is not done at every tick.
func (p *ATP) thinks(train int) bool { return (p.way.Tick+train)%thinkTicks == 0 }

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
func (p *ATP) protected(train int) *onboard {
	if p.wayside && p.onboard[train].placed && p.onboard[train].system.GivesAuthority() &&
		(train != way.Own || p.own.Cab.ATPWorks()) {
		return &p.onboard[train]
	}
	return nil
}

// Supervising reports whether ATP is in charge of the driver's train.
func (p *ATP) Supervising() bool { return p.protected(way.Own) != nil }

// intervention is the brake that another train's ATP demands, or N.
func (p *ATP) intervention(train int) cab.Notch {
	if !p.wayside || p.onboard[train].Level < atp.Service {
		return cab.N
	}
	return pick(p.onboard[train].Level == atp.Emergency, cab.EB, cab.B7)
}
