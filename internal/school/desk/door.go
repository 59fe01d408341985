package desk

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"cabsim/internal/base/crash"
	"cabsim/internal/base/version"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const (
	mostCabs  = 1000
	mostNonce = 64

	// Of each kind of message, waiting for the desk.
	mostQueued      = 16 * mostCabs
	mostQueuedBytes = 8 << 20
)

// listen begins to answer cabs. Each kind of message has a goroutine and a queue of its own, so a flood of one does
// not hold up the others.
func (d *Desk) listen() error {
	for topic, answer := range map[room.Topic]func(room.SeatID, *nats.Msg){room.HelloTopic: d.hello, room.JoinTopic: d.join, room.BeatTopic: d.beat} {
		err := d.wire.subscribe(d.wire.name.Subject(topic, room.AnySeat), func(m *nats.Msg) {
			if seat := seatOf(m.Subject); d.passes(seat, m.Data) {
				answer(seat, m)
			}
		})
		if err != nil {
			return err
		}
	}
	if err := d.countStreams(); err != nil {
		return err
	}
	if err := d.wire.persist(d.ctx, d.wire.conn.FlushWithContext); err != nil {
		return text.Error("wire.not_opened", d.cannotStore(err))
	}
	return nil
}

// countStreams has the guard count what a cab sends to its consumer and to the stream of reports too, which the desk's
// own server answers by itself. A stream that is full would hide a flood from the desk that reads it.
func (d *Desk) countStreams() error {
	if d.wire.server == nil {
		return nil
	}
	subjects := consumerSubjects(jetstream.DefaultAPIPrefix, d.wire.name, room.AnySeat)
	for _, subject := range append(subjects, d.wire.name.Subject(room.ReportTopic, room.AnySeat)) {
		at := strings.Index(subject, string(room.AnySeat))
		err := d.wire.subscribe(subject, func(m *nats.Msg) {
			seat, _, _ := strings.Cut(m.Subject[at:], ".")
			d.counted(room.SeatID(seat))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *wire) subscribe(subject string, take nats.MsgHandler) error {
	subscription, err := w.conn.Subscribe(subject, func(m *nats.Msg) {
		defer crash.Guard()
		take(m)
	})
	if err != nil {
		return err
	}
	return subscription.SetPendingLimits(mostQueued, mostQueuedBytes)
}

func seatOf(subject string) room.SeatID {
	return room.SeatID(subject[strings.LastIndex(subject, ".")+1:])
}

// reply answers only into the seat's own inbox, or the desk could be made to publish anywhere. On the desk's own
// server the subject is the server's, and leads into the cabs' account.
func (d *Desk) reply(seat room.SeatID, to *nats.Msg, data []byte, err error) {
	if err == nil && (d.wire.server != nil || strings.HasPrefix(to.Reply, d.wire.name.Subject(room.InboxTopic, seat)+".")) {
		_ = to.Respond(data) // the cab asks again
	}
}

func (d *Desk) hello(seat room.SeatID, m *nats.Msg) {
	if len(m.Data) > mostNonce {
		return
	}
	card := room.Card{Protocol: room.Protocol, Version: version.String(), Revision: record.Current(), Box: d.key.Box(), Nonce: string(m.Data)}
	d.with(func() { card.Life, d.troubles.reached = room.Life(d.now.UnixMicro()), true })
	data, err := room.Write(d.key, m.Subject, "", card)
	d.reply(seat, m, data, err)
}

func (d *Desk) join(seat room.SeatID, m *nats.Msg) {
	request, letter, err := room.Read[room.Join](d.key, m.Subject, m.Data)
	if err != nil || letter.From != seat || letter.Box == "" {
		return
	}
	request.PC = label(request.PC)
	d.lobby.serve(asking{seat, request.Life}, func() {
		welcome, ok := d.welcome(seat, request)
		if ok {
			welcome.Life = request.Life
			data, err := room.Write(d.key, m.Subject, letter.Box, welcome)
			d.reply(seat, m, data, err)
		}
	})
}

// label makes a cab's own words fit to show.
func label(words string) string {
	tidied, _ := saves.Trainee{Name: fmt.Sprintf("%.30s", words)}.Tidied() // nothing will do
	return cmp.Or(tidied.Name, "?")
}

// welcome is not ok if there is to be no answer.
func (d *Desk) welcome(seat room.SeatID, request room.Join) (welcome room.Welcome, ok bool) {
	if request.Protocol != room.Protocol || request.Revision != record.Current() {
		d.with(func() {
			d.troubles.mention(text.Of("wire.cab_version", request.PC, label(request.Version), version.String()))
		})
		why := text.Of("wire.other_version", version.String(), record.Current().String(), label(request.Version), request.Revision.String())
		return room.Welcome{Refusal: why}, true
	}
	if request.Trainee == (saves.Trainee{}) {
		d.with(func() { welcome.Roster = d.Roster })
		return welcome, true
	}
	if d.wire.server != nil && d.Snapshot().cannotStore() { // a school's cluster may only be choosing a leader
		return room.Welcome{Refusal: text.Of("wire.desk_cannot_store"), Passing: true}, true
	}
	ctx, cancel := context.WithTimeout(d.ctx, 2*callPatience) // the cab asks again
	defer cancel()
	if !d.caughtUp(ctx) { // a cab that was killed may have reports that are not read yet
		return welcome, false
	}
	d.with(func() { welcome, ok = usher{d.class}.admit(seat, request) })
	if !ok || !welcome.Refusal.IsZero() {
		return welcome, ok
	}
	welcome.Secret = d.secret(seat)
	return welcome, d.wire.makeInbox(ctx, seat) == nil && d.committed(ctx)
}

func (d *Desk) secret(seat room.SeatID) []byte { return d.key.Secret("seat " + string(seat)) }
