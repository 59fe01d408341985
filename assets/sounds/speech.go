package sounds

import (
	"math"
	"slices"
	"time"
)

// Speech is something that a voice has said. Its samples are never changed.
type Speech struct {
	Rate    int
	Samples []int16
}

// Lasts is how long it takes to play.
func (s Speech) Lasts() time.Duration {
	return time.Duration(len(s.Samples)) * time.Second / time.Duration(max(s.Rate, 1))
}

// From is what is left after some time.
func (s Speech) From(played time.Duration) Speech {
	return Speech{s.Rate, s.Samples[min(len(s.Samples), max(0, int(played.Seconds()*float64(s.Rate)))):]}
}

// at is the level between two samples, from -1 to 1.
func (s Speech) at(place float64) float64 {
	i := int(place)
	if i+1 >= len(s.Samples) {
		return 0
	}
	before, after := float64(s.Samples[i]), float64(s.Samples[i+1])
	return (before + (after-before)*(place-float64(i))) / math.MaxInt16
}

// Then adds more, at the rate of the first.
func (s Speech) Then(more Speech) Speech {
	if len(s.Samples) == 0 {
		return more
	}
	s.Samples = slices.Clip(s.Samples)
	for place := 0.0; place < float64(len(more.Samples)); place += float64(more.Rate) / float64(s.Rate) {
		s.Samples = append(s.Samples, int16(more.at(place)*math.MaxInt16))
	}
	return s
}

// Channel is the way by which a voice reaches the driver.
type Channel uint8

// The channels.
const (
	CabSpeaker Channel = iota
	Radio
	Intercom
)

// speechPeak makes a voice about as loud as a warning tone.
const speechPeak = 0.5

// Through gives speech the sound of a channel. A radio passes only the middle of the voice, overdrives it, hisses,
// and closes with a burst of noise. The intercom is clearer, and a little lower, so that it is another person.
func (s Speech) Through(c Channel) Speech {
	if len(s.Samples) == 0 {
		return s
	}
	how := [...]struct{ lowHz, highHz, drive, hiss, tailS, pitch float64 }{
		CabSpeaker: {120, 7000, 0.5, 0, 0, 1},
		Radio:      {350, 2800, 2.5, 0.02, 0.12, 1},
		Intercom:   {220, 3800, 1.2, 0.004, 0, 0.92},
	}[c]
	rate := float64(s.Rate)
	levels := make([]float64, len(s.Samples)+int(how.tailS*rate))
	for i, sample := range s.Samples {
		levels[i] = float64(sample)
	}
	bandPass(levels, how.lowHz/rate, how.highHz/rate)
	normalise(levels)
	random := uint32(1)
	for i := range levels {
		hiss := how.hiss
		if i >= len(s.Samples) {
			hiss *= 15
		}
		random = random*1664525 + 1013904223
		levels[i] = math.Tanh(levels[i]*how.drive) + hiss*float64(int32(random))/math.MaxInt32
	}
	bandPass(levels, how.lowHz/rate, how.highHz/rate)
	normalise(levels)
	out := Speech{int(rate * how.pitch), make([]int16, len(levels))}
	for i, level := range levels {
		out.Samples[i] = int16(level * speechPeak * math.MaxInt16)
	}
	return out
}

// bandPass takes its corners as parts of the sample rate. It is a Butterworth pair, 12 dB an octave on each side.
func bandPass(levels []float64, low, high float64) {
	for side, corner := range [...]float64{low, min(high, 0.45)} {
		sin, cos := math.Sincos(2 * math.Pi * corner)
		damping := sin / math.Sqrt2
		outer, middle := (1+cos)/2, -(1 + cos)
		if side == 1 {
			outer, middle = (1-cos)/2, 1-cos
		}
		var in1, in2, out1, out2 float64
		for i, in := range levels {
			levels[i] = (outer*(in+in2) + middle*in1 + 2*cos*out1 - (1-damping)*out2) / (1 + damping)
			in1, in2, out1, out2 = in, in1, levels[i], out1
		}
	}
}

func normalise(levels []float64) {
	peak := max(slices.Max(levels), -slices.Min(levels), inaudible)
	for i := range levels {
		levels[i] /= peak
	}
}

// talker plays one Speech at a time. It fades the last one out before it takes up the next.
type talker struct {
	now, next Speech
	changing  bool
	place     float64
	gain      glide
}

// underWarning is how loud a voice is while a warning that the driver must answer is sounding.
const underWarning = 0.4

func (t *talker) addTo(out []float64, urgent bool) {
	ended := t.place >= float64(len(t.now.Samples))
	if t.changing && (ended || t.gain.now < 0.01) {
		t.now, t.next, t.changing, t.place, t.gain.now, ended = t.next, Speech{}, false, 0, 0, false
	}
	if ended {
		return
	}
	t.gain.target = oneIf(!t.changing)
	if urgent {
		t.gain.target *= underWarning
	}
	for i := range out {
		out[i] += t.now.at(t.place) * t.gain.next()
		t.place += float64(t.now.Rate) / SampleRate
	}
}

// Say plays speech in place of any that is playing, at the volume of the warnings. With none, it only stops that.
func (m *Mixer) Say(s Speech) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.talker.next, m.talker.changing = s, true
	m.fade.target = max(m.fade.target, oneIf(len(s.Samples) > 0))
}

func (m *Mixer) urgent() bool {
	return slices.ContainsFunc(m.voices[:Deadman+1], func(v voice) bool { return v.held })
}
