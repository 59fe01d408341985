package sounds

import (
	"math"
	"math/cmplx"
	"testing"
)

// hum is a second of some pitches, as a voice gives it.
func hum(pitches ...float64) Speech {
	s := Speech{22050, make([]int16, 22050)}
	for i := range s.Samples {
		for _, hz := range pitches {
			s.Samples[i] += int16(8000 * math.Sin(2*math.Pi*hz*float64(i)/float64(s.Rate)))
		}
	}
	return s
}

// strengthOf plays a fifth of a second, and measures one pitch in it.
func strengthOf(m *Mixer, hz float64) float64 {
	out := make([]float32, SampleRate/5)
	m.Render(out)
	var sum complex128
	for i, level := range out {
		sum += cmplx.Rect(float64(level), 2*math.Pi*hz*float64(i)/SampleRate)
	}
	return 2 * cmplx.Abs(sum) / float64(len(out))
}

func TestARadioPassesOnlyTheMiddleOfAVoice(t *testing.T) {
	for channel, narrow := range map[Channel]bool{Radio: true, CabSpeaker: false} {
		m := NewMixer()
		m.Say(hum(150, 1100, 6000).Through(channel))
		low, middle, high := strengthOf(m, 150), strengthOf(m, 1100), strengthOf(m, 6000)
		if middle < 0.1 || (low < middle/10) != narrow || (high < middle/10) != narrow {
			t.Errorf("channel %d gives %.3f, %.3f, %.3f", channel, low, middle, high)
		}
	}
}

func TestSpeechObeysTheMixer(t *testing.T) {
	const hz, full = 440, 8000.0 / math.MaxInt16
	for name, c := range map[string]struct {
		then func(*Mixer)
		part float64
	}{
		"left alone":      {func(*Mixer) {}, 1},
		"no background":   {func(m *Mixer) { m.SetVolumes(1, 0) }, 1},
		"half the volume": {func(m *Mixer) { m.SetVolumes(0.5, 1) }, 0.25},
		"under the bell":  {func(m *Mixer) { m.Hold(AlarmBell, 1) }, underWarning},
		"stopped":         {func(m *Mixer) { m.Say(Speech{}) }, 0},
		"replaced":        {func(m *Mixer) { m.Say(hum(900)) }, 0},
		"paused and on":   {func(m *Mixer) { m.Silence(); m.Run(Running{}) }, 0},
		"said to its end": {func(m *Mixer) { m.Render(make([]float32, SampleRate)) }, 0},
	} {
		m := NewMixer()
		m.Say(hum(hz))
		strengthOf(m, hz)
		c.then(m)
		strengthOf(m, hz)
		if got := strengthOf(m, hz) / full; math.Abs(got-c.part) > 0.02 {
			t.Errorf("%s: it plays at %.2f", name, got)
		}
	}
}
