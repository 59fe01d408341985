package sounds

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

func render(m *Mixer, seconds float64) []float32 {
	out := make([]float32, samples(seconds))
	m.Render(out)
	return out
}

// amplitude is that of the sine of the given frequency in x.
func amplitude(x []float32, hz float64) float64 {
	sum, phase, turn := complex128(0), complex128(1), cmplx.Rect(1, 2*math.Pi*hz/SampleRate)
	for i, v := range x {
		sum += phase * complex(float64(v)*(1-math.Cos(2*math.Pi*float64(i)/float64(len(x)))), 0)
		phase *= turn
	}
	return 2 * cmplx.Abs(sum) / float64(len(x))
}

func strongestHz(x []float32) (best float64) {
	most := 0.0
	for hz := 150.0; hz < 6000; hz += 5 {
		if a := amplitude(x, hz); a > most {
			best, most = hz, a
		}
	}
	return best
}

func peak(x []float32) float64 { return float64(max(slices.Max(x), -slices.Min(x))) }

func rms(x []float32) (sum float64) {
	for _, v := range x {
		sum += float64(v * v)
	}
	return math.Sqrt(sum / float64(len(x)))
}

// onsets counts the times that the loudness jumps, measured over 5 ms.
func onsets(x []float32) (n int) {
	var before [2]float64
	rising := false
	for part := range slices.Chunk(x, samples(0.005)) {
		now := rms(part)
		rises := now > 0.01 && now > 1.3*max(before[0], before[1])
		if rises && !rising {
			n++
		}
		before, rising = [2]float64{before[1], now}, rises
	}
	return n
}

// sharpestEdge is the peak of what lies near the top of the spectrum, where only a click has any energy. A step
// of 0.01 gives 0.0014.
func sharpestEdge(x []float32) float64 {
	x = slices.Clone(x)
	for range 8 {
		for i := range len(x) - 1 {
			x[i] = (x[i+1] - x[i]) / 2
		}
		x = x[:len(x)-1]
	}
	return peak(x)
}

func TestEachWarningHasItsPitchToItself(t *testing.T) {
	for s := range RadioCall + 1 {
		m := NewMixer()
		m.Hold(s, 1)
		if got := strongestHz(render(m, 0.08)); math.Abs(got-s.PitchHz()) > 5 {
			t.Errorf("sound %d is strongest at %v Hz, want %v", s, got, s.PitchHz())
		}
		for part := range slices.Chunk(render(m, 1.2), samples(0.05)) {
			for other := range Beep + 1 {
				if a := amplitude(part, other.PitchHz()); other != s && a > 0.03 {
					t.Errorf("sound %d has %.2f at the pitch of sound %d", s, a, other)
				}
			}
		}
	}
}

func TestRhythms(t *testing.T) {
	for _, c := range []struct {
		name  string
		sound Sound
		want  int // onsets in 2.4 s
	}{
		{"the bell is struck 16 times a second", AlarmBell, 39},
		{"the chime repeats two notes", Chime, 4},
		{"the ATC tone is steady", ATCTone, 1},
		{"the deadman warning pulses", Deadman, 10},
		{"the ATP warning comes in pairs", ATPWarning, 8},
	} {
		m := NewMixer()
		m.Hold(c.sound, 1)
		if got := onsets(render(m, 2.4)); got != c.want {
			t.Errorf("%s: %d onsets, want %d", c.name, got, c.want)
		}
	}
}

func TestChimeFallsToItsSecondNote(t *testing.T) {
	m := NewMixer()
	m.Hold(Chime, 1)
	render(m, 0.5)
	if got := strongestHz(render(m, 0.1)); math.Abs(got-622) > 5 {
		t.Errorf("the second note is %v Hz", got)
	}
}

func TestBeepIsOneShortTone(t *testing.T) {
	m := NewMixer()
	m.Play(Beep)
	if during, _, after := rms(render(m, 0.3)), render(m, 0.1), peak(render(m, 2)); during < 0.15 || after > 1e-4 {
		t.Errorf("%v during the beep and %v after it", during, after)
	}
}

func TestBellLetGoBeforeAnySampleStillRings(t *testing.T) {
	m := NewMixer()
	m.Hold(AlarmBell, 1)
	m.Hold(AlarmBell, 0)
	if got := onsets(render(m, 2)); got != 4 {
		t.Errorf("%d strokes, want the 4 of 0.2 s", got)
	}
}

