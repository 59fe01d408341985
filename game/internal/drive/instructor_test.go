package drive

import (
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

func TestThePanelPausesUntilTheInstructorRunsTheClock(t *testing.T) {
	r := begun(t, lessons.Practice)
	r.Press(ebiten.KeyF9)
	r.stands(t, "under the panel")
	r.Click(text.Of("instructor.after", 10))
	r.Click(text.Of("fault.fog"))
	r.Click(text.Of("instructor.run"))
	r.Press(ebiten.KeyDigit2) // a breaker's key, were the cab in view
	if r.Run(5 * time.Second); r.state().TimeS < 5 || r.state().Faults[state.FogFault] || r.state().ATS.LampOff {
		t.Fatalf("at %v s the faults are %v", r.state().TimeS, r.state().Faults)
	}
	r.Press(ebiten.KeyEscape)
	if r.Run(6 * time.Second); r.screen.dialog != noDialog || !r.state().Faults[state.FogFault] {
		t.Error("the fog did not come after the panel had closed")
	}
}

func TestALookAtThePanelBeforeAnExamBeginsIsRecorded(t *testing.T) {
	r := open(t, coasting, Plan{Mode: lessons.Exam})
	r.Press(ebiten.KeyF9)
	r.CheckFit("the question")
	if r.Click(text.Of("ui.cancel")); len(r.screen.attempt.Log) > 0 || r.Sees(text.Of("instructor.log")) {
		t.Fatal("declining opened the panel")
	}
	r.Press(ebiten.KeyF9)
	r.Click(text.Of("instructor.exam_open"))
	r.Expect(text.Of("instructor.log"))
	r.PopTo(nil)
	if err := r.App.Wait(); err != nil {
		t.Fatal(err)
	}
	attempts := r.App.Store.Attempts("")
	if len(attempts) != 1 {
		t.Fatalf("%d attempts were kept", len(attempts))
	}
	if kept, err := record.Load(r.App.Store, attempts[0]); err != nil || kept.Interventions() != 1 {
		t.Errorf("the record does not show it: %v", err)
	}
}
