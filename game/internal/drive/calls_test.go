package drive

import (
	"image"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/lessons"
)

const dropping = `format = 1
title = "A code drops"
route = { length_m = 9000, line_speed_kmh = 80, system = "atc", block = [{ id = "A", at_m = 0, code = "80" }, { id = "B", at_m = 5000 }] }
start = { at_m = 300, speed_kmh = 70 }
event = [{ when = "time_s > 1", do = "code A 60" }]
marking.calls = ["signal", "cab", "doors"]
`

// dropped is an exam in which the cab signal has just gone to 60.
func dropped(t *testing.T) *rig {
	r := open(t, dropping, Plan{Mode: lessons.Exam})
	r.Press(ebiten.KeyEnter)
	r.Run(2 * time.Second)
	return r
}

func (r *rig) calledWhileBraking(t *testing.T) {
	t.Helper()
	r.Run(12 * time.Second)
	k := &r.state().Controls
	if made := r.state().Pointing.Made[state.CabCalls]; made != 1 || len(r.screen.attempt.Errors()) > 0 || k.Handle != cab.B1 || k.CutOut[cab.ATSCOS] {
		t.Errorf("%d calls, errors %v, controls %+v", made, r.screen.attempt.Errors(), k)
	}
}

func TestACallTakesTwoKeysAndLeavesTheHandleFree(t *testing.T) {
	r := dropped(t)
	r.Press(ebiten.KeySpace, ebiten.KeyArrowUp, ebiten.Key6, ebiten.Key6) // 6 is also ATSCOS
	r.calledWhileBraking(t)
}

func TestACallTakesTwoButtonsOfAGamepad(t *testing.T) {
	r := dropped(t)
	for _, button := range []input.Button{input.ButtonX, input.ButtonUp, input.ButtonLS} { // LS is also the horn
		r.Device.Plugged = []input.Pad{{Model: "pad", HasStandard: true, Standard: 1 << button}}
		if r.Wait(time.Second / 10); r.state().Controls.Held[cab.ButtonHorn] {
			t.Error("the word sounded the horn")
		}
		r.Device.Plugged[0].Standard = 0
		r.Wait(time.Second / 10)
	}
	r.calledWhileBraking(t)
}

func TestACallTakesOneClick(t *testing.T) {
	r := dropped(t)
	r.Press(ebiten.KeyArrowUp)
	for _, shown := range r.Texts() {
		if shown.Text == text.Of("call.page_cab").En {
			r.Step(ui.Input{Cursor: shown.Area.Min.Add(image.Pt(4, 4))})
		}
	}
	r.Wait(0)
	r.Click(text.Of("call.say_cab_60"))
	r.calledWhileBraking(t)
}

func TestAPadThatIsLeftOpenGivesTheDigitsBack(t *testing.T) {
	r := dropped(t)
	r.Press(ebiten.KeyArrowUp, ebiten.KeySpace)
	r.Run(8 * time.Second)
	if r.screen.pad.open || r.screen.TakenKeys() != nil {
		t.Error("it is still open")
	}
}

func TestEveryPageOfCallsFits(t *testing.T) {
	for _, book := range lessons.BookFile.Names() {
		r := open(t, `format = 1
title = "All"
train = "licence"
rule_book = "`+book+`"
route = { length_m = 9000, line_speed_kmh = 80, system = "ats", signal = [{ id = "S", at_m = 400, kind = "station_block" }] }
start = { at_m = 300 }
traffic = [{ at_m = 2000, failed = true }]
marking.calls = ["signal", "hand", "cab", "board", "doors", "switching", "inspection"]
`, Plan{Mode: lessons.Guided})
		r.Press(ebiten.KeyEnter, ebiten.KeySpace)
		for range r.screen.pad.pages {
			r.CheckFit("a page of calls")
			r.Press(ebiten.KeySpace)
		}
	}
}

func TestDigitsThatRunOnAfterACallWorkNoBreaker(t *testing.T) {
	r := dropped(t)
	r.Expect(r.screen.Key(input.Point))
	r.Press(ebiten.KeyArrowUp, ebiten.KeySpace, ebiten.Key6)
	for _, digit := range []ebiten.Key{ebiten.Key1, ebiten.Key3, ebiten.Key5, ebiten.Key6} {
		r.Run(time.Second)
		r.Press(digit)
	}
	r.Expect(text.Of("drive.stray_digit"))
	r.calledWhileBraking(t)
	if tripped := r.state().Controls.Tripped; tripped != [cab.HCRN + 1]bool{} {
		t.Errorf("the digits tripped %v", tripped)
	}
	r.Press(ebiten.Key1)
	if r.Run(time.Second); !r.state().Controls.Tripped[cab.ATSN1] {
		t.Error("the digits were not given back")
	}
}

func TestTheTabsLeaveTheSightMarkClear(t *testing.T) {
	const stopAidTop = 320 // in the window of the design's size
	tabs := 0
	for _, shown := range dropped(t).Texts() {
		if shown.Text != text.Of("call.page_doors").En || shown.Area.Min.Y > ui.Height/2 {
			continue
		}
		if tabs++; shown.Area.Max.Y > stopAidTop {
			t.Errorf("the tab reaches down to %d", shown.Area.Max.Y)
		}
	}
	if tabs != 1 {
		t.Errorf("%d tabs for the doors", tabs)
	}
}

func TestTheTabsLeaveTheWallsSwitchesClear(t *testing.T) {
	r := open(t, "exam-licence-short", Plan{Mode: lessons.Exam})
	r.Expect(text.Of("drive.begin"))
	r.Press(ebiten.KeyEnter, ebiten.KeyTab, ebiten.KeySpace)
	r.CheckFit("calls at the wall")
	at := slices.IndexFunc(r.Texts(), func(shown ui.Shown) bool { return shown.Text == text.Of("call.page_limit").En })
	if at < 0 || r.Texts()[at].Area.Max.Y > wallTabsH {
		t.Errorf("the tabs are not in the heading: %v", r.Texts())
	}
}
