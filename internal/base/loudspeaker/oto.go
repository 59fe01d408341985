package loudspeaker

import (
	"encoding/binary"
	"math"
	"time"

	"github.com/ebitengine/oto/v3"

	"cabsim/assets/sounds"
)

// Through oto a sound is late by these two buffers. Shorter ones leave gaps on a busy processor.
const (
	driverBuffer = 30 * time.Millisecond
	ahead        = 20 * time.Millisecond // oto's own, which must cover the largest piece that the driver asks for
)

const (
	frameBytes = 8
	aheadBytes = int(sounds.SampleRate*ahead/time.Second) * frameBytes
)

// otoDevice plays through WASAPI, Core Audio or ALSA.
type otoDevice struct {
	context *oto.Context
	player  *oto.Player
	from    *source
	stream  Stream
}

// openOto returns nil if there is no device.
func openOto(from *source) device {
	if !plugged() {
		return nil
	}
	context, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: sounds.SampleRate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: driverBuffer, ApplicationName: "cabsim",
	})
	if err != nil {
		return nil
	}
	select {
	case <-ready:
	case <-time.After(openLimit):
		return nil
	}
	if context.Err() != nil {
		return nil
	}
	d := &otoDevice{context: context, from: from, stream: Stream{Mixer: from.mixer}}
	d.player = context.NewPlayer(d)
	d.player.SetBufferSize(aheadBytes)
	d.player.Play()
	return d
}

func (d *otoDevice) failed() bool { return d.context.Err() != nil || !plugged() }
func (d *otoDevice) close()       { d.player.Pause() }

// Read gives the player only what it lacks. Left to itself, it reads a whole buffer more whenever it lacks anything.
func (d *otoDevice) Read(p []byte) (int, error) {
	d.from.taken.Store(true)
	lacking := max(0, aheadBytes-d.player.BufferedSize())
	return d.stream.Read(p[:min(len(p), lacking)])
}

// Stream is a mixer as a player reads it: two channels of 32-bit floats, without end.
type Stream struct {
	Mixer *sounds.Mixer
	mono  [512]float32
}

func (s *Stream) Read(p []byte) (n int, _ error) {
	for len(p)-n >= frameBytes {
		mono := s.mono[:min(len(s.mono), (len(p)-n)/frameBytes)]
		s.Mixer.Render(mono)
		for _, sample := range mono {
			bits := uint64(math.Float32bits(sample))
			binary.LittleEndian.PutUint64(p[n:], bits<<32|bits)
			n += frameBytes
		}
	}
	return n, nil
}
