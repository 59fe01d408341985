package loudspeaker

import (
	"github.com/jfreymuth/pulse"

	"cabsim/assets/sounds"
)

// pulseBufferS is the whole delay through PulseAudio or PipeWire. Going to them directly spares oto's buffer, which
// adds delay and no safety, and leaves room for the slow frames of software rendering.
const pulseBufferS = 0.04

type pulseDevice struct {
	client *pulse.Client
	stream *pulse.PlaybackStream
}

// open returns nil if there is no device.
func open(from *source) device {
	client, err := pulse.NewClient(pulse.ClientApplicationName("cabsim"))
	if err != nil {
		return openOto(from)
	}
	stream, err := client.NewPlayback(pulse.Float32Reader(func(out []float32) (int, error) {
		from.taken.Store(true)
		from.mixer.Render(out)
		return len(out), nil
	}), pulse.PlaybackMono, pulse.PlaybackSampleRate(sounds.SampleRate), pulse.PlaybackLatency(pulseBufferS), pulse.PlaybackMediaName("cabsim"))
	if err != nil {
		client.Close()
		return nil
	}
	stream.Start()
	return pulseDevice{client, stream}
}

func (d pulseDevice) failed() bool { return d.stream.Error() != nil }
func (d pulseDevice) close()       { d.client.Close() }
