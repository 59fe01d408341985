package loudspeaker

import (
	"os"
	"strings"
	"testing"

	"cabsim/assets/sounds"
	"cabsim/internal/base/realpc"
)

func TestMain(m *testing.M) {
	if !Serve() {
		os.Exit(m.Run())
	}
}

func TestTheSoundOutlivesItsServer(t *testing.T) {
	realpc.Need(t, "pulseaudio")
	pc := realpc.New(t)
	for _, variable := range pc.Env {
		name, value, _ := strings.Cut(variable, "=")
		t.Setenv(name, value)
	}
	l := Open()
	defer l.Close()
	l.SetVolumes(1, 1)
	for range 2 {
		pc.Await("the lack of a device to be noticed", func() bool { return l.Output() == NoDevice })
		server := pc.StartSound()
		ear := pc.Listen()
		pc.Await("the bell", func() bool {
			l.Hold(sounds.AlarmBell, 1)
			l.Flush()
			return realpc.Louder(ear.Take(), 0.1) >= 0
		})
		if l.Output() != Playing {
			t.Error("it plays, and says that it does not")
		}
		server.Kill()
	}
}
