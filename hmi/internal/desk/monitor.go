package desk

import (
	"math"

	"cabsim/cab"
	"cabsim/internal/base/paint"
	"cabsim/internal/control"
	"cabsim/internal/text"
)

const (
	monitorH = 165

	monitorNavy paint.Colour = 0x08131fff
	monitorWell paint.Colour = 0x13263aff
	monitorDim  paint.Colour = 0x86a3c0ff
)

// onScreen adds a cell that is drawn only while its screen is on.
func onScreen[Look comparable](l layer, on func(*view) bool, b paint.Box, read func(*view) Look, draw func(*paint.Canvas, Look)) {
	type shown struct {
		on   bool
		look Look
	}
	live(l, b, func(v *view) shown {
		if !on(v) {
			return shown{}
		}
		return shown{true, read(v)}
	}, func(c *paint.Canvas, s shown) {
		if s.on {
			draw(c, s.look)
		}
	})
}

func monitorLit(v *view) bool { return v.Electric.Battery }

func onMonitor[Look comparable](l layer, b paint.Box, read func(*view) Look, draw func(*paint.Canvas, Look)) {
	onScreen(l, monitorLit, b, read, draw)
}

// monitor is the train monitor: TGIS, or on the ATO train TCMS.
func monitor(l layer, w float64, tcms bool) {
	outside := box(0, 0, w, monitorH)
	l.zone(control.Monitor, outside, nil)
	housing(l.Canvas, outside, 4)
	screen := outside.Inset(4)
	onMonitor(l, screen, monitorLit, func(c *paint.Canvas, _ bool) {
		c.Rect(screen, flat(monitorNavy))
		c.Rect(box(4, 4, screen.W, 17), flat(0x1b4470ff))
		c.Text(pick(tcms, "TCMS", "TGIS"), pt(10, 12.5), paint.Bold(11, paint.White).Left())
	})
	onMonitor(l, box(48, 4, 62, 17), func(v *view) string { return v.Train.Number }, func(c *paint.Canvas, number string) {
		c.Fit(number, box(50, 4, 58, 17), paint.Plain(11, legend).Left())
	})
	onMonitor(l, box(w-66, 4, 62, 17), func(v *view) int { return int(v.ClockS) }, func(c *paint.Canvas, s int) {
		clock(c, s, pt(w-10, 12.5), paint.Bold(11.5, paint.White).Right())
	})
	if tcms {
		lang, b := l.desk.built.lang, box(110, 4, w-178, 17)
		onMonitor(l, b, func(v *view) string { return stationName(v, v.Auto.Destination, lang) }, func(c *paint.Canvas, name string) {
			if name != "" {
				c.Text("TWC", pt(b.X+1, 12.5), paint.Bold(9, monitorDim).Left())
				c.Fit(name, box(b.X+27, b.Y, b.W-28, b.H), paint.Plain(11, paint.White).Left())
			}
		})
	}
	readings(l, box(8, 24, w-16, 46))
	consist(l, box(8, 73, w-16, 29))
	nextStation(l, box(8, 105, w-16, 34))
	messageLine(l, box(4, 142, w-8, 19))
}

// readings is the speed, the handle, the brake that acts, and the air.
func readings(l layer, row paint.Box) {
	unit := (row.W - 9) / 20
	field := func(from, units float64, index int, name string) paint.Box {
		b := box(row.X+from*unit+3*float64(index), row.Y, units*unit, row.H)
		onMonitor(l, b, monitorLit, func(c *paint.Canvas, _ bool) {
			c.Round(b, 2, flat(monitorWell))
			c.Fit(name, box(b.X+4, b.Y+2, b.W-8, 13), paint.Plain(10, monitorDim).Left())
		})
		return b
	}
	speed := field(0, 7, 0, l.say("desk.tgis_speed"))
	onMonitor(l, speed, func(v *view) int { return whole(v.Train.SpeedKmh) }, func(c *paint.Canvas, kmh int) {
		figure(c, kmh, 0, "", pt(speed.Right()-32, speed.Y+28), paint.Bold(30, paint.White).Right())
		c.Text("km/h", pt(speed.Right()-4, speed.Y+35), paint.Plain(10, monitorDim).Right())
	})
	notches := cab.N.Words()
	notch := func(b paint.Box, neutral string, read func(*view) cab.Notch) {
		onMonitor(l, b, read, func(c *paint.Canvas, n cab.Notch) {
			c.Text(pick(n == cab.N, neutral, notches[n]), b.Centre().Add(0, 7), paint.Bold(21, lighter(notchColour(n), 0.15)))
		})
	}
	notch(field(7, 4, 1, l.say("desk.tgis_notch")), "N", func(v *view) cab.Notch { return v.Controls.Notch() })
	notch(field(11, 4, 2, l.say("desk.tgis_brake")), "–", func(v *view) cab.Notch { return max(v.Train.Brake, cab.N) })
	air := field(15, 5, 3, "")
	onMonitor(l, air, func(v *view) [2]int { return [2]int{whole(10 * v.Train.CylinderKgf), whole(10 * v.Train.ReservoirKgf)} },
		func(c *paint.Canvas, tenths [2]int) {
			for i, name := range [...]string{"BC", "MR"} {
				y := air.Y + 13 + 20*float64(i)
				c.Text(name, pt(air.X+6, y), paint.Plain(10.5, monitorDim).Left())
				figure(c, tenths[i], 1, "", pt(air.Right()-6, y), paint.Bold(15, paint.White).Right())
			}
		})
}

