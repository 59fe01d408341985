package desk

import (
	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/signalling/track"
)

// turnW is the width at the right of the flat that is kept for the button that turns to the panel and back.
const turnW = 78

const flatPlate paint.Colour = 0x24272cff

// switches is the flat.
func switches(l layer, fit cab.Fit) {
	groups := [][]fitting{
		{
			twoWay(control.Selector, l.say("desk.label_selector"), command.Selector, [2]string{"ATS", "ATC"},
				func(v *view) cab.Selector { return v.Controls.Selector }),
			twoWay(control.Supply, l.say("desk.label_supply"), command.Supply, [2]string{"AC", "DC"},
				func(v *view) track.Supply { return v.Controls.Supply }),
		},
		{pushButton(control.Switch15KS, "15KS", yellow, 68, 18), pushButton(control.SwitchASOS, "ASOS", darker(green, 0.12), 68, 18)},
		{
			pushButton(control.Horn, l.say("desk.label_horn"), knobGrey, 68, 16),
			pushButton(control.Deadman, l.say("desk.label_deadman"), 0x3f78c4ff, 72, 19),
		},
		{{108, doors}},
		{{124, radio}},
	}
	if fit.ATO {
		groups = append([][]fitting{{{84, modeSwitch}, {64, departButton}}}, groups...)
	}
	plates(l, middleW-turnW, flatPlate, legend, groups...)
	turnButton(l, l.say("desk.label_panel"), false)
}

func doors(b bay) {
	opening := func(v *view) bool { return v.Doors.Opening }
	b.title(control.Doors, b.say("desk.label_doors"), func(v *view, _ paint.Point) command.Command {
		return command.Switched(command.Doors, !opening(v))
	})
	keys := b.keys(control.Doors)
	for _, open := range []bool{true, false} {
		at := pt(pick(open, -b.w, b.w)/4.4, -6)
		b.zone(control.Doors, box(at.X-b.w/4.4, -26, b.w/2.2, 70), always(command.Switched(command.Doors, open)))
		collar(b.Canvas, at, 17)
		// They have no lamps: only the DOOR lamp may say that the doors are shut.
		live(b.layer, at.Around(36, 36), func(v *view) bool { return open && opening(v) }, func(c *paint.Canvas, down bool) {
			dome(c, at, 13, pick(open, darker(red, 0.25), knobGrey), down)
		})
		b.Text(b.say(pick(open, "desk.doors_open", "desk.doors_close")), at.Add(0, 25), paint.Bold(10, faint))
		if keys.Back != "" {
			keycap(b.Canvas, pt(at.X, 36).Around(b.w/2.3, 18), "", pick(open, keys.Key, keys.Back))
		}
	}
	if keys.Back == "" {
		keycap(b.Canvas, b.foot(), "", keys.Key)
	}
}

// radio is the handset in its cradle, under a display that says how far the call has got.
func radio(b bay) {
	b.label(control.Radio, b.say("desk.label_radio"), nil)
	display := pt(0, -16).Around(96, 16)
	b.Round(display.Inset(-1), 3, flat(glass))
	b.Round(pt(0, 13).Around(62, 20), 4, flat(0x0d0e10ff))
	radioDisplay(b.layer, display)
	handset := box(-46, -2, 92, 26)
	ink := paint.Down(handset, 0x737a85ff, 0x22252aff)
	b.Shadow(box(-44, 4, 88, 16), 8, 5, shading)
	b.Round(box(-40, -2, 80, 13), 6, ink)
	for _, x := range []float64{-46, 20} {
		b.Round(box(x, 0, 26, 23), 9, ink)
		for i := range 3 {
			b.Rect(box(x+8, 10+3*float64(i), 10, 1), flat(0x0d0e10ff))
		}
	}
	b.Round(pt(0, 4).Around(18, 5), 2, flat(darker(amber, 0.2)))
}

// modeSwitch is the ATO train's mode selector. A click turns it one place on.
func modeSwitch(b bay) {
	var names []string
	for _, word := range cab.Manual.Words() {
		names = append(names, b.say("desk.mode_"+word))
	}
	b.label(control.Mode, b.say("desk.label_mode"), func(v *view, _ paint.Point) command.Command {
		return command.With(command.Mode, (v.Controls.Mode+1)%cab.Mode(len(names)))
	})
	centre := pt(0, 10)
	angle := func(mode int) float64 { return 45 * float64(mode-2) }
	collar(b.Canvas, centre, 15)
	for mode := range names {
		b.Circle(centre.Polar(18.5, angle(mode)), 1.2, flat(legend))
	}
	live(b.layer, b.device(), func(v *view) cab.Mode { return v.Controls.Mode }, func(c *paint.Canvas, mode cab.Mode) {
		stop{name: names[mode], colour: steel}.legendOf(c, pt(0, -18).Around(70, 15), true)
		knob(c, centre, 15, angle(int(mode)), knobBlack)
	})
}

func departButton(b bay) {
	b.label(control.Depart, b.say("desk.label_depart"), always(command.With(command.Press, cab.ButtonDepart)))
	lampButton(b, pt(0, 0), 17, yellow, func(v *view) bool { return v.Auto.Ready && !v.Controls.Held[cab.ButtonDepart] })
}

// turnButton is not part of the train: it stands for the driver turning round.
func turnButton(l layer, name string, back bool) {
	plates(l.at(middleW-turnW, 0), turnW-5, 0x1c2a3aff, legend, []fitting{{1, func(b bay) {
		b.label(control.Panel, name, nil)
		ink, way := flat(lighter(blue, 0.3)), pick(back, -1.0, 1)
		b.Arc(pt(0, 4), 15, 4, -90, 90, ink)
		b.Rect(box(-15*way-2, 3.5, 4, 12), ink)
		b.Polygon(ink, pt(15*way-8, 3), pt(15*way+8, 3), pt(15*way, 15))
	}}})
}
