package realpc

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"
	"time"
)

// SampleRate is how many samples an Ear takes each second.
const SampleRate = 48000

// Ear records what the sound device plays.
type Ear struct {
	mutex   sync.Mutex
	partial []byte
	samples []Sample
}

// Sample is one value of the sound, and when it was due to be heard.
type Sample struct {
	Level float32
	At    time.Time
}

// Listen starts recording.
func (pc *PC) Listen() *Ear {
	ear := &Ear{}
	record := pc.Command("parec", "--device=cab.monitor", "--format=float32le", "--rate=48000", "--channels=1", "--latency-msec=10")
	record.Stdout = ear
	pc.StartCommand(record)
	return ear
}

// Write takes a piece of the recording, which arrives as the device begins to play it.
func (e *Ear) Write(data []byte) (int, error) {
	now := time.Now()
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.partial = append(e.partial, data...)
	for ; len(e.partial) >= 4; e.partial = e.partial[4:] {
		e.samples = append(e.samples, Sample{math.Float32frombits(binary.LittleEndian.Uint32(e.partial)), now})
		now = now.Add(time.Second / SampleRate)
	}
	return len(data), nil
}

// Take returns what has been heard since the last call.
func (e *Ear) Take() []Sample {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	taken := e.samples
	e.samples = nil
	return taken
}

// Louder finds the first sample above a level, or gives -1.
func Louder(samples []Sample, level float32) int {
	return slices.IndexFunc(samples, func(s Sample) bool { return max(s.Level, -s.Level) > level })
}
