package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"cabsim/internal/base/realpc"
)

const openLine = `format = 1
title = "Key to sound"
[route]
length_m = 20000
line_speed_kmh = 80
system = "ats"
[start]
at_m = 300
ats = "free"
speed_kmh = %d
`

// BenchmarkKeyToSound sounds the horn in the real window, and times it from the key's going down in the X server to
// its first loud sample at the sound device. Then it holds the horn, and counts the gaps in it. Give -benchtime 30x.
func BenchmarkKeyToSound(b *testing.B) {
	for _, speedKmh := range []int{0, 60} {
		b.Run(fmt.Sprint(speedKmh, "kmh"), func(b *testing.B) {
			keys, ear := sitDown(b, speedKmh)
			var delays []time.Duration
			for b.Loop() {
				delays = append(delays, honk(b, keys, ear))
			}
			slices.Sort(delays)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(delays[len(delays)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(delays[len(delays)-1].Seconds()*1000, "worst-ms")
			b.ReportMetric(float64(gapsIn(keys, ear, 20*time.Second)), "gaps/20s")
		})
	}
}

func beginDrive(pc *realpc.PC, program string, speedKmh int) (window *realpc.Process) {
	window = pc.Start(program, "play", pc.Write("line.toml", fmt.Sprintf(openLine, speedKmh)))
	pc.AwaitWindow("cabsim")
	pc.Await("the drive", func() bool {
		pc.Do("key", "Return")
		time.Sleep(time.Second)
		live, _ := filepath.Glob(filepath.Join(pc.Home, "data/live/*.cabsim")) // the pattern is sound
		return live != nil
	})
	return window
}

// sitDown begins a drive. Lines written to keys are commands of xdotool.
func sitDown(b *testing.B, speedKmh int) (keys io.Writer, ear *realpc.Ear) {
	pc := realpc.New(b)
	program := programFor(pc)
	pc.StartDisplay()
	pc.StartSound()
	ear = pc.Listen()
	pc.Write("data/settings.json", `{"format": 1, "background_volume": 1}`)
	beginDrive(pc, program, speedKmh)
	pc.Await("the cab's hum", func() bool { return realpc.Louder(ear.Take(), 0.001) >= 0 })
	typist := pc.Command("xdotool", "-")
	keys, err := typist.StdinPipe()
	pc.Must(err)
	pc.StartCommand(typist)
	time.Sleep(2 * time.Second)
	return keys, ear
}

func honk(b *testing.B, keys io.Writer, ear *realpc.Ear) time.Duration {
	ear.Take()
	time.Sleep(500*time.Millisecond + rand.N(50*time.Millisecond)) // at any phase of a frame
	noise := float32(0)
	for _, s := range ear.Take() {
		noise = max(noise, s.Level, -s.Level)
	}
	pressed := time.Now()
	fmt.Fprintln(keys, "keydown --delay 0 h")
	time.Sleep(500 * time.Millisecond)
	heard := ear.Take()
	fmt.Fprintln(keys, "keyup h")
	time.Sleep(500 * time.Millisecond)
	first := realpc.Louder(heard, 1.5*noise)
	if first < 0 {
		b.Fatalf("no horn was heard over a noise of %.3f", noise)
	}
	return heard[first].At.Sub(pressed)
}

// gapsIn counts the silences of half a millisecond or more in a long blast.
func gapsIn(keys io.Writer, ear *realpc.Ear, length time.Duration) (gaps int) {
	fmt.Fprintln(keys, "keydown h")
	time.Sleep(time.Second)
	ear.Take()
	time.Sleep(length)
	silent := 0
	for _, s := range ear.Take() {
		silent++
		if s.Level != 0 {
			silent = 0
		}
		if silent == realpc.SampleRate/2000 {
			gaps++
		}
	}
	return gaps
}
