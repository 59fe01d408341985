package cabview

import (
	"slices"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/hmi"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

// This file is the full cab's views. In the cab, the wall of panels or the side of the train can take the windscreen's
// place. Away from it, the side of the train always does, and the panels of the driver's car take the desk's.

// whereabouts is where the driver is, and which end is the front.
type whereabouts struct{ driver, front int }

func (v *View) own() equipment.View {
	if v.state == nil {
		return equipment.View{}
	}
	return v.state.Equipment
}

func (v *View) full() bool { return v.own().Model().HasFullCab() }

// follow keeps the views and the keys with the driver.
func (v *View) follow(s *state.State) {
	v.state = s
	own := s.Equipment
	v.monitor.Follow(own)
	if now := (whereabouts{own.Driver(), own.Front()}); now != v.where && v.full() {
		v.where, v.Panel, v.Train, v.Page = now, false, false, 0
	}
	switch {
	case own.Away() && v.Page == 0:
		v.openWall()
	case !own.Away() && !v.Panel:
		v.Page = 0
	}
	v.controls.Bays = own.Page(v.Page)
	if !own.Away() && !v.Panel {
		v.controls.Bays = own.Desk()
	}
}

// reading is what the monitor has shown since a tick.
type reading struct {
	equipment.Showing
	sinceTick int
}

// readMonitor acknowledges a fault, and then its remedy, once each has been in view for long enough to read. Neither a
// script nor a record has the monitor's keys in it.
func (v *View) readMonitor() {
	const faultTicks, remedyTicks = 3 * state.TicksPerS, 8 * state.TicksPerS
	now := v.state.Tick
	if v.monitor.Showing != v.reading.Showing || now < v.reading.sinceTick || v.own().Away() {
		v.reading = reading{v.monitor.Showing, now}
	}
	lasts := faultTicks
	if v.monitor.Remedy {
		lasts = remedyTicks
	}
	if v.monitor.Fault != nil && now-v.reading.sinceTick >= lasts {
		v.monitor.Touch(v.own(), equipment.Acknowledge)
	}
}

// Restart turns back to the windscreen and clears the monitor's memory, as a drive begins again.
func (v *View) Restart() { v.Panel, v.Train, v.monitor = false, false, equipment.Monitor{} }

// Meaning is what an action's key does just now, and whether it does anything.
func (v *View) Meaning(action input.Action) (name text.Text, works bool) {
	bay, page := slices.Index(input.BayActions[:], action), v.controls.Bays
	switch {
	case bay >= 0 && page != nil && bay < len(page.Controls):
		return v.own().Model().Parts[page.Controls[bay]].Title(), true
	case bay >= 0 && page != nil:
		return text.Plain("–"), false
	case action == input.MasterKey && v.full() && v.state.Fit.Desk == cab.TwoHandle:
		return text.Of("display.brake_handle_key"), true
	}
	return action.Name(), !input.Idle(action, v.own().Model())
}

// upperScene is what has taken the windscreen's place, if either has.
func (v *View) upperScene() (hmi.DeskScene, bool) {
	switch {
	case !v.full():
		return 0, false
	case v.own().Away() || v.Train:
		return hmi.SideScene, true
	}
	return hmi.WallScene, v.Panel
}

// Covered reports whether anything has taken the windscreen's place.
func (v *View) Covered() bool {
	_, covered := v.upperScene()
	return covered || v.Diagram()
}

// turnPage gives the keys to another panel of the wall, passing over those that have no controls.
func (v *View) turnPage(by int) {
	own := v.own()
	count := len(own.Board(own.Driver())) + 1
	for range count {
		v.Page = (v.Page + by + count) % count
		page := own.Page(v.Page)
		if (page == nil && !own.Away()) || (page != nil && len(page.Controls) > 0) {
			return
		}
	}
}

// toggleInFullCab acts on a key that only the full cab has, or that means something else there.
func (v *View) toggleInFullCab(action input.Action) (done bool) {
	away := v.own().Away()
	switch {
	case action == input.MonitorPage:
		if !away {
			v.monitor.Touch(v.own(), v.monitor.NextKey(v.own()))
		}
	case action == input.LastPanel || action == input.NextPanel || (action == input.Panel && away):
		by := 1
		if action == input.LastPanel {
			by = -1
		}
		if v.Circuits && action != input.Panel {
			v.circuits.picture.TurnTab(by)
		} else {
			v.turnPage(by)
		}
	case action == input.Panel:
		v.Shown = Shown{Panel: !v.Panel || v.Diagram(), Map: v.Map}
		v.openWall()
	case action == input.TrainView:
		v.Shown = Shown{Train: !away && (!v.Train || v.Diagram()), Map: v.Map}
	default:
		if v.switchOf(action) != nil {
			v.Panel, v.Train = false, false
		}
		return false
	}
	return true
}

// Step is the command that sends the driver a car further ahead or back. With the train out of view there is none, and
// the key only brings it into view, so that a slip of the finger leaves nobody's cab.
func (v *View) Step(action input.Action) (command.Command, bool) {
	own := v.own()
	if !v.Train && !own.Away() {
		v.Toggle(input.TrainView)
		return command.Command{}, false
	}
	_, to := own.Walking()
	place := own.FromFront(to) + 1
	if action == input.WalkAhead {
		place -= 2
	}
	return command.WalkTo(own.FromFront(place)), place >= 0 && place < len(own.Model().Cars)
}

// turnInFullCab shows what a command works.
func (v *View) turnInFullCab(given command.Command, own equipment.View) (done bool) {
	if given.Verb == command.Handle || given.Verb == command.Power { // the driver looks ahead to drive
		v.Panel, v.Train = false, false
	}
	declared, ok := given.ForPart(own.Model())
	if !ok || !given.IsDrivers() {
		return false
	}
	id, reached := declared.Reaches(own)
	v.Page = 1 + slices.IndexFunc(own.Board(own.Driver()), func(p equipment.Page) bool { return reached && slices.Contains(p.Controls, id) })
	v.Panel = v.Page > 0 && !own.Away()
	v.Train = v.Train && !v.Panel
	return true
}

// TurnedAway reports whether the cab's wall or the view along the train has taken the windscreen's place.
func (v *View) TurnedAway() bool { return v.Covered() && !v.Diagram() }
