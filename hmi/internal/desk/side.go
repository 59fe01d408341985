package desk

import (
	"math"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/equipment"
	"cabsim/internal/text"
)

// The side view's measures, down from a car's roof.
const (
	bodyH, railY, wireY = 62, 78, -34
	longestCar          = 160

	carSteel paint.Colour = 0xc9ced6ff
	carGlass paint.Colour = 0x1c2b3aff
	carBand  paint.Colour = 0x2f8fd6ff
)

// sideView is the whole train from the lineside, with its front at the left. A click on a car sends the driver there.
// The sky is left empty for the cards.
func sideView(l layer, h float64) {
	built, own := &l.desk.built, l.desk.view.Equipment
	cars := len(built.model.Cars)
	spare := pick(built.partner.way != 0, partnerCars, 0.0)
	pitch := min((Width-40)/(float64(cars)+spare), longestCar)
	left, roofY := (Width-pitch*(float64(cars)+spare*built.partner.way))/2, h-railY-62
	sky, ground := box(0, 0, Width, roofY+railY), box(0, roofY+railY, Width, h-roofY-railY)
	l.Rect(sky, paint.Down(sky, 0x141c28ff, 0x3a4a5eff))
	l.Rect(ground, paint.Down(ground, 0x2e3034ff, 0x17191cff))
	l.Rect(box(0, ground.Y, Width, 2), flat(faint))
	l.Rect(box(0, roofY+wireY-1, Width, 1.5), flat(0xc79a5bff))
	l.Rect(box(0, 0, Width, wallHeadH), flat(0x1d2024ff))
	keyHints(l, l.say("display.walk_hint"), built.full.WalkAhead, built.full.WalkBack)
	for place := range cars {
		sideCar(l.at(left+pitch*float64(place), roofY), own.FromFront(place), pitch)
	}
	right, closeUp := left+pitch*float64(cars), l.at(416, roofY+wireY-6-closeH)
	switch built.partner.way {
	case -1:
		partnerTrain(l.at(left, roofY), pitch, left)
		closeView(closeUp, own.FromFront(0))
	case 1:
		partnerTrain(l.at(right, roofY), pitch, Width-right)
		closeView(closeUp, own.FromFront(cars-1))
	}
	walker(l.at(left+pitch/2, roofY), pitch)
}

func sideCar(l layer, car int, pitch float64) {
	built := &l.desk.built
	m, place := built.model, l.desk.view.Equipment.FromFront(car)
	walk := always(command.WalkTo(car))
	l.desk.zones = append(l.desk.zones, zone{
		car: command.InCar(car), area: l.Pixels(box(1, wireY-6, pitch-2, railY-wireY+64)), canvas: l.Canvas, act: walk,
	})
	body := box(2, 0, pitch-4, bodyH)
	carBody(l.Canvas, body, place == 0, place == len(m.Cars)-1)
	live(l, body, func(v *view) bool { return v.Doors.Open > 0.5 }, func(c *paint.Canvas, open bool) { carDoors(c, body, open) })
	if raised := pantographOf(m, car); raised != nil {
		foot := pt(pitch/2, -3)
		live(l, box(0, wireY-2, pitch, -wireY+2), raised, func(c *paint.Canvas, up bool) { pantograph(c, foot, up) })
	}
	var lamps []equipment.ID
	for _, page := range m.PagesAt(equipment.Side, car) {
		lamps = append(lamps, page.Parts...)
	}
	if lamps != nil {
		l.Round(pt(pitch/2, 10).Around(20*float64(len(lamps))+6, 19), 9, flat(glass))
	}
	for i, id := range lamps {
		p, at := &m.Parts[id], pt(pitch/2+20*(float64(i)-float64(len(lamps)-1)/2), 10)
		l.desk.zones = append(l.desk.zones, zone{part: p, area: l.Pixels(at.Around(20, 20)), canvas: l.Canvas, act: walk})
		live(l, at.Around(26, 26), isUp(id), func(c *paint.Canvas, lit bool) { roundLamp(c, at, 6.5, partColours[p.Colour], lit) })
	}
	l.Fit(text.Of("part.car", car).In(built.lang), box(2, railY+22, pitch-4, 18), paint.Bold(15, paint.White))
	l.Text(m.Class(car), pt(pitch/2, railY+48), paint.Plain(12, legend))
}

// pantographOf reads whether a car's pantograph is at the wire. It is nil for a car that has none.
func pantographOf(m *equipment.Model, car int) func(*view) bool {
	if node := m.Node(equipment.AtPantograph, car); node != nil {
		return func(v *view) bool { return v.Equipment.Holds(&node.Signal) }
	}
	if id, ok := m.Driving(equipment.Pantograph, car); ok {
		return isUp(id)
	}
	return nil
}

