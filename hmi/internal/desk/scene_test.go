package desk

import (
	"image"

	"cabsim/cab"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

var (
	size720 = image.Pt(Width, Height)
	size4K  = size720.Mul(3)
	fits    = []cab.Fit{
		{ADU: cab.RoundADU}, {ADU: cab.BarADU, Desk: cab.TwoHandle}, {ADU: cab.LCDADU}, {ADU: cab.TouchHMI, ATO: true},
	}
)

// running is a train under ATC on its way to a station.
func running(fit cab.Fit) *state.State {
	s := &state.State{Fit: fit, TimeS: 100, ClockS: 9*3600 + 754}
	s.Layout = &track.Layout{Plan: track.Plan{Stations: []track.Station{
		{ID: "A", Name: text.Text{Ko: "정부과천청사", En: "Indeogwon"}}, {ID: "B", Name: text.Text{Ko: "남태령", En: "Namtaeryeong"}},
	}}}
	s.Controls = cab.Controls{Handle: cab.B2, PowerHandle: cab.N, Key: true, Reverser: cab.Forward, Selector: cab.SelectATC}
	s.Train = state.Train{Number: "K4512", SpeedKmh: 57, Brake: cab.B2, Effort: -0.3, CylinderKgf: 1.2, ReservoirKgf: 8.6}
	s.Electric = state.Electric{Battery: true, Pantograph: true, BatteryV: 100, LineV: 25000, LampACV: true, LampMCBOn: true, LampDoor: true}
	s.ATS.NeedleKmh = 57
	s.ATC = state.ATC{Lit: true, LimitKmh: 60, Unit: 1}
	s.Station = state.Station{ToGoM: 412, ArriveS: 140, DepartS: 170}
	if fit.ATO {
		s.Auto = state.Auto{Supervising: true, PermittedKmh: 68, TargetKmh: 25, TargetM: 320, Link: true, Destination: 1}
	}
	return s
}

func someKeys() (keys Keys) {
	for c := range control.Count {
		keys[c].Key = string(rune('A' + c%26))
		if c.OnPanel() {
			keys[c].Key = "Shift+" + keys[c].Key
		}
	}
	keys[control.Handle] = KeyLabel{"↑", "↓", "N", "Space"}
	keys[control.Power].Back, keys[control.Reverser].Back, keys[control.Doors].Back = "Z", "R", "C"
	return keys
}
