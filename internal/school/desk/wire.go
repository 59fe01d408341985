package desk

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
)

const (
	callPatience  = 5 * time.Second
	startPatience = time.Minute // a cluster may be choosing its leaders, and may need several rounds
	retryGap      = 250 * time.Millisecond

	// mostWaiting is how many of one seat's reports the stream holds. Beyond that its cab waits, and nobody else.
	mostWaiting = 256
	// keptFor is how long the server keeps what is meant for a cab that has gone.
	keptFor = 24 * time.Hour

	journalTopic room.Topic = "journal"
)

// wire is the desk's connection, with the server behind it if that is the desk's own.
type wire struct {
	name    room.Name
	codes   []room.Code
	server  *server.Server // nil if it is the school's
	conn    *nats.Conn
	js      jetstream.JetStream
	streams map[room.Topic]jetstream.Stream
	notice  text.Text // for the instructor, if there is one

	// As they were when it connected, since a connection that is between two nodes knows neither.
	mostBytes int64 // of a message
	clustered bool
}

func openWire(ctx context.Context, o Options, folder string, key room.Key, g *guard) (*wire, error) {
	w := &wire{name: room.NameOf(key.Public()), streams: map[room.Topic]jetstream.Stream{}}
	var err error
	switch {
	case o.Server != "" && o.Listen != "":
		err = text.Error("wire.listen_and_server")
	case o.Server != "":
		err = w.useServer(o.Server)
	default:
		err = w.serve(o.Listen, folder, key, g)
	}
	if err == nil {
		w.mostBytes, w.clustered = w.conn.MaxPayload(), w.conn.ConnectedClusterName() != ""
		w.js, err = jetstream.New(w.conn)
	}
	if err == nil {
		err = w.makeStreams(ctx, folder)
	}
	if err != nil {
		w.close()
		return nil, err
	}
	return w, nil
}

func (w *wire) serve(listen, folder string, key room.Key, g *guard) error {
	last, notice, err := readAddress(folder)
	if err != nil {
		return err
	}
	w.notice = notice
	bind, shown, err := chooseAddress(listen, last, ownAddresses)
	if err != nil {
		return err
	}
	if bind, err = freePort(bind, last.Port()); err != nil {
		return err
	}
	if w.server, err = startServer(bind, folder, key, w.name, g); err != nil {
		return err
	}
	port := w.server.Addr().(*net.TCPAddr).AddrPort().Port()
	w.codes = []room.Code{{Address: netip.AddrPortFrom(shown, port), Room: w.name}}
	if err := writeAddress(folder, w.codes[0].Address); err != nil {
		return err
	}
	w.conn, err = nats.Connect("", append(room.Persistent(), nats.Timeout(startPatience), nats.InProcessServer(w.server), key.Credentials())...)
	return err
}

func (w *wire) useServer(servers string) (err error) {
	if w.codes, err = serverCodes(servers, w.name); err != nil {
		return err
	}
	w.conn, err = nats.Connect(servers, room.Persistent()...)
	switch {
	case errors.Is(err, nats.ErrAuthorization), err == nil && w.takenForCab():
		return text.Error("wire.server_password", w.codes[0].Address.String())
	case err != nil:
		return text.Error("wire.no_server", w.codes[0].Address.String(), err)
	}
	return nil
}

// takenForCab reports whether the server forbids this connection the room's subjects. One that lets cabs in without
// a password lets such a desk in as a cab, and would then only leave its requests unanswered.
func (w *wire) takenForCab() bool {
	trial, err := w.conn.SubscribeSync(w.name.Subject(room.HelloTopic, room.AnySeat))
	if err != nil {
		return false
	}
	_ = trial.Unsubscribe()
	_ = w.conn.FlushTimeout(2 * callPatience) // a refusal comes before its answer
	return errors.Is(w.conn.LastError(), nats.ErrPermissionViolation)
}

func (w *wire) makeStreams(ctx context.Context, folder string) error {
	configs := map[room.Topic]jetstream.StreamConfig{
		room.ReportTopic: {
			MaxMsgSize: room.MostCabBytes, MaxMsgsPerSubject: mostWaiting, MaxMsgs: mostWaiting * mostCabs,
			Discard: jetstream.DiscardNew, DiscardNewPerSubject: true,
		},
		room.OrderTopic: {Retention: jetstream.WorkQueuePolicy, MaxAge: keptFor},
		journalTopic:    {},
	}
	for topic, config := range configs {
		config.Name, config.Subjects = w.name.Stream(topic), []string{w.name.Subject(topic, room.AnySeat)}
		config.Storage, config.Duplicates = jetstream.FileStorage, time.Minute
		if topic == room.ReportTopic && w.server != nil {
			// A sync for each report would tie the room to the disk's speed. A cab sends again any that a kill loses.
			config.PersistMode = jetstream.AsyncPersistMode
		}
		err := w.persist(ctx, func(ctx context.Context) (err error) {
			w.streams[topic], err = w.makeStream(ctx, config)
			return err
		})
		switch {
		case err == nil:
		case w.server != nil:
			return text.Error("wire.server_failed", folder, err)
		default:
			return text.Error("wire.no_jetstream", w.codes[0].Address.String(), err)
		}
	}
	return nil
}

