package desk

import (
	"sync"
	"time"

	"golang.org/x/time/rate"

	"cabsim/internal/school/room"
)

// A cab sends 40 messages a second at most. The burst is for what has waited in a link that stalled, or on a school's
// server while the desk was away.
const (
	mostPerS  = 100
	mostBurst = 2 * mostWaiting
	shutOut   = 10 * time.Second
)

// guard counts what each seat sends, and shuts out one that floods. It has a lock of its own, so that a flood does
// not hold the desk's.
type guard struct {
	mu    sync.Mutex
	seats map[room.SeatID]*allowance
}

type allowance struct {
	limiter    *rate.Limiter
	seen       time.Time
	outUntil   time.Time
	disconnect []func() // its last few connections to the desk's own server
}

func newGuard() *guard { return &guard{seats: map[room.SeatID]*allowance{}} }

func (g *guard) of(seat room.SeatID) *allowance {
	a := g.seats[seat]
	if a == nil {
		a = &allowance{limiter: rate.NewLimiter(mostPerS, mostBurst)}
		g.seats[seat] = a
	}
	a.seen = time.Now()
	return a
}

// mostPerSeat is how many connections a key may have. A cab that is started again finds its old one still there.
const mostPerSeat = 4

// enter notes a connection, and reports whether the seat may make one.
func (g *guard) enter(seat room.SeatID, disconnect func()) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	a := g.of(seat)
	if a.seen.Before(a.outUntil) {
		return false
	}
	if a.disconnect = append(a.disconnect, disconnect); len(a.disconnect) > mostPerSeat {
		go a.disconnect[0]()
		a.disconnect = a.disconnect[1:]
	}
	return true
}

// allow counts a message. It also reports whether this is the one that shuts the seat out.
func (g *guard) allow(seat room.SeatID) (allowed, floods bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	a := g.of(seat)
	if a.seen.Before(a.outUntil) {
		return false, false
	}
	if a.limiter.AllowN(a.seen, 1) {
		return true, false
	}
	for _, disconnect := range a.disconnect {
		go disconnect()
	}
	a.outUntil, a.disconnect = a.seen.Add(shutOut), nil
	return false, true
}

// forget drops the seats that have long been silent.
func (g *guard) forget() {
	g.mu.Lock()
	defer g.mu.Unlock()
	for seat, a := range g.seats {
		if time.Since(a.seen) > 10*time.Minute {
			delete(g.seats, seat)
		}
	}
}
