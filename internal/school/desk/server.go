package desk

import (
	"cmp"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"fmt"
	"net/netip"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
)

const (
	mostConnections = 1000
	mostFromOnePC   = 16
)

// accounts keeps cabs in an account with no JetStream, into which only a seat's own few subjects are imported.
// Permissions alone would not do: they do not cover the subject at which a request asks to be answered, so a cab
// could have the server itself send a message to JetStream's API or to the journal.
func accounts(name room.Name) string {
	var exports, imports strings.Builder
	for _, subject := range seatSubjects(name, room.AnySeat) {
		within := strings.Replace(subject, room.OwnServerAPI, jetstream.DefaultAPIPrefix, 1)
		fmt.Fprintf(&exports, "{service: %q, response_type: stream, response_threshold: %q}\n", within, "10s")
		fmt.Fprintf(&imports, "{service: {account: desk, subject: %q}, to: %q}\n", within, subject)
	}
	return fmt.Sprintf(`accounts {
		desk { jetstream: enabled, exports: [%s] }
		cabs { limits: {max_connections: %d, max_payload: %d}, imports: [%s] }
	}`, &exports, mostConnections, room.MostCabBytes, &imports)
}

// seatSubjects is all that a seat may publish to.
func seatSubjects(name room.Name, seat room.SeatID) []string {
	return append(consumerSubjects(room.OwnServerAPI, name, seat),
		name.Subject(room.HelloTopic, seat), name.Subject(room.JoinTopic, seat),
		name.Subject(room.BeatTopic, seat), name.Subject(room.ReportTopic, seat))
}

// consumerSubjects is how a seat takes its orders.
func consumerSubjects(api string, name room.Name, seat room.SeatID) []string {
	consumer := name.Stream(room.OrderTopic) + "." + string(seat)
	return []string{api + "CONSUMER.INFO." + consumer, api + "CONSUMER.MSG.NEXT." + consumer, "$JS.ACK." + consumer + ".>"}
}

// startServer runs a NATS server within the program.
func startServer(bind netip.AddrPort, folder string, key room.Key, name room.Name, g *guard) (*server.Server, error) {
	var o server.Options
	if err := o.ProcessConfigString(accounts(name)); err != nil {
		return nil, err
	}
	certificate, err := selfSigned(key)
	if err != nil {
		return nil, err
	}
	keeper := &doorkeeper{name: name, desk: key.Seat(), guard: g, connections: map[netip.Addr][]uint64{}}
	o.Host, o.Port, o.NoSigs, o.NoLog = bind.Addr().String(), cmp.Or(int(bind.Port()), server.RANDOM_PORT), true, true
	o.JetStream, o.StoreDir, o.SyncAlways, o.DisableJetStreamBanner = true, folder, true, true
	o.TLSConfig, o.TLSTimeout = &tls.Config{MinVersion: tls.VersionTLS13, Certificates: []tls.Certificate{certificate}}, 10
	o.CustomClientAuthentication, o.AlwaysEnableNonce, o.AuthTimeout = keeper, true, 10
	o.MaxSubs, o.MaxConn, o.PingInterval, o.MaxPingsOut = 16, 2*mostConnections, 5*time.Second, 3
	o.MaxPending, o.WriteDeadline = 8<<20, 5*time.Second
	s, err := server.NewServer(&o)
	if err != nil {
		return nil, err
	}
	keeper.server = s
	var log lastError
	s.SetLogger(&log, false, false)
	s.Start()
	for began := time.Now(); log.fatal.Load() == nil && time.Since(began) < startPatience; {
		if s.ReadyForConnections(retryGap) {
			return s, nil
		}
	}
	s.Shutdown()
	return nil, text.Error("wire.server_failed", folder, log.String())
}

// selfSigned makes a certificate that only carries the key. A cab checks nothing else in it.
func selfSigned(key room.Key) (tls.Certificate, error) {
	template := &x509.Certificate{NotAfter: time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)}
	der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key.Private())
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key.Private()}, err
}

// doorkeeper lets in any key that proves itself, and gives it the permissions of its own seat.
type doorkeeper struct {
	name   room.Name
	desk   room.SeatID
	guard  *guard
	server *server.Server

	mu          sync.Mutex
	connections map[netip.Addr][]uint64
}

// Check is called by the server for each connection.
func (k *doorkeeper) Check(c server.ClientAuthentication) bool {
	seat := room.SeatID(c.GetOpts().Nkey)
	signature, err := base64.RawURLEncoding.DecodeString(c.GetOpts().Sig)
	if err != nil || c.Kind() != server.CLIENT || len(c.GetNonce()) == 0 || !seat.Verify(c.GetNonce(), signature) {
		return false
	}
	user, account := &server.User{}, "desk"
	if seat != k.desk {
		id := c.GetID()
		if !k.hasRoomFor(c) || !k.guard.enter(seat, func() { _ = k.server.DisconnectClientByID(id) }) {
			return false
		}
		account, user.Permissions = "cabs", &server.Permissions{
			Publish:   &server.SubjectPermission{Allow: seatSubjects(k.name, seat)},
			Subscribe: &server.SubjectPermission{Allow: []string{k.name.Subject(room.InboxTopic, seat) + ".>"}},
		}
	}
	if user.Account, err = k.server.LookupAccount(account); err != nil {
		return false
	}
	c.RegisterUser(user)
	return true
}

// hasRoomFor keeps one PC from taking every connection, since keys cost nothing. The desk's own PC is trusted.
func (k *doorkeeper) hasRoomFor(c server.ClientAuthentication) bool {
	from, err := netip.ParseAddrPort(fmt.Sprint(c.RemoteAddress()))
	if err != nil || from.Addr().IsLoopback() {
		return err == nil
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	var open []uint64
	for _, id := range k.connections[from.Addr()] {
		if k.server.GetClient(id) != nil {
			open = append(open, id)
		}
	}
	if len(open) >= mostFromOnePC {
		return false
	}
	k.connections[from.Addr()] = append(open, c.GetID())
	return true
}

// lastError is a server's log. It keeps only why the server could not start.
type lastError struct{ fatal atomic.Pointer[string] }

func (l *lastError) Fatalf(format string, v ...any) { l.fatal.Store(new(fmt.Sprintf(format, v...))) }
func (*lastError) Errorf(string, ...any)            {}
func (*lastError) Warnf(string, ...any)             {}
func (*lastError) Noticef(string, ...any)           {}
func (*lastError) Debugf(string, ...any)            {}
func (*lastError) Tracef(string, ...any)            {}

func (l *lastError) String() string {
	if why := l.fatal.Load(); why != nil {
		return *why
	}
	return "timeout"
}
