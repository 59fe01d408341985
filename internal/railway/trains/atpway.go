package trains

import (
	"math"

	"cabsim/internal/command"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/atp"
	"cabsim/signalling/cbtc"
	"cabsim/signalling/interlocking"
	"cabsim/signalling/track"
)

const (
	// unknownSignal marks equipment that has just been started, and has had no authority yet.
	unknownSignal = -2
	anySignals    = -1
	// A train at a platform is over a loop of the signal at its end, so that it is not left beyond the balise.
	platformLoopM = 60
	// withdrawS is allowed for a shortened authority to reach a train.
	withdrawS = 4
)

// communicate carries a train's position to the wayside, and its authority back, in the way of the system that
// it is under.
func (p *ATP) communicate(train int) {
	if !p.wayside {
		return
	}
	o := &p.onboard[train]
	started := o.signal == unknownSignal
	if started {
		o.signal = p.nextSignal(train)
	}
	p.useRadio(train, started)
	if o.system == track.CBTC {
		return
	}
	if started || p.thinks(train) {
		p.detect(train)
	}
	switch {
	case o.system == track.ETCS:
		p.readBalises(train, started)
	case started || p.thinks(train):
		o.signal, o.blind = p.nextSignal(train), false
		o.authorise(p.grant(train, anySignals))
	}
}

func (o *onboard) authorise(endM float64) {
	o.stale = o.stale || endM != o.AuthorityM
	o.Authorise(endM)
}

func (p *ATP) useRadio(train int, started bool) {
	o := &p.onboard[train]
	if train == way.Own {
		o.mute, o.parted = p.own.Faults[state.RadioLink], p.own.Faults[state.Integrity]
	}
	o.radio = pick(o.mute, cbtc.Dead, pick(p.own.Faults[state.LateReports], cbtc.Late, cbtc.Good))
	report, endM := o.up.Step(o.radio), o.down.Step(o.radio)
	if o.system != track.CBTC {
		// The link is kept up, so that it is ready at the boundary.
		if o.down.Idle() {
			o.up.Send(p.report(train), o.radio)
			o.down.Send(o.AuthorityM, o.radio)
		}
		return
	}
	if report != nil {
		p.zone.Hear(train, report)
	}
	if started {
		o.authorise(p.grant(train, anySignals))
	} else if endM != nil {
		o.authorise(*endM)
		o.signal = p.nextSignal(train)
	}
	if o.up.Idle() {
		o.up.Send(p.report(train), o.radio)
	}
	if o.down.Idle() && o.radio != cbtc.Dead {
		o.down.Send(p.grant(train, anySignals), o.radio)
	}
}

func (p *ATP) report(train int) cbtc.Report {
	o, span := &p.onboard[train], &p.way.Trains[train].Span
	motion, spec := p.motion(train)
	speedMS, frontM := max(0, motion.SpeedMS), o.AtM+o.DoubtM()
	r := cbtc.Report{
		TimeS: p.way.TimeS(), SpeedMS: speedMS,
		Direction: span.Direction, Piece: span.Front.Piece, FrontM: o.AtM, LengthM: spec.LengthM, DoubtM: o.DoubtM(),
		Whole: !o.parted, EndM: o.AuthorityM, StopM: frontM + o.Curves.StoppingM(atp.Emergency, speedMS),
		EasyStopM: frontM + o.Curves.StoppingM(atp.Warning, speedMS) + float64(speedMS*withdrawS),
	}
	pieces := p.way.Layout.Pieces
	p.way.Under(span, func(piece int) { r.Tracks = r.Tracks.With(pieces[piece].Track) })
	// The safe rear may reach back over points that the train itself has left.
	back := track.Span{Front: span.Rear, Direction: span.Direction.Opposite()}
	p.way.Along(&back, float64(2*r.DoubtM)+cbtc.RollBackM, func(piece int, _ float64) bool {
		r.Tracks = r.Tracks.With(pieces[piece].Track)
		return true
	})
	return r
}

// detect tells the wayside where the track circuits find a train.
func (p *ATP) detect(train int) {
	r := p.report(train)
	r.FrontM, r.DoubtM = p.onboard[train].trueM, 0
	p.zone.Detect(train, &r)
}

// grant asks the wayside for an authority. A train that is parked asks for none, and so keeps none from others.
func (p *ATP) grant(train, signals int) float64 {
	ask := cbtc.Request{TimeS: p.timeS, ReachM: float64(1.2 * p.reachM), Signals: signals, RunsOff: train != way.Own}
	o := &p.onboard[train]
	o.parked = o.parked && !p.fleet.traffic[train-1].drives
	if signals != anySignals {
		ask.ReachM = p.way.Layout.LengthM + ask.ReachM // it must last until the next balise
	} else if o.parked {
		ask.ReachM = 0
	}
	return p.zone.Grant(p.way.Line, train, ask)
}

