// Package input turns keys, gamepads and levers into actions, and actions into the cab's commands.
//
// A key is bound by where it is on the keyboard, never by the character that it types, so the bindings hold in
// Hangul input mode and under any layout. The hardware is behind Device, and all else is plain logic.
package input

import (
	"cabsim/internal/control"
	"cabsim/internal/text"
)

// Action is something that a key or a button can be bound to.
type Action uint8

// The actions. Those before Pause work the cab; the rest are for the screen to act on.
const (
	HandleUp Action = iota // towards EB
	HandleDown
	PowerMore
	PowerLess
	Neutral
	Emergency // after the other moves of the handle, so that it wins within a frame
	ReverserForward
	ReverserBack
	MasterKey
	Switch15KS
	SwitchASOS
	Horn
	Deadman // lets go of it
	DoorsOpen
	DoorsClose
	Selector
	Supply
	Mode
	Depart

	ATSN1
	ATSN2
	ATCN
	ATCPSN
	HCRN
	ATSCOS
	ATCCOS
	DIRS
	Restore
	Reset
	Battery
	Pantograph
	MCB
	ChangeEnds
	Bay11
	Bay12
	Bay13
	Bay14
	Unlock // the master key beside a declared reverser

	Pause
	Radio
	Point
	Respond
	Panel
	Hint
	Rewind
	FastForward
	Why
	Circuits
	Map
	LineView
	MonitorPage
	LastPanel
	NextPanel
	TrainView
	WalkAhead
	WalkBack
	Instructor
	Help
	FullScreen

	actions
)

// Words lists the spellings that the settings file uses.
func (Action) Words() []string {
	return []string{
		"handle_up", "handle_down", "power_more", "power_less", "neutral", "emergency", "reverser_forward",
		"reverser_back", "key", "15ks", "asos", "horn", "deadman", "doors_open", "doors_close", "selector", "supply",
		"mode", "depart",
		"atsn1", "atsn2", "atcn", "atcpsn", "hcrn", "atscos", "atccos", "dirs", "restore", "reset", "battery",
		"pantograph", "mcb", "change_ends", "bay_11", "bay_12", "bay_13", "bay_14", "unlock",
		"pause", "radio", "point", "respond", "panel", "hint", "rewind", "fast_forward", "why", "circuits", "map", "line_view",
		"monitor_page", "last_panel", "next_panel", "train_view", "walk_ahead", "walk_back",
		"instructor", "help", "full_screen",
	}
}
func (a Action) String() string { return a.Words()[a] }

// Name says what the action does.
func (a Action) Name() text.Text { return text.Of("input." + a.String()) }

// Group is a run of actions that are listed under one heading.
type Group struct {
	Title   text.Text
	Actions []Action
}

// Groups lists every action: those of the desk, of the side panel and of the screen.
func Groups() []Group {
	run := func(from, to Action) (list []Action) {
		for a := from; a < to; a++ {
			list = append(list, a)
		}
		return list
	}
	return []Group{
		{text.Of("input.group_desk"), run(0, ATSN1)},
		{text.Of("input.group_panel"), run(ATSN1, Pause)},
		{text.Of("input.group_screen"), run(Pause, actions)},
	}
}

// For is the action that works a control. A control that moves both ways has another for the way back.
func For(c control.Control) (a Action, ok bool) {
	switch c {
	case control.Handle:
		return HandleUp, true
	case control.Power:
		return PowerMore, true
	case control.Reverser:
		return ReverserForward, true
	case control.Doors:
		return DoorsOpen, true
	}
	for a := range actions {
		if a.String() == c.String() {
			return a, true
		}
	}
	return 0, false
}

// Back is the action that moves a control the other way, if it has one.
func (a Action) Back() (Action, bool) {
	return a + 1, a == HandleUp || a == PowerMore || a == ReverserForward || a == DoorsOpen
}
