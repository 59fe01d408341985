package desk

import (
	"bytes"
	"context"
	"crypto/tls"
	"fmt"
	"os"
	"regexp"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"cabsim/internal/school/room"
	"cabsim/internal/school/room/roomtest"
	"cabsim/internal/training/attempt"
)

// schoolServer starts a NATS server on the loopback address.
func schoolServer(t *testing.T, o *server.Options) *server.Server {
	o.Host, o.Port, o.NoSigs, o.NoLog, o.StoreDir = "127.0.0.1", server.RANDOM_PORT, true, true, t.TempDir()
	o.AuthTimeout = patience.Seconds()
	s, err := server.NewServer(o)
	must(t, err)
	s.Start()
	t.Cleanup(func() {
		s.Shutdown()
		s.WaitForShutdown()
	})
	if !s.ReadyForConnections(patience) {
		t.Fatal("the server did not start")
	}
	return s
}

func onServer(o *server.Options, user string) func(*school) {
	return func(s *school) {
		s.options.Listen, s.options.Server = "", "nats://"+user+schoolServer(s.t, o).Addr().String()
	}
}

func onPlainServer(s *school) { onServer(&server.Options{JetStream: true}, "")(s) }

func TestOnAPlainServerNobodyCanReadOrForgeASeat(t *testing.T) {
	s := newSchool(t, onPlainServer, unattended(1))
	spy, err := nats.Connect(s.options.Server)
	must(t, err)
	defer spy.Close()
	overheard := make(chan *nats.Msg, 10_000)
	listening, err := spy.ChanSubscribe("cabsim.>", overheard)
	must(t, err)
	impostor := room.NewKey()
	_, err = spy.Subscribe(s.Code().Room.Subject(room.HelloTopic, room.AnySeat), func(m *nats.Msg) {
		card, _ := room.Write(impostor, m.Subject, "", room.Card{Nonce: string(m.Data), Box: impostor.Box()})
		_ = m.Respond(card)
	})
	must(t, err)
	must(t, spy.Flush())

	c := s.join("1")
	c.Begin()
	c.Do(attempt.Person, "handle B6", 5)
	s.tile("1", "the command shows", func(t *Tile) bool { return t.Commands == 1 })
	must(t, listening.Unsubscribe())
	for range len(overheard) {
		m := <-overheard
		for _, secret := range []string{"Trainee 1", "handle B6", "the horn"} {
			if bytes.Contains(m.Data, []byte(secret)) {
				t.Errorf("%s gives away %q", m.Subject, secret)
			}
		}
		for range 3 { // the join, the orders, the reports and the journal's entries, again and garbled
			must(t, spy.Publish(m.Subject, m.Data))
			must(t, spy.Publish(m.Subject, m.Data[:len(m.Data)/2]))
		}
	}
	eventually(t, "the instructor is told", func() bool { return len(s.Snapshot().Problems) > 0 })
	s.kill()
	s.open()
	s.goesOn(c)
	if tile := s.tile("1", "it is marked", func(t *Tile) bool { return t.Phase == Over }); tile.Commands != 3 || tile.Tries != 1 {
		t.Errorf("got %+v", tile)
	}
}

func TestOrdersThatAServerLosesAreSentAgain(t *testing.T) {
	s := newSchool(t, onPlainServer)
	c := s.join("1")
	s.sit(1)
	s.tile("1", "it is loaded", func(t *Tile) bool { return t.Steps > 0 })
	s.Pause(nil) // the cab has not taken the lesson yet, so these wait behind it
	s.Start(nil)
	s.Pause(nil)
	s.Start(nil)
	s.stored(c.Key, 5)
	must(t, s.wire.streams[room.OrderTopic].Purge(t.Context()))
	c.Begin()
	go func() { // later orders keep coming, and must not put off the lost ones
		for s.await(nil, 100*time.Millisecond) {
			s.with(func() {
				b := s.cabs[c.Key.Seat()]
				b.awaitedAt = b.awaitedAt.Add(-time.Second)
				s.tellStanding(b)
			})
		}
	}()
	for _, clock := range []room.Clock{room.Paused, room.Running, room.Paused, room.Running} {
		if o := c.Await("the next", func(room.Order) bool { return true }); o.Clock != clock {
			t.Fatalf("got %+v", o)
		}
	}
}

