package world

import (
	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/signalling/ats"
	"cabsim/signalling/track"
)

// mostPasses is more signals and beacons than a train can pass in a tick.
const mostPasses = 8

// lastBeacon is the last beacon that ATS read, and the last neutral-section announcement.
type lastBeacon struct {
	kHz          float64
	tick         int
	announceTick int
}

// crossing tells the driver's train of what its front passes.
type crossing struct{ w *World }

func (c crossing) Cross(from, to int, direction track.Direction) {
	w := c.w
	pieces := w.setup.Layout.Pieces
	entry := &pieces[to].Entry[direction]
	forward := direction == w.span().Direction
	w.cab.EnterWire(pieces[from].Supply, pieces[to].Supply)
	if entry.NeutralBeacon && forward {
		w.read(ats.NeutralKHz)
		w.beacon.announceTick = w.s.Tick
	}
	if entry.Signal != track.None && forward {
		w.pass(entry.Signal, false)
	}
	if entry.Beacon != track.None {
		if forward {
			w.pass(entry.Beacon, true)
		}
		w.readSignalBeacon(entry.Beacon)
	}
	if entry.Stop != track.None && forward {
		w.book.passMarker(w)
	}
}

func (w *World) read(kHz float64) {
	if w.cab.ATS.Listening() {
		w.beacon.kHz, w.beacon.tick = kHz, w.s.Tick
		w.cab.ATS.Cross(kHz)
	}
}

func (w *World) readSignalBeacon(signal int) {
	aspect := w.line.Beacon(signal)
	hadPass := w.hasASOSPass()
	w.read(ats.BeaconKHz(aspect))
	approved := &w.s.Radio.Approved
	switch setting := w.cab.ATS.Setting(); {
	case !aspect.IsStop():
		approved[state.Ask15KS], approved[state.AskASOS], w.control.unreachable = false, false, false
	case aspect == track.R0 && hadPass:
		// Each further red needs its own.
		approved[state.Ask15KS], approved[state.AskASOS], w.control.unreachable = false, false, false
	case w.cab.ATS.Listening() && (setting == ats.Set0 || setting == ats.SetNone):
		w.s.ATS.Trip = aspect
	}
}

func (w *World) hasASOSPass() bool { return w.cab.ATS.Up(ats.ASOR) && !w.cab.ATS.Up(ats.ASCR) }

// atsBrakeOut reports whether the ATS brake is out of use, by the driver's hand or by a fault.
func (w *World) atsBrakeOut() bool {
	return w.cab.Controls.CutOut[cab.ATSCOS] || w.cab.Controls.Tripped[cab.ATSN2]
}

// obeys reports whether a lineside signal speaks to a train. Under cab signals, only those of stations and
// yards do.
func (w *World) obeys(signal int, underATS bool) bool {
	l := w.setup.Layout
	return underATS || l.Signals[signal].Kind != track.BlockSignal || l.Pieces[l.SignalPiece[signal]].System == track.ATS
}

// pass notes a signal or its beacon for the examiner, before ATS has read it.
func (w *World) pass(signal int, atBeacon bool) {
	underATS := w.cab.Controls.Selector == cab.SelectATS
	if !w.obeys(signal, underATS) || (atBeacon && !underATS) || len(w.s.Passes) == mostPasses {
		return
	}
	p := state.Pass{Signal: signal, Aspect: w.line.Meaning(signal), AtBeacon: atBeacon}
	p.Covered = w.covered(signal, p.Aspect) || (!atBeacon && w.book.covered == signal)
	p.Unasked = atBeacon && p.Aspect == track.R0 && w.control.asosLapsed && !w.control.unreachable && !w.s.ATSCutOut()
	w.s.Passes = append(w.s.Passes, p)
	w.book.pass(w, p)
}

// covered reports whether something stands in for a proceed aspect at a signal that counts as stop.
func (w *World) covered(signal int, aspect track.Aspect) bool {
	switch {
	case !aspect.IsStop():
		return false
	case w.cab.Controls.Selector == cab.SelectATC:
		return w.cab.Controls.CutOut[cab.ATCCOS] || w.admitted(signal) || w.authorised(signal)
	case w.s.ATSCutOut():
		return true
	case aspect == track.R1:
		return w.cab.ATS.Up(ats.KR15)
	}
	return w.hasASOSPass()
}

// admitted reports whether a call-on or a hand signal lets a train past a signal at stop.
func (w *World) admitted(signal int) bool {
	return w.line.CallOn(signal) || w.line.Hand(signal) == track.HandProceed
}
