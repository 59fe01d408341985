package menu

import (
	"context"

	"cabsim/internal/base/crash"
	"cabsim/internal/text"
)

// job is work that would hold up a frame. The zero value has none.
type job[T any] struct {
	cancel   context.CancelFunc
	finished chan jobResult[T]
}

type jobResult[T any] struct {
	value T
	err   error
}

// start gives up any earlier work.
func (j *job[T]) start(work func(context.Context) (T, error)) {
	j.stop()
	ctx, cancel := context.WithCancel(context.Background())
	finished := make(chan jobResult[T], 1)
	j.cancel, j.finished = cancel, finished
	go func() {
		var result jobResult[T]
		defer func() {
			if caught := recover(); caught != nil {
				result.err = text.Error("cli.internal", crash.Note(caught))
			}
			finished <- result
		}()
		result.value, result.err = work(ctx)
	}()
}

func (j *job[T]) running() bool { return j.finished != nil }

// collect hands over what the work came to, once, when it has finished.
func (j *job[T]) collect(value *T, err *error) (finished bool) {
	if len(j.finished) == 0 {
		return false
	}
	result := <-j.finished
	*value, *err = result.value, result.err
	j.stop()
	return true
}

func (j *job[T]) stop() {
	if j.running() {
		j.cancel()
		j.finished = nil
	}
}
