package desk

import (
	"slices"
	"time"

	"cabsim/internal/school/room"
	"cabsim/internal/text"
	"cabsim/internal/training/record"
	"cabsim/lessons"
)

// order is an Order as the journal keeps it. What is large is only named, and is filled in as it is sent: a Set's or
// a Show's lesson and commands from the attempt, and a Record from its file.
type order struct {
	room.Order
	File string `json:"file,omitzero"`
}

// posting is an order that the journal has, on its way to a cab.
type posting struct {
	to *visit
	order
}

// order tells something to a cab, which may be nil, and gives the order's number.
func (c *class) order(b *visit, o order) int {
	if b == nil || b.Left {
		return 0
	}
	b.Orders++
	o.Stamp = room.Stamp{Life: b.Life, Number: b.Orders}
	b.Outbox = append(b.Outbox, o)
	c.unsaved.cab(b)
	c.unsaved.then(func() { c.post(b, o) })
	return o.Number
}

func (c *class) post(b *visit, orders ...order) {
	for _, o := range orders {
		c.sendable = append(c.sendable, posting{b, o})
	}
}

// resendAfter is far longer than JetStream takes to deliver an order again, and doubles with each use.
const resendAfter = 10 * time.Second

// heard drops the orders that a cab has taken. It posts the others again if the stream seems to have lost them,
// which on a shared server somebody else can bring about.
func (c *class) heard(b *visit, number int) {
	waiting := len(b.Outbox)
	b.Outbox = slices.DeleteFunc(b.Outbox, func(o order) bool { return o.Number <= number })
	switch {
	case len(b.Outbox) < waiting:
		b.awaitedAt, b.resends = c.now, 0
		c.unsaved.cab(b)
	case waiting > 0 && b.Outbox[0].Number <= b.stored && c.now.Sub(b.awaitedAt) > resendAfter<<b.resends:
		b.awaitedAt, b.resends, b.inboxDoubted = c.now, b.resends+1, true
		for _, o := range b.Outbox {
			if o.Number <= b.stored { // a later one is on its way, or waits for the journal
				c.post(b, o)
			}
		}
	}
}

func (c *class) tellStanding(b *visit) {
	if b != nil {
		c.order(b, order{Order: room.Order{Standing: new(c.standing(b))}})
	}
}

// keepSending puts the orders in their stream. One that is sent again after a kill is known to the cab by its number.
func (d *Desk) keepSending() {
	for d.ctx.Err() == nil {
		var next posting
		var lesson *lessons.Lesson
		inboxDoubted := false
		d.with(func() {
			next, lesson = d.nextPosting()
			if next.to != nil {
				inboxDoubted, next.to.inboxDoubted = next.to.inboxDoubted, false
			}
		})
		if next.to == nil {
			d.await(d.toSend, time.Minute)
			continue
		}
		if inboxDoubted { // a server that is killed can lose a consumer
			_ = d.wire.makeInbox(d.ctx, next.to.Seat) // only once, as the room waits; again if the order is not taken
		}
		data, err := d.pack(next, lesson)
		if data == nil { // the cab still needs its number
			data, _ = d.pack(posting{next.to, order{Order: room.Order{Stamp: next.Stamp}}}, nil)
		}
		if room.Store(d.ctx, d.wire.js, d.wire.name.Subject(room.OrderTopic, next.to.Seat), data, func(error) {}) == 0 {
			return
		}
		d.with(func() { d.sent(next, err) })
	}
}

// canSend reports whether the next order is ready. One about an attempt waits until its lesson has been loaded.
func (c *class) canSend() bool {
	if len(c.sendable) == 0 {
		return false
	}
	d := c.drives[c.sendable[0].Attempt]
	return d == nil || d.attempt != nil || d.Filed
}

// nextPosting takes the next order, if one is ready, with the lesson of its attempt.
func (c *class) nextPosting() (p posting, lesson *lessons.Lesson) {
	if !c.canSend() {
		return p, nil
	}
	p, c.sendable = c.sendable[0], c.sendable[1:]
	if d := c.drives[p.Attempt]; d != nil && d.attempt != nil {
		p.fill(d, c.tasks[d.Task])
		lesson = d.attempt.Lesson
	}
	return p, lesson
}

// fill adds the attempt to an order that needs it.
func (o *order) fill(d *drive, t *task) {
	switch {
	case o.Set != nil:
		set := room.Set{Sources: t.Sources, Seed: d.Seed, Mode: t.Mode, Clock: o.Set.Clock, Tries: t.Tries, Resumed: o.Set.Resumed}
		if t.Tries > 0 {
			set.Try = d.Try
		}
		if set.Resumed {
			set.Log, set.Tick = slices.Clone(d.lines), d.tick
		}
		o.Set = &set
	case o.Show != nil:
		o.Show = &room.Show{
			Trainee: d.Trainee.Name, Sources: t.Sources, Seed: d.Seed, Mode: t.Mode,
			Log: slices.Clone(d.lines[:d.applied]), EndTick: d.attempt.State().Tick,
		}
	}
}

// pack gives nothing for an order whose attempt is no longer wanted.
func (d *Desk) pack(p posting, lesson *lessons.Lesson) (data []byte, err error) {
	defer recoverAs(&err)
	switch {
	case lesson == nil && (p.Set != nil || p.Show != nil):
		return nil, nil
	case p.Set != nil && p.Set.Tries > 0:
		p.Set.Sources, err = lesson.Paper()
	case p.File != "":
		p.Record, err = encodeRecord(p.File)
	}
	if err != nil {
		return nil, err
	}
	seal, err := room.NewSeal(d.secret(p.to.Seat))
	if err != nil {
		return nil, err
	}
	return d.sealOrder(seal, p.Order)
}

func (d *Desk) sealOrder(seal room.Seal, o room.Order) ([]byte, error) {
	data, err := seal.Close(room.OrderTopic, o)
	if most := min(room.MostOrderBytes, int(d.wire.mostBytes)-1024); len(data) > most {
		return nil, text.Error("wire.too_big", len(data)>>10, most>>10)
	}
	return data, err
}

func encodeRecord(path string) ([]byte, error) {
	r, err := record.Read(path)
	if err != nil {
		return nil, err
	}
	return r.Encode()
}

func (c *class) sent(p posting, err error) {
	b, d := p.to, c.drives[p.Attempt]
	b.stored = max(b.stored, p.Number)
	if len(b.Outbox) > 0 && b.Outbox[0].Number == p.Number { // later orders must not put off its resending
		b.awaitedAt = c.now
	}
	switch {
	case err != nil && p.Set != nil && !p.Set.Resumed && d != nil && !d.Closed:
		c.discard(d, err)
	case err != nil:
		c.troubles.mention(text.Of("wire.not_sent", b.PC, err))
	}
}
