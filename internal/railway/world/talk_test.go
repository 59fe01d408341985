package world_test

import (
	"testing"

	"cabsim/internal/railway/world"
	"cabsim/lessons"
)

func TestTalkAllocatesNothingInAStep(t *testing.T) {
	lesson, err := lessons.Read("announcements", 1)
	if err != nil {
		t.Fatal(err)
	}
	w := world.New(lesson.Setup)
	for _, line := range []string{"handle EB", "trip ci 7", "report train=1 at=0 symptom=l1 car=1 state=stopped need=staff", "buzzer test"} {
		c, err := lesson.Vocabulary.Command(line)
		if err != nil {
			t.Fatal(err)
		}
		w.Apply(c)
	}
	minute := func() {
		for range 3600 {
			w.Step()
		}
	}
	w.Step()
	start := w.Clone()
	copying := testing.AllocsPerRun(1, func() { w = start.Clone(); w.Step() })
	if stepping := testing.AllocsPerRun(1, func() { w = start.Clone(); minute() }) - copying; stepping > 0 {
		t.Errorf("%v allocations", stepping)
	}
	if s := w.State(); !s.Talk.Ringing || s.Talk.Owed != 1 || !s.Crew.Last.Buzzed {
		t.Errorf("the minute missed what it was to measure: %+v, %+v", s.Talk, s.Crew)
	}
}
