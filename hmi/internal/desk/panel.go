package desk

import (
	"slices"

	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
)

// sidePanel is the switchboard that the driver turns to. It is painted a light grey, so that it cannot be taken for
// the flat.
func sidePanel(l layer) {
	wall := box(0, 1, middleW, flatH-1)
	l.Rect(wall, paint.Down(wall, 0x565c5bff, 0x3d4241ff))
	built := &l.desk.built
	if built.page == nil {
		cabPanel(l)
	} else {
		declaredPanel(l, built.model, built.page)
	}
	turnButton(l, l.say(pick(built.morePages, "part.next_panel", "desk.label_back")), !built.morePages)
}

// cabPanel is the ATS box, the ATC rack, the cab's own circuits, and the power supply.
func cabPanel(l layer) {
	groups := [][]fitting{
		{breaker(control.ATSN1, "ATSN1"), breaker(control.ATSN2, "ATSN2"), {44, faultLamp}, sealed(control.ATSCOS, "ATSCOS")},
		{
			breaker(control.ATCN, "ATCN"), breaker(control.ATCPSN, "ATCPSN"),
			pushButton(control.Restore, "Restore", knobGrey, 56, 14), sealed(control.ATCCOS, "ATCCOS"),
		},
		{breaker(control.HCRN, "HCRN"), sealed(control.DIRS, "DIRS")},
		{
			supplySwitch(control.Battery, l.say("desk.label_battery"), command.Battery, "ON", "OFF",
				func(v *view) bool { return v.Electric.Battery }),
			supplySwitch(control.Pantograph, l.say("desk.label_pantograph"), command.Pantograph,
				l.say("desk.pantograph_up"), l.say("desk.pantograph_down"), func(v *view) bool { return v.Electric.Pantograph }),
			{52, mainBreaker},
			pushButton(control.Reset, l.say("desk.label_reset"), knobGrey, 52, 14),
		},
		{{76, cabDoor}},
	}
	if l.desk.built.ownSupply {
		groups = slices.Delete(groups, 3, 4)
	}
	plates(l, middleW-turnW, 0xb4bab4ff, soot, groups...)
}

func faultLamp(b bay) {
	b.title(control.LampFD, "FDLP", nil)
	collar(b.Canvas, pt(0, 0), 12)
	live(b.layer, b.device(), func(v *view) bool { return v.ATS.LampFD }, func(c *paint.Canvas, lit bool) {
		bulb(c, pt(0, 0), 9, "", lit)
	})
}

func supplySwitch(c control.Control, name string, verb command.Verb, up, down string, on func(*view) bool) fitting {
	return fitting{60, func(b bay) {
		b.label(c, name, func(v *view, _ paint.Point) command.Command { return command.Switched(verb, !on(v)) })
		rocker(b, up, down, on, pewter)
	}}
}

func mainBreaker(b bay) {
	closed := func(v *view) bool { return v.Electric.LampMCBOn }
	b.label(control.MCB, "MCB", func(v *view, _ paint.Point) command.Command { return command.Switched(command.MCB, !closed(v)) })
	lampButton(b, pt(0, 0), 14, green, closed)
}

// cabDoor stands for the walk to the other cab.
func cabDoor(b bay) {
	b.label(control.ChangeEnds, b.say("desk.label_change_ends"), always(command.Command{Verb: command.ChangeEnds}))
	ink := flat(0x2b3038ff)
	b.Round(pt(0, -8).Around(52, 18), 7, ink)
	for _, x := range []float64{-21, -9, 2, 13} {
		b.Round(box(x, -13, 8, 6), 1, flat(0xcfd5d0ff))
	}
	b.Rect(pt(0, 13).Around(32, 3), ink)
	for _, way := range []float64{-1, 1} {
		b.Polygon(ink, pt(24*way, 13), pt(14*way, 7), pt(14*way, 19))
	}
}
