package loudspeaker

import (
	"context"
	"encoding/gob"
	"io"
	"os"
	"os/exec"
	"sync/atomic"
	"time"

	"cabsim/internal/base/crash"
)

// The copy is started with serveVariable set. It writes one byte once it plays, and ends when its input does.
const serveVariable = "CABSIM_PLAY_SOUND"

// canServe is whether this program calls Serve. One that does not must never be started a second time.
var canServe atomic.Bool

// Serve comes first in a program. In the copy that plays the sound it does so, and then returns true: time to exit.
// This cannot be done from an init function, during which Go holds up the system's sound callbacks.
func Serve() (served bool) {
	if os.Getenv(serveVariable) == "" {
		canServe.Store(true)
		return false
	}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	batches := make(chan batch)
	go func() {
		defer crash.Guard()
		defer stop()
		for from := gob.NewDecoder(os.Stdin); ; {
			var b batch
			if from.Decode(&b) != nil {
				return
			}
			batches <- b
		}
	}()
	play(ctx, batches, func() { _, _ = os.Stdout.WriteString("\n") }) // with no reader, the input has ended too
	return true
}

// playApart is play in a copy of the program. It gives an error only if no copy can be started.
func playApart(ctx context.Context, batches <-chan batch, playing func()) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	child := exec.CommandContext(ctx, program)
	child.Env, child.SysProcAttr = append(os.Environ(), serveVariable+"=1"), attributes()
	in, err := child.StdinPipe()
	if err != nil {
		return err
	}
	out, err := child.StdoutPipe()
	if err != nil {
		return err
	}
	if err := child.Start(); err != nil {
		return err
	}
	defer child.Wait() //nolint:errcheck // however it ended, there is no sound
	impatience := time.AfterFunc(2*openLimit, stop)
	_, err = out.Read(make([]byte, 1))
	impatience.Stop()
	if err == nil {
		for len(batches) > 0 { // what the last device did not live to play
			<-batches
		}
		playing()
		go send(ctx, batches, in)
		_, _ = io.Copy(io.Discard, out) // until it ends
	}
	return nil
}

func send(ctx context.Context, batches <-chan batch, pipe io.Writer) {
	defer crash.Guard()
	to := gob.NewEncoder(pipe)
	for {
		select {
		case <-ctx.Done():
			return
		case b := <-batches:
			if to.Encode(b) != nil {
				return
			}
		}
	}
}
