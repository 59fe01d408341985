package drive

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/cab"
	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/internal/control"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/radio"
	"cabsim/lessons"
)

const coasting = `format = 1
title = "Coasting"
aim = "Try ATSN2."
[route]
length_m = 9000
line_speed_kmh = 80
system = "ats"
signal = [{ id = "S1", at_m = 800, aspect = "R0" }]
[start]
at_m = 300
speed_kmh = 40
[[step]]
say = "Turn the breaker off."
hint = "It is the second one."
control = "atsn2"
done = "ats.lamp.off"
[[question]]
ask = "Which lamp lit?"
choices = ["ATS OFF", "FAULT"]
answer = 1
why = "ATSN2 feeds it."
`

type rig struct {
	apptest.Rig
	screen  *Screen
	path    string
	outcome *Outcome
}

func open(t testing.TB, lesson string, plan Plan) *rig {
	r := &rig{path: lesson}
	if strings.Contains(lesson, "\n") {
		r.path = apptest.Write(t, t.TempDir(), "lesson.toml", lesson)
	}
	plan.Source = Open(r.path, 1)
	if plan.Source.Problem != nil {
		t.Fatal(plan.Source.Problem)
	}
	plan.Ended = func(c *ui.Context, o Outcome) {
		r.outcome = &o
		c.Pop()
	}
	r.Rig = apptest.Start(t, t.TempDir(), func(a *app.App) ui.Screen {
		r.screen = New(a, plan)
		return r.screen
	})
	return r
}

// begun is a drive of the coasting lesson whose clock has started.
func begun(t testing.TB, mode lessons.Mode) *rig {
	r := open(t, coasting, Plan{Mode: mode})
	r.Press(ebiten.KeyEnter)
	return r
}

func (r *rig) state() *state.State { return r.screen.attempt.State() }

func (r *rig) stands(t *testing.T, why string) {
	t.Helper()
	before := r.state().Tick
	if r.Run(time.Second); r.state().Tick != before {
		t.Errorf("the clock ran %s", why)
	}
}

func demo(l *lessons.Lesson) (*attempt.Runner, error) { return attempt.NewDemo(l), nil }

func TestSimulatedTimeKeepsToTheClock(t *testing.T) {
	for _, fps := range []time.Duration{5, 7, 24, 60, 144} {
		r := begun(t, lessons.Exam)
		for frame := range 10 * fps {
			r.Wait(time.Second/fps + (frame%2*2-1)*time.Second/fps/4) // uneven frames
		}
		if got := r.state().TimeS; math.Abs(got-10) > 1.0/state.TicksPerS {
			t.Errorf("at %d frames a second, 10 s became %.3f s", fps, got)
		}
	}
}

func TestAStallDoesNotRunTheTrainOnUnseen(t *testing.T) {
	r := begun(t, lessons.Exam)
	if r.Wait(time.Hour); r.state().TimeS != longestFrame.Seconds() {
		t.Errorf("%v s passed", r.state().TimeS)
	}
}

func TestAnInputShowsInItsOwnFrame(t *testing.T) {
	r := open(t, coasting, Plan{})
	r.stands(t, "before the driver began")
	r.Step(ui.Input{Elapsed: time.Millisecond, Keys: []ebiten.Key{ebiten.KeyArrowUp}})
	if got := r.state().Controls.Handle; got != cab.B1 {
		t.Errorf("the handle is at %v", got)
	}
}

func TestLosingFocusPausesAndLetsGo(t *testing.T) {
	r := begun(t, lessons.Practice)
	r.Device.Down(ebiten.KeyH)
	r.Device.Down(ebiten.KeyD)
	if r.Run(time.Second); !r.state().Controls.Held[cab.ButtonHorn] || !r.state().Deadman {
		t.Fatal("the horn and the deadman were not worked")
	}
	r.Device.Away = true
	r.stands(t, "without the focus")
	r.Expect(text.Of("drive.lost_focus"))
	r.Device.Away = false
	r.stands(t, "before the driver asked")
	r.Press(ebiten.KeyEnter)
	r.Run(time.Second)
	if s := r.state(); s.Controls.Held[cab.ButtonHorn] || s.Deadman || s.TimeS != 2 || len(r.screen.attempt.Pauses) != 1 {
		t.Errorf("after the pause: held %v at %v s", s.Controls.Held, s.TimeS)
	}
}

