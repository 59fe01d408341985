// Package loudspeaker plays a sounds.Mixer on the system's sound device, through losses and returns of that device.
//
// The sound library opens a device only once in the life of a process. So a second copy of the program holds the
// mixer and the device, takes its orders through a pipe, and ends when the device fails; then another is started.
// Being apart, it is also not held up by a slow frame, which lets its buffers be short.
package loudspeaker

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"cabsim/assets/sounds"
	"cabsim/internal/base/crash"
)

// Output is whether the sound can be heard.
type Output int32

// The states of the output.
const (
	NoDevice  Output = iota
	Searching        // for the first time
	Playing
)

// The pause before looking for a device again doubles from the first to the last.
const (
	firstPause = 500 * time.Millisecond
	lastPause  = 8 * time.Second
)

// Loudspeaker has the methods of a sounds.Mixer. They are for one goroutine, take effect at Flush, and never wait.
type Loudspeaker struct {
	next    batch
	batches chan batch
	output  atomic.Int32
	stop    context.CancelFunc
}

// Open looks for a device in the background, for as long as there is none.
func Open() *Loudspeaker {
	ctx, stop := context.WithCancel(context.Background())
	l := &Loudspeaker{batches: make(chan batch, 64), stop: stop}
	l.set(Searching)
	go l.keepPlaying(ctx)
	return l
}

// Close gives the device up.
func (l *Loudspeaker) Close() { l.stop() }

// Output tells whether there is a device just now.
func (l *Loudspeaker) Output() Output { return Output(l.output.Load()) }

func (l *Loudspeaker) set(output Output) { l.output.Store(int32(output)) }

func (l *Loudspeaker) keepPlaying(ctx context.Context) {
	defer crash.Guard()
	defer l.set(NoDevice)
	for pause := firstPause; ; pause = min(2*pause, lastPause) {
		playing := func() {
			pause = firstPause
			l.set(Playing)
		}
		if !canServe.Load() || playApart(ctx, l.batches, playing) != nil {
			play(ctx, l.batches, playing) // once, in this process, is better than no sound
			return
		}
		l.set(NoDevice)
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}

// Flush sends what has been asked for since the last call. Call it once a frame.
func (l *Loudspeaker) Flush() {
	if l.Output() != Playing { // a bell that still rings is held again at the next tick
		l.next.Orders = l.next.Orders[:0]
		return
	}
	sent := l.next
	sent.Orders, l.next.Orders = slices.Clone(sent.Orders), l.next.Orders[:0]
	select {
	case l.batches <- sent:
	default: // the device is far behind, and must not be left ringing
		l.Silence()
	}
}

// SetVolumes is sounds.Mixer's.
func (l *Loudspeaker) SetVolumes(warnings, background float64) {
	l.next.Warnings, l.next.Background = warnings, background
}

// Hold is sounds.Mixer's.
func (l *Loudspeaker) Hold(s sounds.Sound, level float64) {
	l.add(order{Verb: hold, Sound: s, Level: level})
}

// Play is sounds.Mixer's.
func (l *Loudspeaker) Play(s sounds.Sound) { l.add(order{Verb: playOnce, Sound: s}) }

// Run is sounds.Mixer's.
func (l *Loudspeaker) Run(r sounds.Running) { l.add(order{Verb: run, Running: r}) }

// Say is sounds.Mixer's.
func (l *Loudspeaker) Say(s sounds.Speech) { l.add(order{Verb: say, Speech: s}) }

// Silence is sounds.Mixer's.
func (l *Loudspeaker) Silence() { l.add(order{Verb: silence}) }

func (l *Loudspeaker) add(o order) { l.next.Orders = append(l.next.Orders, o) }

// batch is one frame's calls of the mixer. Each carries the volumes, so that a new copy needs to be told nothing else.
type batch struct {
	Warnings, Background float64
	Orders               []order
}

type order struct {
	Verb    verb
	Sound   sounds.Sound
	Level   float64
	Running sounds.Running
	Speech  sounds.Speech
}

type verb uint8

const (
	hold verb = iota
	playOnce
	run
	say
	silence
)

func (b batch) applyTo(mixer *sounds.Mixer) {
	mixer.SetVolumes(b.Warnings, b.Background)
	for _, o := range b.Orders {
		switch o.Verb {
		case hold:
			mixer.Hold(o.Sound, o.Level)
		case playOnce:
			mixer.Play(o.Sound)
		case run:
			mixer.Run(o.Running)
		case say:
			mixer.Say(o.Speech)
		case silence:
			mixer.Silence()
		}
	}
}
