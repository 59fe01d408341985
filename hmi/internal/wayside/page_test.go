package wayside

import (
	"image"
	"slices"
	"testing"

	"cabsim/hmi/internal/sheet"
	"cabsim/internal/base/paint"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// driven is a built-in lesson's model answer, stopped at the first tick at which its front is past a place.
func driven(t *testing.T, id string, pastM float64) *state.State {
	t.Helper()
	lesson, err := lessons.Read(id, 1)
	if err != nil {
		t.Fatal(err)
	}
	a, runner := attempt.New(lesson, lessons.Guided), attempt.NewDemo(lesson)
	for a.State().Train.Span.Front.AtM <= pastM {
		if done, err := runner.Tick(a); done || err != nil {
			t.Fatalf("%s ended short of %v m: %v", id, pastM, err)
		}
	}
	return a.State()
}

func TestTheColumnsFollowTheTrain(t *testing.T) {
	s := driven(t, "track-circuit", 800)
	var ids []string
	var up []bool
	for column := range columns {
		b := readSection(s, column)
		ids, up = append(ids, b.id), append(up, b.circuit.RelayUp())
	}
	if !slices.Equal(ids, []string{"4", "3", "2", "1"}) || !slices.Equal(up, []bool{false, false, true, false}) {
		t.Errorf("the blocks are %v, with their relays up: %v", ids, up)
	}
	if under := readSection(s, current); under.own != (stretch{0, 31}) {
		t.Errorf("30 m into a block of 250 m, the train covers %v", under.own)
	}
	if broken := readSection(s, columns-1); !broken.circuit.RailBroken {
		t.Error("the broken rail is not shown")
	} else if toX, colour := feed(&broken); toX != breakX || colour == flowing {
		t.Errorf("current gets to %v past a broken rail", toX)
	}
}

func TestTheStationHearsEveryRackOfItsLine(t *testing.T) {
	want := [state.Tones]card{{"21", true}, {"21", true}, {"22", true}, {"22", false}, {"23", true}, {"23", true}, {"24", false}, {"24", false}}
	if got := readCards(driven(t, "block-rack", 2850)); got != want {
		t.Errorf("the cards are %v", got)
	}
}

func TestNoTextIsClippedAndAStillPageCostsNothing(t *testing.T) {
	for id, pastM := range map[string]float64{
		"track-circuit": 560, "block-rack": 2850, "atc-track-circuit": 600, "ats-station-block": 700, "codes-and-cbtc": 2100,
		"ats-five-aspect": 2500,
	} {
		s := driven(t, id, pastM)
		for _, lang := range []text.Lang{text.English, text.Korean} {
			var page sheet.Sheet[state.State]
			l := page.Begin(image.Pt(Width, Height), Width, Height, night)
			l.Overflow = func(words string) { t.Errorf("%s: %q is clipped", id, words) }
			Lay(l, paint.XYWH(0, 0, Width, Height), lang, func(s *state.State) *state.State { return s })
			page.Update(s)
			if n := testing.AllocsPerRun(3, func() { page.Update(s) }); n > 0 {
				t.Errorf("%s: %v allocations in a frame", id, n)
			}
		}
	}
}
