package game

import (
	"image"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/audio"
	"cabsim/game/internal/drive"
	"cabsim/game/internal/input"
	"cabsim/game/internal/ui"
	"cabsim/game/internal/ui/uitest"
	"cabsim/hmi"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/lessons"
)

// candidate is somebody at the licence train.
type candidate struct {
	apptest.Rig
	t       *testing.T
	attempt *attempt.Attempt
	outcome *drive.Outcome
}

func newCandidate(t *testing.T, mode lessons.Mode, more string) *candidate {
	source := drive.Open(apptest.Write(t, t.TempDir(), "lesson.toml", `format = 1
title = 'x'
train = 'licence'
route = { length_m = 3000, line_speed_kmh = 80, system = 'ats' }
marking.time_limit_s = 3000
start.at_m = 300
`+more), 1)
	must(t, source.Problem)
	c := &candidate{t: t}
	ended := func(screens *ui.Context, o drive.Outcome) {
		c.outcome = &o
		screens.Replace(blank{})
	}
	c.Rig = apptest.Start(t, t.TempDir(), func(a *app.App) ui.Screen { return drive.New(a, drive.Plan{Source: source, Mode: mode, Ended: ended}) })
	c.attempt = c.Top().(*drive.Screen).Attempt()
	c.Press(ebiten.KeyEnter)
	return c
}

type blank struct{}

func (blank) Frame(*ui.Context) {}

func (c *candidate) keys(names string) {
	for name := range strings.FieldsSeq(names) {
		var key ebiten.Key
		must(c.t, key.UnmarshalText([]byte(name)))
		c.Press(key)
		c.Run(time.Second / 5)
	}
}

// until lets at most 20 s pass on the trainee's own watch.
func (c *candidate) until(condition string) {
	c.t.Helper()
	holds, err := c.attempt.Lesson.Vocabulary.Names.Parse(condition)
	must(c.t, err)
	for frames := 0; !holds.Holds(c.attempt.State()); frames++ {
		if frames == 200 {
			c.t.Fatalf("%s does not come to hold: %s", condition, holds.Values(c.attempt.State()))
		}
		c.Run(time.Second / 10)
	}
}

func TestAnExamCandidateStartsFromColdAndIsolatesAUnitByKeysAlone(t *testing.T) {
	c := newCandidate(t, lessons.Exam, "start.cab = 'cold'\n[[step]]\nsay = 'Go.'\ndone = 'speed_kmh > 5'")
	c.keys("K 8")
	c.until("lamp.acm")
	c.keys("J")
	c.until("not lamp.acm")
	c.keys("0")
	c.until("lamp.acv")
	c.keys("Minus")
	c.until("lamp.siv and car5.compressor")
	c.keys("J")
	c.until("air.reservoir_kgf >= 8")

	c.keys("Period")
	c.until("car == 0") // the first press only looks along the train
	c.keys("Period Period J")
	c.until("car == 2")
	c.keys("3 4 2")
	c.until("not car2.breaker.adan and not car2.breaker.addn and not car2.pantograph")
	c.keys("Comma Comma J")
	c.until("car == 0")
	c.keys("Tab Right Right Right Right 5 Tab")
	c.until("car3.esk and car0.aux and not lamp.mcb_on and not lamp.mcb_off")

	c.keys("L F F F Down")
	c.until("master_key == in and reverser == forward and handle == B7")
	c.keys("N Z Z Z Z")
	c.until("speed_kmh > 5")
	c.Run(3 * time.Second)
	skips := c.outcome.Record.Skips
	if len(skips) != 4 || attempt.SkippedS(skips[:1]) < 410 || attempt.SkippedS(skips[2:3]) > 30 {
		t.Errorf("the record's skips are %v", skips)
	}
}

func TestASkipEndsWhenSomethingHappens(t *testing.T) {
	c := newCandidate(t, lessons.Practice, "start.cab = 'cold'\n[[event]]\nwhen = 'time_s > 100'\nsay = 'Look.'")
	c.keys("J")
	if len(c.attempt.Skips) > 0 {
		t.Error("time was skipped with nothing to wait for")
	}
	c.keys("K 8 J")
	c.Run(3 * time.Second)
	if s := c.attempt.State().TimeS; s < 100 || s > 104 {
		t.Errorf("the clock is at %.0f s", s)
	}
}

