package world

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/command"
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
func (w *World) communicate(train int) {
	p := &w.protection
	if !p.wayside {
		return
	}
	o := &p.onboard[train]
	started := o.signal == unknownSignal
	if started {
		o.signal = w.nextSignal(train)
	}
	w.useRadio(train, started)
	if o.system == track.CBTC {
		return
	}
	if started || w.thinks(train) {
		w.detect(train)
	}
	switch {
	case o.system == track.ETCS:
		w.readBalises(train, started)
	case started || w.thinks(train):
		o.signal, o.blind = w.nextSignal(train), false
		o.authorise(w.grant(train, anySignals))
	}
}

func (o *onboard) authorise(endM float64) {
	o.stale = o.stale || endM != o.AuthorityM
	o.Authorise(endM)
}

func (w *World) useRadio(train int, started bool) {
	p := &w.protection
	o := &p.onboard[train]
	if train == player {
		o.mute, o.parted = w.s.Faults[state.RadioLink], w.s.Faults[state.Integrity]
	}
	o.radio = pick(o.mute, cbtc.Dead, pick(w.s.Faults[state.LateReports], cbtc.Late, cbtc.Good))
	report, endM := o.up.Step(o.radio), o.down.Step(o.radio)
	if o.system != track.CBTC {
		// The link is kept up, so that it is ready at the boundary.
		if o.down.Idle() {
			o.up.Send(w.report(train), o.radio)
			o.down.Send(o.AuthorityM, o.radio)
		}
		return
	}
	if report != nil {
		p.zone.Hear(train, report)
	}
	if started {
		o.authorise(w.grant(train, anySignals))
	} else if endM != nil {
		o.authorise(*endM)
		o.signal = w.nextSignal(train)
	}
	if o.up.Idle() {
		o.up.Send(w.report(train), o.radio)
	}
	if o.down.Idle() && o.radio != cbtc.Dead {
		o.down.Send(w.grant(train, anySignals), o.radio)
	}
}

func (w *World) report(train int) cbtc.Report {
	o, span := &w.protection.onboard[train], &w.line.Trains[train].Span
	motion, spec := w.motion(train)
	speedMS, frontM := max(0, motion.SpeedMS), o.AtM+o.DoubtM()
	r := cbtc.Report{
		TimeS: float64(w.s.Tick) / state.TicksPerS, SpeedMS: speedMS,
		Direction: span.Direction, Piece: span.Front.Piece, FrontM: o.AtM, LengthM: spec.LengthM, DoubtM: o.DoubtM(),
		Whole: !o.parted, EndM: o.AuthorityM, StopM: frontM + o.Curves.StoppingM(atp.Emergency, speedMS),
		EasyStopM: frontM + o.Curves.StoppingM(atp.Warning, speedMS) + float64(speedMS*withdrawS),
	}
	pieces := w.setup.Layout.Pieces
	w.line.Under(span, func(piece int) { r.Tracks = r.Tracks.With(pieces[piece].Track) })
	// The safe rear may reach back over points that the train itself has left.
	back := track.Span{Front: span.Rear, Direction: span.Direction.Opposite()}
	w.along(&back, float64(2*r.DoubtM)+cbtc.RollBackM, func(piece int, _ float64) bool {
		r.Tracks = r.Tracks.With(pieces[piece].Track)
		return true
	})
	return r
}

// detect tells the wayside where the track circuits find a train.
func (w *World) detect(train int) {
	r := w.report(train)
	r.FrontM, r.DoubtM = w.protection.onboard[train].trueM, 0
	w.protection.zone.Detect(train, &r)
}

// grant asks the wayside for an authority. A train that is parked asks for none, and so keeps none from others.
func (w *World) grant(train, signals int) float64 {
	p := &w.protection
	ask := cbtc.Request{TimeS: w.s.TimeS, ReachM: float64(1.2 * p.reachM), Signals: signals, RunsOff: train != player}
	o := &p.onboard[train]
	o.parked = o.parked && !w.traffic[train-1].drives
	if signals != anySignals {
		ask.ReachM = w.setup.Layout.LengthM + ask.ReachM // it must last until the next balise
	} else if o.parked {
		ask.ReachM = 0
	}
	return p.zone.Grant(w.line, train, ask)
}

