package cabview

import (
	"testing"

	"cabsim/game/internal/input"
	"cabsim/internal/equipment"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

func TestAViewerSeesAFaultThenItsRemedyThenThePageAgain(t *testing.T) {
	lesson, err := lessons.Read("licence-reset", 1)
	if err != nil {
		t.Fatal(err)
	}
	a, v := attempt.New(lesson, lessons.Practice), New(&input.Controls{})
	pass := func(ticks int) equipment.Showing {
		for range ticks {
			a.Tick()
			v.follow(a.State())
			v.readMonitor()
		}
		return v.monitor.Showing
	}
	for pass(1).Fault == nil {
		if a.State().TimeS > 120 {
			t.Fatal("no fault comes")
		}
	}
	if shown := pass(2 * state.TicksPerS); shown.Fault == nil || shown.Remedy {
		t.Errorf("after 2 s the monitor has %+v", shown)
	}
	if shown := pass(7 * state.TicksPerS); !shown.Remedy {
		t.Errorf("after 9 s the monitor has %+v", shown)
	}
	if shown := pass(3 * state.TicksPerS); shown.Fault != nil || !a.State().Equipment.Alarmed() {
		t.Errorf("after 12 s the monitor has %+v", shown)
	}
}
