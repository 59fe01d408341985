package room

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"os"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/nats-io/nats.go"

	"cabsim/internal/base/version"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const (
	dialPatience = 5 * time.Second
	askPatience  = 20 * time.Second // a cluster may be choosing a leader
	askAgain     = 2 * time.Second
)

// Options are what a cab may remember from the last time.
type Options struct {
	Servers []string // from Link.Servers, which finds a cluster when the node in the code is down
}

// Persistent are the options with which a connection outlives any break in the network.
func Persistent() []nats.Option {
	return []nats.Option{
		nats.Timeout(dialPatience), nats.MaxReconnects(-1), nats.IgnoreAuthErrorAbort(),
		nats.ReconnectWait(250 * time.Millisecond), nats.ReconnectJitter(250*time.Millisecond, 250*time.Millisecond),
		nats.PingInterval(2 * time.Second), nats.MaxPingsOutstanding(4), nats.FlusherTimeout(dialPatience),
		nats.ReconnectBufSize(-1), // whatever matters is sent again until it is stored
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}),
	}
}

// Credentials shows a desk's own server whose connection this is.
func (k Key) Credentials() nats.Option {
	return nats.Nkey(string(k.Seat()), func(nonce []byte) ([]byte, error) { return ed25519.Sign(k.Private(), nonce), nil })
}

var errOtherDesk = errors.New("the key is not the code's")

// Connect opens a cab's connection to the server that a code names.
func Connect(code Code, key Key, o Options) (*nats.Conn, error) {
	options := append(Persistent(), nats.DontRandomize(), nats.CustomInboxPrefix(code.Room.Subject(InboxTopic, key.Seat())))
	servers := code.Address.String()
	if !code.Shared {
		conn, err := nats.Connect(servers, append(options, key.Credentials(), nats.Secure(pinned(code.Room)))...)
		return conn, unreachable(code, err)
	}
	servers = strings.Join(append([]string{servers}, o.Servers...), ",")
	conn, err := nats.Connect(servers, options...)
	if errors.Is(err, nats.ErrTLS) {
		// A code has no host name to check a certificate against. The cab tells the server no secret, and knows
		// its desk by the signature on the card.
		conn, err = nats.Connect(servers, append(options, nats.Secure(&tls.Config{InsecureSkipVerify: true}))...)
	}
	return conn, unreachable(code, err)
}

// pinned trusts the one key that the room is named after, in place of any authority.
func pinned(room Name) *tls.Config {
	return &tls.Config{MinVersion: tls.VersionTLS13, InsecureSkipVerify: true, VerifyConnection: func(s tls.ConnectionState) error {
		key, ok := s.PeerCertificates[0].PublicKey.(ed25519.PublicKey)
		if !ok || NameOf(key) != room {
			return errOtherDesk
		}
		return nil
	}}
}

// windowsRefused is ECONNREFUSED as Windows numbers it.
const windowsRefused syscall.Errno = 10061

func unreachable(code Code, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errOtherDesk), errors.Is(err, nats.ErrSecureConnWanted), errors.Is(err, nats.ErrNoInfoReceived):
		return text.Error("wire.other_desk", code.Address.String())
	case errors.Is(err, nats.ErrAuthorization) && code.Shared:
		return text.Error("wire.server_refuses", code.Address.String())
	case errors.Is(err, nats.ErrAuthorization):
		return text.Error("wire.shut_out")
	case code.Shared:
		return Unreachable{text.Of("wire.server_silent", code.Address.String(), int(code.Address.Port()))}
	case errors.Is(err, nats.ErrNoServers), errors.Is(err, syscall.ECONNREFUSED), runtime.GOOS == "windows" && errors.Is(err, windowsRefused):
		return Unreachable{text.Of("wire.not_open", code.Address.String())}
	}
	return Unreachable{text.Of("wire.no_answer", code.Address.String(), int(code.Address.Port()))}
}

// Unreachable is a failure that may pass, so that it is worth trying again.
type Unreachable struct{ Why text.Text }

func (u Unreachable) Error() string { return u.Why.En }

// Explain gives the reason in both languages.
func (u Unreachable) Explain() text.Text { return u.Why }