func (p *ATP) nextSignal(train int) int {
	l, span, signal := p.way.Layout, &p.way.Trains[train].Span, track.None
	if l.Uses(track.ETCS) {
		p.way.Along(span, l.LengthM, func(piece int, _ float64) bool {
			signal = l.Pieces[piece].Entry[span.Direction].Signal
			return signal == track.None
		})
	}
	return signal
}

// readBalises renews an authority under ETCS, where the train is over something that a signal's LEU feeds.
func (p *ATP) readBalises(train int, started bool) {
	o := &p.onboard[train]
	passed := o.signal != track.None && o.trueM > p.balises[o.signal].SignalM
	if passed || (p.thinks(train) && o.signal != track.None) { // the points may have moved
		o.signal = p.nextSignal(train)
	}
	// One that has passed a signal on sight is given the block that it has entered.
	read, signals := started || (passed && o.AtM >= o.AuthorityM), pick(started, math.MaxInt32, 0)
	if o.signal != track.None {
		b := &p.balises[o.signal]
		crossed := b.Crossed(o.wasM, o.trueM)
		if started || crossed || (p.thinks(train) && (b.InLoop(o.trueM) || p.overPlatformLoop(train, b))) {
			read, signals = true, p.way.ClearBlocks(o.signal)
		}
		o.blind = o.blind || crossed
	} else if p.thinks(train) && !passed {
		read, signals = true, anySignals // the overlay has ended, and nothing ahead limits the line
	}
	if read && p.readsBalises(train) {
		p.detect(train)
		o.blind = false
		o.authorise(p.grant(train, signals))
	}
}

func (p *ATP) overPlatformLoop(train int, b *atp.Balises) bool {
	o, span := &p.onboard[train], &p.way.Trains[train].Span
	if b.SignalM-o.trueM > platformLoopM {
		return false
	}
	found, from := false, track.Span{Front: span.Rear, Direction: span.Direction}
	_, spec := p.motion(train)
	p.way.Along(&from, spec.LengthM+b.SignalM-o.trueM, func(piece int, distanceM float64) bool {
		found = p.way.Layout.Pieces[piece].Entry[span.Direction].Stop != track.None && distanceM > spec.LengthM-state.LeftM
		return !found
	})
	return found
}

// everywhere reads all track as occupied.
type everywhere struct{}

func (everywhere) Occupied(int) bool { return true }

// ApproachTo is what approach locking goes by when a path is cancelled. A train whose authority runs past the
// signal is approaching, however far off it is.
func (p *ATP) ApproachTo(path int) interlocking.Occupancy {
	l, signal := p.way.Layout, p.way.Frame.Paths[path].Signal
	if p.wayside && l.Pieces[l.SignalPiece[signal]].System.GivesAuthority() && p.zone.Counts(l, signal) {
		return everywhere{}
	}
	return p.way.Line
}

// Withheld reports whether the wayside gives the driver's train no authority to be where it is, whether or not its
// ATP is listening. Under ETCS the lineside signals say that.
func (p *ATP) Withheld() bool {
	if !p.wayside {
		return false
	}
	o := &p.onboard[way.Own]
	return (o.system == track.CBTC || o.system == track.ATP) && (o.down.Lost() || o.AtM >= o.AuthorityM)
}

// Grants reports whether the wayside has given the driver's train an authority past a signal, whatever that shows.
func (p *ATP) Grants(signal int) bool {
	o, s := p.protected(way.Own), &p.way.Layout.Signals[signal]
	return o != nil && o.AuthorityM > s.AtM*s.Direction.Sign()
}

// FailTraffic breaks or mends another train's radio or its proof of integrity.
func (p *ATP) FailTraffic(c command.Command) {
	i := p.way.Setup.Index(command.TrafficID, c.ID)
	if i == track.None || !p.wayside {
		return
	}
	if o := &p.onboard[i+1]; command.TrainFault(c.Word) == command.TrainRadio {
		o.mute = c.On
	} else {
		o.parted = c.On
	}
}

// TrainFaults says which faults a train has, by command.TrainFault, and whether it can have any.
func (p *ATP) TrainFaults(train int) (on [2]bool, fitted bool) {
	if !p.wayside {
		return on, false
	}
	o := &p.onboard[train]
	return [2]bool{command.TrainRadio: o.mute, command.TrainIntegrity: o.parted}, true
}

// Heard reports whether the driver's ATP is in charge and hears the wayside.
func (p *ATP) Heard() bool {
	o := p.protected(way.Own)
	return o != nil && o.unanswered() == atp.NoCause
}

// LetsGo reports whether the driver's train has an authority to move off on.
func (p *ATP) LetsGo() bool {
	return p.Heard() && p.onboard[way.Own].AuthorityM-p.onboard[way.Own].AtM > platformLoopM
}