func TestAScriptStartsAtOnceAndNeedsNoFocus(t *testing.T) {
	r := open(t, coasting+"[model]\ndrive = \"wait 20\\nbreaker atsn2 off\"", Plan{Script: demo})
	r.Device.Away = true
	if r.Run(2 * time.Second); r.state().TimeS < 2 {
		t.Fatalf("only %v s passed", r.state().TimeS)
	}
	r.Click(text.Of("drive.tool_fast"))
	if r.Run(5 * time.Second); r.outcome == nil || !r.outcome.Record.Scripted || !r.outcome.Record.Finished {
		t.Errorf("fast-forward led to %+v", r.outcome)
	}
}

func TestUnpluggingAControllerPauses(t *testing.T) {
	r := begun(t, lessons.Guided)
	r.Device.Plugged = []input.Pad{{Model: "pad", HasStandard: true}}
	r.Run(time.Second)
	r.Device.Plugged = nil
	r.stands(t, "without the controller")
	r.Expect(text.Of("drive.unplugged"))
}

func TestEachModeTellsWhatItMay(t *testing.T) {
	step, hint := text.Plain("Turn the breaker off."), text.Plain("It is the second one.")
	for mode, want := range map[lessons.Mode][3]bool{
		lessons.Guided: {true, true, true}, lessons.Practice: {false, true, true}, lessons.Exam: {},
	} {
		r := begun(t, mode)
		unasked := r.Sees(step) && r.Sees(text.Of("drive.on_panel", "Tab")) && r.screen.highlight() == control.ATSN2
		r.Press(ebiten.KeyI, ebiten.KeyY)
		if got := [3]bool{unasked, r.Sees(step) && r.Sees(hint), r.Sees(text.Of("drive.why"))}; got != want {
			t.Errorf("%v shows step, hint and why: %v, want %v", mode, got, want)
		}
		for len(r.screen.attempt.Errors()) == 0 && r.state().TimeS < 200 { // on to the R0 beacon
			r.Run(time.Second)
		}
		r.Press(ebiten.KeyY)
		if told := r.Sees(rules.PassedStopSignal.Title()); told != (mode != lessons.Exam) || len(r.screen.attempt.Errors()) == 0 {
			t.Errorf("%v told of the error: %v", mode, told)
		}
		r.CheckFit("an error in " + mode.String())
		r.Press(ebiten.KeyBackspace)
		if rewound := len(r.screen.attempt.Errors()) == 0; rewound != (mode == lessons.Practice) {
			t.Errorf("%v rewound: %v", mode, rewound)
		}
	}
}

func TestAnExamHidesItsPauseAndCountsAsAbandonedWhenLeft(t *testing.T) {
	r := begun(t, lessons.Exam)
	r.Run(time.Second)
	r.Press(ebiten.KeyEscape)
	if r.Sees(text.Plain("Try ATSN2.")) {
		t.Error("the cab shows during the pause")
	}
	r.CheckFit("pause")
	r.Click(text.Of("drive.leave"))
	r.CheckFit("abandon")
	r.Click(text.Of("drive.abandon"))
	if err := r.App.Wait(); err != nil {
		t.Fatal(err)
	}
	kept := r.App.Store.Attempts("")
	if len(kept) != 1 || kept[0].Finished || kept[0].Mode != "exam" || len(r.screen.attempt.Pauses) != 1 {
		t.Errorf("kept %+v", kept)
	}
}

func TestRestartKeepsTheAttemptAndBeginsAnother(t *testing.T) {
	r := begun(t, lessons.Guided)
	r.Run(time.Second)
	r.Press(ebiten.KeyEscape)
	r.Click(text.Of("drive.restart"))
	if r.state().Tick != 0 {
		t.Fatal("it did not start again")
	}
	r.Press(ebiten.KeyEnter)
	r.Run(time.Second)
	r.PopTo(nil) // as when the window is closed
	if err := r.App.Wait(); err != nil || len(r.App.Store.Attempts("")) != 2 {
		t.Errorf("kept %d attempts, %v", len(r.App.Store.Attempts("")), err)
	}
}

