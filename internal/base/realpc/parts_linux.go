package realpc

import (
	"encoding/binary"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// StartDisplay starts Xvfb and openbox. A key that is held does not repeat.
func (pc *PC) StartDisplay() {
	Need(pc.t, "Xvfb", "openbox", "xdotool")
	server := pc.Start("Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp", "-noreset", "-r", "-fbdir", pc.Home)
	number := regexp.MustCompile(`(?m)^\d+\n`)
	pc.Await("the display", func() bool { return number.MatchString(server.Printed()) })
	pc.Env = append(pc.Env, "DISPLAY=:"+strings.TrimSpace(number.FindString(server.Printed())))
	ready := filepath.Join(pc.Home, "managed")
	pc.Start("openbox", "--startup", "touch "+ready)
	pc.Await("the window manager", func() bool { return exists(ready) })
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// AwaitWindow waits until the window with the focus has a title.
func (pc *PC) AwaitWindow(title string) {
	pc.t.Helper()
	pc.Await("the window "+title, func() bool {
		name, _ := pc.Command("xdotool", "getactivewindow", "getwindowname").Output() // there may be none yet
		return strings.TrimSpace(string(name)) == title
	})
}

// Do works the keyboard, the mouse or a window with xdotool.
func (pc *PC) Do(args ...string) {
	pc.t.Helper()
	if !pc.Succeeds("xdotool", args...) {
		pc.t.Fatalf("xdotool %v failed", args)
	}
}

// Pixels copies a part of the screen, four bytes to a pixel.
func (pc *PC) Pixels(area image.Rectangle) (pixels []byte) {
	dump, err := os.ReadFile(filepath.Join(pc.Home, "Xvfb_screen0")) // in xwd's format
	pc.Must(err)
	field := func(n int) int { return int(binary.BigEndian.Uint32(dump[4*n:])) }
	headerBytes, rowBytes, colours := field(0), field(12), field(19)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := dump[headerBytes+12*colours+y*rowBytes:]
		pixels = append(pixels, row[4*area.Min.X:4*area.Max.X]...)
	}
	return pixels
}

// Colours counts the different colours in some Pixels.
func Colours(pixels []byte) int {
	seen := map[[3]byte]bool{}
	for at := 0; at < len(pixels); at += 4 {
		seen[[3]byte(pixels[at:])] = true
	}
	return len(seen)
}

// StartHangul starts ibus-hangul in Hangul mode, with the two-set keyboard.
func (pc *PC) StartHangul() {
	Need(pc.t, "dbus-daemon", "ibus-daemon", "ibus", "xprop", "/usr/libexec/ibus-engine-hangul")
	pc.Write(".config/glib-2.0/settings/keyfile", "[org/freedesktop/ibus/engine/hangul]\ninitial-input-mode='hangul'\n")
	pc.Env = append(pc.Env, "GSETTINGS_BACKEND=keyfile", "NO_AT_BRIDGE=1")
	bus := filepath.Join(pc.Home, "bus")
	pc.Start("dbus-daemon", "--session", "--nofork", "--address=unix:path="+bus)
	pc.Await("the bus", func() bool { return exists(bus) })
	pc.Start("ibus-daemon", "--xim", "--panel=disable", "--emoji-extension=disable")
	pc.Await("the input method", func() bool {
		pc.Succeeds("ibus", "engine", "hangul") // it fails where it cannot also set a keyboard layout
		engine, _ := pc.Command("ibus", "engine").Output()
		servers, _ := pc.Command("xprop", "-root", "XIM_SERVERS").Output()
		return strings.Contains(string(engine), "hangul") && strings.Contains(string(servers), "ibus")
	})
	pc.Env = append(pc.Env, "XMODIFIERS=@im=ibus")
}

// StartSound starts PulseAudio with one device, which plays into nothing at the real pace.
func (pc *PC) StartSound() *Process {
	Need(pc.t, "pulseaudio", "pactl", "parec")
	socket := filepath.Join(pc.Home, "sound")
	_ = os.Remove(socket) // a killed server leaves it
	server := pc.Start("pulseaudio", "-n", "--daemonize=no", "--use-pid-file=no", "--exit-idle-time=-1", "--disable-shm=yes",
		"-L", "module-native-protocol-unix auth-anonymous=1 socket="+socket,
		"-L", "module-null-sink sink_name=cab rate=48000 format=float32le norewinds=1")
	pc.Await("the sound server", func() bool { return pc.Succeeds("pactl", "info") })
	return server
}
