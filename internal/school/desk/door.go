package desk

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"cabsim/internal/base/crash"
	"cabsim/internal/base/version"
	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/saves"
)

const (
	mostCabs    = 1000
	mostJoining = 32 // at once
	mostNonce   = 64
)

// listen begins to answer cabs. Each kind of message has a goroutine and a queue of its own, so a flood of one does
// not hold up the others.
func (d *Desk) listen() error {
	joining := make(chan struct{}, mostJoining)
	join := func(seat room.SeatID, m *nats.Msg) {
		joining <- struct{}{}
		go func() {
			defer crash.Guard()
			d.join(seat, m)
			<-joining
		}()
	}
	for topic, answer := range map[room.Topic]func(room.SeatID, *nats.Msg){room.HelloTopic: d.hello, room.JoinTopic: join, room.BeatTopic: d.beat} {
		subscription, err := d.wire.conn.Subscribe(d.wire.name.Subject(topic, room.AnySeat), func(m *nats.Msg) {
			defer crash.Guard()
			if seat := seatOf(m.Subject); d.passes(seat, m.Data) {
				answer(seat, m)
			}
		})
		if err != nil {
			return err
		}
		if err := subscription.SetPendingLimits(16*mostCabs, 16<<20); err != nil {
			return err
		}
	}
	return d.wire.conn.FlushTimeout(callPatience)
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
	d.with(func() { card.Life, d.reached = room.Life(d.now.UnixMicro()), true })
	data, err := room.Write(d.key, m.Subject, "", card)
	d.reply(seat, m, data, err)
}

func (d *Desk) join(seat room.SeatID, m *nats.Msg) {
	request, letter, err := room.Read[room.Join](d.key, m.Subject, m.Data)
	if err != nil || letter.From != seat || letter.Box == "" {
		return
	}
	request.PC = label(request.PC)
	welcome, ok := d.welcome(seat, request)
	if ok {
		welcome.Life = request.Life
		data, err := room.Write(d.key, m.Subject, letter.Box, welcome)
		d.reply(seat, m, data, err)
	}
}

// label makes a cab's own words fit to show.
func label(words string) string {
	tidied, _ := saves.Trainee{Name: fmt.Sprintf("%.30s", words)}.Tidied() // nothing will do
	return cmp.Or(tidied.Name, "?")
}

// welcome is not ok if there is to be no answer.
func (d *Desk) welcome(seat room.SeatID, request room.Join) (welcome room.Welcome, ok bool) {
	if request.Protocol != room.Protocol || request.Revision != record.Current() {
		d.with(func() { d.mention(text.Of("wire.cab_version", request.PC, label(request.Version), version.String())) })
		why := text.Of("wire.other_version", version.String(), record.Current().String(), label(request.Version), request.Revision.String())
		return room.Welcome{Refusal: why}, true
	}
	if request.Trainee == (saves.Trainee{}) {
		d.with(func() { welcome.Roster = d.Roster })
		return welcome, true
	}
	ctx, cancel := context.WithTimeout(d.ctx, startPatience)
	defer cancel()
	if !d.caughtUp(ctx) { // a cab that was killed may have reports that are not read yet
		return welcome, false
	}
	d.with(func() { welcome, ok = d.admit(seat, request) })
	if !ok || !welcome.Refusal.IsZero() {
		return welcome, ok
	}
	welcome.Secret = d.secret(seat)
	return welcome, d.wire.makeInbox(ctx, seat) == nil && d.committed(ctx)
}

func (d *Desk) secret(seat room.SeatID) []byte { return d.key.Secret("seat " + string(seat)) }

// admit decides whether a cab gets the seat that it asks for.
func (c *class) admit(seat room.SeatID, request room.Join) (_ room.Welcome, answer bool) {
	was := c.cabs[seat]
	switch {
	case was != nil && request.Life < was.Life:
		return room.Welcome{}, false
	case was != nil && request.Life == was.Life: // the answer was lost
		return c.welcomeOf(was), true
	}
	trainee, refusal := c.identify(request.Trainee)
	if was == nil && (len(c.cabs) >= mostCabs || len(c.places) >= mostCabs && c.places[IDOf(trainee)] == nil) {
		refusal = text.Of("wire.room_full", mostCabs)
	}
	if refusal.IsZero() {
		refusal = c.objection(c.placeOf(trainee), seat, request.PC)
	}
	if !refusal.IsZero() {
		c.mention(text.Of("wire.refused", request.PC, refusal))
		return room.Welcome{Refusal: refusal}, true
	}
	p := c.placeOf(trainee)
	contested := c.contested(p, seat)
	c.unseat(seat, text.Of("wire.replaced"))
	b := &visit{Seat: seat, Life: request.Life, PC: request.PC, Place: p.id(), heardAt: c.now}
	c.cabs[seat] = b
	c.saveCab(b)
	if contested {
		c.unseat(p.Rival, text.Of("wire.seat_taken", trainee.String()))
		p.Rival = seat
		c.savePlace(p)
	} else {
		c.seat(p, b)
	}
	return c.welcomeOf(b), true
}

