// Package incident is the emergencies: what each does to the railway, when the driver can first know of it, what the
// driver's responses do, and how it ends. Like the rest of the railway it judges nothing.
//
// An emergency is set unseen, is going on from the moment that it shows in the cab, and is over once it has been dealt
// with. Those that strand the train last until they are cleared by a command. The waits for staff and for control are
// far shorter than real ones, so that a lesson can be driven to its end.
package incident

import (
	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/railway/dispatcher"
	"cabsim/internal/railway/trains"
	"cabsim/internal/railway/way"
	"cabsim/internal/state"
	"cabsim/signalling/track"
)

// Incidents is every emergency of one drive. A copy is a snapshot, once it has been linked. It need not be stepped
// until it is Live.
type Incidents struct {
	state.Emergencies

	waited     [state.EmergencyKinds]int // ticks, for whatever ends each one
	begun      state.Deeds               // since the last step
	taskTicks  int
	alarmTicks int
	doors      platformDoors
	wreck      wreck
	conductor  state.Post

	way        *way.Way
	trains     *trains.Trains
	own        *trains.Own
	dispatcher *dispatcher.Dispatcher
}

// Link shows the incidents the railway.
func (n *Incidents) Link(w *way.Way, t *trains.Trains, d *dispatcher.Dispatcher) {
	n.way, n.trains, n.own, n.dispatcher = w, t, &t.Own, d
}

// Apply carries out a command about an emergency, and refuses the cab's controls to a driver who has left it.
func (n *Incidents) Apply(c command.Command) (_ cab.Hindrance, taken bool) {
	switch kind := state.Emergency(c.Word); {
	case c.Verb == command.Respond:
		return n.respond(state.Deed(c.Word)), true
	case c.Verb == command.EmergencyAt:
		n.set(kind)
		n.lay(kind, min(c.Numbers[0], n.way.Layout.LengthM))
	case c.Verb == command.Emergency && c.On:
		if stage := n.Of[kind].Stage; stage == state.NotSet || stage == state.Over {
			n.set(kind)
		}
	case c.Verb == command.Emergency:
		n.end(kind, state.NotSet)
	default:
		return cab.NotHere, n.OutOfReach(c)
	}
	return cab.Free, true
}

// OutOfReach reports whether a command works one of the train's controls while the driver is out on the track. The
// radio goes with the driver.
func (n *Incidents) OutOfReach(c command.Command) bool {
	works := c.Verb <= command.Token || (c.Verb >= command.PartBreaker && c.Verb <= command.Walk)
	return n.Away() && works && c.Verb != command.Release && c.Verb != command.PartRelease
}

func (n *Incidents) set(kind state.Emergency) {
	n.end(kind, state.NotSet)
	n.Live, n.waited[kind] = true, 0
	n.Set++
	n.Platform = n.platform()
	span, setup := n.way.Span(way.Own), n.way.Setup
	between := max(1, setup.Train.Cars-2) // the cars that have no cab
	car := min(1+int((setup.Seed*7+uint64(n.Set)*3)%uint64(between)), setup.Train.Cars-1)
	n.Of[kind] = state.Incident{
		Stage: state.Unseen, Serial: n.Set, AtM: span.Front.AtM, Sign: span.Direction.Sign(), Track: n.way.Front(way.Own).Track,
		Station: track.None, Car: car,
	}
	n.place(kind)
}

// end takes away what an emergency has done to the railway.
func (n *Incidents) end(kind state.Emergency, stage state.Stage) {
	in := &n.Of[kind]
	wasOn := in.Stage == state.Going
	in.Stage, in.Stop = stage, false
	if !wasOn {
		return
	}
	switch kind {
	case state.Protection:
		n.Receiving = false // its brake stays on until it is acknowledged
	case state.LongPowerCut:
		n.cutPower(false)
	case state.Derailment:
		n.Fouled, n.Oncoming = false, state.Oncoming{}
	case state.PlatformDoors:
		n.doors, n.Doors = platformDoors{}, 0
	}
}

