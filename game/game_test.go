package game

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"cabsim/assets/sounds"
	"cabsim/game/internal/audio/listen"
	"cabsim/game/internal/ui"
	"cabsim/hmi"
	"cabsim/internal/command"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/internal/training/attempt"
	"cabsim/internal/training/radio"
	"cabsim/internal/training/record"
	"cabsim/lessons"
	"cabsim/saves"
)

const warnings = "testdata/warnings.toml"

// foresee drives the start of the lesson apart from the window, to learn where the controls are on the screen and
// which read-back is the right one.
func foresee(t *testing.T, screen image.Rectangle) (desk *hmi.Desk, readBack ebiten.Key) {
	lesson, err := lessons.Read(warnings, 1)
	must(t, err)
	a := attempt.New(lesson, lessons.Guided)
	s := a.State()
	for a.Do(attempt.Person, command.With(command.Ask, state.Ask15KS)); s.Radio.Phase != state.ReadBack; {
		a.Tick()
	}
	desk = hmi.NewDesk()
	desk.Draw(ebiten.NewImage(screen.Dx(), screen.Dy()), image.Rect(0, screen.Dy()*412/ui.Height, screen.Dx(), screen.Dy()), s, &hmi.DeskOptions{})
	return desk, ebiten.KeyDigit1 + ebiten.Key(slices.IndexFunc(radio.ReadBacks(s), func(p radio.Phrase) bool {
		return p.Command.Numbers == [2]float64{float64(s.Radio.Number), s.Radio.SpeedKmh}
	}))
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// share is how much of an area has a kind of colour.
func share(picture *image.RGBA, area image.Rectangle, is func(color.RGBA) bool) float64 {
	count := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if is(picture.RGBAAt(x, y)) {
				count++
			}
		}
	}
	return float64(count) / float64(area.Dx()*area.Dy())
}

func bright(c color.RGBA) bool { return max(c.R, c.G, c.B) > 170 }
func sky(c color.RGBA) bool    { return c.B > 180 && c.B-20 > c.R }
func good(c color.RGBA) bool   { return c == color.RGBAModel.Convert(ui.Good) }

// spell is when a warning is due, in frames.
type spell struct{ from, to int }

// checkSound listens to the whole drive in short pieces. A warning must begin with its spell, and be absent outside it.
func (g *guest) checkSound(warning sounds.Sound, ringsOnS float64, spells ...spell) {
	const piece = 6
	heard := func(from int) bool {
		return listen.Heard(g.pcm[from*bytesPerFrame:(from+piece)*bytesPerFrame], warning)
	}
	for _, s := range spells {
		if !heard(s.from + 2) {
			g.t.Errorf("%v is not heard at frame %d", warning, s.from)
		}
	}
	for at := 0; at+piece <= g.frames; at += piece {
		due := slices.ContainsFunc(spells, func(s spell) bool {
			return at+piece > s.from-2 && at < s.to+int(ringsOnS*state.TicksPerS)
		})
		if !due && heard(at) {
			g.t.Errorf("%v is heard at frame %d, outside %v", warning, at, spells)
			return
		}
	}
}

func TestKeysAndClicksDriveALessonToAPass(t *testing.T) {
	needDisplay(t)
	home := t.TempDir()
	g := startGuest(t, home, warnings)
	whole := g.screen.Bounds()
	desk, readBack := foresee(t, whole)
	lit := func(picture *image.RGBA, lamp control.Control) bool {
		return share(picture, desk.Bounds(lamp), bright) > 0.25
	}

	g.run(2)
	g.tap(ebiten.KeyEnter) // out of the briefing
	cab := g.picture()
	if share(cab, image.Rect(0, 0, whole.Dx(), whole.Dy()/6), sky) < 0.2 || !lit(cab, control.LampATSOn) || lit(cab, control.Lamp15K) {
		t.Error("the cab should show a sky, with ATS ON lit and 15K dark")
	}
	g.hold(middle(desk.Bounds(control.Radio)), 0.1)
	g.tap(ebiten.KeyDigit1)
	g.wait(15)
	g.tap(readBack)

	alarm := spell{g.frames, g.frames + 2*state.TicksPerS}
	g.hold(middle(desk.Bounds(control.Switch15KS)), 2.5)
	g.wait(2)
	if cab = g.picture(); !lit(cab, control.Lamp15K) || !lit(cab, control.Lamp15) || lit(cab, control.LampR0) {
		t.Error("15K and 15 should be lit, and R0 dark")
	}
	g.tap(ebiten.KeyN)
	g.wait(0.5)
	chime := spell{alarm.to, g.frames}
	g.tap(ebiten.KeyT)
	g.wait(1)
	tone := spell{chime.to, g.frames}
	g.tap(ebiten.KeyArrowUp)
	g.wait(11)
	g.checkSound(sounds.AlarmBell, 0.4, alarm)
	g.checkSound(sounds.Chime, 0.7, chime)
	g.checkSound(sounds.ATCTone, 0.1, tone)
	g.checkSound(sounds.Beep, 0.5, spell{tone.to, tone.to}, spell{tone.to + 8*state.TicksPerS, tone.to + 8*state.TicksPerS})

	g.tap(ebiten.KeyDigit2, ebiten.KeyEnter) // with this seed, the right choice is shown second
	g.run(2)
	if green := share(g.picture(), whole, good); green < 0.005 {
		t.Errorf("the result should show a pass in green, but only %.4f of it is", green)
	}
	g.close()
	checkRecord(t, saves.At(home))
}

func checkRecord(t *testing.T, store *saves.Store) {
	kept := store.Attempts("")
	if len(kept) != 1 {
		t.Fatalf("%d records were kept", len(kept))
	}
	rec, err := record.Load(store, kept[0])
	must(t, err)
	if !rec.Passed || rec.Scripted || math.Round(rec.Score) != 100 {
		t.Errorf("the record says %+v, with %+v", rec.Summary, rec.Result.Errors)
	}
	must(t, rec.Verify(t.Context()))
}

func TestClosingTheWindowKeepsTheDriveSoFar(t *testing.T) {
	needDisplay(t)
	home := t.TempDir()
	g := startGuest(t, home, warnings)
	g.run(2)
	g.tap(ebiten.KeyEnter, ebiten.KeyEnter)
	g.wait(1)
	g.close()
	if kept := saves.At(home).Attempts(""); len(kept) != 1 || kept[0].Finished || kept[0].DurationS != 1 {
		t.Errorf("kept %+v", kept)
	}
}
