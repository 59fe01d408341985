package why

import (
	"cabsim/cab"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/ato"
	"cabsim/signalling/atp"
)

// automaticCause is why ATP is braking. Once its emergency brake has stopped the train, only the loop remembers.
func automaticCause(s *state.State) text.Text {
	if s.Auto.Cause == atp.NoCause {
		return text.Of("why.atp")
	}
	return text.Of("why.atp_" + s.Auto.Cause.String())
}

// automatic adds what ends an ATP brake.
func (list *steps) automatic(s *state.State) {
	if !s.Auto.Intervening {
		return
	}
	list.add(s.Controls.Notch() < cab.N, PowerOff)
	switch s.Auto.Cause {
	case atp.AtEnd:
		list.add(true, AwaitAuthority)
	case atp.NoRadio:
		list.add(true, GoOnSight)
	case atp.Reversed:
		list.add(true, ReverserForward)
	case atp.NoBalise:
		list.add(true, FallBackToATS)
	case atp.EndAhead:
		list.add(s.Train.SpeedKmh == 0 && s.Auto.Level == atp.Emergency, GoOnSight)
	}
}

// operationAnswer is what ATO is doing, or waiting for, in one of its modes.
func operationAnswer(s *state.State) Answer {
	a, list := &s.Auto, steps(remedy(s))
	switch {
	case a.Driving && s.Train.Brake == cab.N:
		return Answer{Cause: text.Of("why.none")}
	case a.Driving && s.Train.SpeedKmh > 0:
		return Answer{Cause: text.Of("why.ato_braking")}
	case a.Driving:
		list.add(true, pick(a.Ready, PressDepart, AwaitAuthority))
		return Answer{Cause: text.Of("why.ato_waiting"), Remedy: list}
	case a.TCMS == 0 || s.Controls.Selector == cab.SelectATS || s.Controls.CutOut[cab.ATCCOS]:
		return Answer{Cause: text.Of("why.ato_unavailable"), Remedy: []Step{{Action: DriveByHand}}}
	case a.Outcome > ato.Berthed && !a.InPosition:
		return Answer{Cause: text.Of("why.ato_" + a.Outcome.String()), Remedy: []Step{{Action: DriveByHand}}}
	}
	list.add(s.Controls.Notch() != cab.N, HandleN)
	list.add(true, PressDepart)
	return Answer{Cause: text.Of("why.ato_holding"), Remedy: list}
}

func pick(first bool, a, b Action) Action {
	if first {
		return a
	}
	return b
}
