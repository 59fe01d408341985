package calls

import (
	"cabsim/cab"
	"cabsim/internal/railway/world"
	"cabsim/internal/sim"
	"cabsim/internal/state"
	"cabsim/internal/training/authority"
	"cabsim/signalling/track"
)

// source is where a call's thing is to be seen.
type source uint8

const (
	fromSignal source = iota
	fromPost          // the main aspect over a hand signal or a shunt signal, which is true and not owed
	fromBoard
	fromPilot
	fromCabSignal
	fromDoorLamp
	fromPlatform
	fromMCBLamps
	fromLineLamps
	fromInspection
	fromBuzzer // this and those after it are events, which are owed even once they are over
	fromSupplySwitch
	fromSelector
	fromCutOut
	fromDIRS
	fromSwitch
	sources
)

func (s source) lineside() bool { return s <= fromBoard }

const (
	// wakingTicks is how long a cab takes to light up. What it shows by then is no change.
	wakingTicks = 2 * state.TicksPerS
	movedOffM   = 1
)

// sight is what the driver last saw.
type sight struct {
	shown      [sources]Seen
	direction  track.Direction
	manned     bool
	mannedTick int
	boardsToM  float64 // as facingM: the boards up to here have been entered

	underWay  bool // the preparation is over
	inspected [sim.MostInspections]inspected
}

// inspected is how one inspection stands.
type inspected struct {
	heldTicks int
	shown     Seen
	entered   bool
}

// Step follows one tick, and writes the tally into the state.
func (l *Ledger) Step(w *world.World, a *authority.Keeper) {
	s := w.State()
	l.tick = s.Tick
	manned := s.Controls.Key && s.Electric.Battery && !s.Equipment.Away() && !s.Emergencies.Away() && s.Controls.Mode != cab.Driverless
	if manned != l.manned || s.Train.Span.Direction != l.direction {
		l.lookAfresh(s, manned)
	}
	if manned {
		l.followSignal(w)
		l.followBoards(w)
		l.followLamps(s, a)
		l.followSwitches(s)
		l.followPlatform(s)
	}
	l.followInspections(s)
	l.runOut(s)
	s.Pointing.Tally, s.Pointing.Right = l.tally, l.right
}

// lookAfresh excuses what was to be seen from a cab that has been shut down or left.
func (l *Ledger) lookAfresh(s *state.State, manned bool) {
	for i := range l.Items() {
		if it := &l.items[i]; it.source != fromInspection {
			l.end(it, true)
		}
	}
	l.shown, l.manned, l.mannedTick = [sources]Seen{}, manned, l.tick
	l.direction, l.boardsToM = s.Train.Span.Direction, facingM(s, s.Train.Span.Front.AtM)
}

// see takes what a source shows now. A change is owed, and excuses the call for what was there before.
func (l *Ledger) see(from source, now Seen, owed bool, atM float64) {
	if now == l.shown[from] {
		return
	}
	l.shown[from] = now
	for i := range l.Items() {
		if it := &l.items[i]; it.source == from && it.showing {
			l.end(it, from < fromBuzzer)
		}
	}
	l.add(from, now, owed, atM)
}

// awake reports whether a change in the cab is news, and not just how the driver has found it.
func (l *Ledger) awake() bool {
	return l.tick > 0 && (l.mannedTick == 0 || l.tick > l.mannedTick+wakingTicks)
}

func (l *Ledger) followLamps(s *state.State, a *authority.Keeper) {
	e, awake := &s.Electric, l.awake()
	l.see(fromCabSignal, Seen{Call: cabCall(s, a)}, awake, 0)
	l.see(fromDoorLamp, Seen{Call: either(e.LampDoor, state.CallDoors, state.CallDoorsOpen)}, awake, s.Train.TravelledM)
	l.see(fromBuzzer, Seen{Call: when(signalsToGo(s), state.CallBuzzer)}, true, 0)
	// An MCB that a fault has opened is no switching, and the driver has more to do than call it.
	switched := awake && !e.LampFault && !s.Faults[state.LinePower]
	l.see(fromMCBLamps, Seen{Call: either(e.LampMCBOn, state.CallMCBOn, when(e.LampMCBOff, state.CallMCBOff))}, switched, 0)
	l.see(fromLineLamps, Seen{Call: lineCall(e, s.Controls.Supply)}, switched, 0)
	for i := range l.Items() { // what has shut is to be called before starting, however long the train stands
		if it := &l.items[i]; (it.Call == state.CallDoors || it.Call == state.CallPlatformShut) && s.Train.TravelledM-it.atM < movedOffM {
			it.wait(l.tick)
		}
	}
}

// signalsToGo reports whether the conductor's buzzer is sending the train off: from a platform, or after a trouble.
func signalsToGo(s *state.State) bool {
	crew := &s.Crew
	return s.Station.Buzzer || (crew.Sounding && crew.Last.Buzzed && crew.Last.ReplyBuzz == state.BuzzDepart)
}

