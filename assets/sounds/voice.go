package sounds

import (
	"math"
	"math/cmplx"
	"slices"
)

// inaudible is a loudness below which a sine is not worth computing.
const inaudible = 1e-5

// approach is the part of the way to its target that a value with the time constant tauS goes in one sample.
func approach(tauS float64) float64 { return 1 - math.Exp(-1/(tauS*SampleRate)) }

func samples(seconds float64) int { return int(math.Round(seconds * SampleRate)) }

// sine is one partial of one pitch.
type sine struct {
	phase, turn complex128
	gain, fall  float64
	loudness    float64
}

// pitch is the sines of all the notes of a score that have the same frequency.
type pitch struct {
	hz     float64
	driven [][2]int // from and to, in samples of the period
	sines  []sine
}

// voice plays one score.
type voice struct {
	pitches       []pitch
	rise          float64
	period, least int

	held    bool
	level   float64
	at      int // samples since it began
	owed    int // samples that it must still play
	ringing bool
}

func newVoice(s score) voice {
	v := voice{rise: approach(s.attackS), period: samples(s.periodS), least: samples(s.leastS)}
	for _, n := range s.notes {
		i := slices.IndexFunc(v.pitches, func(p pitch) bool { return p.hz == n.hz })
		if i < 0 {
			i = len(v.pitches)
			v.pitches = append(v.pitches, newPitch(n.hz, s))
		}
		v.pitches[i].driven = append(v.pitches[i].driven, [2]int{samples(n.atS), samples(n.atS + n.lengthS)})
	}
	return v
}

func newPitch(hz float64, s score) pitch {
	p := pitch{hz: hz}
	for _, part := range s.timbre {
		turn := cmplx.Rect(1, 2*math.Pi*hz*part.ratio/SampleRate)
		p.sines = append(p.sines, sine{phase: 1, turn: turn, gain: s.gain * part.gain, fall: approach(part.ringS)})
	}
	return p
}

func (v *voice) start(level float64) { v.level, v.at, v.owed, v.ringing = level, 0, v.least, true }

func (v *voice) hold(level float64) {
	switch {
	case level > 0 && !v.held:
		v.start(level)
	case level > 0:
		v.level = level
	}
	v.held = level > 0
}

// stop ends the sound at once. It is for when the mixer has faded out.
func (v *voice) stop() {
	v.owed, v.at, v.ringing = 0, 0, v.held
	for _, p := range v.pitches {
		for i := range p.sines {
			p.sines[i].loudness = 0
		}
	}
}

func (v *voice) addTo(out []float64) {
	if !v.ringing {
		return
	}
	for i := range out {
		playing := v.held || v.owed > 0
		for p := range v.pitches {
			out[i] += v.next(&v.pitches[p], playing)
		}
		v.at, v.owed = (v.at+1)%v.period, max(v.owed-1, 0)
	}
	v.ringing = v.held || v.owed > 0
	for _, p := range v.pitches {
		for i := range p.sines {
			s := &p.sines[i]
			s.phase /= complex(cmplx.Abs(s.phase), 0) // rounding would otherwise make it drift in size
			if s.loudness < inaudible {
				s.loudness = 0
			}
			v.ringing = v.ringing || s.loudness > 0
		}
	}
}

func (v *voice) next(p *pitch, playing bool) (sample float64) {
	driven := false
	for _, span := range p.driven {
		driven = driven || (playing && span[0] <= v.at && v.at < span[1])
	}
	for i := range p.sines {
		s := &p.sines[i]
		if driven {
			s.loudness += (v.level - s.loudness) * v.rise
		} else {
			s.loudness -= s.loudness * s.fall
		}
		s.phase *= s.turn
		sample += imag(s.phase) * s.loudness * s.gain
	}
	return sample
}
