package attempt

import (
	"testing"

	"cabsim/internal/command"
)

// The run that counts takes in a fault's cascade, a walk, and the rescuer's coming and coupling.
func TestAStepOfTheLicenceTrainAllocatesNothing(t *testing.T) {
	lesson := load(t, "format = 1\ntitle = 'x'\ntrain = 'licence'\nstart.at_m = 1000\nroute = { length_m = 9000, line_speed_kmh = 100, system = 'ats' }")
	a := New(lesson, 0)
	for _, line := range parse(t, lesson, "handle EB\nfault ci 2 on\ncall rescue") {
		a.Do(Instructor, line.Command)
	}
	a.world.Own.Equipment.MoveDriver(9)
	a.Do(Instructor, command.Command{Verb: command.PartSwitch, ID: "plugs", Position: "out"})
	a.Do(Instructor, command.WalkTo(0))
	ticks := 1
	allocations := testing.AllocsPerRun(1, func() {
		for range ticks {
			a.world.Step()
			a.examiner.Watch()
		}
		ticks = 12000
	})
	if s := a.State(); allocations > 0 || !s.Train.Coupled || s.Equipment.Away() {
		t.Errorf("%v allocations, with the rescuer %v", allocations, s.Train.Rescue.Rescuer)
	}
}

func TestLeavingTheCabUnreportedIsToldToReportFirst(t *testing.T) {
	lesson := load(t, "format = 1\ntitle = 'x'\ntrain = 'licence'\nstart.at_m = 1000\nroute = { length_m = 9000, line_speed_kmh = 100, system = 'ats' }")
	const instead = "Report by radio first, and wait for control's answer."
	if entries := drive(t, lesson, "handle EB\nwalk 1").Result().Errors; len(entries) != 1 || entries[0].Instead.En != instead {
		t.Errorf("got %+v", entries)
	}
}