// makeStream leaves alone a stream that is there, since a cluster with a node down cannot place three copies anew.
func (w *wire) makeStream(ctx context.Context, config jetstream.StreamConfig) (jetstream.Stream, error) {
	stream, err := w.js.Stream(ctx, config.Name)
	if !errors.Is(err, jetstream.ErrStreamNotFound) {
		return stream, err
	}
	if w.clustered {
		config.Replicas = 3
	}
	for {
		stream, err = w.js.CreateStream(ctx, config)
		if config.Replicas <= 1 || !refusedAs(err, server.JSClusterNoPeersErrF, server.JSStreamReplicasNotSupportedErr) ||
			len(w.conn.Servers()) >= config.Replicas {
			return stream, err
		}
		config.Replicas-- // the cluster is smaller than that
	}
}

func refusedAs(err error, codes ...server.ErrorIdentifier) bool {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	for _, code := range codes {
		if ok && refusal.ErrorCode == jetstream.ErrorCode(code) {
			return true
		}
	}
	return false
}

// persist makes a call until it works, or it is plain that it will not.
func (w *wire) persist(ctx context.Context, call func(context.Context) error) error {
	for began := time.Now(); ; time.Sleep(retryGap) {
		try, cancel := context.WithTimeout(ctx, callPatience)
		err := call(try)
		cancel()
		if err == nil || w.refuses(err) || ctx.Err() != nil || time.Since(began) > startPatience {
			return err
		}
	}
}

// refuses reports whether an error is a lone server's answer, which stands. Its silence may only be that of a busy PC.
func (w *wire) refuses(err error) bool {
	_, answered := errors.AsType[*jetstream.APIError](err)
	return !w.clustered && (answered || errors.Is(err, nats.ErrNoResponders))
}

// extent is how far a stream goes. While it has no leader any node answers for it, and that one's copy may be behind.
func (w *wire) extent(ctx context.Context, topic room.Topic) (state jetstream.StreamState, err error) {
	err = w.persist(ctx, func(ctx context.Context) error {
		stream, err := w.js.Stream(ctx, w.name.Stream(topic)) // one of its own, since a Stream keeps what it was told
		if err != nil {
			return err
		}
		info := stream.CachedInfo()
		if w.clustered && info.Cluster != nil && info.Cluster.Leader == "" {
			return server.NewJSClusterNotAvailError()
		}
		state = info.State
		return nil
	})
	return state, err
}

// resumeAt is the last report that need not be read, given the last that the journal has taken in.
func (w *wire) resumeAt(ctx context.Context, consumed uint64) (uint64, error) {
	state, err := w.extent(ctx, room.ReportTopic)
	if err != nil {
		return 0, text.Error("wire.no_jetstream", w.codes[0].Address.String(), err)
	}
	if consumed > state.LastSeq { // the stream has been made anew
		consumed = 0
	}
	return max(consumed, max(state.FirstSeq, 1)-1), nil
}

// follow gives each message of a stream after one, in order, for as long as take wants more and the context lasts.
func (w *wire) follow(ctx context.Context, topic room.Topic, after uint64, take func(sequence uint64, m jetstream.Msg) (more bool)) error {
	try, cancel := context.WithTimeout(ctx, callPatience)
	defer cancel()
	consumer, err := w.js.OrderedConsumer(try, w.name.Stream(topic), jetstream.OrderedConsumerConfig{
		DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: after + 1, InactiveThreshold: 30 * time.Second,
		MaxResetAttempts: 1, // the caller tries again sooner than the library would, and can be stopped
	})
	if err != nil {
		return err
	}
	messages, err := consumer.Messages(jetstream.PullMaxBytes(4<<20), jetstream.PullExpiry(callPatience), jetstream.PullHeartbeat(time.Second))
	if err != nil {
		return err
	}
	defer messages.Stop()
	for {
		message, err := messages.Next(jetstream.NextContext(ctx))
		if err != nil {
			return err
		}
		about, err := message.Metadata()
		if err != nil || !take(about.Sequence.Stream, message) {
			return err
		}
	}
}

// purge drops a stream's messages up to one. If it fails, the next one does its work.
func (w *wire) purge(ctx context.Context, topic room.Topic, upTo uint64) bool {
	ctx, cancel := context.WithTimeout(ctx, callPatience)
	defer cancel()
	return w.streams[topic].Purge(ctx, jetstream.WithPurgeSequence(upTo+1)) == nil
}

// makeInbox makes the consumer from which a seat takes its orders, one at a time.
func (w *wire) makeInbox(ctx context.Context, seat room.SeatID) error {
	ctx, cancel := context.WithTimeout(ctx, callPatience)
	defer cancel()
	_, err := w.js.Consumer(ctx, w.name.Stream(room.OrderTopic), string(seat))
	if !errors.Is(err, jetstream.ErrConsumerNotFound) {
		return err
	}
	_, err = w.js.CreateConsumer(ctx, w.name.Stream(room.OrderTopic), jetstream.ConsumerConfig{
		Durable: string(seat), FilterSubject: w.name.Subject(room.OrderTopic, seat), AckPolicy: jetstream.AckExplicitPolicy,
		MaxAckPending: 1, AckWait: 2 * time.Second, MaxWaiting: 16, MaxRequestExpires: 10 * time.Second, InactiveThreshold: keptFor,
	})
	return err
}

func (w *wire) dropInbox(ctx context.Context, seat room.SeatID) {
	ctx, cancel := context.WithTimeout(ctx, callPatience)
	defer cancel()
	_ = w.js.DeleteConsumer(ctx, w.name.Stream(room.OrderTopic), string(seat)) // the server does so in a day anyway
}

func (w *wire) close() {
	if w.conn != nil {
		w.conn.Close()
	}
	if w.server != nil {
		w.server.Shutdown()
		w.server.WaitForShutdown()
	}
}
