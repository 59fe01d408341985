package main

import (
	"bytes"
	"flag"
	"image"
	"path/filepath"
	"testing"
	"time"

	"cabsim/internal/base/realpc"
)

var otherProgram = flag.String("program", "", "the full path of a cabsim to try in place of this checkout's")

func programFor(pc *realpc.PC) string {
	if *otherProgram != "" {
		return *otherProgram
	}
	return pc.Build("linux")
}

func recordsOf(pc *realpc.PC) []string {
	found, _ := filepath.Glob(filepath.Join(pc.Home, "data/records/*/*.cabsim")) // the pattern is sound
	return found
}

// closeWindow closes the window as a user does, and returns the exit status.
func closeWindow(pc *realpc.PC, window *realpc.Process) int {
	pc.Do("key", "alt+F4")
	return window.Wait()
}

func TestAStillScreenComesBackFromUnderAnotherWindow(t *testing.T) {
	realpc.Need(t, "xlogo")
	pc := realpc.New(t)
	pc.StartDisplay()
	pc.Do("mousemove", "0", "0")
	pc.Start(programFor(pc))
	pc.AwaitWindow("cabsim")
	area := image.Rect(100, 200, 500, 600)
	var before []byte
	pc.Await("a still picture", func() bool {
		before = pc.Pixels(area)
		time.Sleep(time.Second)
		return realpc.Colours(before) > 50 && bytes.Equal(before, pc.Pixels(area))
	})
	cover := pc.Start("xlogo", "-geometry", "300x300+150+250")
	pc.AwaitWindow("xlogo")
	pc.Await("the other window", func() bool { return !bytes.Equal(before, pc.Pixels(area)) })
	pc.Do("getactivewindow", "windowmove", "900", "250") // the focus stays with it
	defer cover.Kill()
	pc.Await("the picture to come back", func() bool { return bytes.Equal(before, pc.Pixels(area)) })
}