// identify finds a trainee on the roster, or without one takes the cab's word.
func (c *class) identify(asked saves.Trainee) (saves.Trainee, text.Text) {
	tidied, err := saves.Trainee{Name: cmp.Or(asked.Name, asked.Number), Number: asked.Number, Class: asked.Class}.Tidied()
	if err != nil {
		return tidied, text.From(err)
	}
	if len(c.Roster) == 0 {
		return tidied, text.Text{}
	}
	i := slices.IndexFunc(c.Roster, func(t saves.Trainee) bool { return strings.EqualFold(string(IDOf(t)), string(IDOf(tidied))) })
	if i < 0 {
		i = slices.IndexFunc(c.Roster, func(t saves.Trainee) bool { return t.Number == "" && t.Name == tidied.Name && !t.ClassDiffers(tidied) })
	}
	if i < 0 {
		return tidied, text.Of("wire.not_on_roster", cmp.Or(tidied.Number, tidied.Name))
	}
	return c.Roster[i], text.Text{}
}

// contested reports whether another cab may still have a right to a trainee's place.
func (c *class) contested(p *place, seat room.SeatID) bool {
	holder := c.cabs[p.Seat]
	switch d := c.openDrive(p); {
	case p.Seat == seat || (holder == nil && d == nil):
		return false
	case d != nil:
		return d.Seat != seat || holder != nil
	case holder.Left:
		return false
	}
	return c.up(holder) || c.now.Sub(c.openedAt) < room.Silence && holder.heardAt.IsZero() && c.resumed || c.sits(p) && c.attended()
}

// objection is why a cab cannot have a place, if there is a reason.
func (c *class) objection(p *place, seat room.SeatID, pc string) text.Text {
	d := c.openDrive(p)
	if c.contested(p, seat) {
		c.flag(p, text.Of("wire.flag_two_cabs", pc))
		c.note(d, record.NoteTwoCabs, 0)
		if !c.attended() || (p.Rival != seat && c.up(c.cabs[p.Rival])) {
			return text.Of("wire.seat_taken", p.Trainee.String())
		}
		return text.Text{}
	}
	if c.attended() || (d != nil && c.mayResume(d)) {
		return text.Text{}
	}
	c.cutShort(d)
	if c.sits(p) && !c.hasTry(p) {
		return text.Of("wire.no_try", p.Trainee.String(), p.Tries)
	}
	return text.Text{}
}

// mayResume reports whether a cab that was restarted can go on without the instructor's word.
func (c *class) mayResume(d *drive) bool { return c.rules.AllowResume || d.Started.IsZero() }

// seat gives a cab a trainee's place.
func (c *class) seat(p *place, b *visit) {
	if p.Seat != b.Seat {
		c.unseat(p.Seat, text.Of("wire.seat_taken", p.Trainee.String()))
	}
	if p.Seat = b.Seat; p.Rival == b.Seat {
		p.Rival = ""
	}
	c.savePlace(p)
	switch d := c.openDrive(p); {
	case d != nil && c.mayResume(d):
		c.resume(d, b)
	case d == nil && !c.attended():
		c.again(p)
	}
	c.deal(p)
}

// unseat takes a cab's place from it, if it has one. Its drive stays open, for the trainee to resume.
func (c *class) unseat(seat room.SeatID, why text.Text) {
	b := c.cabs[seat]
	if b == nil || !b.Unseated.IsZero() {
		return
	}
	b.Unseated, b.Outbox = why, nil
	c.saveCab(b)
	p := c.places[b.Place]
	if p.Seat == seat {
		p.Seat = ""
	}
	if p.Rival == seat {
		p.Rival = ""
	}
	c.savePlace(p)
}

func (c *class) welcomeOf(b *visit) room.Welcome {
	if !b.Unseated.IsZero() {
		return room.Welcome{Refusal: b.Unseated}
	}
	return room.Welcome{Trainee: c.places[b.Place].Trainee, Standing: c.standing(b)}
}

func (c *class) standing(b *visit) room.Standing {
	p := c.places[b.Place]
	switch {
	case p.Rival == b.Seat:
		return room.Standing{Kind: room.Waiting, Why: text.Of("wire.wait_two_cabs", p.Trainee.String())}
	case c.asksToResume(p):
		return room.Standing{Kind: room.Waiting, Why: text.Of("wire.wait_resume")}
	}
	return room.Standing{Kind: room.Seated}
}

func (c *class) asksToResume(p *place) bool {
	d := c.openDrive(p)
	return d != nil && p.Seat != "" && c.driver(d) == nil
}

// forgetCabs drops the cabs that have no place and have gone silent, and gives their seats.
func (c *class) forgetCabs() (gone []room.SeatID) {
	for seat, b := range c.cabs {
		if c.now.Sub(b.heardAt) < time.Minute || c.now.Sub(c.openedAt) < time.Minute {
			continue
		}
		if p := c.places[b.Place]; p != nil && p.Rival == seat {
			c.unseat(seat, text.Of("wire.seat_taken", p.Trainee.String()))
		}
		if !b.Unseated.IsZero() {
			delete(c.cabs, seat)
			gone = append(gone, seat)
		}
	}
	return gone
}