// Caller is a cab during the handshake.
type Caller struct {
	Conn *nats.Conn
	Code Code
	Key  Key

	// The desk may have acted on a join whose answer never came. To ask again as a new life would be taken for a
	// restart, and cost a try.
	unanswered    Life
	unansweredFor saves.Trainee
}

// Hello gets the desk's card, and refuses a desk of another version.
func (c *Caller) Hello(ctx context.Context) (card Card, desk SeatID, err error) {
	subject, nonce := c.Code.Room.Subject(HelloTopic, c.Key.Seat()), rand.Text()
	err = c.ask(ctx, subject, []byte(nonce), func(answer []byte) bool {
		got, letter, err := Read[Card](c.Key, subject, answer)
		card, desk = got, letter.From
		return err == nil && card.Nonce == nonce && NameOf(desk.public()) == c.Code.Room
	})
	if err == nil && (card.Protocol != Protocol || card.Revision != record.Current()) {
		// The desk is told too, if it can understand, so that the instructor sees which PC it is.
		if letter, err := c.letter(card, saves.Trainee{}); err == nil && c.Conn.Publish(c.Code.Room.Subject(JoinTopic, c.Key.Seat()), letter) == nil {
			_ = c.Conn.FlushTimeout(askAgain)
		}
		err = text.Error("wire.other_version", card.Version, card.Revision.String(), version.String(), record.Current().String())
	}
	return card, desk, err
}

func (c *Caller) letter(card Card, trainee saves.Trainee) ([]byte, error) {
	pc, _ := os.Hostname() // it only helps the instructor to find the cab
	join := Join{Protocol: Protocol, Version: version.String(), Revision: record.Current(), Life: card.Life, PC: pc, Trainee: trainee}
	return Write(c.Key, c.Code.Room.Subject(JoinTopic, c.Key.Seat()), card.Box, join)
}

// Join asks for a trainee's seat, or with no trainee for the roster.
func (c *Caller) Join(ctx context.Context, trainee saves.Trainee) (welcome Welcome, err error) {
	card, desk, err := c.Hello(ctx)
	if err != nil {
		return welcome, err
	}
	if c.unanswered != 0 && c.unansweredFor == trainee {
		card.Life = c.unanswered
	}
	c.unanswered, c.unansweredFor = card.Life, trainee
	request, err := c.letter(card, trainee)
	if err != nil {
		return welcome, err
	}
	subject := c.Code.Room.Subject(JoinTopic, c.Key.Seat())
	err = c.ask(ctx, subject, request, func(answer []byte) bool {
		got, letter, err := Read[Welcome](c.Key, subject, answer)
		welcome = got
		return err == nil && letter.From == desk && got.Life == card.Life
	})
	if err != nil { // the desk is there, since it gave its card
		return Welcome{}, Unreachable{text.Of("wire.busy")}
	}
	if welcome.Passing {
		return Welcome{}, Unreachable{welcome.Refusal}
	}
	c.unanswered = 0
	if !welcome.Refusal.IsZero() {
		return Welcome{}, Refused{welcome.Refusal}
	}
	return welcome, nil
}

// Refused is the desk's reason for giving a cab no seat.
type Refused struct{ Why text.Text }

func (r Refused) Error() string { return r.Why.En }

// Explain gives the reason in both languages.
func (r Refused) Explain() text.Text { return r.Why }

// ask repeats a request until a genuine answer comes. On a shared server somebody else may answer first.
func (c *Caller) ask(ctx context.Context, subject string, request []byte, genuine func(answer []byte) bool) error {
	answers, inbox := make(chan *nats.Msg, 64), c.Conn.NewInbox()
	silent := Unreachable{text.Of("wire.not_open", c.Code.Address.String())}
	subscription, err := c.Conn.ChanSubscribe(inbox, answers)
	if err != nil {
		return silent
	}
	defer func() { _ = subscription.Unsubscribe() }()
	ctx, cancel := context.WithTimeout(ctx, askPatience)
	defer cancel()
	again := time.NewTicker(askAgain)
	defer again.Stop()
	_ = c.Conn.PublishRequest(subject, inbox, request) // if it fails, it is made again
	for {
		select {
		case answer := <-answers:
			if genuine(answer.Data) {
				return nil
			}
		case <-again.C:
			_ = c.Conn.PublishRequest(subject, inbox, request)
		case <-ctx.Done():
			return silent
		}
	}
}
