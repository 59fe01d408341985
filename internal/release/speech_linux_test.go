package main

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cabsim/internal/base/realpc"
)

// A moment is 20 ms of the recording: silent, the radio's call tone, or a voice. With the background turned
// down, a standing train makes no other sound.
const (
	silence, tone, voice = ".", "T", "v"
	momentsPerS          = 50
	momentSamples        = realpc.SampleRate / momentsPerS
)

func momentOf(samples []realpc.Sample) string {
	var power, inTones float64
	for _, s := range samples {
		power += float64(s.Level * s.Level)
	}
	for _, hz := range []float64{1240, 1650} {
		var sum complex128
		for i, s := range samples {
			sum += cmplx.Rect(float64(s.Level), 2*math.Pi*hz*float64(i)/realpc.SampleRate)
		}
		inTones += 2 * real(sum*cmplx.Conj(sum)) / momentSamples
	}
	switch {
	case power/momentSamples < 0.02*0.02:
		return silence
	case inTones > 0.45*power:
		return tone
	}
	return voice
}

// recording counts time in samples heard, so that a busy machine only makes a test slower.
type recording struct {
	pc   *realpc.PC
	ear  *realpc.Ear
	rest []realpc.Sample
}

// until returns the moments from now until they satisfy enough.
func (r *recording) until(what string, enough func(moments string) bool) (moments string) {
	r.pc.Await(what, func() bool {
		for r.rest = append(r.rest, r.ear.Take()...); len(r.rest) >= momentSamples && !enough(moments); r.rest = r.rest[momentSamples:] {
			moments += momentOf(r.rest[:momentSamples])
		}
		return enough(moments)
	})
	return moments
}

func (r *recording) next(seconds int) string {
	return r.until("the recording", func(moments string) bool { return len(moments) >= seconds*momentsPerS })
}

func (r *recording) untilQuiet() string {
	return r.until("quiet", func(moments string) bool { return strings.HasSuffix(moments, strings.Repeat(silence, 2*momentsPerS)) })
}

func aSecondOfVoice(moments string) bool { return strings.Count(moments, voice) >= momentsPerS }

// answered is true at the second call tone. The first is the driver's own call.
func answered(moments string) bool {
	first := strings.Index(moments, tone)
	return first >= 0 && strings.LastIndex(moments, tone)-first > momentsPerS
}

// expectNoVoice allows for the edges of the tones, which a starved machine chops up.
func expectNoVoice(t *testing.T, when, moments string) {
	t.Helper()
	if strings.Count(moments, voice) > momentsPerS/2 {
		t.Errorf("there is a voice %s: %s", when, moments)
	}
}

// callControl begins a drive, asks for an approval, and returns as control answers.
func callControl(t *testing.T, pc *realpc.PC, program, settings string) (*recording, *realpc.Process) {
	pc.StartDisplay()
	pc.StartSound()
	r := &recording{pc: pc, ear: pc.Listen()}
	pc.Write("data/settings.json", `{"format": 1, "background_volume": 0, `+settings+`}`)
	window := beginDrive(pc, program, 0)
	pc.Await("the program's sound", func() bool {
		playing, _ := pc.Command("pactl", "list", "short", "sink-inputs").Output() // asked again if it fails
		return len(playing) > 0
	})
	expectNoVoice(t, "before anybody has spoken", r.next(1))
	pc.Do("key", "r", "sleep", "1", "key", "1")
	expectNoVoice(t, "for the driver's own words", r.until("control's answer", answered))
	return r, window
}

func TestSpeechReachesARealSoundServer(t *testing.T) {
	realpc.Need(t, "espeak-ng", "pulseaudio", "openbox")
	program := programFor(realpc.New(t))
	t.Run("with settings that do not know of it", func(t *testing.T) {
		pc := realpc.New(t)
		r, _ := callControl(t, pc, program, `"language": "ko"`)
		t.Log("after the answer:", r.until("control's voice", aSecondOfVoice))
		pc.Do("key", "Escape")
		r.untilQuiet()
		expectNoVoice(t, "in a pause", r.next(1))
		pc.Do("key", "Escape")
		t.Log("after the pause: ", r.until("the rest of the line", aSecondOfVoice), r.untilQuiet())
		expectNoVoice(t, "after the line", r.next(2))
	})
	t.Run("turned off", func(t *testing.T) {
		r, _ := callControl(t, realpc.New(t), program, `"speech": false`)
		expectNoVoice(t, "with speech off", r.next(3))
	})
	t.Run("with a voice that hangs", func(t *testing.T) {
		pc := realpc.New(t)
		pc.Must(os.Chmod(pc.Write("bin/espeak-ng", "#!/bin/sh\necho $$ >>hung\nexec sleep 600\n"), 0o777))
		pc.Env = append(slices.Clone(pc.Env), "PATH="+filepath.Join(pc.Home, "bin")+":"+os.Getenv("PATH"))
		r, window := callControl(t, pc, program, `"speech": true`)
		expectNoVoice(t, "from nowhere", r.next(2))
		pc.Do("key", "1")
		r.until("the tone of the read-back", func(moments string) bool { return strings.Contains(moments, tone) })
		closeWindow(pc, window)
		hung, err := os.ReadFile(filepath.Join(pc.Home, "hung"))
		pc.Must(err)
		for pid := range strings.FieldsSeq(string(hung)) {
			if _, err := os.Stat(fmt.Sprint("/proc/", pid)); err == nil {
				t.Error("the voice has outlived the program")
			}
		}
	})
}
