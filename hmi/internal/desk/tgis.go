package desk

import (
	"strconv"
	"strings"

	"cabsim/assets/fonts"
	"cabsim/internal/base/paint"
	"cabsim/internal/control"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
	"cabsim/signalling/track"
)

const (
	touchW   = 60 // of the keys down the right
	headingW = 84 // of the rows' names
	carsH    = 15

	working   paint.Colour = 0xff62b0ff
	touchable paint.Colour = 0x1f5c99ff
)

// pagedMonitor is the full cab's TGIS. Its rows and its faults are those that the train's files declare.
func pagedMonitor(l layer, w float64) {
	shown, outside := l.desk.built.monitor, box(0, 0, w, monitorH)
	l.zone(control.Monitor, outside, nil)
	housing(l.Canvas, outside, 4)
	page := box(4, 22, w-8-touchW, monitorH-26)
	monitorHead(l, outside.Inset(4))
	touchKeys(l, box(page.Right()+2, page.Y, touchW-3, page.H))
	switch {
	case shown.Remedy:
		remedyPage(l, page, shown.Fault)
	case shown.Fault != nil:
		faultPage(l, page, shown.Fault)
	case shown.Screen == equipment.Running:
		table(l, box(page.X, page.Y, page.W, 40), declaredRows(l, shown.Screen))
		readings(l, box(8, 62, page.W-6, 44))
		nextStation(l, box(8, 107, page.W-6, 34))
		messageLine(l, box(4, 142, page.W, 19))
	case shown.Screen == equipment.Pressures:
		table(l, page, append([]tableRow{cylinderRow(l)}, declaredRows(l, shown.Screen)...))
	default:
		table(l, page, declaredRows(l, shown.Screen))
	}
}

// monitorHead is the screen's ground and its top line: the train number, the supply, the signal and the clock.
func monitorHead(l layer, screen paint.Box) {
	onMonitor(l, screen, monitorLit, func(c *paint.Canvas, _ bool) {
		c.Rect(screen, flat(monitorNavy))
		c.Rect(box(4, 4, screen.W, 17), flat(0x1b4470ff))
		c.Text("TGIS", pt(10, 12.5), paint.Bold(11, paint.White).Left())
		keycap(c, box(screen.Right()-touchW, 4.5, touchW, 17), "", l.desk.built.full.Monitor)
	})
	onMonitor(l, box(48, 4, 62, 17), func(v *view) string { return v.Train.Number }, func(c *paint.Canvas, number string) {
		c.Fit(number, box(50, 4, 58, 17), paint.Plain(11, legend).Left())
	})
	onMonitor(l, box(112, 4, 76, 17), func(v *view) track.Supply { return pick(v.Electric.LineV > 0, v.Electric.Line, track.Dead) },
		func(c *paint.Canvas, line track.Supply) {
			c.Text([...]string{track.AC: "AC 25 kV", track.DC: "DC 1500 V", track.Dead: "0 V"}[line], pt(114, 12.5), paint.Bold(11, yellow).Left())
		})
	onMonitor(l, box(190, 4, 100, 17), supervision, func(c *paint.Canvas, s supervised) {
		c.Text(s.system, pt(196, 12.5), paint.Bold(11, legend).Left())
		if s.kmh != dark {
			figure(c, s.kmh, 0, " km/h", pt(226, 12.5), paint.Bold(11, paint.White).Left())
		}
	})
	right := screen.Right() - touchW
	onMonitor(l, box(right-62, 4, 62, 17), func(v *view) int { return int(v.ClockS) }, func(c *paint.Canvas, s int) {
		clock(c, s, pt(right-4, 12.5), paint.Bold(11.5, paint.White).Right())
	})
}

// supervised is the system in charge and the speed that it checks, if it checks one.
type supervised struct {
	system string
	kmh    int
}

func supervision(v *view) supervised {
	switch ats := &v.ATS; {
	case v.ATC.Lit:
		return supervised{"ATC", whole(v.ATC.LimitKmh)}
	case ats.LampR0 || ats.LampR1:
		return supervised{"ATS", 0}
	case ats.Lamp15:
		return supervised{"ATS", 15}
	case ats.Lamp25:
		return supervised{"ATS", 25}
	case ats.Lamp45:
		return supervised{"ATS", 45}
	}
	return supervised{pick(v.ATS.LampOn, "ATS", ""), dark}
}

