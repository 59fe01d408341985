package scene

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"
	"time"

	"cabsim/internal/state"
	"cabsim/signalling/track"
)

func hueOf(c color.RGBA) string {
	r, g, b := int(c.R), int(c.G), int(c.B)
	switch {
	case r > 170 && g < r/2 && b < r/2:
		return "R"
	case r > 170 && g > 130 && b < g-55:
		return "Y"
	case g > 170 && r < g-80:
		return "G"
	}
	return ""
}

// read names the lamps that a trainee would see: the separate runs of rows, from the top, in which there are
// pixels of a lamp's colour that a dark signal does not have.
func read(c *camera, s *stage, aspect track.Aspect) (lamps string) {
	s.aspect = track.Dark
	dark := c.shoot(s)
	s.aspect = aspect
	lit, last := c.shoot(s), ""
	for y := range lit.Rect.Dy() {
		hue := ""
		for x := range lit.Rect.Dx() {
			if h := hueOf(lit.RGBAAt(x, y)); h != "" && hueOf(dark.RGBAAt(x, y)) != h {
				hue = h
			}
		}
		if hue != last {
			lamps += hue
		}
		last = hue
	}
	return lamps
}

func oneSignal(plan track.Plan, awayM float64) *stage {
	plan.Signals = []track.Signal{signalAt(1000)}
	return on(plan, 1000-awayM)
}

func TestEveryAspectCanBeReadAt600m(t *testing.T) {
	c := newCamera(t, designW, designH)
	for name, s := range map[string]*stage{
		"day":         oneSignal(track.Plan{}, 600),
		"at 300 m":    oneSignal(track.Plan{}, 300),
		"night":       oneSignal(track.Plan{}, 600).with(night),
		"curve":       oneSignal(track.Plan{Curves: []track.Curve{{Stretch: span(300, 1100), RadiusM: 800}}}, 600),
		"single bore": oneSignal(track.Plan{Tunnels: []track.Tunnel{{Stretch: span(0, 2000), Bore: track.SingleBore}}}, 600),
		"among signs": oneSignal(track.Plan{Stations: []track.Station{stationAt(960)}, Limits: []track.Limit{{Stretch: span(940, 1200), SpeedKmh: 45}}}, 190),
		"pushing":     oneSignal(track.Plan{}, 800).withTrain(0, 400, track.Up).with(pushing),
		"platform":    oneSignal(track.Plan{Stations: []track.Station{stationAt(970)}}, 600),
	} {
		for aspect, want := range map[track.Aspect]string{track.G: "G", track.YG: "YG", track.Y: "Y", track.YY: "YY", track.R0: "R"} {
			if got := read(c, s, aspect); got != want {
				t.Errorf("%s: %v reads as %q", name, aspect, got)
			}
		}
	}
}

// differs reports whether a change to a stage can be seen at all.
func differs(c *camera, s *stage, change func(*stage)) bool {
	before := c.shoot(s)
	return !bytes.Equal(before.Pix, c.shoot(s.with(change)).Pix)
}

func toRed(s *stage) { s.aspect = track.R0 }

func TestFogHidesASignalBeyondTheSightingDistance(t *testing.T) {
	c := newCamera(t, designW, designH)
	if got := read(c, oneSignal(track.Plan{}, 140).with(fog), track.YY); got != "YY" {
		t.Errorf("within sight, YY reads as %q", got)
	}
	if differs(c, oneSignal(track.Plan{}, 151).with(fog).with(func(s *stage) { s.options.Letters = true }), toRed) {
		t.Error("the aspect shows from beyond the sighting distance")
	}
}

func TestNothingTellsR1FromR0(t *testing.T) {
	s := oneSignal(track.Plan{}, 40).with(func(s *stage) { s.aspect, s.options.Letters = track.R1, true })
	if differs(newCamera(t, designW, designH), s, toRed) {
		t.Error("R1 and R0 look different")
	}
}

func TestNearerThingsHideASignal(t *testing.T) {
	c := newCamera(t, designW, designH)
	bend := []track.Curve{{Stretch: span(700, 1100), RadiusM: 400}}
	for name, s := range map[string]*stage{
		"crest":       oneSignal(track.Plan{Gradients: []track.Gradient{{AtM: 0, Permille: 30}, {AtM: 750, Permille: -30}}}, 500),
		"tunnel wall": oneSignal(track.Plan{Curves: bend, Tunnels: []track.Tunnel{{Stretch: span(0, 2000)}}}, 250),
		"hill":        oneSignal(track.Plan{Curves: bend, Tunnels: []track.Tunnel{{Stretch: span(720, 900)}}}, 400),
		"train":       oneSignal(track.Plan{}, 500).withTrain(0, 800, track.Up),
	} {
		if differs(c, s, toRed) {
			t.Errorf("the signal shows through the %s", name)
		}
	}
}

