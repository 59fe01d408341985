package loudspeaker

import (
	"context"
	"encoding/binary"
	"math"
	"sync/atomic"
	"time"

	"github.com/ebitengine/oto/v3"

	"cabsim/assets/sounds"
)

// A sound is late by these two buffers. Shorter ones leave gaps on a busy processor.
const (
	deviceBuffer = 30 * time.Millisecond // the driver's
	ahead        = 20 * time.Millisecond // ours, which must cover the largest piece that the driver asks for at once
)

const (
	openLimit  = 5 * time.Second
	stallLimit = 3 * time.Second // a device that takes no sound for so long has gone
	checkEvery = 100 * time.Millisecond
)

const frameBytes = 8

// play plays until the device fails or ctx ends, and calls playing if it opens. It works once in a process.
func play(ctx context.Context, batches <-chan batch, playing func()) {
	device := open(ctx)
	if device == nil {
		return
	}
	source := &topUp{Stream: Stream{Mixer: sounds.NewMixer()}}
	source.player = device.NewPlayer(source)
	source.player.SetBufferSize(aheadBytes)
	source.player.Play()
	defer source.player.Pause()
	playing()
	check := time.NewTicker(checkEvery)
	defer check.Stop()
	for stalled := time.Duration(0); stalled < stallLimit; {
		select {
		case <-ctx.Done():
			return
		case b := <-batches:
			b.applyTo(source.Mixer)
		case <-check.C:
			if device.Err() != nil || !plugged() {
				return
			}
			stalled += checkEvery
			if source.taken.Swap(false) {
				stalled = 0
			}
		}
	}
}

// open returns nil if there is no device.
func open(ctx context.Context) *oto.Context {
	if !plugged() {
		return nil
	}
	device, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: sounds.SampleRate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: deviceBuffer, ApplicationName: "cabsim",
	})
	if err != nil {
		return nil
	}
	select {
	case <-ready:
		if device.Err() == nil {
			return device
		}
	case <-time.After(openLimit):
	case <-ctx.Done():
	}
	return nil
}

const aheadBytes = int(sounds.SampleRate*ahead/time.Second) * frameBytes

// topUp gives a player only what it lacks. Left to itself, it reads a whole buffer more whenever it lacks anything.
type topUp struct {
	Stream
	player *oto.Player
	taken  atomic.Bool
}

func (t *topUp) Read(p []byte) (int, error) {
	t.taken.Store(true)
	lacking := max(0, aheadBytes-t.player.BufferedSize())
	return t.Stream.Read(p[:min(len(p), lacking)])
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
