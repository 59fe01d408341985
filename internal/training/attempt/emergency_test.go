package attempt

import (
	"testing"

	"cabsim/internal/command"
	"cabsim/internal/state"
)

func TestAStepInAnEmergencyAllocatesNothing(t *testing.T) {
	lesson := load(t, "format = 1\ntitle = 'x'\nroute = 'sanbon'\nstart = { at_m = 7100, speed_kmh = 30 }")
	for kind := range state.EmergencyKinds {
		a := New(lesson, 0)
		a.Do(Instructor, command.Command{Verb: command.Emergency, Word: uint8(kind), On: true})
		for _, line := range parse(t, lesson, "handle EB\ncall report") {
			a.Do(Person, line.Command)
		}
		allocations := testing.AllocsPerRun(1, func() { // the first run, which is not counted, is the stop
			for range 10 * state.TicksPerS {
				a.world.Step()
				a.examiner.Watch()
			}
		})
		if allocations > 0 {
			t.Errorf("%s: %v allocations", kind, allocations)
		}
	}
}
