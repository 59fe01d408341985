package drive

import (
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/internal/command"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

func stoppedFor(t *testing.T, kind state.Emergency) *rig {
	r := begun(t, lessons.Exam)
	r.screen.attempt.Do(attempt.Instructor, command.Command{Verb: command.Emergency, Word: uint8(kind), On: true})
	r.Press(ebiten.KeyE)
	r.Run(11 * time.Second)
	return r
}

func TestEveryResponseIsReachedByKeysAndByMouse(t *testing.T) {
	r, reached := stoppedFor(t, state.Person), 0
	last := func() command.Command { return r.screen.attempt.Log[len(r.screen.attempt.Log)-1].Command }
	finish := func() {
		for r.screen.attempt.Tick(); r.state().Emergencies.TaskS > 0; {
			r.screen.attempt.Tick()
		}
	}
	for turns, page := range responsePages {
		for i, deed := range page.deeds {
			for range turns + 1 {
				r.Press(ebiten.KeyF7)
			}
			r.CheckFit(page.title)
			r.Press(ebiten.KeyDigit1 + ebiten.Key(i))
			if last() != command.With(command.Respond, deed) {
				t.Errorf("the keys for %s gave %s", deed, last())
			}
			finish()
			logged := len(r.screen.attempt.Log)
			r.Click(text.Of(page.title))
			r.Click(deed.Name())
			if last() != command.With(command.Respond, deed) || len(r.screen.attempt.Log) != logged+1 {
				t.Errorf("the click for %s gave %s", deed, last())
			}
			finish()
			reached++
		}
	}
	if reached != int(state.Stopped) || r.state().Controls.Tripped != [cab.HCRN + 1]bool{} {
		t.Errorf("%d responses, and the digits tripped %v", reached, r.state().Controls.Tripped)
	}
}

func TestEveryEmergencyIsNamedInTheCab(t *testing.T) {
	for kind := range state.EmergencyKinds {
		s := state.State{}
		s.Emergencies.Of[kind].Stage = state.Going
		if _, ok := text.Lookup("emergency.shows_" + kind.String()); !ok || len(alertsOf(&s, true)) != 1 {
			t.Errorf("%s has no alert", kind)
		}
	}
	r := stoppedFor(t, state.Flood)
	r.Expect(text.Of("emergency.shows_flood"))
	r.Click(text.Of("emergency.group_track"))
	r.Click(state.Inspect.Name())
	r.Run(9 * time.Second)
	r.Expect(text.Of("emergency.news_shallow"))
}