// touchKey is a key on the screen, in the colour that it has just now.
func touchKey(l layer, b paint.Box, key equipment.MonitorKey, name string, colour func(*view) paint.Colour) {
	l.desk.zones = append(l.desk.zones, zone{control: control.Monitor, touch: key, area: l.Pixels(b)})
	onMonitor(l, b, colour, func(c *paint.Canvas, colour paint.Colour) {
		c.Round(b, 2, flat(colour))
		c.Fit(name, b.Inset(1), paint.Bold(min(b.H*0.66, 14), pick(colour == ivory, soot, paint.White)))
	})
}

func fixed(colour paint.Colour) func(*view) paint.Colour {
	return func(*view) paint.Colour { return colour }
}

func touchKeys(l layer, column paint.Box) {
	built := &l.desk.built
	pitch := column.H / float64(equipment.Screens+1)
	b := box(column.X, column.Y, column.W, pitch-1.5)
	for s := range equipment.Screens {
		if built.model.HasScreen(s) {
			here := built.monitor == equipment.Showing{Screen: s}
			touchKey(l, b, s.Key(), l.say("display.screen_"+s.String()), fixed(pick(here, ivory, touchable)))
			b.Y += pitch
		}
	}
	b.Y = column.Bottom() - pitch
	touchKey(l, b, equipment.RecallFaults, l.say("display.faults"), func(v *view) paint.Colour {
		return pick(v.Equipment.Alarmed(), darker(red, 0.2), monitorWell)
	})
}

// carsWith has a bit for each car that a message stands for.
func carsWith(fault *equipment.Message) func(*view) uint32 {
	return func(v *view) (cars uint32) {
		alarms := v.Equipment.Model().Alarms
		for i := range alarms {
			if a := &alarms[i]; a.Message == fault && a.Car != equipment.NoCar && v.Equipment.Holds(&a.Signal) {
				cars |= 1 << a.Car
			}
		}
		return cars
	}
}

// carList names some cars, or none.
func carList(cars uint32, lang text.Lang) string {
	var numbers []string
	for car := 0; cars>>car != 0; car++ {
		if cars>>car&1 != 0 {
			numbers = append(numbers, strconv.Itoa(car))
		}
	}
	if numbers == nil {
		return ""
	}
	return text.Of("display.cars", strings.Join(numbers, ", ")).In(lang)
}

func faultPage(l layer, page paint.Box, fault *equipment.Message) {
	lang := l.desk.built.lang
	carHeads(l, box(page.X+6, page.Y+4, page.W-10, carsH+4), carsWith(fault))
	banner := box(page.X+6, page.Y+30, page.W-10, 70)
	onMonitor(l, banner, carsWith(fault), func(c *paint.Canvas, cars uint32) {
		c.Round(banner, 3, flat(darker(red, 0.4)))
		c.Fit(carList(cars, lang), box(banner.X+6, banner.Y+6, banner.W-12, 20), paint.Bold(15, yellow))
		c.Fit(fault.Text.In(lang), box(banner.X+6, banner.Y+pick(cars == 0, 20.0, 30), banner.W-12, 30), paint.Bold(21, paint.White))
	})
	touchKey(l, pt(page.Centre().X, page.Bottom()-19).Around(120, 27), equipment.Acknowledge, l.say("display.acknowledge"), fixed(ivory))
}

func remedyPage(l layer, page paint.Box, fault *equipment.Message) {
	lang, head := l.desk.built.lang, box(page.X+2, page.Y+1, page.W-62, 19)
	onMonitor(l, head, carsWith(fault), func(c *paint.Canvas, cars uint32) {
		c.Round(head, 2, flat(darker(red, 0.4)))
		c.Fit(strings.TrimSpace(carList(cars, lang)+"  "+fault.Text.In(lang)), box(head.X+5, head.Y, head.W-10, head.H), paint.Bold(12.5, paint.White).Left())
	})
	touchKey(l, box(head.Right()+3, head.Y, 56, head.H), equipment.Acknowledge, l.say("display.acknowledge"), fixed(ivory))
	body, words := box(page.X+7, page.Y+23, page.W-12, page.H-24), strings.TrimSpace(fault.Remedy.In(lang))
	style := paint.Plain(13.5, paint.White).Left()
	for style.Size > 9 && float64(len(l.Wrap(words, body.W, style)))*style.Size*fonts.LineHeight > body.H {
		style.Size -= 0.5
	}
	onMonitor(l, body.Inset(-1), monitorLit, func(c *paint.Canvas, _ bool) { c.Paragraph(words, body, style) })
}
