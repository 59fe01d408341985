package desk

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"cabsim/cab"
	"cabsim/internal/control"
	"cabsim/internal/state"
	"cabsim/internal/text"
)

func TestNoTextIsClipped(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size, rounds := range map[image.Point]int{size720: 60, {1600, 385}: 10, size4K: 3} {
		for _, fit := range fits {
			for _, lang := range []text.Lang{text.English, text.Korean} {
				d := Desk{overflow: func(words string) { t.Errorf("%v, %v, %v: %q is clipped", size, fit, lang, words) }}
				s, o := running(fit), &Options{Lang: lang, Keys: someKeys()}
				for _, o.Panel = range []bool{false, true} {
					for range rounds {
						d.Update(size, s, o)
						stir(s, random)
						o.TimeS += 2.1
					}
				}
			}
		}
	}
}

func TestPaintingChangesGivesTheSamePictureAsPaintingAfresh(t *testing.T) {
	random, size := rand.New(rand.NewPCG(3, 4)), image.Pt(1366, 329)
	for i, fit := range fits {
		var kept Desk
		s, o := running(fit), &Options{Panel: i%2 == 1}
		for round := range 40 {
			stir(s, random)
			o.TimeS += random.Float64() / 5
			o.Highlight, o.Hover = control.Control(random.IntN(int(control.Count))), control.Control(random.IntN(int(control.Count)))
			got, _ := kept.Update(size, s, o)
			if round%8 != 7 {
				continue
			}
			fresh := Desk{view: kept.view, built: kept.built}
			fresh.lay()
			if fresh.sheet.Update(&fresh.view); differ(got, fresh.sheet.Picture, got.Rect) {
				t.Fatalf("%v: stale pixels after %d changes", fit, round)
			}
		}
	}
}

func TestNeedlesAreDampedAlikeAtAnyFrameRateAndComeToRest(t *testing.T) {
	after := func(frames int, seconds float64) (*Desk, []image.Rectangle) {
		d, s := &Desk{}, running(fits[0])
		d.Update(size720, s, &Options{})
		s.Train.CylinderKgf = 3.2
		var changed []image.Rectangle
		for i := range frames {
			_, changed = d.Update(size720, s, &Options{TimeS: seconds * float64(i+1) / float64(frames)})
		}
		return d, changed
	}
	slow, _ := after(1, 0.2)
	fast, _ := after(12, 0.2)
	if a, b := slow.view.needles.cylinderKgf, fast.view.needles.cylinderKgf; math.Abs(a-b) > 1e-9 || a < 2 || a > 3 {
		t.Errorf("0.2 s after a step from 1.2 to 3.2 the needle is at %v at 5 frames a second, and %v at 60", a, b)
	}
	if _, changed := after(30, 3); len(changed) > 0 {
		t.Errorf("after 3 s, %v is still being painted", changed)
	}
}

func TestWindingAReplayBackMovesTheNeedlesAtOnce(t *testing.T) {
	var d Desk
	s := running(fits[0])
	s.Tick = 600
	d.Update(size720, s, &Options{})
	s.Tick, s.ATS.NeedleKmh = 0, 5
	if d.Update(size720, s, &Options{}); d.view.needles.atsKmh != 5 {
		t.Errorf("the needle is at %v", d.view.needles.atsKmh)
	}
}

func TestAHighlightOutOfViewPointsToThePanelButton(t *testing.T) {
	for _, c := range []struct {
		highlight, framed control.Control
		panel             bool
	}{
		{control.Horn, control.Horn, false},
		{control.ATSCOS, control.Panel, false},
		{control.ATSCOS, control.ATSCOS, true},
		{control.Horn, control.Panel, true},
	} {
		var d Desk
		picture, _ := d.Update(size720, running(fits[0]), &Options{Highlight: c.highlight, Panel: c.panel})
		area := d.Bounds(c.framed)
		if p := picture.RGBAAt(area.Min.X-1, middleOf(area).Y); p.R != uint8(guide>>24) || p.B != 255 {
			t.Errorf("%+v: the frame's colour is %v", c, p)
		}
	}
}

// braking moves the state on by a frame in which the speed, the air and the distance all change.
func braking(s *state.State, o *Options) {
	s.Tick++
	o.TimeS = float64(s.Tick) / state.TicksPerS
	s.ClockS, s.Train.SpeedKmh = o.TimeS, 80-math.Mod(3*o.TimeS, 80)
	s.ATS.NeedleKmh, s.Train.CylinderKgf = s.Train.SpeedKmh, 2+math.Sin(o.TimeS)
	s.Station.ToGoM = s.Train.SpeedKmh * s.Train.SpeedKmh / 21.6
	s.Auto.TargetM, s.Auto.PermittedKmh = s.Station.ToGoM, s.Train.SpeedKmh+5
}

func TestAFrameAllocatesNothingAndPaintsLittle(t *testing.T) {
	for _, fit := range fits {
		var d Desk
		s, o := running(fit), &Options{}
		const frames = 400
		pixels := 0
		allocations := testing.AllocsPerRun(frames, func() {
			braking(s, o)
			_, changed := d.Update(size720, s, o)
			for _, area := range changed {
				pixels += area.Dx() * area.Dy()
			}
		})
		if share := float64(pixels) / frames / (Width * Height); allocations > 0 || share > 0.05 {
			t.Errorf("%v: a frame makes %v allocations and paints %.3f of the desk", fit, allocations, share)
		}
	}
}

func BenchmarkFrame(b *testing.B) {
	for _, size := range []image.Point{size720, size4K} {
		for _, fit := range fits {
			b.Run(fmt.Sprint(size.X, "/", cab.RoundADU.Words()[fit.ADU]), func(b *testing.B) {
				var d Desk
				s, o := running(fit), &Options{}
				d.Update(size, s, o)
				for b.Loop() {
					braking(s, o)
					d.Update(size, s, o)
				}
			})
		}
	}
}

func BenchmarkTurnToThePanel(b *testing.B) {
	for _, size := range []image.Point{size720, size4K} {
		b.Run(fmt.Sprint(size.X), func(b *testing.B) {
			var d Desk
			s, o := running(fits[0]), &Options{Keys: someKeys()}
			d.Update(size, s, o)
			for b.Loop() {
				o.Panel = !o.Panel
				d.Update(size, s, o)
			}
		})
	}
}