// followPlatform owes the board of a platform's doors as they open, and as they shut again. Shut ones may be called
// from when the train stands there, and are in sight until it has left.
func (l *Ledger) followPlatform(s *state.State) {
	if !l.asked[state.PlatformCalls] {
		return
	}
	was, now := l.shown[fromPlatform], state.NoCall
	here := s.Station.Standing && s.Layout.Stations[s.Station.Index].PlatformDoors
	switch {
	case s.Doors.Platform:
		now = state.CallPlatformOpen
	case here, was.Call != state.NoCall && s.Station.ToGoM >= -state.LeftM && s.Station.ToGoM <= state.DoorWindowM:
		now = state.CallPlatformShut
	}
	owed := l.awake() && (now == state.CallPlatformOpen || was.Call == state.CallPlatformOpen)
	l.see(fromPlatform, Seen{Call: now}, owed, s.Train.TravelledM)
}

// lineCall is the call for ACV and DCV. While a long train is under both, it is the one that it has been switched to.
func lineCall(e *state.Electric, supply track.Supply) state.Call {
	if e.LampACV && e.LampDCV {
		return either(supply == track.AC, state.CallACLamp, state.CallDCLamp)
	}
	return either(e.LampACV, state.CallACLamp, when(e.LampDCV, state.CallDCLamp))
}

// cabCall is the call for the ADU. Its 15 is still a stop until the train may go on it.
func cabCall(s *state.State, a *authority.Keeper) state.Call {
	kmh := s.ATC.LimitKmh
	switch {
	case s.Controls.Selector != cab.SelectATC || !s.ATC.Lit || s.Auto.Supervising || s.Controls.CutOut[cab.ATCCOS]:
		return state.NoCall
	case s.ATC.Yard:
		return state.CallCabYard
	case kmh == state.CheckRunKmh && a.Hold == authority.NoHold:
		return state.CallCab15
	}
	for code := track.Code25; code <= track.Code100; code++ {
		if kmh == code.SpeedKmh() {
			return state.CallCab25 + state.Call(code-track.Code25)
		}
	}
	return state.CallCabStop
}

func (l *Ledger) followSwitches(s *state.State) {
	k, awake := &s.Controls, l.awake()
	l.see(fromSupplySwitch, Seen{Call: state.CallACDC, Of: int(k.Supply)}, awake, 0)
	l.see(fromSelector, Seen{Call: state.CallATSATC, Of: int(k.Selector)}, awake, 0)
	l.see(fromCutOut, Seen{Call: when(authority.ATSCutOut(s) || k.CutOut[cab.ATCCOS], state.CallCutOut)}, awake, 0)
	l.see(fromDIRS, Seen{Call: when(k.CutOut[cab.DIRS], state.CallDIRS)}, awake, 0)
	l.see(fromSwitch, Seen{Call: either(s.ATS.LampASO, state.CallASOS, when(s.ATS.Lamp15K, state.Call15KS))}, awake, 0)
	holding := k.Held[cab.Button15KS] || k.Held[cab.ButtonASOS]
	for i := range l.Items() {
		switch it := &l.items[i]; {
		case it.showing && (it.source == fromSupplySwitch || it.source == fromSelector):
			l.end(it, false) // a switch is always somewhere, and only its turning can be called
			it.goneTick = it.byTick
		case it.source == fromSwitch && holding:
			it.wait(l.tick + l.windowTicks)
		}
	}
}

// followInspections owes each device once, from when it can first be checked until the train is under way.
func (l *Ledger) followInspections(s *state.State) {
	l.underWay = l.underWay || s.Train.SpeedKmh > state.CreepKmh
	for i := range l.Items() { // what is left to go and mend something is owed again on coming back
		if it := &l.items[i]; it.source == fromInspection && it.Stage == Open && s.Equipment.Away() {
			l.end(it, true)
			l.inspected[it.Of].entered = false
		}
	}
	for i := range l.inspections {
		in, was := &l.inspections[i], &l.inspected[i]
		was.heldTicks++
		if s.Equipment.Away() || !in.Checkable.Holds(s) {
			was.heldTicks = 0
		}
		var now Seen
		if was.heldTicks > 0 {
			now = Seen{Call: either(in.Sound.Holds(s), state.CallGood, state.CallBad), Of: i}
		}
		l.inspect(i, now, was.heldTicks > int(in.HoldS*state.TicksPerS))
	}
}

// inspect takes what a device shows. Until that has settled it may be called good, if it is, and is owed nothing.
func (l *Ledger) inspect(device int, now Seen, settled bool) {
	was := &l.inspected[device]
	if !settled && now.Call == state.CallBad {
		now = Seen{}
	}
	owed := settled && !was.entered && !l.underWay
	for i := range l.Items() {
		it := &l.items[i]
		if it.source != fromInspection || it.Of != device || !it.showing {
			continue
		}
		if !l.underWay {
			it.wait(l.tick + l.windowTicks)
		}
		if now != was.shown || owed {
			owed = owed || (it.Stage == Open && now.Call != state.NoCall) // the verdict has changed before it was called
			l.end(it, now.Call != state.NoCall)
		}
	}
	if now != was.shown || owed {
		l.add(fromInspection, now, owed, 0)
	}
	was.shown, was.entered = now, was.entered || owed
}

func either(first bool, call, otherwise state.Call) state.Call {
	if first {
		return call
	}
	return otherwise
}

func when(holds bool, call state.Call) state.Call { return either(holds, call, state.NoCall) }
