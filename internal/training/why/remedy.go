package why

import (
	"slices"
	"strings"

	"cabsim/cab"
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
)

// Step is an action, with the breaker that it is about if it is about one.
type Step struct {
	Action  Action
	Breaker cab.Breaker
}

// Text says what to do.
func (s Step) Text() text.Text {
	if s.Action == ResetBreaker {
		return text.Of("why.do_breaker", strings.ToUpper(s.Breaker.String()))
	}
	return text.Of("why.do_" + [...]string{
		"battery", "key", "stop", "breaker", "atscos", "atccos", "air", "deadman", "eb", "b7", "15ks", "asos",
		"acknowledge", "forward", "doors", "mcb", "rescue", "power_off", "authority", "on_sight", "fall_back", "n",
		"depart", "by_hand",
	}[s.Action])
}

type steps []Step

func (list *steps) add(needed bool, action Action) {
	if step := (Step{Action: action}); needed && !slices.Contains(*list, step) {
		*list = append(*list, step)
	}
}

// breakers adds the reset of each tripped breaker, and reports whether one has been found not to reset.
func (list *steps) breakers(s *state.State, breakers ...cab.Breaker) (dead bool) {
	for _, b := range breakers {
		if dead = dead || (s.Controls.Tripped[b] && s.Tried[b]); s.Controls.Tripped[b] && !s.Tried[b] {
			*list = append(*list, Step{ResetBreaker, b})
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
		list.add(k.Reverser == cab.Neutral, ReverserForward)
		list.add(!s.Electric.LampDoor && !k.CutOut[cab.DIRS], ShutDoors)
		list.add(!s.Electric.LampMCBOn, CloseMCB)
		return list
	}
	list.add(!s.Electric.Battery, Battery)
	list.add(!k.Key, KeyIn)
	list.add(s.Loop.Up(cab.DSDR), HoldDeadman)
	list.add(s.Train.SpeedKmh > 0 && s.Train.SystemBrake == cab.EB, Stop)
	airGauge, _ := cab.Circuit.Find("MRPS")
	list.add(!s.Loop.Up(airGauge), WaitForAir)
	if k.Selector == cab.SelectATS {
		list.add(list.breakers(s, cab.HCRN), AskForRescue)
		list.resetATS(s)
	} else if !k.CutOut[cab.ATCCOS] {
		dead := list.breakers(s, cab.ATCN, cab.ATCPSN, cab.HCRN)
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
