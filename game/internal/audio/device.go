package audio

import (
	"encoding/binary"
	"math"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2/audio"

	"cabsim/assets/sounds"
	"cabsim/internal/text"
)

// Output is whether the sound can be heard.
type Output uint8

// The states of the output.
const (
	NoDevice Output = iota
	Searching
	Playing
)

// ahead is how much sound is made before it is due. It must cover the largest piece that a driver asks for at
// once, which is 32 ms on macOS, and a busy processor. Less leaves gaps under load, and more delays the bell.
const ahead = 60 * time.Millisecond

// device is the way to the loudspeaker.
type device struct {
	output Output
	found  chan bool
	player *audio.Player
}

// Connect looks for a sound device in the background, and starts to play if it finds one. Only one speaker in a
// process can be connected.
func (s *Speaker) Connect() {
	found := make(chan bool, 1)
	s.device.output, s.device.found = Searching, found
	go func() { found <- probe() }()
}

// ConnectVirtual is Connect for a guest of exp/vmhost, whose device is always there.
func (s *Speaker) ConnectVirtual() { s.device.open(s.mixer) }

// Explain words the error with which Ebitengine ends the game when a sound device that was working fails. Any
// other error comes back as it is.
func Explain(err error) error {
	if err != nil && strings.HasPrefix(err.Error(), "audio: ") { // it has no type of its own
		return text.Error("sound.lost", err.Error())
	}
	return err
}

// Output tells whether a sound device was found.
func (s *Speaker) Output() Output { return s.device.output }

func (d *device) update(mixer *sounds.Mixer) {
	select {
	case found := <-d.found:
		d.output = NoDevice
		if found {
			d.open(mixer)
		}
	default:
	}
}

func (d *device) open(mixer *sounds.Mixer) {
	if audio.CurrentContext() != nil {
		return
	}
	player, err := audio.NewContext(sounds.SampleRate).NewPlayerF32(&stream{mixer: mixer})
	if err != nil {
		return
	}
	player.SetBufferSize(ahead)
	player.Play()
	d.output, d.player = Playing, player
}

// stream is a mixer as Ebitengine reads it: two channels of 32-bit floats, without end.
type stream struct {
	mixer *sounds.Mixer
	mono  [512]float32
}

func (s *stream) Read(p []byte) (n int, _ error) {
	const frame = 8
	for len(p)-n >= frame {
		mono := s.mono[:min(len(s.mono), (len(p)-n)/frame)]
		s.mixer.Render(mono)
		for _, sample := range mono {
			bits := uint64(math.Float32bits(sample))
			binary.LittleEndian.PutUint64(p[n:], bits<<32|bits)
			n += frame
		}
	}
	return n, nil
}
