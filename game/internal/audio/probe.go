package audio

import (
	"context"
	"os"
	"os/exec"
	"time"

	"github.com/ebitengine/oto/v3"

	"cabsim/assets/sounds"
)

// A process gets one audio context, and one that fails ends the game. So the device is first tried by a copy of
// this program, started with probeVariable set.
const (
	probeVariable = "CABSIM_PROBE_SOUND"
	probeLimit    = 10 * time.Second
)

// The copy answers from init, so that no main function, a test's included, has to remember to do it.
func init() {
	if os.Getenv(probeVariable) == "" {
		return
	}
	time.AfterFunc(probeLimit, func() { os.Exit(1) }) // the parent may be gone by then
	device, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: sounds.SampleRate, ChannelCount: 2, Format: oto.FormatFloat32LE,
	})
	if err == nil {
		<-ready
		err = device.Err()
	}
	if err != nil {
		os.Exit(1)
	}
	os.Exit(0)
}

// probe reports whether a sound device can be opened.
func probe() bool {
	program, err := os.Executable()
	if err != nil {
		return false
	}
	ctx, cancel := context.WithTimeout(context.Background(), probeLimit)
	defer cancel()
	child := exec.CommandContext(ctx, program)
	child.Env = append(os.Environ(), probeVariable+"=1")
	child.SysProcAttr = windowless()
	return child.Run() == nil
}