// consist draws the ten cars, the front at the left. Motor cars are blue in power and amber in electric braking,
// and the strip under each car is its doors.
func consist(l layer, row paint.Box) {
	const cars = "TMMTMTTMMT"
	type look struct {
		effort           int // its sign
		open, pantograph bool
	}
	onMonitor(l, row, func(v *view) look {
		effort := pick(v.Train.Effort > 0.01, 1, pick(v.Train.Effort < -0.01, -1, 0))
		return look{effort, v.Doors.Open > 0, v.Electric.Pantograph}
	}, func(c *paint.Canvas, k look) {
		pitch := row.W / float64(len(cars))
		for i, kind := range cars {
			car := box(row.X+pitch*float64(i)+1, row.Y+7, pitch-2, 15)
			working := kind == 'M' && k.effort != 0
			ink := flat(pick(working, pick(k.effort > 0, blue, amber), 0x3b546eff))
			nose, tail := pick(i == 0, 6.0, 0), pick(i == len(cars)-1, 6.0, 0)
			c.Polygon(ink, pt(car.X+nose, car.Y), pt(car.Right()-tail, car.Y), pt(car.Right(), car.Y+7),
				pt(car.Right(), car.Bottom()), pt(car.X, car.Bottom()), pt(car.X, car.Y+7))
			c.Text(pick(nose+tail > 0, "Tc", cars[i:i+1]), car.Centre(), paint.Bold(10, pick(working, soot, legend)))
			for door := range 4 {
				c.Rect(box(car.X+car.W*(float64(door)+0.15)/4, car.Bottom()+2, car.W*0.7/4, 4), flat(pick(k.open, red, darker(green, 0.25))))
			}
			if i == 2 || i == 4 || i == 8 {
				foot, rise := pt(car.Centre().X+2, car.Y-1), pick(k.pantograph, 5.0, 1)
				c.Line(foot, foot.Add(-5, -rise/2), 1, flat(legend))
				c.Line(foot.Add(-5, -rise/2), foot.Add(1, -rise), 1, flat(legend))
			}
		}
	})
}

// stationName is the name of one of the layout's stations, or nothing.
func stationName(v *view, index int, lang text.Lang) string {
	if v.Layout == nil || index < 0 || index >= len(v.Layout.Stations) {
		return ""
	}
	station := &v.Layout.Stations[index]
	return pick(station.Name.IsZero(), station.ID, station.Name.In(lang))
}

// nextStation is the next call: its name, the distance to its marker, and its times or the dwell that is left.
func nextStation(l layer, row paint.Box) {
	lang := l.desk.built.lang
	next, here, none := l.say("desk.tgis_next"), l.say("desk.tgis_at"), l.say("desk.tgis_no_stop")
	calls := func(v *view) bool { return stationName(v, v.Station.Index, lang) != "" }
	name, distance := box(row.X+5, row.Y+17, row.W-98, 16), box(row.Right()-180, row.Y, 88, 19)
	type call struct {
		name     string
		standing bool
	}
	onMonitor(l, row, func(v *view) call { return call{stationName(v, v.Station.Index, lang), v.Station.Standing} },
		func(c *paint.Canvas, k call) {
			c.Round(row, 2, flat(monitorWell))
			c.Fit(pick(k.standing, here, next), box(name.X, row.Y+2, 90, 14), paint.Plain(10, monitorDim).Left())
			c.Fit(pick(k.name == "", none, k.name), name, paint.Bold(13.5, pick(k.name == "", monitorDim, paint.White)).Left())
		})
	type reading struct{ units, decimals int }
	onScreen(l, func(v *view) bool { return monitorLit(v) && calls(v) }, distance, func(v *view) reading {
		near := math.Abs(v.Station.ToGoM) < 9.95
		return reading{whole(v.Station.ToGoM * pick(near, 10.0, 1)), pick(near, 1, 0)}
	}, func(c *paint.Canvas, r reading) {
		figure(c, r.units, r.decimals, " m", pt(distance.Right()-4, distance.Y+9), paint.Bold(15, yellow).Right())
	})
	timetable(l, box(row.Right()-88, row.Y, 84, row.H), calls)
}

func timetable(l layer, b paint.Box, calls func(*view) bool) {
	arrive, depart, dwell := l.say("desk.tgis_arrive"), l.say("desk.tgis_depart"), l.say("desk.tgis_dwell")
	type times struct{ arriveS, departS, dwellS int }
	onScreen(l, func(v *view) bool { return monitorLit(v) && calls(v) }, b, func(v *view) times {
		ofDay := func(s float64) int { return pick(s > 0, whole(v.ClockS-v.TimeS+s), dark) }
		return times{ofDay(v.Station.ArriveS), ofDay(v.Station.DepartS), pick(v.Station.Standing, int(math.Ceil(v.Station.DwellS)), dark)}
	}, func(c *paint.Canvas, t times) {
		label, value := paint.Plain(10, monitorDim).Left(), paint.Bold(11, paint.White).Right()
		line := func(y float64, name string, seconds int) {
			c.Text(name, pt(b.X+2, y), label)
			if seconds == dark {
				c.Text("–", pt(b.Right()-1, y), value)
			} else {
				clock(c, seconds, pt(b.Right()-1, y), value)
			}
		}
		if t.dwellS == dark {
			line(b.Y+10, arrive, t.arriveS)
		} else {
			c.Text(dwell, pt(b.X+2, b.Y+10), label)
			figure(c, max(t.dwellS, 0), 0, " s", pt(b.Right()-1, b.Y+10), value)
		}
		line(b.Y+24, depart, t.departS)
	})
}
