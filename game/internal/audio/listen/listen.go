// Package listen lets a test tell which warnings are in the sound that the game has made.
package listen

import (
	"encoding/binary"
	"math"
	"math/cmplx"

	"cabsim/assets/sounds"
)

const (
	frame  = 8                      // bytes: two channels of 32-bit floats
	window = sounds.SampleRate / 20 // samples; pitches 40 Hz apart are told apart
	loud   = 0.04                   // above the inverter's whine and below any warning, at the default volumes
)

// Heard reports whether the warning sounds anywhere in pcm, which is in the format of Ebitengine's players. It
// needs at least 50 ms of sound; for the two-note chime, which rests between its notes, give it 1.2 s.
func Heard(pcm []byte, warning sounds.Sound) bool {
	turn := cmplx.Rect(1, 2*math.Pi*warning.PitchHz()/sounds.SampleRate)
	for ; len(pcm) >= window*frame; pcm = pcm[window*frame/2:] {
		sum, phase := complex128(0), complex128(1)
		for i := range window {
			sample := float64(math.Float32frombits(binary.LittleEndian.Uint32(pcm[i*frame:])))
			hann := 1 - math.Cos(2*math.Pi*float64(i)/window)
			sum += phase * complex(sample*hann, 0)
			phase *= turn
		}
		if 2*cmplx.Abs(sum)/window > loud {
			return true
		}
	}
	return false
}