func TestReportsThatAServerLosesAreSentAgain(t *testing.T) {
	s, c := examRoom(t, onPlainServer)
	s.kill()
	c.complete()
	must(t, c.Flush(t.Context()))
	conn, err := nats.Connect(s.options.Server)
	must(t, err)
	defer conn.Close()
	_, err = conn.Request("$JS.API.STREAM.PURGE."+s.Code().Room.Stream(room.ReportTopic), nil, patience)
	must(t, err)
	s.open()
	if mark := c.mark(); !mark.Passed {
		t.Errorf("got %+v", mark)
	}
}

// The manual's configuration must let a sitting through, and keep a cab from the streams.
func TestTheServerOfTheManual(t *testing.T) {
	page, err := os.ReadFile("../../../docs/classroom-protocol.md")
	must(t, err)
	var o server.Options
	must(t, o.ProcessConfigString(string(regexp.MustCompile("(?s)```conf\n(.*?)```").FindSubmatch(page)[1])))
	s, honest := examRoom(t, onServer(&o, "desk:CHANGE-THIS@"))
	_, err = Open(t.Context(), Options{Folder: t.TempDir(), Server: s.Code().Address.String()})
	refusedWith(t, err, "USER:PASSWORD")
	cab, err := room.Connect(s.Code(), room.NewKey(), room.Options{})
	must(t, err)
	defer cab.Close()
	must(t, cab.Publish("$JS.API.STREAM.DELETE."+s.Code().Room.Stream(journalTopic), nil))
	eventually(t, "it is refused", func() bool { return cab.LastError() != nil })
	s.goesOn(honest)
}

func TestACabUsesTLSWhereTheSchoolsServerHasIt(t *testing.T) {
	certificate, err := selfSigned(room.NewKey())
	must(t, err)
	secure := schoolServer(t, &server.Options{TLSConfig: &tls.Config{Certificates: []tls.Certificate{certificate}}, TLSTimeout: 30})
	codes, err := serverCodes(secure.Addr().String(), "0123456789")
	must(t, err)
	cab, err := room.Connect(codes[0], room.NewKey(), room.Options{})
	must(t, err)
	defer cab.Close()
	_, err = cab.TLSConnectionState()
	must(t, err)
}

func TestAServerThatWillNotDoIsExplained(t *testing.T) {
	t.Parallel()
	goneAt := roomtest.Address(t)
	for at, words := range map[string]string{
		schoolServer(t, &server.Options{}).Addr().String():                             "whether JetStream is on",
		schoolServer(t, &server.Options{Username: "a", Password: "b"}).Addr().String(): "USER:PASSWORD",
		goneAt: "cannot be reached", "http://127.0.0.1": "cannot be read", "127.0.0.1:99999": "cannot be read",
	} {
		_, err := Open(t.Context(), Options{Folder: t.TempDir(), Server: at})
		refusedWith(t, err, words)
	}
	codes, err := serverCodes(goneAt, "0123456789")
	must(t, err)
	_, err = room.Connect(codes[0], room.NewKey(), room.Options{})
	refusedWith(t, err, "try a spare code")
}

// A desk that believed such a node would open without the journal's last entries.
func TestANodeWithNoLeaderIsNotBelieved(t *testing.T) {
	t.Parallel()
	conn, err := nats.Connect(schoolServer(t, &server.Options{}).Addr().String(), nats.Timeout(patience))
	must(t, err)
	defer conn.Close()
	var asked atomic.Int32
	_, err = conn.Subscribe("$JS.API.STREAM.INFO.*", func(m *nats.Msg) {
		last, leader := 7, ""
		if asked.Add(1) > 1 {
			last, leader = 9, "node2"
		}
		_ = m.Respond(fmt.Appendf(nil, `{"state":{"last_seq":%d},"cluster":{"leader":%q}}`, last, leader))
	})
	must(t, err)
	js, err := jetstream.New(conn)
	must(t, err)
	w := &wire{name: "0123456789", conn: conn, js: js, clustered: true}
	if state, err := w.extent(t.Context(), journalTopic); err != nil || state.LastSeq != 9 {
		t.Errorf("got %d, %v", state.LastSeq, err)
	}
}

func TestAnOpeningCanBeGivenUpWhileTheServerIsSilent(t *testing.T) {
	t.Parallel()
	at := schoolServer(t, &server.Options{}).Addr().String()
	silent, err := nats.Connect(at, nats.Timeout(patience))
	must(t, err)
	defer silent.Close()
	ctx, giveUp := context.WithCancel(t.Context())
	defer giveUp()
	_, err = silent.Subscribe("$JS.API.>", func(*nats.Msg) { giveUp() })
	must(t, err)
	must(t, silent.Flush())
	_, err = Open(ctx, Options{Folder: t.TempDir(), Server: at})
	refusedWith(t, err, "stopped before it had opened")
}
