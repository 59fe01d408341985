package lessons

import (
	"strings"

	"cabsim/internal/problem"
	"cabsim/internal/sim"
)

// loadTrain returns nil if the train has problems.
func loadTrain(source Source, problems *problem.List) *sim.Train {
	if source.Name == "" {
		return nil
	}
	before := len(*problems)
	root, err := source.parse()
	if problems.AddError(problem.Place{File: source.Name, Line: 1}, err); err != nil {
		return nil
	}
	if name := root.Fields["base"]; name != nil {
		base := builtIn(trainFolder + "/" + strings.ToLower(name.Text) + ".toml")
		if base.Text == "" {
			problems.Add(name.Place, "lesson.no_base", name.Text, problem.Suggest(name.Text, builtInNames(trainFolder)))
			return nil
		}
		// Every built-in train is the standard one or is based on it.
		merged, _ := builtIn(trainFolder + "/" + standardTrain + ".toml").parse()
		middle, _ := base.parse()
		overlay(merged, middle, false)
		overlay(merged, root, false)
		root = merged
	}
	var f trainFile
	c := checker{root, problems}
	if c.decode(&f); len(*problems) == before {
		c.checkTrain(&f.Train)
	}
	if len(*problems) > before {
		return nil
	}
	return &f.Train
}

func (c checker) checkTrain(t *sim.Train) {
	if t.MotorCars > t.Cars {
		c.add("motor_cars", "lesson.motor_cars", t.MotorCars, t.Cars)
	}
	rows := t.Traction.Effort
	if len(rows) < 2 || len(rows) > 100 || rows[0].SpeedKmh != 0 || rows[0].KN == 0 {
		c.add("traction.effort", "lesson.effort_rows")
	}
	for i := 1; i < len(rows); i++ {
		if rows[i].SpeedKmh <= rows[i-1].SpeedKmh {
			c.add(item("traction.effort", i, "speed_kmh"), "lesson.effort_order")
		}
	}
	if a := t.Air; a.BrakeBelowKgf > a.ReleaseAboveKgf || a.ReleaseAboveKgf > a.CompressorOnKgf || a.CompressorOnKgf >= a.CompressorOffKgf {
		c.add("air", "lesson.air_order")
	}
}
