package loudspeaker

import (
	"context"
	"sync/atomic"
	"time"

	"cabsim/assets/sounds"
)

const (
	openLimit  = 5 * time.Second
	stallLimit = 3 * time.Second // a device that takes no sound for so long has gone
	checkEvery = 100 * time.Millisecond
)

// device is an open way to the loudspeaker.
type device interface {
	failed() bool
	close()
}

// source is the mixer as a device takes it.
type source struct {
	mixer *sounds.Mixer
	taken atomic.Bool // since the last check
}

// play plays until the device fails or ctx ends, and calls playing if it opens. It works once in a process.
func play(ctx context.Context, batches <-chan batch, playing func()) {
	from := &source{mixer: sounds.NewMixer()}
	out := open(from)
	if out == nil {
		return
	}
	defer out.close()
	playing()
	check := time.NewTicker(checkEvery)
	defer check.Stop()
	for stalled := time.Duration(0); stalled < stallLimit; {
		select {
		case <-ctx.Done():
			return
		case b := <-batches:
			b.applyTo(from.mixer)
		case <-check.C:
			if out.failed() {
				return
			}
			stalled += checkEvery
			if from.taken.Swap(false) {
				stalled = 0
			}
		}
	}
}
