package desk

import (
	"strings"

	"cabsim/internal/base/paint"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
)

type squareLamp struct {
	control control.Control
	name    string // a space breaks the line
	colour  paint.Colour
	lit     func(*view) bool
	part    *equipment.Part // if the train declares it
}

// lampRows is the seven lamps of the power supply and the doors, then the four of ATS, a pitch apart.
func lampRows(l layer, pitch float64) {
	lampRow(l, control.Lamps, pitch, supplyLamps)
	lampRow(l.at(7*pitch+12, 0), control.ATSLamps, pitch, atsLamps)
}

var supplyLamps = []squareLamp{
	{control.LampACV, "ACV", ivory, func(v *view) bool { return v.Electric.LampACV }, nil},
	{control.LampDCV, "DCV", ivory, func(v *view) bool { return v.Electric.LampDCV }, nil},
	{control.LampPower, "POWER", ivory, func(v *view) bool { return v.Electric.LampPower }, nil},
	{control.LampMCBOn, "MCB ON", ivory, func(v *view) bool { return v.Electric.LampMCBOn }, nil},
	{control.LampDoor, "DOOR", ivory, func(v *view) bool { return v.Electric.LampDoor }, nil},
	{control.LampMCBOff, "MCB OFF", red, func(v *view) bool { return v.Electric.LampMCBOff }, nil},
	{control.LampFault, "FAULT", red, func(v *view) bool { return v.Electric.LampFault }, nil},
}

var atsLamps = []squareLamp{
	{control.LampATSOn, "ATS ON", green, func(v *view) bool { return v.ATS.LampOn }, nil},
	{control.LampASO, "ASO", amber, func(v *view) bool { return v.ATS.LampASO }, nil},
	{control.Lamp15K, "15K", yellow, func(v *view) bool { return v.ATS.Lamp15K }, nil},
	{control.LampATSOff, "ATS OFF", red, func(v *view) bool { return v.ATS.LampOff }, nil},
}

func lampRow(l layer, row control.Control, pitch float64, lamps []squareLamp) {
	frame := box(0, 0, pitch*float64(len(lamps))+2, 30)
	l.zone(row, frame, nil)
	l.Round(frame.Add(0, 1), 4, flat(0x3a3e45ff))
	l.Round(frame, 4, flat(glass))
	for i, lamp := range lamps {
		b := box(2+pitch*float64(i), 2, pitch-2, 26)
		first, second, _ := strings.Cut(lamp.name, " ")
		l.zone(lamp.control, b, nil)
		if lamp.part != nil {
			l.desk.zones = append(l.desk.zones, zone{part: lamp.part, area: l.Pixels(b)})
		}
		live(l, b, lamp.lit, func(c *paint.Canvas, lit bool) {
			if second == "" {
				tile(c, b, first, 11, lamp.colour, lit)
				return
			}
			style := paint.Bold(10.5, lens(c, b, lamp.colour, lit))
			c.Text(first, b.Centre().Add(0, -5.5), style)
			c.Text(second, b.Centre().Add(0, 5.5), style)
		})
	}
}