func TestAStepLeadsTheWayToItsPart(t *testing.T) {
	c := newCandidate(t, lessons.Guided, `[[step]]
say = 'Turn it off.'
part = 'MCN'
done = 'not breaker.mcn'
[[step]]
say = 'And that.'
part = 'car2.ADAN'
done = 'not car2.breaker.adan'`)
	c.Expect(text.Of("drive.on_panel", "Tab"))
	c.keys("Tab 2")
	c.Expect(text.Of("display.go_to_car", 2, "F5", ",", "."))
	c.CheckFit("the wall")
	c.keys("F1")
	c.CheckFit("the keys")
	if !c.Sees(text.Plain("BatKN1")) || c.Sees(input.ATSN1.Name()) {
		t.Errorf("the help does not say what the digits work now:\n%s", c.Reads())
	}
}

func TestTheMouseWalksTheTrainAndWorksACarsPanel(t *testing.T) {
	needDisplay(t)
	c := newCandidate(t, lessons.Practice, "")
	screen, twin := ebiten.NewImage(ui.Width, ui.Height), hmi.NewDesk()
	glass, desk := image.Rect(0, 0, ui.Width, 360), image.Rect(0, 412, ui.Width, ui.Height)
	click := func(area image.Rectangle, o hmi.DeskOptions, wanted func(hmi.Hit) bool) {
		t.Helper()
		c.Draw(screen)
		twin.Draw(screen, area, c.attempt.State(), &o)
		for y := area.Min.Y; y < area.Max.Y; y += 8 {
			for x := 0; x < area.Max.X; x += 8 {
				if at := image.Pt(x, y); wanted(twin.At(at)) {
					c.Step(ui.Input{Elapsed: uitest.Frame, Cursor: at, Down: true, Pressed: true})
					c.Run(time.Second / 5)
					return
				}
			}
		}
		t.Fatal("it is not in view")
	}
	gives := func(command string) func(hmi.Hit) bool {
		return func(h hmi.Hit) bool { return h.Acts && h.Command.String() == command }
	}
	click(desk, hmi.DeskOptions{}, gives("press mcbos"))
	c.until("lamp.mcb_off and not held.mcbos")
	click(desk, hmi.DeskOptions{}, func(h hmi.Hit) bool { return h.Train })
	click(glass, hmi.DeskOptions{Scene: hmi.SideScene}, gives("walk 4"))
	c.Click(text.Of("display.skip"))
	c.until("car == 4")
	click(desk, hmi.DeskOptions{Scene: hmi.WallScene, Car: 4}, gives("breaker panvn off"))
	c.until("not car4.pantograph and car2.pantograph")
}

func TestTheStripNamesOnlyAKeyThatWorksTheStepsControl(t *testing.T) {
	c := newCandidate(t, lessons.Guided, `[[step]]
say = 'Cut it out.'
control = 'atscos'
done = 'cutout.atscos'
[[step]]
say = 'Turn it off.'
control = 'atsn2'
done = 'not breaker.atsn2'
[[step]]
say = 'Wait.'
done = 'time_s > 100'`)
	c.Expect(text.Plain("Tab"))
	if c.Sees(text.Plain("6")) {
		t.Error("the strip names the key that works RS")
	}
	c.keys("Tab")
	c.Expect(text.Plain("6"))
	c.keys("6")
	c.until("cutout.atscos and breaker.plpn")
	c.Expect(text.Plain("← →"))
	c.keys("Tab Tab 2")
	c.until("not breaker.atsn2 and breaker.mcn")
}

func TestTheCabsBellIsLeftBehindInTheCab(t *testing.T) {
	c := newCandidate(t, lessons.Practice, "")
	rings := func() bool {
		s := *c.attempt.State()
		s.ATS.Alarm = true
		speaker := audio.New()
		speaker.Hear(&s)
		return len(speaker.Captions()) > 0
	}
	if !rings() {
		t.Error("the bell is not heard in the cab")
	}
	c.keys("E Period Period J")
	c.until("car == 1")
	if rings() {
		t.Error("the bell is heard in car 1")
	}
}
