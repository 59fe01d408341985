package trials

import (
	"context"
	"net"
	"net/netip"
	"sync"
	"testing"
	"time"
)

// relay is a bad link to one server.
type relay struct {
	address netip.AddrPort
	to      string
	delay   time.Duration // each way

	mu         sync.Mutex
	open       context.Context // ends the connections made so far
	cut        context.CancelFunc
	stuckUntil time.Time
}

func newRelay(t testing.TB, to string, delay time.Duration) *relay {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	r := &relay{address: netip.MustParseAddrPort(l.Addr().String()), to: to, delay: delay}
	r.open, r.cut = context.WithCancel(context.Background())
	t.Cleanup(func() {
		_ = l.Close()
		r.drop(0)
	})
	go func() {
		for near, err := l.Accept(); err == nil; near, err = l.Accept() {
			go r.join(near)
		}
	}()
	return r
}

// stall holds everything back for a time, as a busy wireless network does.
func (r *relay) stall(length time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.stuckUntil = time.Now().Add(length)
}

// drop loses every connection with whatever is under way, and lets no new one through for a time.
func (r *relay) drop(length time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.cut()
	r.open, r.cut = context.WithCancel(context.Background())
	r.stuckUntil = time.Now().Add(length)
}

func (r *relay) now() (open context.Context, stuckUntil time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.open, r.stuckUntil
}

func (r *relay) join(near net.Conn) {
	defer func() { _ = near.Close() }()
	far, err := net.Dial("tcp", r.to)
	if err != nil {
		return
	}
	defer func() { _ = far.Close() }()
	open, _ := r.now()
	ctx, end := context.WithCancel(open)
	go r.carry(ctx, end, near, far)
	go r.carry(ctx, end, far, near)
	<-ctx.Done()
}

func (r *relay) carry(ctx context.Context, end context.CancelFunc, from, to net.Conn) {
	defer end()
	type packet struct {
		data []byte
		due  time.Time
	}
	underWay := make(chan packet, 1024)
	go func() {
		defer close(underWay)
		for buffer := make([]byte, 32<<10); ; {
			n, err := from.Read(buffer)
			if err != nil {
				return
			}
			select {
			case underWay <- packet{append([]byte(nil), buffer[:n]...), time.Now().Add(r.delay)}:
			case <-ctx.Done():
				return
			}
		}
	}()
	for p := range underWay {
		_, stuckUntil := r.now()
		select {
		case <-time.After(max(time.Until(p.due), time.Until(stuckUntil))):
		case <-ctx.Done():
			return
		}
		if _, err := to.Write(p.data); err != nil {
			return
		}
	}
}