func TestDigitsSpeakOnTheRadioAndLeaveTheBreakersAlone(t *testing.T) {
	r := begun(t, lessons.Guided)
	r.Press(ebiten.KeyE, ebiten.KeyR)
	r.CheckFit("radio menu")
	r.Press(ebiten.KeyDigit2, ebiten.KeyDigit2)
	r.Run(16 * time.Second)
	r.CheckFit("read-back")
	s := r.state()
	right := slices.IndexFunc(radio.ReadBacks(s), func(p radio.Phrase) bool {
		return p.Command.Numbers == [2]float64{float64(s.Radio.Number), s.Radio.SpeedKmh}
	})
	r.Press(ebiten.KeyDigit1 + ebiten.Key((right+1)%3))
	r.Run(time.Second)
	r.Expect(text.Of("phrase.misread"))
	r.CheckFit("misread")
	r.Press(append(slices.Repeat([]ebiten.Key{ebiten.KeyArrowRight}, right+1), ebiten.KeyEnter)...)
	if r.Run(time.Second); !s.Radio.Approved[state.AskASOS] || s.Radio.Misreads != 1 || slices.Contains(s.Controls.Tripped[:], true) {
		t.Errorf("radio %+v, breakers %v", s.Radio, s.Controls.Tripped)
	}
	r.Press(ebiten.KeySpace)
	r.CheckFit("point and call")
	if r.Press(ebiten.KeyDigit5); !s.Pointing.Right || s.Pointing.Last != state.CallStop {
		t.Errorf("called %+v", s.Pointing)
	}
}

func TestAMenuOpenedAndChosenFromInOneFrameTripsNoBreaker(t *testing.T) {
	r := begun(t, lessons.Guided)
	r.Step(ui.Input{Elapsed: time.Second / 5, Keys: []ebiten.Key{ebiten.KeyR, ebiten.KeyDigit1}})
	if s := r.state(); s.Radio.Phase != state.Calling || s.Controls.Tripped[cab.ATSN1] {
		t.Errorf("radio %v, breakers %v", s.Radio.Phase, s.Controls.Tripped)
	}
	r.Run(20 * time.Second)
	if r.Press(ebiten.KeyR, ebiten.KeyDigit3); !r.App.Cab.Panel || !r.state().Controls.Tripped[cab.ATCN] {
		t.Error("with the radio put away, 3 should trip ATCN and turn to the panel")
	}
}

func TestTheQuestionsFollowTheDriveAndAreMarked(t *testing.T) {
	r := begun(t, lessons.Guided)
	r.Press(ebiten.KeyDigit2)
	r.Expect(text.Of("drive.ending_completed"))
	r.Run(2 * time.Second)
	r.Click(text.Plain("FAULT"))
	r.Expect(text.Plain("ATSN2 feeds it."))
	r.Press(ebiten.KeyEnter)
	r.Wait(0)
	if o := r.outcome; o == nil || !o.Record.Finished || o.Record.Broken[rules.Question.String()] != 1 {
		t.Errorf("ended with %+v", o)
	}
}

func TestSavingTheLessonReloadsTheDrive(t *testing.T) {
	r := begun(t, lessons.Guided)
	apptest.Write(t, "", r.path, strings.Replace(coasting, "speed_kmh = 40", "sped_kmh = 40", 1))
	if !r.Await(func() bool { return r.Sees(text.Of("menu.problem_place", "lesson.toml", 11)) }) {
		t.Fatalf("no problem in: %s", r.Reads())
	}
	r.Expect(text.Of("file.nearest", "speed_kmh"))
	r.stands(t, "behind the problems")
	r.CheckFit("problems")
	apptest.Write(t, "", r.path, strings.Replace(coasting, "Turn the breaker off.", "Open it.", 1))
	if !r.Await(func() bool { return r.Sees(text.Plain("Open it.")) }) {
		t.Fatalf("not reloaded: %s", r.Reads())
	}
}

// BenchmarkFrame is all that a frame of a drive costs but the drawing: input, one tick, layout and sound.
func BenchmarkFrame(b *testing.B) {
	r := begun(b, lessons.Guided)
	b.ReportAllocs()
	for b.Loop() {
		if r.Wait(time.Second / state.TicksPerS); r.state().TimeS > 30 {
			r.screen.take(attempt.New(r.screen.attempt.Lesson, lessons.Guided))
			r.screen.start()
		}
	}
}
