package desk

import (
	"math"

	"cabsim/internal/base/paint"
	"cabsim/internal/equipment"
)

// tableRow is a row of a monitor's page, with something under some of the cars.
type tableRow struct {
	name     string
	top      float64 // of a figure's bar; 0 for a row of marks
	decimals int
	cars     map[int]func(*view) float64
}

func cylinderRow(l layer) tableRow {
	row := tableRow{l.say("display.cylinder"), 5, 1, map[int]func(*view) float64{}}
	for car := range l.desk.built.model.Cars {
		row.cars[car] = func(v *view) float64 { return v.Equipment.CylinderKgf(car, v.Train.SoundCylinderKgf) }
	}
	return row
}

func declaredRows(l layer, screen equipment.Screen) (rows []tableRow) {
	for _, declared := range l.desk.built.model.Rows[screen] {
		row := tableRow{name: declared.Label.In(l.desk.built.lang), top: declared.Value * 1.15, cars: map[int]func(*view) float64{}}
		for i := range declared.Signals {
			row.cars[declared.Signals[i].Car] = cellReader(declared.Cell, &declared.Signals[i])
		}
		rows = append(rows, row)
	}
	return rows
}

func cellReader(cell *equipment.Cell, signal *equipment.Signal) func(*view) float64 {
	return func(v *view) float64 {
		switch {
		case !v.Equipment.Holds(signal):
			return 0
		case cell.Value == 0:
			return 1
		case cell.Follows == equipment.Effort:
			return cell.Value * math.Abs(v.Train.Effort)
		case cell.Follows == equipment.Speed:
			return cell.Value * min(v.Train.SpeedKmh/100, 1)
		}
		return cell.Value
	}
}

// carHeads numbers the cars, the front at the left, and marks some of them.
func carHeads(l layer, row paint.Box, marked func(*view) uint32) {
	own, cars := l.desk.view.Equipment, len(l.desk.built.model.Cars)
	pitch := row.W / float64(cars)
	var numbers []int
	for place := range cars {
		numbers = append(numbers, own.FromFront(place))
	}
	onMonitor(l, row, marked, func(c *paint.Canvas, marks uint32) {
		for place, number := range numbers {
			car := box(row.X+pitch*float64(place)+1, row.Y+1, pitch-2, row.H-2)
			nose, tail := pick(place == 0, 6.0, 0), pick(place == cars-1, 6.0, 0)
			c.Polygon(flat(pick(marks>>number&1 != 0, darker(red, 0.1), 0x3b546eff)), pt(car.X+nose, car.Y), pt(car.Right()-tail, car.Y),
				pt(car.Right(), car.Y+7), pt(car.Right(), car.Bottom()), pt(car.X, car.Bottom()), pt(car.X, car.Y+7))
			figure(c, number, 0, "", car.Centre(), paint.Bold(10.5, paint.White))
		}
	})
}

// table is the cars across the top and the rows under them.
func table(l layer, area paint.Box, rows []tableRow) {
	columns := box(area.X+headingW, area.Y, area.W-headingW-2, carsH)
	carHeads(l, columns, func(*view) uint32 { return 0 })
	marksKey(l, box(area.X+4, area.Y, headingW-6, carsH))
	cars := len(l.desk.built.model.Cars)
	pitch, y := columns.W/float64(cars), columns.Bottom()
	markH, figureH := rowHeights(rows, area.H-carsH-1)
	for i, row := range rows {
		h := pick(row.top == 0, markH, figureH)
		band := box(area.X+3, y, area.W-5, h)
		y += h
		onMonitor(l, band.Inset(-2), monitorLit, func(c *paint.Canvas, _ bool) {
			if i%2 == 0 {
				c.Rect(band, flat(monitorWell))
			}
			c.Fit(row.name, box(band.X+3, band.Y, headingW-7, h), paint.Plain(min(h-1.5, 11.5), paint.White).Left())
		})
		for place := range cars {
			if read := row.cars[l.desk.view.Equipment.FromFront(place)]; read != nil {
				row.cell(l, box(columns.X+pitch*float64(place), band.Y, pitch, h), read)
			}
		}
	}
}

// marksKey says what the two marks mean, since in Korea a ring alone reads as "yes".
func marksKey(l layer, b paint.Box) {
	onMonitor(l, b, monitorLit, func(c *paint.Canvas, _ bool) {
		on, off, style := pt(b.X+6, b.Centre().Y), pt(b.X+41, b.Centre().Y), paint.Plain(9.5, monitorDim).Left()
		c.Circle(on, 3.5, flat(working))
		c.Text("ON", on.Add(6, 0), style)
		c.Ring(off, 3, 1, flat(legend))
		c.Text("OFF", off.Add(6, 0), style)
	})
}

// rowHeights shares a height out. Rows of figures get what the rows of marks can spare.
func rowHeights(rows []tableRow, h float64) (markH, figureH float64) {
	var marks, figures float64
	for _, row := range rows {
		if row.top == 0 {
			marks++
		} else {
			figures++
		}
	}
	markH = min(h/max(marks+figures, 1), pick(figures > 0, 15.0, 24))
	return markH, (h - marks*markH) / max(figures, 1)
}

// cell is a ring that is filled while something works, or a figure, over a bar where there is room for one.
func (row tableRow) cell(l layer, b paint.Box, read func(*view) float64) {
	unit := math.Pow10(row.decimals)
	onMonitor(l, b, func(v *view) int { return whole(read(v) * unit) }, func(c *paint.Canvas, units int) {
		radius := min(b.H/2-1.5, 6)
		switch {
		case row.top == 0 && units > 0:
			c.Circle(b.Centre(), radius, flat(working))
		case row.top == 0:
			c.Ring(b.Centre(), radius-0.6, 1.2, flat(legend))
		case b.H < 32:
			figure(c, units, row.decimals, "", b.Centre(), paint.Bold(10, paint.White))
		default:
			well := box(b.Centre().X-5, b.Y+4, 10, b.H-20)
			filled := well.H * min(float64(units)/unit/row.top, 1)
			c.Rect(well, flat(0x263f59ff))
			c.Rect(box(well.X, well.Bottom()-filled, well.W, filled), flat(lighter(blue, 0.2)))
			figure(c, units, row.decimals, "", pt(b.Centre().X, b.Bottom()-8), paint.Bold(10.5, paint.White))
		}
	})
}