func carBody(c *paint.Canvas, b paint.Box, noseLeft, noseRight bool) {
	for _, x := range [...]float64{b.X + b.W*0.17, b.X + b.W*0.83} {
		for _, dx := range [...]float64{-9, 9} {
			c.Circle(pt(x+dx, railY-7), 7, flat(0x0d0e10ff))
			c.Circle(pt(x+dx, railY-7), 3, flat(pewter))
		}
		c.Round(pt(x, railY-10).Around(30, 5), 2, flat(0x2b2e34ff))
	}
	c.Rect(box(b.X+b.W*0.35, bodyH, b.W*0.3, 9), flat(0x24272cff))
	left, right := pick(noseLeft, 9.0, 1.5), pick(noseRight, 9.0, 1.5)
	c.Polygon(paint.Down(b, carSteel, darker(carSteel, 0.3)), pt(b.X+left, 0), pt(b.Right()-right, 0), pt(b.Right(), 34),
		pt(b.Right(), bodyH), pt(b.X, bodyH), pt(b.X, 34))
	c.Rect(box(b.X+left, 0, b.W-left-right, 3), flat(0x6d737dff))
	c.Rect(box(b.X, 42, b.W, 6), flat(carBand))
	for i := range 3 {
		c.Round(pt(b.X+b.W*(0.29+0.21*float64(i)), 30).Around(b.W*0.085, 14), 1.5, flat(carGlass))
	}
	if noseLeft {
		c.Polygon(flat(carGlass), pt(b.X+5, 14), pt(b.X+11, 14), pt(b.X+11, 35), pt(b.X, 35))
	}
	if noseRight {
		c.Polygon(flat(carGlass), pt(b.Right()-11, 14), pt(b.Right()-5, 14), pt(b.Right(), 35), pt(b.Right()-11, 35))
	}
}

func carDoors(c *paint.Canvas, b paint.Box, open bool) {
	for i := range 4 {
		door := pt(b.X+b.W*(0.185+0.21*float64(i)), 39).Around(b.W*0.1, 38)
		c.Rect(door, flat(pick(open, glass, 0x8d939cff)))
		if !open {
			c.Rect(box(door.X+1.5, door.Y+3, door.W-3, 14), flat(carGlass))
			c.Rect(door.Centre().Around(1, door.H), flat(pewter))
		}
	}
}

func pantograph(c *paint.Canvas, foot paint.Point, up bool) {
	rise, reach := pick(up, foot.Y-wireY-1.5, 6), pick(up, 13.0, 20)
	ink, head := flat(pick(up, lighter(red, 0.25), steel)), foot.Add(0, -rise)
	c.Rect(foot.Add(0, 1).Around(34, 3), flat(faint))
	for _, way := range [...]float64{-1, 1} {
		knee := foot.Add(way*reach, -rise/2)
		c.Line(foot.Add(-way*5, 0), knee, 1.8, ink)
		c.Line(knee, head, 1.8, ink)
	}
	c.Rect(head.Around(18, 2.5), ink)
}

// walker is the driver beside the train, and an arrow under the car that they are making for.
func walker(l layer, pitch float64) {
	type walk struct{ x, toX float64 }
	read := func(v *view) walk {
		at, to := v.Equipment.Walking()
		front := float64(v.Equipment.Front())
		return walk{math.Round(pitch * math.Abs(at-front)), math.Round(pitch * math.Abs(float64(to)-front))}
	}
	sheet.Moving(l.Layer, func(w walk) paint.Box {
		return box(min(w.x, w.toX)-14, railY-26, math.Abs(w.x-w.toX)+28, 48)
	}, read, func(c *paint.Canvas, w walk) {
		feet, stride := pt(w.x, railY+18), 3.0
		if w.x != w.toX {
			stride = 2 + 5*math.Abs(math.Sin(w.x/3))
			c.Rect(box(min(w.x, w.toX), feet.Y, math.Abs(w.x-w.toX), 2), flat(yellow.Alpha(0.6)))
			c.Polygon(flat(yellow), pt(w.toX-7, feet.Y-10), pt(w.toX+7, feet.Y-10), pt(w.toX, feet.Y+2))
		}
		c.Line(feet.Add(0, -14), feet.Add(-stride, -2), 4, flat(0x9fb4d6ff))
		c.Line(feet.Add(0, -14), feet.Add(stride, -2), 4, flat(0x9fb4d6ff))
		c.Round(feet.Add(0, -22).Around(15, 20), 5, flat(soot))
		c.Round(feet.Add(0, -22).Around(12, 17), 4, flat(amber))
		c.Circle(feet.Add(0, -36), 6.5, flat(soot))
		c.Circle(feet.Add(0, -36), 5, flat(0xf1d2b0ff))
	})
}
