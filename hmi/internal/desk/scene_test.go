package desk

import (
	"bytes"
	"image"
	"math"
	"math/rand/v2"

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
		{ID: "A", Name: text.Text{Ko: "정부과천청사", En: "Government Complex Gwacheon"}},
		{ID: "B", Name: text.Text{Ko: "남태령", En: "Namtaeryeong"}},
	}}}
	s.Controls = cab.Controls{Handle: cab.B2, PowerHandle: cab.N, Key: true, Reverser: cab.Forward, Selector: cab.SelectATC}
	s.Train = state.Train{Number: "K4512", SpeedKmh: 57, Brake: cab.B2, Effort: -0.3, CylinderKgf: 1.2, ReservoirKgf: 8.6}
	s.Electric = state.Electric{Battery: true, Pantograph: true, BatteryV: 100, LineV: 25000}
	s.Electric.LampACV, s.Electric.LampMCBOn, s.Electric.LampDoor = true, true, true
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

func middleOf(area image.Rectangle) image.Point { return area.Min.Add(area.Max).Div(2) }

func differ(a, b *image.RGBA, area image.Rectangle) bool {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		from, to := a.PixOffset(area.Min.X, y), a.PixOffset(area.Max.X, y)
		if !bytes.Equal(a.Pix[from:to], b.Pix[from:to]) {
			return true
		}
	}
	return false
}

// stir changes much of what the desk shows, at random.
func stir(s *state.State, random *rand.Rand) {
	for _, field := range []*bool{
		&s.Controls.Key, &s.Controls.Held[random.IntN(len(s.Controls.Held))], &s.Controls.CutOut[random.IntN(len(s.Controls.CutOut))],
		&s.Controls.Tripped[random.IntN(len(s.Controls.Tripped))], &s.Faults[random.IntN(len(s.Faults))],
		&s.Electric.Pantograph, &s.Electric.LampFault, &s.Electric.Announce, &s.ATS.LampR1, &s.ATS.Lamp15, &s.ATS.LampFD,
		&s.ATC.Stop, &s.ATC.Yard, &s.ATC.Flash, &s.Auto.Supervising, &s.Auto.Ready, &s.Auto.Warning, &s.Doors.Opening,
		&s.Doors.Platform, &s.Station.Standing, &s.Deadman, &s.Train.Slipping, &s.Train.Coupled,
	} {
		*field = random.IntN(2) == 0
	}
	s.ATC.Lit, s.Electric.Battery = random.IntN(8) > 0, random.IntN(8) > 0
	s.Controls.Handle, s.Controls.PowerHandle = cab.Notch(random.IntN(13)), cab.Notch(random.IntN(5))
	if s.Fit.Desk == cab.TwoHandle {
		s.Controls.Handle = max(s.Controls.Handle, cab.N)
	}
	s.Controls.Reverser, s.Controls.Mode = cab.Reverser(random.IntN(3)), cab.Mode(random.IntN(5))
	s.Electric.Line, s.Radio.Phase = track.Supply(random.IntN(3)), state.Phase(random.IntN(3))
	s.Train.Brake, s.Train.SpeedKmh, s.Train.CylinderKgf = s.Controls.Handle, random.Float64()*160, random.Float64()*4
	s.ATS.NeedleKmh, s.ATC.LimitKmh = s.Train.SpeedKmh, []float64{0, 15, 25, 80, 100}[random.IntN(5)]
	s.Auto.PermittedKmh, s.Auto.TargetKmh = random.Float64()*160, random.Float64()*160
	s.Auto.TargetM, s.Auto.DwellS = math.Pow(20000, random.Float64()), random.Float64()*3600
	s.Station.ToGoM, s.Station.Index = math.Pow(99999, random.Float64())-20, random.IntN(3)-1
	s.Station.DwellS, s.Doors.Open, s.Electric.LineV = s.Auto.DwellS, float64(random.IntN(2)), float64(random.IntN(2))*1500
	s.Tick, s.ClockS = s.Tick+1+random.IntN(20), random.Float64()*90000
}
