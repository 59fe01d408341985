package lessons

import (
	"strings"
	"sync/atomic"

	"cabsim/internal/problem"
	"cabsim/internal/sim"
	"cabsim/internal/tomlfile"
)

// loadedTrains is a sound pair of trains, with the texts that they came from.
type loadedTrains struct {
	source          Source
	library         Library
	driven, traffic sim.Train
}

// lastTrains saves wiring the same train again for each seed of a lesson, which is most of the work of loading it.
var lastTrains atomic.Pointer[loadedTrains]

func (s Sources) trains(lib library, problems *problem.List) (driven, traffic *sim.Train) {
	last := lastTrains.Load()
	if last != nil && last.source == s.Train && last.library == s.Library {
		return new(last.driven), new(last.traffic)
	}
	before := len(*problems)
	driven, traffic = loadTrains(s.Train, lib, problems)
	if driven != nil && traffic != nil && len(*problems) == before {
		lastTrains.Store(&loadedTrains{s.Train, s.Library, *driven, *traffic})
	}
	return driven, traffic
}

// loadTrains gives the driver's train, and the one that all the traffic is made of.
func loadTrains(source Source, lib library, problems *problem.List) (driven, traffic *sim.Train) {
	driven = loadTrain(source, lib, problems)
	if standard := lib.train(standardTrain); standard != source {
		return driven, loadTrain(standard, lib, problems)
	}
	return driven, driven
}

func (lib library) train(name string) Source {
	return lib(trainFolder+"/"+strings.ToLower(name)+".toml", true)
}

// loadTrain returns nil if the train has problems.
func loadTrain(source Source, lib library, problems *problem.List) *sim.Train {
	if source.Name == "" {
		return nil
	}
	before := len(*problems)
	root := lib.resolve(source, mostBases, problems)
	if root == nil {
		return nil
	}
	var f trainFile
	c := checker{root, problems}
	if c.decode(&f); len(*problems) == before {
		c.checkTrain(&f.Train)
		c.checkInspections(f.Inspections)
	}
	if len(*problems) == before {
		f.Equipment = lib.equip(&f, root, problems)
	}
	if len(*problems) > before {
		return nil
	}
	return &f.Train
}

// mostBases ends a chain of bases that leads back to itself, as a forged record's could.
const mostBases = 8

// resolve lays a train over its base, and that over its own. It returns nil if one of them cannot be read.
func (lib library) resolve(source Source, basesLeft int, problems *problem.List) *tomlfile.Node {
	root, err := source.parse()
	if err != nil {
		problems.AddError(problem.Place{File: source.Name, Line: 1}, err)
		return nil
	}
	name := root.Fields["base"]
	if name == nil {
		return root
	}
	base := lib.train(name.Text)
	if base.Text == "" || basesLeft == 0 {
		problems.Add(name.Place, "lesson.no_base", name.Text, problem.Suggest(name.Text, builtInNames(trainFolder)))
		return nil
	}
	merged := lib.resolve(base, basesLeft-1, problems)
	if merged != nil {
		inheritEquipment(merged, root)
		overlay(merged, root, false)
	}
	return merged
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
