package audio

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2/audio"

	"cabsim/assets/sounds"
	"cabsim/internal/base/loudspeaker"
	"cabsim/internal/base/speech"
	"cabsim/internal/text"
)

// mixer is a sounds.Mixer, here or behind a loudspeaker.
type mixer interface {
	SetVolumes(warnings, background float64)
	Hold(s sounds.Sound, level float64)
	Play(s sounds.Sound)
	Run(r sounds.Running)
	Say(s sounds.Speech)
	Silence()
}

// Output is whether the sound can be heard.
type Output = loudspeaker.Output

// NoDevice is the Output under which captions must show.
const NoDevice = loudspeaker.NoDevice

// Connect plays on the system's sound device, whenever there is one.
func (s *Speaker) Connect() {
	s.device = loudspeaker.Open()
	s.use(s.device)
	s.voices.synthesiser = speech.New()
}

// ConnectVirtual is Connect for a guest of exp/vmhost, whose device is Ebitengine's and is always there.
func (s *Speaker) ConnectVirtual() {
	local := sounds.NewMixer()
	player, err := audio.NewContext(sounds.SampleRate).NewPlayerF32(&loudspeaker.Stream{Mixer: local})
	if err != nil {
		return
	}
	player.SetBufferSize(virtualBuffer)
	player.Play()
	s.virtual = player
	s.use(local)
}

const virtualBuffer = 60 * time.Millisecond

func (s *Speaker) use(m mixer) {
	s.mixer = m
	m.SetVolumes(s.warningVolume, s.backgroundVolume)
}

// Close gives up the device, and ends a voice that is at work.
func (s *Speaker) Close() {
	s.voices.forget()
	s.voices.working.Wait()
	if s.device != nil {
		s.device.Close()
	}
}

// Output tells whether there is a sound device just now.
func (s *Speaker) Output() Output {
	switch {
	case s.device != nil:
		return s.device.Output()
	case s.virtual != nil:
		return loudspeaker.Playing
	}
	return NoDevice
}

// Change reports, once, that the device has been lost or has come back. It is zero otherwise.
func (s *Speaker) Change() text.Text {
	was := s.told
	s.told = s.Output()
	switch {
	case was == loudspeaker.Playing && s.told == NoDevice:
		s.missed = true
		return text.Of("sound.lost")
	case s.missed && s.told == loudspeaker.Playing:
		s.missed = false
		return text.Of("sound.back")
	}
	return text.Text{}
}