func (w *World) nextSignal(train int) int {
	l, span, signal := w.setup.Layout, &w.line.Trains[train].Span, track.None
	if l.Uses(track.ETCS) {
		w.along(span, l.LengthM, func(piece int, _ float64) bool {
			signal = l.Pieces[piece].Entry[span.Direction].Signal
			return signal == track.None
		})
	}
	return signal
}

// readBalises renews an authority under ETCS, where the train is over something that a signal's LEU feeds.
func (w *World) readBalises(train int, started bool) {
	p := &w.protection
	o := &p.onboard[train]
	passed := o.signal != track.None && o.trueM > p.balises[o.signal].SignalM
	if passed || (w.thinks(train) && o.signal != track.None) { // the points may have moved
		o.signal = w.nextSignal(train)
	}
	// One that has passed a signal on sight is given the block that it has entered.
	read, signals := started || (passed && o.trueM > o.AuthorityM), pick(started, math.MaxInt32, 0)
	if o.signal != track.None {
		b := &p.balises[o.signal]
		crossed := b.Crossed(o.wasM, o.trueM)
		if started || crossed || (w.thinks(train) && (b.InLoop(o.trueM) || w.overPlatformLoop(train, b))) {
			read, signals = true, w.line.ClearBlocks(o.signal)
		}
		o.blind = o.blind || crossed
	} else if w.thinks(train) && !passed {
		read, signals = true, anySignals // the overlay has ended, and nothing ahead limits the line
	}
	if read && w.readsBalises(train) {
		w.detect(train)
		o.blind = false
		o.authorise(w.grant(train, signals))
	}
}

func (w *World) overPlatformLoop(train int, b *atp.Balises) bool {
	o, span := &w.protection.onboard[train], &w.line.Trains[train].Span
	if b.SignalM-o.trueM > platformLoopM {
		return false
	}
	found, from := false, track.Span{Front: span.Rear, Direction: span.Direction}
	_, spec := w.motion(train)
	w.along(&from, spec.LengthM+b.SignalM-o.trueM, func(piece int, distanceM float64) bool {
		found = w.setup.Layout.Pieces[piece].Entry[span.Direction].Stop != track.None && distanceM > spec.LengthM-leftM
		return !found
	})
	return found
}

// everywhere reads all track as occupied.
type everywhere struct{}

func (everywhere) Occupied(int) bool { return true }

// approachTo is what approach locking goes by when a path is cancelled. A train whose authority runs past the
// signal is approaching, however far off it is.
func (w *World) approachTo(path int) interlocking.Occupancy {
	l, signal := w.setup.Layout, w.line.Frame.Paths[path].Signal
	if w.protection.wayside && l.Pieces[l.SignalPiece[signal]].System.GivesAuthority() && w.protection.zone.Counts(l, signal) {
		return everywhere{}
	}
	return w.line
}

// authorised reports whether the cab signal lets the driver's train past a signal, whatever that shows. Passing
// it on sight is judged by whether control approved.
func (w *World) authorised(signal int) bool {
	o, s := w.protected(player), &w.setup.Layout.Signals[signal]
	return o != nil && (w.cab.Controls.Mode == cab.StopAndProceed || o.AuthorityM > s.AtM*s.Direction.Sign())
}

// failTraffic breaks or mends another train's radio or its proof of integrity.
func (w *World) failTraffic(c command.Command) {
	i := w.setup.Index(command.TrafficID, c.ID)
	if i == track.None || !w.protection.wayside {
		return
	}
	if o := &w.protection.onboard[i+1]; command.TrainFault(c.Word) == command.TrainRadio {
		o.mute = c.On
	} else {
		o.parted = c.On
	}
}
