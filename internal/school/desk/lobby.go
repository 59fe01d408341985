package desk

import (
	"sync"

	"cabsim/internal/base/crash"
	"cabsim/internal/school/room"
)

const mostJoining = 32 // at once

// lobby is the joins that wait for an answer. A cab repeats its request meanwhile, and if each copy took a turn, a
// busy desk would fall ever further behind.
type lobby struct {
	turns chan struct{}

	mu      sync.Mutex
	waiting map[asking]bool
}

// asking names a request and its copies.
type asking struct {
	seat room.SeatID
	life room.Life
}

func newLobby() *lobby {
	return &lobby{turns: make(chan struct{}, mostJoining), waiting: map[asking]bool{}}
}

// serve answers a request in its turn, unless it is waiting already or the lobby is full. Its cab then asks again.
func (l *lobby) serve(request asking, answer func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.waiting[request] || len(l.waiting) >= mostCabs {
		return
	}
	l.waiting[request] = true
	go func() {
		defer crash.Guard()
		l.turns <- struct{}{}
		answer()
		<-l.turns
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.waiting, request)
	}()
}
