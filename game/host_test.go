package game

import (
	"fmt"
	"image"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/vmhost"

	"cabsim/assets/sounds"
	"cabsim/game/internal/ui"
	"cabsim/internal/state"
)

// The test binary runs again as the guest: the real game, on a clock that moves a sixtieth of a second a frame.
const endpointVariable, lessonVariable = "CABSIM_TEST_ENDPOINT", "CABSIM_TEST_LESSON"

func TestMain(m *testing.M) {
	if endpoint := os.Getenv(endpointVariable); endpoint != "" {
		os.Exit(beGuest(endpoint))
	}
	if os.Getenv("DISPLAY") == "" {
		os.Exit(m.Run())
	}
	tests := &inFrame{m: m, status: 1}
	ebiten.SetWindowVisible(false)
	if err := ebiten.RunGame(tests); err != nil {
		fmt.Println(err)
	}
	os.Exit(tests.status)
}

func beGuest(endpoint string) int {
	frames := time.Duration(0)
	clock := func() time.Time {
		frames++
		return time.Unix(0, 0).Add(frames * time.Second / state.TicksPerS)
	}
	verdict, err := run(Options{Lesson: os.Getenv(lessonVariable)}, clock, &ebiten.RunGameOptions{VMGuestEndpoint: endpoint})
	if err != nil || verdict.Failed {
		fmt.Println(verdict, err)
		return 1
	}
	return 0
}

// inFrame runs the tests inside a frame, where pixels can be read.
type inFrame struct {
	m      *testing.M
	status int
}

func (f *inFrame) Update() error {
	f.status = f.m.Run()
	return ebiten.Termination
}
func (*inFrame) Draw(*ebiten.Image)         {}
func (*inFrame) Layout(w, h int) (int, int) { return w, h }

func needDisplay(t *testing.T) {
	if os.Getenv("DISPLAY") == "" {
		t.Skip("it needs a display: run it under xvfb-run")
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// guest is a running game, with all that it has played so far.
type guest struct {
	*vmhost.GuestSession
	t       *testing.T
	process *exec.Cmd
	screen  *ebiten.Image
	stream  *vmhost.GuestAudioStream
	pcm     []byte
	frames  int
}

const bytesPerFrame = 8 * sounds.SampleRate / state.TicksPerS

func startGuest(t *testing.T, home, lesson string) *guest {
	folder, err := os.MkdirTemp("", "vm") // the test's own folder can be too long for a socket
	must(t, err)
	defer os.RemoveAll(folder)
	listener, err := net.ListenUnix("unix", &net.UnixAddr{Name: filepath.Join(folder, "s")})
	must(t, err)
	defer listener.Close()
	endpoint, err := vmhost.EndpointURLFromAddr(listener.Addr())
	must(t, err)

	scale := ebiten.Monitor().DeviceScaleFactor()
	g := &guest{t: t, process: exec.Command(os.Args[0]), screen: ebiten.NewImage(int(ui.Width*scale), int(ui.Height*scale))}
	g.process.Env = append(os.Environ(), endpointVariable+"="+endpoint, lessonVariable+"="+lesson, "CABSIM_HOME="+home)
	g.process.Stdout, g.process.Stderr = os.Stdout, os.Stderr
	must(t, g.process.Start())
	t.Cleanup(func() { _ = g.process.Process.Kill() }) // it has exited already, unless the test failed
	must(t, listener.SetDeadline(time.Now().Add(time.Minute)))
	connection, err := listener.Accept()
	must(t, err)
	g.GuestSession, err = vmhost.NewGuestSession(connection, &vmhost.NewGuestSessionOptions{
		IdleTimeout: time.Minute, OnAudioStream: func(s *vmhost.GuestAudioStream) { g.stream = s },
	})
	must(t, err)
	must(t, g.SetOutsideScreen(g.screen))
	return g
}

// run lets frames pass, and records their sound.
func (g *guest) run(frames int) {
	for range frames {
		g.AdvanceTicks(1)
		g.WaitTicks()
		must(g.t, g.Err())
		sound := make([]byte, bytesPerFrame)
		if g.stream != nil {
			_, err := io.ReadFull(g.stream, sound)
			must(g.t, err)
		}
		g.pcm, g.frames = append(g.pcm, sound...), g.frames+1
	}
}

func (g *guest) wait(seconds float64) { g.run(int(seconds * state.TicksPerS)) }

// tap presses and releases each key within one frame, which is the quickest tap that there is.
func (g *guest) tap(keys ...ebiten.Key) {
	for _, key := range keys {
		g.PressKey(key)
		g.ReleaseKey(key)
		g.run(1)
	}
}

// hold keeps the mouse down on a pixel for some time.
func (g *guest) hold(at image.Point, seconds float64) {
	scale := ebiten.Monitor().DeviceScaleFactor()
	g.MoveCursor(float64(at.X)/scale, float64(at.Y)/scale)
	g.PressMouseButton(ebiten.MouseButtonLeft)
	g.wait(seconds)
	g.ReleaseMouseButton(ebiten.MouseButtonLeft)
	g.run(1)
}

func (g *guest) picture() *image.RGBA {
	g.AdvanceFrame()
	if !g.WaitFrame() || !g.CompositeFrame() {
		g.t.Fatal("no frame: ", g.Err())
	}
	return pixelsOf(g.screen)
}

func pixelsOf(screen *ebiten.Image) *image.RGBA {
	picture := image.NewRGBA(screen.Bounds())
	screen.ReadPixels(picture.Pix)
	return picture
}

// close closes the window, and waits for the program to exit with status 0.
func (g *guest) close() {
	must(g.t, g.Close())
	must(g.t, g.process.Wait())
}
