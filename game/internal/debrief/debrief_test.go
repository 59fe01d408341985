package debrief

import (
	"image"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/game/internal/app"
	"cabsim/game/internal/app/apptest"
	"cabsim/game/internal/ui"
	"cabsim/internal/base/paint"
	"cabsim/internal/command"
	"cabsim/internal/rules"
	"cabsim/internal/state"
	"cabsim/internal/text"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/examiner"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

const lesson = `format = 1
title = "Caution"
[route]
length_m = 4000
line_speed_kmh = 80
system = "ats"
signal = [{ id = "1", at_m = 900, aspect = "Y" }, { id = "2", at_m = 1500, aspect = "R1" }]
[start]
at_m = 300
speed_kmh = 60
ats = "free"
`

// careless runs through a caution signal, is tripped, stands, and then runs through a stop signal.
const careless = `wait 70; handle EB; wait 5; handle B7; wait 1; handle P4; wait 12; handle N; wait 70; remark Look up`

// driven makes a record from commands and waits, separated by semicolons.
func driven(t testing.TB, steps string) *record.Record {
	t.Helper()
	l, err := lessons.Read(apptest.Write(t, t.TempDir(), "caution.toml", lesson), 1)
	if err != nil {
		t.Fatal(err)
	}
	a := attempt.New(l, lessons.Exam)
	for step := range strings.SplitSeq(steps+"; finish", "; ") {
		if seconds, waits := strings.CutPrefix(step, "wait "); waits {
			d, _ := time.ParseDuration(seconds + "s")
			for range int(d.Seconds() * state.TicksPerS) {
				a.Tick()
			}
		} else if c, err := command.Parse(step); err != nil {
			t.Fatal(err)
		} else if c.IsDrivers() {
			a.Do(attempt.Person, c)
		} else {
			a.Do(attempt.Instructor, c)
		}
	}
	return record.New(a, saves.Trainee{})
}

type rig struct {
	apptest.Rig
	*screen
	driven *attempt.Attempt
}

func open(t *testing.T, rec *record.Record) *rig {
	r := &rig{}
	r.Rig = apptest.Start(t, t.TempDir(), func(a *app.App) ui.Screen {
		r.screen = New(a, rec, func(_ *ui.Context, from *attempt.Attempt) { r.driven = from }).(*screen)
		return r.screen
	})
	if !r.Await(func() bool { return r.redrive.ready }) {
		t.Fatal("the replay was never ready")
	}
	return r
}

// press lets no time pass, so that ticks can be counted exactly.
func (r *rig) press(keys ...ebiten.Key) {
	for _, key := range keys {
		r.User.Step(ui.Input{Keys: []ebiten.Key{key}})
	}
}

func (r *rig) click(x, y float64) {
	at := image.Pt(int(x), int(y))
	r.User.Step(ui.Input{Cursor: at, Down: true, Pressed: true})
	r.User.Step(ui.Input{Cursor: at})
}

func (r *rig) player(t *testing.T) *player {
	t.Helper()
	p, ok := r.Top().(*player)
	if !ok {
		t.Fatalf("the replay is not open: %s", r.Reads())
	}
	return p
}

func wantTick(t *testing.T, what string, p *player, want int) {
	t.Helper()
	if p.tick() != want {
		t.Errorf("%s: at tick %d, want %d", what, p.tick(), want)
	}
}

func TestAnErrorIsReplayedAndDrivenAgainByKeyboardAlone(t *testing.T) {
	rec := driven(t, careless)
	r := open(t, rec)
	r.CheckFit("debrief")
	last := len(rec.Result.Errors) - 1
	mistake := rec.Result.Errors[last]
	if mistake.Rule != rules.PassedStopSignal {
		t.Fatalf("the drive's errors are %v", rec.Result.Errors)
	}
	for range last {
		r.press(ebiten.KeyArrowDown)
	}
	for _, part := range []text.Text{mistake.What, mistake.Says, mistake.Instead} {
		r.Expect(part)
	}
	r.press(ebiten.KeyEnter)
	p := r.player(t)
	wantTick(t, "opened", p, mistake.Tick-leadIn)
	r.CheckFit("before the error")
	r.Run(11 * time.Second)
	wantTick(t, "played", p, mistake.Tick+state.TicksPerS)
	r.Expect(mistake.What)
	r.Expect(text.Of("sound.alarm"))
	r.press(ebiten.KeyY)
	r.CheckFit("why")
	if !r.Cab.Why {
		t.Error("the key of an aid did nothing")
	}
	r.press(ebiten.KeyBracketLeft, ebiten.KeyD)
	if a := r.driven; a == nil || a.State().Tick != mistake.Tick-leadIn || a.Mode != lessons.Practice || a.Rewinds != 1 ||
		len(a.Errors()) != last || r.Top() != ui.Screen(r.screen) {
		t.Errorf("drove on from %+v", a)
	}
}

func TestMovingAboutAReplay(t *testing.T) {
	rec := driven(t, careless)
	r := open(t, rec)
	r.Click(text.Of("debrief.replay_all"))
	p := r.player(t)
	r.press(ebiten.KeyHome, ebiten.KeyArrowDown, ebiten.KeyArrowDown)
	r.Run(2 * time.Second)
	wantTick(t, "2 s at a quarter speed", p, 30)
	r.CheckFit("slow motion")
	r.press(ebiten.KeySpace, ebiten.KeyArrowRight, ebiten.KeyArrowRight, ebiten.KeyArrowLeft, ebiten.KeyPeriod, ebiten.KeyPeriod, ebiten.KeyComma)
	r.Run(time.Second)
	wantTick(t, "stepped while paused", p, 151)
	r.press(ebiten.KeyBracketRight)
	wantTick(t, "the next error", p, rec.Result.Errors[0].Tick-leadIn)
	r.press(ebiten.KeyEnd)
	r.Run(time.Second)
	if wantTick(t, "the end", p, rec.EndTick); p.playing {
		t.Error("it plays on past the end")
	}
	r.click(500, 386)
	if tick := p.tick(); tick < rec.EndTick/4 || tick > rec.EndTick*3/4 {
		t.Errorf("a click near the middle of the bar went to tick %d of %d", tick, rec.EndTick)
	}
	if got, want := p.attempt.State().Train.SpeedKmh, r.chart.graph.At(p.tick()).SpeedKmh; got < want-0.3 || got > want+0.3 {
		t.Errorf("the cab shows %v km/h and the graph %v", got, want)
	}
	if r.press(ebiten.KeyEscape); r.Top() != ui.Screen(r.screen) || len(r.Speaker.Captions()) > 0 {
		t.Error("Escape did not go back to a silent graph")
	}
}

func TestChoosingOnTheGraph(t *testing.T) {
	rec := driven(t, careless)
	r := open(t, rec)
	last := len(rec.Result.Errors) - 1
	at := r.chart.graph.At(rec.Result.Errors[last].Tick)
	x, _ := r.chart.across(at)
	if r.click(x, r.chart.speedY(at.SpeedKmh)); r.list.Selected != last || r.chart.cursor != at.Tick {
		t.Errorf("a click on the last pin chose %d, at tick %d", r.list.Selected, r.chart.cursor)
	}
	r.press(ebiten.KeyEqual, ebiten.KeyEqual, ebiten.KeyEqual)
	if _, shown := r.chart.across(at); !shown || r.chart.to-r.chart.from > r.chart.length()/7.9 {
		t.Errorf("zoomed to %v..%v", r.chart.from, r.chart.to)
	}
	r.CheckFit("zoomed")
	for range 1000 {
		r.press(ebiten.KeyArrowLeft)
	}
	if r.chart.cursor != 0 || r.chart.from != 0 {
		t.Errorf("the cursor stuck at tick %d", r.chart.cursor)
	}
	r.Click(text.Of("debrief.by_time"))
	r.CheckFit("against time")
	middle := r.chart.plot.Middle()
	r.click(middle.X, r.chart.plot.Bottom()-5)
	r.click(middle.X, r.chart.plot.Bottom()-5)
	if tick := r.player(t).tick(); tick < rec.EndTick*49/100 || tick > rec.EndTick*53/100 {
		t.Errorf("two clicks in the middle opened tick %d of %d", tick, rec.EndTick)
	}
}

func TestAnErrorIsShownWithTheAuthorityThatTheTrainHad(t *testing.T) {
	rec := driven(t, careless)
	r := open(t, rec)
	r.Expect(text.Of("authority.label"))
	r.Expect(rec.Result.Errors[0].Authority)
}

func TestStandingStillShows(t *testing.T) {
	r := open(t, driven(t, "handle B7; wait 60"))
	r.Expect(text.Of("debrief.no_errors"))
	r.Expect(text.Of("debrief.stood", 42))
	r.CheckFit("no errors")
	r = open(t, driven(t, "wait 0.1"))
	r.Expect(text.Of("debrief.axis_time"))
}

func TestADriveThatTurnsBackGoesOnToTheRight(t *testing.T) {
	r := open(t, driven(t, "handle B7; wait 25; reverser reverse; handle P2; wait 20"))
	r.Expect(text.Of("report.axis_travelled", "m"))
	stopped, end := r.chart.graph.At(25*state.TicksPerS), r.chart.graph.At(r.record.EndTick)
	before, _ := r.chart.across(stopped)
	if after, shown := r.chart.across(end); !shown || after < before+100 || end.PositionM > stopped.PositionM-50 {
		t.Errorf("from %v m back to %v m is drawn from %v to %v", stopped.PositionM, end.PositionM, before, after)
	}
}

func TestAReplayStopsWhereItIsNoLongerTheRecordedDrive(t *testing.T) {
	rec := driven(t, careless)
	rec.Revision.Engine--
	rec.Trace[40].SpeedKmh++
	last := rec.Trace[39].Tick
	r := open(t, rec)
	r.Await(func() bool { return r.redrive.ready })
	r.Expect(text.Of("debrief.stops", clock(last)))
	r.Expect(rec.Result.Errors[0].What)
	r.CheckFit("cut short")
	r.Click(text.Of("debrief.replay_all"))
	r.press(ebiten.KeyEnd)
	r.Run(time.Second)
	if got := r.Top().(*player).tick(); got != last {
		t.Errorf("it went to tick %d, and agrees until %d", got, last)
	}
	r.Expect(text.Of("debrief.stopped"))
	r.CheckFit("stopped")
}

func TestARecordThatNoLongerAgreesStillShows(t *testing.T) {
	today := driven(t, careless)
	for says, change := range map[text.Text]func(*record.Record){
		text.Of("debrief.disagrees"): func(r *record.Record) { r.Result.Errors[0].Points++ },
		text.Of("debrief.no_replay"): func(r *record.Record) { r.Sources.Lesson.Text += "banana = 1" },
		text.Of("debrief.remarked", today.Score, record.Verdict(today.Summary)): func(r *record.Record) {
			r.Revision.Marking--
			r.Result.Errors[0].Points++
		},
	} {
		rec := driven(t, careless)
		change(rec)
		r := open(t, rec)
		r.Await(func() bool { return r.redrive.ready })
		r.Expect(says)
		r.Expect(rec.Result.Errors[0].What)
		r.CheckFit(says.En)
		r.Click(text.Of("debrief.details"))
		r.Expect(text.Of("debrief.explanation"))
		r.CheckFit(says.En)
	}
}

func TestEveryRuleFitsHoweverManyErrorsThereAre(t *testing.T) {
	rec := driven(t, careless)
	rec.Result.Errors = nil
	for i := range 3000 {
		rule := rules.Rule(i % len(rules.Overspeed.Words()))
		rec.Result.Errors = append(rec.Result.Errors, examiner.Entry{
			Rule: rule, Tick: i, Points: 12.5, Fails: i%2 == 0, Subject: rules.InOrder[i%5], Says: rule.Says(), Instead: rule.Instead(),
		})
	}
	r := open(t, rec)
	for range rules.Overspeed.Words() {
		r.CheckFit("many errors")
		r.press(ebiten.KeyArrowDown)
	}
}

func TestCurvesShowTheSpeedTheLimitAndTheTrip(t *testing.T) {
	rec := driven(t, careless)
	ch := newChart(rec, nil)
	ch.plot = ui.Rect{W: 1000, H: 300}
	canvas := paint.New(ch.plot.W, ch.plot.H, 2)
	curves{ch.view}.Paint(canvas, paint.XYWH(0, 0, ch.plot.W, ch.plot.H))
	coasting, tripped := ch.graph.At(600), ch.graph.At(rec.Result.Errors[0].Tick+6*state.TicksPerS)
	for _, c := range []struct {
		what   string
		across float64
		y      float64
		want   ui.Colour
	}{
		{"the speed", coasting.X, ch.speedY(coasting.SpeedKmh), speedInk},
		{"the limit", coasting.X, ch.speedY(80), limitInk},
		{"the emergency brake", tripped.X, ch.plot.H - 2, systemInk},
		{"no brake", coasting.X + 20, ch.plot.H - 2, ui.Backdrop},
	} {
		got := canvas.Image.RGBAAt(int(2*ch.plot.W*ch.part(c.across)), int(2*c.y))
		if colour := ui.Colour(got.R)<<24 | ui.Colour(got.G)<<16 | ui.Colour(got.B)<<8 | ui.Colour(got.A); colour != c.want {
			t.Errorf("%s is drawn as %08x, want %08x", c.what, colour, c.want)
		}
	}
}

func BenchmarkPaintingAnHourAt4K(b *testing.B) {
	ch := newChart(driven(b, strings.Repeat("handle B4; wait 20; handle P1; wait 4; handle N; wait 12; ", 100)+"wait 1"), nil)
	canvas := paint.New(1130, 240, 3)
	for b.Loop() {
		curves{ch.view}.Paint(canvas, paint.XYWH(0, 0, 1130, 240))
	}
}
