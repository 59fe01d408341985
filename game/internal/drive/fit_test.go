package drive

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// scene changes whenever there is something new to read.
type scene struct {
	step, notices, errors, turns int
	brake                        bool
}

// follow drives by a script, but as if a person drove, and checks every scene that it comes to.
func (r *rig) follow(name string, runner *attempt.Runner, checked map[scene]bool) {
	s := r.screen
	s.restart()
	s.Cab.Why = true
	for done := false; !done && !s.attempt.Over(); {
		a := s.attempt
		_, step := a.Step()
		now := scene{step, len(a.Notices), len(a.Errors()), a.State().Radio.Turns, a.State().Train.SystemBrake != cab.N}
		if !checked[now] {
			checked[now], s.coach.hinted = true, true
			r.CheckFit(fmt.Sprintf("%s, step %d", name, step))
		}
		done, _ = runner.Tick(a)
		s.coach.follow(a)
		s.talk.follow(a.State())
	}
}

func TestNoTextIsClippedInAnyLesson(t *testing.T) {
	course, err := lessons.Course()
	if err != nil {
		t.Fatal(err)
	}
	for _, chapter := range course {
		for _, summary := range chapter.Lessons {
			r := open(t, summary.ID, Plan{Mode: summary.Modes[0]})
			lesson, checked := r.screen.attempt.Lesson, map[scene]bool{}
			for _, r.screen.plan.Mode = range summary.Modes {
				r.screen.restart()
				r.CheckFit(summary.ID + " in " + r.screen.plan.Mode.String())
			}
			r.screen.plan.Mode = max(slices.Min(summary.Modes), lessons.Practice) // its strip is the fullest
			for _, wrong := range lesson.Wrong {
				r.follow(summary.ID, attempt.NewRunner(wrong.Drive), checked)
			}
			r.follow(summary.ID, attempt.NewRunner(lesson.Model), checked)
			for r.screen.phase = asking; r.outcome == nil && len(lesson.Questions) > 0; r.Wait(0) {
				r.CheckFit(summary.ID + ", question")
				r.Press(ebiten.KeyDigit1)
				r.CheckFit(summary.ID + ", answer")
				r.Press(ebiten.KeyEnter)
			}
		}
	}
}

func TestTheDialogsFit(t *testing.T) {
	r := begun(t, lessons.Practice)
	r.Run(time.Second)
	r.Press(ebiten.KeyF1)
	r.CheckFit("keys")
	r.Press(ebiten.KeyF1, ebiten.KeyEscape)
	r.CheckFit("pause")
}