func TestWhatTheWaysideSaysCanBeSeen(t *testing.T) {
	c := newCamera(t, designW, designH)
	for name, change := range map[string]func(*stage){
		"call-on":     func(s *stage) { s.callOn = true },
		"hand signal": func(s *stage) { s.hand = track.HandProceed },
		"points":      func(s *stage) { s.reversed[0] = true },
		"shunt":       toRed,
		"letters":     func(s *stage) { s.options.Letters = true },
		"obstruction": func(s *stage) { s.Outside.Obstructed, s.Outside.Obstruction = true, s.span(0, 600, track.Up).Front },
		"pilot":       func(s *stage) { s.Ahead.Pilot, s.Ahead.TrainM = state.PilotSlow, 50 },
	} {
		if !differs(c, on(depot(), 450), change) {
			t.Errorf("%s: the picture is the same", name)
		}
	}
}

// poleX is the middle of the stop marker's red and white pole, from the middle of the screen.
func poleX(photo *image.RGBA) float64 {
	sum, n := 0.0, 0.0
	for y := 290; y < 335; y++ {
		for x := range photo.Rect.Dx() {
			if c := photo.RGBAAt(x, y); c.R > 120 && c.G < c.R/3 && c.B < c.R/3 {
				sum, n = sum+float64(x)+0.5, n+1
			}
		}
	}
	return sum/n - designW/2
}

func TestTheMarkerMeetsTheSightMarks(t *testing.T) {
	c := newCamera(t, designW, designH)
	for _, direction := range []track.Direction{track.Up, track.Down} {
		for _, side := range []track.Side{track.Left, track.Right} {
			station := stationAt(1000)
			station.Direction, station.Side, station.PlatformDoors = direction, side, side == track.Right
			s := on(track.Plan{Stations: []track.Station{station}}, 0)
			for _, shortM := range []float64{1, 0, -1} {
				s.Train.Span = s.span(0, 1000-shortM*direction.Sign(), direction)
				want := sightX(shortM) * (2*float64(side) - 1) * direction.Sign()
				if got := poleX(c.shoot(s)); !(math.Abs(got-want) < 2) {
					t.Errorf("%v, side %v, %v m short: the pole is at %.1f and the mark at %.1f", direction, side, shortM, got, want)
				}
			}
		}
	}
	if apart := sightX(0) - sightX(1); apart < 60 {
		t.Errorf("a metre is only %.0f pixels", apart)
	}
}

// ripple is how strongly sleepers show down the middle of the track.
func ripple(photo *image.RGBA) (sum float64) {
	row := func(y int) (level float64) {
		for x := 615; x < 665; x++ {
			level += float64(photo.RGBAAt(x, y).G) / 50
		}
		return level
	}
	for y := 300; y < 340; y++ {
		sum += math.Abs(row(y)-row(y+2)) / 40
	}
	return sum
}

// Sleepers that pass more than half their pitch in a frame would seem to crawl or run backwards.
func TestSleepersBlurBeforeTheyCanStrobe(t *testing.T) {
	camera := newCamera(t, designW, designH)
	for _, c := range []struct {
		kmh, framesPerS float64
		seen            bool
	}{{0, 60, true}, {25, 60, true}, {66, 60, false}, {35, 30, false}} {
		s := on(track.Plan{}, 100)
		s.Train.SpeedKmh = c.kmh
		for range 60 {
			s.TimeS += 1 / c.framesPerS
			camera.Build(camera.film.Bounds(), &s.State, s.options)
		}
		if got := ripple(camera.shoot(s)); (got > 10) != c.seen || (!c.seen && got > 3) {
			t.Errorf("at %v km/h and %v frames a second the ripple is %.1f", c.kmh, c.framesPerS, got)
		}
	}
}

func TestAFrameCostsTheSameOnALongLineAndAllocatesNothing(t *testing.T) {
	c := newCamera(t, designW, designH)
	size := func(lengthM float64) string {
		plan := track.Plan{LengthM: lengthM}
		for atM := 500.0; atM < lengthM; atM += 500 {
			plan.Signals, plan.Stations = append(plan.Signals, signalAt(atM)), append(plan.Stations, stationAt(atM-40))
		}
		s := on(plan, 2200)
		return fmt.Sprint(c.Build(c.film.Bounds(), &s.State, s.options))
	}
	if short, long := size(6000), size(600000); short != long {
		t.Errorf("triangles and calls: %s on a short line, %s on a long one", short, long)
	}
	for name, s := range situations() {
		_, calls := c.Build(c.film.Bounds(), &s.State, s.options)
		allocs := 1.0
		for tries := 0; allocs > 0 && tries < 200; tries++ { // large pictures may still be being painted aside
			time.Sleep(time.Duration(tries) * time.Millisecond)
			allocs = testing.AllocsPerRun(2, func() { c.Build(c.film.Bounds(), &s.State, s.options) })
		}
		if allocs > 0 || calls > 16 {
			t.Errorf("%s: %v allocations and %d draw calls", name, allocs, calls)
		}
	}
}
