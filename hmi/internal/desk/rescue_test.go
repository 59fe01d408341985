package desk

import (
	"fmt"
	"image"
	"slices"
	"testing"

	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

var sideSize = image.Pt(Width, 360)

// followRescue drives a lesson's model answer, and looks at the side view as each condition comes to hold. Every look
// must differ from the last within its area, and be what a fresh picture would be.
func followRescue(t *testing.T, id string, lang text.Lang, looks []sideLook) {
	lesson, err := lessons.Read(id, 1)
	if err != nil {
		t.Fatal(err)
	}
	a, demo, o := attempt.New(lesson, lessons.Practice), attempt.NewDemo(lesson), fullOptions(lang)
	o.Scene = SideScene
	d := Desk{overflow: func(words string) { t.Errorf("%q does not fit", words) }}
	last := image.NewRGBA(image.Rectangle{Max: sideSize})
	for i, look := range looks {
		holds, err := lesson.Vocabulary.Names.Parse(look.when)
		for err == nil && !a.Over() && !holds.Holds(a.State()) {
			_, err = demo.Tick(a)
		}
		if err != nil || a.Over() {
			t.Fatalf("%s does not come to hold: %v", look.when, err)
		}
		got, _ := d.Update(sideSize, a.State(), &o)
		if !differ(got, last, look.area) {
			t.Errorf("%s: nothing shows that %s", id, look.when)
		}
		if want, _ := new(Desk).Update(sideSize, a.State(), &o); differ(got, want, got.Rect) {
			t.Errorf("%s: something stale is left when %s", id, look.when)
		}
		keep(t, fmt.Sprint(id, "-", lang, "-", i), got)
		last.Pix = slices.Clone(got.Pix)
	}
}

func TestARescuerIsNotSeenBeforeItHasADistanceOrBeyondSight(t *testing.T) {
	for gapM, want := range map[float64]bool{0: false, 60: true, 150: false} {
		var v view
		v.Outside.SightM, v.Ahead.TrainM, v.Train.Rescue = 100, state.Far, state.Rescue{Rescuer: state.RescuerComing, RescuerM: gapM}
		if _, seen := partnerOf(&v.State).gapM(&v); seen != want {
			t.Errorf("at %v m, seen is %v", gapM, seen)
		}
	}
}

type sideLook struct {
	when string
	area image.Rectangle
}

func TestTheSideViewFollowsARescue(t *testing.T) {
	ahead, behind, closeUp := image.Rect(0, 220, 200, 300), image.Rect(1080, 220, Width, 300), image.Rect(416, 32, 804, 180)
	for _, lang := range []text.Lang{text.Korean, text.English} {
		followRescue(t, "licence-flat-battery", lang, []sideLook{
			{"rescue.rescuer == called", behind},
			{"rescue.rescuer == stopped", behind},
			{"rescue.rescuer == waiting and car == 9", closeUp},
			{`car9.switch.plugs == "out"`, closeUp},
			{"coupled", closeUp},
			{`car9.switch.end_cock == "open"`, closeUp},
			{"car9.switch.jumper", closeUp},
			{"car9.switch.jumper103", closeUp},
			{"car == -1", closeUp},
		})
		followRescue(t, "licence-rescuing", lang, []sideLook{
			{`ahead.pilot == "come"`, ahead},
			{"stopped and ahead.train_m < 6", ahead},
			{"coupled", closeUp},
			{"rescue.joined", closeUp},
		})
	}
}

func TestTheRadioLightsOnItsEmergencySupply(t *testing.T) {
	const flatten = "fault flat_battery on\ntap pands\nwait 20\n"
	var dead, fed Desk
	s, o := driven(t, "licence", flatten+"switch eocn on").State(), fullOptions(text.Korean)
	before, _ := dead.Update(size720, driven(t, "licence", flatten).State(), &o)
	after, _ := fed.Update(size720, s, &o)
	if s.Electric.Battery || !differ(before, after, fed.Bounds(control.Radio)) {
		t.Errorf("EOCN does not light the radio, with the batteries at %v V", s.Electric.BatteryV)
	}
}