func TestNothingClicks(t *testing.T) {
	for s := range count {
		m := NewMixer()
		out := render(m, 0.01)
		for _, act := range []func(){
			func() { m.Hold(s, 1) }, func() { m.Hold(s, 0.4) }, func() { m.Play(s) }, func() { m.SetVolumes(0.3, 0.3) },
			func() { m.SetVolumes(1, 1) }, m.Silence, func() { m.Hold(s, 1) }, func() { m.Hold(s, 0) },
			func() { m.Silence(); m.Play(s) },
		} {
			act()
			out = append(out, render(m, 0.2137)...)
		}
		if edge := sharpestEdge(out); edge > 0.0005 || peak(out) < 0.05 {
			t.Errorf("sound %d: an edge of %.4f in a peak of %.2f", s, edge, peak(out))
		}
	}
}

func TestRunningNoiseDoesNotClickWhenTheTrainJumps(t *testing.T) {
	m := NewMixer()
	var out []float32
	for _, r := range []Running{{}, {SpeedKmh: 90, Effort: 1, Compressor: true, Fans: true}, {SpeedKmh: 5}, {SpeedKmh: 27, Effort: 1}} {
		m.Run(r)
		out = append(out, render(m, 0.7)...)
	}
	m.Silence()
	if edge := sharpestEdge(append(out, render(m, 0.2)...)); edge > 0.002 {
		t.Errorf("an edge of %.4f", edge)
	}
}

func TestEverythingAtOnceDoesNotClip(t *testing.T) {
	m := NewMixer()
	for s := range count {
		m.Hold(s, 1)
	}
	m.Run(Running{SpeedKmh: 120, Effort: 1, AirKgfS: -5, Compressor: true, Fans: true, Tunnel: true})
	if got := peak(render(m, 2)); got >= 1 || got < 0.75 {
		t.Errorf("the peak is %v", got)
	}
	m.Silence()
	render(m, 0.1)
	if got := peak(render(m, 0.1)); got != 0 {
		t.Errorf("%v is left after Silence", got)
	}
}

func steady(r Running) []float32 {
	m := NewMixer()
	m.Run(r)
	render(m, 1.5)
	return render(m, 0.3)
}

func TestWhineRisesWithSpeed(t *testing.T) {
	for speed, want := range map[float64]float64{4: 300, 20: 540, 50: 990, 80: 1440} {
		if got := strongestHz(steady(Running{SpeedKmh: speed, Effort: 1})); got != want {
			t.Errorf("at %v km/h the whine is %v Hz, want %v", speed, got, want)
		}
	}
}

func TestNoiseFollowsTheTrain(t *testing.T) {
	for _, c := range []struct {
		name          string
		quieter, loud Running
	}{
		{"speed", Running{SpeedKmh: 20}, Running{SpeedKmh: 70}},
		{"a tunnel", Running{SpeedKmh: 70}, Running{SpeedKmh: 70, Tunnel: true}},
		{"applying the brake", Running{}, Running{AirKgfS: 1}},
		{"releasing it", Running{AirKgfS: 1}, Running{AirKgfS: -1}},
		{"the compressor", Running{Fans: true}, Running{Fans: true, Compressor: true}},
		{"rain", Running{Rain: true, Tunnel: true}, Running{Rain: true}},
		{"NaN", Running{SpeedKmh: math.NaN()}, Running{SpeedKmh: 20, Effort: math.NaN()}},
	} {
		if a, b := rms(steady(c.quieter)), rms(steady(c.loud)); !(b > 1.3*a && b > 0.003) {
			t.Errorf("%s: %.4f, then %.4f", c.name, a, b)
		}
	}
}

func TestTheTwoVolumesAreSeparate(t *testing.T) {
	m := NewMixer()
	m.Hold(ATCTone, 1)
	m.Hold(Horn, 1)
	for _, volumes := range [][2]float64{{1, 0}, {0, 1}, {0.5, 0.5}} {
		m.SetVolumes(volumes[0], volumes[1])
		render(m, 0.3)
		out := render(m, 0.1)
		for i, s := range []Sound{ATCTone, Horn} {
			if got, want := amplitude(out, s.PitchHz()), scoreOf(s).gain*volumes[i]*volumes[i]; math.Abs(got-want) > 0.005 {
				t.Errorf("at volumes %v sound %d is %.3f, want %.3f", volumes, s, got, want)
			}
		}
	}
}

func BenchmarkASecondOfSound(b *testing.B) {
	m := NewMixer()
	m.Hold(AlarmBell, 1)
	m.Run(Running{SpeedKmh: 60, Effort: 1, Fans: true})
	out := make([]float32, SampleRate)
	b.ReportAllocs()
	for b.Loop() {
		m.Render(out)
	}
}