// Step lets one tick pass, once the trains have moved.
func (n *Incidents) Step() {
	n.Begun, n.begun = n.begun, 0
	n.Platform = n.platform()
	n.Wading, n.Shaken = false, false
	n.work()
	evident := n.evident()
	for kind := range state.EmergencyKinds {
		in := &n.Of[kind]
		if in.Stage == state.NotSet {
			continue
		}
		in.AheadM = float64((in.AtM - n.noseM(in.Sign)) * in.Sign)
		if in.Stage == state.Unseen && n.shows(kind) {
			n.begin(kind)
		}
		if in.Stage != state.Unseen {
			in.Done |= evident | n.said(kind)
		}
		if in.Stage == state.Going {
			n.follow(kind)
		}
	}
	n.alarmTicks = max(0, n.alarmTicks-1)
	n.Alarm = n.alarmTicks > 0 || n.Braking
	n.stopOthers()
	n.holdTrain()
}

// evident is the deeds that the train itself shows to have been done.
func (n *Incidents) evident() state.Deeds {
	c, view := &n.own.Cab, n.own.Equipment.View()
	deeds := n.Standing
	deeds.Put(state.FlagRear, n.rearFlagged())
	deeds.Put(state.Stopped, n.stopped())
	deeds.Put(state.Braked, c.Controls.Handle == cab.EB)
	deeds.Put(state.OpenedDoors, c.Doors.Opening)
	deeds.Put(state.Lowered, !c.Electric.Pantograph)
	deeds.Put(state.KeyOut, !c.Controls.Key)
	deeds.Put(state.KeptTalk, !c.Controls.Key && !c.Electric.Pantograph && view.Output(equipment.Radio, true))
	deeds.Put(state.Secure, deeds.Has(state.Secure) || view.Output(equipment.Parking, false))
	return deeds
}

func (n *Incidents) stopped() bool { return n.own.Motion.SpeedMS == 0 }

// holdTrain overrules the cab, where an emergency has the last word.
func (n *Incidents) holdTrain() {
	c := &n.own.Cab
	braked := n.Braking || n.On(state.FireStall)
	derailed := n.On(state.Derailment)
	if braked {
		c.Brake, c.SystemBrake = cab.EB, cab.EB
	}
	if braked || derailed {
		c.Demand.Power, n.trains.ATO.Driving = 0, false
	}
	if braked || n.Standing.Has(state.Secure) || (derailed && n.Of[state.Derailment].Done.Has(state.Stopped)) {
		c.Demand.Power, c.Demand.Emergency = 0, true
	}
}

// How far off other trains stop for each way of protecting. The radio's range is not published, so it is our own.
const radioRangeM, handSignalRangeM = 3000, way.ClearSightM

func (n *Incidents) stopOthers() {
	withinM, behindOnly := 0.0, false
	switch {
	case n.Standing.Has(state.SendProtection) || n.Receiving || n.controlProtects():
		withinM = radioRangeM
	case n.Standing.Has(state.FlagNextLine) || n.Standing.Has(state.FlashLamps):
		withinM = handSignalRangeM
	case n.rearFlagged():
		withinM, behindOnly = handSignalRangeM, true
	}
	n.trains.Fleet.Halt(withinM, behindOnly)
}

// Observe writes the emergencies into the state, once the trains are in it.
func (n *Incidents) Observe(s *state.State) {
	s.Emergencies = n.Emergencies
	switch {
	case n.Of[state.PlatformDoors].Afoot() && n.Platform == n.Of[state.PlatformDoors].Station:
		s.Doors.Platform = n.Doors > 0
	case n.Of[state.PlatformJam].Afoot() && n.Platform == n.Of[state.PlatformJam].Station:
		s.Doors.Platform = s.Doors.Open > 0 || n.On(state.PlatformJam)
	}
}

func (n *Incidents) tell(news state.News) {
	n.News = news
	n.NewsCount++
}
