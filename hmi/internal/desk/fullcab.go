package desk

import (
	"cmp"
	"math"

	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/signalling/track"
)

// The full cab is the desk of a train whose own controls are on it. Its dials are a little smaller, to make room for a
// row of lamps under all of them, and its flat has two rows of tiles.

func fullDash(l layer) {
	const dialZoom = 0.845
	voltmeters(l.at(5, 5))
	switch adu := l.zoomed(98, 4, dialZoom); l.desk.built.fit.ADU {
	case cab.BarADU:
		barADU(adu)
	case cab.LCDADU:
		lcdADU(adu)
	case cab.TouchHMI:
		touchHMI(l.zoomed(98, 32, 0.56))
	default:
		roundADU(adu)
	}
	speedmeter(l.zoomed(270, 4, dialZoom))
	airGauge(l.zoomed(444, 4, 0.96))
	ammeter(l.at(441, 135))
	pagedMonitor(l.at(580, 5), 423)
	declaredLamps(l.at(98, 175), 905)
}

// ammeter is an edgewise meter of the motors' current: to the right in power, to the left in electric braking.
func ammeter(l layer) {
	const fullA, topA, halfW = 800, 1000, 52
	outside, zero := box(0, 0, 134, 36), pt(67, 12)
	l.zone(control.Ammeter, outside, nil)
	housing(l.Canvas, outside, 3)
	for step := -4; step <= 4; step++ {
		x := zero.X + halfW*float64(step)/4
		l.Rect(box(x-0.5, 6, 1, pick(step%2 == 0, 12.0, 7)), flat(legend))
	}
	for i, numeral := range [...]string{"1", "0", "1"} {
		l.Text(numeral, pt(zero.X+halfW*float64(i-1), 25), paint.Bold(9.5, paint.White))
	}
	l.Text(l.say("display.current"), pt(zero.X-halfW/2, 25), paint.Bold(9.5, faint))
	l.Text("kA", pt(zero.X+halfW/2, 25), paint.Bold(9.5, faint))
	live(l, box(4, 4, 126, 16), func(v *view) float64 { return math.Round(2*halfW*v.needles.effort*fullA/topA) / 2 },
		func(c *paint.Canvas, dx float64) {
			c.Rect(box(zero.X+min(dx, 0), 9, math.Abs(dx), 6), flat(pick(dx < 0, amber, blue).Alpha(0.8)))
			c.Rect(box(zero.X+dx-1, 4, 2, 16), flat(red))
		})
}

// declaredLamps is the row of the train's own lamps, and then those of ATS.
func declaredLamps(l layer, w float64) {
	built := &l.desk.built
	var lamps []squareLamp
	for _, page := range built.model.PagesAt(equipment.LampRow, built.front) {
		for _, id := range page.Parts {
			p := &built.model.Parts[id]
			lamps = append(lamps, squareLamp{twinOf(p), p.Title().In(built.lang), partColours[p.Colour], isUp(id), p})
		}
	}
	if lamps == nil {
		lamps = supplyLamps
	}
	pitch := min((w-12)/float64(len(lamps)+len(atsLamps)), 60)
	lampRow(l, control.Lamps, pitch, lamps)
	lampRow(l.at(w-2-pitch*float64(len(atsLamps)), 0), control.ATSLamps, pitch, atsLamps)
}

func isUp(id equipment.ID) func(*view) bool { return func(v *view) bool { return v.Equipment.Up(id) } }

// twinOf is the control of the simple cab that a declared part takes the place of, so that a lesson can point to either.
func twinOf(p *equipment.Part) control.Control {
	c, _ := control.Named[control.Control](p.Key())
	for _, out := range p.Drives {
		if lamp, ok := control.Named[control.Control](out.String()); ok && p.Kind == equipment.Lamp {
			c = lamp
		}
	}
	return c
}

// fullFlat has the train's own buttons in the upper row, and those of every cab in the lower.
func fullFlat(l layer) {
	built := &l.desk.built
	var upper [][]tileFitting
	keys := built.bayKeys[:]
	if built.panel { // the keys have gone to the wall
		keys = make([]string, len(keys))
	}
	for _, page := range built.model.PagesAt(equipment.Desk, built.front) {
		upper = append(upper, pageTiles(built.model, page, keys))
		keys = keys[len(page.Controls):]
	}
	tileRow(l.at(0, 2), middleW, flatPlate, upper...)

	lower := [][]tileFitting{
		{
			selectorTile(control.Selector, l.say("desk.label_selector"), command.Selector, []string{"ATS", "ATC"},
				func(v *view) cab.Selector { return v.Controls.Selector }),
			selectorTile(control.Supply, l.say("desk.label_supply"), command.Supply, []string{"AC", "DC"},
				func(v *view) track.Supply { return v.Controls.Supply }),
		},
		{buttonTile(control.Switch15KS, "15KS", yellow), buttonTile(control.SwitchASOS, "ASOS", darker(green, 0.12))},
		{buttonTile(control.Horn, l.say("desk.label_horn"), knobGrey), buttonTile(control.Deadman, l.say("desk.label_deadman"), 0x3f78c4ff)},
		{doorTile(true), doorTile(false)},
		{{radioTileW, radioTile}},
	}
	if id, ok := l.desk.view.Equipment.MasterKey(); ok {
		lower = append([][]tileFitting{{partTile(built.model, id, built.full.MasterKey)}}, lower...)
	}
	if built.fit.ATO {
		lower = append(lower, []tileFitting{modeTile(l), buttonTile(control.Depart, l.say("desk.label_depart"), yellow)})
	}
	const viewsW = 2*tileW + 24
	tileRow(l.at(0, 51), middleW-viewsW+tileGap, flatPlate, lower...)
	tileRow(l.at(middleW-viewsW, 51), viewsW, 0x1c2a3aff, []tileFitting{{tileW, wallTile}, {tileW, trainTile}})
}

// declaredReverser is a reverser with the positions that the train's files give it, the last at the top.
func declaredReverser(l layer, h float64, id equipment.ID) {
	p := &l.desk.built.model.Parts[id]
	b, keys := box(5, 5, leftW-10, h-pick(h > 150, 7.0, 10)), l.keys(control.Reverser)
	console(l, b, l.say("desk.label_reverser"))
	colours := map[string]paint.Colour{"forward": green, "neutral": steel, "reverse": amber}
	var stops []stop
	for i := len(p.Positions) - 1; i >= 0; i-- {
		stops = append(stops, stop{l.position(p.Positions[i]), cmp.Or(colours[p.Positions[i]], faint), command.Move(p, uint8(i))})
	}
	slider{control.Reverser, b, h * 0.29, b.Bottom() - h*0.27, stops, func(v *view) int {
		return len(stops) - 1 - int(v.Equipment.Position(id))
	}, 40, 15}.build(l)
	keyPair(l, b, 0, "▲", keys.Key, "▼", keys.Back)
}
