package why

import (
	"slices"
	"strings"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/atc"
	"cabsim/signalling/ats"
)

// Action is one thing to do to get the brake off.
type Action uint8

// The actions.
const (
	Battery Action = iota
	KeyIn
	Stop
	ResetBreaker
	CutOutATS
	CutOutATC
	WaitForAir
	HoldDeadman
	HandleEB
	HandleB7
	Use15KS
	UseASOS
	Acknowledge
	ReverserForward
	ShutDoors
	CloseMCB
	AskForRescue
	PowerOff
	AwaitAuthority
	GoOnSight
	FallBackToATS
	HandleN
	PressDepart
	DriveByHand
	Power
	TurnSupply
	Wait
	WaitForLine
	Work     // one of the train's own controls
	Declared // what the part's own remedy says

	none
)

// Step is an action, with the breaker or the declared part that it is about if it is about one.
type Step struct {
	Action  Action
	Breaker cab.Breaker
	Part    *equipment.Part
	Command command.Command // that works the part
}

// Text says what to do.
func (s Step) Text() text.Text {
	switch s.Action {
	case ResetBreaker:
		return text.Of("why.do_breaker", strings.ToUpper(s.Breaker.String()))
	case Declared:
		return s.Part.Remedy
	case Work:
		return s.workText()
	}
	return text.Of("why.do_" + [...]string{
		"battery", "key", "stop", "breaker", "atscos", "atccos", "air", "deadman", "eb", "b7", "15ks", "asos",
		"acknowledge", "forward", "doors", "mcb", "rescue", "power_off", "authority", "on_sight", "fall_back", "n",
		"depart", "by_hand", "power", "supply", "wait", "line",
	}[s.Action])
}

func (s Step) workText() text.Text {
	words := strings.Fields(s.Command.String())
	switch {
	case s.Part.Kind == equipment.Breaker && s.Command.On:
		return text.Of("why.do_breaker", s.Part.Called())
	case s.Part.Kind == equipment.Button:
		return text.Of("why.do_"+words[0], s.Part.Called())
	}
	return text.Of("why.do_move", s.Part.Called(), strings.ToUpper(words[len(words)-1]))
}

// pastStuck is the way on with a stuck relay in one of the cab's circuits.
func pastStuck(l Link) Action {
	switch l.Circuit {
	case ats.Circuit:
		return CutOutATS
	case atc.Circuit:
		return CutOutATC
	}
	return AskForRescue
}

type steps []Step

func (list *steps) add(needed bool, action Action) {
	if needed {
		list.put(Step{Action: action})
	}
}

func (list *steps) put(step Step) {
	if !slices.Contains(*list, step) {
		*list = append(*list, step)
	}
}

// breakers adds the reset of each tripped breaker, and reports whether one has been found not to reset.
func (list *steps) breakers(s *state.State, breakers ...cab.Breaker) (dead bool) {
	for _, b := range breakers {
		if dead = dead || (s.Controls.Tripped[b] && s.Tried[b]); s.Controls.Tripped[b] && !s.Tried[b] {
			*list = append(*list, Step{Action: ResetBreaker, Breaker: b})
		}
	}
	return dead
}

// remedy reads what is left to do off the relays as they stand.
func remedy(s *state.State) []Step {
	var list steps
	k := &s.Controls
	list.automatic(s)
	if s.Loop.Up(cab.EMR) {
		list.add(s.ATC.Board.Up(atc.ATCSBR), Acknowledge)
		list.add(k.Reverser == cab.Neutral && min(k.Handle, k.PowerHandle) < cab.N, PowerOff) // it locks the reverser
		list.add(k.Reverser == cab.Neutral, ReverserForward)
		list.add(!s.Electric.LampDoor && !k.CutOut[cab.DIRS] && !s.Equipment.Drives(equipment.LampDoor), ShutDoors)
		list.add(!s.Electric.Supplied && !s.Equipment.Drives(equipment.MCB), CloseMCB)
		return list
	}
	list.add(!s.Electric.Battery && !s.Equipment.Drives(equipment.Battery), Battery)
	list.add(!k.Key, KeyIn)
	list.add(s.Loop.Up(cab.DSDR), HoldDeadman)
	list.add(s.Train.SpeedKmh > 0 && s.Train.SystemBrake == cab.EB, Stop)
	airGauge, _ := cab.Circuit.Find("MRPS")
	list.add(!s.Loop.Up(airGauge), WaitForAir)
	if list.breakers(s, cab.HCRN) { // no cut-out gets past it
		return []Step{{Action: AskForRescue}}
	}
	if k.Selector == cab.SelectATS {
		list.resetATS(s)
	} else if !k.CutOut[cab.ATCCOS] {
		dead := list.breakers(s, cab.ATCN, cab.ATCPSN)
		list.add(dead || (s.Faults[state.FaultATC1] && s.Faults[state.FaultATC2]), CutOutATC)
	}
	list.add(k.Handle != cab.B7, HandleB7)
	return list
}

func (list *steps) resetATS(s *state.State) {
	relays := &s.ATS.Board
	if !relays.Up(ats.ATSEBR) || s.Controls.CutOut[cab.ATSCOS] {
		return
	}
	dead := list.breakers(s, cab.ATSN1)
	if dead || (!s.Controls.Tripped[cab.ATSN1] && (s.ATS.LampFD || s.ATS.KHz == 0)) {
		list.add(true, CutOutATS)
		return
	}
	list.add(relays.Up(ats.BMR), HandleEB)
	list.add(relays.Up(ats.BMR) || s.Controls.Handle != cab.B7, HandleB7)
	list.add(s.ATS.Setting == ats.Set0, Use15KS)
	list.add(s.ATS.Setting == ats.SetNone && relays.Up(ats.STRR), UseASOS)
}
